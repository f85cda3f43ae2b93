"""The user's terminal: its language, and the characters it cannot show."""

import codecs
import ctypes
import io
import locale
import os
import sys
import unicodedata

from reliability_kernel._language import LANGUAGES, SUPERSCRIPTS, language

_LANGUAGE_VARIABLES = ("RELIABILITY_WORKBOOK_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
_SPELLED = {
    "−": "-", "–": "-", "—": "-", "·": "*", "×": "x", "○": "o", "≈": "~", "≤": "<=", "≥": ">=",
    "√": "sqrt", "∞": "inf", "…": "...", "→": "->", "±": "+-", "Σ": "sum ", "λ": "lambda",
    "\u0304": "_mean", "«": '"', "»": '"', "ʼ": "'", "’": "'", "\xa0": " ",
    "і": "i", "І": "I", "ґ": "г", "Ґ": "Г",
}  # fmt: skip
_LOWERED = {raised: chr(plain) for plain, raised in SUPERSCRIPTS.items()}


def system_language() -> str:
    """The language that the environment or Windows asks for, if we have it, else English."""
    asked = next(filter(None, map(os.environ.get, _LANGUAGE_VARIABLES)), "")
    if not asked and sys.platform == "win32":
        asked = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    codes = (name[:2].lower() for name in asked.split(":"))
    return next((code for code in codes if code in LANGUAGES), "en")


def decoded(argument: str) -> str:
    """An argument's text. Bytes that an ASCII locale could not decode are taken as UTF-8."""
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


def tolerate_any_console() -> None:
    """Spell out what the console's code page lacks, such as γ in Windows-1251."""
    codecs.register_error("spelled", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # With no Cyrillic at all, a translation would be nothing but question marks.
            usable = language() == "en" or "я".encode(stream.encoding, "ignore")
            stream.reconfigure(encoding=None if usable else "utf-8", errors="spelled")


def _spell_out(error: UnicodeError) -> tuple[str | bytes, int]:
    assert isinstance(error, UnicodeEncodeError)
    character, after = error.object[error.start], error.start + 1
    if "\udc80" <= character <= "\udcff":
        # A byte of a file name that the locale could not decode goes back out as it came.
        return bytes([ord(character) - 0xDC00]), after
    if ord(character) in _LOWERED:
        continued = error.start > 0 and ord(error.object[error.start - 1]) in _LOWERED
        return ("" if continued else "^") + _LOWERED[ord(character)], after
    name = unicodedata.name(character, "").split()
    if character not in _SPELLED and name[:1] == ["GREEK"]:
        return (name[-1].title() if character.isupper() else name[-1].lower()), after
    return _SPELLED.get(character, "?"), after
