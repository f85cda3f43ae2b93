"""What the extraction scripts share: reading a manual's text and writing a lab's data file."""

import argparse
import csv
from collections.abc import Mapping
from pathlib import Path
from typing import Any

DATA = Path(__file__).resolve().parents[2] / "data"


def manual_text(description: str | None) -> str:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("manual", type=Path, help="the manual as recognised text, in UTF-8")
    return parser.parse_args().manual.read_text(encoding="utf-8").replace("\xa0", " ")


def between(text: str, start: str, end: str) -> str:
    """The text after the first ``start`` and before the next ``end``."""
    begin = text.index(start) + len(start)
    return text[begin : text.index(end, begin)]


def write_lab(lab: str, variants: Mapping[str, Mapping[str, Any]]) -> None:
    """Write one row a value. An input is a number, a word, a list, or a list of series."""
    rows: list[list[Any]] = []
    for variant, inputs in variants.items():
        for name, value in inputs.items():
            for place, item in enumerate(value if isinstance(value, list) else [value], 1):
                if isinstance(item, list):
                    rows += [[variant, name, _cell(number), place] for number in item]
                else:
                    rows.append([variant, name, _cell(item)])
    header = ["variant", "input", "value", "series"][: max(map(len, rows))]
    with (DATA / f"{lab}.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerows([header, *([*row, ""][: len(header)] for row in rows)])


def _cell(value: Any) -> str:
    return value if isinstance(value, str) else f"{value:.12g}"
