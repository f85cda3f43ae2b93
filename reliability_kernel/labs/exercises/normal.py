"""Kinds of exercise on the normal law."""

from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from reliability_kernel._i18n import N_, _
from reliability_kernel.labs.exercises import shared
from reliability_kernel.labs.exercises.exercise import HOURS, PER_HOUR, Blocks, Inputs, Kind
from reliability_kernel.labs.framework.blocks import formula, written
from reliability_kernel.labs.framework.calculation import Values
from reliability_kernel.labs.framework.charts import Line, Points, chart
from reliability_kernel.labs.framework.draws import Draws


def _law(draws: Draws) -> dict[str, Any]:
    mean = draws.whole(2000, 8000, 500)
    return {"mean": mean, "sd": draws.whole(200, mean // 5, 100)}


def _law_and_times(draws: Draws) -> Inputs:
    law = _law(draws)
    tenths = [draws.whole(-28, -18), draws.whole(-15, -5), draws.whole(2, 12)]
    return law | {"times": [law["mean"] + law["sd"] * tenth // 10 for tenth in tenths]}


def _at_times(title: str, question: str) -> Kind:
    """A kind with z = (T - t)/σ, which a reader of tables takes to two decimals."""
    kind = Kind(title, question, _law_and_times)
    kind.quantity(lambda mean, sd, times: (mean - times) / sd, "z")
    kind.by_hand("z")(lambda mean, sd, times: np.round((mean - times) / sd, 2))
    return kind


def _heads(times: Any) -> list[str]:
    return [f"t = {written(time)}" for time in times]


def _phi(z: Any) -> Any:
    return np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)


RELIABILITY = _at_times(
    N_("Normal law: reliability"),
    N_(
        r"The life of an engine is normal, with the mean $T$ and the standard deviation $\sigma$. "
        "Find the reliability at each of the times $t$."
    ),
)
RELIABILITY.ask(
    "reliability",
    shared.RELIABILITY,
    N_(r"Find $z = (T - t)/\sigma$. Table 2 of the calculator gives $\Phi(z)$."),
    lambda z: ndtr(z),
    entries=_heads,
    fraction=True,
)
RELIABILITY.slip("gave_f", "reliability", shared.GAVE_F, lambda z: ndtr(-z))


@RELIABILITY.worked
def _reliability(v: Values) -> Blocks:
    template = r"P(@t) = \Phi\left(\frac{@T - @t}{@s}\right) = \Phi(@z) = @P"
    for t, z, chance in zip(v.times, v.z, v.reliability, strict=True):
        if chance > 0.99999:
            chance = f"1 - {written(ndtr(-z))}"
        yield formula(template, t=t, T=v.mean, s=v.sd, z=z, P=chance)


UNRELIABILITY = _at_times(
    N_("Normal law: probability of failure"),
    N_(
        r"The life of an engine is normal, with the mean $T$ and the standard deviation $\sigma$. "
        "Find the probability that it has failed by each of the times $t$."
    ),
)
UNRELIABILITY.ask(
    "unreliability",
    shared.UNRELIABILITY,
    N_(r"Look up $\Phi((t - T)/\sigma)$ directly: 1 minus a rounded $P$ loses the digits."),
    lambda z: ndtr(-z),
    entries=_heads,
    fraction=True,
)
UNRELIABILITY.slip("gave_p", "unreliability", shared.GAVE_P, lambda z: ndtr(z))


@UNRELIABILITY.worked
def _unreliability(v: Values) -> Blocks:
    template = r"F(@t) = \Phi\left(\frac{@t - @T}{@s}\right) = \Phi(@z) = @F"
    for t, z, chance in zip(v.times, v.z, v.unreliability, strict=True):
        yield formula(template, t=t, T=v.mean, s=v.sd, z=-z, F=chance)


HAZARD = _at_times(
    N_("Normal law: failure rate"),
    N_(
        r"The life of an engine is normal, with the mean $T$ and the standard deviation $\sigma$. "
        "Find the failure rate at each of the times $t$, and sketch its graph."
    ),
)
HAZARD.ask(
    "hazard",
    shared.RATE,
    N_(r"Find $z = (T - t)/\sigma$, take $f_1(z)$ from table 3, and divide it by $\sigma$."),
    lambda z, sd: _phi(z) / ndtr(z) / sd,
    entries=_heads,
    unit=PER_HOUR,
)
HAZARD.slip("gave_density", "hazard", shared.GAVE_DENSITY, lambda z, sd: _phi(z) / sd)
HAZARD.slip(
    "sign",
    "hazard",
    N_("The argument of f₁ has the wrong sign. It is (T − t)/σ."),
    lambda z, sd: _phi(z) / ndtr(-z) / sd,
)


@HAZARD.worked
def _hazard(v: Values) -> Blocks:
    yield formula(r"\lambda(t) = \frac{1}{\sigma} f_1\left(\frac{T - t}{\sigma}\right)", tag="4.15")
    template = r"\lambda(@t) = \frac{f_1(@z)}{@s} = \frac{@f}{@s} = @rate"
    for t, z, rate in zip(v.times, v.z, v.hazard, strict=True):
        yield formula(template, t=t, z=z, s=v.sd, f=rate * v.sd, rate=rate, unit=_(PER_HOUR))
    times = np.linspace(0, max(v.mean, *v.times) + v.sd / 2, 200)
    curve = Values(HAZARD, {"mean": v.mean, "sd": v.sd, "times": times}).hazard
    yield chart(
        _("The failure rate of a normal law only rises"),
        _("Operating time t, h"),
        _("Failure rate λ, 1/h"),
        Line(times, curve),
        Points(v.times, v.hazard),
    )


LIFE = Kind(
    N_("Normal law: γ-percent life"),
    N_(
        r"The life of a part is normal, with the mean $T$ and the standard deviation $\sigma$. "
        "What life does it reach with the probability $p$?"
    ),
    lambda draws: _law(draws) | {"target": draws.choice(shared.TARGETS)},
)
LIFE.quantity(lambda target: ndtri(target), "u")
LIFE.by_hand("u")(lambda target: round(ndtri(target), 2))
LIFE.by_hand("u")(lambda target: round(ndtri(target), 3))
LIFE.ask(
    "life",
    shared.LIFE,
    N_("Go $u_p$ standard deviations down from the mean. Table 4 gives $u_p$."),
    lambda mean, sd, u: mean - u * sd,
    unit=HOURS,
)
LIFE.slip("other_tail", "life", shared.OTHER_TAIL, lambda mean, sd, u: mean + u * sd)


@LIFE.worked
def _life(v: Values) -> Blocks:
    template = r"t_p = T - u_p \sigma = @T - @u \cdot @s = @life"
    yield formula(template, T=v.mean, u=v.u, s=v.sd, life=v.life, unit=_(HOURS), tag="4.18")
