"""A sheet of answers typed from paper work: a row for each student and lab."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import zip_longest

from reliability_kernel._i18n import _
from reliability_kernel._language import LANGUAGES, speaking
from reliability_kernel.errors import InputError
from reliability_kernel.labs import get_lab
from reliability_kernel.labs.framework.lab import OWN
from reliability_kernel.workbook.grading import headers
from reliability_kernel.workbook.grading.records import Place, Submission
from reliability_kernel.workbook.grading.tables import unguarded
from reliability_kernel.workbook.grading.text import one_line, words_of
from reliability_kernel.workbook.handin import HandIn
from reliability_kernel.workbook.reading import Header, ReadOptions, Upload
from reliability_kernel.workbook.typed import Typed

MOST_ROWS = 20_000
MOST_COLUMNS = 2_000

# What a column holds: an answer or an input, by name, and the entry of a list (0 for all of it).
Meaning = tuple[str, int]


def read_sheet(place: Place, content: bytes, options: ReadOptions) -> list[Submission]:
    upload = Upload(one_line(place.name), content)
    try:
        header = headers.read_headed(upload, options, "student", "lab", "variant")
    except InputError as error:
        problem = ("unreadable" if len(place.path) == 1 else "wrong_file", str(error))
        return [Submission(place=place, problem=problem, recognised=bool(place.sender))]
    if header.column("max_score") is not None and header.column("status") is not None:
        return []  # A gradebook has the first columns of a sheet, but no answers.
    if len(header.rows) > MOST_ROWS or len(header.names) > MOST_COLUMNS:
        raise InputError(
            _(
                "The sheet is past the limit. Most rows: {rows}. Most columns: {columns}.",
                rows=MOST_ROWS,
                columns=MOST_COLUMNS,
            )
        )
    found = list(_Sheet(place, header).submissions())
    if not found:
        raise InputError(_("The sheet has no students under its header."))
    return found


class _Sheet:
    def __init__(self, place: Place, header: Header) -> None:
        self._place, self._header = place, header
        self._known = headers.known_columns(header, list(headers.COLUMNS))
        self._meanings: dict[str, list[Meaning | None]] = {}

    def submissions(self) -> Iterator[Submission]:
        for line, row in zip(self._header.lines, self._header.rows, strict=True):
            unfilled = not any(cell for i, cell in enumerate(row) if i != self._known["lab"])
            if not unfilled and row != self._header.names:
                yield self._submission(line, list(map(unguarded, row)))

    def _submission(self, line: int, row: list[str]) -> Submission:
        said = {role: row[index] for role, index in self._known.items()}
        answers: dict[str, Typed] = {}
        inputs: dict[str, str] = {}
        work = HandIn(
            lab=headers.lab_meant(said["lab"]),
            name=said["student"],
            group=said.get("group", ""),
            student_id=said.get("id", ""),
            variant=headers.variant_meant(said["variant"]),
            inputs=inputs,
            answers=answers,
            conclusions=said.get("conclusions", ""),
        )
        submission = Submission(place=self._place, line=line, work=work)
        try:
            if not work.name and not work.student_id:
                raise InputError(_("The row names no student."))
            cells, submission.unknown_columns = self._cells(work, row)
        except InputError as error:
            submission.problem = ("unreadable", str(error))
            return submission
        for name, entries in cells.items():
            if name not in get_lab(work.lab).calculation.answers:
                inputs[name] = "; ".join(entries[place] for place in sorted(entries))
            elif 0 in entries:
                answers[name] = entries[0]
            else:
                answers[name] = [entries.get(place + 1, "") for place in range(max(entries))]
        return submission

    def _cells(
        self, work: HandIn, row: list[str]
    ) -> tuple[dict[str, dict[int, str]], tuple[str, ...]]:
        """A row's filled cells by name and entry, and the headers of those that mean nothing."""
        lab, names = get_lab(work.lab), self._header.names
        if any(row[len(names) :]):
            raise InputError(
                _(
                    "The row has more cells than the header. In a file divided by commas, put "
                    "quotation marks round lists and numbers with a decimal comma."
                )
            )
        if lab.name not in self._meanings:
            self._meanings[lab.name] = [_meaning(lab.name, name) for name in names]
        usable = {f.name for f in lab.fields if f.parameter or work.variant == OWN}
        usable |= set(lab.calculation.answers)
        cells: dict[str, dict[int, str]] = {}
        unknown = []
        for index, (text, meaning) in enumerate(zip_longest(row, self._meanings[lab.name])):
            if not text or index in self._known.values() or _is_row_number(names[index]):
                continue
            if meaning is None or meaning[0] not in usable:
                unknown.append(one_line(names[index], 60) or f"#{index + 1}")
                continue
            name, entry = meaning
            entries = cells.setdefault(name, {})
            if entries and (entry in entries or 0 in (entry, *entries)):
                raise InputError(_("Two columns give the same answer: {name}.", name=name))
            entries[entry] = text
        return cells, tuple(unknown)


def _is_row_number(header: str) -> bool:
    return header == "#" or words_of(header) in (["no"], ["no", "п", "п"], ["no", "з", "п"])


def _meaning(lab: str, header: str) -> Meaning | None:
    """A header is a name or a label in any language, perhaps with a unit or an entry's number."""
    for labelled in (False, True):
        names = _names(lab, labelled)
        for text in (header, re.sub(r",[^,]*$|\([^(]*\)$", "", header)):
            words = tuple(words_of(text))
            if words in names:
                return names[words], 0
            entry = int(words[-1]) if words and words[-1].isdecimal() else 0
            if words[:-1] in names and 0 < entry <= MOST_COLUMNS:
                return names[words[:-1]], entry
    return None


@cache
def _names(lab_name: str, labelled: bool) -> dict[tuple[str, ...], str]:
    lab = get_lab(lab_name)
    labels = {field.name: field.label for field in lab.fields}
    labels |= {name: answer.label for name, answer in lab.calculation.answers.items()}
    if not labelled:
        return {tuple(words_of(name)): name for name in labels}
    names: dict[tuple[str, ...], str] = {("γ",): "gamma"}
    for code in LANGUAGES:
        with speaking(code):
            names |= {tuple(words_of(_(label))): name for name, label in labels.items()}
    return names
