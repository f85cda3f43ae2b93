"""A fitted law in its standard form, from which fits and bounds both read their lives."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from reliability_kernel._checks import Floats, as_probability
from reliability_kernel._families import Family, log_ratio
from reliability_kernel._i18n import _
from reliability_kernel._likelihood import Contour, Likelihood, maximise
from reliability_kernel.errors import NotDefinedError


@dataclass(frozen=True)
class Axis:
    """The change from time to y that frees the arithmetic from the unit of time."""

    origin: float
    unit: float | None = None  # None for a logarithmic axis

    def from_time(self, times: Floats) -> Floats:
        if self.unit is None:
            return log_ratio(times, self.origin)
        return (times - self.origin) / self.unit

    def to_time(self, y: ArrayLike) -> Floats:
        y = np.asarray(y, dtype=float)
        with np.errstate(over="ignore", under="ignore"):
            if self.unit is not None:
                return self.origin + y * self.unit
            far = np.exp(y + math.log(self.origin))
            return np.where(np.abs(y) < 1, self.origin * np.exp(y), far)


@dataclass(eq=False)
class Estimate:
    family: Family
    axis: Axis
    times: Floats  # the failures come first
    failures: int
    location: float
    spread: float
    grouped: bool = False  # then the times are midpoints, and the likelihood must be set
    _contours: dict[float, Contour] = field(default_factory=dict)

    @cached_property
    def likelihood(self) -> Likelihood:
        failed, suspended = np.split(self.axis.from_time(self.times), [self.failures])
        return maximise(self.family, failed, suspended, (self.location, self.spread))[0]

    def contour(self, drop: float) -> Contour:
        if drop not in self._contours:
            self._contours[drop] = Contour(self.likelihood, self.spread, drop)
        return self._contours[drop]

    def mean(self) -> Floats:
        return self.axis.to_time(self.location + self.family.mean_offset(np.asarray(self.spread)))

    def lives(self, survival: Floats) -> Floats:
        with np.errstate(all="ignore"):
            offset = self.family.life_offset(survival, np.asarray(self.spread))
        return self.axis.to_time(self.location + offset)


def as_gamma(gamma: float) -> float:
    return as_probability(gamma, _("Probability of survival γ"))


def as_confidence(confidence: float) -> float:
    return as_probability(confidence, _("Confidence level"))


def representable(value: float | Floats, what: str, *, positive: bool = True) -> float:
    """The value, unless it has overflowed or, being positive by nature, underflowed."""
    if math.isinf(value):
        raise NotDefinedError(_("{what}: the result is too large to compute.", what=what))
    if positive and value == 0:
        raise NotDefinedError(_("{what}: the result is too close to zero to compute.", what=what))
    return float(value)
