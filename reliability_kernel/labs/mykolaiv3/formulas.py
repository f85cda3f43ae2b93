"""The quantities of practical 3, the manual's routes to them, and typical mistakes."""

from typing import Any

import numpy as np

from reliability_kernel import grouping
from reliability_kernel._checks import Floats
from reliability_kernel._i18n import N_, _
from reliability_kernel._language import number
from reliability_kernel.labs.framework.calculation import Calculation, Digits
from reliability_kernel.labs.framework.fields import rate_unit
from reliability_kernel.labs.mykolaiv_parts import grouped_input

# The manual prints 0.84 for a share, 0.202·10⁻⁴ for a rate and 0.933 for a coefficient.
_SHARE_DIGITS = Digits(decimals=2, significant=2)
_RATE_DIGITS = Digits(significant=3)
_COEFFICIENT_DIGITS = Digits(decimals=3)

calculation = Calculation()
calculation.quantity(grouped_input.edges)


def _each_time(times: Floats) -> list[str]:
    return [f"t = {number(time)}" for time in times]


def each_tractor(failures: Floats) -> list[str]:
    return [*(_("Tractor {number}", number=i + 1) for i in range(failures.size)), _("Fleet")]


def with_fleet(values: Floats) -> Floats:
    return np.append(values, values.sum())


@calculation.answer(
    N_("Probability of survival P(t)"),
    _SHARE_DIGITS,
    fraction=True,
    entries=_each_time,
    hint=N_(
        "Add the failures of the intervals that end by $t$, and the part of the next interval "
        "that has passed. Then use formula (3.2)."
    ),
)
def reliability(edges: Floats, counts: Floats, times: Floats) -> Floats:
    return grouping.reliability(edges, counts, times)


@calculation.mistake(
    "share_failed",
    "reliability",
    N_("This is the share that has failed, q(t). P(t) is the share that still works."),
)
def _share_failed(edges: Floats, counts: Floats, times: Floats) -> Floats:
    return 1 - reliability(edges, counts, times)


@calculation.mistake(
    "whole_interval",
    "reliability",
    N_(
        "You counted every failure of the interval that holds t. Only a part of that interval "
        "has passed, so take the same part of its failures."
    ),
)
def _to_the_intervals_end(edges: Floats, counts: Floats, times: Floats) -> Floats:
    return reliability(edges, counts, edges[_holding(edges, times) + 1])


@calculation.mistake(
    "midpoints_as_ends",
    "reliability",
    N_("You took the table's times for the ends of the intervals. They are the midpoints."),
)
def _midpoints_as_ends(midpoints: Floats, counts: Floats, times: Floats) -> Floats:
    return reliability(np.append(0, midpoints), counts, times)


@calculation.answer(
    N_("Probability of failure q(t)"),
    _SHARE_DIGITS,
    fraction=True,
    graded=False,
    entries=_each_time,
    hint=N_("Subtract $P(t)$ from 1, formula (3.4)."),
)
def unreliability(reliability: Floats) -> Floats:
    return 1 - reliability


@calculation.answer(
    N_("Expected number of failed belts n(t)"),
    Digits(decimals=0),
    entries=_each_time,
    hint=N_("Multiply the probability of failure $q(t)$ by the number of belts $N_0$."),
)
def failed(counts: Floats, unreliability: Floats) -> Floats:
    return counts.sum() * unreliability


@calculation.mistake(
    "one_interval",
    "failed",
    N_("These are the failures of one interval. Count all the failures from the start up to t."),
)
def _of_one_interval(edges: Floats, counts: Floats, times: Floats) -> Floats:
    return counts[_holding(edges, times)]


@calculation.answer(
    N_("Failure density f(t)"),
    _RATE_DIGITS,
    unit=rate_unit,
    graded=False,
    entries=_each_time,
    hint=N_("Divide the failures of the interval that holds $t$ by $N_0$ and by its width."),
)
def density(edges: Floats, counts: Floats, times: Floats) -> Floats:
    return grouping.density(edges, counts, times)


@calculation.answer(
    N_("Failure rate λ(t)"),
    _RATE_DIGITS,
    unit=rate_unit,
    entries=_each_time,
    hint=N_(
        "Divide the failures of the interval that holds $t$ by its width and by the belts that "
        "work in it. A time on an edge belongs to the interval that ends there."
    ),
)
def hazard(edges: Floats, counts: Floats, times: Floats, survivors: Any) -> Floats:
    return grouping.hazard(edges, counts, times, survivors=survivors)


@calculation.quantity
def working(counts: Floats, survivors: str) -> Floats:
    """N₀ - n₁ of each interval."""
    at_end = counts.sum() - counts.cumsum()
    return at_end + (counts if survivors == "start" else counts / 2)


@calculation.by_hand("hazard")
def _with_whole_belts(edges: Floats, counts: Floats, times: Floats, working: Floats) -> Floats:
    """Example 5 takes 32 failed belts for 32.5."""
    i = _holding(edges, times)
    return (times > edges[0]) * counts[i] / (np.ceil(working[i]) * np.diff(edges)[i])


@calculation.mistake(
    "survivors_at_start",
    "hazard",
    N_(
        "You divided by the belts that work at the start of the interval, as (3.11) is worded. "
        "Example 5 takes the mean of the start and the end. Do so, or change this in the panel."
    ),
)
def _over_those_at_the_start(edges: Floats, counts: Floats, times: Floats) -> Floats:
    return hazard(edges, counts, times, "start")


@calculation.mistake(
    "density_for_rate",
    "hazard",
    N_(
        "You divided by all the belts, which gives the density f(t). Divide by those still working."
    ),
)
def _over_all(edges: Floats, counts: Floats, times: Floats) -> Floats:
    return density(edges, counts, times)


def _holding(edges: Floats, times: Floats) -> Any:
    return np.searchsorted(edges[1:-1], times)


@calculation.answer(
    N_("Mean time between failures"),
    Digits(decimals=0, significant=3),
    unit=N_("h"),
    entries=each_tractor,
    hint=N_(
        "Divide the operating time by the number of failures. For the fleet add up both first."
    ),
)
def mtbf(work: Floats, failures: Floats) -> Floats:
    return with_fleet(work) / with_fleet(failures)


@calculation.answer(
    N_("Mean restoration time"),
    Digits(decimals=2),
    unit=N_("h"),
    entries=each_tractor,
    hint=N_("Divide the time spent on restoration by the number of failures, formula (3.24)."),
)
def mttr(repair: Floats, failures: Floats) -> Floats:
    return with_fleet(repair) / with_fleet(failures)


@calculation.mistake(
    "mean_of_means",
    "mtbf",
    N_(
        "For the fleet you averaged the tractors' results. Divide the total time by the total "
        "number of failures."
    ),
)
def _averaged_mtbf(work: Floats, failures: Floats) -> Floats:
    return np.append(work / failures, np.mean(work / failures))


@calculation.mistake("mean_of_means", "mttr")
def _averaged_mttr(repair: Floats, failures: Floats) -> Floats:
    return _averaged_mtbf(repair, failures)


@calculation.answer(
    N_("Availability"),
    _COEFFICIENT_DIGITS,
    fraction=True,
    entries=each_tractor,
    hint=N_("Divide $T_0$ by the sum of $T_0$ and $T_B$, formula (3.26)."),
)
def availability(mtbf: Floats, mttr: Floats) -> Floats:
    return mtbf / (mtbf + mttr)


@calculation.mistake(
    "total_repair_time",
    "availability",
    N_("You set one run between failures against all the repairs. Use the mean restoration time."),
)
def _against_all_repairs(mtbf: Floats, repair: Floats) -> Floats:
    return availability(mtbf, with_fleet(repair))


@calculation.answer(
    N_("Technical utilisation"),
    _COEFFICIENT_DIGITS,
    fraction=True,
    entries=each_tractor,
    hint=N_("Divide the operating time by the sum of all three times, formula (3.29)."),
)
def utilization(work: Floats, repair: Floats, maintenance: Floats) -> Floats:
    return with_fleet(work) / with_fleet(work + repair + maintenance)


@calculation.mistake(
    "repairs_left_out",
    "utilization",
    N_("You left out the repairs. Technical utilisation counts both repairs and maintenance."),
)
def _maintenance_alone(work: Floats, maintenance: Floats) -> Floats:
    return with_fleet(work) / with_fleet(work + maintenance)
