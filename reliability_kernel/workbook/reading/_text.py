"""From text to rows of cells."""

import csv
import io
import re

from reliability_kernel._i18n import _
from reliability_kernel.workbook.reading._delimiter import (
    COMMA_AND_SPACE,
    ONE_COLUMN,
    SPACES,
    detect,
    is_header,
)
from reliability_kernel.workbook.reading._options import ReadOptions
from reliability_kernel.workbook.reading._sources import check_extent, place, refusal
from reliability_kernel.workbook.reading._words import (
    is_value,
)

_NAMED = {"comma": ",", "semicolon": ";", "tab": "\t", "space": SPACES, "none": ONE_COLUMN}
_LINE_END = re.compile(r"\r\r\n|\r\n?|[\u2028\u2029\x85\x0c]")
_BRACKETED_LIST = re.compile(r"\[([^][]*)\]\s*")
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)
_MARKDOWN_RULE = re.compile(r"^(?:(?=.*---)[-|: ]+|```\w*)$", re.MULTILINE)


def split_text(
    name: str, text: str, options: ReadOptions
) -> tuple[list[list[str]], list[int], str]:
    """The rows that are not empty, their line numbers, and the delimiter."""
    text = _LINE_END.sub("\n", text)
    for invisible in "\ufeff\u200b":
        text = text.replace(invisible, "")
    check_extent(name, text.count("\n"), 0)
    if "---" in text or "```" in text:
        text = _MARKDOWN_RULE.sub("", text)
    if bracketed := _BRACKETED_LIST.fullmatch(text):
        text = bracketed[1]
    declared = _DECLARED.match(text)
    if declared:
        text = text[declared.end() :]
    if options.delimiter:
        delimiter = _NAMED[options.delimiter]
    elif declared and declared[1] in ",;\t|: ":
        delimiter = declared[1]
    else:
        delimiter = detect(name, text, options)
    check_extent(name, 0, text.count(delimiter) + text.count("\n"))

    if delimiter == SPACES:
        text = "\n".join(map(_tabbed, text.split("\n")))
    elif delimiter == COMMA_AND_SPACE:
        text = re.sub(r",(?: |$)", "\t", text, flags=re.MULTILINE)
    separator = "\t" if delimiter in (SPACES, COMMA_AND_SPACE) else delimiter
    return *_parse(name, text, separator), delimiter


def _tabbed(line: str) -> str:
    """Where columns are aligned by runs of spaces, a single space is part of a cell."""
    line = line.strip()
    if line[:1].isdigit() and "  " not in line:
        return line.replace(" ", "\t")
    cells = re.split(r"[ \t]{2,}|\t", line)
    ragged = any(" " in cell and is_value(cell.split()[0]) for cell in cells)
    if len(cells) == 1 or ragged:
        cells = re.split(r"[ \t]+", line)
        if not is_value(cells[0]) and not is_header(cells) and not any(map(is_value, cells)):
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
