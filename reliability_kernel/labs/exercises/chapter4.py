"""The exercises of chapter 4, by their numbers in the book."""

from functools import partial

from reliability_kernel._i18n import N_
from reliability_kernel.labs.exercises import binomial, exponential, gamma, normal, weibull
from reliability_kernel.labs.exercises.exercise import Exercise

_OUR_TIMES = N_("The book leaves the times open and gives no answer. These times are our choice.")
_NORMAL_ASSUMED = N_("The book names no law. Its answer follows the normal law.")

_weibull = partial(
    Exercise, remark=N_("The book writes $a$ as a mean life, but its answer takes it as the scale.")
)

EXERCISES = {
    1: Exercise(normal.RELIABILITY, {"mean": 1000, "sd": 200, "times": [100, 300, 900]}),
    2: Exercise(
        normal.RELIABILITY,
        {"mean": 4000, "sd": 300, "times": [2200, 2400, 3800]},
        rounding=N_("The book cuts 0.667 to 0.66, and so prints $P(3800) = 0.7454$."),
    ),
    3: Exercise(normal.RELIABILITY, {"mean": 6000, "sd": 400, "times": [5000, 5400, 5800]}),
    4: Exercise(
        normal.HAZARD,
        {"mean": 1000, "sd": 200, "times": [200, 400, 800]},
        rounding=N_(r"The book keeps only two digits of $\lambda(200)$: $0.67 \cdot 10^{-6}$."),
    ),
    5: Exercise(
        normal.HAZARD,
        {"mean": 4000, "sd": 300, "times": [0, 3000, 3400, 3800]},
        erratum=N_(
            r"The book prints $\lambda(0) = 2.66 \cdot 10^{-3}$, which is the rate at the mean "
            r"life. Its $\lambda(3000) = 5.73 \cdot 10^{-7}$ and "
            r"$\lambda(3800) = 3.25 \cdot 10^{-4}$ are wrong too."
        ),
    ),
    6: Exercise(
        normal.HAZARD,
        {"mean": 6000, "sd": 1000, "times": [0, 2000, 4000, 4800]},
        erratum=N_(
            r"The book prints $\lambda(0) = 7.98 \cdot 10^{-4}$, which is the rate at the mean "
            r"life, and $\lambda(2000) = 1.6 \cdot 10^{-8}$, which uses $f_1(4.5)$ for $f_1(4)$."
        ),
    ),
    7: Exercise(
        normal.HAZARD,
        {"mean": 6000, "sd": 1000, "times": [3000, 5000, 6000, 7000]},
        remark=_OUR_TIMES,
    ),
    8: Exercise(
        normal.HAZARD,
        {"mean": 4000, "sd": 300, "times": [3250, 3550, 3850, 4150]},
        remark=_OUR_TIMES,
    ),
    9: Exercise(
        normal.HAZARD,
        {"mean": 4000, "sd": 300, "times": [3700, 4000, 4300, 4600]},
        remark=_OUR_TIMES,
    ),
    10: Exercise(
        normal.UNRELIABILITY,
        {"mean": 1000, "sd": 200, "times": [100, 300, 900]},
        erratum=N_(
            "The book prints $F(100) = 0.0001$ and $F(300) = 0.00024$. It subtracts the shortened "
            "answers of exercise 1 from 1, which makes the first 29 times too large."
        ),
    ),
    11: Exercise(
        normal.UNRELIABILITY,
        {"mean": 6000, "sd": 400, "times": [5000, 5400, 5800]},
        rounding=N_("The book subtracts a shortened 0.9937 from 1, and so prints 0.0063."),
    ),
    12: Exercise(
        exponential.LIFE,
        {"mean": 8000, "target": 0.8},
        remark=N_(
            "The book names no law and gives no answer. We assume the exponential law, which a "
            "mean alone defines. Exercise 22 has the same numbers."
        ),
    ),
    13: Exercise(
        normal.LIFE,
        {"mean": 10_000, "sd": 400, "target": 0.9},
        remark=_NORMAL_ASSUMED,
        erratum=N_("The book prints 94872 h: the decimal mark of 9487.2 is lost."),
    ),
    14: Exercise(normal.LIFE, {"mean": 1000, "sd": 200, "target": 0.9}, remark=_NORMAL_ASSUMED),
    15: Exercise(exponential.RELIABILITY, {"rate_per_km": 1e-6, "distance": 50_000}),
    16: Exercise(exponential.RELIABILITY, {"rate_per_km": 1e-6, "distance": 80_000}),
    17: Exercise(
        exponential.RELIABILITY,
        {"rate_per_km": 1e-6, "distance": 60_000},
        remark=N_("The book gives $t$ in hours, but the rate is per kilometre."),
    ),
    18: Exercise(exponential.ESTIMATES, {"units": 100, "time": 8000, "failures": 18}),
    19: Exercise(exponential.ESTIMATES, {"units": 100, "time": 1000, "failures": 20}),
    20: Exercise(
        exponential.ESTIMATES,
        {"units": 100, "time": 12_000, "failures": 25},
        erratum=N_(
            r"The book prints $\lambda = 1.9 \cdot 10^{-5}$ and $T = 52632$. They follow from "
            "$P = 0.80$, not from 0.75."
        ),
    ),
    21: Exercise(exponential.LIFE, {"mean": 10_000, "target": 0.9}),
    22: Exercise(exponential.LIFE, {"mean": 8000, "target": 0.8}),
    23: Exercise(exponential.LIFE, {"mean": 6000, "target": 0.8}),
    24: Exercise(
        exponential.REQUIRED,
        {"time": 100, "target": 0.99},
        erratum=N_("The book prints 20000 h, which belongs to $p = 0.995$."),
    ),
    25: Exercise(exponential.REQUIRED, {"time": 36, "target": 0.95}),
    26: _weibull(weibull.RELIABILITY, {"scale": 1000, "shape": 2, "time": 300}),
    27: _weibull(
        weibull.LIFE,
        {"scale": 1000, "shape": 2, "target": 0.96},
        rounding=N_("The book takes the nearest row of its table, and prints 200 h."),
    ),
    28: _weibull(weibull.RELIABILITY, {"scale": 2000, "shape": 2, "time": 1000}),
    29: _weibull(
        weibull.LIFE,
        {"scale": 2000, "shape": 0.5, "target": 0.9},
        rounding=N_("The book's table has 0.0112 for 0.0111, so it prints 22.4 h."),
    ),
    30: _weibull(weibull.LIFE, {"scale": 2000, "shape": 1.5, "target": 0.9}),
    31: _weibull(weibull.DENSITY, {"scale": 1000, "shape": 2, "time": 300}),
    32: _weibull(weibull.HAZARD, {"scale": 1000, "shape": 0.4, "time": 300}),
    33: _weibull(
        weibull.HAZARD,
        {"scale": 2000, "shape": 0.5, "time": 500},
        erratum=N_(r"The book prints $5.28 \cdot 10^{-4}$, which fits its column for $b = 0.6$."),
    ),
    34: _weibull(weibull.MOMENTS, {"scale": 1000, "shape": 2}),
    35: _weibull(
        weibull.MOMENTS,
        {"scale": 2000, "shape": 2},
        erratum=N_(r"The book prints $\sigma = 1046$: it multiplies $a$ by $v$, not by $C_b$."),
    ),
    36: Exercise(
        gamma.DENSITY,
        {"stages": 3, "rate": 1e-4, "time": 2000},
        erratum=N_(r"The book prints $1.63 \cdot 10^{-5}$, ten times too much."),
    ),
    37: Exercise(gamma.RELIABILITY, {"stages": 4, "rate": 1e-3, "time": 2000}),
    38: Exercise(gamma.RELIABILITY, {"stages": 3, "rate": 1e-3, "time": 1000}),
    39: Exercise(
        gamma.HAZARD,
        {"stages": 3, "rate": 1e-3, "time": 2000},
        rounding=N_(r"From its rounded table the book gets $3.98 \cdot 10^{-4}$."),
    ),
    40: Exercise(
        binomial.AT_MOST,
        {"share": 0.03, "sample": 20, "most": 3},
        erratum=N_("The book prints 0.9790, which is the probability of at most 2 defects."),
    ),
    41: Exercise(
        gamma.HAZARD,
        {"stages": 4, "rate": 1e-3, "time": 1000},
        erratum=N_(r"The book prints $6.26 \cdot 10^{-4}$, ten times too much."),
    ),
    42: Exercise(
        binomial.AT_MOST,
        {"share": 0.02, "sample": 30, "most": 3},
        erratum=N_("The book prints 0.8831, which belongs to $p = 0.04$ and $m = 2$."),
    ),
}
