"""A notebook's prose as paragraphs, which are the units of translation."""

import re

from reliability_kernel._i18n import _
from reliability_kernel.labs.framework.blocks import MATH, local_math

# What must come through a translation unchanged: formulas, code, HTML tags and link targets.
FIXED = re.compile(
    rf"{MATH.pattern}|```.*?```|`[^`]+`|</?[a-z]+[^<>]*>|(?<=\])\([^)\s]+\)", re.DOTALL
)

_OWN_LINE = re.compile(r"\s*(?:[-*+] |\d+\. |#|\||</?details|\$\$)")


def paragraphs(markdown: str) -> list[str]:
    """The paragraphs with their lines joined, so that wrapping one anew changes nothing."""
    return [_unwrapped(part) for part in re.split(r"\n\s*\n", markdown.strip())]


def has_words(paragraph: str) -> bool:
    return re.search(r"[A-Za-z]{2}", FIXED.sub("", paragraph)) is not None


def translate(markdown: str) -> str:
    """The text in the current language, with that language's decimal mark in its formulas."""
    text = "\n\n".join(_(part) if has_words(part) else part for part in paragraphs(markdown))
    return MATH.sub(lambda match: local_math(match[0]), text)


def _unwrapped(paragraph: str) -> str:
    if paragraph.startswith(("```", "$$")):
        return paragraph
    text, *lines = paragraph.split("\n")
    for line in lines:
        own_line = _OWN_LINE.match(line) or text.rsplit("\n", 1)[-1].startswith("#")
        text += f"\n{line}" if own_line else " " + line.strip().removeprefix("> ")
    return text
