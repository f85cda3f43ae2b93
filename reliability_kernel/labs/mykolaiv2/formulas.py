"""The quantities of practical 2, the manual's routes to them, and typical mistakes."""

import math
from contextlib import suppress

import numpy as np
from scipy import special

from reliability_kernel import grouping, weibull
from reliability_kernel import sample_size as sizes
from reliability_kernel._checks import Floats, as_positive
from reliability_kernel._i18n import N_, _
from reliability_kernel.errors import NotDefinedError
from reliability_kernel.labs.framework.calculation import Calculation, Digits, Values
from reliability_kernel.labs.framework.fields import time_unit
from reliability_kernel.labs.mykolaiv2.agreement import add_tests
from reliability_kernel.labs.mykolaiv2.laws import LAWS
from reliability_kernel.labs.mykolaiv_parts import grouped_input, manual

# The manual reads the shape from a table, as 3.0, and prints a scale as 82.6.
_SHAPE_DIGITS = Digits(decimals=1, significant=2)
_SCALE_DIGITS = Digits(significant=3)

calculation = Calculation()
calculation.quantity(grouped_input.edges)


@calculation.answer(
    N_("Mean life"),
    manual.MEAN_DIGITS,
    unit=time_unit,
    hint=N_("Multiply each midpoint by its count, add the products and divide by $N$."),
)
def mean(midpoints: Floats, counts: Floats) -> float:
    return grouping.moments(midpoints, counts).mean


@calculation.mistake(
    "counts_ignored",
    "mean",
    N_("This is the plain average of the midpoints. Weigh each one by its count."),
)
def _unweighted(midpoints: Floats) -> float:
    return float(midpoints.mean())


@calculation.answer(
    N_("Standard deviation σ"),
    manual.STD_DIGITS,
    unit=time_unit,
    hint=N_(r"Add the column $m_i (\bar{t}_i - \bar{t})^2$, divide by $N$ and take the root."),
)
def std(midpoints: Floats, counts: Floats) -> float:
    return grouping.moments(midpoints, counts).std


@calculation.by_hand("std")
def _about_own_mean(midpoints: Floats, counts: Floats, mean: float) -> float:
    exact = grouping.moments(midpoints, counts)
    # A mean that is merely rounded changes no digit, and would only multiply the routes.
    if abs(mean - exact.mean) < exact.std / 200:
        return exact.std
    return math.hypot(exact.std, mean - exact.mean)


@calculation.mistake("divisor_n_minus_1", "std", manual.DIVISOR_N_MINUS_1)
def _sample_std(midpoints: Floats, counts: Floats) -> float:
    return std(midpoints, counts) * float(np.sqrt(counts.sum() / (counts.sum() - 1)))


@calculation.answer(
    N_("Coefficient of variation v"),
    manual.CV_DIGITS,
    fraction=True,
    hint=N_("Divide the standard deviation by the mean, formula (1.11)."),
)
def cv(std: float, mean: float) -> float:
    return std / mean


@calculation.answer(
    N_("Weibull shape b"),
    _SHAPE_DIGITS,
    hint=N_("The shape depends on $v$ alone. Use a table, or `weibull.shape_from_cv(v)`."),
)
def weibull_shape(midpoints: Floats, counts: Floats) -> float:
    return weibull.shape_from_cv(grouping.moments(midpoints, counts).cv)


@calculation.by_hand("weibull_shape")
def _shape_from_table(cv: float) -> float:
    return _SHAPE_DIGITS.rounded(weibull.shape_from_cv(cv))


@calculation.answer(
    N_("Weibull scale a"),
    _SCALE_DIGITS,
    unit=time_unit,
    hint=N_(r"Divide the mean by $\Gamma(1 + 1/b)$."),
)
def weibull_scale(mean: float, weibull_shape: float) -> float:
    return mean / math.gamma(1 + 1 / as_positive(weibull_shape, _("Weibull shape b")))


@calculation.by_hand("weibull_scale")
def _scale_from_table(std: float, weibull_shape: float) -> float:
    """a = σ / C_b, as in example 16 of practical 3, with C_b from a table of three digits."""
    c_b = weibull.cv_from_shape(weibull_shape) / weibull_scale(1, weibull_shape)
    return _SCALE_DIGITS.rounded(std / _SCALE_DIGITS.rounded(c_b))


@calculation.mistake(
    "scale_multiplied",
    "weibull_scale",
    N_(
        "You multiplied the mean by Γ(1 + 1/b). Divide by it. The same slip would explain the "
        "wrong scale in the manual's example 3."
    ),
)
def _multiplied(mean: float, weibull_shape: float) -> float:
    return mean / weibull_scale(1, weibull_shape)


add_tests(calculation)


@calculation.answer(
    N_("Best law"),
    words={name: law.label for name, law in LAWS.items()},
    hint=N_(r"Take the law with the largest probability of agreement $P(\chi^2)$."),
)
def law(midpoints: Floats, counts: Floats, edges: Floats, method: str) -> str:
    """Worked afresh from the data, so that a law that cannot be tested just drops out."""
    v = Values(
        calculation, {"midpoints": midpoints, "counts": counts, "edges": edges, "method": method}
    )
    merits = {}
    for name in LAWS:
        with suppress(NotDefinedError):
            # χ² decides where every probability is too small to be told from zero.
            merits[name] = v[f"p_{name}"], -v[f"chi2_{name}"]
    if not merits:
        raise NotDefinedError(_("No law could be tested on these data, so none can be chosen."))
    return max(merits, key=merits.__getitem__)


@calculation.by_hand("law")
def _law_from_own_p(read_normal: float, read_weibull: float, read_exponential: float) -> str:
    p = [read_normal, read_weibull, read_exponential]
    if p.count(max(p)) > 1:
        raise NotDefinedError("")
    return list(LAWS)[p.index(max(p))]


@calculation.answer(
    N_("Least number of units to test"),
    hint=N_("Use (2.13) for the normal law and (2.14) for the others, and round up."),
)
def sample_size(law: str, cv: float, confidence: float, error: float) -> int:
    if law == "normal":
        return sizes.for_normal_mean(cv, error, confidence)
    shape = weibull.shape_from_cv(cv) if law == "weibull" else 1
    return sizes.for_weibull_mean(shape, error, confidence)


@calculation.by_hand("sample_size")
def _size_from_tables(
    law: str, cv: float, weibull_shape: float, confidence: float, error: float
) -> int:
    if law == "normal":
        return math.ceil((round(quantile(confidence), 2) * cv / error) ** 2)
    return sizes.for_weibull_mean(weibull_shape if law == "weibull" else 1, error, confidence)


@calculation.mistake(
    "one_sided",
    "sample_size",
    N_("You took a one-sided quantile. The error may go either way: leave (1 − α)/2 in each tail."),
)
def _one_sided(law: str, cv: float, confidence: float, error: float) -> int:
    return sample_size(law, cv, 2 * confidence - 1, error)


@calculation.mistake(
    "rounded_down",
    "sample_size",
    N_("This is one unit too few to reach the accuracy asked for. Always round a sample size up."),
)
def _rounded_down(law: str, cv: float, confidence: float, error: float) -> int:
    return sample_size(law, cv, confidence, error) - 1


@calculation.quantity
def quantile(confidence: float) -> float:
    return -float(special.ndtri((1 - confidence) / 2))


@calculation.answer(
    N_("Units to test if the law is unknown"),
    graded=False,
    hint=N_(r"Divide $\ln(1 - \alpha)$ by $\ln P$ and round up, formula (2.15)."),
)
def free_sample_size(survival: float, confidence: float) -> int:
    return sizes.without_failures(survival, confidence)
