"""Running a notebook's text file in this process, so that tests can reach its variables."""

import runpy
import sys
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

from reliability_kernel.workbook.live import parts, view

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
SOURCES = {
    path.stem: path
    for path in sorted(NOTEBOOKS.rglob("*.py"))
    if ".ipynb_checkpoints" not in path.parts
}


@contextmanager
def headless():
    """Collect what would be displayed, and skip the drawing, which nbval covers."""
    shown = []

    def display(bundle, **options):
        shown.append(SimpleNamespace(bundle=bundle, **options))

    with (
        mock.patch.object(view, "display", display),
        mock.patch.object(parts, "display", display),
        mock.patch.object(view, "to_png", lambda *_charts, **_options: b""),
    ):
        yield shown


def forget_open_notebooks():
    """As a new kernel would: drop the one object that each kind of notebook keeps."""
    for name, module in list(sys.modules.items()):
        if name.startswith("reliability_kernel.workbook.live."):
            for member in vars(module).values():
                if hasattr(member, "cache_clear") and member.__module__ == name:
                    member.cache_clear()


@cache
def run_notebook(name):
    """The variables that a notebook leaves behind, as attributes."""
    forget_open_notebooks()
    with headless():
        return SimpleNamespace(**runpy.run_path(str(SOURCES[name])))
