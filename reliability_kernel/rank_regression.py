"""Plotting positions for censored data, and the straight line through them on Weibull paper."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from reliability_kernel._checks import Floats, as_life_data
from reliability_kernel._estimate import Axis, as_gamma, representable
from reliability_kernel._families import FAMILIES
from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError, NotDefinedError

__all__ = ["Positions", "WeibullLine", "plotting_positions", "weibull_line"]


class Positions(NamedTuple):
    """The failures in order, each with its adjusted rank and probability of failure."""

    times: Floats
    ranks: Floats
    unreliability: Floats


@dataclass(frozen=True)
class WeibullLine:
    """A Weibull law read from a line; ``r_squared`` is the squared correlation of the points."""

    shape: float
    scale: float
    r_squared: float

    @cached_property
    def distribution(self) -> Any:
        """scipy's frozen distribution, built on first use."""
        from scipy import stats

        return stats.weibull_min(self.shape, scale=self.scale)

    def mean(self) -> float:
        offset = FAMILIES["weibull"].mean_offset(np.asarray(1 / self.shape))
        return representable(Axis(self.scale).to_time(offset), _("Mean life"))

    def gamma_life(self, gamma: float) -> float:
        """The time outlived with probability ``gamma``."""
        offset = np.log(-np.log(as_gamma(gamma))) / self.shape
        return representable(Axis(self.scale).to_time(offset), _("γ-percent life"))


def plotting_positions(failures: ArrayLike, suspensions: ArrayLike = ()) -> Positions:
    """Johnson's adjusted ranks i and Benard's median ranks (i - 0.3) / (n + 0.4).

    Tied failures take successive ranks, and come before a suspension at the same time.
    """
    failed, suspended = map(np.sort, as_life_data(failures, suspensions))
    n = failed.size + suspended.size
    at_risk = n - np.arange(failed.size) - np.searchsorted(suspended, failed, side="left")
    # Each failure leaves at_risk / (at_risk + 1) of the distance from the last rank to n + 1.
    ranks = -(n + 1) * np.expm1(-np.cumsum(np.log1p(1 / at_risk)))
    return Positions(failed, ranks, (ranks - 0.3) / (n + 0.4))


def weibull_line(
    failures: ArrayLike,
    suspensions: ArrayLike = (),
    regress: Literal["x_on_y", "y_on_x"] = "x_on_y",
) -> WeibullLine:
    """Least squares through the points x = ln t, y = ln(-ln(1 - F)).

    ``"x_on_y"`` minimises the errors in time, the quantity that is random; ``"y_on_x"`` those
    in probability, as a spreadsheet's trend line does.
    """
    if regress not in ("x_on_y", "y_on_x"):
        raise InputError(_("The direction of regression must be x_on_y or y_on_x."))
    times, _ranks, unreliability = plotting_positions(failures, suspensions)
    if times.size == 0 or times[0] == times[-1]:
        raise NotDefinedError(_("Rank regression needs failures at two or more different times."))
    axis = Axis(float(times[-1]))
    x, y = axis.from_time(times), np.log(-np.log1p(-unreliability))
    (xx, xy), (_yx, yy) = np.cov(x, y)
    shape = float(yy / xy if regress == "x_on_y" else xy / xx)
    scale = representable(axis.to_time(x.mean() - y.mean() / shape), _("Scale parameter"))
    return WeibullLine(shape, scale, min(float(xy * xy / (xx * yy)), 1.0))
