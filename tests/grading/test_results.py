"""The gradebook, the feedback and the folder that holds them."""

import csv
import io
import json
import re

import openpyxl
import pytest
from lxml import html
from PIL import Image

from reliability_kernel.workbook.grading import grade, result_files
from reliability_kernel.workbook.grading.results import results_zip

HOSTILE = [
    "=1+1", "+1", "-1", "@A1", "\t=1", "a;=1+1", "<b>x</b>", "$x$", "![](notes.txt)", "#N/A",
    "nul\0bell\7", "half\ud800", "CON", "../..", "a:b*c?", "я" * 5000,
]  # fmt: skip


def test_hostile_text_stays_text_everywhere(room):
    for index, text in enumerate(HOSTILE):
        said = {"group": text, "conclusions": text, "worked_steps_seen": (text,)}
        room.put(f"{index}.json", room.hand_in(text, answers={"cv": text, "curve": [text]}, **said))
        room.put(f"{index}-bad.json", room.hand_in(text, variant=text, answers={}))
    rows = [row for row in room.grade() if row["feedback"]]
    assert len(rows) == len(HOSTILE)

    text = (room.out / "gradebook.csv").read_text(encoding="utf-8-sig")
    for delimiter in ",;":
        cells = [cell for row in csv.reader(io.StringIO(text), delimiter=delimiter) for cell in row]
        assert not any(cell.startswith(tuple("=+-@\t")) for cell in cells)
    book = openpyxl.load_workbook(room.out / "gradebook.xlsx")
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert {"=1+1", "<b>x</b>", "#N/A"} <= {cell.value for cell in cells}

    for row in rows:
        assert re.fullmatch(r"feedback/\w{1,50}-rgr1(-\d+)?\.html", row["feedback"])
        page = html.fromstring(room.feedback(row))
        assert not page.xpath("//img | //script | //a | //b[text() = 'x']")
        typed = HOSTILE[int(re.search(r"\d+", row["source"])[0])]
        if typed.isprintable():
            assert page.findtext(".//blockquote") == typed


def test_the_spreadsheet_and_the_chart(drawing_room):
    room = drawing_room
    room.put(
        "a.json", room.hand_in(mistake="divisor_n", student_id="007", conclusions="Long life.")
    )
    room.grade()
    assert (room.out / "gradebook.csv").read_bytes().startswith(b"\xef\xbb\xbfstudent,lab,variant,")
    book = openpyxl.load_workbook(room.out / "gradebook.xlsx")
    overview, marks = (list(sheet.values)[1] for sheet in book)
    assert overview[:9] == ("Student A", "rgr1", 1, 4, 5, "Graded", 80, None, "007")
    assert marks[5:] == (1, 1, 1, 0, 1, "Long life.")
    assert book.active.freeze_panes == "B2"
    assert Image.open(room.out / "missed-rgr1.png").width > 600


def test_the_csv_has_the_same_names_and_codes_in_every_language(room):
    room.put("a.json", room.hand_in(variant="example", answers={"curve": ["0.929"]}))
    english, ukrainian = (room.grade(room.inbox, "--lang", code)[0] for code in ("en", "uk"))
    assert english | {"remark": ""} == ukrainian | {"remark": ""}


@pytest.mark.parametrize("shown", [True, False])
def test_feedback_gives_expected_values_only_with_worked_steps(room, shown):
    room.course(f"worked_steps = {str(shown).lower()}")
    room.put("a.json", room.hand_in(mistake="n_for_n_plus_1", worked_steps_seen=("moments",)))
    page = room.feedback(room.grade()[0])
    assert (f"{13 / 14:.4f}" in page) is shown
    assert "N + 1" in page
    assert "Mean life and scatter" in page


def test_grading_again_removes_only_our_own_stale_files(room, capsys):
    for letter in "ABC":
        room.put(f"{letter}.json", room.hand_in(letter))
    room.grade()
    folder = room.out / "feedback"
    (folder / "mine.html").write_bytes(b"mine")
    (folder / "C-rgr1.html").write_bytes(b"edited")
    (room.out / "gradebook.xlsx").write_bytes(b"edited too")
    room.grade(room.inbox / "A.json")
    names = {path.name for path in folder.iterdir()}
    assert names == {"A-rgr1.html", "mine.html", "C-rgr1-earlier.html"}
    assert (room.out / "gradebook-earlier.xlsx").read_bytes() == b"edited too"
    assert "gradebook-earlier.xlsx" in capsys.readouterr().out


def test_a_marker_cannot_name_files_outside_the_results(room):
    work = room.put("a.json", room.hand_in())
    room.grade()
    marker = {"files": {"../inbox/a.json": [], "feedback/../../inbox/a.json": []}}
    (room.out / ".grading.json").write_text(json.dumps(marker), encoding="utf-8")
    room.grade()
    assert work.exists()


@pytest.mark.parametrize("inside", ["results", ""])
def test_our_own_results_are_never_graded(room, inside):
    room.out = room.inbox / inside
    room.put("a.json", room.hand_in())
    first = room.grade()
    room.put("download.zip", results_zip(result_files(grade([room.inbox]))))
    room.put("copy.csv", (room.out / "gradebook.csv").read_bytes())
    assert room.grade() == first


def test_a_file_in_place_of_the_folder_is_refused(room, capsys):
    work = room.put("a.json", room.hand_in())
    assert room.run("grade", work, "--out", work) == 2
    assert "need a folder" in capsys.readouterr().err
