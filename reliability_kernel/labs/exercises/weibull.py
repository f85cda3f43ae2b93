"""Kinds of exercise on the Weibull law."""

import math
from typing import Any

from reliability_kernel._i18n import N_, _
from reliability_kernel.labs.exercises import shared
from reliability_kernel.labs.exercises.exercise import HOURS, PER_HOUR, Blocks, Inputs, Kind
from reliability_kernel.labs.framework.blocks import formula
from reliability_kernel.labs.framework.calculation import Values
from reliability_kernel.labs.framework.draws import Draws


def _law(draws: Draws) -> dict[str, Any]:
    shape = draws.choice([0.6, 0.8, 1.2, 1.5, 1.8, 2.5, 3])
    return {"scale": draws.whole(1000, 9000, 500), "shape": shape}


def _law_and_time(draws: Draws) -> Inputs:
    law = _law(draws)
    return law | {"time": law["scale"] * draws.whole(3, 9) // 10}


def _at_time(title: str, question: str) -> Kind:
    kind = Kind(title, question, _law_and_time)
    kind.step("chance", lambda scale, shape, time: math.exp(-((time / scale) ** shape)))
    kind.step("rate", lambda scale, shape, time: shape / scale * (time / scale) ** (shape - 1))
    return kind


def _chance(v: Values) -> Blocks:
    template = r"P = \exp\left[-\left(\frac{@t}{@a}\right)^{@b}\right] = @P"
    yield formula(template, t=v.time, a=v.scale, b=v.shape, P=v.chance, tag="4.35")


def _rate(v: Values) -> Blocks:
    template = r"\lambda = \frac{@b}{@a} \left(\frac{@t}{@a}\right)^{@b - 1} = @rate"
    yield formula(
        template, t=v.time, a=v.scale, b=v.shape, rate=v.rate, unit=_(PER_HOUR), tag="4.38"
    )


RELIABILITY = _at_time(
    N_("Weibull law: reliability"),
    N_(
        "The life of a bearing follows the Weibull law with the scale $a$ and the shape $b$. Find "
        "the reliability at the time $t$."
    ),
)
RELIABILITY.ask(
    "reliability",
    shared.RELIABILITY,
    N_("Raise $t/a$ to the power $b$ first, then take $e$ to minus that."),
    lambda chance: chance,
    fraction=True,
)
RELIABILITY.slip("gave_f", "reliability", shared.GAVE_F, lambda chance: 1 - chance)
RELIABILITY.worked(_chance)

HAZARD = _at_time(
    N_("Weibull law: failure rate"),
    N_(
        "The life of a part follows the Weibull law with the scale $a$ and the shape $b$. Find "
        "the failure rate at the time $t$."
    ),
)
HAZARD.ask(
    "hazard",
    shared.RATE,
    N_(r"Use $\lambda = (b/a)(t/a)^{b - 1}$."),
    lambda rate: rate,
    unit=PER_HOUR,
)
HAZARD.slip("gave_density", "hazard", shared.GAVE_DENSITY, lambda rate, chance: rate * chance)
HAZARD.worked(_rate)

DENSITY = _at_time(
    N_("Weibull law: density"),
    N_(
        "The life of a bearing follows the Weibull law with the scale $a$ and the shape $b$. Find "
        "the failure density at the time $t$."
    ),
)
DENSITY.ask(
    "density",
    shared.DENSITY,
    N_(r"Find $P$ and $\lambda$, and multiply them."),
    lambda rate, chance: rate * chance,
    unit=PER_HOUR,
)
DENSITY.slip("gave_rate", "density", shared.GAVE_RATE, lambda rate: rate)


@DENSITY.worked
def _density(v: Values) -> Blocks:
    yield from _chance(v)
    yield from _rate(v)
    yield formula(r"f = \lambda P = @f", f=v.density, unit=_(PER_HOUR), tag="4.37")


LIFE = Kind(
    N_("Weibull law: γ-percent life"),
    N_(
        "The life of a part follows the Weibull law with the scale $a$ and the shape $b$. What "
        "life does it reach with the probability $p$?"
    ),
    lambda draws: _law(draws) | {"target": draws.choice(shared.TARGETS)},
)
shared.log_of_target(LIFE)
LIFE.ask(
    "life",
    shared.LIFE,
    N_(r"Take the logarithm of $p = \exp[-(t/a)^b]$, then the root of degree $b$."),
    lambda scale, shape, z: scale * z ** (1 / shape),
    unit=HOURS,
)
LIFE.slip("other_tail", "z", shared.OTHER_TAIL, lambda target: -math.log1p(-target))
LIFE.slip(
    "power",
    "life",
    N_("The power is 1/b, not b."),
    lambda scale, shape, z: scale * z**shape,
)


@LIFE.worked
def _life(v: Values) -> Blocks:
    template = r"t_p = a (-\ln @p)^{1/b} = @a \cdot @z^{1/@b} = @life"
    yield formula(template, p=v.target, a=v.scale, z=v.z, b=v.shape, life=v.life, unit=_(HOURS))


def _k(shape: float) -> float:
    return math.gamma(1 + 1 / shape)


def _c(shape: float) -> float:
    return math.sqrt(math.gamma(1 + 2 / shape) - _k(shape) ** 2)


MOMENTS = Kind(
    N_("Weibull law: mean and scatter"),
    N_(
        "The life of a bearing follows the Weibull law with the scale $a$ and the shape $b$. Find "
        "the mean life and its standard deviation."
    ),
    _law,
)
MOMENTS.step("k", _k)
MOMENTS.step("c", _c)
MOMENTS.ask(
    "mean_life",
    shared.MEAN_LIFE,
    N_("Multiply the scale by $K_b$ from table 14."),
    lambda scale, k: scale * k,
    unit=HOURS,
)
MOMENTS.ask(
    "deviation",
    N_("Standard deviation σ"),
    N_("Multiply the scale by $C_b$ from table 14."),
    lambda scale, c: scale * c,
    unit=HOURS,
)
MOMENTS.slip("scale", "mean_life", N_("The scale a is not the mean life."), lambda scale: scale)
MOMENTS.slip(
    "cv_times_scale",
    "deviation",
    N_("The coefficient of variation multiplies the mean life, not the scale."),
    lambda scale, k, c: scale * c / k,
)


@MOMENTS.worked
def _moments(v: Values) -> Blocks:
    yield formula(r"K_b = \Gamma(1 + 1/@b) = @k", b=v.shape, k=v.k)
    yield formula(r"C_b = \sqrt{\Gamma(1 + 2/@b) - K_b^2} = @c", b=v.shape, c=v.c)
    product = r" = @a \cdot @factor = @x"
    yield formula("T" + product, a=v.scale, factor=v.k, x=v.mean_life, unit=_(HOURS), tag="4.39")
    yield formula(
        r"\sigma" + product, a=v.scale, factor=v.c, x=v.deviation, unit=_(HOURS), tag="4.40"
    )
