"""A lab's report as DOCX, PDF or HTML.

``outline`` decides what the report says, ``fitting`` how it fits the page, and one writer a
format sets it. Pandoc sees the formulas and nothing else, so no user's text is ever parsed.
"""

import importlib
from pathlib import Path

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError
from reliability_kernel.labs.framework.lab import Solution
from reliability_kernel.workbook.files import write_atomically
from reliability_kernel.workbook.reports.outline import Author, outline

__all__ = ["FORMATS", "Author", "write_report"]

FORMATS = ("docx", "pdf", "html")

_NOBODY = Author()


def write_report(
    path: Path, solution: Solution, author: Author = _NOBODY, conclusions: str | None = None
) -> None:
    """Write a report in the current language, in the format that the path's suffix names.

    With ``conclusions`` it is a student's report: it carries those words, or ruled lines if
    they are blank, and never the lab's own conclusions.
    """
    kind = path.suffix.lower().removeprefix(".")
    if kind not in FORMATS:
        raise InputError(
            _("Cannot write {path}: a report's name must end in .docx, .pdf or .html.", path=path)
        )
    writer = importlib.import_module(f"{__name__}.as_{kind}")
    write_atomically(path, writer.render(outline(solution, author, conclusions)))
