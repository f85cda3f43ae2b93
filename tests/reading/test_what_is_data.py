"""Rows and columns that look like data and are not, and columns that must not be overlooked."""

import pytest

from reliability_kernel.errors import InputError
from reliability_kernel.labs import rgr1, rgr5
from reliability_kernel.workbook.lab_files import read_lab_file
from reliability_kernel.workbook.reading import Pasted, ReadOptions, read_any, read_columns

TIMES = [1200, 1350, 1800, 2150]
NUMBERED = "№;Наработка\n1;1200\n2;1350\n3;1800\n4;2150\n"
NAMED = "id;time\nVolvo;1200\nMAN;1350\nDAF;1800\nKia;2150\n"
HEADER = "Таблиця 8\n\nНомера відмов;Наробітки на відмову двигунів;;\n;№1;№2;№3\n"
PAGE_1 = "1;100;150;200\n2;250;260;210\n"
PAGE_2 = "3;110;50;270\n4;;120;300\n"
ENGINES = [[100, 250, 110], [150, 260, 50, 120], [200, 210, 270, 300]]


def life(text, **options):
    data = read_any(Pasted(text), ReadOptions(**options))
    return data.failures.tolist(), data.suspensions.tolist()


def with_column(name, failed, other):
    return f"time;{name}\n100;{failed}\n200;{other}\n350;{failed}"


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "1;2;3;4\n" + PAGE_1 + PAGE_2,
        HEADER + "1;2;3;4\n" + PAGE_1 + "\nПродовження табл. 8\n\n1;2;3;4\n" + PAGE_2,
        HEADER + PAGE_1 + "Table 8 (continued);;;\n1;2;3;4\n" + PAGE_2,
        HEADER + PAGE_1 + HEADER + PAGE_2,
        "1;2;3;4\n" + PAGE_1 + PAGE_2,
        "16;100;150;200\n17;250;260;210\n18;110;50;270\n19;;120;300",
        HEADER + PAGE_1 + PAGE_2 + "Ресурс;460;580;980\nНаработка на отказ;153;145;245",
        "A;B;C;Mean\n100;150;200;150\n250;260;210;240\n110;50;270;143\n;120;300;210",
        "A;B;C;;;\n100;150;200;;;\n250;260;210;;;\n110;50;270;;Mean;184\n;120;300;;SD;78",
        ";1;2;3;4;Total\nEngine 1;100;250;110;;460\nEngine 2;150;260;50;120;580\n"
        "Engine 3;200;210;270;300;980",
    ],
)
def test_only_engines_and_their_times_are_read_from_a_printed_table(text):
    assert [times.tolist() for times in read_columns(Pasted(text)).columns] == ENGINES


@pytest.mark.parametrize(
    ("table", "summary"),
    [
        (NUMBERED, "Среднее;1625\nСКО;433"),
        (NUMBERED, "Середнє;1625\nСер. кв. відхилення;433\nКоеф. варіації;0,27"),
        (NUMBERED, "Mean;1625\nAnything else;7"),
        (NUMBERED, "Min;1200\nMax;2150"),
        (NUMBERED, "Медиана;1575"),
        (NUMBERED, "Дисперсия;187500"),
        (NUMBERED, "N;4"),
        (NUMBERED, "80 % ресурс;1290"),
        (NAMED, "Std dev;433"),
        (NAMED, "Count;4"),
        (";time\n;1200\n;1350\n;1800\n;2150\n", "Tср;1625"),
        ("time;note\n1200;\n1350;\n1800;\n2150;\n", "1625;mean\n433;SD"),
    ],
)
def test_summary_rows_are_skipped_with_a_note(table, summary):
    data = read_any(Pasted(table + summary))
    assert data.failures.tolist() == TIMES
    for line in summary.split("\n"):
        assert any(note.endswith("skipped: " + line.replace(";", " ")) for note in data.notes)


@pytest.mark.parametrize(
    ("text", "more"),
    [
        (NUMBERED + "B10;900", [900]),
        (NUMBERED + ";1625\n;433", [1625, 433]),
        (NAMED + "Mean;1625\nSpread;433", [433]),
        ("time\n1200\n1350\n1800\n2150\n\n1625", [1625]),
        ("time\n1200\n1350\n1800\n2150\n\n1625\n433", [1625, 433]),
        ("time\n1200\n1350\n1800\n2150\nMean\n1625", [1625]),
    ],
)
def test_a_last_row_that_could_be_either_is_asked_about(text, more):
    with pytest.raises(InputError, match="--last-row") as caught:
        life(text)
    assert caught.value.field == "last_row"
    assert life(text, last_row="total") == (TIMES, [])
    assert life(text, last_row="data") == (TIMES + more, [])


@pytest.mark.parametrize(
    "text",
    [
        NAMED,
        NAMED.replace("Kia", "Range Rover"),
        "id;t\nSD-1;1200\nSD-2;1350\nSD-3;1800\nSD-4;2150",
        "№;t;№;t\n1;1200;4;2150\n2;1350;;\n3;1800;Среднее;1625",
        "№;t;status\n1;1200;1\n2;1350;1\n3;1800;1\nspare;2150;1",
        "load;t\nmin;1200\nmax;1350\nmin;1800\nmax;2150",
        "режим;t\nлегкий;1200\nсредний;1350\nтяжелый;1800\nсредний;2150",
        "id;t\nVolvo;1200\nMAN;1350\nSubtotal;2550\nDAF;1800\nKia;2150\nSubtotal;3950\nTotal;6500",
        "№;t\n1;1200\n2;1350\nИтого по цеху;2550\n1;1800\n2;2150\nИтого по цеху;3950",
        "t;Failure mode\n1200;seal failure\n1350;wear\n1800;wear\n2150;crack",
        "t;note\n1200;leak\n1350;\n1800;\n2150;max load",
        "t;grade\n1200;A\n1350;F\n1800;B\n2150;D",
        "t1;1200\nt2;1350\nt3;1800\nt4;2150",
    ],
)
def test_ordinary_rows_and_columns_raise_no_question(text):
    assert life(text) == (TIMES, [])


@pytest.mark.parametrize(
    "text",
    [
        with_column("result", "Fail", "Pass"),
        with_column("Результат", "отказ", "норма"),
        with_column("Результат", "разрушился", "не разрушился"),
        with_column("Зразок після досліду", "зруйнувався", "витримав"),
        "Отказавшие;Исправные\n100;200\n350;",
        "t1\t100\nt2\t350\nТ1\t200",
    ],
)
def test_plain_words_tell_failures_from_suspensions(text):
    assert life(text) == ([100, 350], [200])


@pytest.mark.parametrize(
    ("name", "failed", "other"),
    [
        ("type", "failure", "preventive"),
        ("type", "failure", "sold"),
        ("Причина снятия", "отказ", "продан"),
        ("Примітка", "відмова", ""),
        ("Примечание", "отказ подшипника", "продан"),
        ("Замена", "аварийная", "плановая"),
        ("code", "F", "P"),
        ("result", "1", "2"),
        ("cause", "wear", "none"),
        ("Дата отказа", "01.02.2024", ""),
    ],
)
def test_a_column_that_sets_some_failures_apart_is_asked_about(name, failed, other):
    text = with_column(name, failed, other)
    with pytest.raises(InputError, match=f"{name}.*--failure-value") as caught:
        life(text)
    assert caught.value.field == "failure_value"
    assert life(text, failure_value=failed) == ([100, 350], [200])
    assert life(text, status_column="none") == ([100, 200, 350], [])


@pytest.mark.parametrize("name", ["Код отказа", "Failure load", "number surviving"])
def test_numbers_that_count_no_failures_are_asked_about(name):
    text = f"time;{name}\n100;50\n200;44\n350;31"
    with pytest.raises(InputError, match="--count-column"):
        life(text)
    assert life(text, count_column="none") == ([100, 200, 350], [])


def test_a_bare_list_is_described_as_the_lab_takes_it():
    times = Pasted("time\n2900\n3000\n3300")
    running = read_lab_file(rgr5.LAB, times, ReadOptions())
    assert list(running.inputs["second_times"]) == [2900, 3000, 3300]
    assert running.remarks == [
        "Read: 3 units, 0 failures.",
        "There is no status column, so every time was read as a suspension.",
    ]
    assert "3 failures" in read_lab_file(rgr1.LAB, times, ReadOptions()).remarks[0]
