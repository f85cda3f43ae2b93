"""The expected counts and both tests of agreement: the same quantities for each of the laws."""

from functools import partial

import numpy as np
from scipy import special

from reliability_kernel import goodness_of_fit
from reliability_kernel._checks import Floats, as_positive
from reliability_kernel._i18n import N_, _
from reliability_kernel._language import number
from reliability_kernel.labs.framework.calculation import Calculation, Digits, asking
from reliability_kernel.labs.mykolaiv2.laws import (
    LAWS,
    expected_counts,
    normal_from_tables,
    to_four_places,
)

_P_DIGITS = Digits(decimals=2)
_LABELS = {
    "expected_normal": N_("Expected counts, normal law"),
    "expected_weibull": N_("Expected counts, Weibull law"),
    "expected_exponential": N_("Expected counts, exponential law"),
    "chi2_normal": N_("χ², normal law"),
    "chi2_weibull": N_("χ², Weibull law"),
    "chi2_exponential": N_("χ², exponential law"),
    "degrees_normal": N_("Degrees of freedom, normal law"),
    "degrees_weibull": N_("Degrees of freedom, Weibull law"),
    "degrees_exponential": N_("Degrees of freedom, exponential law"),
    "p_normal": N_("P(χ²), normal law"),
    "p_weibull": N_("P(χ²), Weibull law"),
    "p_exponential": N_("P(χ²), exponential law"),
    "lambda_normal": N_("Kolmogorov's λ, normal law"),
    "lambda_weibull": N_("Kolmogorov's λ, Weibull law"),
    "lambda_exponential": N_("Kolmogorov's λ, exponential law"),
}
_AT_MIDPOINTS = N_(
    "You took the density at each midpoint, as the manual's examples do. Use the rise of F(t) "
    "over each interval, formula (2.9), or choose the midpoint method in the panel."
)
_NOT_MERGED = N_("You kept the small end classes. Merge them inward until each holds at least 5.")
_PARAMETERS_FORGOTTEN = N_(
    "You did not subtract the fitted parameters. Each costs one degree of freedom, formula (2.10)."
)
_LOWER_TAIL = N_("This is the chance of a smaller χ². Subtract it from 1.")
_NOT_CUMULATIVE = N_(
    "You compared the counts of single intervals, as (2.11) is printed. Compare cumulative counts."
)


def add_tests(calculation: Calculation) -> None:
    for add in (_add_expected_counts, _add_pearson, _add_kolmogorov):
        for law in LAWS:
            add(calculation, law)


def _add_expected_counts(calculation: Calculation, law: str) -> None:
    name, curves = f"expected_{law}", LAWS[law].curves
    needs = ("midpoints", "counts", "edges", *LAWS[law].parameters)
    calculation.answer(
        _LABELS[name],
        Digits(decimals=2),
        name=name,
        graded=False,
        entries=lambda midpoints: [f"t = {number(time)}" for time in midpoints],
        hint=N_(
            "Multiply $N$ by the rise of $F(t)$ over each interval, with $F = 0$ at the first "
            r"edge and $F = 1$ at the last. By the midpoint method take $N \Delta t f(\bar{t}_i)$."
        ),
    )(asking(partial(expected_counts, curves), "method", *needs))
    rounded = partial(expected_counts, partial(to_four_places, curves))
    calculation.by_hand(name)(asking(rounded, "method", *needs))
    if law == "normal":
        from_tables = partial(expected_counts, normal_from_tables)
        calculation.by_hand(name)(asking(from_tables, "method", *needs))
    at_midpoints = partial(expected_counts, curves, "midpoint")
    calculation.mistake("at_midpoints", name, _AT_MIDPOINTS)(asking(at_midpoints, *needs))


def _add_pearson(calculation: Calculation, law: str) -> None:
    chi2, degrees, p = f"chi2_{law}", f"degrees_{law}", f"p_{law}"
    fitted, both = len(LAWS[law].parameters), ("counts", f"expected_{law}")
    calculation.quantity(
        asking(partial(goodness_of_fit.pearson, parameters=fitted), *both), f"pearson_{law}"
    )
    calculation.answer(
        _LABELS[chi2],
        Digits(significant=3),
        name=chi2,
        hint=N_("Merge the end classes, then add $(m_i - m'_i)^2 / m'_i$ over all, formula (2.9)."),
    )(asking(partial(_chi2, fitted, 5), *both))
    calculation.answer(
        _LABELS[degrees],
        name=degrees,
        graded=False,
        hint=N_("Count the classes after merging. Subtract the law's parameters, and 1 more."),
    )(asking(partial(_degrees, fitted, 5), "counts"))
    calculation.answer(
        _LABELS[p],
        _P_DIGITS,
        name=p,
        fraction=True,
        hint=N_(r"Find the chance of a larger $\chi^2$, as `stats.chi2.sf(chi2, k)` does."),
    )(asking(_upper_tail, chi2, degrees))
    # Laws are compared by probabilities that are all rounded alike.
    calculation.quantity(asking(_P_DIGITS.rounded, p), f"read_{law}")

    mistake = calculation.mistake
    mistake("not_merged", chi2, _NOT_MERGED)(asking(partial(_chi2, fitted, 0), *both))
    mistake("not_merged", degrees)(asking(partial(_degrees, fitted, 0), "counts"))
    mistake("parameters_forgotten", degrees, _PARAMETERS_FORGOTTEN)(
        asking(partial(_degrees, 0, 5), "counts")
    )
    mistake("lower_tail", p, _LOWER_TAIL)(asking(_lower_tail, chi2, degrees))


def _add_kolmogorov(calculation: Calculation, law: str) -> None:
    name, both = f"lambda_{law}", ("counts", f"expected_{law}")
    calculation.answer(
        _LABELS[name],
        Digits(decimals=2),
        name=name,
        hint=N_(r"Find the largest gap between the cumulative counts, and divide by $\sqrt{N}$."),
    )(asking(_statistic, *both))
    calculation.quantity(asking(special.kolmogorov, name), f"p_lambda_{law}")
    calculation.mistake("not_cumulative", name, _NOT_CUMULATIVE)(asking(_single_gap, *both))


def _chi2(fitted: int, least: int, counts: Floats, expected: Floats) -> float:
    return goodness_of_fit.pearson(counts, expected, fitted, least=least).chi2


def _degrees(fitted: int, least: int, counts: Floats) -> int:
    return max(0, goodness_of_fit.merge_ends(counts, least).size - fitted - 1)


def _upper_tail(chi2: float, degrees: float) -> float:
    return float(special.chdtrc(as_positive(degrees, _("Degrees of freedom")), chi2))


def _lower_tail(chi2: float, degrees: float) -> float:
    return 1 - _upper_tail(chi2, degrees)


def _statistic(counts: Floats, expected: Floats) -> float:
    return goodness_of_fit.kolmogorov(counts, expected).statistic


def _single_gap(counts: Floats, expected: Floats) -> float:
    return float(np.abs(counts - expected).max() / np.sqrt(counts.sum()))
