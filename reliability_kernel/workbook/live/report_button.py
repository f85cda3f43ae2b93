"""The button that writes a report, and the link that downloads a file."""

import base64
import html
from collections.abc import Callable
from pathlib import Path

import ipywidgets as widgets

from reliability_kernel._i18n import _
from reliability_kernel.workbook.files import unused_path
from reliability_kernel.workbook.live import parts
from reliability_kernel.workbook.reports import FORMATS


def report_row(folder: Path, lab: str, write: Callable[[Path], None]) -> widgets.Widget:
    """Each report gets a new name, since the last one may have been edited by hand."""
    status = widgets.HTML(layout={"width": "100%"})
    kind = widgets.Dropdown(options=[(f.upper(), f) for f in FORMATS], layout={"width": "7em"})

    def make() -> None:
        status.value = parts.message(_("Writing the report…"))
        path = unused_path(folder / f"{lab}-report.{kind.value}")
        write(path)
        status.value = saved_with_link(path)

    button = parts.button(_("Write the report"), make, status)
    return parts.row(parts.caption(_("Report")), kind, button, status, name="report")


def saved_with_link(path: Path) -> str:
    """HTML that says where a file was saved, and offers it for download."""
    saved = parts.message(_("Saved: {path}", path=path), "good")
    return saved + download_link(path.name, path.read_bytes())


def download_link(name: str, content: bytes) -> str:
    """HTML that saves a file through the browser; on a hub the disk is out of the user's reach."""
    address = "data:application/octet-stream;base64," + base64.b64encode(content).decode("ascii")
    text = html.escape(_("Download {name}", name=name))
    style = "color: var(--jp-content-link-color); text-decoration: underline"
    return f'<a download="{html.escape(name)}" href="{address}" style="{style}">{text}</a>'
