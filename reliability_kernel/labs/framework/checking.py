"""Judging answers: right, right from one's own earlier slip, a known mistake, or wrong."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, product
from typing import Any, Literal

import numpy as np

from reliability_kernel._i18n import _, ngettext
from reliability_kernel.errors import InputError, NotDefinedError
from reliability_kernel.labs.framework.calculation import (
    Answer,
    Calculation,
    Function,
    Values,
    evaluate,
    needs,
)

Status = Literal["right", "follow_through", "wrong", "missing", "not_defined"]

# Enough for every mix of rounded and unrounded values in the shipped labs; it bounds the time.
MOST_ROUTES = 512


@dataclass(frozen=True)
class Verdict:
    """The judgement of one answer.

    ``mistakes`` names the known mistakes that give this very answer, and ``origin`` the earlier
    answer where a followed-through error began. ``wrong_entries`` counts from 0. ``share`` is the
    part of the answer that is right, which for a list may lie between 0 and 1.
    """

    status: Status
    message: str
    share: float = 0.0
    mistakes: tuple[str, ...] = ()
    origin: str = ""
    wrong_entries: tuple[int, ...] = ()


class Routes:
    """Every value a quantity can rightly take, as earlier results are or are not rounded."""

    def __init__(
        self,
        calculation: Calculation,
        inputs: Mapping[str, Any],
        given: Mapping[str, Any] | None = None,
        mistake: str = "",
    ) -> None:
        self._calculation = calculation
        self._inputs = inputs
        self._given = given or {}
        self._wrong = calculation.mistakes[mistake].formulas if mistake else {}
        self._found: dict[str, list[Any]] = {}

    def values(self, name: str) -> list[Any]:
        if name not in self._found:
            routes = [self._wrong[name]] if name in self._wrong else self._calculation.routes(name)
            self._found[name] = _distinct(v for route in routes for v in self._results(route))
        return self._found[name]

    def _results(self, route: Function) -> Iterator[Any]:
        for arguments in islice(product(*map(self._carried, needs(route))), MOST_ROUTES):
            # A student's own values can be anything; then this route simply leads nowhere.
            with suppress(ValueError, LookupError):
                yield evaluate(route, *arguments)

    def _carried(self, name: str) -> list[Any]:
        if name in self._inputs:
            return [self._inputs[name]]
        if name in self._given:
            return [self._given[name]]
        values = self.values(name)
        answer = self._calculation.answers.get(name)
        if answer is None or answer.words:
            return values
        finite = (value for value in values if np.isfinite(value).all())
        return _distinct([*values, *map(answer.digits.rounded, finite)])


class Checker:
    """Checks answers to one case. It remembers what it has computed, so reuse it for a class.

    ``others`` yields the checkers of other variants, to spot answers to somebody else's data.
    """

    def __init__(
        self,
        calculation: Calculation,
        inputs: Mapping[str, Any],
        others: Callable[[], Iterable[tuple[str, "Checker"]]] = tuple,
    ) -> None:
        self.calculation = calculation
        self.inputs = inputs
        self.exact = Values(calculation, inputs)
        self._others = others
        self._routes = Routes(calculation, inputs)
        self._mistaken = {
            name: Routes(calculation, inputs, mistake=name) for name in calculation.mistakes
        }

    def check(self, given: Mapping[str, Any]) -> dict[str, Verdict]:
        """Judge every answer. A value is a number, a word, or a list with None for a gap."""
        verdicts: dict[str, Verdict] = {}
        usable: dict[str, Any] = {}
        for name in self.calculation.answers:
            verdicts[name] = self._judge(name, given.get(name), usable, verdicts)
            if verdicts[name].status in ("right", "follow_through", "wrong"):
                with suppress(NotDefinedError):
                    usable[name] = self.usable(name, given[name])
        return verdicts

    def usable(self, name: str, value: Any) -> Any:
        """An answer in the form that later formulas take; NotDefinedError if it is incomplete."""
        exact = self.exact[name]
        if self.calculation.answers[name].words:
            return value
        array = _entries(value)
        # From a zero, everything would "follow".
        empty = not array.any() and not self.accepts(name, value)
        if array.size != np.size(exact) or np.isnan(array).any() or empty:
            raise NotDefinedError(_("This answer is incomplete."))
        return array if np.ndim(exact) else float(array[0])

    def accepts(self, name: str, value: Any) -> bool:
        """Whether a value is right by the exact route or by the source's own."""
        answer = self.calculation.answers[name]
        try:
            exact = self.exact[name]
        except NotDefinedError:
            return False
        return _all(answer, value, [exact]) or _all(answer, value, self._routes.values(name))

    def _judge(
        self, name: str, value: Any, usable: Mapping[str, Any], earlier: Mapping[str, Verdict]
    ) -> Verdict:
        answer = self.calculation.answers[name]
        try:
            exact = self.exact[name]
        except InputError as error:
            return Verdict("not_defined", str(error))
        if value is None or (not answer.words and np.isnan(_entries(value)).all()):
            return Verdict("missing", _("Not answered."))
        if self.accepts(name, value):
            return Verdict("right", _("Right."), 1.0)

        ancestors = self.calculation.ancestors(name)
        own = {key: item for key, item in usable.items() if key in ancestors}
        slips = [key for key in own if earlier[key].status != "right"]
        right = _matches(answer, value, self._routes.values(name))
        if own:
            followed = _matches(
                answer, value, Routes(self.calculation, self.inputs, own).values(name)
            )
            if not slips:
                right |= followed
                if right.all():
                    return Verdict("right", _("Right."), 1.0)
            elif (right | followed).all():
                origin = earlier[slips[-1]].origin or slips[-1]
                message = _(
                    "The method is right, but it starts from your earlier wrong value. "
                    "The error began here: {step}.",
                    step=_(self.calculation.answers[origin].label),
                )
                return Verdict("follow_through", message, 1.0, origin=origin)

        found = self._diagnose(name, value, own if slips else {}, on_track=bool(own) and not slips)
        gaps = np.zeros(1, bool) if answer.words else np.isnan(_entries(value))
        wrong = tuple(np.flatnonzero(~right & ~gaps).tolist()) if np.ndim(exact) else ()
        if found:
            message = " ".join(found.values())
        else:
            message = _plain_miss(right.size, np.size(exact), wrong, int(gaps.sum()))
        share = float(right.mean())
        return Verdict("wrong", message, share, tuple(found), wrong_entries=wrong)

    def _diagnose(
        self, name: str, value: Any, own: Mapping[str, Any], *, on_track: bool
    ) -> dict[str, str]:
        """The known mistakes that give this value, each with its explanation.

        ``on_track`` says that the earlier answers were given and are right.
        """
        answer = self.calculation.answers[name]
        affected_by = self.calculation.ancestors(name) | {name}
        # A mistake may give a shorter column, typed with the last boxes left empty.
        filled = value if np.ndim(value) == 0 else [item for item in value if item is not None]
        found = {}
        for key, mistake in self.calculation.mistakes.items():
            if affected_by.isdisjoint(mistake.formulas):
                continue
            candidates = self._mistaken[key].values(name)
            if own:
                candidates = candidates + Routes(self.calculation, self.inputs, own, key).values(
                    name
                )
            if any(_all(answer, filled, [candidate]) for candidate in candidates):
                found[key] = _(mistake.explanation)
        if answer.fraction and self.accepts(name, _entries(value) / 100):
            found["per_cent"] = _("This is in per cent. Give it as a fraction: divide by 100.")
        # Some other variant always shares a word or a small whole number, which proves nothing.
        telling = not answer.words and not isinstance(self.exact[name], int)
        mistakes = self.calculation.mistakes
        explained_here = any(key not in mistakes or name in mistakes[key].formulas for key in found)
        if telling and not explained_here:
            for variant, other in self._others():
                if other.has_exactly(name, value):
                    message = _(
                        "This equals the answer for other data ({variant}); check your inputs.",
                        variant=variant,
                    )
                    return {"other_variant": message} | ({} if on_track else found)
        return found

    def has_exactly(self, name: str, value: Any) -> bool:
        try:
            return _all(self.calculation.answers[name], value, [self.exact[name]])
        except NotDefinedError:
            return False


def _plain_miss(size: int, expected_size: int, wrong: tuple[int, ...], gaps: int) -> str:
    if size != expected_size:
        return _(
            "Number of values expected: {expected}. Given: {given}.",
            expected=expected_size,
            given=size,
        )
    if wrong:
        places = ", ".join(str(index + 1) for index in wrong)
        return _("Not right yet. Look again at these entries: {places}.", places=places)
    if gaps:
        return ngettext(
            "Right so far; {count} entry is still empty.",
            "Right so far; {count} entries are still empty.",
            gaps,
        )
    return _("Not right yet.")


def _entries(value: Any) -> np.ndarray[Any, Any]:
    return np.atleast_1d(np.asarray(value, dtype=float))


def _all(answer: Answer, value: Any, candidates: list[Any]) -> bool:
    return bool(_matches(answer, value, candidates).all())


def _matches(answer: Answer, value: Any, candidates: list[Any]) -> np.ndarray[Any, Any]:
    """For each entry of the value, whether some candidate agrees with it."""
    if answer.words:
        return np.array([value in candidates])
    given = _entries(value)
    columns = [column for column in map(_entries, candidates) if column.size == given.size]
    return np.array(
        [
            any(np.isfinite(c[i]) and answer.digits.match(float(x), float(c[i])) for c in columns)
            for i, x in enumerate(given)
        ]
    )


def _distinct(values: Iterable[Any]) -> list[Any]:
    def key(value: Any) -> Any:
        if isinstance(value, np.ndarray):
            return value.tobytes()
        return value if isinstance(value, int | float | str) else id(value)

    return list({key(value): value for value in list(values)}.values())
