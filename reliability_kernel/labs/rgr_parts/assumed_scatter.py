"""The Weibull shape from an assumed scatter, and the mean from a γ-life: works 4 and 5 share both.

Each work has several tasks. A task's inputs and quantities carry its name as a prefix.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from reliability_kernel import weibull
from reliability_kernel._checks import as_positive
from reliability_kernel._i18n import N_, _
from reliability_kernel._language import number
from reliability_kernel.errors import InputError
from reliability_kernel.labs.framework.blocks import Block, Formula, Note, Table, fixed, formula
from reliability_kernel.labs.framework.calculation import Calculation, Digits, Values, asking, needs
from reliability_kernel.labs.framework.charts import Axis, Line, Mark, chart
from reliability_kernel.labs.rgr_parts.manual import LIFE_DIGITS

# Table 4.1 as printed, for γ = 0.8.
PRINTED_MEAN_FACTORS = {0.3: 1.35, 0.4: 1.56, 0.6: 2.14, 0.8: 3.06}
FACTOR_DIGITS = Digits(decimals=2)
_LEAST_CV, _MOST_CV = 0.05, 3.0

ONE_MINUS_GAMMA = N_(
    "You put 1 − γ under the logarithm. The formula takes γ itself, the share that survives."
)
NO_ROOT = N_("The root is missing: raise the result to the power 1/m.")


def as_cv(value: Any, label: str) -> float:
    cv = as_positive(value, label)
    if not _LEAST_CV <= cv <= _MOST_CV:
        raise InputError(
            _(
                "{what}: must be from {least} to {most}, but is {value}.",
                what=label,
                least=_LEAST_CV,
                most=_MOST_CV,
                value=cv,
            )
        )
    return cv


def of_task(task: str, function: Callable[..., Any]) -> Callable[..., Any]:
    """A formula written once for all tasks: its ``own_x`` parameters become ``<task>_x``."""
    return asking(function, *(name.replace("own_", f"{task}_") for name in needs(function)))


def add_shape(calculation: Calculation, task: str, label: str) -> None:
    name = f"{task}_shape"
    calculation.answer(
        label,
        Digits(decimals=1),
        name=name,
        graded=False,
        hint=N_("Read m off the chart of the shape against the coefficient of variation."),
    )(of_task(task, lambda own_cv: weibull.shape_from_cv(own_cv)))
    calculation.mistake(
        "inverse_cv_for_shape",
        name,
        N_("You took m = 1/v. That is only a rough guess: read m off the chart."),
    )(of_task(task, lambda own_cv: 1 / own_cv))


def add_mean(
    calculation: Calculation, task: str, suffix: str, label: str, unit: Callable[..., str]
) -> None:
    """The mean as c times the γ-life, (4.3) and (5.3)."""
    factor, name = f"{task}_mean_factor", f"{task}_mean_life{suffix}"
    calculation.quantity(
        of_task(task, lambda own_shape, gamma: weibull.mean_factor(own_shape, gamma)), factor
    )
    calculation.by_hand(factor)(of_task(task, _printed_mean_factor))
    calculation.quantity(asking(float, f"{task}_gamma_life{suffix}"), f"{task}_life")
    calculation.answer(
        label,
        LIFE_DIGITS,
        name=name,
        unit=unit,
        hint=N_("Multiply the γ-percent life by the factor c for this coefficient of variation."),
    )(of_task(task, lambda own_mean_factor, own_life: own_mean_factor * own_life))
    calculation.mistake(
        "rule_of_thumb_for_c",
        name,
        N_("You used the factor 1.5 of RGR 2. Here the scatter is known: take c from table 4.1."),
    )(of_task(task, lambda own_life: 1.5 * own_life))


def _printed_mean_factor(own_cv: float, gamma: float) -> float:
    if math.isclose(gamma, 0.8) and own_cv in PRINTED_MEAN_FACTORS:
        return PRINTED_MEAN_FACTORS[own_cv]
    return FACTOR_DIGITS.rounded(weibull.mean_factor(weibull.shape_from_cv(own_cv), gamma))


def shape_blocks(v: Values, tasks: Mapping[str, str]) -> Iterator[Block]:
    """The shape for each of the tasks, which map their names to their titles."""
    cvs = [v[f"{task}_cv"] for task in tasks]
    shapes = [v[f"{task}_shape"] for task in tasks]
    columns = {_("Task"): map(_, tasks.values()), "$v$": cvs, "$m$": fixed(shapes, 3)}
    yield Table.of(_("The Weibull shape for the assumed scatter"), columns)
    yield Note(_("The manual's chart is lost; this one is computed from the Weibull law."))
    most, least = (weibull.shape_from_cv(cv) for cv in (min(0.2, *cvs), max(1.0, *cvs)))
    grid = np.geomspace(most, least, 80)
    marks = [
        Mark(cv, shape, f"v = {number(cv)}: m = {number(shape, decimals=2)}")
        for cv, shape in sorted(set(zip(cvs, shapes, strict=True)))
    ]
    yield chart(
        _("The Weibull shape against the coefficient of variation"),
        _("Coefficient of variation v"),
        Axis(_("Shape m"), low=0),
        Line([weibull.cv_from_shape(shape) for shape in grid], grid),
        *marks,
    )


def mean_factor_table(gamma: float) -> Table:
    cvs = list(PRINTED_MEAN_FACTORS)
    shapes = [weibull.shape_from_cv(cv) for cv in cvs]
    columns: dict[str, Any] = {
        "$v$": cvs,
        "$m$": fixed(shapes, 3),
        _("$c$, computed"): fixed((weibull.mean_factor(shape, gamma) for shape in shapes), 3),
    }
    if math.isclose(gamma, 0.8):
        columns[_("$c$, as printed")] = PRINTED_MEAN_FACTORS.values()
    return Table.of(_("The factor c for γ = {gamma}", gamma=gamma), columns)


def mean_formula(v: Values, task: str, suffix: str, unit: str) -> Formula:
    symbol = r"\bar{t}_L = c \, t_{\gamma L}" if suffix else r"\bar{t} = c \, t_\gamma"
    return formula(
        symbol + r" = @c \cdot @life = @mean",
        c=number(v[f"{task}_mean_factor"], 4),
        life=v[f"{task}_life"],
        mean=v[f"{task}_mean_life{suffix}"],
        unit=unit,
        tag="5.3" if suffix else "4.3",
    )


def power_sum(times: Any, shape: float) -> str:
    """Σ t^m as LaTeX with equal times gathered, or as its value if it has too many terms."""
    values, counts = np.unique(times, return_counts=True)
    if values.size > 5:
        return number(np.sum(np.asarray(times) ** shape))
    return " + ".join(
        (rf"{count} \cdot " if count > 1 else "") + f"{number(value)}^{{m}}"
        for value, count in zip(values, counts, strict=True)
    )
