"""Grouped data: how many failures fell in each interval."""

import re
from dataclasses import dataclass

import numpy as np

from reliability_kernel._checks import Floats
from reliability_kernel._i18n import _, ngettext
from reliability_kernel.workbook.reading import _values
from reliability_kernel.workbook.reading._frame import Column, Frame, described, summary_of
from reliability_kernel.workbook.reading._notation import plain
from reliability_kernel.workbook.reading._options import AUTOMATIC, ReadOptions
from reliability_kernel.workbook.reading._sources import Source, refusal, shortened
from reliability_kernel.workbook.reading._structure import in_layout, load_frame
from reliability_kernel.workbook.reading._table import collector_paused
from reliability_kernel.workbook.reading._words import DATE, SUSPENSION_WORD, Role, simplified

_EDGE = r"(\d(?:[\d.,' ]{0,30}\d)?)"
_INTERVALS = (
    re.compile(rf"(?:from |від |от )?{_EDGE} ?(?:-+|\.{{2,3}}|…|÷|to|до) ?{_EDGE}", re.IGNORECASE),
    re.compile(rf"[\[(] ?{_EDGE} ?(?:;|, |-) ?{_EDGE} ?[\])]"),
    re.compile(r"[\[(]([\d.]+),([\d.]+)[\])]"),
)


@dataclass(frozen=True, eq=False)
class Grouped:
    """Counts for rising midpoints. ``edges`` is None when the file gave only midpoints."""

    midpoints: Floats
    counts: Floats
    edges: Floats | None
    unit: str | None
    summary: str
    notes: tuple[str, ...]


def read_grouped(source: Source, options: ReadOptions = AUTOMATIC) -> Grouped:
    """Read counts beside midpoints, intervals such as 1100-1300, or columns from and to."""
    with collector_paused():
        return grouped_of(load_frame(source, in_layout(options, "grouped")))


def grouped_of(frame: Frame) -> Grouped:
    runs_across = frame.height < min(4, len(frame.columns)) and len(frame.columns) > 2
    if runs_across and not interval_column(frame) and not any(c.name for c in frame.columns):
        frame = frame.turned()
    for column in frame.columns:
        censoring = column.role is Role.STATUS or SUSPENSION_WORD.search(simplified(column.name))
        if (censoring or column.is_worded) and not frame.says("status_column", "none"):
            message = _(
                "Grouped counts cannot hold suspensions, but there is a column “{column}”. "
                "To ignore it, use --status-column none.",
                column=column.label,
            )
            raise frame.error(column, 0, message, "status_column")
    classes = _find_classes(frame)
    count = _find_count(frame, classes)
    frame.note_ignored([*classes, count])
    counts = _values.counts(frame, count, whole=False)
    summed = not classes[0].cells[-1] and _values.ends_with_sum(counts, 1)
    if summed and _values.is_total(frame, count, certain=True):
        keep = np.arange(counts.size) < counts.size - 1
        counts, classes = counts[keep], [column.where(keep) for column in classes]
    _values.check_total(frame, counts)
    unit = frame.unit(classes)

    if len(classes) == 1 and holds_intervals(classes[0]):
        classes = _split_intervals(frame, classes[0])
    mark = _values.decimal_mark(frame, classes)
    if len(classes) == 1:
        midpoints, edges = _values.times(frame, classes[0], mark), None
        _check_rising(frame, classes[0], midpoints)
    else:
        edges = _edges(frame, classes[0], classes[1], mark)
        midpoints = edges[:-1] / 2 + edges[1:] / 2
    summary = summary_of(
        ngettext("{count} interval", "{count} intervals", counts.size),
        ngettext("{count} failure", "{count} failures", round(counts.sum())),
        unit,
    )
    return Grouped(midpoints, counts, edges, unit, summary, tuple(frame.notes))


def _interval(cell: str) -> re.Match[str] | None:
    text = plain(cell[:100])
    return next(filter(None, (pattern.fullmatch(text) for pattern in _INTERVALS)), None)


def holds_intervals(column: Column) -> bool:
    found = sum(bool(_interval(cell)) for cell in column.sample if not DATE.fullmatch(cell))
    return found > 0 and 2 * found >= len(column.sample) and column.role is not Role.ID


def interval_column(frame: Frame) -> Column | None:
    """A column of intervals; several in one row are a table that runs across."""
    found = [column for column in frame.columns if holds_intervals(column)]
    return found[0] if len(found) == 1 else None


def edge_columns(frame: Frame) -> list[Column]:
    """Columns from and to: named so, or shown to be so by each end starting the next row."""
    lower, upper = frame.having(Role.FROM), frame.having(Role.TO)
    if len(lower) == len(upper) == 1:
        return lower + upper
    for left, right in zip(frame.columns, frame.columns[1:], strict=False):
        chained = len(left.sample) > 2 and left.sample[1:] == right.sample[:-1]
        if chained and left.is_numeric and len({*left.sample}) == len(left.sample):
            return [left, right]
    return []


def _find_classes(frame: Frame) -> list[Column]:
    if chosen := frame.chosen("time_column"):
        return [chosen]
    if intervals := interval_column(frame):
        return [intervals]
    if edges := edge_columns(frame):
        return edges
    numeric = [column for column in frame.columns if column.is_numeric]
    if len(numeric) > 2:
        numeric = [column for column in numeric if not column.is_row_number]
    found = (
        frame.having(Role.MIDPOINT)
        or [column for column in numeric if column.role in (Role.TIME, Role.INTERVAL)]
        or [column for column in numeric if column.role in (Role.UNKNOWN, Role.FAILURES)][:1]
    )
    if len(found) != 1:
        message = _(
            "It is unclear which column holds the midpoints or intervals: {columns}. "
            "Choose one with --time-column.",
            columns=described(found or frame.columns),
        )
        raise refusal(frame.name, message, "time_column")
    return found


def _find_count(frame: Frame, classes: list[Column]) -> Column:
    if chosen := frame.chosen("count_column"):
        return chosen
    free = [c for c in frame.columns if c not in classes and (c.is_numeric or not c.sample)]
    if len(free) > 1:
        free = [column for column in free if not column.is_row_number] or free
    for roles in ([Role.COUNT], [Role.NUMBER, Role.FAILURES], [Role.UNKNOWN]):
        found = [column for column in free if column.role in roles]
        if len(found) == 1:
            return found[0]
        if found:
            message = _(
                "It is unclear which column holds the counts: {columns}. "
                "Choose one with --count-column.",
                columns=described(found),
            )
            raise frame.error(found[0], 0, message, "count_column")
    message = _(
        "Grouped data need a column of counts beside the midpoints or intervals. "
        "If there is one, name it with --count-column."
    )
    raise refusal(frame.name, message, "count_column")


def _split_intervals(frame: Frame, column: Column) -> list[Column]:
    lower, upper = [], []
    for index, cell in enumerate(column.cells):
        match = _interval(cell)
        if match is None:
            message = _(
                "“{text}” is not an interval with two ends, such as 1100-1300.",
                text=shortened(cell),
            )
            raise frame.error(column, index, message)
        lower.append(match[1])
        upper.append(match[2])
    return [column.with_cells(lower), column.with_cells(upper)]


def _edges(frame: Frame, lower: Column, upper: Column, mark: str | None) -> Floats:
    starts, ends = _values.numbers(frame, lower, mark), _values.times(frame, upper, mark)
    wrong = (starts < 0) | (ends <= starts)
    if wrong.any():
        message = _("An interval must start at zero or later, and end after it starts.")
        raise frame.error(lower, int(np.argmax(wrong)), message)
    gaps = starts[1:] - ends[:-1]
    if gaps.size and (gaps == 1).all() and (ends - starts > 1).all():
        frame.notes.append(_("Intervals such as 101-200 were read as starting at 100."))
        return np.concatenate([[starts[0] - (starts[0] % 10 == 1)], ends])
    apart = np.abs(gaps) > 1e-9 * ends[:-1]
    if apart.any():
        message = _(
            "The interval does not start where the one before it ends. "
            "List the intervals in order, with a count of 0 for an empty one."
        )
        raise frame.error(lower, int(np.argmax(apart)) + 1, message)
    return np.concatenate([starts[:1], ends])


def _check_rising(frame: Frame, column: Column, midpoints: Floats) -> None:
    # Sorting would hide a mistyped midpoint.
    falls = np.diff(midpoints) <= 0
    if falls.any():
        index = int(np.argmax(falls)) + 1
        message = _(
            "Midpoints must rise, but “{text}” comes after “{before}”.",
            text=shortened(column.cells[index]),
            before=shortened(column.cells[index - 1]),
        )
        raise frame.error(column, index, message)
