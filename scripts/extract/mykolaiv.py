"""Extract the examples and the ten variants of the three Mykolaiv practicals into data/."""

import re
from typing import Any

from tidy import between, manual_text, write_lab

VARIANTS = list("1234567890")
Lab = dict[str, dict[str, Any]]


def rows(table: str) -> list[list[str]]:
    return [line.rstrip("\t ").split("\t") for line in table.splitlines() if "\t" in line]


def numbers(cells: list[str]) -> list[float]:
    """A dash is a count of zero."""
    return [0.0 if cell == "-" else float(cell.replace(",", ".")) for cell in cells]


def by_variant(table: str, labels: str) -> list[dict[str, float]]:
    """The rows whose label matches, of a table with a column for each variant."""
    found = [row[1:] for row in rows(table) if re.match(labels, row[0])]
    return [dict(zip(VARIANTS, numbers(row), strict=True)) for row in found]


def classes(table: str) -> tuple[list[float], list[float]]:
    """Midpoints and counts from cells such as "1100 - 1300", each followed by its count."""
    found = re.findall(r"(\d+) ?- ?(\d+)\t(\d+|-)", table)
    pairs = sorted(((int(low) + int(high)) / 2, count) for low, high, count in found)
    return [midpoint for midpoint, _count in pairs], numbers([count for _mid, count in pairs])


def grouped(table: str, total: int) -> Lab:
    """A table with two rows for each variant: its midpoints and its counts."""
    midpoints = {row[0]: numbers(row[2:]) for row in rows(table) if "bar{t}" in "".join(row[1:2])}
    counts = [numbers(row[2:]) for row in rows(table) if row[1:2] in (["$m_i$"], ["$n_i$"])]
    if list(midpoints) != VARIANTS or any(sum(row) != total for row in counts):
        raise SystemExit(f"Expected ten variants of {total} units each")
    return {
        variant: {"midpoints": midpoints[variant], "counts": row, "unit": "hours"}
        for variant, row in zip(VARIANTS, counts, strict=True)
    }


def correct(values: list[float], place: int, printed: float, right: float) -> None:
    if values[place - 1] != printed:
        raise SystemExit(f"Expected the misprint {printed} at place {place}")
    values[place - 1] = right


def first_practical(text: str) -> Lab:
    # Only the classes of example 2 are printed. Its lives are put at their midpoints, but for
    # the shortest and the longest, which the example gives as the outer edges.
    midpoints, counts = classes(between(text, "Таблиця 1.2", "Разом"))
    lives = [mid for mid, count in zip(midpoints, counts, strict=True) for _i in range(int(count))]
    half = (midpoints[1] - midpoints[0]) / 2
    lives[0], lives[-1] = lives[0] - half, lives[-1] + half
    lab: Lab = {"example": {"times": lives, "intervals": len(counts), "unit": "hours"}}

    table = between(text, "Таблиця 1.5", "### 1.3")
    # Two rows only number the columns. The rest are taken as printed, whatever their numbers.
    lines = [row for row in by_variant(table, r"\d+$") if row["1"] != 2]
    (intervals,) = by_variant(table, "k$")
    if len(lines) != 70:
        raise SystemExit("Table 1.5: expected 70 rows")
    for variant in VARIANTS:
        column = [line[variant] for line in lines]
        lab[variant] = {
            "times": column[:50],
            "further_times": column[50:],
            "intervals": intervals[variant],
            "unit": "hours",
        }
    return lab


def second_practical(text: str) -> Lab:
    midpoints, counts = rows(between(text, "укрупнений статистичний ряд:", "Необхідно"))
    # Example 3 asks for no sample size, so α and ε are those of example 6, on the same engine.
    example = {
        "midpoints": numbers(midpoints[1:]),
        "counts": numbers(counts[1:-1]),
        "unit": "thousand km",
        "confidence": 0.9,
        "error": 0.1,
    }
    lab = grouped(between(text, "Таблиця 2.7", "Таблиця 2.8"), 100)
    correct(lab["6"]["midpoints"], 7, 2400, 3400)
    confidence, per_cent = by_variant(between(text, "Таблиця 2.8", "Роботу"), r"\$")
    for variant, inputs in lab.items():
        inputs |= {"confidence": confidence[variant], "error": per_cent[variant] / 100}
    return {"example": example, **lab}


def third_example(text: str) -> dict[str, Any]:
    """The belts of table 3.1 at the times of examples 1 and 5, and the vehicles of example 11."""
    midpoints, counts = classes(between(text, "Експериментальні дані виходу", "мають певні"))
    first, second, third, *work = numbers(
        re.findall(r"\d+", between(text, "«Урал-377» зафіксовано", "Необхідно"))
    )
    failures = [first, second, third]
    # Assumed, in whole hours: repairs as in example 12, and maintenance as in example 14.
    return {
        "midpoints": midpoints,
        "counts": counts,
        "unit": "hours",
        "times": [5000, 8000, 24500],
        "failures": failures,
        "work": work,
        "repair": [round(count * 20 / 13) for count in failures],
        "maintenance": [round(hours * 27 / 850) for hours in work],
    }


def third_practical(text: str) -> Lab:
    lab = grouped(between(text, "Таблиця 3.3", "Таблиця 3.4"), 200)
    correct(lab["6"]["midpoints"], 8, 1000, 10000)
    for place, printed, right in ((8, 11300, 13000), (9, 11450, 14500), (10, 11600, 16000)):
        correct(lab["2"]["midpoints"], place, printed, right)
    tractors = between(text, "Таблиця 3.5", "### 3.3")
    tables = {
        "times": by_variant(between(text, "Таблиця 3.4", "**Завдання 2"), r"\$t_\d"),
        "failures": by_variant(tractors, r"\$n_"),
        "work": by_variant(tractors, r"\$t_\d"),
        "repair": by_variant(tractors, r"\$\\tau"),
        "maintenance": by_variant(tractors, r"\$t_\{"),
    }
    for variant, inputs in lab.items():
        inputs |= {name: [row[variant] for row in table] for name, table in tables.items()}
    return {"example": third_example(text), **lab}


def main() -> None:
    text = manual_text(__doc__)
    write_lab("mykolaiv1", first_practical(text))
    write_lab("mykolaiv2", second_practical(text))
    write_lab("mykolaiv3", third_practical(text))


if __name__ == "__main__":
    main()
