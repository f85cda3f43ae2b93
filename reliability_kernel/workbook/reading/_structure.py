"""Find the data in a table: past its title, under its header, above its totals."""

import re
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError
from reliability_kernel.workbook.reading._frame import DASHES, Column, Frame, joined
from reliability_kernel.workbook.reading._options import ReadOptions
from reliability_kernel.workbook.reading._sources import (
    Source,
    check_extent,
    listed,
    refusal,
    shortened,
)
from reliability_kernel.workbook.reading._table import HEADER_SEARCH_ROWS, Table, load_table
from reliability_kernel.workbook.reading._words import (
    REMARK,
    TOTAL,
    Role,
    is_unit,
    is_value,
    role_of,
    says_failed,
    simplified,
)

Row = list[str]
MAX_COLUMNS = 20_000
_DATA_ROLES = {Role.TIME, Role.FAILURES, Role.SUSPENSIONS, Role.MIDPOINT, Role.INTERVAL, Role.FROM}
_MOST_NAMED_ROWS = 500


def load_frame(source: Source, options: ReadOptions) -> Frame:
    table = load_table(source, options, numeric=True)
    notes = list(table.notes)
    start = _first_data_row(table)
    above = table.rows[:start]
    rows, lines = _without_extras(table, start, notes)
    width = max(map(len, rows))
    check_extent(table.name, len(rows), len(rows) * width)

    if _starts_with_variant(rows):
        notes.append(_("Taken for a variant's number and skipped: {text}.", text=rows[0][0]))
        rows[0] = ["", *rows[0][1:]]
    if first := _start_of_named_rows(above, rows):
        start -= first - 1
        rows, lines = (
            table.rows[start : start + first - 1] + rows,
            table.lines[start:][: first - 1] + lines,
        )
        titles, columns = start, _named_rows(rows, lines)
    elif width > MAX_COLUMNS:
        # A table this wide can only be values in rows.
        titles, columns = start, _named_rows([["", *row] for row in rows], lines, shift=0)
    else:
        names, titles = _header(above, rows)
        if table.delimiter == "," and sum(map(bool, names)) > 1:
            _check_width(table, len(names), rows, lines)
        columns = _columns(names, rows, lines)
    caption = [" ".join(filter(None, row)) for row in table.rows[:titles]]
    if caption:
        notes.append(_("Skipped above the table: {text}", text=listed(caption)))
    _note_gaps(lines, table.lines[start:], notes)
    return Frame(table.name, columns, ", ".join(caption), table.delimiter, options, notes)


def _filled(row: Row) -> Row:
    return list(filter(None, row))


def _has_values(row: Row) -> bool:
    return any(map(is_value, row[:100])) and not row[0].startswith("# ")


def _is_known_header(row: Row) -> bool:
    roles = [role_of(cell) for cell in _filled(row)[:100]]
    brief = len(roles) > 1 or len(simplified(" ".join(row)).split()) < 6
    return brief and not _has_values(row) and bool({*roles} & {*_DATA_ROLES, Role.ENGINE})


def _first_data_row(table: Table) -> int:
    top = table.rows[:HEADER_SEARCH_ROWS]
    start = next((index for index, row in enumerate(top) if _has_values(row)), None)
    if start is None:
        message = _("No numbers were found. The first line is “{text}”.", text=_quoted(top[0]))
        raise refusal(table.name, message)
    # Lines such as "Variant; 3", or a lone date, may stand above the header.
    for index in range(start, len(top) - 1):
        cells = _filled(top[index])
        if _is_known_header(top[index]) and _has_values(top[index + 1]):
            headed = [row for row in top[:start] if _is_known_header(row)]
            if all(len(_filled(row)) < len(cells) or not _is_plain(row) for row in headed):
                start = index + 1
            break
        if is_value(cells[0]) and (len(cells) > 1 or index > start or cells[0].count(".") == 1):
            break
    for index in range(start - 1):
        if all(_is_faulty_record(row, top[index]) for row in top[index + 1 : start]):
            return index + 1
    while start + 1 < len(top) and _numbers_the_columns(top[start], top[start + 1 :], start > 0):
        start += 1
    return start


def _is_faulty_record(row: Row, header: Row) -> bool:
    """Whether a row without numbers, under this header, is data and no second header."""
    if not (_is_known_header(header) and _is_plain(header)) or not _is_under(row, header):
        return False
    cells = _filled(row)
    if len(_filled(header)) > 1:
        statuses = [cell for cell in cells if cell[0].isalpha() and says_failed(cell) is not None]
        return bool(statuses) and not any(role_of(cell) is Role.TIME for cell in cells)
    naming = simplified(cells[0]) in ("x", "value", "values", "значення", "значение")
    return role_of(cells[0]) is Role.UNKNOWN and not naming and cells[0][0] not in "(["


def _is_under(row: Row, header: Row) -> bool:
    return all(name for cell, name in zip_longest(row, header) if cell)


def _is_plain(row: Row) -> bool:
    """A header of a word or two, as against a title that happens to mention failures."""
    words = simplified(" ".join(row)).split()
    return len(_filled(row)) > 1 or (len(words) < 3 and not {*words} & {"data", "дані", "данные"})


def _numbers_the_columns(row: Row, below: list[Row], headed: bool) -> bool:
    """Whether a row is 1, 2, 3 ...: engine numbers, or the column numbers of a printed table."""
    cells = _filled(row)
    labelled = not is_value(cells[0])
    numbers = cells[1:] if labelled else cells
    if len(numbers) < 2 or numbers != [str(number + 1) for number in range(len(numbers))]:
        return False
    following = _filled(below[0])
    if labelled and not is_value(following[0]):
        return False
    restarts = following[0].rstrip(".") == "1"
    larger = any(len(re.split("[.,]", cell)[0]) > 2 for cell in following)
    return labelled or (headed and restarts) or (len(numbers) > 2 and larger)


def _quoted(row: Row) -> str:
    return shortened(" ".join(_filled(row)))


def _without_extras(table: Table, start: int, notes: list[str]) -> tuple[list[Row], list[int]]:
    """The data rows, less totals, remarks and repeats of the header."""
    end = len(table.rows)
    while end - 1 > start and _is_footer(table, end - 1):
        end -= 1
    header = table.rows[start - 1] if start else None
    rows, lines, skipped = [], [], []
    for index in range(start, len(table.rows)):
        row = table.rows[index]
        first = row[0] or next(filter(None, row))
        if index >= end or (not first[0].isdigit() and (row == header or _is_extra(first))):
            skipped.append(index)
        else:
            rows.append(row)
            lines.append(table.lines[index])
    for index in skipped[:5]:
        line, text = table.lines[index], _quoted(table.rows[index])
        notes.append(_("Line {line} is not data and was skipped: {text}", line=line, text=text))
    if len(skipped) > 5:
        notes.append(_("Lines skipped in all: {count}.", count=len(skipped)))
    if not rows:
        raise refusal(table.name, _("There are no data."))
    return rows, lines


def _is_extra(label: str) -> bool:
    if (total := TOTAL.match(label)) and role_of(label) is not Role.MIDPOINT:
        # "Total time" is a total, but "Total loss" may be how a unit failed.
        rest = label[total.end() :]
        return not simplified(rest) or rest.startswith(":") or role_of(rest) is not Role.UNKNOWN
    return label.startswith("# ") and not label[2:].isdecimal()


def _is_footer(table: Table, index: int) -> bool:
    cells = _filled(table.rows[index])
    if REMARK.match(cells[0]) and len(cells[0]) > 3:
        return True
    if any(is_value(cell) or says_failed(cell) is not None for cell in cells):
        return False
    words = re.findall(r"[^\W\d]{2,}", " ".join(cells))
    apart = table.lines[index] > table.lines[index - 1] + 1
    whole = len(cells) == 1 or (table.delimiter in (",", " ") and cells == table.rows[index])
    return whole and len(words) >= (2 if apart else 3) and not is_value(cells[0].split()[0])


def _starts_with_variant(rows: list[Row]) -> bool:
    """Two rows copied from a table of variants: "3, t, 1200, 1400 ..." over ", m, 2, 5 ..."."""
    if len(rows) != 2 or min(map(len, rows)) < 4 or rows[1][0] or not rows[0][0].isdecimal():
        return False
    return role_of(rows[0][1]) in _DATA_ROLES and role_of(rows[1][1]) in (Role.COUNT, Role.NUMBER)


def _start_of_named_rows(above: list[Row], rows: list[Row]) -> int:
    """0, unless each row is a series named by its first cell.

    Then 1, or 2 if the row above, having no numbers (F, S, F ...), is such a series too.
    """
    if len(rows) > _MOST_NAMED_ROWS or any(is_value(_filled(row)[0]) for row in rows):
        return 0
    header = _filled(above[-1]) if above else []
    if any(role_of(cell) in _DATA_ROLES and says_failed(cell) is None for cell in header[1:]):
        return 0
    labels = [_filled(row)[0] for row in rows]
    roles = {role_of(label) for label in labels}
    longest = max(sum(map(is_value, row[:100])) for row in rows)
    statuses = all(says_failed(label) is not None for label in labels)
    if statuses and (len({*labels}) < len(labels) or longest < 2):
        return 0
    lone = len(rows) == 1 and len(header) < 3
    if not (
        longest > 1 if roles & _DATA_ROLES else longest > 2 and (lone or roles == {Role.ENGINE})
    ):
        return 0
    return 2 if len(header) > 2 and role_of(header[0]) is Role.STATUS else 1


def _named_rows(rows: list[Row], lines: list[int], shift: int = 1) -> list[Column]:
    first = min(next(i for i, cell in enumerate(row) if cell) for row in rows) if shift else 0
    width = max(len(row) for row in rows)
    while not any(len(row) >= width and row[width - 1] for row in rows):
        width -= 1
    positions = np.arange(first + 1, width) + shift
    columns = [
        Column(
            row[first],
            index + 1,
            (row + [""] * (width - len(row)))[first + 1 : width],
            np.full(positions.size, line),
            positions,
        )
        for index, (row, line) in enumerate(zip(rows, lines, strict=True))
    ]
    return _stacked(columns)


def _header(above: list[Row], rows: list[Row]) -> tuple[Row, int]:
    """The names of the columns, and how many rows above them are a title."""
    top = len(above) - 1
    if top > 0 and all(map(is_value, _filled(above[top]))):
        upper = _filled(above[top - 1])
        if len(upper) >= len(_filled(above[top])):  # the column numbers of a printed table
            top -= 1
    if top < 0:
        return [], 0
    names = [f"№{cell}" if cell.isdecimal() else cell for cell in above[top]]
    used = sorted({i for row in rows[:100] for i, cell in enumerate(row) if cell})
    only_units = all(is_unit(cell) or cell in DASHES for cell in _filled(names))
    spans = len(_filled(names)) == 1 and len(used) > 1 and any(names[: used[0] + 1])
    if spans and not (only_units and top > 0):
        return [], top + 1
    if top == 0:
        return names, top

    upper = above[top - 1]
    numbered = role_of(upper[0]) in (Role.ID, Role.NUMBER) and len(_filled(upper)) > 1
    if numbered and names[0] and len(_filled(names)) == len(used) - 1 and not only_units:
        names = ["", *_filled(names)]  # Word leaves out a cell merged with the one above
    pairs = list(zip_longest(upper, names, fillvalue=""))
    completes = any(high and not low for high, low in pairs) and len(_filled(upper)) > 1
    roleless = all(role_of(cell) is Role.UNKNOWN or is_unit(cell) for cell in names)
    explains = roleless and _is_known_header(upper) and _is_under(names, upper)
    if (only_units or explains) and (len(_filled(upper)) > 1 or len(used) == 1):
        pairs = [(high, low.strip("-–—")) for high, low in pairs]
        return [", ".join(_filled(list(pair))) for pair in pairs], top - 1
    if completes and not _has_values(upper):
        spanning = [high for high, low in pairs if high and low]
        unit = next((_unit_text(text) for text in spanning if _unit_text(text)), "")
        return [", ".join(_filled([low, unit])) if low else high for high, low in pairs], top - 1
    return names, top


def _unit_text(header: str) -> str:
    return next((part.strip() for part in re.split(r"[,()\[\]]", header)[1:] if is_unit(part)), "")


def _check_width(table: Table, width: int, rows: list[Row], lines: list[int]) -> None:
    for row, line in zip(rows, lines, strict=True):
        if len(row) > width and any(map(is_value, row[width:])):
            message = _(
                "The line has more cells than the header: “{text}”. If a comma is inside a "
                "number, put the number in quotes or separate the columns with semicolons.",
                text=shortened(",".join(row)),
            )
            raise table.error(message, line)


def _columns(names: Row, rows: list[Row], lines: list[int]) -> list[Column]:
    numbers = np.array(lines)
    columns = []
    for index in range(max(len(names), *map(len, rows))):
        name = names[index] if index < len(names) else ""
        cells = [row[index] if index < len(row) else "" for row in rows]
        if name or any(cells):
            positions = np.broadcast_to(index + 1, numbers.shape)
            columns.append(Column(name, index + 1, cells, numbers, positions))
    return _stacked(columns)


def _stacked(columns: list[Column]) -> list[Column]:
    """A long table folded to fit a page (No., time, No., time) as one table again."""
    names = [simplified(column.name) for column in columns]
    if not all(names) or names[0] not in names[1:]:
        return columns
    period = names.index(names[0], 1)
    if period == 1 or names != names[:period] * (len(names) // period):
        return columns
    whole = [joined(columns[index::period]) for index in range(period)]
    keep = [any(cells) for cells in zip(*(column.cells for column in whole), strict=True)]
    return [column.where(keep) for column in whole]


def _note_gaps(lines: list[int], filled: list[int], notes: list[str]) -> None:
    """An empty line among the data may be a value that was never typed."""
    numbers = np.array(filled)
    gaps = numbers[:-1][(np.diff(numbers) > 1) & (numbers[:-1] < lines[-1])]
    if gaps.size:
        notes.append(
            _(
                "Empty rows were skipped after these lines: {lines}.",
                lines=listed(gaps[:9].tolist()),
            )
        )


def in_layout(options: ReadOptions, layout: str) -> ReadOptions:
    """The options of a caller that can use only one layout."""
    if options.layout not in (None, layout):
        message = _("Only --layout {layout} can be used here.", layout=layout)
        raise InputError(message, "layout")
    return replace(options, layout=layout)
