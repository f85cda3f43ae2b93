"""The values that a quantity takes by each right route, and matching an answer against them."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice, product
from typing import Any

import numpy as np

from reliability_kernel.labs.framework.calculation import (
    Answer,
    Calculation,
    Function,
    evaluate,
    needs,
)

# Enough for every mix of rounded and unrounded values in the shipped labs; it bounds the time.
MOST_ROUTES = 512


class Routes:
    """Every value a quantity can rightly take, as earlier results are or are not rounded.

    ``given`` replaces earlier answers, each with the values that its author may have carried on.
    """

    def __init__(
        self,
        calculation: Calculation,
        inputs: Mapping[str, Any],
        given: Mapping[str, list[Any]] | None = None,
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
            return self._given[name]
        values = self.values(name)
        answer = self._calculation.answers.get(name)
        if answer is None or answer.words:
            return values
        finite = (value for value in values if np.isfinite(value).all())
        return _distinct([*values, *map(answer.digits.rounded, finite)])


def entries(value: Any) -> np.ndarray[Any, Any]:
    return np.atleast_1d(np.asarray(value, dtype=float))


def agrees(answer: Answer, value: Any, candidates: list[Any]) -> bool:
    return bool(matching_entries(answer, value, candidates).all())


def matching_entries(answer: Answer, value: Any, candidates: list[Any]) -> np.ndarray[Any, Any]:
    """For each entry of the value, whether some candidate agrees with it."""
    if answer.words:
        return np.array([value in candidates])
    given = entries(value)
    columns = [column for column in map(entries, candidates) if column.size == given.size]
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
