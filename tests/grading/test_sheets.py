"""Sheets of answers, the key and the blank sheet."""

import io
import json
from pathlib import Path

import openpyxl
import pytest

from reliability_kernel.labs import LAB_NAMES, get_lab
from reliability_kernel.workbook.course import read_course
from reliability_kernel.workbook.grading.key import blank_sheet

EXAMPLES = Path(__file__).resolve().parents[2] / "data" / "examples"

# Variant 1 of RGR 1 has 13 lives, so its curve is 1 - i/14.
CURVE = [f"{1 - i / 14:.4f}" for i in range(1, 14)]
COMMAS = [value.replace(".", ",") for value in CURVE]
SPREAD = ",".join(f"curve_{i}" for i in range(1, 14))


@pytest.mark.parametrize(
    "text",
    [
        f"student,lab,variant,curve\nA,rgr1,1,{'; '.join(CURVE)}",
        f"student,lab,variant,curve\nA,rgr1,1,{';'.join(CURVE)}",
        f'student,lab,variant,curve\nA,rgr1,1,"[{", ".join(CURVE)}]"',
        f"student,lab,variant,curve\nA,rgr1,1.0,{' '.join(CURVE)}",
        f"student,lab,variant,{SPREAD}\nA,RGR 1,01,{','.join(CURVE)}",
        f"Відомість\nПІБ;Робота;Варіант;curve\nA;РГР-1;Варіант 1;{' '.join(COMMAS)}",
        f"Ф.И.О.\tРабота\tВариант\tDecline curve Q\nA\tргр1\t№1\t{'; '.join(COMMAS)}",
    ],
)
def test_ways_to_write_a_list(room, text):
    (row,) = room.grade(room.put("sheet.csv", text.encode("cp1251")))
    assert [row[key] for key in ("lab", "variant", "score", "max_score", "status")] == [
        "rgr1", "1", "1", "5", "ok",
    ]  # fmt: skip


def test_a_spread_list_may_have_gaps_but_no_extra_entries(room):
    lines = [
        f"student,lab,variant,{SPREAD},curve_14",
        f"gap,rgr1,1,,{','.join(CURVE[1:])},",
        f"extra,rgr1,1,{','.join(CURVE)},0.01",
    ]
    room.put("sheet.csv", "\n".join(lines))
    assert room.by_student("score") == {"gap": f"{12 / 13:.4f}", "extra": "0"}


def test_several_labs_and_bad_rows_in_one_sheet(room):
    lives = get_lab("rgr1").inputs(1)["times"]
    lines = [
        "student,lab,variant,mean_life,failures,times,conclusions",
        f"A,rgr1,1,{sum(lives) / 13:.0f},,,It lasts.",
        f"B,kharkiv,2,,{sum(map(len, get_lab('kharkiv').inputs(2)['times']))},,",
        "C,rgr7,1,1,,,",
        "D,rgr1,9,1,,,",
        "E,rgr1,,1,,,",
        "F,rgr1,1,4500,5,,,more",
        "G,rgr1,1,about five,,,",
        "H,rgr1,own,3000,,1000 2000 3000 4000 5000,",
        ",rgr1,1,1,,,",
    ]
    room.put("sheet.csv", "\n".join(lines))
    rows = {row["student"]: row for row in room.grade()}
    assert {name: (row["score"], row["status"]) for name, row in rows.items()} == {
        "A": ("1", "ok"),
        "B": ("1", "ok"),
        "G": ("0", "unread_answer"),
        "H": ("1", "own_data"),
        **dict.fromkeys([*"CDEF", ""], ("", "unreadable")),
    }
    assert rows["D"]["source"] == "inbox/sheet.csv:5"
    assert "It lasts." in room.feedback(rows["A"])
    assert "is not a number" in room.feedback(rows["G"])


def test_the_order_of_words_does_not_tell_names_apart_but_that_within_a_word_does(room):
    room.put("sheet.csv", 'student,lab,variant\n"A, B",rgr1,1\nb a,rgr1,1\n1-2,rgr1,1\n2-1,rgr1,1')
    assert list(room.by_student("status").values()) == ["ok", "ok", "duplicate", "duplicate"]


def test_an_unknown_column_is_reported(room, capsys):
    room.put("sheet.csv", "student,lab,variant,mean_lfe\nA,rgr1,1,4000\nB,rgr1,1,\n")
    assert room.by_student("status") == {"A": "unknown_column", "B": "ok"}
    assert "mean_lfe" in capsys.readouterr().out


def test_two_columns_for_one_answer_are_refused(room):
    room.put("sheet.csv", "student,lab,variant,cv,cv\nA,rgr1,1,0.2,0.3\n")
    assert "same answer: cv" in room.by_student("remark")["A"]


@pytest.mark.parametrize("name", LAB_NAMES)
def test_the_key_scores_full_marks(room, name):
    key = room.inbox / ("key.xlsx" if LAB_NAMES.index(name) % 2 else "key.csv")
    assert room.run("key", name, "--out", key) == 0
    rows = room.grade()
    assert sorted(row["variant"] for row in rows) == sorted(get_lab(name).variants)
    assert {(row["percent"], row["status"], row["remark"]) for row in rows} == {("100", "ok", "")}


def test_a_key_carries_the_parameters_that_were_set(room):
    assert room.run("key", "rgr1", "--out", room.inbox / "key.csv", "--set", "gamma=0,5") == 0
    assert {(r["percent"], r["status"]) for r in room.grade()} == {("100", "changed_parameters")}


def test_a_key_to_personal_variants_has_a_row_for_each_student(room):
    room.course('personal_key = "k"', "student,id\n=1+1,007\nStudent B,-8\n")
    assert room.run("key", "rgr1", "--out", room.inbox / "key.csv") == 0
    assert [(r["id"], r["variant"], r["percent"], r["status"]) for r in room.grade()] == [
        ("007", "personal", "100", "ok"),
        ("'-8", "personal", "100", "ok"),
    ]


def test_the_key_as_json_and_as_a_page(room):
    for kind in ("json", "html"):
        assert room.run("key", "rgr1", "--out", room.root / f"key.{kind}") == 0
    records = json.loads((room.root / "key.json").read_bytes())
    mean = sum(get_lab("rgr1").inputs(8)["times"]) / len(records[7]["answers"]["curve"])
    assert records[7]["answers"]["mean_life"] == pytest.approx(mean)
    last = (room.root / "key.html").read_text(encoding="utf-8").split("Variant 8")[1]
    assert f"<td>Mean life, h</td><td>{mean:.0f}</td>" in last


@pytest.mark.parametrize(
    ("settings", "arguments", "cause"),
    [
        ("", ["key.pdf"], ".xlsx"),
        ("", ["key.csv", "--set", "times=1;2;3"], "gamma"),
        ("", ["key.csv", "--set", "gama=1"], "no input gama"),
        ('personal_key = "k"', ["key.csv"], "roster"),
    ],
)
def test_a_key_that_cannot_be_made_is_refused(room, capsys, settings, arguments, cause):
    room.course(settings)
    assert room.run("key", "rgr1", "--out", room.inbox / arguments[0], *arguments[1:]) == 2
    assert cause in capsys.readouterr().err
    assert not list(room.inbox.iterdir())


def test_a_blank_sheet_from_the_sample_course_can_be_filled_in_and_graded(room):
    room.flags = ["--course", str(EXAMPLES / "course.toml")]
    blank = blank_sheet(get_lab("rgr1"), read_course(EXAMPLES / "course.toml"))
    book = openpyxl.load_workbook(io.BytesIO(blank))
    header = [cell.value for cell in book.active[1]]
    book.active.cell(2, header.index("curve") + 1, "; ".join(COMMAS))
    book.save(room.inbox / "filled.xlsx")
    assert [(r["id"], r["score"], r["max_score"], r["status"]) for r in room.grade()] == [
        ("001", "3", "8", "ok"),
        ("002", "0", "8", "ok"),
        ("003", "0", "8", "ok"),
    ]


@pytest.mark.parametrize(
    ("lab", "column", "cell", "score", "status"),
    [
        ("РГР №1", "gamma_life", "2960 мото-ч", "1", "ok"),
        ("rgr1", "cv", "31,5 %", "1", "ok"),
        ("rgr1", "cv", "about a third", "0", "unread_answer"),
        ("kharkiv", "best_engine", "№6", "1", "ok"),
        ("kharkiv", "law", "нормальне", "1", "ok"),
        ("kharkiv", "law", "Нормальное распределение", "1", "ok"),
        ("kharkiv", "law", "логнормальний", "0", "ok"),
        ("kharkiv", "law", "закон", "0", "unread_answer"),
    ],
)
def test_answers_as_people_write_them(room, lab, column, cell, score, status):
    text = f"№;student;lab;variant;{column}\n1;A;{lab};1;{cell}"
    (row,) = room.grade(room.put("sheet.csv", text.encode()))
    assert (row["score"], row["status"]) == (score, status)
