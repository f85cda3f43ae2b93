"""Which rows of life data are failures."""

import re

import numpy as np
from numpy.typing import NDArray

from reliability_kernel._i18n import _
from reliability_kernel.workbook.reading._frame import DASHES, Column, Frame, described
from reliability_kernel.workbook.reading._sources import listed, refusal, shortened
from reliability_kernel.workbook.reading._words import (
    FAILURE_WORD,
    SUSPENSION_WORD,
    TIME_WORD,
    UNCLEAR_STATUS,
    Role,
    legend,
    says_failed,
    says_yes,
    simplified,
    status_key,
    symbol_says_failed,
    unit_of,
)

_BLANK = "blank"
_OTHER_CENSORING = re.compile(r"(?:left|interval)[-_ ]?cens|цензур\w* (?:слева|зліва)", re.I)
_RESULT = re.compile(r"\b(?:results?|verdict|^condition|результат|итог|висновок|заключение)\b")
# Only a unit that failed has a cause or a date of failure.
_CAUSE = re.compile(
    r"\b(?:cause|fail\w* (?:mode|type|reason|date|code)|date (?:of )?fail|причин"
    r"|(?:вид|характер|тип|дата|код) (?:отказ|відмов))"
)
_NO_FAILURE = re.compile(
    r"\b(?:preventa?t?ive|scheduled|planned|^pm$|^good$|планов\w+|проф[иі]лакт\w+"
    r"|(?<!не )(?:работает|працює)|end of test)\b"
)
_NO_CAUSE = DASHES | {"", "none", "no", "n/a", "0", "нет", "немає", "ні"}
_SAMPLE = 1000


def is_status(column: Column) -> bool:
    """Whether a column plainly gives each row's status."""
    if column.role in (Role.FAILURES, Role.SUSPENSIONS):
        timed = TIME_WORD.search(simplified(column.name)) or unit_of(column.name)
        return not timed and (column.is_binary or (bool(column.sample) and not column.is_numeric))
    if column.role is Role.STATUS or _holds_symbols(column):
        return True
    if column.role not in (Role.UNKNOWN, Role.OTHER) or not column.is_worded:
        return False
    # A comment that reads "ok" in every row is no status.
    return all(column.cells) and (not column.name or any(map(says_failed, column.distinct)))


def _holds_symbols(column: Column) -> bool:
    """Whether the rows are named t1, t2 ... and T1, T2 ..., as in the RGR manual."""
    if not column.sample or symbol_says_failed(column.sample[0]) is None:
        return False
    return {*map(symbol_says_failed, column.distinct)} == {True, False}


def find_status(frame: Frame, free: list[Column]) -> Column | None:
    """The status column among those not yet used."""
    if frame.options.status_column is not None:
        return frame.chosen("status_column")
    found = [column for column in free if is_status(column)]
    if len(found) > 1:
        # "State" may be a region, and "failed" often stands beside its own negation.
        found = [column for column in found if column.is_binary or column.is_worded] or found
    if not found:
        found = [column for column in free if not column.name and column.is_binary]
    if len(found) == 1:
        return found[0]
    doubtful = found or [column for column in free if _may_be_status(column)]
    if len(doubtful) == 1 and frame.options.failure_value is not None:
        return doubtful[0]
    if len(doubtful) == 1 and _mixes_failures(doubtful[0]):
        message = _(
            "The column “{column}” may tell failures from suspensions. It holds: {values}. "
            "Name the values that mean a failure with --failure-value, or use "
            "--status-column none if every unit failed.",
            column=doubtful[0].label,
            values=listed([value or _BLANK for value in doubtful[0].distinct[:9]]),
        )
        raise frame.error(doubtful[0], 0, message, "failure_value")
    if doubtful:
        message = _(
            "It is unclear whether these columns tell failures from suspensions: {columns}. "
            "Choose one with --status-column, or use --status-column none if every unit failed.",
            columns=described(doubtful),
        )
        raise frame.error(doubtful[0], 0, message, "status_column")
    if frame.options.failure_value is not None:
        message = _("--failure-value needs a status column. Name it with --status-column.")
        raise refusal(frame.name, message, "status_column")
    return None


def _may_be_status(column: Column) -> bool:
    if column.role is Role.ID or column.is_row_number:
        return False
    if _mixes_failures(column):
        return True
    marks = {*column.distinct} <= {"", *"+-−–*xхXХ×✓✔✗✘"}
    if column.is_binary or (marks and any(column.distinct) and column.role is not Role.OTHER):
        return True
    if not column.name and not column.is_numeric and any(map(says_failed, column.sample)):
        return True
    shortest = 3 if column.role is Role.OTHER else 1 if column.is_worded else 2
    words = [] if column.is_numeric else column.distinct[:_SAMPLE]
    return any(
        says_failed(cell) is False or SUSPENSION_WORD.search(simplified(cell))
        for cell in words
        if len(cell) >= shortest
    )


def _mixes_failures(column: Column) -> bool:
    """Whether some rows speak of a failure and others do not, or the results differ."""
    name = simplified(column.name)
    cells = column.distinct[:_SAMPLE]
    if _CAUSE.search(name):
        if len({cell.casefold() in _NO_CAUSE for cell in column.distinct}) == 2:
            return True
        # "Seal failure" beside "wear" names two causes; a bare "failure" is a status.
        return len(cells) > 1 and any(
            _NO_FAILURE.search(simplified(cell)) or (len(cell) > 1 and says_failed(cell))
            for cell in cells
        )
    if column.is_numeric:
        return bool(_RESULT.search(name)) and len(column.distinct) == 2 < len(column.cells)
    if _RESULT.search(name) or any(_NO_FAILURE.search(simplified(cell)) for cell in cells):
        return len(cells) > 1
    # Among many letters, F is a grade or a position.
    letters = len(cells) == 2
    return len({_speaks_of_failure(cell, letters) for cell in cells}) == 2


def _speaks_of_failure(cell: str, letters: bool) -> bool:
    failed = says_failed(cell)
    if failed is None:
        return bool(FAILURE_WORD.search(simplified(cell)))
    return failed and (letters or len(cell) > 1)


def read_status(frame: Frame, column: Column) -> NDArray[np.bool_]:
    """True for each row that is a failure."""
    if other := next(filter(_OTHER_CENSORING.match, column.distinct), None):
        message = _(
            "“{value}” cannot be analysed: a row must be a failure at a known time, "
            "or a suspension (right censoring).",
            value=shortened(other),
        )
        raise frame.error(column, column.cells.index(other), message)
    if frame.options.failure_value is not None:
        meanings = _as_told(frame, column)
    elif _holds_symbols(column):
        meanings = {cell: bool(symbol_says_failed(cell)) for cell in column.distinct}
    else:
        meanings = {cell: _meaning(frame, column, cell) for cell in column.distinct}
    kinds = [
        listed([cell or _BLANK for cell in meanings if meanings[cell] is failed]) or "—"
        for failed in (True, False)
    ]
    plainest = all(cell == ("1" if failed else "0") for cell, failed in meanings.items())
    if not plainest or simplified(column.name) != "status":
        frame.notes.append(
            _(
                "Status column: {column}. Failures: {failures}. Suspensions: {suspensions}.",
                column=column.label,
                failures=kinds[0],
                suspensions=kinds[1],
            )
        )
    return np.fromiter(map(meanings.__getitem__, column.cells), bool, len(column.cells))


def _meaning(frame: Frame, column: Column, cell: str) -> bool:
    key = status_key(cell)
    explained = legend(column.name)
    if key in explained:
        return explained[key]
    if key == "f" and "t" in map(status_key, column.distinct[:20]):
        cell = key = "false"
    if (failed := says_failed(cell)) is not None:
        return failed
    yes = says_yes(cell)
    if yes is not None and len(explained) == 1 and {key, *explained} == {"0", "1"}:
        return not next(iter(explained.values()))
    unclear = UNCLEAR_STATUS.search(simplified(column.name))
    if yes is not None and not (unclear and key.isdecimal()):
        if column.role is Role.SUSPENSIONS:
            return not yes
        if column.role is Role.FAILURES or unclear or key in ("0", "1", "true", "false"):
            return yes
        if key in ("истина", "ложь", "істина", "хибність"):
            return yes
    if not cell:
        message = _(
            "The status is missing. Fill it in, or, if failures and suspensions differ by an "
            "empty cell, name the failures' mark with --failure-value (blank for an empty cell)."
        )
    else:
        message = _(
            "It is unclear whether “{value}” in the column “{column}” is a failure or a "
            "suspension. Name the value that means a failure with --failure-value. "
            "The column holds: {values}.",
            value=shortened(cell),
            column=column.label,
            values=listed([value or _BLANK for value in column.distinct[:9]]),
        )
    raise frame.error(column, column.cells.index(cell), message, "failure_value")


def _as_told(frame: Frame, column: Column) -> dict[str, bool]:
    wanted = {status_key(value) for value in str(frame.options.failure_value).split(";")}
    keys = {cell: status_key(cell) or _BLANK for cell in column.distinct}
    present = {*keys.values()}
    if wanted - present and len(present) > 1:
        message = _(
            "No row has the status “{value}”. Give --failure-value one of these: {values}.",
            value=shortened(min(wanted - present)),
            values=listed([cell or _BLANK for cell in column.distinct[:21]], 20),
        )
        raise frame.error(column, 0, message, "failure_value")
    if "" in keys and _BLANK not in wanted and present - wanted != {_BLANK}:
        message = _("The value is missing. Fill it in or delete the row.")
        raise frame.error(column, column.cells.index(""), message)
    return {cell: key in wanted for cell, key in keys.items()}
