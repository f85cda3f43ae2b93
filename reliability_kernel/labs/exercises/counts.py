"""Kinds of exercise in which an index is estimated from counted failures."""

from reliability_kernel._i18n import N_, _
from reliability_kernel.labs.exercises import shared
from reliability_kernel.labs.exercises.exercise import HOURS, PER_HOUR, Blocks, Inputs, Kind
from reliability_kernel.labs.framework.blocks import Text, formula, written
from reliability_kernel.labs.framework.calculation import Values
from reliability_kernel.labs.framework.draws import Draws

_SHARE_LEFT = N_("Divide the number still working by $N_0$.")

SURVIVORS = Kind(
    N_("Reliability from a count"),
    N_(
        "A test starts with $N_0$ engines, and $n$ of them fail within the time $t$. Estimate "
        "the reliability and the probability of failure over that time."
    ),
    lambda d: {"units": d.whole(20, 60), "time": d.whole(200, 900, 50), "failures": d.whole(2, 9)},
)
SURVIVORS.ask(
    "reliability",
    shared.RELIABILITY,
    _SHARE_LEFT,
    lambda units, failures: 1 - failures / units,
    fraction=True,
)
SURVIVORS.ask(
    "unreliability",
    shared.UNRELIABILITY,
    N_("An engine either fails or does not: $P + F = 1$."),
    lambda reliability: 1 - reliability,
    fraction=True,
)
SURVIVORS.slip("gave_f", "reliability", shared.GAVE_F, lambda units, failures: failures / units)


@SURVIVORS.worked
def _survivors(v: Values) -> Blocks:
    yield formula(r"P = 1 - \frac{@n}{@N} = @P", n=v.failures, N=v.units, P=v.reliability)
    yield formula("F = 1 - @P = @F", P=v.reliability, F=v.unreliability)


def _two_intervals(draws: Draws) -> Inputs:
    start = draws.whole(200, 800, 100)
    return {
        "units": draws.whole(20, 50),
        "start": start,
        "early": draws.whole(3, 9),
        "end": start + draws.whole(50, 200, 50),
        "late": draws.whole(2, 6),
    }


def _ask_density_and_rate(kind: Kind) -> None:
    kind.quantity(lambda units, early, late: units - early - late / 2, "at_risk")
    kind.ask(
        "density",
        shared.DENSITY,
        N_("Divide the failures in the interval by its length and by $N_0$."),
        lambda units, start, end, late: late / (units * (end - start)),
        unit=PER_HOUR,
    )
    kind.ask(
        "hazard",
        shared.RATE,
        N_("As for the density, but divide by the mean number working in the interval."),
        lambda at_risk, start, end, late: late / (at_risk * (end - start)),
        unit=PER_HOUR,
    )
    kind.slip("gave_density", "at_risk", shared.GAVE_DENSITY, lambda units: units)
    kind.slip(
        "at_start",
        "at_risk",
        N_("This counts the engines at the start of the interval. Average the start and the end."),
        lambda units, early: units - early,
    )
    kind.slip(
        "early_forgotten",
        "at_risk",
        N_("The engines that failed before the interval are no longer working. Take them off."),
        lambda units, late: units - late / 2,
    )


def _density_and_rate(v: Values) -> Blocks:
    before = v.units - v.early
    interval = {"n": v.late, "dt": v.end - v.start, "unit": _(PER_HOUR)}
    ratio = r" = \frac{@n}{@N \cdot @dt} = @x"
    yield formula("f" + ratio, N=v.units, x=v.density, tag="3.9", **interval)
    yield Text(_("The mean number of engines working in the interval gives the failure rate:"))
    yield formula(r"N = \frac{@a + @b}{2} = @N", a=before, b=before - v.late, N=v.at_risk)
    yield formula(r"\lambda" + ratio, N=v.at_risk, x=v.hazard, tag="3.13", **interval)


INTERVAL = Kind(
    N_("Density and failure rate"),
    N_(
        "Of $N_0$ engines on test, $n_1$ fail before the time $t_1$, and $n_2$ more between $t_1$ "
        "and $t_2$. Estimate the failure density and the failure rate in the second interval. "
        "For the rate, use the mean number of engines working in it."
    ),
    _two_intervals,
)
_ask_density_and_rate(INTERVAL)
INTERVAL.worked(_density_and_rate)

CURVE = Kind(
    N_("Three indices from two intervals"),
    N_(
        "Of $N_0$ engines on test, $n_1$ fail before the time $t_1$, and $n_2$ more between $t_1$ "
        "and $t_2$. Estimate the reliability at $t_1$ and at $t_2$. Then estimate the "
        "reliability, the density and the failure rate midway between them. For the rate, use "
        "the mean number of engines working in the interval."
    ),
    _two_intervals,
)
CURVE.ask(
    "at_start",
    N_("Reliability at t₁"),
    _SHARE_LEFT,
    lambda units, early: 1 - early / units,
    fraction=True,
)
CURVE.ask(
    "at_end",
    N_("Reliability at t₂"),
    _SHARE_LEFT,
    lambda units, early, late: 1 - (early + late) / units,
    fraction=True,
)
CURVE.ask(
    "midway",
    N_("Reliability midway"),
    N_("Take the mean of the reliabilities at the two ends."),
    lambda at_start, at_end: (at_start + at_end) / 2,
    fraction=True,
)
CURVE.slip(
    "share_failing",
    "midway",
    N_("This is the share that fails in the interval. P must lie between its two end values."),
    lambda at_start, at_end: at_start - at_end,
)
_ask_density_and_rate(CURVE)


@CURVE.worked
def _curve(v: Values) -> Blocks:
    point = r"P(@t) = 1 - \frac{@n}{@N} = @P"
    yield formula(point, t=v.start, n=v.early, N=v.units, P=v.at_start, tag="3.3")
    yield formula(point, t=v.end, n=v.early + v.late, N=v.units, P=v.at_end)
    middle = (v.start + v.end) / 2
    yield formula(r"P(@t) = \frac{@a + @b}{2} = @P", t=middle, a=v.at_start, b=v.at_end, P=v.midway)
    yield from _density_and_rate(v)


STOPPED = Kind(
    N_("Two estimates of a failure rate"),
    N_(
        "In a test of $N_0$ parts that are not repaired, $n$ fail within the time $t$. Estimate "
        "the failure rate and the mean life in two ways: roughly, dividing by the parts still "
        r"working at the end, and then from $P = e^{-\lambda t}$."
    ),
    shared.stopped_test,
)
STOPPED.ask(
    "rough_rate",
    N_("Rough failure rate"),
    N_("Divide the failures by the time and by the number that survived."),
    lambda units, failures, time: failures / ((units - failures) * time),
    unit=PER_HOUR,
)
STOPPED.ask(
    "rough_life",
    N_("Rough mean life"),
    N_(r"At a constant failure rate, $T = 1/\lambda$."),
    lambda rough_rate: 1 / rough_rate,
    unit=HOURS,
)
STOPPED.slip(
    "one_unit",
    "rough_life",
    N_("This is the time between failures of the whole batch, not the life of one part."),
    lambda failures, time: time / failures,
)
shared.ask_exponential_estimates(
    STOPPED, N_("Failure rate from the logarithm"), N_("Mean life from the logarithm")
)


@STOPPED.worked
def _stopped(v: Values) -> Blocks:
    yield formula(
        r"\lambda \approx \frac{@n}{@N \cdot @t} = @rate",
        n=v.failures,
        N=v.units - v.failures,
        t=v.time,
        rate=v.rough_rate,
        unit=_(PER_HOUR),
    )
    yield formula(r"T \approx \frac{1}{\lambda} = @T", T=v.rough_life, unit=_(HOURS))
    yield Text(_("That ignores the hours run by the parts that failed. The second way is better:"))
    yield from shared.exponential_estimates(v)


def _fleet(draws: Draws) -> Inputs:
    engines = range(draws.whole(2, 4))
    return {
        "hours": [draws.whole(150, 600) for _engine in engines],
        "counts": [draws.whole(2, 7) for _engine in engines],
    }


_MTBF = N_("Mean time between failures")

POOLED = Kind(
    N_("MTBF of several engines"),
    N_(
        "Several engines are repaired after each minor failure and run on. They worked for the "
        "times $t_i$ and failed $n_i$ times. Find the mean time between failures."
    ),
    _fleet,
)
POOLED.ask(
    "mtbf",
    _MTBF,
    N_("Divide all the hours by all the failures."),
    lambda hours, counts: hours.sum() / counts.sum(),
    unit=HOURS,
)
POOLED.slip(
    "mean_of_ratios",
    "mtbf",
    N_("This averages the engines' own figures. Add up the hours and the failures first."),
    lambda hours, counts: (hours / counts).mean(),
)


@POOLED.worked
def _pooled(v: Values) -> Blocks:
    hours, counts = (" + ".join(map(written, column)) for column in (v.hours, v.counts))
    yield formula(r"T_0 = \frac{@t}{@n} = @T", t=hours, n=counts, T=v.mtbf, unit=_(HOURS))


WINDOW = Kind(
    N_("MTBF over a period"),
    N_(
        "A tractor engine was watched from the hour-meter reading $t_1$ to the reading $t_2$, and "
        "had $n$ minor failures meanwhile. Find the mean time between failures."
    ),
    lambda d: {"start": d.whole(100, 500), "end": d.whole(900, 2000), "failures": d.whole(4, 12)},
)
WINDOW.ask(
    "mtbf",
    _MTBF,
    N_("Count only the hours in which failures were recorded."),
    lambda start, end, failures: (end - start) / failures,
    unit=HOURS,
)
WINDOW.slip(
    "from_new",
    "mtbf",
    N_("This includes the hours before the watch began, whose failures are unknown."),
    lambda end, failures: end / failures,
)


@WINDOW.worked
def _window(v: Values) -> Blocks:
    template = r"T_0 = \frac{@b - @a}{@n} = @T"
    yield formula(template, a=v.start, b=v.end, n=v.failures, T=v.mtbf, unit=_(HOURS), tag="3.24")
