"""Running a notebook's text file in this process, so that tests can reach its variables."""

import runpy
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

from reliability_kernel.workbook.live import lab_lesson, parts, view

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


@cache
def run_notebook(name):
    """The variables that a notebook leaves behind, as attributes."""
    lab_lesson._reference_lab.cache_clear()
    with headless():
        return SimpleNamespace(**runpy.run_path(str(SOURCES[name])))
