"""Tell from a table which layout it has."""

import re

from reliability_kernel._i18n import _
from reliability_kernel.workbook.reading._columns import (
    Columns,
    columns_of,
    engine_columns,
    name_and_time,
)
from reliability_kernel.workbook.reading._frame import Frame, described
from reliability_kernel.workbook.reading._grouped import (
    Grouped,
    edge_columns,
    grouped_of,
    holds_intervals,
)
from reliability_kernel.workbook.reading._life import (
    LifeData,
    is_wrapped,
    life_data,
    with_rows_as_series,
)
from reliability_kernel.workbook.reading._life_columns import time_candidates
from reliability_kernel.workbook.reading._options import AUTOMATIC, ReadOptions
from reliability_kernel.workbook.reading._sources import Source
from reliability_kernel.workbook.reading._status import is_status
from reliability_kernel.workbook.reading._structure import load_frame
from reliability_kernel.workbook.reading._table import collector_paused
from reliability_kernel.workbook.reading._words import Role, simplified


def read_any(source: Source, options: ReadOptions = AUTOMATIC) -> LifeData | Columns | Grouped:
    """Read whichever layout the table has, or ask for ``layout`` if it could be several."""
    with collector_paused():
        frame = load_frame(source, options)
        layout = options.layout or _layout_of(frame)
        if layout == "life":
            return life_data(frame)
        return columns_of(frame) if layout == "columns" else grouped_of(frame)


def _layout_of(frame: Frame) -> str:
    options = frame.options
    counted = frame.having(Role.COUNT, Role.NUMBER, Role.FAILURES)
    classed = frame.having(Role.MIDPOINT) or any(map(holds_intervals, frame.columns))
    timed = [column for column in frame.having(Role.TIME) if not holds_intervals(column)]
    # Beside a column of times, 12-345 is a part number unless its header says otherwise.
    named_classes = counted and frame.having(Role.MIDPOINT, Role.INTERVAL)
    if classed and len(frame.columns) > 1 and (named_classes or not timed):
        return "grouped"
    told = (options.time_column, options.status_column, options.failure_value)
    if any(option is not None for option in told) or any(map(is_status, frame.columns)):
        return "life"
    if len(frame.columns) > 2 and edge_columns(frame):
        return "grouped"
    if _names_machines(frame):
        return "columns"
    if log := name_and_time(frame):
        message = _(
            "Names repeat in the column “{column}”. If its rows are successive failures of "
            "the same machines, use --layout columns.",
            column=log[0].label,
        )
        frame.notes.append(message)
    series = with_rows_as_series(frame)
    candidates = time_candidates(series)
    named = any(column.role is not Role.UNKNOWN for column in candidates)
    if len(candidates) < 2 or named or is_wrapped(candidates) or options.count_column is not None:
        return "life"
    if any(column.is_binary for column in series.columns):
        return "life"
    message = _(
        "It is unclear what these columns hold: {columns}. Use --layout columns if each is one "
        "engine's times between failures, --layout grouped for midpoints and counts, or "
        "--layout life for one time of each unit.",
        columns=described(candidates),
    )
    raise frame.error(candidates[0], 0, message, "layout")


def _names_machines(frame: Frame) -> bool:
    """Whether the headers are "Engine 1", "Engine 2", or differ only by a number or a letter."""
    columns = engine_columns(frame)
    stems = {re.sub(r"\d+|\b\w$", "", simplified(column.name)) for column in columns}
    distinct = len({column.name for column in columns}) == len(columns)
    if len(columns) < 2 or not distinct:
        return False
    return all(column.role is Role.ENGINE for column in columns) or (
        len(stems) == 1 and stems != {""} and columns[0].role in (Role.UNKNOWN, Role.ID)
    )
