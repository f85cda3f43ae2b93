"""The Kaplan-Meier (product-limit) estimate of the probability of survival."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from reliability_kernel._checks import Floats, as_life_data
from reliability_kernel._estimate import as_confidence, as_gamma
from reliability_kernel._i18n import _
from reliability_kernel.errors import NotDefinedError

__all__ = ["SurvivalCurve", "kaplan_meier"]

# Far above the rounding of a million factors, far below one unit in a million.
_ROUNDING = 1e-10


@dataclass(frozen=True, eq=False)
class SurvivalCurve:
    """One row for each distinct time, of a failure or of a suspension.

    ``survival`` and its bounds hold from a row's time until the next. The curve is 1 before
    the first row and says nothing beyond the last.
    """

    times: Floats
    at_risk: NDArray[np.intp]
    failed: NDArray[np.intp]
    suspended: NDArray[np.intp]
    survival: Floats
    lower: Floats
    upper: Floats

    def gamma_life(self, gamma: float) -> float:
        """The first time at which the curve is at or below ``gamma``."""
        gamma = as_gamma(gamma)
        reached = (self.survival <= gamma * (1 + _ROUNDING)) & (self.failed > 0)
        if not reached.any():
            raise NotDefinedError(
                _(
                    "The level {gamma} is not reached: the Kaplan-Meier curve ends at {survival}.",
                    gamma=gamma,
                    survival=self.survival[-1],
                )
            )
        return float(self.times[reached.argmax()])


def kaplan_meier(
    failures: ArrayLike, suspensions: ArrayLike = (), confidence: float = 0.9
) -> SurvivalCurve:
    """The curve with two-sided pointwise bounds from Greenwood's variance on the log-log scale.

    A unit suspended at the time of a failure counts as at risk of it.
    """
    failure_times, suspension_times = as_life_data(failures, suspensions)
    tail = (1 - as_confidence(confidence)) / 2
    times, leaving = np.unique(np.append(failure_times, suspension_times), return_counts=True)
    failed = np.diff(np.searchsorted(np.sort(failure_times), times, side="right"), prepend=0)
    at_risk = np.cumsum(leaving[::-1])[::-1]
    survival = np.cumprod((at_risk - failed) / at_risk, dtype=np.float64)

    with np.errstate(divide="ignore", invalid="ignore"):
        variance = np.cumsum(failed / at_risk / (at_risk - failed))
        power = np.exp(special.ndtri(tail) * np.sqrt(variance) / np.log(survival))
        lower, upper = survival**power, survival ** (1 / power)

    # Greenwood's formula gives nothing at 1 or 0; the binomial bound for "none of n" does.
    intact = survival == 1
    lower[intact], upper[intact] = tail ** (1 / at_risk[intact]), 1
    if survival[-1] == 0:
        before = upper[-2] if times.size > 1 else 1
        lower[-1], upper[-1] = 0, before * (1 - tail ** (1 / at_risk[-1]))
    return SurvivalCurve(times, at_risk, failed, leaving - failed, survival, lower, upper)
