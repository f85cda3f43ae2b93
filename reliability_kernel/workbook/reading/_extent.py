"""Measure a zipped spreadsheet before it is loaded.

The loader fills the whole rectangle between the outermost cells, so a file of a few kilobytes
can ask for gigabytes.
"""

import io
import re
import zipfile
from collections.abc import Iterator

from reliability_kernel._i18n import _
from reliability_kernel.workbook.reading._sources import (
    MAX_UNPACKED_BYTES,
    MEGABYTE,
    check_extent,
    refusal,
)

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s(?:[^<>]*?\s)?r=["']([A-Za-z]+)(\d+)[^<>]*+(?<!/)>""")
_UNPLACED_CELL = re.compile(rb"<(?:\w+:)?c(?:>|\s(?!r=|[^<>]*\sr=))")
_ROW_OR_CELL = re.compile(rb"""<(?:\w+:)?(row|c)(?=[\s>/])(?:[^<>]*?\sr=["'](\d+))?""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s>/])([^<>]*)>")
_REPEATED = re.compile(rb"""number-(?:rows|columns)-repeated\s*=\s*["'](\d+)""")


def check_archive(name: str, content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        entries = archive.infolist()
        if sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
            message = _(
                "Unpacked, the spreadsheet is larger than the limit of {size} MB. "
                "Save the sheet you need as CSV.",
                size=MAX_UNPACKED_BYTES // MEGABYTE,
            )
            raise refusal(name, message)
        names = archive.namelist()
        if "word/document.xml" in names:
            message = _("This is a Word document. Copy its table and paste it, or save it as CSV.")
            raise refusal(name, message)
        if "content.xml" in names:
            _check_ods(name, _chunks(archive, "content.xml"))
        elif "xl/workbook.xml" in names:
            for entry in names:
                if entry.lower().startswith("xl/") and entry.lower().endswith(".xml"):
                    _check_xlsx(name, _chunks(archive, entry))
        else:
            message = _("This archive is not an XLSX or ODS spreadsheet. Choose the table itself.")
            raise refusal(name, message)


def _chunks(archive: zipfile.ZipFile, entry: str) -> Iterator[bytes]:
    """An XML file in pieces that end between tags."""
    rest = b""
    with archive.open(entry) as file:
        while block := file.read(4 * MEGABYTE):
            whole, bracket, tail = (rest + block).rpartition(b"<")
            yield whole
            rest = bracket + tail
            if len(rest) > MEGABYTE:
                raise zipfile.BadZipFile("No cell is this long.")
    yield rest


def _check_xlsx(name: str, chunks: Iterator[bytes]) -> None:
    height = width = row = column = 0
    for chunk in chunks:
        if cells := _FILLED_CELL.findall(chunk):
            height = max(height, max(int(cell[1]) for cell in cells))
            width = max(width, *map(_column_number, {cell[0] for cell in cells}))
        if _UNPLACED_CELL.search(chunk):
            for tag, number in _ROW_OR_CELL.findall(chunk):
                row, column = (int(number or row + 1), 0) if tag == b"row" else (row, column + 1)
                height, width = max(height, row), max(width, column)
        check_extent(name, height, height * width)


def _column_number(letters: bytes) -> int:
    return sum(26**power * (code - 64) for power, code in enumerate(letters.upper()[::-1][:8]))


def _check_ods(name: str, chunks: Iterator[bytes]) -> None:
    # Every sheet is loaded at once, so their cells add up. Empty rows and cells that are
    # repeated to the edge of the sheet are usual and cost nothing.
    earlier = height = width = row = column = 0
    for chunk in chunks:
        for tag, attributes in _ODS_TAG.findall(chunk):
            repeated = _REPEATED.search(attributes) if b"-repeated" in attributes else None
            times = int(repeated[1]) if repeated else 1
            if tag == b"table":
                earlier += height * width
                height = width = row = 0
            elif tag == b"table-row":
                row, column = row + times, 0
            else:
                column += times
                if b"value" in attributes or b"formula" in attributes:
                    height, width = row, max(width, column)
        check_extent(name, height, earlier + height * width)
