"""Wording and small calculations that several kinds of exercise have in common."""

import math

from reliability_kernel._i18n import N_, _
from reliability_kernel.labs.exercises.exercise import HOURS, PER_HOUR, Blocks, Inputs, Kind
from reliability_kernel.labs.framework.blocks import formula
from reliability_kernel.labs.framework.calculation import Values
from reliability_kernel.labs.framework.draws import Draws

RELIABILITY = N_("Reliability P")
UNRELIABILITY = N_("Probability of failure F")
DENSITY = N_("Failure density f")
RATE = N_("Failure rate λ")
MEAN_LIFE = N_("Mean life T")
LIFE = N_("Life reached with the probability p")

GAVE_F = N_("This is the probability of failure. Reliability is 1 minus that.")
GAVE_P = N_("This is the reliability. The probability of failure is 1 minus that.")
GAVE_DENSITY = N_("This is the density f. The failure rate is f divided by P.")
GAVE_RATE = N_("This is the failure rate. The density is λ multiplied by P.")
OTHER_TAIL = N_("By this time the share p has failed. We want the share p to be still working.")

TARGETS = (0.8, 0.85, 0.9, 0.95, 0.98, 0.99)


def log_of_target(kind: Kind) -> None:
    """Add z = -ln p."""
    kind.step("z", lambda target: -math.log(target))


def stopped_test(draws: Draws) -> Inputs:
    units = draws.whole(60, 200, 20)
    failures = draws.whole(units // 8, units // 3)
    return {"units": units, "time": draws.whole(500, 9000, 500), "failures": failures}


def ask_exponential_estimates(kind: Kind, rate_label: str, mean_label: str) -> None:
    """Ask for the exponential law that passes through the share which survived a test."""
    kind.step("target", lambda units, failures: 1 - failures / units)
    log_of_target(kind)
    hint = N_(r"The share that survived equals $e^{-\lambda t}$. Take the logarithm.")
    kind.ask("constant_rate", rate_label, hint, lambda z, time: z / time, unit=PER_HOUR)
    hint = N_(r"At a constant failure rate, $T = 1/\lambda$.")
    kind.ask("mean_life", mean_label, hint, lambda constant_rate: 1 / constant_rate, unit=HOURS)
    kind.slip(
        "no_logarithm",
        "z",
        N_("This divides by all the units, but the failed ones stopped running. Use −ln P."),
        lambda target: 1 - target,
    )


def exponential_estimates(v: Values) -> Blocks:
    yield formula(r"P = 1 - \frac{@n}{@N} = @P", n=v.failures, N=v.units, P=v.target, tag="3.3")
    yield formula(
        r"\lambda = \frac{-\ln P}{t} = \frac{@z}{@t} = @rate",
        z=v.z,
        t=v.time,
        rate=v.constant_rate,
        unit=_(PER_HOUR),
    )
    yield formula(r"T = \frac{1}{\lambda} = @T", T=v.mean_life, unit=_(HOURS), tag="4.23")
