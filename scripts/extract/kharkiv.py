"""Extract the example and the 30 variants of the Kharkiv engine lab into data/."""

import re
from itertools import zip_longest
from typing import Any

from tidy import between, manual_text, write_lab

LATIN = str.maketrans("СМДН", "SMDN")


def engines(table: str, where: str) -> list[list[float]]:
    """The columns of a table of tab-separated cells. A column may end early, but has no gaps."""
    rows = [line.split("\t") for line in table.splitlines() if re.match(r"\d+\t", line)]
    # The example's table repeats a row that only numbers its columns.
    rows = [row for row in rows if row != list("1234567")]
    if [int(row[0]) for row in rows] != list(range(1, len(rows) + 1)):
        raise SystemExit(f"{where}: the rows are not numbered in order")
    columns = []
    for cells in zip_longest(*(row[1:] for row in rows), fillvalue=""):
        filled = [cell for cell in cells if cell.strip()]
        if list(cells[: len(filled)]) != filled:
            raise SystemExit(f"{where}: a column has a gap")
        columns.append([float(cell) for cell in filled])
    headed = len(re.findall(r"\t№\d", table))
    if not all(columns[:headed]) or any(columns[headed:]):
        raise SystemExit(f"{where}: the columns do not match their headings")
    return columns[:headed]


def batch(make: str, table: str, where: str) -> dict[str, Any]:
    return {"make": make.translate(LATIN), "times": engines(table, where)}


def main() -> None:
    text = manual_text(__doc__)
    make, table = between(text, "тракторний, ", "."), between(text, "Таблиця 8", "#### 4.3")
    variants = {"example": batch(make, table, "Example")}
    parts = re.split(r"Варіант № (\d+) Двигун (\S+)", between(text, "ДОДАТОК 1", "Навчальне"))
    for variant, make, table in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        variants[variant] = batch(make, table, f"Variant {variant}")
    write_lab("kharkiv", variants)


if __name__ == "__main__":
    main()
