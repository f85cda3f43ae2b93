"""From folders, zips and files to submissions. A file is told by its content, not its name."""

import hashlib
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError
from reliability_kernel.workbook import handin
from reliability_kernel.workbook.grading import archives, places
from reliability_kernel.workbook.grading.archives import MEGABYTE, Budget, OverBudgetError
from reliability_kernel.workbook.grading.records import Place, Submission
from reliability_kernel.workbook.grading.sheets import read_sheet
from reliability_kernel.workbook.reading import ReadOptions, Upload

MOST_FILES = 20_000
MOST_FOLDER_DEPTH = 10
MOST_ZIP_DEPTH = 3
MOST_UNPACKED = 500 * MEGABYTE
MOST_INNER_FILES = 2_000
MOST_INNER_BYTES = 50 * MEGABYTE
MOST_SHEET_BYTES = 10 * MEGABYTE

_HEAD = 512
_SHEET = re.compile(r"\.(csv|tsv|txt|xlsx|xlsm|xls|ods)$", re.IGNORECASE)
_REPORT = re.compile(r"\.(docx?|odt|rtf|pdf|html?)$", re.IGNORECASE)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError)


@dataclass(frozen=True)
class _File:
    """``read(n)`` gives at most n bytes. ``path`` is set on disk, and ``budget`` inside a zip."""

    place: Place
    size: int
    read: Callable[[int], bytes]
    path: Path | None = None
    budget: Budget | None = None
    zips_above: int = 0

    def whole(self, most: int) -> bytes:
        if self.size > most:
            message = _(
                "The file is larger than the limit of {size} MB.", size=round(most / MEGABYTE)
            )
            raise InputError(message)
        if self.budget:
            self.budget.spend(size=self.size)
        return self.read(self.size)


def collect(
    sources: Sequence[Path | Upload], options: ReadOptions, skipped: Iterable[Path] = ()
) -> list[Submission]:
    """Everything handed in. The ``skipped`` files, such as the roster, are the instructor's."""
    seen = {path.resolve() for path in skipped}
    files: list[_File | Submission] = []
    for source in sources:
        if isinstance(source, Upload):
            files.append(_in_memory(places.named(source.name), source.content))
        elif not source.exists():
            raise InputError(_("There is no such file or folder: {path}", path=source))
        else:
            _list(source.resolve(), places.named(source.resolve().name), files, seen, 0)
    found = [
        submission
        for file in files
        for submission in ([file] if isinstance(file, Submission) else _read(file, options))
    ]
    return places.without_companions(found)


def _list(
    path: Path, place: Place, files: list[_File | Submission], seen: set[Path], depth: int
) -> None:
    if path in seen:
        return
    seen.add(path)
    if len(seen) > MOST_FILES:
        raise InputError(
            _(
                "There are more files and folders than the limit: {limit}. Choose a folder that "
                "holds only the hand-ins.",
                limit=MOST_FILES,
            )
        )
    try:
        if path.is_symlink() or path.resolve() != path:
            files.append(_unreadable(place, _("This is a link, and links are not followed.")))
        elif path.is_file():
            files.append(_File(place, path.stat().st_size, partial(_start_of, path), path))
        elif not path.is_dir():
            files.append(_unreadable(place, _("This is neither a file nor a folder.")))
        elif depth > MOST_FOLDER_DEPTH:
            cause = _("Folders are nested deeper than the limit: {limit}.", limit=MOST_FOLDER_DEPTH)
            files.append(_unreadable(place, cause))
        else:
            names = sorted(child.name for child in path.iterdir())
            for (name,) in places.worth_reading([(name,) for name in names]):
                _list(path / name, places.inside(place, name), files, seen, depth + 1)
    except OSError as error:
        files.append(_unreadable(place, _cannot_open(error)))


def _start_of(path: Path, most: int) -> bytes:
    with path.open("rb") as file:
        return file.read(most)


def _in_memory(place: Place, content: bytes) -> _File:
    return _File(place, len(content), lambda most: content[:most])


def _read(file: _File, options: ReadOptions) -> list[Submission]:
    try:
        return _by_content(file, options)
    except OverBudgetError:
        raise
    except InputError as error:
        cause = str(error)
    except OSError as error:
        cause = _cannot_open(error)
    except _DAMAGE as error:
        cause = _("The file is damaged: {cause}", cause=error)
    return [_unreadable(file.place, cause)]


def _by_content(file: _File, options: ReadOptions) -> list[Submission]:
    head, name = file.read(_HEAD), file.place.name.lower()
    # Without its zero bytes, the ASCII in UTF-16 reads like that in UTF-8.
    start = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if start.startswith(b"{") and handin.FORMAT.encode() in start:
        return [_hand_in(file)]
    if (start.startswith(b"{") and b'"cells"' in start) or name.endswith(".ipynb"):
        return [_wrong_file(file.place, _("This is a notebook, and answers are not saved in it."))]
    if _REPORT.search(name) or head.startswith(b"%PDF"):
        return [_wrong_file(file.place, _("This is a document, such as a report."))]
    if _SHEET.search(name):
        return _sheet(file, options)
    if head.startswith(b"PK") or name.endswith(".zip"):
        return _zip(file, options)
    if start.startswith(b"{") or name.endswith(".json"):
        return [_hand_in(file)]
    if name.endswith((".rar", ".7z", ".gz", ".tar")):
        raise InputError(_("Only zip archives are read. Unpack this one first."))
    if len(file.place.path) == 1:
        return _sheet(file, options)
    cause = _("This is neither a hand-in nor a sheet of answers.")
    return [_wrong_file(file.place, cause, recognised=False)]


def _hand_in(file: _File) -> Submission:
    try:
        content = file.whole(handin.MOST_BYTES)
        work = handin.parse_hand_in(content)
    except OverBudgetError:
        raise
    except InputError as error:
        return Submission(place=file.place, problem=("unreadable", str(error)))
    return Submission(place=file.place, work=work, digest=hashlib.sha256(content).digest())


def _sheet(file: _File, options: ReadOptions) -> list[Submission]:
    return read_sheet(file.place, file.whole(MOST_SHEET_BYTES), options)


def _zip(file: _File, options: ReadOptions) -> list[Submission]:
    if file.zips_above >= MOST_ZIP_DEPTH:
        raise InputError(_("Zips are nested deeper than the limit: {limit}.", limit=MOST_ZIP_DEPTH))
    stream: IO[bytes]
    if file.budget:
        budget = Budget(MOST_INNER_FILES, MOST_INNER_BYTES, file.budget)
        stream = io.BytesIO(file.whole(MOST_INNER_BYTES))
    else:
        budget = Budget(MOST_FILES, MOST_UNPACKED)
        stream = file.path.open("rb") if file.path else io.BytesIO(file.read(file.size))
    try:
        with stream, archives.open_zip(stream, budget) as archive:
            return _in_zip(file, archive, budget, options)
    except OverBudgetError as error:
        if error.budget is not budget:
            raise
        raise InputError(str(error)) from None


def _in_zip(
    file: _File, archive: zipfile.ZipFile, budget: Budget, options: ReadOptions
) -> list[Submission]:
    names = set(archive.namelist())
    if "word/document.xml" in names:
        return [_wrong_file(file.place, _("This is a document, such as a report."))]
    if "xl/workbook.xml" in names or {"mimetype", "content.xml"} <= names:
        return _sheet(file, options)
    listed = list(archives.entries(archive))
    wanted = set(places.worth_reading([path for path, _entry in listed]))
    found = []
    for path, entry in listed:
        if path in wanted:
            read = partial(archives.read_entry, archive, entry)
            place = places.inside(file.place, *path)
            found += _read(
                _File(place, entry.file_size, read, None, budget, file.zips_above + 1), options
            )
    if not found and not any(path[-1] == places.RESULTS_MARKER for path, _entry in listed):
        raise InputError(_("The zip holds nothing to grade."))
    return found


def _unreadable(place: Place, cause: str) -> Submission:
    return Submission(place=place, problem=("unreadable", cause), recognised=bool(place.sender))


def _wrong_file(place: Place, cause: str, *, recognised: bool = True) -> Submission:
    request = _(
        "Ask for the file {name} from the student's folder my-work.",
        name=(places.lab_named(place.name) or "*") + handin.SUFFIX,
    )
    problem = ("wrong_file", f"{cause} {request}")
    return Submission(place=place, problem=problem, recognised=recognised or bool(place.sender))


def _cannot_open(error: OSError) -> str:
    return _("The file cannot be opened: {cause}.", cause=error.strerror or error)
