"""Where a table comes from, how large it may be, and how a place in it is named."""

import stat
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError

MEGABYTE = 2**20
MAX_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 400 * MEGABYTE
MAX_ROWS = 2_000_000
MAX_CELLS = 12_000_000
MAX_UNITS = 10_000_000


@dataclass(frozen=True)
class Upload:
    """A file that arrived as bytes."""

    name: str
    content: bytes = field(repr=False)


@dataclass(frozen=True)
class Pasted:
    """Text typed, or pasted from a spreadsheet or a document."""

    text: str


Source = Path | Upload | Pasted


def name_of(source: Source) -> str:
    if isinstance(source, Pasted):
        return _("Pasted text")
    return source.name or str(source)


def load(source: Path | Upload) -> bytes:
    name = name_of(source)
    content = bytes(source.content) if isinstance(source, Upload) else _read_file(source)
    check_size(name, len(content))
    if not content:
        raise refusal(name, _("The file is empty."))
    return content


def _read_file(path: Path) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISDIR(status.st_mode):
            with path.open("rb") as file:
                # A pipe has no size, so the limit is kept by reading one byte past it.
                return file.read(MAX_BYTES + 1)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise refusal(str(path), _("There is no such file.")) from None
    except OSError as error:
        message = _(
            "The file cannot be opened ({cause}). If another program has it open, close it there.",
            cause=error.strerror,
        )
        raise refusal(str(path), message) from None
    raise refusal(str(path), _("This is a folder. Choose a file in it."))


def check_size(name: str, size: int) -> None:
    if size > MAX_BYTES:
        message = _("The data are larger than the limit of {size} MB.", size=MAX_BYTES // MEGABYTE)
        raise refusal(name, message)


def check_extent(name: str, rows: int, cells: int) -> None:
    if rows > MAX_ROWS:
        raise refusal(name, _("The table has more rows than the limit: {limit}.", limit=MAX_ROWS))
    if cells > MAX_CELLS:
        message = _(
            "The table spans more cells than the limit: {limit}. "
            "Delete the columns you do not need, and any stray cell far from the data.",
            limit=MAX_CELLS,
        )
        raise refusal(name, message)


def place(name: str, line: int, column: int | None = None) -> str:
    if column is None:
        return _("{file}, line {line}", file=name, line=line)
    return _("{file}, line {line}, column {column}", file=name, line=line, column=column)


def refusal(where: str, message: str, option: str | None = None) -> InputError:
    """An error at a place. ``option`` is the field of ``ReadOptions`` that would settle it."""
    return InputError(f"{where}: {message}", option)


def shortened(text: str, most: int = 60) -> str:
    """A user's text, made fit to quote in a one-line message."""
    words = " ".join(text[: 4 * most].split())
    line = "".join(letter if letter.isprintable() else "?" for letter in words)
    return line if len(line) <= most else line[: most - 1] + "…"


def listed(items: Sequence[object], most: int = 8) -> str:
    return "; ".join(shortened(str(item)) for item in items[:most]) + "; …" * (len(items) > most)
