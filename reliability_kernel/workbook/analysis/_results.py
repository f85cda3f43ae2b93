"""Every number of the analysis. A result that does not exist is its reason, a ``Missing``."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
from scipy import special

from reliability_kernel import bounds, decline, fitting, grouped_fitting, grouping, recurrence
from reliability_kernel._checks import Floats
from reliability_kernel._i18n import _
from reliability_kernel.bounds import Bounds
from reliability_kernel.errors import NotDefinedError
from reliability_kernel.kaplan_meier import SurvivalCurve, kaplan_meier
from reliability_kernel.labs.framework.blocks import Plain
from reliability_kernel.rank_regression import WeibullLine, weibull_line
from reliability_kernel.weibayes import AtLeast, weibayes
from reliability_kernel.workbook.analysis._settings import Settings
from reliability_kernel.workbook.reading import Columns, Grouped, LifeData

T = TypeVar("T")

TYPICAL_SHAPES = (1.0, 2.0, 3.0)
FEW_FAILURES = 10
# RGR 4 is for tests in which a smaller share has failed.
FEW_FAILED = 0.2


class Missing(Plain):
    """Why a result does not exist for these data."""


def attempt(function: Callable[..., T], *arguments: Any) -> T | Missing:
    try:
        return function(*arguments)
    except NotDefinedError as error:
        return Missing(error)


class Law(NamedTuple):
    fit: fitting.Fit
    delta_aicc: float | None
    mean: Bounds | Missing
    gamma_life: Bounds | Missing


class Assumed(NamedTuple):
    """The known-shape estimates for one shape."""

    shape: float
    mean: AtLeast | Missing
    gamma_life: AtLeast | Missing


class Shares(NamedTuple):
    """The share of units still working after each time, with its bounds."""

    times: Floats
    survival: Floats
    lower: Floats
    upper: Floats


class Analysis:
    """The gaps of a fleet are pooled as ``failures``. Grouped counts have ``edges`` instead."""

    def __init__(self, data: LifeData | Columns | Grouped, settings: Settings) -> None:
        self.data = data
        self.gamma, self.confidence, self.shape = settings
        self.failures = self.suspensions = self.edges = self.counts = np.empty(0)
        self.fleet: list[Floats] = []
        self.grouped = isinstance(data, Grouped)
        if isinstance(data, Grouped):
            self.counts = data.counts
            self.edges = (
                grouping.edges_from_midpoints(data.midpoints) if data.edges is None else data.edges
            )
            self.candidates = grouped_fitting.compare(self.edges, self.counts)
            self.n = self.failed = round(data.counts.sum())
            self.longest = float(self.edges[1:][self.counts > 0].max())
            return
        if isinstance(data, Columns):
            with np.errstate(over="ignore"):
                self.fleet = [np.cumsum(gaps) for gaps in data.columns]
            self.failures = np.sort(np.concatenate(data.columns))
        else:
            self.failures, self.suspensions = data.failures, data.suspensions
        self.candidates = fitting.compare(self.failures, self.suspensions)
        self.failed = self.failures.size
        self.n = self.failed + self.suspensions.size
        self.longest = float(max(self.failures.max(initial=0), self.suspensions.max(initial=0)))

    @cached_property
    def plan(self) -> str:
        if self.grouped or self.fleet:
            return "grouped" if self.grouped else "repairable"
        if self.failed in (0, self.n):
            return "complete" if self.failed else "no_failures"
        if self.suspensions.min() < self.longest:
            return "multiply_censored"
        return "failure_stopped" if self.failures.max() == self.longest else "time_stopped"

    @cached_property
    def laws(self) -> dict[str, Law]:
        """The laws that could be fitted, the best first."""
        return {
            each.law: Law(
                each.fit,
                each.delta_aicc,
                attempt(bounds.mean_bounds, each.fit, self.confidence),
                attempt(bounds.gamma_life_bounds, each.fit, self.gamma, self.confidence),
            )
            for each in self.candidates
            if each.fit
        }

    @cached_property
    def refused(self) -> dict[str, Missing]:
        return {each.law: Missing(each.reason) for each in self.candidates if not each.fit}

    @cached_property
    def best(self) -> str | None:
        """The law of lowest AICc. A law that had no rival is not the best."""
        first = self.candidates[0]
        return first.law if len(self.laws) > 1 and first.delta_aicc is not None else None

    @cached_property
    def line(self) -> WeibullLine | Missing:
        if self.grouped:
            return _needs_times()
        return attempt(weibull_line, self.failures, self.suspensions)

    @property
    def needs_known_shape(self) -> bool:
        scarce = self.failed < max(FEW_FAILURES, FEW_FAILED * self.n) or "weibull" in self.refused
        return self.shape is not None or (scarce and not self.grouped)

    @cached_property
    def known_shapes(self) -> list[Assumed] | Missing:
        if self.grouped:
            return _needs_times()
        found = []
        for shape in TYPICAL_SHAPES if self.shape is None else [self.shape]:
            law = weibayes(self.failures, self.suspensions, shape=shape, confidence=self.confidence)
            found.append(Assumed(shape, attempt(law.mean), attempt(law.gamma_life, self.gamma)))
        return found

    def shares_at(self, confidence: float) -> SurvivalCurve | Shares:
        """Kaplan and Meier's curve. Grouped counts give it only at the edges, as plain shares."""
        if not self.grouped:
            return kaplan_meier(self.failures, self.suspensions, confidence)
        failed = np.append(0, np.cumsum(self.counts))
        left, tail = failed[-1] - failed, (1 - confidence) / 2
        # Clopper and Pearson's bounds.
        lower = np.where(left > 0, special.betaincinv(np.maximum(left, 0.5), failed + 1, tail), 0)
        upper = special.betaincinv(left + 1, np.maximum(failed, 0.5), 1 - tail)
        return Shares(self.edges, left / failed[-1], lower, np.where(failed > 0, upper, 1))

    @cached_property
    def shares(self) -> SurvivalCurve | Shares:
        return self.shares_at(self.confidence)

    @cached_property
    def curve_life(self) -> Bounds | Missing:
        """The Kaplan-Meier γ-life, between the times at which the curve's bounds pass γ."""
        curve = self.shares
        if isinstance(curve, Shares):
            return _needs_times()
        life = attempt(curve.gamma_life, self.gamma)
        if isinstance(life, Missing):
            return life
        lower, upper = (
            float(curve.times[passed.argmax()]) if passed.any() else None
            for passed in (curve.lower <= self.gamma, curve.upper <= self.gamma)
        )
        # With few units even the shortest time may well lie above the true γ-life.
        if self.gamma**self.n > (1 - self.confidence) / 2:
            lower = None
        return Bounds(life, lower, upper)

    @cached_property
    def manual_curve(self) -> decline.Curve | SurvivalCurve | Shares:
        return self.shares if self.grouped else decline.curve(self.failures, self.suspensions)

    @cached_property
    def manual_life(self) -> float | Missing:
        curve = self.manual_curve
        return attempt(decline.gamma_life, curve.times, curve.survival, self.gamma)

    @cached_property
    def mean_cumulative(self) -> recurrence.MeanCumulative:
        return recurrence.mean_cumulative(self.fleet, confidence=self.confidence)

    @cached_property
    def trends(self) -> dict[str, recurrence.Trend | Missing]:
        return {
            "lewis_robinson": attempt(recurrence.lewis_robinson_test, self.fleet),
            "laplace": attempt(recurrence.laplace_test, self.fleet),
        }


def _needs_times() -> Missing:
    return Missing(_("This method needs each unit's own time, which grouped counts do not give."))


def spread_out(size: int, most: int) -> Any:
    """At most this many places in a long series, both ends among them."""
    return np.linspace(0, size - 1, min(size, most)).round().astype(int)
