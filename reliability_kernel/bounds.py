"""Likelihood-ratio confidence bounds for a fitted law.

The bounds of a quantity are its extremes over all parameters whose log-likelihood is within
χ²(confidence; 1) / 2 of the maximum. They are two-sided: each end of a 90 % interval is a
one-sided 95 % bound.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from reliability_kernel._checks import Floats, as_numbers
from reliability_kernel._estimate import as_confidence, as_gamma
from reliability_kernel._families import exp_remainder
from reliability_kernel._i18n import _
from reliability_kernel._roots import falling_root
from reliability_kernel.errors import InputError
from reliability_kernel.fitting import Fit

__all__ = ["Band", "Bounds", "band", "gamma_life_bounds", "mean_bounds"]

# Far below this the confidence region is lost in the rounding of the likelihood.
_LEAST_CONFIDENCE = 0.01
_POINTS = 96
_TURN = 2 * math.pi / _POINTS
_ANGLES = (np.arange(_POINTS) + 0.5) * _TURN
_ZOOM = np.linspace(-1, 1, 17) * _TURN


class Bounds(NamedTuple):
    """An estimate and its interval. None marks an open end, too far away to compute."""

    estimate: float
    lower: float | None
    upper: float | None


class Band(NamedTuple):
    """The fitted time and its bounds at each probability of survival; an open end is infinite."""

    survival: Floats
    time: Floats
    lower: Floats
    upper: Floats


def mean_bounds(fit: Fit, confidence: float = 0.9) -> Bounds:
    """The mean life with its bounds."""
    return _bounds(fit, fit.mean(), fit._estimate.family.mean_offset, confidence)


def gamma_life_bounds(fit: Fit, gamma: float, confidence: float = 0.9) -> Bounds:
    """The time outlived with probability ``gamma``, with its bounds."""
    survival = np.asarray(as_gamma(gamma))
    offset = fit._estimate.family.life_offset
    return _bounds(fit, fit.gamma_life(gamma), lambda spread: offset(survival, spread), confidence)


def band(fit: Fit, survival: ArrayLike, confidence: float = 0.9) -> Band:
    """Pointwise bounds along the fitted line: ``gamma_life_bounds`` at many probabilities."""
    levels = as_numbers(survival, _("Probability of survival γ"))
    as_gamma(levels.min())
    as_gamma(levels.max())
    estimate = fit._estimate
    with np.errstate(all="ignore"):
        location, spread = _outline(fit, _drop(confidence), _ANGLES)
        y = location + estimate.family.life_offset(levels[:, None], spread)
        if fit.law == "exponential":
            lower, upper = y.min(axis=1), y.max(axis=1)
        else:
            wrapped = np.hstack([y[:, -1:], y, y[:, :1]])
            lower, upper = -_summit(-wrapped), _summit(wrapped)
    to_time = estimate.axis.to_time
    return Band(levels, estimate.lives(levels), to_time(lower), to_time(upper))


def _bounds(
    fit: Fit, value: float, offset: Callable[[Floats], Floats], confidence: float
) -> Bounds:
    drop = _drop(confidence)

    def along(angles: Floats) -> Floats:
        location, spread = _outline(fit, drop, angles)
        return location + offset(spread)

    with np.errstate(all="ignore"):
        y = along(_ANGLES)
        if fit.law != "exponential":
            angles = _ANGLES[[y.argmin(), y.argmax()], None] + _ZOOM
            signs = np.array([-1, 1])
            y = signs * _summit(signs[:, None] * along(angles.ravel()).reshape(2, -1))
    lower, upper = (float(end) for end in fit._estimate.axis.to_time(y))
    return Bounds(
        value,
        min(lower, value) if math.isfinite(lower) else None,
        max(upper, value) if math.isfinite(upper) else None,
    )


def _drop(confidence: float) -> float:
    """Half the χ² quantile with one degree of freedom."""
    level = as_confidence(confidence)
    if level < _LEAST_CONFIDENCE:
        raise InputError(_("Confidence level: must be at least {least}.", least=_LEAST_CONFIDENCE))
    return float(special.erfinv(level)) ** 2


def _outline(fit: Fit, drop: float, angles: Floats) -> tuple[Floats, Floats]:
    """Locations and spreads on the edge of the confidence region.

    The exponential law's region is an interval, so its edge is two points whatever the angles.
    """
    if fit.law != "exponential":
        return fit._estimate.contour(drop).points(angles)
    sides = np.array([-1.0, 1.0])
    share = drop / fit.failures
    estimate = fit._estimate

    def above_level(distance: Floats) -> tuple[Floats, Floats]:
        if estimate.grouped:
            shifts = estimate.location + sides * distance
            height, slope, _curvature = estimate.likelihood.terms(shifts, np.ones(2))
            return height - fit.log_likelihood + drop, sides * slope
        log_rate = -sides * distance
        return share - exp_remainder(log_rate), sides * np.expm1(log_rate)

    distance = falling_root(above_level, np.full(2, math.sqrt(2 * share)))
    return estimate.location + sides * distance, np.ones(2)


def _summit(rows: Floats) -> Floats:
    """The top of the parabola through each row's highest inner point and its neighbours."""
    best = rows[:, 1:-1].argmax(axis=1)
    left, middle, right = (rows[np.arange(len(rows)), best + shift] for shift in range(3))
    bend = 2 * middle - left - right
    peaked = (bend > 0) & (middle >= left) & (middle >= right)
    return np.where(peaked, middle + (right - left) ** 2 / (8 * bend), rows.max(axis=1))
