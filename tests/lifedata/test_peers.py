"""Agreement with independent libraries, on published data that they ship.

Their optimisers may stop short of the peak. A peer's answer must either match ours to 1e-5,
or be lower in likelihood and match once a general optimiser has finished the climb.
"""

from functools import cache

import lifelines
import numpy as np
import pytest
import surpyval
from reliability import Datasets, Fitters
from scipy import optimize, stats
from surpyval import datasets, recurrent
from surpyval.recurrent.tests import laplace

from reliability_kernel.fitting import LAWS, fit
from reliability_kernel.kaplan_meier import kaplan_meier
from reliability_kernel.rank_regression import weibull_line
from reliability_kernel.recurrence import laplace_test, mean_cumulative

pytestmark = pytest.mark.filterwarnings("ignore")

QUIET = {"show_probability_plot": False, "print_results": False}
# Each law in scipy's terms, from our parameters in their order.
SCIPY = {
    "weibull": lambda shape, scale: (stats.weibull_min, shape, 0, scale),
    "exponential": lambda rate: (stats.expon, 0, 1 / rate),
    "normal": lambda mu, sigma: (stats.norm, mu, sigma),
    "lognormal": lambda mu, sigma: (stats.lognorm, sigma, 0, np.exp(mu)),
    "gamma": lambda shape, scale: (stats.gamma, shape, 0, scale),
}


@cache
def field_data(name):
    if name == "bearings":
        return datasets.load_bearing_failures().iloc[:, 0].to_numpy(float), np.array([])
    data = getattr(Datasets, name)()
    return np.array(data.failures, float), np.array(getattr(data, "right_censored", []), float)


def pooled(failures, suspensions):
    return np.append(failures, suspensions), np.repeat([0, 1], [len(failures), len(suspensions)])


def by_scipy(law, failures, suspensions):
    data = stats.CensoredData(failures, right=suspensions)
    if law == "normal":
        return stats.norm.fit(data)
    if law == "exponential":
        return [1 / stats.expon.fit(data, floc=0)[1]]
    shape, _zero, scale = SCIPY[law](1, 1)[0].fit(data, floc=0)
    return (np.log(scale), shape) if law == "lognormal" else (shape, scale)


def by_lifelines(law, failures, suspensions):
    times, suspended = pooled(failures, suspensions)
    if law == "weibull":
        return lifelines.WeibullFitter().fit(times, 1 - suspended).params_[["rho_", "lambda_"]]
    if law == "exponential":
        return 1 / lifelines.ExponentialFitter().fit(times, 1 - suspended).params_
    return lifelines.LogNormalFitter().fit(times, 1 - suspended).params_


def by_reliability(law, failures, suspensions):
    fitter, *names = {
        "weibull": (Fitters.Fit_Weibull_2P, "beta", "alpha"),
        "exponential": (Fitters.Fit_Exponential_1P, "Lambda"),
        "normal": (Fitters.Fit_Normal_2P, "mu", "sigma"),
        "lognormal": (Fitters.Fit_Lognormal_2P, "mu", "sigma"),
        "gamma": (Fitters.Fit_Gamma_2P, "beta", "alpha"),
    }[law]
    result = fitter(failures, suspensions if suspensions.size else None, **QUIET)
    return [getattr(result, name) for name in names]


def by_surpyval(law, failures, suspensions):
    fitter = getattr(surpyval, "LogNormal" if law == "lognormal" else law.title())
    values = fitter.fit(*pooled(failures, suspensions)).params
    if law == "gamma":
        return values[0], 1 / values[1]
    return values[::-1] if law == "weibull" else values


@pytest.mark.parametrize(
    ("peer", "law", "name"),
    [
        (peer, law, name)
        for peer in (by_scipy, by_lifelines, by_reliability, by_surpyval)
        for law in LAWS
        if peer is not by_lifelines or law not in ("normal", "gamma")
        for name in ("automotive", "bearings")
    ]
    + [(by_surpyval, "weibull", name) for name in ("mileage", "defective_sample", "electronics")],
)
def test_fits_agree(peer, law, name):
    failures, suspensions = field_data(name)
    result = fit(law, failures, suspensions)
    ours = np.array(list(result.parameters.values()))
    theirs = np.array(peer(law, failures, suspensions))

    def depth(log_parameters):
        family, *args = SCIPY[law](*np.exp(log_parameters))
        return -family.logpdf(failures, *args).sum() - family.logsf(suspensions, *args).sum()

    assert result.log_likelihood == pytest.approx(-depth(np.log(ours)), abs=1e-8)
    if ours != pytest.approx(theirs, rel=1e-5, abs=0):
        assert depth(np.log(ours)) < depth(np.log(theirs))
        climb = optimize.minimize(depth, np.log(theirs), method="Nelder-Mead", tol=1e-7)
        assert ours == pytest.approx(np.exp(climb.x), rel=1e-5, abs=0)


@pytest.mark.parametrize("name", ["automotive", "defective_sample"])
def test_kaplan_meier_agrees_with_lifelines(name):
    times, suspended = pooled(*field_data(name))
    ours = kaplan_meier(*field_data(name))
    theirs = lifelines.KaplanMeierFitter(alpha=0.1).fit(times, 1 - suspended)
    assert ours.survival == pytest.approx(theirs.predict(ours.times).to_numpy())
    inside = (ours.survival > 0) & (ours.survival < 1)
    expected = theirs.confidence_interval_.loc[ours.times[inside]].to_numpy()
    assert np.column_stack([ours.lower, ours.upper])[inside] == pytest.approx(expected)


@pytest.mark.parametrize(("regress", "method"), [("x_on_y", "RRX"), ("y_on_x", "RRY")])
def test_rank_regression_agrees_with_reliability(regress, method):
    ours = weibull_line(*field_data("automotive"), regress)
    theirs = Fitters.Fit_Weibull_2P(*field_data("automotive"), method=method, **QUIET)
    assert (ours.shape, ours.scale) == pytest.approx((theirs.beta, theirs.alpha))


def test_fleet_statistics_agree_with_surpyval():
    histories = Datasets.MCF_2().times  # the last age of each unit is its end of observation
    fleet, ends = [sorted(ages)[:-1] for ages in histories], [max(ages) for ages in histories]
    rows = [(age, unit, 0) for unit, ages in enumerate(fleet) for age in ages]
    rows += [(end, unit, 1) for unit, end in enumerate(ends)]
    ages, units, ended = map(np.array, zip(*rows, strict=True))

    ours = mean_cumulative(fleet, ends)
    theirs = recurrent.NonParametricCounting.fit(ages, units, ended)
    assert ours.mean == pytest.approx(theirs.mcf(ours.ages))
    expected = np.sort(theirs.mcf_cb(ours.ages, alpha_ci=0.1))
    assert np.column_stack([ours.lower, ours.upper]) == pytest.approx(expected)

    trend = laplace(ages[ended == 0], units[ended == 0])
    failed_units = [ages for ages in fleet if ages]
    assert laplace_test(failed_units) == pytest.approx((trend.statistic, trend.p_value))
