import math

import numpy as np
import pytest
from scipy import optimize, stats

from reliability_kernel import InputError
from reliability_kernel.bounds import band, gamma_life_bounds, mean_bounds
from reliability_kernel.fitting import LAWS, fit

pytestmark = pytest.mark.filterwarnings("error")

SAMPLES = {
    "ordinary": ([410, 760, 980, 1300, 1720, 2100], [500, 1500, 2200, 2200]),
    "one failure": ([2200], [1500, 3000, 3900, 4100]),
    "large fleet": ([200, 900, 4000], [5000] * 200),
}
SCIPY = {"weibull": stats.weibull_min, "lognormal": stats.lognorm, "gamma": stats.gamma}


def profile(result, data, value, gamma):
    """scipy's highest log-likelihood among the laws with this γ-life, or mean if γ is None."""

    def measure(law, *shape):
        return law.isf(gamma, *shape) if gamma else law.mean(*shape)

    def height(law, *args):
        return law.logpdf(data[0], *args).sum() + law.logsf(data[1], *args).sum()

    if result.law == "exponential":
        return height(stats.expon, 0, value / measure(stats.expon))

    def depth(log_free):
        free = math.exp(log_free)
        if result.law == "normal":
            return -height(stats.norm, value - free * measure(stats.norm), free)
        law = SCIPY[result.law]
        return -height(law, free, 0, value / measure(law, free))

    start = math.log(result.parameters.get("shape") or result.parameters["sigma"])
    return -optimize.minimize_scalar(depth, bracket=(start, start + 0.05), tol=1e-6).fun


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("sample", SAMPLES)
@pytest.mark.parametrize(("gamma", "confidence"), [(None, 0.8), (0.9, 0.9)])
def test_each_bound_lies_where_the_deviance_is_chi_squared(law, sample, gamma, confidence):
    data = SAMPLES[sample]
    result = fit(law, *data)
    if gamma:
        estimate, lower, upper = gamma_life_bounds(result, gamma, confidence)
    else:
        estimate, lower, upper = mean_bounds(result, confidence)
    assert lower < estimate < upper
    for end in (lower, upper):
        deviance = 2 * (result.log_likelihood - profile(result, data, end, gamma))
        assert deviance == pytest.approx(stats.chi2.ppf(confidence, 1), abs=1e-5)


def test_normal_mean_has_its_closed_form():
    times = np.array([12.0, 15, 16, 19, 27])
    half = times.std() * math.sqrt(math.expm1(stats.chi2.ppf(0.9, 1) / times.size))
    expected = times.mean() + np.array([0, -half, half])
    assert mean_bounds(fit("normal", times)) == pytest.approx(expected, abs=1e-6 * half)


@pytest.mark.parametrize("law", LAWS)
def test_band_rises_and_passes_through_the_bounds(law):
    result = fit(law, *SAMPLES["ordinary"])
    levels, *curves = band(result, np.linspace(0.99, 0.01, 50))
    assert (np.diff(curves) > 0).all()
    for index in (0, 10, 49):
        expected = gamma_life_bounds(result, levels[index])
        assert [curve[index] for curve in curves] == pytest.approx(expected, rel=1e-3)


def test_a_bound_beyond_all_numbers_is_open():
    estimate, lower, upper = mean_bounds(fit("lognormal", [2, 9, 40], [5000] * 200), 0.99)
    assert lower < estimate
    assert upper is None


@pytest.mark.parametrize("bad", [0, 1, 90, math.nan])
def test_probabilities_must_be_fractions(bad):
    result = fit("weibull", [1, 2, 3])
    with pytest.raises(InputError, match="Confidence"):
        mean_bounds(result, bad)
    with pytest.raises(InputError, match="survival"):
        gamma_life_bounds(result, bad)
    with pytest.raises(InputError, match="survival"):
        band(result, [0.5, bad])


def test_a_vanishing_confidence_is_refused():
    with pytest.raises(InputError, match="at least"):
        mean_bounds(fit("gamma", [1, 2, 3]), 1e-12)
