"""Time fit_weibull beside four other fitters, and show how the analysis grows with the data.

Run: python benchmarks/fit_weibull.py. It exits with status 1 if a speed target is missed.
"""

import sys
import time
import tracemalloc
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from lifelines import WeibullFitter
from reliability.Fitters import Fit_Weibull_2P
from scipy import stats
from surpyval import Weibull  # type: ignore[attr-defined]

from reliability_kernel import bounds, fit_weibull, fitting
from reliability_kernel._checks import Floats
from reliability_kernel.simulation import simulate

TARGETS = {20: 30, 1000: 30, 100_000: 10}


def sample(n: int) -> tuple[Floats, Floats]:
    """Weibull lives, about 40 % of them suspended at times that all differ."""
    law, withdrawal = stats.weibull_min(2, scale=1000), stats.weibull_min(2, scale=1200)
    return simulate(law, n, seed=1, withdrawal=withdrawal)[0]


def fitters(failures: Floats, suspensions: Floats) -> dict[str, Callable[[], float]]:
    """Each returns the shape. Its input is prepared beforehand, in the form it asks for."""
    times = np.append(failures, suspensions)
    suspended = np.repeat([0, 1], [failures.size, suspensions.size])
    failed = 1 - suspended
    censored = stats.CensoredData(failures, right=suspensions)
    quiet = {"show_probability_plot": False, "print_results": False}
    return {
        "fit_weibull": lambda: fit_weibull(failures, suspensions).shape,
        "scipy": lambda: stats.weibull_min.fit(censored, floc=0)[0],
        "lifelines": lambda: WeibullFitter().fit(times, failed).rho_,
        "reliability": lambda: Fit_Weibull_2P(failures, suspensions, **quiet).beta,
        "SurPyval": lambda: Weibull.fit(times, suspended).params[1],
    }


def timed(function: Callable[[], Any]) -> tuple[float, Any]:
    """The best time in milliseconds of the calls made in a second, and the result."""
    durations: list[float] = []
    while sum(durations) < 1:
        start = time.perf_counter()
        result = function()
        durations.append(time.perf_counter() - start)
    return 1000 * min(durations), result


def megabytes(function: Callable[[], Any]) -> float:
    tracemalloc.start()
    function()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def analyse(failures: Floats, suspensions: Floats) -> None:
    for candidate in fitting.compare(failures, suspensions):
        assert candidate.fit, candidate.reason
        bounds.mean_bounds(candidate.fit)
        bounds.gamma_life_bounds(candidate.fit, 0.9)
        bounds.band(candidate.fit, np.linspace(0.01, 0.99, 100))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def against_peers() -> bool:
    names = list(fitters(*sample(20)))
    row("n", *(f"{name}, ms" for name in names), "Lead", "Target", "Widest gap in shape")
    row(*["---:"] * (len(names) + 4))
    met = True
    for n, target in TARGETS.items():
        durations, shapes = np.transpose([timed(call) for call in fitters(*sample(n)).values()])
        lead = durations[1:].min() / durations[0]
        gap = np.abs(shapes / shapes[0] - 1).max()
        row(n, *(f"{ms:.3f}" for ms in durations), f"{lead:.0f}x", f"{target}x", f"{gap:.0e}")
        met &= lead >= target
    return met


def growth() -> None:
    row("n", "fit_weibull, ms", "MB", "Five laws with bounds and bands, ms", "MB")
    row(*["---:"] * 5)
    for n in (100, 10_000, 100_000, 1_000_000):
        calls = [partial(function, *sample(n)) for function in (fit_weibull, analyse)]
        row(n, *(f"{x:.2f}" for call in calls for x in (timed(call)[0], megabytes(call))))


if __name__ == "__main__":
    warnings.simplefilter("ignore")  # the peers' own
    targets_met = against_peers()
    print()
    growth()
    sys.exit(0 if targets_met else 1)
