"""Maximum likelihood for grouped counts, where each failure is known only to lie in an interval.

Midpoints taken for exact times would add the width of the intervals to the scatter. The fits are
those of ``fitting``, so ``bounds`` applies to them.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reliability_kernel._checks import Floats, as_numbers
from reliability_kernel._condense import Sample
from reliability_kernel._estimate import Axis, Estimate
from reliability_kernel._families import FAMILIES, Terms
from reliability_kernel._i18n import _
from reliability_kernel._likelihood import Likelihood
from reliability_kernel.errors import InputError, NotDefinedError
from reliability_kernel.fitting import Candidate, Fit, _check_law, _parameters, _ranked

__all__ = ["compare", "fit"]

_MOST_INTERVALS = 5000


def fit(law: str, edges: ArrayLike, counts: ArrayLike) -> Fit:
    """Fit one of ``fitting.LAWS`` to the numbers of failures between adjoining edges.

    Every unit has failed. A count may end in a half, for a unit that lies on an edge.
    """
    _check_law(law)
    starts, ends, weights = _occupied(edges, counts)
    if ends[0] >= starts[-1] and (law != "exponential" or starts[-1] == 0):
        raise NotDefinedError(
            _(
                "The failures lie in one interval or in two neighbouring ones, so the scatter "
                "cannot be estimated. Use narrower intervals or the times themselves."
            )
        )
    family, middles = FAMILIES[law], starts / 2 + ends / 2
    origin = float(middles[weights.argmax()])
    axis = Axis(origin) if family.logarithmic else Axis(origin, float(ends[-1] - starts[0]))
    with np.errstate(all="ignore"):
        failed, nobody = Sample(axis.from_time(middles), weights), Sample(*np.empty((2, 0)))
        likelihood = _Intervals(family, failed, nobody, *map(axis.from_time, (starts, ends)))
        spread = 1.0 if law == "exponential" else likelihood.peak()[1]
        shift, height, _curvature = likelihood.ridge(np.array([spread]))
    n = round(weights.sum())
    estimate = Estimate(family, axis, middles, n, float(shift[0]) * spread, spread, grouped=True)
    estimate.likelihood = likelihood
    return Fit(law, _parameters(law, estimate), float(height[0]), n, n, estimate)


def compare(edges: ArrayLike, counts: ArrayLike) -> list[Candidate]:
    """All five laws, ranked as by ``fitting.compare``."""
    return _ranked(lambda law: fit(law, edges, counts))


@dataclass(frozen=True)
class _Intervals(Likelihood):
    """``failed`` holds the counts, at midpoints that only start the search.

    The probability of an interval is log-concave in the location, as the density is.
    """

    starts: Floats
    ends: Floats

    def terms(self, shift: Floats, spread: Floats) -> Terms:
        column = spread[:, None]
        # On a logarithmic axis the time 0 lies at minus infinity.
        from_zero = np.isinf(self.starts)
        first = np.where(from_zero, self.ends, self.starts) / column - shift[:, None]
        last = self.ends / column - shift[:, None]
        before, hazard, hazard_slope = np.where(
            from_zero, 0, self.family.log_survival(first, column)
        )
        after = self.family.log_survival(last, column)[0]
        density, density_slope, density_bend = self.family.log_density(last, column)

        failing = -np.expm1(after - before)
        value = before + np.log(failing)
        # The densities at both ends, each over the probability of the interval.
        leaving, entering = np.exp(density - value), -hazard / failing
        slope = leaving - entering
        bend = np.where(leaving > 0, leaving * density_slope, 0) - slope**2
        bend += (hazard_slope + hazard**2) / failing
        # Where the lower tail underflows, it is the density over its own slope.
        tail = density - np.log(density_slope), density_slope, density_bend
        totals = np.where(after > -1e-290, tail, (value, slope, bend)) @ self.failed.counts
        return totals[0], -totals[1], totals[2]


def _occupied(edges: ArrayLike, counts: ArrayLike) -> tuple[Floats, Floats, Floats]:
    """The start, end and count of each interval that holds a failure."""
    limits, weights = as_numbers(edges, _("Edges")), as_numbers(counts, _("Counts"))
    if limits.size != weights.size + 1 or limits[0] < 0 or (np.diff(limits) <= 0).any():
        raise InputError(_("The edges must rise from zero or more, and be one more than counts."))
    if (weights < 0).any() or (weights % 0.5).any() or weights.sum() < 1:
        raise InputError(_("Each count must be a number of units, not a share or a percentage."))
    held = weights > 0
    if held.sum() > _MOST_INTERVALS:
        raise InputError(
            _("There are more than {most} intervals. Join some of them.", most=_MOST_INTERVALS)
        )
    return limits[:-1][held], limits[1:][held], weights[held]
