"""Formats, encodings, sheets of answers, damage and limits."""

import datetime
import io
import re
import zipfile

import openpyxl
import pytest
from odf import opendocument, table

from reliability_kernel.errors import InputError
from reliability_kernel.workbook.reading import (
    Pasted,
    ReadOptions,
    Upload,
    _extent,
    _sources,
    read_life_data,
    read_table,
)


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return Upload("data.xlsx", file.getvalue())


def ods(*, value_rows=1, value_columns=1, empty_rows=1):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Data")
    sheet.addElement(row := table.TableRow(numberrowsrepeated=value_rows))
    row.addElement(table.TableCell(valuetype="float", value=5, numbercolumnsrepeated=value_columns))
    sheet.addElement(row := table.TableRow(numberrowsrepeated=empty_rows))
    row.addElement(table.TableCell(numbercolumnsrepeated=1024))
    book.spreadsheet.addElement(sheet)
    book.write(file := io.BytesIO())
    return Upload("data.ods", file.getvalue())


def zipped(name):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(name, "<a/>")
    return file.getvalue()


def test_a_sheet_of_answers_keeps_its_text_and_lines():
    text = (
        "Group AM-21, spring\n\nStudent,LAB,variant,Gamma life,curve\n"
        '007,rgr1,3,"3124,5","0,93; 0,86"\n"Lee,\nAnn",rgr1,4,,"[0.9, 0.8]"\n=1+1,rgr1\n'
    )
    header = read_table(Pasted(text)).find_header(("студент", "student"), "lab")
    assert (header.line, header.lines) == (3, [4, 5, 7])
    assert header.rows == [
        ["007", "rgr1", "3", "3124,5", "0,93; 0,86"],
        ["Lee,\nAnn", "rgr1", "4", "", "[0.9, 0.8]"],
        ["=1+1", "rgr1", "", "", ""],
    ]
    assert (header.column("life", "gamma_life"), header.column("mean_life")) == (3, None)


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["student", "lab", "curve"],
            ["Ann Lee", "rgr1", "0.93; 0.86; 0.8"],
            ["Bo", "rgr1", "1; 2"],
        ],
        [["student", "variant"], ["Ann Lee", "3"], ["Bo Ek", "4"]],
        [["ПІБ", "група"], ["Іваненко І. І.", "АМ-21"]],
        [["student"], ["Ann Lee"], ["Bo Ek"]],
    ],
)
@pytest.mark.parametrize("delimiter", [",", ", ", "\t"])
def test_rosters_and_unquoted_lists(rows, delimiter):
    assert read_table(Pasted("\n".join(map(delimiter.join, rows)))).rows == rows


def test_a_roster_of_names_with_commas_is_one_column():
    rows = read_table(Pasted("student\nLee, Ann\nEk, Bo\nAl, Cy")).rows
    assert rows == [["student"], ["Lee, Ann"], ["Ek, Bo"], ["Al, Cy"]]


def test_a_missing_column_is_named():
    with pytest.raises(InputError, match=r"line 2: .*columns: variant\."):
        read_table(Pasted("Marks\nstudent;lab\nAnn;rgr1")).find_header("student", "variant")


def test_quotes_pasted_from_word_are_text():
    rows = read_table(Pasted('name\ttime\n"Volvo" pump\t100\n"MAN\t200')).rows
    assert rows[1:] == [['"Volvo" pump', "100"], ['"MAN', "200"]]


def test_spreadsheet_cells_read_as_their_author_sees_them():
    result = read_table(xlsx(Data=[[], [None, "007", 3.0, 0.1 + 0.2, True]]))
    assert (result.rows, result.lines) == ([["", "007", "3", "0.3", "TRUE"]], [2])


def test_a_stored_number_is_never_ambiguous():
    source = xlsx(Data=[["time"], [1.125], [980], ["2,5"]])
    for options in (ReadOptions(), ReadOptions(decimal="comma")):
        assert read_life_data(source, options).failures.tolist() == [1.125, 980, 2.5]


def test_csv_lines_opened_into_one_column_are_split():
    data = read_life_data(xlsx(Data=[["time,status"], ["100.5,1"], ["200,0"]]))
    assert (data.failures.tolist(), data.suspensions.tolist()) == ([100.5], [200])


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("#DIV/0!", "#DIV/0!"),
        ("=A2*2", "#VALUE!"),
        (datetime.date(2024, 5, 1), "date"),
        (datetime.timedelta(hours=30), "30:00:00"),
    ],
)
def test_a_last_cell_that_is_no_number_is_not_lost(cell, message):
    with pytest.raises(InputError, match=f"data.xlsx, line 3, column 1: .*{message}"):
        read_life_data(xlsx(Data=[["time"], [100], [cell]]))


def test_a_failed_formula_in_ods_is_not_lost():
    failed = (
        b'<table:table-row><table:table-cell table:formula="of:=1/0" office:value-type="string" '
        b'office:string-value="" calcext:value-type="error"/></table:table-row><table:table-row'
    )
    with (
        zipfile.ZipFile(io.BytesIO(ods().content)) as old,
        zipfile.ZipFile(file := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            # LibreOffice puts a style's name after the sheet's name.
            xml = re.sub(rb"(<table:table [^>]*)", rb'\1 table:style-name="ta1"', old.read(name))
            new.writestr(name, xml.replace(b"<table:table-row", failed, 1))
    assert read_table(Upload("data.ods", file.getvalue())).rows == [["#VALUE!"], ["5"]]


def test_sheets():
    one = xlsx(About=[["Read me"]], Empty=[], Data=[[100], [250]])
    assert read_life_data(one).failures.tolist() == [100, 250]
    two = xlsx(Pumps=[[100]], Valves=[[300]])
    with pytest.raises(InputError, match=r"Pumps; Valves.*--sheet"):
        read_life_data(two)
    for sheet in ("valves", 2, "2"):
        assert read_life_data(two, ReadOptions(sheet=sheet)).failures.tolist() == [300]
    with pytest.raises(InputError, match="no sheet “3”"):
        read_life_data(two, ReadOptions(sheet=3))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Іваненко Ґанна", "cp1251"), ("Петрiв Iван", "cp1251"), ("Müller, Zoë", "cp1252")],
)
def test_code_pages_are_told_apart_and_reported(name, encoding):
    result = read_table(Upload("roster.csv", f"student;variant\n{name};3".encode(encoding)))
    assert result.rows[1] == [name, "3"]
    assert encoding in result.notes[0]


@pytest.mark.parametrize("encoding", ["cp866", "koi8-r"])
def test_older_code_pages_are_known_by_their_words(encoding):
    data = read_life_data(Upload("a.csv", "Время;Статус\n5;отказ\n7;снят".encode(encoding)))
    assert (data.failures.tolist(), data.suspensions.tolist()) == ([5], [7])


def test_an_unclear_code_page_is_asked_for():
    source = Upload("roster.csv", "Иван;1\n".encode("cp1251") + "Müller;2".encode("cp1252"))
    with pytest.raises(InputError, match=r"line 2.*--encoding cp1251"):
        read_table(source)
    assert read_table(source, ReadOptions(encoding="cp1252")).rows[1][0] == "Müller"
    with pytest.raises(InputError, match="unknown"):
        read_table(source, ReadOptions(encoding="base64"))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n;;\r\n", "no data"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)), "not a table"),
        (b"%PDF-1.7\n1 0 obj\n", "not a table"),
        (b"<html><table><tr><td>1</td></tr></table>", "not a table"),
        (zipped("word/document.xml"), "Word document"),
        (zipped("notes.txt"), "not an XLSX"),
        (xlsx(Data=[[1]]).content[:900], "damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "damaged"),
        (xlsx(Data=[]).content, "empty"),
        ("час,стан\n100,відмова\n200,знято".encode() + b"\xff", "line 3.*utf-8"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_table_gets_a_message(content, message):
    with pytest.raises(InputError, match=f"^data.xlsx.*{message}"):
        read_life_data(Upload("data.xlsx", content))


def test_paths(tmp_path):
    path = tmp_path / "дані.xls"
    with pytest.raises(InputError, match="no such file"):
        read_table(path)
    with pytest.raises(InputError, match="folder"):
        read_table(tmp_path)
    path.write_text("time\n100\n", encoding="utf-8")
    assert read_life_data(path).failures.tolist() == [100]


def test_a_million_rows_are_read():
    data = read_life_data(Pasted("time,status\n" + "1200.5,1\n1300,0\n" * 500_000))
    assert data.summary == "1000000 units, 500000 failures"


def test_too_many_rows_are_refused():
    with pytest.raises(InputError, match="more rows than the limit"):
        read_table(Pasted("1\n" * (_sources.MAX_ROWS + 1)))


def test_too_many_bytes_are_refused(monkeypatch):
    source = xlsx(Data=[[1]])
    monkeypatch.setattr(_extent, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="Unpacked"):
        read_table(source)
    monkeypatch.setattr(_sources, "MAX_BYTES", 1000)
    with pytest.raises(InputError, match="larger than the limit"):
        read_table(source)


def test_a_small_file_cannot_ask_for_a_huge_sheet():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1000000"] = 1
    book.save(file := io.BytesIO())
    for source in (Upload("far.xlsx", file.getvalue()), ods(value_rows=10**6, value_columns=1000)):
        with pytest.raises(InputError, match="more cells than the limit"):
            read_table(source)


def test_formatting_to_the_edge_of_a_sheet_is_harmless():
    book = openpyxl.Workbook()
    book.active["A1"] = 5
    book.active["XFD1000000"].number_format = "0.00"
    book.save(file := io.BytesIO())
    for source in (Upload("far.xlsx", file.getvalue()), ods(empty_rows=1_048_575)):
        assert read_table(source).rows == [["5"]]
