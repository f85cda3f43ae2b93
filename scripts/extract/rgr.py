"""Extract the examples and variants of RGR 1-5 into data/."""

import re
from typing import Any

from tidy import between, manual_text, write_lab

COUNT_WORDS = {"два": 2, "двух": 2, "три": 3, "четыре": 4, "пять": 5, "восемь": 8}

# The manual omits how long the other vehicles ran. The first value reproduces the printed
# result of the example; the second is an assumption.
OTHER_TIMES = {"example": 3000, "1": 4500}


def find(pattern: str, text: str) -> float:
    match = re.search(pattern, text)
    if match is None:
        raise SystemExit(f"Not found in the manual: {pattern}")
    return COUNT_WORDS.get(match[1]) or float(match[1].replace(",", "."))


def numbered(letter: str, text: str) -> list[float]:
    """The values of t1 = ..., t2 = ... in running text."""
    return [float(value) for value in re.findall(rf"{letter}\d+\s*=\s*(\d+)", text)]


def table(text: str, title: str, letter: str) -> dict[str, list[float]]:
    """The eight columns of a variant table, of the rows that start with this letter."""
    body = between(text, title, "4 Порядок")
    rows = [row.split() for row in re.findall(rf"{letter}\d+((?:\s+\d{{4}}){{8}})", body)]
    return {str(i): list(map(float, column)) for i, column in enumerate(zip(*rows, strict=True), 1)}


def scatter(text: str) -> float:
    return find(r"равен (0,\d)", text)


def stopped_test(text: str, failures: list[float]) -> dict[str, Any]:
    units, stop_time = find(r"(\d+) двигателей", text), find(r"Т\s*=\s*(\d+)", text)
    return {"units": units, "stop_time": stop_time, "failures": failures}


def three_tasks(text: str, word: str, gearbox_failures: list[float]) -> dict[str, Any]:
    engine, clutch, gearbox = (between(text, f"{word} {i}", f"{word} {i + 1}") for i in (1, 2, 3))
    groups = re.findall(r"(пять|восемь)[^.]*?близкой к (\d+)", gearbox)
    return {
        "engine_cv": scatter(engine),
        "engine_units": find(r"испытать (\d+)", engine),
        "engine_failures": find(r"испытаниях (\w+) двигателя", engine),
        "engine_time": find(r"равной (\d+)", engine),
        "clutch_cv": scatter(clutch),
        "clutch_units": find(r"за (\d+) автомобилями", clutch),
        "clutch_failures": find(r"На (\w+) автомобилях", clutch),
        "clutch_time": find(r"составила? (\d+)", clutch),
        "clutch_unit": "thousand km" if "тыс. км" in clutch else "hours",
        "gearbox_cv": scatter(gearbox),
        "gearbox_failures": gearbox_failures,
        "gearbox_suspensions": [float(t) for word, t in groups for _ in range(COUNT_WORDS[word])],
    }


def two_tasks(text: str, word: str, other_time: float) -> dict[str, Any]:
    first, second = (between(text, f"{word} {i}", f"{word} {i + 1}") for i in (1, 2))
    stated = int(find(r"из них (\w+)", second))
    return {
        "first_cv": scatter(first),
        "first_units": find(r"(\d+) автомобилей", first),
        "first_time": find(r"составила (\d+)", first),
        "second_cv": scatter(second),
        "second_times": [find(r"до наработки (\d+)", second)] * stated,
        "second_others": find(r"(\d+) автомобилей", second) - stated,
        "second_other_time": other_time,
    }


def main() -> None:
    parts = re.split(r"(?m)^\s*Расчетно-графическая работа № ?\d\. ", manual_text(__doc__))
    work = dict(enumerate(parts))

    example = numbered("t", between(work[1], "2 Пример", "Решение"))
    variants = {"example": example} | table(work[1], "Таблица 1.3", "t")
    write_lab("rgr1", {variant: {"times": times} for variant, times in variants.items()})

    text, task = between(work[2], "2 Пример", "Решение"), between(work[2], "3 Задание", "Таблица")
    columns = table(work[2], "Таблица 2.3", "t")
    tests = {variant: stopped_test(task, failures) for variant, failures in columns.items()}
    write_lab("rgr2", {"example": stopped_test(text, numbered("t", text))} | tests)

    text = between(work[3], "2 Пример", "Решение")
    failed = {"example": numbered("t", text)} | table(work[3], "Таблица 3.5", "t")
    suspended = {"example": numbered("Т", text)} | table(work[3], "Таблица 3.5", "Т")
    write_lab("rgr3", {v: {"failures": failed[v], "suspensions": suspended[v]} for v in failed})

    listed = between(between(work[4], "Пример 3", "Пример 4"), "при наработках", "мото-ч")
    example = [float(time) for time in listed.split(",")]
    columns = table(work[4], "Таблица 4.2", "t")
    tasks = {variant: three_tasks(work[4], "Задание", times) for variant, times in columns.items()}
    write_lab("rgr4", {"example": three_tasks(work[4], "Пример", example)} | tasks)

    words = {"example": "Пример", "1": "Задание"}
    write_lab("rgr5", {v: two_tasks(work[5], word, OTHER_TIMES[v]) for v, word in words.items()})


if __name__ == "__main__":
    main()
