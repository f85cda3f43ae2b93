"""The reported ranges and the diagnosis exercise of chapter 5."""

import pytest
from notebook_runner import run_notebook
from textbook_cases import case_ids


@pytest.fixture(scope="module")
def lesson():
    return run_notebook("chapter5")


def test_the_chapter_has_no_worked_example_to_reproduce():
    assert case_ids(5) == []


def test_parts_that_meet_their_target_give_the_engine_its_own(lesson):
    assert lesson.part_target**20 == pytest.approx(0.9)


@pytest.mark.parametrize(
    ("factor", "shown"),
    [
        ("dirt", "200–300"),
        ("air", "59–71"),
        ("oil", "120–125"),
        ("knock", "33–67"),
        ("stress", "200–400"),
    ],
)
def test_the_books_factors_are_shown_as_percentages(lesson, factor, shown):
    text, _chart = lesson.reported_range(factor)
    assert f": {shown} %" in text


@pytest.mark.parametrize(
    ("readings", "suspects"),
    [
        (("", "", "", ""), []),
        (("compression", "", "", ""), ["Valves and their seats"]),
        (("compression", "oil_burn", "blow_by", ""), ["Piston group"]),
        (("", "", "", "low_with_own"), ["Oil pump"]),
        (("", "", "", "low_with_reference"), ["Crankshaft or camshaft bearings"]),
    ],
)
def test_the_diagnosis_names_the_suspects_that_the_text_does(lesson, readings, suspects):
    rows = lesson.diagnose(*readings).rows
    assert [name for name, signs, alone in rows if "All" in signs and alone == "yes"] == suspects
