"""The right-censored likelihood of a two-parameter law: its peak and its contours.

Everything is done by slices of fixed spread. Within one the log-likelihood is concave in the
location, so its ridge and the two points at a given height are each a bracketed root.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reliability_kernel._checks import Floats
from reliability_kernel._condense import Sample, condense, first_bins, refine, tally
from reliability_kernel._families import Family, Terms
from reliability_kernel._roots import falling_root, not_converged

# The step in ln(spread) for differences: the gamma tail has no closed derivative by shape.
STEP = 1e-4


class Ridge(NamedTuple):
    """The best location for each spread, in units of that spread."""

    shift: Floats
    height: Floats
    curvature: Floats


@dataclass(frozen=True)
class Likelihood:
    """The likelihood of y, which should be measured from a point among the data."""

    family: Family
    failed: Sample
    suspended: Sample

    def terms(self, shift: Floats, spread: Floats) -> Terms:
        """The log-likelihood and two derivatives by ``shift``, which is location / spread."""
        column = spread[:, None]
        totals = np.zeros((3, spread.size))
        for sample, function in (
            (self.failed, self.family.log_density),
            (self.suspended, self.family.log_survival),
        ):
            if sample.values.size:
                z = sample.values / column - shift[:, None]
                totals += np.einsum("tsn,n->ts", function(z, column), sample.counts)
        return totals[0] - self.failed.counts.sum() * np.log(spread), -totals[1], totals[2]

    def shares(self, location: float, spread: float) -> tuple[Floats, Floats]:
        """What each failure and each suspension adds to the log-likelihood of z."""
        width = np.asarray(spread)
        density = self.family.log_density((self.failed.values - location) / width, width)[0]
        survival = self.family.log_survival((self.suspended.values - location) / width, width)[0]
        return density * self.failed.counts, survival * self.suspended.counts

    def ridge(self, spread: Floats) -> Ridge:
        # The start is the Weibull law's exact answer; for the others it keeps z from being large.
        values, counts = map(np.concatenate, zip(self.failed, self.suspended, strict=True))
        top = values.max()
        exposure = (np.exp((values - top) / spread[:, None]) * counts).sum(axis=1)
        start = top / spread + np.log(exposure / self.failed.counts.sum())
        shift = falling_root(lambda shift: self.terms(shift, spread)[1:], start, reach=8)
        height, _slope, curvature = self.terms(shift, spread)
        return Ridge(shift, height, curvature)

    def profile(self, log_spread: Floats) -> Terms:
        """The height of the ridge and its two derivatives by ln(spread)."""
        stencil = np.exp(log_spread + np.array([[-STEP], [0], [STEP]]))
        left, middle, right = self.ridge(stencil.ravel()).height.reshape(3, -1)
        return middle, (right - left) / (2 * STEP), (left - 2 * middle + right) / STEP**2

    def peak(self) -> tuple[float, float]:
        """The location and spread of greatest likelihood, checked against their neighbours."""
        centre = np.average(self.failed.values, weights=self.failed.counts)
        later = self.suspended.values[self.suspended.values > centre]
        scatter = np.mean((np.concatenate([self.failed.values, later]) - centre) ** 2)
        start = np.log([scatter]) / 2
        found = falling_root(lambda x: self.profile(x)[1:], start, tolerance=1e-7)
        spread = np.exp(found + np.array([-0.001, 0, 0.001]))
        shift, height, _curvature = self.ridge(spread)
        if not (np.isfinite(height).all() and height.argmax() == 1):
            raise not_converged()
        return float(shift[1] * spread[1]), float(spread[1])


class Contour:
    """The closed curve on which the log-likelihood lies ``drop`` below its peak.

    It is closed whenever the peak exists, since the likelihood vanishes at both extremes of the
    spread. An angle runs round it: its cosine sets ln(spread), its sine's sign picks the side.
    """

    def __init__(self, likelihood: Likelihood, best_spread: float, drop: float) -> None:
        self.likelihood = likelihood
        centre = math.log(best_spread)
        top, _slope, curvature = likelihood.profile(np.array([centre]))
        self.level = top[0] - drop
        sides = np.array([-1.0, 1.0])

        def above_level(distance: Floats) -> tuple[Floats, Floats]:
            height, slope, _curvature = likelihood.profile(centre + sides * np.abs(distance))
            return np.where(distance > 0, height - self.level, drop), sides * slope

        guess = math.sqrt(2 * drop / max(-curvature[0], 1))
        ends = centre + sides * falling_root(above_level, np.full(2, guess), tolerance=1e-7)
        self.middle, self.half_width = ends.mean(), (ends[1] - ends[0]) / 2

    def points(self, angles: Floats) -> tuple[Floats, Floats]:
        """The location and spread at each angle."""
        spread = np.exp(self.middle + self.half_width * np.cos(angles))
        ridge = self.likelihood.ridge(spread)
        # Distances are in standard errors, where the root of the fall is nearly a straight line.
        unit = np.copysign((-ridge.curvature) ** -0.5, np.sin(angles))
        wanted = np.sqrt(2 * np.maximum(ridge.height - self.level, 0))

        def shortfall(distance: Floats) -> tuple[Floats, Floats]:
            height, slope, _curvature = self.likelihood.terms(ridge.shift + unit * distance, spread)
            fall = np.copysign(np.sqrt(2 * np.maximum(ridge.height - height, 0)), distance)
            return wanted - fall, np.where(np.abs(distance) < 1e-3, -1, unit * slope / fall)

        distance = falling_root(shortfall, wanted, reach=4, tolerance=1e-6)
        return (ridge.shift + unit * distance) * spread, spread


def maximise(
    family: Family, failed: Floats, suspended: Floats, known: tuple[float, float] | None = None
) -> tuple[Likelihood, float, float, float]:
    """A likelihood that is quick to evaluate, and the location, spread and height of its peak.

    Long samples are condensed, ever more finely until every bin agrees with the full data.
    """
    samples = tally(failed), tally(suspended)
    exact = Likelihood(family, *samples)
    bins = [first_bins(sample) for sample in samples]
    while True:
        quick = Likelihood(family, *map(condense, samples, bins))
        location, spread = known or quick.peak()
        shares = exact.shares(location, spread)
        height = sum(float(part.sum()) for part in shares) - failed.size * math.log(spread)
        finer = [
            refine(*each, tolerance=1e-10 * failed.size)
            for each in zip(bins, shares, quick.shares(location, spread), strict=True)
        ]
        if all(map(np.array_equal, bins, finer)):
            break
        bins = finer
    if not math.isfinite(height):
        raise not_converged()
    return quick, location, spread, height
