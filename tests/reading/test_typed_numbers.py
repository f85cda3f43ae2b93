import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reliability_kernel._language import number, speaking
from reliability_kernel.errors import InputError
from reliability_kernel.workbook.reading import parse_number, parse_numbers


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2,48", 2.48),
        (" 2.48 ", 2.48),
        ("3 124,5", 3124.5),
        ("3\u00a0124,5", 3124.5),
        ("3\u202f124", 3124),
        ("1,078", 1.078),
        ("1.078", 1.078),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234,567", 1234567),
        (",5", 0.5),
        ("1e-4", 1e-4),
        ("1,5Е+03", 1500),
        ("2,5·10^-4", 2.5e-4),
        ("2,5·10⁻⁴", 2.5e-4),
        ("2.5*10^-4", 2.5e-4),
        ("2.5 × 10^(−4)", 2.5e-4),
        ("10^3", 1000),
        ("−3", -3),
    ],
)
def test_one_number(text, value):
    assert parse_number(text, "Mean") == value


@pytest.mark.parametrize(
    "text", ["", " ", "nan", "inf", "1e999", "abc", "1_000", "1 2", "1,2,3", "5%", ".", "210^3"]
)
def test_what_is_no_number_is_refused_by_name(text):
    with pytest.raises(InputError, match=r"^Mean: "):
        parse_number(text, "Mean")


@given(st.floats(-1e30, 1e30, allow_subnormal=False), st.sampled_from(["en", "uk"]))
def test_numbers_as_the_workbook_writes_them_read_back(value, language):
    with speaking(language):
        text = number(value)
    assert parse_number(text, "x") == pytest.approx(value, rel=1e-4, abs=0)
    assert parse_numbers(f"{text}; {text}", "x") == [parse_number(text, "x")] * 2


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("", []),
        ("[ ]", []),
        ("3000,3500,3700", [3000, 3500, 3700]),
        ("100,200,300", [100, 200, 300]),
        ("50 150 200", [50, 150, 200]),
        ("140 95 110", [140, 95, 110]),
        ("3 124,5; 4 000", [3124.5, 4000]),
        ("3 124,5", [3124.5]),
        ("1 000 2 000", [1000, 2000]),
        ("1 200\r\n1 350\r\n", [1200, 1350]),
        ("1\u00a0200 1\u00a0350", [1200, 1350]),
        ("100 200 300\n400 500 600\n700", [100, 200, 300, 400, 500, 600, 700]),
        ("120 500; 130 400", [120500, 130400]),
        ("0,93 0,86", [0.93, 0.86]),
        ("0,93, 0,86", [0.93, 0.86]),
        ("0,93\t0,86", [0.93, 0.86]),
        ("[0.9, 0.8]", [0.9, 0.8]),
        ("0.9,0.8", [0.9, 0.8]),
        ("2,48", [2.48]),
        ("3000,3500;", [3000.35]),
        ("1e-4 2,5 · 10⁻⁴", [1e-4, 2.5e-4]),
    ],
)
def test_list(text, values):
    assert parse_numbers(text, "Times") == values


@pytest.mark.parametrize(
    ("text", "short", "long"),
    [
        ("3000,3500", [3000.35], [3000, 3500]),
        ("12 500", [12500], [12, 500]),
        ("1 200 1 350", [1200, 1350], [1, 200, 1, 350]),
    ],
)
def test_a_known_length_settles_an_ambiguous_list(text, short, long):
    for expected in (None, 7):
        with pytest.raises(InputError, match="semicolon"):
            parse_numbers(text, "Times", expected=expected)
    assert parse_numbers(text, "Times", expected=len(short)) == short
    assert parse_numbers(text, "Times", expected=len(long)) == long


def test_a_short_answer_is_not_cut_to_fit():
    assert parse_numbers("0,93", "Curve", expected=2) == [0.93]


@pytest.mark.parametrize(("text", "bad"), [("1; x; 3", "x"), ("1 nan", "nan"), ("1.2.3", "1.2.3")])
def test_a_bad_item_is_quoted(text, bad):
    with pytest.raises(InputError, match=f"^Times: “{bad}”"):
        parse_numbers(text, "Times")


def test_importing_the_reader_loads_no_heavy_library():
    code = (
        "import sys, reliability_kernel.workbook.reading;"
        "print(*{'pandas', 'python_calamine', 'openpyxl', 'matplotlib'} & set(sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True)
    assert result.stdout.strip() == b""
