"""The small part of LaTeX that the labs use, as one-line text that can be read in a terminal."""

import re
import unicodedata
from collections import deque

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_SYMBOLS = {
    "cdot": "·", "times": "×", "approx": "≈", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥",
    "ne": "≠", "neq": "≠", "pm": "±", "infty": "∞", "sum": "Σ", "prod": "Π", "int": "∫",
    "dots": "…", "ldots": "…", "cdots": "…", "to": "→", "Rightarrow": "⇒", "mid": "|",
    "lvert": "|", "rvert": "|", "lceil": "⌈", "rceil": "⌉", "lfloor": "⌊", "rfloor": "⌋",
    "cup": "∪", "cap": "∩", "circ": "°", "sim": "~", "ll": "≪", "gg": "≫", "prime": "′",
    "varepsilon": "ε", "varphi": "φ", "lambda": "λ", "Lambda": "Λ", "partial": "∂",
    "quad": "\t", "qquad": "\t", ",": " ", ";": " ", " ": " ", "\\": "\n",
    "left": "", "right": "", "big": "", "bigl": "", "bigr": "", "!": "", "displaystyle": "",
}  # fmt: skip
_ACCENTS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
_FONTS = {"text", "mathrm", "mathbf", "mathit", "operatorname"}


def latex_to_text(latex: str) -> str:
    tokens = deque(_TOKEN.findall(latex))
    text = ""
    while tokens:
        text += _next(tokens)
    lines = (re.sub(r" *\t[\t ]*", "   ", re.sub(" +", " ", line)) for line in text.split("\n"))
    return "\n".join(line.strip() for line in lines).strip()


def _next(tokens: deque[str]) -> str:
    token = tokens.popleft()
    if token == "{":
        text = ""
        while tokens[0] != "}":
            text += _next(tokens)
        tokens.popleft()
        return text
    if token in "^_":
        return token + _grouped(_argument(tokens))
    if token == "&":
        return ""
    return _command(token[1:], tokens) if token.startswith("\\") else token


def _command(name: str, tokens: deque[str]) -> str:
    if name in ("frac", "dfrac", "tfrac"):
        return f"{_grouped(_argument(tokens))}/{_grouped(_argument(tokens))}"
    if name == "binom":
        return f"C({_argument(tokens)}; {_argument(tokens)})"
    if name == "sqrt":
        return "√" + _grouped(_argument(tokens))
    if name in _ACCENTS:
        return _argument(tokens) + _ACCENTS[name]
    if name in _FONTS:
        return _argument(tokens)
    if name in ("begin", "end"):
        _argument(tokens)
        return ""
    if name in _SYMBOLS:
        return _SYMBOLS[name]
    try:
        case = "CAPITAL" if name[0].isupper() else "SMALL"
        return unicodedata.lookup(f"GREEK {case} LETTER {name.upper()}")
    except KeyError:
        return name


def _argument(tokens: deque[str]) -> str:
    while tokens[0] == " ":
        tokens.popleft()
    return _next(tokens).strip()


def _grouped(text: str) -> str:
    """Brackets around anything but a single number or symbol."""
    return text if re.fullmatch(r"[\w.,\u0300-\u036f]+", text) else f"({text})"
