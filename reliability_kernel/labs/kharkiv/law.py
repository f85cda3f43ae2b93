"""The calculation of section 3.4: a line on each paper, Kolmogorov's S, and the law."""

import math

import numpy as np

from reliability_kernel import paper
from reliability_kernel._checks import Floats
from reliability_kernel._i18n import N_
from reliability_kernel.labs.framework.calculation import Calculation, Digits
from reliability_kernel.labs.kharkiv.inputs import LAWS

NO_LAW = "none"
VERDICTS = LAWS | {NO_LAW: N_("None of the four laws")}

_GAP_LABELS = {
    "exponential": N_("Largest gap D on exponential paper"),
    "normal": N_("Largest gap D on normal paper"),
    "lognormal": N_("Largest gap D on lognormal paper"),
    "weibull": N_("Largest gap D on Weibull paper"),
}
_CRITERION_LABELS = {
    "exponential": N_("Criterion S for the exponential law"),
    "normal": N_("Criterion S for the normal law"),
    "lognormal": N_("Criterion S for the lognormal law"),
    "weibull": N_("Criterion S for the Weibull law"),
}
_GAP_HINT = N_(
    "Fit the line by least squares, keeping all digits. At each distinct time turn its height "
    "back into a probability and compare that with $H/n$. Take the largest difference."
)
_CRITERION_HINT = N_("Multiply $D$ by the root of the number of all failures, formula (14).")
_WITH_A_RULER = N_(
    "You measured the gap along the paper's uneven scale. D is a difference of probabilities: "
    "turn the height of the line back into a probability first."
)
_POINTS_FOR_FAILURES = N_(
    "You took the root of the number of distinct times. In formula (14), n counts all failures."
)

Lines = dict[str, paper.StraightLine]


def add_law(calculation: Calculation) -> None:
    @calculation.quantity
    def lines(pooled: Floats) -> Lines:
        return {name: paper.fit_line(name, pooled) for name in LAWS}

    @calculation.quantity
    def gaps(lines: Lines, pooled: Floats) -> dict[str, paper.Gap]:
        return {name: paper.largest_gap(line, pooled) for name, line in lines.items()}

    for name in LAWS:
        _add_gap(calculation, name)
    _add_criteria(calculation)

    @calculation.answer(
        N_("Law of the times between failures"),
        words=VERDICTS,
        hint=N_(
            r"Try the exponential, normal, lognormal and Weibull laws in that order, and stop "
            r"at the first with $S \le 1$."
        ),
    )
    def law(s_exponential: float, s_normal: float, s_lognormal: float, s_weibull: float) -> str:
        criteria = (s_exponential, s_normal, s_lognormal, s_weibull)
        return next((name for name, s in zip(LAWS, criteria, strict=True) if s <= 1), NO_LAW)

    @calculation.mistake(
        "smallest_s",
        "law",
        N_(
            "This law has the smallest S. The manual's rule is different: take the first law "
            "in its order with S ≤ 1, and none if every S is above 1."
        ),
    )
    def _smallest(gaps: dict[str, paper.Gap]) -> str:
        return min(gaps, key=lambda name: gaps[name].s)

    @calculation.quantity
    def mean_intensity(intensity: Floats) -> float:
        return float(intensity.mean())

    @calculation.quantity
    def exponential_rate(mean_time_to_first_failure: float) -> float:
        return 1 / mean_time_to_first_failure

    @calculation.quantity
    def rate_ratio(mean_intensity: float, exponential_rate: float) -> float:
        return mean_intensity / exponential_rate

    calculation.quantity(hand_line)


def _add_gap(calculation: Calculation, law: str) -> None:
    name = f"d_{law}"

    @calculation.answer(
        _GAP_LABELS[law], Digits(decimals=3), name=name, hint=_GAP_HINT, fraction=True, graded=False
    )
    def _gap(gaps: dict[str, paper.Gap]) -> float:
        return gaps[law].d

    @calculation.mistake("gap_with_a_ruler", name, _WITH_A_RULER)
    def _on_the_scale(lines: Lines, series: paper.Series) -> float:
        heights = paper.ordinate(law, series.unreliability[:-1])
        return float(np.abs(lines[law].ordinate(series.times[:-1]) - heights).max())


def _add_criteria(calculation: Calculation) -> None:
    # A formula names what it needs by its parameters, so each law has functions of its own.
    right = {
        "exponential": lambda d_exponential, failures: _criterion(d_exponential, failures),
        "normal": lambda d_normal, failures: _criterion(d_normal, failures),
        "lognormal": lambda d_lognormal, failures: _criterion(d_lognormal, failures),
        "weibull": lambda d_weibull, failures: _criterion(d_weibull, failures),
    }
    by_points = {
        "exponential": lambda d_exponential, series: _criterion(d_exponential, series.times.size),
        "normal": lambda d_normal, series: _criterion(d_normal, series.times.size),
        "lognormal": lambda d_lognormal, series: _criterion(d_lognormal, series.times.size),
        "weibull": lambda d_weibull, series: _criterion(d_weibull, series.times.size),
    }
    for law, label in _CRITERION_LABELS.items():
        name = f"s_{law}"
        calculation.answer(label, Digits(decimals=2), name=name, hint=_CRITERION_HINT)(right[law])
        calculation.mistake("points_for_failures", name, _POINTS_FOR_FAILURES)(by_points[law])


def _criterion(gap: float, count: float) -> float:
    return float(gap * np.sqrt(count))


def hand_line(
    lines: Lines, hand_paper: str, hand_shift: float, hand_tilt: float
) -> paper.StraightLine:
    """The fitted line with its median moved, and turned about that median."""
    fitted = lines[hand_paper]
    if hand_paper == "exponential":
        return paper.StraightLine(hand_paper, fitted.slope / hand_shift)
    half = float(paper.ordinate(hand_paper, 0.5)[0])
    pivot = (half - fitted.intercept) / fitted.slope
    pivot = pivot * hand_shift if hand_paper == "normal" else pivot + math.log(hand_shift)
    slope = fitted.slope * hand_tilt
    return paper.StraightLine(hand_paper, slope, half - slope * pivot)
