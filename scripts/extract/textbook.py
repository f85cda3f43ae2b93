"""Extract tables 15 and 16 of Gots's textbook into data/textbook/."""

import csv
import re

from tidy import DATA, between, manual_text

SECTORS = 19
# The heading of table 16 spans four wheeled classes and then three tracked ones.
RUNNING_GEAR = ["wheeled"] * 4 + ["tracked"] * 3


def numeric_rows(text: str) -> list[list[str]]:
    """The lines that hold only numbers, with a decimal point for the comma."""
    lines = [line for line in text.splitlines() if re.fullmatch(r"\s*\d[\d,\s]*", line)]
    return [line.replace(",", ".").split() for line in lines]


def write_table(name: str, header: list[str], rows: list[list[str]]) -> None:
    rows = sorted(rows, key=lambda row: int(row[0]))
    if [(int(row[0]), len(row)) for row in rows] != [(i, len(header)) for i in range(SECTORS)]:
        raise SystemExit(f"{name}: expected {SECTORS} sectors with {len(header)} cells each.")
    path = DATA / "textbook" / f"{name}.csv"
    path.parent.mkdir(exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def main() -> None:
    text = manual_text(__doc__)

    # Table 15 is printed as two halves, side by side.
    halves = numeric_rows(between(text, "Значение координат в центре секторов", "Заметим"))
    centres = [row[start : start + 3] for row in halves for start in range(0, len(row), 3)]
    write_table("table15", ["sector", "relative_speed", "relative_torque"], centres)

    pulls, *shares = numeric_rows(between(text, "Таблица 16. Распределение", "Столбец 6"))
    classes = [f"{gear}_{pull}kN" for gear, pull in zip(RUNNING_GEAR, pulls, strict=True)]
    write_table("table16", ["sector", *classes], shares)


if __name__ == "__main__":
    main()
