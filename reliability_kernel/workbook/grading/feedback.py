"""The page that tells a student how each answer was marked."""

import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence

from reliability_kernel._i18n import N_, _
from reliability_kernel._language import number
from reliability_kernel.labs import get_lab
from reliability_kernel.labs.framework.calculation import Answer
from reliability_kernel.labs.framework.lab import Lab, variant_name
from reliability_kernel.workbook.course import Course
from reliability_kernel.workbook.grading.pages import Html, page, table, tag
from reliability_kernel.workbook.grading.records import Mark, Row
from reliability_kernel.workbook.grading.text import one_line
from reliability_kernel.workbook.handin import HandIn
from reliability_kernel.workbook.typed import Typed

FOLDER = "feedback"

# The other flags name classmates' files or concern the instructor alone.
_STUDENTS_FLAGS = ("wrong_variant", "wrong_id", "own_data", "changed_parameters")
_VERDICTS = {
    "right": ("✓", N_("Right")),
    "follow_through": ("△", N_("Follows from an earlier slip")),
    "wrong": ("✗", N_("Wrong")),
    "missing": ("–", N_("Not answered")),
    "not_defined": ("–", N_("Does not exist for these data")),
}
_LONGEST_NAME = 50
_MOST_ENTRIES = 1000


def _fits_a_file_name(word: str) -> bool:
    """A locale that is not UTF-8 may lack the letters."""
    return b"?" not in word.encode(sys.getfilesystemencoding(), "replace")


def name_pages(rows: Sequence[Row]) -> None:
    """Give each marked row a file name that is valid and unique on Windows and macOS too."""
    counts: Counter[str] = Counter()
    for row in rows:
        if row.marks:
            words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", row.student))
            words = list(filter(_fits_a_file_name, words))
            # With the lab after it, no name is one that Windows reserves, such as CON.
            stem = f"{'_'.join(words)[:_LONGEST_NAME] or 'student'}-{row.lab}"
            key = stem.upper().casefold()
            counts[key] += 1
            row.feedback = f"{FOLDER}/{stem}{f'-{counts[key]}' * (counts[key] > 1)}.html"


def feedback_page(row: Row, course: Course) -> bytes:
    assert row.submission
    lab, work = get_lab(row.lab), row.submission.work
    facts = [
        (_("Student"), row.student),
        (_("Group"), row.group),
        (_("Student id"), row.student_id),
        (_("Data"), variant_name(row.variant)),
        (_("Instructor"), course.instructor),
    ]
    score = _(
        "Score: {score} of {most}", score=_points(row.score or 0), most=_points(row.max_score or 0)
    )
    body = [
        tag("h1", _(lab.title)),
        *(tag("p", f"{label}: ", tag("bdi", text)) for label, text in facts if text),
        tag("p", score, kind="score"),
        *(tag("p", row.flags[code], kind="flag") for code in _STUDENTS_FLAGS if code in row.flags),
        _answers(lab, row, work, course),
    ]
    if not row.submission.line:
        opened = [_(s.title) for s in lab.steps.values() if s.name in work.worked_steps_seen]
        body += [tag("h2", _("Worked steps opened")), tag("p", "; ".join(opened) or _("None."))]
    written = work.conclusions.strip()
    body += [
        tag("h2", _("Written conclusions")),
        tag("blockquote", written) if written else tag("p", _("None.")),
        tag(
            "p", tag("small", _("Conclusions are for the instructor to read, and are not scored."))
        ),
    ]
    return page(f"{row.student} — {row.lab}", body)


def _answers(lab: Lab, row: Row, work: HandIn, course: Course) -> Html:
    widths = {_("Answer"): 20, _("As typed"): 21, _("Expected"): 21, _("Verdict"): 28}
    if not course.worked_steps:
        widths = {_("Answer"): 25, _("As typed"): 28, _("Verdict"): 37}
    counted = course.weights_of(lab.name)

    def cells(name: str, answer: Answer, mark: Mark) -> Iterator[str]:
        yield ", ".join(filter(None, [_(answer.label), mark.unit]))
        yield _typed(answer, work.answers.get(name, ""), mark)
        if course.worked_steps:
            yield mark.expected
        yield _verdict(mark)
        if mark.weight:
            yield f"{_points(mark.points)} / {_points(mark.weight)}"
        else:
            yield tag("small", _("not scored"))

    rows = [
        cells(name, answer, row.marks[name])
        for name, answer in lab.calculation.answers.items()
        if name in counted or row.marks[name].verdict.status not in ("missing", "not_defined")
    ]
    return table(widths | {_("Points"): 10}, rows)


def _typed(answer: Answer, typed: Typed, mark: Mark) -> str:
    if isinstance(typed, str):
        return _(answer.words[typed]) if typed in answer.words else one_line(typed, 5000)
    parts: list[str] = []
    for index, entry in enumerate(typed[:_MOST_ENTRIES] if any(typed) else ()):
        text = one_line(entry, 60) or "–"
        parts += ["; ", tag("mark", text) if index in mark.verdict.wrong_entries else text]
    return tag("span", *parts[1:])


def _verdict(mark: Mark) -> Html:
    verdict = mark.verdict
    sign, title = _VERDICTS[verdict.status]
    if verdict.status == "wrong" and verdict.share:
        title = N_("Partly right")
    # The notebook's bare "not yet" invites another try, which is over by now.
    silent = verdict.status in ("right", "missing") or verdict.message == _("Not right yet.")
    heading = tag("div", tag("b", f"{sign} {_(title)}"), kind=verdict.status)
    return tag("div", heading, "" if silent else verdict.message)


def _points(points: float) -> str:
    return number(round(points, 2))
