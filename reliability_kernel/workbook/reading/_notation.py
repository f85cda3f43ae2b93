"""The ways people write one number."""

import math
import re

LONGEST_NUMBER = 64
_PLAIN = str.maketrans(
    dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {chr(ord(sign) + 0xFEE0): sign for sign in "0123456789.,"}  # full-width forms
)
_RAISED = "⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_RAISED, "+-0123456789")
_POWER = rf"10 ?(?:(?:\^|\*\*) ?[({{]?([-+]?[0-9]+)[)}}]?|([⁺⁻]?[{_RAISED[2:]}]+))"
_TIMES_POWER = re.compile(rf" ?[·⋅∙•×xх*] ?{_POWER}")
_BARE_POWER = re.compile(rf"(?<![0-9.,]){_POWER}")


def _grammar(mark: str, groups: str) -> re.Pattern[str]:
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?P<group>[{groups}])[0-9]{{3}}(?:(?P=group)[0-9]{{3}})*"
    return re.compile(
        rf"(?P<sign>[-+]?)(?=[{mark}]?[0-9])(?P<whole>{whole})?"
        rf"(?:[{mark}](?P<fraction>[0-9]*))?(?:[eEеЕ](?P<power>[-+]?[0-9]+))?"
    )


_GRAMMARS = {"point": _grammar(".", ", '’"), "comma": _grammar(",", ". '’")}


def plain(text: str) -> str:
    """The text with ordinary spaces and minus signs, and powers of ten in the form 1e-4."""
    if not text.isascii():
        text = text.translate(_PLAIN)
    elif "^" not in text and "*" not in text:
        return text.strip()

    def power(match: re.Match[str]) -> str:
        return "e" + (match[1] or match[2].translate(_LOWERED))

    text = _TIMES_POWER.sub(power, text)
    return _BARE_POWER.sub(lambda match: "1" + power(match), text).strip()


def with_mark(text: str, mark: str) -> float | None:
    """The finite value of plain text whose decimal mark is "point" or "comma", or None."""
    match = _GRAMMARS[mark].fullmatch(text) if len(text) <= LONGEST_NUMBER else None
    if match is None:
        return None
    sign, whole, group, fraction, power = match.groups("")
    value = float(f"{sign}{whole.replace(group, '')}.{fraction}e{power or 0}")
    return value if math.isfinite(value) else None


def any_mark(text: str) -> float | None:
    """The value of plain text, taking a lone comma or point as the decimal mark."""
    first, second = ("comma", "point") if "," in text else ("point", "comma")
    value = with_mark(text, first)
    return with_mark(text, second) if value is None else value


def is_number(text: str) -> bool:
    return len(text) <= LONGEST_NUMBER and any_mark(plain(text)) is not None


class Stored(str):
    """A fraction that a spreadsheet stored as a number, so its point is certainly decimal."""

    __slots__ = ()
