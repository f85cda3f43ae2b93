"""Rows as CSV and XLSX, in which text can never become a formula."""

import csv
import io
import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from reliability_kernel.workbook.grading.text import one_line

Cell = str | float | None
Rows = Sequence[Sequence[Cell]]

# Where lists are parted by semicolons, Excel starts a new cell after each one.
_FORMULA_START = re.compile(r"""(^|;"*)(?=[=+\-@＝＋－＠])""")
_GUARD = re.compile(r"""(^|;"*)'(?=[=+\-@＝＋－＠])""")
_LONGEST_CELL = 32_000
_LINE_POINTS, _MOST_LINES = 15, 25
_NARROWEST, _FOR_A_NAME, _WIDEST = 10, 28, 70


def to_csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that looks like a formula gets an apostrophe."""
    file = io.StringIO()
    csv.writer(file).writerows(map(_csv_cell, row) for row in rows)
    return file.getvalue().encode("utf-8-sig")


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return _FORMULA_START.sub(r"\1'", one_line(cell, _LONGEST_CELL))
    return "" if cell is None else f"{cell:.15g}"


def unguarded(text: str) -> str:
    """A cell of ours as it was before :func:`to_csv` added an apostrophe."""
    return _GUARD.sub(r"\1", text) if "'" in text else text


def to_xlsx(sheets: Mapping[str, Rows], text_columns: Sequence[str] = ()) -> bytes:
    """Sheets whose first row is the header.

    Under the headers in ``text_columns``, Excel keeps what is typed as it is, such as the id 007.
    """
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    for_text = Alignment(horizontal="left", vertical="top", wrap_text=True)
    for_numbers = Alignment(horizontal="left", vertical="top")

    def written(sheet: Any, value: Cell) -> Any:
        if value in (None, ""):
            return None
        if not isinstance(value, str):
            cell = WriteOnlyCell(sheet, value)
            cell.alignment = for_numbers
            return cell
        cell = WriteOnlyCell(sheet, one_line(value, _LONGEST_CELL))
        cell.data_type, cell.alignment = "s", for_text
        if _FORMULA_START.match(cell.value):
            cell.quotePrefix = True
        return cell

    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "B2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(rows[0]))}{len(rows)}"
        widths = [_width(column) for column in zip(*rows, strict=True)]
        widths[0] = max(widths[0], _FOR_A_NAME)
        for index, (name, width) in enumerate(zip(rows[0], widths, strict=True), 1):
            column = sheet.column_dimensions[get_column_letter(index)]
            column.width = width
            if name in text_columns:
                column.number_format = "@"
        # Not every program grows a row to fit its wrapped text.
        for index, row in enumerate(rows, 1):
            if (lines := max(map(_lines, row, widths))) > 1:
                sheet.row_dimensions[index].height = _LINE_POINTS * min(lines, _MOST_LINES)
        header = [written(sheet, name) for name in rows[0]]
        for cell in header:
            cell.font = Font(name="Calibri", size=11, bold=True)
            cell.fill = PatternFill("solid", fgColor="E8EEF4")
        sheet.append(header)
        for row in rows[1:]:
            sheet.append([written(sheet, value) for value in row])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _width(column: Sequence[Cell]) -> int:
    """A header wraps between words, and its filter button takes some room."""
    header = str(column[0])
    needed = [max(map(len, header.split())) + 2, len(header) // 2 + 2]
    needed += [
        len(cell) if isinstance(cell, str) else min(12, len(f"{cell}")) for cell in column[1:]
    ]
    return min(_WIDEST, max(_NARROWEST, max(needed) + 2))


def _lines(cell: Cell, width: int) -> int:
    if not isinstance(cell, str) or len(cell) < width:
        return 1
    return len(textwrap.wrap(cell[: width * _MOST_LINES], width - 1))
