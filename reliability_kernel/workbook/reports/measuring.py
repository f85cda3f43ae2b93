"""How wide text and formulas are, in ems of a Times-like font.

The reader's own Word or browser sets the page, so these are estimates, and err on the wide side.
"""

import re
from collections import deque
from collections.abc import Iterator

from reliability_kernel.workbook.reports.spans import Spans

RELATIONS = {"=", "<", ">", r"\approx", r"\le", r"\leq", r"\ge", r"\geq", r"\ne", r"\Rightarrow"}
SIGNS = {"+", "-", r"\pm"}
PRODUCTS = {r"\cdot", r"\times"}

_TOKEN = re.compile(r"\\(?:begin|end)\{\w+\*?\}|\\[A-Za-z]+|\\.|.", re.DOTALL)
_WIDTHS = {
    **dict.fromkeys(RELATIONS, 1.35),
    **dict.fromkeys(SIGNS, 1.25),
    **dict.fromkeys([" ", "&", r"\!", r"\bar", r"\hat", r"\tilde", r"\overline"], 0.0),
    **dict.fromkeys([r"\text", r"\mathrm", r"\mathbf", r"\operatorname", r"\displaystyle"], 0.0),
    **dict.fromkeys([r"\left", r"\right", r"\,", r"\;", "\\ ", ".", ","], 0.28),
    **dict.fromkeys("()[]|", 0.42),
    **dict.fromkeys("0123456789/", 0.55),
    **dict.fromkeys([r"\sum", r"\prod", r"\exp", r"\max", r"\min", r"\dots", r"\ldots"], 1.8),
    **dict.fromkeys([r"\sqrt", r"\ln", r"\lg", r"\int", r"\quad", r"\times"], 1.15),
    r"\cdot": 0.8,
    r"\qquad": 2.0,
}
_FRACTIONS = {r"\frac", r"\dfrac", r"\tfrac", r"\binom"}


def tokens(latex: str) -> list[str]:
    return _TOKEN.findall(latex)


def math_width(latex: str) -> float:
    return _group_width(deque(tokens(latex)))


def word_widths(text: Spans) -> Iterator[float]:
    """The widths of the pieces between which a line may break."""
    width = 0.0
    for span in text:
        if span.math:
            width += math_width(span.text)
            continue
        for letter in span.text:
            if letter == " ":
                yield width
                width = 0.0
            else:
                width += _letter_width(letter) * (1.1 if span.bold or span.code else 1)
    yield width


def _letter_width(letter: str) -> float:
    if letter in ".,:;()[]iljtfrії":
        return 0.33
    return 0.78 if letter.isupper() or letter in "mwжмфшщыю%" else 0.52


def _group_width(rest: deque[str]) -> float:
    """The widest row up to the end of the group."""
    rows = [0.0]
    while rest:
        if rest[0] == "}" or rest[0].startswith(r"\end"):
            rest.popleft()
            break
        if rest[0] == r"\\":
            rest.popleft()
            rows.append(0.0)
        else:
            rows[-1] += _item_width(rest)
    return max(rows)


def _item_width(rest: deque[str]) -> float:
    token = rest.popleft()
    while token == " " and rest and rest[0] not in ("}", r"\\") and not rest[0].startswith(r"\end"):
        token = rest.popleft()
    if token == "{" or token.startswith(r"\begin"):
        return _group_width(rest)
    if token in _FRACTIONS:
        return max(_item_width(rest), _item_width(rest)) + 0.3
    if token in ("^", "_"):
        return 0.75 * _item_width(rest) + 0.05
    return _WIDTHS.get(token, 0.8 if token.isupper() or token == "m" else 0.65)
