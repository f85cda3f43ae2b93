"""Folders, zips and stray files."""

import io
import json
import os
import zipfile

import pytest

from reliability_kernel.workbook.grading import collecting

NOTEBOOK = json.dumps({"cells": [{"source": "raise SystemExit"}], "nbformat": 4})


def test_a_moodle_export_in_each_of_its_shapes(room):
    inner = room.zipped({"my-work/rgr1.handin.json": room.hand_in("", "3")})
    export = {
        "Student A_11_assignsubmission_file_/rgr1.handin.json": room.hand_in("", "1"),
        "Student B_12_assignsubmission_file_rgr1.handin.json": room.hand_in("", "2"),
        "Student C_13_assignsubmission_file/work.zip": inner,
        "__MACOSX/Student A_11_assignsubmission_file_/._rgr1.handin.json": b"\0\5",
        "Student A_11_assignsubmission_file_/Thumbs.db": b"x",
        ".DS_Store": b"x",
    }
    rows = room.grade(room.put("export.zip", room.zipped(export)))
    assert [(r["student"], r["variant"], r["score"], r["status"]) for r in rows] == [
        ("Student A", "1", "5", "ok"),
        ("Student B", "2", "5", "ok"),
        ("Student C", "3", "5", "ok"),
    ]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Студентка Ї", "flagged"),
        ("Студентка Ї", "utf-8"),
        ("Студент Первый", "cp866"),
        ("Студентка Євгенія", "cp1125"),
        ("Студент Третій", "cp1251"),
        ("СТУДЕНТ ПЕРВЫЙ", "cp866"),
    ],
)
def test_cyrillic_names_in_a_zip(room, name, encoding):
    raw = b"" if encoding == "flagged" else name.encode(encoding)
    stand_in = "Q" * len(raw) or name
    content = room.zipped({f"{stand_in}_1_assignsubmission_file_/a.json": room.hand_in("")})
    room.put("export.zip", content.replace(stand_in.encode(), raw) if raw else content)
    assert room.by_student("score") == {name: "5"}


@pytest.mark.parametrize("name", ["a.txt", "a.ipynb", "a.pdf", "a.zip", "a", "a (1).handin.json"])
def test_a_hand_in_is_graded_whatever_it_was_renamed_to(room, name):
    room.put(name, room.hand_in())
    assert room.by_student("score") == {"Student A": "5"}


def test_a_hand_in_saved_again_by_notepad(room):
    room.put("a.txt", room.hand_in().decode().encode("utf-16"))
    room.put("b.txt", room.hand_in("Student B").decode().encode("utf-8-sig"))
    assert room.by_student("score") == {"Student A": "5", "Student B": "5"}


def test_work_with_no_name_takes_that_of_its_file_or_folder(room):
    room.put("Student A.handin.json", room.hand_in("", "1"))
    room.put("Student B/my-work/rgr1.handin.json", room.hand_in("", "2"))
    assert room.by_student("variant") == {"Student A": "1", "Student B": "2"}


def test_each_bad_file_has_a_row_with_its_cause_and_the_rest_are_graded(room):
    good = room.hand_in()
    causes = {
        "cut.json": (good[:200], "damaged"),
        "empty.json": (b"", "damaged"),
        "deep.json": (b'{"a":' * 50_000, "damaged"),
        "large.json": (good + b" " * 1_000_000, "larger than the limit of 1 MB"),
        "newer.json": (good.replace(b'"version": 1', b'"version": 99'), "newer"),
        "lab.json": (good.replace(b"rgr1", b"rgr9"), "no lab rgr9"),
        "variant.json": (room.hand_in("", "77", answers={}), "no variant 77"),
        "gamma.json": (room.hand_in("", inputs={"gamma": "x"}), "not a number"),
        "broken.zip": (room.zipped({"a.json": good})[:60], "damaged"),
        "void.zip": (room.zipped({}), "nothing to grade"),
        "packed.rar": (b"Rar!", "Unpack"),
        "rgr2.ipynb": (NOTEBOOK, "rgr2.handin.json"),
        "report.docx": (room.zipped({"word/document.xml": ""}), "*.handin.json"),
        "photo.jpg": (b"\xff\xd8\xff", "neither"),
        "notes.txt": ("Some words", "lacks these columns"),
    }
    room.put("good.json", good)
    for name, (content, _cause) in causes.items():
        room.put(name, content)
    rows = {row["source"].removeprefix("inbox/"): row for row in room.grade()}
    assert rows.pop("good.json")["score"] == "5"
    assert rows.keys() == causes.keys()
    for name, row in rows.items():
        assert causes[name][1] in row["remark"], name
        assert (row["score"], row["status"] in ("unreadable", "wrong_file")) == ("", True)


@pytest.mark.parametrize(
    "folder", ["{}/", "{}_1_assignsubmission_file_/", "{}_1_assignsubmission_file_"]
)
def test_a_notebook_has_a_row_only_if_its_student_has_no_hand_in(room, folder):
    a, b = folder.format("Student A"), folder.format("Student B")
    files = {
        a + "rgr1.handin.json": room.hand_in(),
        a + "lab.ipynb": NOTEBOOK,
        a + "report.pdf": b"%PDF",
        b + "rgr1.ipynb": NOTEBOOK,
    }
    first, second = room.grade(room.put("all.zip", room.zipped(files)))
    assert (first["student"], first["status"]) == ("Student A", "ok")
    assert "lab.ipynb" in first["remark"]
    assert (second["student"], second["status"]) == ("Student B", "wrong_file")


def test_a_shared_folder_hides_nobodys_notebook(room):
    room.put("group/a.json", room.hand_in())
    room.put("group/b.json", room.hand_in("Student B"))
    room.put("group/Student C.ipynb", NOTEBOOK)
    assert room.by_student("status")["Student C"] == "wrong_file"


def test_no_zip_entry_is_written_anywhere(room):
    names = ["../../escaped.json", str(room.root / "absolute.json"), "..\\..\\back.json"]
    room.put("a.zip", room.zipped({n: room.hand_in(f"../../{i}") for i, n in enumerate(names)}))
    assert [row["score"] for row in room.grade()] == ["5"] * 3
    assert {path.name for path in room.root.iterdir()} == {"inbox", "out"}
    assert [path.name for path in room.inbox.iterdir()] == ["a.zip"]
    assert len(list((room.out / "feedback").iterdir())) == 3


def test_each_limit_of_a_zip_costs_only_that_zip(room, monkeypatch):
    monkeypatch.setattr(collecting, "MOST_INNER_FILES", 5)
    monkeypatch.setattr(collecting, "MOST_INNER_BYTES", 100_000)
    good = room.hand_in()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("bzip.json", good)
    files = {
        "good.json": good,
        "many.zip": room.zipped({f"{i}.json": "" for i in range(6)}),
        "heavy.zip": room.zipped({f"{i}.json": good + b" " * 60_000 for i in range(2)}),
        "2.zip": room.zipped({"3.zip": room.zipped({"deep.zip": room.zipped({"a": good})})}),
        "odd.zip": packed.getvalue(),
    }
    remarks = room.by_student("remark", room.put("all.zip", room.zipped(files)))
    assert remarks.pop("Student A") == ""
    causes = {
        "many": "past the limit",
        "heavy": "past the limit",
        "deep": "nested",
        "bzip": "unusual",
    }
    assert remarks.keys() == causes.keys()
    assert all(cause in remarks[name] for name, cause in causes.items())


def test_too_many_files_are_refused(room, monkeypatch, capsys):
    monkeypatch.setattr(collecting, "MOST_FILES", 3)
    for index in range(4):
        room.put(f"{index}.json", room.hand_in())
    assert room.run("grade", room.inbox, "--out", room.out) == 2
    assert "limit: 3" in capsys.readouterr().err


def test_a_folder_is_searched_to_a_limited_depth(room):
    room.put("a/" * 10 + "x.json", room.hand_in())
    room.put("b/" * 11 + "x.json", room.hand_in("Student B"))
    assert room.by_student("status") == {"Student A": "ok", "b": "unreadable"}


@pytest.mark.skipif(os.name == "nt", reason="Links need special rights on Windows.")
def test_links_and_pipes_are_not_opened(room):
    room.put("a.json", room.hand_in())
    (room.root / "outside.json").write_bytes(room.hand_in("Student B"))
    (room.inbox / "link.json").symlink_to(room.root / "outside.json")
    (room.inbox / "loop").symlink_to(room.inbox)
    os.mkfifo(room.inbox / "pipe")
    refused = dict.fromkeys(["link", "loop", "pipe"], "unreadable")
    assert room.by_student("status") == {"Student A": "ok", **refused}


def test_a_file_named_twice_is_graded_once(room):
    path = room.put("a.json", room.hand_in())
    assert room.by_student("status", room.inbox, path) == {"Student A": "ok"}


@pytest.mark.parametrize(
    ("name", "cause"), [("absent", "no such file"), ("", "nothing to grade"), ("a.csv", "lab")]
)
def test_nothing_to_grade_is_refused_and_nothing_is_written(room, capsys, name, cause):
    room.put("a.csv", "student,variant\nStudent A,1\n")
    assert room.run("grade", room.inbox / name, "--out", room.out) == 2
    assert cause in capsys.readouterr().err
    assert not room.out.exists()
