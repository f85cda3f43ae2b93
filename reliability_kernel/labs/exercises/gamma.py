"""Kinds of exercise on the gamma law with a whole shape."""

import math

from reliability_kernel._i18n import N_, _
from reliability_kernel.labs.exercises import shared
from reliability_kernel.labs.exercises.exercise import PER_HOUR, Blocks, Inputs, Kind
from reliability_kernel.labs.framework.blocks import formula, written
from reliability_kernel.labs.framework.calculation import Values
from reliability_kernel.labs.framework.draws import Draws


def _law_and_time(draws: Draws) -> Inputs:
    return {
        "stages": draws.whole(2, 5),
        "rate": draws.whole(8, 15) / 1e4,
        "time": draws.whole(1500, 4000, 500),
    }


def _at_time(title: str, question: str) -> Kind:
    kind = Kind(title, question, _law_and_time)
    kind.quantity(lambda rate, time: rate * time, "x")
    kind.quantity(lambda x, stages: [x**i / math.factorial(i) for i in range(stages)], "terms")
    kind.step("chance", lambda x, terms: math.exp(-x) * sum(terms))
    kind.step("f", lambda x, terms, rate: rate * math.exp(-x) * terms[-1])
    return kind


def _product(v: Values) -> Blocks:
    yield formula(r"\lambda t = @rate \cdot @t = @x", rate=v.rate, t=v.time, x=v.x)


def _chance(v: Values) -> Blocks:
    yield formula(r"P = e^{-\lambda t} \sum_{i=0}^{m-1} \frac{(\lambda t)^i}{i!}")
    terms = " + ".join(map(written, v.terms))
    yield formula("P = e^{-@x} (@terms) = @P", x=v.x, terms=terms, P=v.chance)


def _density(v: Values) -> Blocks:
    yield formula(
        r"f = \lambda \frac{(\lambda t)^{m-1}}{(m-1)!} e^{-\lambda t}"
        r" = @rate \cdot \frac{@x^{@k}}{@k!} e^{-@x} = @f",
        rate=v.rate,
        x=v.x,
        k=v.stages - 1,
        f=v.f,
        unit=_(PER_HOUR),
    )


DENSITY = _at_time(
    N_("Gamma law: density"),
    N_(
        r"The life of a unit follows the gamma law with the parameters $m$ and $\lambda$. Find "
        "the failure density at the time $t$."
    ),
)
DENSITY.ask(
    "density",
    shared.DENSITY,
    N_(r"Take table 17 at $x = 2 \lambda t$, and multiply by $2 \lambda$."),
    lambda f: f,
    unit=PER_HOUR,
)
DENSITY.slip("gave_rate", "density", shared.GAVE_RATE, lambda f, chance: f / chance)
DENSITY.worked(lambda v: [*_product(v), *_density(v)])

RELIABILITY = _at_time(
    N_("Gamma law: reliability"),
    N_(
        r"The life of a unit follows the gamma law with the parameters $m$ and $\lambda$. Find "
        "the reliability at the time $t$."
    ),
)
RELIABILITY.ask(
    "reliability",
    shared.RELIABILITY,
    N_(r"Take table 18 at $x = 2 \lambda t$."),
    lambda chance: chance,
    fraction=True,
)
RELIABILITY.slip("gave_f", "reliability", shared.GAVE_F, lambda chance: 1 - chance)
RELIABILITY.slip(
    "not_doubled",
    "x",
    N_("The table is entered with x = 2λt, not with λt."),
    lambda rate, time: rate * time / 2,
)
RELIABILITY.worked(lambda v: [*_product(v), *_chance(v)])

HAZARD = _at_time(
    N_("Gamma law: failure rate"),
    N_(
        r"The life of a unit follows the gamma law with the parameters $m$ and $\lambda$. Find "
        "the failure rate of the unit at the time $t$."
    ),
)
HAZARD.ask(
    "hazard",
    N_("Failure rate λ(t)"),
    N_(r"Take table 19 at $x = 2 \lambda t$, and multiply by $2 \lambda$."),
    lambda f, chance: f / chance,
    unit=PER_HOUR,
)
HAZARD.slip("gave_density", "hazard", shared.GAVE_DENSITY, lambda f: f)


@HAZARD.worked
def _hazard(v: Values) -> Blocks:
    yield from [*_product(v), *_density(v), *_chance(v)]
    template = r"\lambda(t) = \frac{f}{P} = \frac{@f}{@P} = @rate"
    yield formula(template, f=v.f, P=v.chance, rate=v.hazard, unit=_(PER_HOUR))
