"""The three laws that practical 2 tries, and the counts that each expects.

They are plain formulas, because checking a hand-in works them out hundreds of times.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import special

from reliability_kernel._checks import Floats, as_positive
from reliability_kernel._i18n import N_, _

# F(t) and f(t), from times above zero and the law's parameters.
Curves = Callable[..., tuple[Floats, Floats]]


def _normal(t: Floats, mean: float, std: float) -> tuple[Floats, Floats]:
    z = (t - mean) / as_positive(std, _("Standard deviation σ"))
    return special.ndtr(z), np.exp(-(z**2) / 2) / (std * np.sqrt(2 * np.pi))


def normal_from_tables(t: Floats, mean: float, std: float) -> tuple[Floats, Floats]:
    """As printed tables give it: z to two places, and the function to four."""
    z = (t - mean) / as_positive(std, _("Standard deviation σ"))
    share, density = _normal(z.round(2), 0, 1)
    return share.round(4), density.round(4) / std


def to_four_places(curves: Curves, t: Floats, *law: float) -> tuple[Floats, Floats]:
    """F(t) as a table or a hand calculation keeps it; a thin tail feels the difference."""
    share, density = curves(t, *law)
    return share.round(4), density


def _weibull(t: Floats, shape: float, scale: float) -> tuple[Floats, Floats]:
    ratio = t / as_positive(scale, _("Weibull scale a"))
    # Past e^7 nothing survives, and a steep law would overflow.
    power = np.exp(np.minimum(as_positive(shape, _("Weibull shape b")) * np.log(ratio), 7))
    return -np.expm1(-power), shape / t * power * np.exp(-power)


def _exponential(t: Floats, mean: float) -> tuple[Floats, Floats]:
    return _weibull(t, 1, as_positive(mean, _("Mean life")))


class Law(NamedTuple):
    """``parameters`` names the answers that ``curves`` takes."""

    label: str
    curves: Curves
    parameters: tuple[str, ...]


LAWS = {
    "normal": Law(N_("Normal law"), _normal, ("mean", "std")),
    "weibull": Law(N_("Weibull law"), _weibull, ("weibull_shape", "weibull_scale")),
    "exponential": Law(N_("Exponential law"), _exponential, ("mean",)),
}


def expected_counts(
    curves: Curves, method: str, midpoints: Floats, counts: Floats, edges: Floats, *law: float
) -> Floats:
    if method == "midpoint":
        return counts.sum() * np.diff(edges) * curves(midpoints, *law)[1]
    return counts.sum() * np.diff(np.concatenate([[0], curves(edges[1:-1], *law)[0], [1]]))
