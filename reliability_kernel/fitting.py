"""Maximum-likelihood fits of five life laws to failures and suspensions (right censoring).

A fit either reaches the maximum or raises ``NotDefinedError`` with the reason.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reliability_kernel._checks import Floats, as_life_data
from reliability_kernel._estimate import Axis, Estimate, as_gamma, representable
from reliability_kernel._families import FAMILIES, log_ratio
from reliability_kernel._i18n import _
from reliability_kernel._likelihood import maximise
from reliability_kernel._roots import MOST_STEPS, not_converged
from reliability_kernel.errors import InputError, NotDefinedError

__all__ = [
    "LAWS",
    "Candidate",
    "Fit",
    "WeibullFit",
    "compare",
    "fit",
    "fit_exponential",
    "fit_gamma",
    "fit_lognormal",
    "fit_normal",
    "fit_weibull",
]

LAWS = tuple(FAMILIES)


@dataclass(frozen=True, eq=False)
class Fit:
    """A law fitted to ``n`` units, of which ``failures`` failed.

    ``parameters`` holds ``shape`` and ``scale`` (Weibull, gamma), ``rate`` (exponential), or
    ``mu`` and ``sigma`` (of the time for the normal law, of its logarithm for the lognormal).
    """

    law: str
    parameters: dict[str, float]
    log_likelihood: float
    n: int
    failures: int
    _estimate: Estimate = field(repr=False)

    @property
    def aicc(self) -> float | None:
        """Akaike's criterion corrected for small samples; None unless n > parameters + 1."""
        k = len(self.parameters)
        if self.n <= k + 1:
            return None
        return -2 * self.log_likelihood + 2 * k * self.n / (self.n - k - 1)

    @cached_property
    def distribution(self) -> Any:
        """scipy's frozen distribution, built on first use: that takes longer than a fit."""
        from scipy import stats

        values = self.parameters
        if self.law == "exponential":
            return stats.expon(scale=self.mean())
        if self.law == "normal":
            return stats.norm(values["mu"], values["sigma"])
        if self.law == "lognormal":
            return stats.lognorm(values["sigma"], scale=self.gamma_life(0.5))
        law = stats.weibull_min if self.law == "weibull" else stats.gamma
        return law(values["shape"], scale=values["scale"])

    def mean(self) -> float:
        """The mean life; ``NotDefinedError`` if it overflows."""
        return representable(self._estimate.mean(), _("Mean life"))

    def gamma_life(self, gamma: float) -> float:
        """The time outlived with probability ``gamma``; ``NotDefinedError`` if it overflows.

        The normal law allows negative times, so its answer can be negative.
        """
        life = self._estimate.lives(np.asarray(as_gamma(gamma)))
        return representable(life, _("γ-percent life"), positive=self.law != "normal")


class WeibullFit(Fit):
    """A fit of R(t) = exp(-(t / scale) ** shape)."""

    @property
    def shape(self) -> float:
        return self.parameters["shape"]

    @property
    def scale(self) -> float:
        return self.parameters["scale"]


@dataclass(frozen=True)
class Candidate:
    """One law in a comparison.

    ``delta_aicc`` is its AICc less the lowest. When that is None, ``reason`` says why: either
    the law has no ``fit``, or the sample is too small to rank the laws.
    """

    law: str
    fit: Fit | None
    delta_aicc: float | None
    reason: str | None


def fit_weibull(failures: ArrayLike, suspensions: ArrayLike = ()) -> WeibullFit:
    """Fit the two-parameter Weibull law by maximum likelihood."""
    times, failed, longest = _pooled(failures, suspensions, needs_scatter=True)
    y = log_ratio(times, longest)
    gap = -float(y[:failed].sum()) / failed
    shape = _weibull_shape(y, gap)
    log_exposure = math.log(np.exp(shape * y).sum() / failed)
    location = log_exposure / shape
    estimate = Estimate(FAMILIES["weibull"], Axis(longest), times, failed, location, 1 / shape)
    scale = representable(estimate.axis.to_time(location), _("Scale parameter"))
    each = math.log(shape) - math.log(longest) - (shape - 1) * gap - log_exposure - 1
    parameters = {"shape": shape, "scale": scale}
    return WeibullFit("weibull", parameters, failed * each, times.size, failed, estimate)


def fit_exponential(failures: ArrayLike, suspensions: ArrayLike = ()) -> Fit:
    """Fit the exponential law: its rate is the number of failures over the total time."""
    times, failed, longest = _pooled(failures, suspensions, needs_scatter=False)
    location = math.log((times / longest).sum() / failed)
    estimate = Estimate(FAMILIES["exponential"], Axis(longest), times, failed, location, 1.0)
    mean = representable(estimate.mean(), _("Mean life"))
    parameters = {"rate": representable(1 / mean, _("Failure rate"))}
    height = -failed * (math.log(mean) + 1)
    return Fit("exponential", parameters, height, times.size, failed, estimate)


def fit_normal(failures: ArrayLike, suspensions: ArrayLike = ()) -> Fit:
    """Fit the normal law, not truncated at zero, by maximum likelihood."""
    return _search("normal", failures, suspensions)


def fit_lognormal(failures: ArrayLike, suspensions: ArrayLike = ()) -> Fit:
    """Fit the lognormal law by maximum likelihood."""
    return _search("lognormal", failures, suspensions)


def fit_gamma(failures: ArrayLike, suspensions: ArrayLike = ()) -> Fit:
    """Fit the gamma law by maximum likelihood."""
    return _search("gamma", failures, suspensions)


def fit(law: str, failures: ArrayLike, suspensions: ArrayLike = ()) -> Fit:
    """Fit one of ``LAWS`` by its name."""
    _check_law(law)
    fitter = {
        "weibull": fit_weibull,
        "exponential": fit_exponential,
        "normal": fit_normal,
        "lognormal": fit_lognormal,
        "gamma": fit_gamma,
    }[law]
    return fitter(failures, suspensions)


def compare(failures: ArrayLike, suspensions: ArrayLike = ()) -> list[Candidate]:
    """All five laws, lowest AICc first; those that cannot be fitted come last.

    If any fitted law lacks an AICc none is ranked, or the exponential would win by default.
    """
    failed, suspended = as_life_data(failures, suspensions)
    return _ranked(lambda law: fit(law, failed, suspended))


def _check_law(law: str) -> None:
    if law not in LAWS:
        raise InputError(
            _("Unknown law: {law}. Choose from: {laws}.", law=law, laws=", ".join(LAWS))
        )


def _ranked(fitter: Callable[[str], Fit]) -> list[Candidate]:
    fits, refused = [], []
    for law in LAWS:
        try:
            fits.append(fitter(law))
        except NotDefinedError as error:
            refused.append(Candidate(law, None, None, str(error)))
    scores = {each: each.aicc for each in fits if each.aicc is not None}
    if len(scores) < len(fits):
        reason = _("There are too few units to compare the laws by AICc.")
        return [Candidate(each.law, each, None, reason) for each in fits] + refused
    fits.sort(key=scores.__getitem__)
    ranked = [Candidate(each.law, each, scores[each] - scores[fits[0]], None) for each in fits]
    return ranked + refused


def _pooled(
    failures: ArrayLike, suspensions: ArrayLike, *, needs_scatter: bool
) -> tuple[Floats, int, float]:
    """All times with the failures first, the number of failures, and the longest time."""
    failed, suspended = as_life_data(failures, suspensions)
    if failed.size == 0:
        raise NotDefinedError(
            _(
                "There are no failures, so no law can be fitted. "
                "The known-shape (Weibayes) estimate still gives a lower bound on the life."
            )
        )
    times = np.concatenate([failed, suspended])
    longest = float(times.max())
    if needs_scatter and failed.min() == longest:
        raise NotDefinedError(
            _(
                "No failure is earlier than the longest time, so the scatter cannot be estimated "
                "and the likelihood has no finite maximum. "
                "Use the known-shape (Weibayes) estimate or the exponential law."
            )
        )
    return times, failed.size, longest


def _weibull_shape(y: Floats, gap: float) -> float:
    """Solve shape * (gap + mean of y weighted by exp(shape * y)) = 1 by Newton's method.

    ``y`` is ln(time / longest), so no weight overflows, and ``gap`` is minus its mean over the
    failures. The left side rises with the shape, and is at most 1 at 1 / gap. This loop is
    on plain floats because ``falling_root`` would triple the time of a small fit.
    """
    low, high = 1 / gap, math.inf
    shape = 1.5 * low
    weights = np.empty_like(y)
    for _step in range(MOST_STEPS):
        np.exp(np.multiply(y, shape, out=weights), out=weights)
        total = float(weights.sum())
        weights *= y
        mean = float(weights.sum()) / total
        weights *= y
        variance = max(float(weights.sum()) / total - mean * mean, 0)
        residual = shape * (gap + mean) - 1
        step = residual / (1 + shape * shape * variance)
        if abs(step) < 1e-8:
            return shape * (1 - step)
        low, high = (shape, high) if residual < 0 else (low, shape)
        # A step in 1 / shape, in which the equation is closer to a straight line.
        shape /= max(1 + step, 0.1)
        if not low * (1 - 1e-12) <= shape < high:
            shape = math.sqrt(low * high)
    raise not_converged()


def _search(law: str, failures: ArrayLike, suspensions: ArrayLike) -> Fit:
    """Fit a law that has no shortcut."""
    times, failed, longest = _pooled(failures, suspensions, needs_scatter=True)
    family = FAMILIES[law]
    origin = float(times[:failed].max())
    if family.logarithmic:
        axis, log_stretch = Axis(origin), float(np.log(times[:failed]).sum())
    else:
        unit = longest - float(times[:failed].min())
        axis, log_stretch = Axis(origin, unit), failed * math.log(unit)
    with np.errstate(all="ignore"):
        y = axis.from_time(times)
        likelihood, location, spread, height = maximise(family, y[:failed], y[failed:])
    estimate = Estimate(family, axis, times, failed, location, spread)
    estimate.likelihood = likelihood
    return Fit(law, _parameters(law, estimate), height - log_stretch, times.size, failed, estimate)


def _parameters(law: str, estimate: Estimate) -> dict[str, float]:
    """A law's usual parameters, from its location and spread."""
    axis, location, spread = estimate.axis, estimate.location, estimate.spread
    if law == "lognormal":
        return {"mu": location + math.log(axis.origin), "sigma": spread}
    if law in ("weibull", "gamma"):
        shape = 1 / spread if law == "weibull" else spread**-2
        scale = axis.to_time(location if law == "weibull" else location - math.log(shape))
        return {"shape": shape, "scale": representable(scale, _("Scale parameter"))}
    mean = representable(estimate.mean(), _("Mean life"))
    if law == "exponential":
        return {"rate": representable(1 / mean, _("Failure rate"))}
    return {"mu": mean, "sigma": representable(spread * (axis.unit or 1), _("Standard deviation"))}
