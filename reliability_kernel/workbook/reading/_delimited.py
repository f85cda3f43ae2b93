"""From text to rows of cells.

The standard library's sniffer cannot be used: it takes a decimal comma for a delimiter.
"""

import csv
import io
import re
from collections import Counter
from itertools import islice, pairwise

from reliability_kernel._i18n import _
from reliability_kernel.workbook.reading._notation import is_number
from reliability_kernel.workbook.reading._options import ReadOptions
from reliability_kernel.workbook.reading._sources import check_extent, place, refusal, shortened
from reliability_kernel.workbook.reading._words import (
    TOTAL,
    Role,
    is_unit,
    is_value,
    role_of,
    says_failed,
)

ONE_COLUMN = "\x1f"
SPACES = " "
_COMMA_AND_SPACE = ", "
_NAMED = {"comma": ",", "semicolon": ";", "tab": "\t", "space": SPACES, "none": ONE_COLUMN}
_SAMPLE_LINES = 500
_LINE_END = re.compile(r"\r\r\n|\r\n?|[\u2028\u2029\x85\x0c]")
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^\s,;|])"(?:[^"]|"")*+"')
_GLUED_COMMA = re.compile(r"[^\s\d],\S|\d,[^\s\d]|\d,\d+,\d|^[\d.]+, ")


def split_text(
    name: str, text: str, options: ReadOptions, notes: list[str]
) -> tuple[list[list[str]], list[int], str]:
    """The rows that are not empty, their line numbers, and the delimiter."""
    text = _LINE_END.sub("\n", text)
    for invisible in "\ufeff\u200b":
        text = text.replace(invisible, "")
    check_extent(name, text.count("\n"), 0)
    declared = _DECLARED.match(text)
    if declared:
        text = text[declared.end() :]
    if options.delimiter:
        delimiter = _NAMED[options.delimiter]
    elif declared and declared[1] in ",;\t|: ":
        delimiter = declared[1]
    else:
        delimiter = _detect(name, text, options, notes)
    check_extent(name, 0, text.count(delimiter) + text.count("\n"))

    if delimiter == SPACES:
        text = "\n".join(map(_tabbed, text.split("\n")))
    elif delimiter == _COMMA_AND_SPACE:
        text = re.sub(r",(?: |$)", "\t", text, flags=re.MULTILINE)
    separator = "\t" if delimiter in (SPACES, _COMMA_AND_SPACE) else delimiter
    return *_parse(name, text, separator), delimiter


def _tabbed(line: str) -> str:
    """Where columns are aligned by runs of spaces, a single space is part of a cell."""
    line = line.strip()
    cells = re.split(r"[ \t]{2,}|\t", line)
    ragged = any(" " in cell and is_value(cell.split()[0]) for cell in cells)
    if len(cells) == 1 or ragged:
        cells = re.split(r"[ \t]+", line)
        if not is_value(cells[0]) and not _is_header(cells) and not any(map(is_value, cells)):
            return line
    return "\t".join(cells)


def _parse(name: str, text: str, delimiter: str) -> tuple[list[list[str]], list[int]]:
    # Being strict stops an unclosed quote from swallowing rows. Text pasted from Word is not
    # quoted at all, and a cell such as "Volvo" pump is harmless when each line's quotes pair up.
    for strict in (True, False):
        reader = csv.reader(
            io.StringIO(text),
            delimiter=delimiter,
            skipinitialspace=delimiter != SPACES,
            strict=strict,
            quoting=csv.QUOTE_NONE if delimiter == "\t" and not strict else csv.QUOTE_MINIMAL,
        )
        rows, lines, line = [], [], 1
        try:
            for raw in reader:
                row = list(map(str.strip, raw))
                if any(row):
                    rows.append(row)
                    lines.append(line)
                line = reader.line_num + 1
        except csv.Error:
            if delimiter != "\t" and any(part.count('"') % 2 for part in text.split("\n")):
                break
        else:
            return rows, lines
    message = _("A quotation mark is never closed, or a cell is too long to be read.")
    raise refusal(place(name, line), message)


def _detect(name: str, text: str, options: ReadOptions, notes: list[str]) -> str:
    masked = _QUOTED.sub(_mask, text[:200_000])
    filled = (line.strip()[:2000] for line in masked.split("\n") if line.strip())
    sample = list(islice(filled, _SAMPLE_LINES))
    for delimiter in "\t;|":
        if _separates(delimiter, sample):
            return delimiter

    data = [line for line in sample if _is_data(line)]
    if not data:
        return "," if _regularity(",", sample) > len(sample) / 2 else ONE_COLUMN
    start = sample.index(data[0])
    above = sample[start - 1] if start else ""
    if any(names_columns(line) for line in sample[max(0, start - 2) : start]):
        return ","
    if all(is_number(line.rstrip("+*")) or _is_lone(line) for line in data):
        spaced = _is_header(re.split(r" {2,}" if "  " in above else " ", above))
        if spaced and all(" " in line for line in data):
            return SPACES
        where = place(name, masked.count("\n", 0, masked.find(data[0])) + 1)
        return _inside_numbers(where, data, options, notes)
    words = [word for line in data for word in line.split()]
    if all("," not in word or is_number(word) for word in words) and not any(
        word.endswith(",") for word in words
    ):
        if any(sum(map(_is_field, line.split())) > 1 for line in data):
            return SPACES
        if not any("," in line for line in data):
            return ONE_COLUMN
    pieces = [piece for line in data for piece in line.rstrip(",").split(", ")]
    if all(", " in line for line in data) and all(
        "," not in piece or is_number(piece) for piece in pieces
    ):
        return _COMMA_AND_SPACE if any("," in piece for piece in pieces) else ","
    return ","


def _mask(quoted: re.Match[str]) -> str:
    """Hide the delimiters inside quotes, keeping what kind of cell it was and its line count."""
    inner = quoted[0][1:-1]
    hidden = "7" if is_number(inner) and not inner.isdecimal() else re.sub(r"[,;|\t]", "_", inner)
    return hidden.replace("\n", "_")


def _is_data(line: str) -> bool:
    if TOTAL.match(line) or line.startswith("#"):
        return False
    cells = [cell.strip() for cell in line.split(",")]
    words = line.split()
    fields = sum(map(_is_field, words))
    titled = len(cells) == 2 and " " in cells[0] and not is_value(cells[0]) and ", " in line
    return (any(map(is_value, cells)) and not titled) or (
        any(map(is_value, words)) and fields > 1 and fields >= len(words) - 2
    )


def _is_field(word: str) -> bool:
    return is_value(word) or says_failed(word) is not None


def _is_lone(line: str) -> bool:
    """One value that is no plain number: an interval, a date, or a number with its unit."""
    head = line.rpartition(" ")[0]
    with_unit = is_unit(line.removeprefix(head)) and is_number(head)
    return with_unit or (is_value(line) and not re.search("[ ,]", line))


def _is_header(cells: list[str]) -> bool:
    """Whether words are the names of several columns rather than one phrase."""
    roles = [role_of(cell) for cell in cells]
    keys = {Role.STATUS, Role.COUNT, Role.NUMBER, Role.ID, Role.ENGINE}
    if len(cells) < 2 or Role.UNKNOWN in roles:
        return False
    return bool(keys & {*roles}) or Role.SUSPENSIONS in roles or roles == [Role.TIME, Role.FAILURES]


def names_columns(line: str) -> bool:
    """Whether a line is a comma-separated header, unlike "Time, h" or a title with a comma."""
    cells = [cell.strip() for cell in line.split(",")]
    if len(cells) < 2 or any(map(is_value, cells)):
        return False
    if len(cells) == 2 and (is_unit(cells[1]) or cells[1].lower().rstrip(".") == "час"):
        first = role_of(cells[0])
        return first in (Role.ID, Role.NUMBER, Role.STATUS, Role.COUNT) or (
            first is Role.UNKNOWN and ", " not in line and line.isascii()
        )
    return bool(re.search(r",[^\s,]", line)) or _is_header(cells)


def _separates(delimiter: str, sample: list[str]) -> bool:
    """Whether a tab, semicolon or bar divides the columns, and is not just part of some text."""
    rows = [line.split(delimiter) for line in sample if delimiter in line]
    filled = [[cell.strip() for cell in row if cell.strip()] for row in rows]
    numeric = any(row and all(map(is_value, row)) for row in filled)
    if not rows or not (numeric or 2 * len(rows) >= len(sample) or any(map(_is_header, filled))):
        return False
    glued = sum(
        any(_GLUED_COMMA.search(cell) and not is_number(cell) for cell in row) for row in filled
    )
    by_commas = _regularity(",", sample) > _regularity(delimiter, sample)
    return not (by_commas and 2 * glued >= len(rows))


def _regularity(delimiter: str, sample: list[str]) -> int:
    """How many lines agree on a number of columns above one."""
    widths = Counter(line.count(delimiter) for line in sample if delimiter in line)
    return max(widths.values(), default=0)


def _inside_numbers(where: str, data: list[str], options: ReadOptions, notes: list[str]) -> str:
    """Each line is one number, such as 1200,5 or 1 200, unless it is two, and no header helps."""
    if len(data) == 1 and data[0].count(",") > 1 and options.decimal != "point":
        return ","
    if all(line.count(" ") > 1 for line in data) and not re.search(r" 0\d\d", data[0]):
        return SPACES
    for mark, option in ((",", "comma"), (SPACES, "space")):
        if mark == "," and options.decimal == "comma":
            continue
        if options.layout == "grouped" and mark in data[0]:
            return mark
        if options.layout == "columns" and mark == "," and data[0].count(",") > 1:
            return mark
        if not all(mark in line for line in data):
            continue
        left, right = zip(*(line.rsplit(mark, 1) for line in data), strict=True)
        if mark == "," and {*right} <= {"0", "1"} and "1" in right:
            notes.append(_("The 0 or 1 after each comma was read as a status, not as a decimal."))
            return mark
        numbered = len(data) > 2 and list(left) == [str(row + 1) for row in range(len(data))]
        if numbered and mark == "," and min(map(len, right)) > 3:
            return mark
        if mark == "," and options.decimal == "point":
            return ONE_COLUMN if all(len(part.split(".")[0]) == 3 for part in right) else mark
        stepped = len(data) > 3 and _has_even_steps(left) and len({*map(len, right)}) > 1
        triple = mark == "," and all(re.fullmatch(r"\d+,\d+,[01]", line) for line in data)
        if numbered or stepped or triple or (mark == "," and {*right} == {"0"}):
            message = _(
                "“{text}” may be one number or two columns. "
                "Add a header, or choose with --delimiter none or --delimiter {delimiter}.",
                text=shortened(data[0]),
                delimiter=option,
            )
            raise refusal(where, message, "delimiter")
    return ONE_COLUMN


def _has_even_steps(cells: tuple[str, ...]) -> bool:
    """Midpoints do; measured times do not."""
    if not all(map(str.isdecimal, cells)):
        return False
    steps = {int(after) - int(before) for before, after in pairwise(cells)}
    return len(steps) == 1 and steps.pop() > 1
