"""Zips, read in place and within limits. No entry's name is ever used as a path."""

import struct
import unicodedata
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import IO

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError

MEGABYTE = 2**20

_END_RECORD = b"PK\x05\x06"
_LONGEST_END_RECORD = 22 + 0xFFFF
_DIRECTORY_BYTES_A_FILE = 500
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800


class OverBudgetError(InputError):
    """Raised through the zips inside the one whose ``budget`` ran out."""

    def __init__(self, budget: "Budget") -> None:
        super().__init__(
            _(
                "The zip is past the limit. Most files: {files}. Most megabytes unpacked: {size}.",
                files=budget.files,
                size=budget.size // MEGABYTE,
            )
        )
        self.budget = budget


@dataclass
class Budget:
    """The most ``files`` that a zip may list and bytes it may unpack, with all zips inside it."""

    files: int
    size: int
    outer: "Budget | None" = None
    _files_used: int = 0
    _size_used: int = 0

    def spend(self, *, files: int = 0, size: int = 0) -> None:
        self._files_used += files
        self._size_used += size
        if self._files_used > self.files or self._size_used > self.size:
            raise OverBudgetError(self)
        if self.outer:
            self.outer.spend(files=files, size=size)


def open_zip(file: IO[bytes], budget: Budget) -> zipfile.ZipFile:
    """Refuse a long list of files before zipfile spends time and memory on it."""
    file.seek(max(0, file.seek(0, 2) - _LONGEST_END_RECORD))
    _before, found, record = file.read().rpartition(_END_RECORD)
    if found and len(record) >= 12:
        count, size = struct.unpack_from("<HI", record, 6)
        if count > budget.files or size > budget.files * _DIRECTORY_BYTES_A_FILE:
            raise OverBudgetError(budget)
    archive = zipfile.ZipFile(file)
    budget.spend(files=len(archive.infolist()))
    return archive


def entries(archive: zipfile.ZipFile) -> Iterator[tuple[tuple[str, ...], zipfile.ZipInfo]]:
    """Each file, with the folders above it and its name."""
    for entry in archive.infolist():
        name = unicodedata.normalize("NFC", _name(entry)).replace("\\", "/")
        if name and not name.endswith("/"):
            yield tuple(part for part in name.split("/") if part), entry


def read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, most: int) -> bytes:
    if entry.flag_bits & _ENCRYPTED:
        raise InputError(_("The zip is protected by a password. Ask for one without."))
    # zipfile cannot bound what the other methods unpack.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(_("The zip is compressed in an unusual way. Ask for an ordinary zip."))
    with archive.open(entry) as file:
        return file.read(most)


def _name(entry: zipfile.ZipInfo) -> str:
    """Without the UTF-8 flag, a name is in UTF-8 all the same or in a Cyrillic code page."""
    if entry.flag_bits & _UTF8_NAME:
        return entry.filename
    try:
        raw = entry.filename.encode("cp437")
    except UnicodeEncodeError:  # Newer Pythons take the name from a Unicode extra field.
        return entry.filename
    with suppress(UnicodeDecodeError):
        return raw.decode("utf-8")
    readings = [raw.decode(page, "replace") for page in ("cp866", "cp1125", "cp1251")]
    return max(readings, key=_letters)


def _letters(text: str) -> int:
    """How much a reading looks like Russian or Ukrainian words."""
    lower = sum("а" <= letter <= "я" or letter in "ёєіїґ" for letter in text)
    return lower + sum("а" <= letter <= "я" or letter in "ёєіїґ" for letter in text.lower())
