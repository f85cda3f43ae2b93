"""Which columns of life data hold the times and the counts."""

import re

from reliability_kernel._i18n import _
from reliability_kernel.workbook.reading._frame import Column, Frame, described
from reliability_kernel.workbook.reading._notation import any_mark, plain
from reliability_kernel.workbook.reading._sources import refusal
from reliability_kernel.workbook.reading._status import is_status
from reliability_kernel.workbook.reading._words import (
    DATE,
    FAILURE_WORD,
    SUSPENSION_WORD,
    TIME_WORD,
    Role,
    simplified,
    unit_of,
)

_OF_COUNTS = re.compile(r"\b(?:units|items|observed|[nmr] ?i?|издели\w+|вироб\w+|машин\w*)\b")
_AT_RISK = re.compile(r"risk|риск|ризик|surviving|remaining|(?:работо|праце)[сз]|исправн|справн")


def time_candidates(frame: Frame) -> list[Column]:
    """The columns that may hold the times: named so if any are, else any with plain numbers."""
    taken = [frame.chosen("status_column"), frame.chosen("count_column")]
    free = [column for column in frame.columns if column not in taken]
    if len(free) == 1:
        return free
    usable = [column for column in free if column.is_numeric and not is_status(column)]
    undated = [column for column in usable if not DATE.fullmatch(column.sample[0])]
    unknown = [c for c in undated if c.role is Role.UNKNOWN and not c.is_binary]
    timed = [c for c in undated if c.role in (Role.TIME, Role.FAILURES, Role.SUSPENSIONS)]
    if len(timed) > 1:
        # Alone, "Год" is Russian for year; after a name it is Ukrainian for hours.
        timed = [c for c in timed if simplified(c.name) != "год"] or timed
    choices = (
        [c for c in timed if c.role is Role.TIME or _names_a_time(c)],
        [c for c in free if c.role is Role.TIME and not (c in usable and c not in undated)],
        [c for c in timed if not c.is_row_number],
        [c for c in unknown if not c.is_row_number],
        [c for c in undated if c.role in (Role.INTERVAL, Role.ENGINE, Role.FROM, Role.TO)],
        [c for c in usable if c not in undated],
        unknown,
    )
    return next(filter(None, choices), [])


def _names_a_time(column: Column) -> bool:
    return bool(TIME_WORD.search(simplified(column.name)) or unit_of(column.name))


def find_time(frame: Frame) -> Column:
    if chosen := frame.chosen("time_column"):
        return chosen
    if frame.having(Role.MIDPOINT) and frame.having(Role.COUNT, Role.NUMBER):
        message = _(
            "These are grouped counts, but the time of each unit is needed here. "
            "To take the midpoints as the times, name their column with --time-column."
        )
        raise refusal(frame.name, message, "time_column")
    found = time_candidates(frame)
    if len(found) == 1:
        if found[0].name and not _names_a_time(found[0]):
            frame.notes.append(_("Times were read from: {column}.", column=found[0].label))
        return found[0]
    message = _(
        "It is unclear which column holds the times: {columns}. Choose one with --time-column, "
        "or use --time-column all if every number is a time.",
        columns=described(found or frame.columns),
    )
    raise frame.error((found or frame.columns)[0], 0, message, "time_column")


def _rises(column: Column) -> bool:
    values = [any_mark(plain(cell)) or 0 for cell in column.sample]
    return values == sorted(values)


def _counts_survivors(column: Column) -> bool:
    """The units still working at each inspection, whose times are then no failure times."""
    if not _AT_RISK.search(column.name.lower()) or not all(map(str.isdecimal, column.sample)):
        return False
    values = list(map(float, column.sample))
    return values == sorted(values, reverse=True)


def _describes_failures(column: Column) -> bool:
    """True for "Failure code" or "Failure load", but not for "Failed units"."""
    rest = _OF_COUNTS.sub("", FAILURE_WORD.sub("", simplified(column.name)))
    return column.role is Role.FAILURES and bool(rest.strip())


def find_count(frame: Frame, free: list[Column], time: Column) -> Column | None:
    if frame.options.count_column is not None:
        return frame.chosen("count_column")
    numeric = [column for column in free if column.is_numeric]
    found = [column for column in numeric if column.role is Role.COUNT]
    found = found or [
        column
        for column in numeric
        if column.role in (Role.NUMBER, Role.FAILURES, Role.SUSPENSIONS)
        and not column.is_row_number
        and not (column.role is not Role.NUMBER and _names_a_time(column))
    ]
    found = found or [column for column in numeric if _counts_survivors(column)]
    unnamed = [c for c in numeric if not c.name and not time.name and c.number > time.number]
    found = found or [column for column in unnamed if all(map(str.isdecimal, column.cells))]
    if not found:
        return None
    first = found[0]
    # "N" is also how people write "No.": serial numbers never repeat, and counts usually do.
    unique = first.role is Role.NUMBER and len(first.distinct) == len(first.cells) > 2
    shuffled = unique and {*first.cells} == {str(row + 1) for row in range(len(first.cells))}
    like_ids = shuffled or (unique and first is frame.columns[0])
    of_suspensions = SUSPENSION_WORD.search(simplified(first.name))
    at_risk = _AT_RISK.search(first.name.lower())
    # Hours run and failures met by each machine are no table of counts, which is in order.
    per_machine = FAILURE_WORD.search(simplified(first.name)) and not _rises(time)
    doubtful = like_ids or of_suspensions or at_risk or per_machine or _describes_failures(first)
    if len(found) == 1 and first.name and not doubtful:
        frame.notes.append(_("Numbers of units were read from: {column}.", column=first.label))
        return first
    message = _(
        "It is unclear whether these columns give the number of units in a row: {columns}. "
        "Choose one with --count-column, or use --count-column none.",
        columns=described(found),
    )
    raise frame.error(first, 0, message, "count_column")
