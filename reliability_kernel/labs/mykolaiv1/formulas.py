"""The quantities of practical 1, the manual's routes to them, and typical mistakes."""

import math

import numpy as np

from reliability_kernel import grouping
from reliability_kernel._checks import Floats, as_counts, as_positive
from reliability_kernel._i18n import N_, _
from reliability_kernel.errors import NotDefinedError
from reliability_kernel.labs.framework.calculation import Calculation, Digits
from reliability_kernel.labs.framework.fields import time_unit
from reliability_kernel.labs.mykolaiv_parts import manual

ROUNDING_STEPS = {"whole": 1, "tens": 10, "hundreds": 100}
_COEFFICIENT_DIGITS = Digits(decimals=3)

calculation = Calculation()


@calculation.quantity
def lives(times: Floats, further_times: Floats, rows: str) -> Floats:
    return np.append(times, further_times) if rows == "all" else times


@calculation.mistake(
    "all_rows",
    "lives",
    N_(
        "You used all 70 rows, but the task says N = 50. Take the first 50, or choose all the "
        "rows in the panel if your instructor asks for them."
    ),
)
def _every_row(times: Floats, further_times: Floats) -> Floats:
    return np.append(times, further_times)


@calculation.quantity
def k(lives: Floats, intervals: int | None) -> int:
    """If none is given: about five values an interval, from Sturges' number up to 20."""
    return intervals or min(max(lives.size // 5, math.ceil(grouping.sturges(lives.size))), 20)


@calculation.answer(
    N_("Interval width Δt"),
    Digits(decimals=1, significant=3),
    unit=time_unit,
    hint=N_("Take the shortest life from the longest, and divide by the number of intervals $k$."),
)
def width(lives: Floats, k: int, rounding: str) -> float:
    exact = float(np.ptp(lives)) / k
    if exact == 0:
        raise NotDefinedError(_("All the values are equal, so there is no range to divide."))
    step = ROUNDING_STEPS.get(rounding)
    return float(step * math.ceil(exact / step * (1 - 1e-12))) if step else exact


@calculation.by_hand("width")
def _nearest_whole_width(lives: Floats, k: int, rounding: str) -> float:
    return float(math.floor(_roundable(width(lives, k, rounding)) + 0.5))


@calculation.by_hand("width")
def _next_whole_width(lives: Floats, k: int, rounding: str) -> float:
    return float(math.ceil(_roundable(width(lives, k, rounding))))


def _roundable(width: float) -> float:
    """The manual allows a whole width, which is no mere rounding for a narrow interval."""
    if width < 10:
        raise NotDefinedError("")
    return width


@calculation.mistake(
    "range_from_zero",
    "width",
    N_("You divided the longest life by k. The intervals start at the shortest life, not at zero."),
)
def _width_from_zero(lives: Floats, k: int) -> float:
    return float(lives.max()) / k


@calculation.quantity
def edges(lives: Floats, k: int, width: float) -> Floats:
    return grouping.interval_series(lives, k, width=width).edges


@calculation.answer(
    N_("Counts of the intervals"),
    Digits(decimals=1),
    entries=lambda k: [f"i = {i}" for i in range(1, k + 1)],
    hint=N_(
        "Count the lives between each pair of edges. A life exactly on an inner edge gives 0.5 "
        "to each side. The counts must add up to $N$."
    ),
)
def counts(lives: Floats, k: int, width: float) -> Floats:
    return grouping.interval_series(lives, k, width=width).counts


@calculation.quantity
def shares(counts: Floats) -> Floats:
    return counts / as_counts(counts, _("Counts")).sum()


@calculation.quantity
def origin(lives: Floats, k: int, width: float) -> float:
    """t₀, the middle of the series, as in the manual's example."""
    return float(lives.min()) + k * width / 2


@calculation.quantity
def shifted(k: int) -> Floats:
    return np.arange(k, dtype=np.float64) - (k - 1) / 2


@calculation.answer(
    N_("Coefficient a₁"),
    _COEFFICIENT_DIGITS,
    graded=False,
    hint=N_("Put $t_0$ in the middle of the series. Add the column $m_i t'_i$ and divide by $N$."),
)
def a1(shares: Floats, shifted: Floats) -> float:
    return float(shares @ shifted)


@calculation.answer(
    N_("Coefficient a₂"),
    _COEFFICIENT_DIGITS,
    graded=False,
    hint=N_("Square $t'_i$ alone, not $m_i$. Add the column $m_i (t'_i)^2$ and divide by $N$."),
)
def a2(shares: Floats, shifted: Floats) -> float:
    return float(shares @ shifted**2)


@calculation.answer(
    N_("Mean life"),
    manual.MEAN_DIGITS,
    unit=time_unit,
    hint=N_(r"Add $a_1 \Delta t$ to $t_0$, keeping the sign of $a_1$, formula (1.9)."),
)
def mean(lives: Floats, k: int, width: float, a1: float) -> float:
    return origin(lives, k, width) + a1 * width


@calculation.by_hand("mean")
def _mean_from_any_origin(lives: Floats, k: int, width: float, shares: Floats) -> float:
    return mean(lives, k, width, a1(shares, shifted(k)))


@calculation.mistake(
    "sign_of_a1", "mean", N_("You lost the sign of a₁. Intervals below t₀ count as negative.")
)
def _wrong_sign(lives: Floats, k: int, width: float, a1: float) -> float:
    return mean(lives, k, width, -a1)


@calculation.mistake(
    "ungrouped",
    "mean",
    N_("This comes from the single lives. The task asks for the moments of the interval series."),
)
def _plain_mean(lives: Floats) -> float:
    return float(lives.mean())


@calculation.answer(
    N_("Standard deviation σ"),
    manual.STD_DIGITS,
    unit=time_unit,
    hint=N_(r"Take the root of $a_2 - a_1^2$ and multiply by $\Delta t$, formula (1.10)."),
)
def std(width: float, a1: float, a2: float) -> float:
    return width * float(np.sqrt(a2 - a1**2))


@calculation.by_hand("std")
def _std_from_any_origin(width: float, shares: Floats, shifted: Floats) -> float:
    return std(width, a1(shares, shifted), a2(shares, shifted))


@calculation.mistake("ungrouped", "std")
def _plain_std(lives: Floats) -> float:
    return float(lives.std(ddof=1))


@calculation.mistake("divisor_n_minus_1", "std", manual.DIVISOR_N_MINUS_1)
def _sample_std(lives: Floats, width: float, a1: float, a2: float) -> float:
    return std(width, a1, a2) * math.sqrt(lives.size / (lives.size - 1))


@calculation.mistake(
    "a1_left_out", "std", N_("You took the root of a₂ alone. Subtract the square of a₁ first.")
)
def _about_the_origin(width: float, a2: float) -> float:
    return std(width, 0, a2)


@calculation.mistake("no_root", "std", manual.NO_ROOT)
def _variance(width: float, a1: float, a2: float) -> float:
    return std(width, a1, a2) ** 2


@calculation.answer(
    N_("Coefficient of variation v"),
    manual.CV_DIGITS,
    fraction=True,
    hint=N_("Divide the standard deviation by the mean, formula (1.11)."),
)
def cv(std: float, mean: float) -> float:
    return std / as_positive(mean, _("Mean life"))
