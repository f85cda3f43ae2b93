"""A line of text cut into runs of one kind: words, bold, italic, code or a formula."""

import re
import unicodedata
from typing import NamedTuple

from reliability_kernel.labs.framework.blocks import MATH, Plain, local_math

_MARKUP = re.compile(
    rf"`(?P<code>[^`]+)`|(?P<math>{MATH.pattern})"
    r"|\*\*(?P<bold>\S.*?)\*\*|\*(?P<italic>[^\s*][^*]*)\*",
    re.DOTALL,
)
# XML forbids most of these, UTF-8 cannot hold a lone surrogate, and no font draws any of them.
_UNWRITABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Span(NamedTuple):
    """Literal text or, with ``math``, LaTeX."""

    text: str
    math: bool = False
    bold: bool = False
    italic: bool = False
    code: bool = False


Spans = tuple[Span, ...]


def clean(text: str) -> str:
    """Text on one line, with a replacement mark for each character that no document can hold."""
    return unicodedata.normalize("NFC", _UNWRITABLE.sub("\ufffd", _one_line(text))).strip()


def spans(text: str) -> Spans:
    """The runs of a block's text. :class:`Plain` text is a single run, whatever it holds."""
    return (
        (Span(clean(text)),) if isinstance(text, Plain) else _marked(_bound(clean(text)), Span(""))
    )


def _bound(text: str) -> str:
    """No line may start with a dash, or with the short unit of a number."""
    unbreakable = r"(?<=\d) (?=(?:%|[^\W\d]{1,3})(?!\w))| (?=[–—] )"
    pieces = MATH.split(text)
    pieces[::2] = [re.sub(unbreakable, "\u00a0", piece) for piece in pieces[::2]]
    return "".join(pieces)


def _one_line(text: str) -> str:
    return re.sub(r"[^\S\u00a0\u202f]+", " ", text)


def _marked(text: str, look: Span) -> Spans:
    found: list[Span] = []
    position = 0
    for match in _MARKUP.finditer(text):
        found.append(look._replace(text=text[position : match.start()]))
        position = match.end()
        if match["math"]:
            found.append(Span(local_math(match["math"].strip("$")), math=True))
        elif match["code"]:
            found.append(look._replace(text=match["code"], code=True))
        elif match["bold"]:
            found += _marked(match["bold"], look._replace(bold=True))
        else:
            found += _marked(match["italic"], look._replace(italic=True))
    found.append(look._replace(text=text[position:]))
    return tuple(span for span in found if span.text)
