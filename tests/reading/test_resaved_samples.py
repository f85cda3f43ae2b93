"""A sample of each layout, saved again in every ordinary way, must read as the same numbers."""

import csv
import io
from dataclasses import dataclass, replace

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import opendocument, table, text

from reliability_kernel.workbook import reading
from reliability_kernel.workbook.reading import Pasted, Upload, read_any

TIMES = [1200.5, 1350, 980.25, 2400, 15300, 760]
FAILED = [1, 0, 1, 1, 0, 1]
FAILURES, SUSPENSIONS = [1200.5, 980.25, 2400, 760], [1350, 15300]
ENGINES = [[140, 190.5, 200, 220], [110, 100], [1200, 140, 230]]
MIDPOINTS, COUNTS, EDGES = [1200, 1400, 1600, 1800], [3, 12, 0, 7], [1100, 1300, 1500, 1700, 1900]
INTERVALS = ["1100-1300", "1300-1500", "1500-1700", "1700-1900"]

HEADERS = {
    "time": ("Time to failure (hours)", "Наробіток, год", "Наработка до отказа, ч"),
    "status": ("Status", "Стан", "Состояние"),
    "count": ("Quantity", "Кількість", "Кол-во"),
    "failures": ("Failure times, h", "Відмови, год", "Отказы, ч"),
    "suspensions": ("Suspension times, h", "Призупинення, год", "Приостановки, ч"),
    "midpoint": ("Midpoint [h]", "Середина інтервалу, год", "Середина интервала, ч"),
    "interval": ("Interval, hours", "Інтервал, год", "Интервал, ч"),
    "from": ("From, h", "Від, год", "От, ч"),
    "to": ("To, h", "До, год", "До, ч"),
    **{f"engine {n}": (f"Engine #{n}, h", f"Двигун {n}, год", f"№{n}, ч") for n in (1, 2, 3)},
}
LANGUAGES = ("en", "uk", "ru")


def life(failures, suspensions):
    return reading.read_life_data, {"failures": failures, "suspensions": suspensions}


def grouped(edges):
    return reading.read_grouped, {"midpoints": MIDPOINTS, "counts": COUNTS, "edges": edges}


SAMPLES = {
    "times": ({"time": TIMES}, *life(TIMES, [])),
    "status": ({"time": TIMES, "status": FAILED}, *life(FAILURES, SUSPENSIONS)),
    "counted": (
        {"time": [1200.5, 1350, 980], "status": [1, 0, 1], "count": [2, 3, 1]},
        *life([1200.5, 1200.5, 980], [1350] * 3),
    ),
    "paired": ({"failures": FAILURES, "suspensions": SUSPENSIONS}, *life(FAILURES, SUSPENSIONS)),
    "engines": (
        {f"engine {n}": times for n, times in enumerate(ENGINES, 1)},
        reading.read_columns,
        {"columns": ENGINES},
    ),
    "midpoints": ({"midpoint": MIDPOINTS, "count": COUNTS}, *grouped(None)),
    "intervals": ({"interval": INTERVALS, "count": COUNTS}, *grouped(EDGES)),
    "from-to": ({"from": EDGES[:-1], "to": EDGES[1:], "count": COUNTS}, *grouped(EDGES)),
}


@dataclass(frozen=True)
class Way:
    format: str = "csv"
    encoding: str = "utf-8"
    delimiter: str = ","
    newline: str = "\n"
    quoting: int = csv.QUOTE_MINIMAL
    decimal: str = "."
    thousands: str = ""
    as_text: bool = False
    language: str | None = None
    upper: bool = False
    title: str | None = None
    header: bool = True
    gaps: bool = False
    margin: bool = False
    numbered: bool = False
    comment: bool = False
    total: bool = False
    across: bool = False
    statuses: tuple = (0, 1)


WAYS = {
    "plain": Way(),
    "bom": Way(encoding="utf-8-sig", newline="\r\n"),
    "utf-16": Way(encoding="utf-16", delimiter="\t", language="uk"),
    "utf-16 unmarked": Way(encoding="utf-16-be", language="ru"),
    "cp1251 uk": Way(encoding="cp1251", language="uk", statuses=("призупинено", "відмова")),
    "cp1251 ru": Way(encoding="cp1251", language="ru", statuses=("снят", "Отказ")),
    "cp1252": Way(encoding="cp1252", title="Essai de durée à Orléans", thousands="\u00a0"),
    "old mac": Way(newline="\r"),
    "quoted": Way(quoting=csv.QUOTE_ALL),
    "semicolons": Way(delimiter=";"),
    "tabs": Way(delimiter="\t"),
    "decimal commas": Way(delimiter=";", decimal=",", language="ru"),
    "quoted decimal commas": Way(decimal=","),
    "spaces in thousands": Way(delimiter=";", decimal=",", thousands=" "),
    "spaces in thousands, commas": Way(thousands=" "),
    "title": Way(title="Pump test, spring 2024"),
    "empty rows": Way(gaps=True),
    "english": Way(language="en", statuses=("censored", "failed")),
    "capitals": Way(language="uk", upper=True, statuses=("S", "F")),
    "row numbers": Way(numbered=True),
    "comments": Way(comment=True),
    "totals": Way(numbered=True, total=True, language="ru"),
    "across": Way(across=True, delimiter="\t"),
    "across with words": Way(across=True, language="uk", statuses=("running", "failure")),
    "pasted": Way(format="paste", delimiter="\t", newline="\r\n", decimal=",", language="uk"),
    "xlsx": Way(format="xlsx", statuses=(False, True)),
    "xlsx report": Way(format="xlsx", title="Варіант 3", margin=True, gaps=True, numbered=True),
    "xlsx as text": Way(format="xlsx", as_text=True, decimal=",", thousands=" "),
    "xls": Way(format="xls", language="ru"),
    "ods": Way(format="ods", language="uk", title="Таблиця 1", margin=True),
}


def arranged(sample, way):
    height = max(map(len, sample.values()))
    columns = []
    for name, values in sample.items():
        cells = [way.statuses[value] for value in values] if name == "status" else values
        header = HEADERS[name][LANGUAGES.index(way.language)] if way.language else name
        columns.append(
            [header.upper() if way.upper else header, *cells] + [""] * (height - len(cells))
        )
    if way.numbered:
        columns.insert(
            0, ["No." if way.language in (None, "en") else "№ п/п", *range(1, height + 1)]
        )
    if way.comment:
        columns.append(["comment", "seal, worn; replaced"] + [""] * (height - 1))
    rows = columns if way.across else [list(row) for row in zip(*columns, strict=True)]
    rows = rows if way.header else rows[1:]
    if way.total:
        rows.append(["Total"] + [99999] * (len(rows[0]) - 1))
    if way.gaps:
        rows = [[], *rows[:3], [""] * len(rows[0]), *rows[3:], []]
    if way.title:
        rows = [[way.title], [], *rows]
    return [["", *row] for row in rows] if way.margin else rows


def written(cell, way):
    if isinstance(cell, str | bool):
        return str(cell)
    return f"{cell:_}".replace(".", way.decimal).replace("_", way.thousands)


def as_xlsx(rows, file):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    book.save(file)


def as_xls(rows, file):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for line, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(line, column, cell)
    book.save(file)


def as_ods(rows, file):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Data")
    for row in rows:
        sheet.addElement(line := table.TableRow())
        for cell in row or [""]:
            kind = (
                {"valuetype": "string"}
                if isinstance(cell, str)
                else {"valuetype": "float", "value": cell}
            )
            line.addElement(element := table.TableCell(**({} if cell == "" else kind)))
            element.addElement(text.P(text=str(cell)))
    book.spreadsheet.addElement(sheet)
    book.write(file)


def saved(sample, way):
    rows = arranged(sample, way)
    if way.as_text or way.format in ("csv", "paste"):
        rows = [[written(cell, way) for cell in row] for row in rows]
    if writer := {"xlsx": as_xlsx, "xls": as_xls, "ods": as_ods}.get(way.format):
        writer(rows, file := io.BytesIO())
        return Upload(f"data.{way.format}", file.getvalue())
    out = io.StringIO()
    csv.writer(
        out, delimiter=way.delimiter, lineterminator=way.newline, quoting=way.quoting
    ).writerows(rows)
    if way.format == "paste":
        return Pasted(out.getvalue())
    return Upload("data.csv", out.getvalue().encode(way.encoding))


def plain(value):
    if isinstance(value, tuple):
        return [item.tolist() for item in value]
    return None if value is None else value.tolist()


def check(layout, way, *, any_layout=True):
    sample, read, expected = SAMPLES[layout]
    source = saved(sample, way)
    for result in [read(source), *([read_any(source)] if any_layout else [])]:
        assert {name: plain(getattr(result, name)) for name in expected} == expected
        assert result.unit == ("hours" if way.language else None)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("layout", SAMPLES)
def test_saved_again(layout, way):
    check(layout, WAYS[way])


@pytest.mark.parametrize(
    "way", ["plain", "bom", "tabs", "spaces in thousands", "title", "row numbers", "xlsx"]
)
@pytest.mark.parametrize(
    "layout", ["times", "status", "engines", "midpoints", "intervals", "from-to"]
)
def test_without_a_header(layout, way):
    check(
        layout, replace(WAYS[way], header=False), any_layout=layout not in ("engines", "midpoints")
    )


@settings(max_examples=200)
@given(
    st.sampled_from(list(SAMPLES)),
    st.builds(
        Way,
        encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1251"]),
        delimiter=st.sampled_from(",;\t"),
        decimal=st.sampled_from(".,"),
        thousands=st.sampled_from(["", " ", "\u00a0"]),
        language=st.sampled_from([None, *LANGUAGES]),
        title=st.sampled_from([None, "Варіант 3", "Failure data; site 2", "Отказы насосов, 2024"]),
        statuses=st.sampled_from([(0, 1), ("S", "F"), ("працює", "відмова")]),
        **dict.fromkeys(["upper", "gaps", "margin", "numbered", "comment", "total"], st.booleans()),
    ),
)
def test_several_changes_at_once(layout, way):
    check(layout, way)
