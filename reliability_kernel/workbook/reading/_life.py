"""Life data: a time for each unit, which either failed or was suspended then."""

import re
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from reliability_kernel._checks import Floats
from reliability_kernel._i18n import N_, _, ngettext
from reliability_kernel.workbook.reading import _values
from reliability_kernel.workbook.reading._frame import Column, Frame, described, joined, summary_of
from reliability_kernel.workbook.reading._life_columns import find_count, find_time
from reliability_kernel.workbook.reading._notation import any_mark, plain
from reliability_kernel.workbook.reading._options import AUTOMATIC, ReadOptions
from reliability_kernel.workbook.reading._sources import Source, listed, refusal
from reliability_kernel.workbook.reading._status import find_status, is_status, read_status
from reliability_kernel.workbook.reading._structure import in_layout, load_frame
from reliability_kernel.workbook.reading._table import collector_paused
from reliability_kernel.workbook.reading._words import (
    FAILURE_WORD,
    SUSPENSION_WORD,
    TIME_WORD,
    Role,
    is_unit,
    says_failed,
    simplified,
)

_ALL_FAILED = N_("There is no status column, so every time was read as a failure.")
_SUSPENSION_MARK = re.compile(r"^[>≥] ?(?=\d)|(?<=\d) ?\+$")


@dataclass(frozen=True, eq=False)
class LifeData:
    """Times in the order of the file, one for each unit.

    Without ``has_status`` the file was a bare list of times, and they count as failures.
    """

    failures: Floats
    suspensions: Floats
    unit: str | None
    summary: str
    notes: tuple[str, ...]
    has_status: bool = True

    def as_running_times(self) -> "LifeData":
        """For a method without failures, a bare list holds the times of units still running."""
        if self.has_status:
            return self
        note = _("There is no status column, so every time was read as a suspension.")
        return replace(
            self,
            failures=self.suspensions,
            suspensions=self.failures,
            summary=_summary(self.failures.size, 0, self.unit),
            notes=tuple(note if text == _(_ALL_FAILED) else text for text in self.notes),
        )


def _summary(units: int, failures: int, unit: str | None) -> str:
    return summary_of(
        ngettext("{count} unit", "{count} units", units),
        ngettext("{count} failure", "{count} failures", failures),
        unit,
    )


@dataclass
class _Records:
    times: Floats
    failed: NDArray[np.bool_]
    time_columns: list[Column]
    other_columns: list[Column | None]
    counts: Floats | None = None


def read_life_data(source: Source, options: ReadOptions = AUTOMATIC) -> LifeData:
    """Read times with an optional status and count, or failures beside suspensions."""
    with collector_paused():
        return life_data(load_frame(source, in_layout(options, "life")))


def life_data(frame: Frame) -> LifeData:
    frame = with_rows_as_series(frame)
    if block := _block(frame):
        frame.notes.append(_("Every cell of the table was read as one unit's time."))
        records = _unit_records(frame, _row_by_row(block), None, None)
        records.time_columns = block
    elif pair := _side_by_side(frame):
        records = _paired_records(frame, *pair)
    else:
        records = _row_records(frame)
    frame.note_ignored([*records.time_columns, *records.other_columns])

    times, failed = records.times, records.failed
    if records.counts is not None:
        _values.check_total(frame, records.counts)
        repeats = records.counts.astype(np.int64)
        times, failed = np.repeat(times, repeats), np.repeat(failed, repeats)
    unit = frame.unit(records.time_columns)
    summary = _summary(times.size, int(failed.sum()), unit)
    has_status = (
        not failed.all() or not records.other_columns or records.other_columns[0] is not None
    )
    return LifeData(times[failed], times[~failed], unit, summary, tuple(frame.notes), has_status)


def with_rows_as_series(frame: Frame) -> Frame:
    """Turn a row of times, alone or over a row of statuses, into columns."""
    if any(column.name for column in frame.columns) or frame.height > 2:
        return frame
    turned = frame.turned()
    first, last = turned.columns[0], turned.columns[-1]
    if frame.height == 1:
        is_record = len(frame.columns) <= 3 and any(
            column.is_binary or not column.is_numeric for column in frame.columns[1:]
        )
        return frame if is_record else turned
    is_series = last.is_binary or last.is_worded or first.is_row_number
    return turned if len(frame.columns) > 2 and is_series else frame


def _block(frame: Frame) -> list[Column]:
    """The columns of a table in which one series is wrapped over several columns."""
    columns = [column for column in frame.columns if not column.is_row_number]
    if frame.says("time_column", "all"):
        return [column for column in columns if column.is_numeric and column.role is not Role.ID]
    return columns if frame.options.time_column is None and is_wrapped(columns) else []


def is_wrapped(columns: list[Column]) -> bool:
    """Unnamed times that are sorted across the columns can only be one series."""
    if len(columns) < 3 or len({column.name for column in columns}) > 1:
        return False
    if any(column.is_binary or not column.is_numeric for column in columns):
        return False
    for series in (_row_by_row(columns), joined(columns).filled()):
        values = [any_mark(plain(cell.rstrip("+"))) or 0 for cell in series.cells[:2000]]
        if values == sorted(values):
            return True
    return False


def _row_by_row(columns: list[Column]) -> Column:
    whole = joined(columns).filled()
    order = np.lexsort((whole.positions, whole.lines))
    cells = [whole.cells[index] for index in order]
    return Column(whole.name, whole.number, cells, whole.lines[order], whole.positions[order])


def _kinds(frame: Frame, *roles: Role) -> tuple[list[Column], list[Column]]:
    """The columns whose headers speak of failures, and of suspensions."""
    columns = [c for c in frame.having(*roles) if c.is_numeric or not c.sample]
    suspended = [c for c in columns if SUSPENSION_WORD.search(simplified(c.name))]
    failed = [c for c in columns if c not in suspended and FAILURE_WORD.search(simplified(c.name))]
    return failed, suspended


def _side_by_side(frame: Frame) -> tuple[Column, Column] | None:
    failed, suspended = _kinds(frame, Role.FAILURES, Role.SUSPENSIONS)
    if frame.options.time_column is not None or frame.having(Role.TIME):
        return None
    suspended = suspended or [
        c for c in frame.having(Role.UNKNOWN) if c.is_numeric and says_failed(c.name) is False
    ]
    if len(failed) == len(suspended) == 1 and not is_status(failed[0]) | is_status(suspended[0]):
        return failed[0], suspended[0]
    return None


def _paired_records(frame: Frame, failures: Column, suspensions: Column) -> _Records:
    counted = [c for c in frame.having(Role.COUNT, Role.NUMBER) if not c.is_row_number]
    if counted and not frame.says("count_column", "none"):
        message = _(
            "Counts cannot be matched to separate columns of failures and suspensions. "
            "Use the columns time, status and count, or ignore them with --count-column none."
        )
        raise frame.error(counted[0], 0, message, "count_column")
    columns = [failures.filled(), suspensions.filled()]
    mark = _values.decimal_mark(frame, columns)
    first, second = (_without_total(frame, column, mark) for column in columns)
    failed = np.arange(first.size + second.size) < first.size
    return _Records(np.concatenate([first, second]), failed, columns, [])


def _without_total(frame: Frame, column: Column, mark: str | None) -> Floats:
    times = _values.times(frame, column, mark)
    total = _values.ends_with_sum(times) and _values.is_total(frame, column, certain=False)
    return times[:-1] if total else times


def _row_records(frame: Frame) -> _Records:
    time = find_time(frame)
    free = [column for column in frame.columns if column is not time]
    failed, suspended = _kinds(frame, Role.FAILURES, Role.SUSPENSIONS, Role.COUNT)
    told = frame.options.status_column is not None or frame.options.count_column is not None
    if len(failed) == len(suspended) == 1 and time not in failed + suspended and not told:
        return _life_table_records(frame, time, failed[0], suspended[0])
    named_count = frame.chosen("count_column")
    status = find_status(frame, [column for column in free if column is not named_count])
    count = find_count(frame, [column for column in free if column is not status], time)
    if time in (status, count) or (status is not None and status is count):
        raise refusal(frame.name, _("The time, the status and the count need a column each."))
    return _unit_records(frame, time, status, count)


def _life_table_records(frame: Frame, time: Column, failed: Column, suspended: Column) -> _Records:
    """Each row is a time, the number failed then, and the number suspended then."""
    if not all(failed.cells) and not all(suspended.cells):
        frame.notes.append(_("Empty counts were read as 0."))
    counts = [
        _values.counts(frame, column, whole=True, blank_is_zero=True)
        for column in (failed, suspended)
    ]
    times = _values.times(frame, time, _values.decimal_mark(frame, [time]))
    frame.notes.append(
        _(
            "Read as numbers of units at each time: {columns}.",
            columns=described([failed, suspended]),
        )
    )
    is_failure = np.repeat([True, False], times.size)
    return _Records(np.tile(times, 2), is_failure, [time], [failed, suspended], np.hstack(counts))


def _unit_records(
    frame: Frame, time: Column, status: Column | None, count: Column | None
) -> _Records:
    marked = np.zeros(len(time.cells), dtype=bool)
    if re.search("[+>≥]", "".join(time.cells)):
        marked = np.array([bool(_SUSPENSION_MARK.search(cell)) for cell in time.cells])
        time = time.with_cells(
            [
                _SUSPENSION_MARK.sub("", c) if m else c
                for c, m in zip(time.cells, marked, strict=True)
            ]
        )
    times = _values.times(frame, time, _values.decimal_mark(frame, [time]))
    if _values.ends_with_sum(times) and not (status and status.cells[-1]):
        others = [column for column in frame.columns if column.number != time.number]
        unlabelled = any(all(column.cells[:-1]) and not column.cells[-1] for column in others)
        if _values.is_total(frame, time, certain=unlabelled):
            keep = np.arange(times.size) < times.size - 1
            times, marked = times[keep], marked[keep]
            status, count = status and status.where(keep), count and count.where(keep)

    if status:
        failed = read_status(frame, status)
        if (failed & marked).any():
            message = _("The time is marked as a suspension, but the status says it is a failure.")
            raise frame.error(time, int(np.argmax(failed & marked)), message)
    elif marked.any():
        failed = ~marked
        frame.notes.append(_("Times marked with + or > were read as suspensions."))
    elif _names_suspensions_only(time):
        failed = marked
        frame.notes.append(_("By the header, every time was read as a suspension."))
    else:
        failed = ~marked
        frame.notes.append(_(_ALL_FAILED))
    counts = _values.counts(frame, count, whole=True) if count else None
    if count and counts is not None and not counts.all():
        lines = listed(count.lines[counts == 0][:9].tolist())
        frame.notes.append(_("A count of 0 adds no units. Lines: {lines}.", lines=lines))
    return _Records(times, failed, [time], [status, count], counts)


def _names_suspensions_only(column: Column) -> bool:
    """True for "Suspension times, h", but not for a title such as "Censored sample"."""
    rest, found = SUSPENSION_WORD.subn("", simplified(column.name))
    return bool(found) and all(TIME_WORD.match(word) or is_unit(word) for word in rest.split())
