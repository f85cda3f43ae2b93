"""Input checks shared by every estimator, so that one fault always gets one message."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError

Floats = NDArray[np.float64]


def as_numbers(values: ArrayLike | None, what: str, *, allow_empty: bool = False) -> Floats:
    """A flat array of finite numbers. ``what`` names the input in messages."""
    if values is None:
        values = ()
    elif isinstance(values, np.ma.MaskedArray):
        values = values.compressed()
    try:
        array = np.atleast_1d(np.asarray(values, dtype=float))
    except (TypeError, ValueError, OverflowError):
        raise InputError(_("{what}: expected a list of numbers.", what=what)) from None
    if array.ndim != 1:
        raise InputError(_("{what}: expected a list of numbers.", what=what))
    if array.size == 0 and not allow_empty:
        raise InputError(_("{what}: no values were given.", what=what))
    finite = np.isfinite(array)
    if not finite.all():
        place = int(np.argmin(finite)) + 1
        raise InputError(_("{what}: value {place} is not a finite number.", what=what, place=place))
    return array


def as_times(values: ArrayLike, what: str, *, allow_empty: bool = False) -> Floats:
    """A flat array of finite times above zero."""
    times = as_numbers(values, what, allow_empty=allow_empty)
    if times.size and times.min() <= 0:
        index = int(np.argmax(times <= 0))
        raise InputError(
            _(
                "{what}: value {place} is {value}, but a time must be greater than zero.",
                what=what,
                place=index + 1,
                value=times[index],
            )
        )
    return times


def as_life_data(failures: ArrayLike, suspensions: ArrayLike) -> tuple[Floats, Floats]:
    """Failure and suspension times; either may be empty, but not both."""
    failed = as_times(failures, _("Failure times"), allow_empty=True)
    suspended = as_times(suspensions, _("Suspension times"), allow_empty=True)
    if failed.size + suspended.size == 0:
        raise InputError(_("{what}: no values were given.", what=_("Failure times")))
    return failed, suspended


def as_counts(values: ArrayLike, what: str) -> Floats:
    """Frequencies: none negative and not all zero. Halves are allowed."""
    counts = as_numbers(values, what)
    if counts.min() < 0:
        place = int(np.argmax(counts < 0)) + 1
        raise InputError(_("{what}: value {place} is negative.", what=what, place=place))
    if counts.sum() == 0:
        raise InputError(_("{what}: every value is zero.", what=what))
    return counts


def as_number(value: Any, what: str) -> float:
    try:
        result = float(value)
    except (TypeError, ValueError, OverflowError):
        result = math.nan
    if not math.isfinite(result):
        raise InputError(_("{what}: expected a finite number.", what=what))
    return result


def as_positive(value: Any, what: str) -> float:
    result = as_number(value, what)
    if result <= 0:
        raise InputError(
            _("{what}: must be greater than zero, but is {value}.", what=what, value=result)
        )
    return result


def as_probability(value: Any, what: str) -> float:
    """A number strictly between 0 and 1."""
    result = as_number(value, what)
    if not 0 < result < 1:
        raise InputError(
            _(
                "{what}: must be a fraction strictly between 0 and 1, such as 0.8, but is {value}.",
                what=what,
                value=result,
            )
        )
    return result


def as_whole(value: Any, what: str, least: int = 1, most: int = 10**9) -> int:
    result = as_number(value, what)
    if not (result.is_integer() and least <= result <= most):
        raise InputError(
            _(
                "{what}: must be a whole number from {least} to {most}, but is {value}.",
                what=what,
                least=least,
                most=most,
                value=result,
            )
        )
    return int(result)
