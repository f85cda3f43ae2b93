"""Inputs and answers as the text that people type, and back."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from reliability_kernel._i18n import _
from reliability_kernel._language import LANGUAGES, language, speaking
from reliability_kernel.errors import InputError, NotDefinedError
from reliability_kernel.labs.framework.calculation import Answer
from reliability_kernel.labs.framework.checking import Checker, Verdict
from reliability_kernel.labs.framework.fields import LARGEST, Field
from reliability_kernel.workbook.reading import parse_number, parse_numbers, split_unit

# One field's text, or that of each entry of a list.
Typed = str | Sequence[str]

UNREADABLE = "unreadable"


def input_text(field: Field, value: Any) -> str:
    """An input as text that :func:`parse_input` reads back unchanged."""
    if value is None or field.kind == "choice":
        return value or ""
    lines = value if field.kind == "columns" else [value]
    text = "\n".join("; ".join(f"{x:.15g}" for x in np.atleast_1d(line)) for line in lines)
    return text if language() == "en" else text.replace(".", ",")


def parse_input(field: Field, text: str) -> Any:
    """The checked value of a typed input. Each series of a table goes on a line of its own."""
    label = _(field.label)
    value: Any = text.strip() or None
    try:
        if field.kind == "numbers":
            value = parse_numbers(text, label)
        elif field.kind == "columns":
            value = [parse_numbers(line, label) for line in text.splitlines() if line.strip()]
        elif field.kind == "number" and value:
            value = parse_number(text, label)
    except InputError as error:
        raise InputError(str(error), field.name) from None
    return field.checked(value)


def parse_answer(checker: Checker, name: str, typed: Typed) -> Any:
    """A number, a word, a list with None for each gap, or None for no answer at all."""
    answer = checker.calculation.answers[name]
    label = _(answer.label)
    texts = [typed] if isinstance(typed, str) else typed
    if not "".join(texts).strip():
        return None
    if answer.words:
        return _word(answer, " ".join(texts))
    exact = checker.exact[name]
    value: Any
    if np.ndim(exact) == 0:
        value = _answer_number(answer, " ".join(texts))
    elif isinstance(typed, str):
        value = parse_numbers(typed, label, expected=len(exact))
    else:
        entries = [*typed, *[""] * len(exact)][: len(exact)]
        value = [_answer_number(answer, text) if text.strip() else None for text in entries]
    if (np.abs(np.asarray(value, dtype=float)) > LARGEST**2).any():
        raise InputError(_("{what}: the number is far too large.", what=label))
    return value


def judge(checker: Checker, typed: Mapping[str, Typed]) -> dict[str, Verdict]:
    """A verdict on every answer. Text that is not a number is wrong, with the reason."""
    given, unreadable = _parse_all(checker, typed)
    verdicts = checker.check(given)
    for name, reason in unreadable.items():
        verdicts[name] = replace(
            verdicts[name], status="wrong", message=reason, mistakes=(UNREADABLE,)
        )
    return verdicts


def own_values(checker: Checker, typed: Mapping[str, Typed]) -> dict[str, Any]:
    """Somebody's answers as the ``given`` of a Solution, which then never fills in a graded one."""
    parsed, _unreadable = _parse_all(checker, typed)
    given: dict[str, Any] = {}
    for name, answer in checker.calculation.answers.items():
        try:
            checker.exact[name]
        except NotDefinedError:
            continue
        try:
            if parsed.get(name) is None:
                raise NotDefinedError("")
            given[name] = checker.usable(name, parsed[name])
        except NotDefinedError:
            if answer.graded:
                given[name] = NotDefinedError(
                    _(
                        "This needs an answer that is not yet given in full: {answer}.",
                        answer=_(answer.label),
                    )
                )
    return given


def _parse_all(
    checker: Checker, typed: Mapping[str, Typed]
) -> tuple[dict[str, Any], dict[str, str]]:
    given, unreadable = {}, {}
    for name in checker.calculation.answers:
        try:
            given[name] = parse_answer(checker, name, typed.get(name, ""))
        except NotDefinedError:
            continue
        except InputError as error:
            unreadable[name] = str(error)
    return given, unreadable


def _answer_number(answer: Answer, text: str) -> float:
    """A number, perhaps written as "2960 h", "№6" or, for a fraction, "31.5 %"."""
    bare = split_unit(text.strip().lstrip("№#"))[0]
    if answer.fraction and bare.endswith("%"):
        return parse_number(bare[:-1], _(answer.label)) / 100
    return parse_number(bare, _(answer.label))


def _word(answer: Answer, text: str) -> str:
    """The word meant: by its name, or by the words that only its label has, in any language."""
    if (wanted := text.strip().casefold()) in answer.words:
        return wanted
    stems: dict[str, set[str]] = {word: _stems(word) for word in answer.words}
    for code in LANGUAGES:
        with speaking(code):
            for word, label in answer.words.items():
                stems[word] |= _stems(_(label))
    typed = _stems(text) - _stems("distribution розподіл распределение")
    meant = [word for word in stems if typed <= stems[word]]
    if len(meant) == 1:
        return meant[0]
    options = ", ".join(answer.words)
    raise InputError(_("{what}: choose one of {options}.", what=_(answer.label), options=options))


def _stems(text: str) -> set[str]:
    """Words without their endings, which vary with case and gender."""
    return {word[:5] for word in re.findall(r"\w+", text.casefold())}
