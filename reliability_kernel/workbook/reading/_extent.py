"""Look through a zipped spreadsheet before it is loaded.

The loader fills the whole rectangle between the outermost cells, so a file of a few kilobytes
can ask for gigabytes. It also returns a failed formula as an empty cell, which would lose a row.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from html import unescape
from pathlib import PurePosixPath

from reliability_kernel._i18n import _
from reliability_kernel.workbook.reading._sources import (
    MAX_UNPACKED_BYTES,
    MEGABYTE,
    check_extent,
    refusal,
)

_FILLED_CELL = re.compile(
    rb"""<(?:\w+:)?c\s(?:[^<>]*?\s)?r=["']([A-Za-z]+)(\d+)[^<>]*+(?<!/)>(?!</)"""
)
_UNPLACED_CELL = re.compile(rb"<(?:\w+:)?c(?:>|\s(?!r=|[^<>]*\sr=))")
_ROW_OR_CELL = re.compile(rb"""<(?:\w+:)?(row|c)(?=[\s>/])(?:[^<>]*?\sr=["'](\d+))?""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s>/])([^<>]*)>")
_REPEATED = re.compile(rb"""number-(?:rows|columns)-repeated\s*=\s*["'](\d+)""")
_FAILED_FORMULA = re.compile(
    rb"""<c r="([A-Z]+)(\d+)"(?:[^<>]* t="e"[^<>]*>(?:<f[^<>]*>[^<>]*(?:</f>)?)?<v>([^<>]*)"""
    rb"""|(?![^<>]* t="str")[^<>]*><f[^<>]*>[^<>]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>)"""
)
_ATTRIBUTE = re.compile(rb'''([\w-]+)="([^"]*)"''')
_NO_RESULT = "#VALUE!"
_MOST_ERRORS = 100_000

Errors = dict[tuple[int, int], str]


def inspect_archive(name: str, content: bytes) -> dict[str, Errors]:
    """Refuse a file past the limits; return each sheet's failed cells by row and column."""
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
            return _inspect_ods(name, _chunks(archive, "content.xml"))
        if "xl/workbook.xml" not in names:
            message = _("This archive is not an XLSX or ODS spreadsheet. Choose the table itself.")
            raise refusal(name, message)
        files = {
            link.get("Id"): PurePosixPath(link.get("Target", "")).name
            for link in _tags(archive, "xl/_rels/workbook.xml.rels", b"Relationship")
        }
        sheets = {
            files.get(sheet.get("id")): sheet.get("name", "")
            for sheet in _tags(archive, "xl/workbook.xml", b"sheet")
        }
        return {
            sheets.get(PurePosixPath(entry).name, ""): _inspect_xlsx(name, _chunks(archive, entry))
            for entry in names
            if "sheet" in entry.lower() or PurePosixPath(entry).name in sheets
        }


def _tags(archive: zipfile.ZipFile, entry: str, tag: bytes) -> Iterator[dict[str, str]]:
    for chunk in _chunks(archive, entry):
        yield from map(_attributes, re.findall(rb"<(?:\w+:)?" + tag + rb"\s([^<]*)", chunk))


def _attributes(tag: bytes) -> dict[str, str]:
    return {key.decode(): unescape(value.decode()) for key, value in _ATTRIBUTE.findall(tag)}


def _chunks(archive: zipfile.ZipFile, entry: str) -> Iterator[bytes]:
    """An XML file in pieces that end between cells, or at least between tags."""
    rest = b""
    with archive.open(entry) as file:
        while block := file.read(4 * MEGABYTE):
            text = rest + block
            whole, bracket, tail = text.rpartition(b"<c " if b"<c " in text[-9999:] else b"<")
            yield whole
            rest = bracket + tail
            if len(rest) > MEGABYTE:
                raise zipfile.BadZipFile("No cell is this long.")
    yield rest


def _inspect_xlsx(name: str, chunks: Iterator[bytes]) -> Errors:
    errors: Errors = {}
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
        if (b"<f" in chunk or b't="e"' in chunk) and len(errors) < _MOST_ERRORS:
            for letters, line, text in _FAILED_FORMULA.findall(chunk):
                errors[int(line), _column_number(letters)] = text.decode() or _NO_RESULT
    return errors


def _column_number(letters: bytes) -> int:
    return sum(26**power * (code - 64) for power, code in enumerate(letters.upper()[::-1][:8]))


def _inspect_ods(name: str, chunks: Iterator[bytes]) -> dict[str, Errors]:
    # Every sheet is loaded at once, so their cells add up. Empty rows and cells that are
    # repeated to the edge of the sheet are usual and cost nothing.
    sheets: dict[str, Errors] = {}
    errors: Errors = {}
    earlier = height = width = row = column = 0
    for chunk in chunks:
        for tag, attributes in _ODS_TAG.findall(chunk):
            repeated = _REPEATED.search(attributes) if b"-repeated" in attributes else None
            times = int(repeated[1]) if repeated else 1
            if tag == b"table":
                errors = sheets[_attributes(attributes).get("name", "")] = {}
                earlier += height * width
                height = width = row = 0
            elif tag == b"table-row":
                row, column = row + times, 0
            else:
                column += times
                if b"value" in attributes or b"formula" in attributes:
                    height, width = row, max(width, column)
                if b'value-type="error"' in attributes:
                    errors[row, column] = _NO_RESULT
        check_extent(name, height, earlier + height * width)
    return sheets
