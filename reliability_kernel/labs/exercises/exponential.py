"""Kinds of exercise on the exponential law."""

import math

from reliability_kernel._i18n import N_, _
from reliability_kernel.labs.exercises import shared
from reliability_kernel.labs.exercises.exercise import HOURS, Blocks, Kind
from reliability_kernel.labs.framework.blocks import formula
from reliability_kernel.labs.framework.calculation import Values

RELIABILITY = Kind(
    N_("Exponential law: reliability"),
    N_(
        r"An engine sensor fails at the constant rate $\lambda$ per kilometre. Find the "
        "probability that it lasts the distance $t$."
    ),
    lambda d: {"rate_per_km": d.whole(2, 6) / 1e6, "distance": d.whole(40_000, 150_000, 10_000)},
)
RELIABILITY.quantity(lambda rate_per_km, distance: rate_per_km * distance, "x")
RELIABILITY.ask(
    "reliability",
    shared.RELIABILITY,
    N_(r"Use $P = e^{-\lambda t}$."),
    lambda x: math.exp(-x),
    fraction=True,
)
RELIABILITY.slip("gave_f", "reliability", shared.GAVE_F, lambda x: -math.expm1(-x))
RELIABILITY.slip(
    "linear",
    "reliability",
    N_("1 − λt is only an approximation, too rough here. Use the exponential function."),
    lambda x: 1 - x,
)


@RELIABILITY.worked
def _reliability(v: Values) -> Blocks:
    yield formula(r"\lambda t = @rate \cdot @t = @x", rate=v.rate_per_km, t=v.distance, x=v.x)
    yield formula(r"P = e^{-@x} = @P", x=v.x, P=v.reliability, tag="4.21")


ESTIMATES = Kind(
    N_("Exponential law: rate from a test"),
    N_(
        "In a test of $N_0$ parts that are not repaired, $n$ fail within the time $t$. Their life "
        "is exponential. Estimate the failure rate and the mean life."
    ),
    shared.stopped_test,
)
shared.ask_exponential_estimates(ESTIMATES, shared.RATE, shared.MEAN_LIFE)
ESTIMATES.worked(shared.exponential_estimates)

LIFE = Kind(
    N_("Exponential law: γ-percent life"),
    N_(
        "The life of a part is exponential, with the mean $T$. What life does it reach with the "
        "probability $p$?"
    ),
    lambda d: {"mean": d.whole(2000, 15_000, 500), "target": d.choice(shared.TARGETS)},
)
shared.log_of_target(LIFE)
LIFE.ask(
    "life", shared.LIFE, N_("Solve $p = e^{-t/T}$ for $t$."), lambda mean, z: z * mean, unit=HOURS
)
LIFE.slip("other_tail", "z", shared.OTHER_TAIL, lambda target: -math.log1p(-target))


@LIFE.worked
def _life(v: Values) -> Blocks:
    template = r"t_p = (-\ln @p) \cdot T = @z \cdot @T = @life"
    yield formula(template, p=v.target, z=v.z, T=v.mean, life=v.life, unit=_(HOURS), tag="4.28")


REQUIRED = Kind(
    N_("Exponential law: required mean life"),
    N_(
        "A unit with a constant failure rate must work through the time $t$ with the probability "
        "$p$. What mean time to a failure does it need?"
    ),
    lambda d: {"time": d.whole(10, 200, 5), "target": d.choice(shared.TARGETS)},
)
shared.log_of_target(REQUIRED)
REQUIRED.ask(
    "mean_life",
    shared.MEAN_LIFE,
    N_("Solve $p = e^{-t/T}$ for $T$."),
    lambda time, z: time / z,
    unit=HOURS,
)
REQUIRED.slip(
    "linear",
    "z",
    N_("1 − p is only close to −ln p. Use the logarithm for three right digits."),
    lambda target: 1 - target,
)


@REQUIRED.worked
def _required(v: Values) -> Blocks:
    template = r"T = \frac{t}{-\ln @p} = \frac{@t}{@z} = @T"
    yield formula(template, p=v.target, t=v.time, z=v.z, T=v.mean_life, unit=_(HOURS))
