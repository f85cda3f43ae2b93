"""Fits to grouped counts, against scipy's own interval-censored likelihood."""

import numpy as np
import pytest
from scipy import optimize, stats

from reliability_kernel import InputError, NotDefinedError, bounds, fitting, grouped_fitting

TABLES = {
    "bell": (np.arange(20, 301, 40), [2, 13, 36, 40, 30, 16, 5]),
    "from zero, with halves and a gap": ([0, 100, 200, 400, 500, 900], [30.5, 11.5, 7, 0, 2]),
}
SCIPY = {
    "weibull": lambda shape, scale: stats.weibull_min(shape, scale=scale),
    "exponential": lambda rate: stats.expon(scale=1 / rate),
    "normal": stats.norm,
    "lognormal": lambda mu, sigma: stats.lognorm(sigma, scale=np.exp(mu)),
    "gamma": lambda shape, scale: stats.gamma(shape, scale=scale),
}


def log_likelihood(law, edges, counts):
    return np.dot(counts, np.log(-np.diff(law.sf(edges))))


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("law", fitting.LAWS)
def test_the_fit_is_the_peak_of_the_interval_likelihood(law, table):
    fit = grouped_fitting.fit(law, *TABLES[table])
    found = np.array(list(fit.parameters.values()))
    assert fit.log_likelihood == pytest.approx(log_likelihood(SCIPY[law](*found), *TABLES[table]))
    for step in np.vstack([np.eye(found.size), -np.eye(found.size)]) * 1e-5:
        assert log_likelihood(SCIPY[law](*found * (1 + step)), *TABLES[table]) < fit.log_likelihood


@pytest.mark.parametrize("law", ["weibull", "exponential"])
def test_the_bounds_lie_where_the_profile_has_fallen_by_half_chi_squared(law):
    table = TABLES["bell"]
    fit = grouped_fitting.fit(law, *table)
    for life in bounds.gamma_life_bounds(fit, 0.8)[1:]:

        def fall(shape, life=life):
            through = stats.weibull_min(shape, scale=life / (-np.log(0.8)) ** (1 / shape))
            return fit.log_likelihood - log_likelihood(through, *table)

        least = optimize.minimize_scalar(fall, bounds=(2, 5)).fun if law == "weibull" else fall(1)
        assert least == pytest.approx(stats.chi2.ppf(0.9, 1) / 2, rel=1e-4)


@pytest.mark.parametrize("law", fitting.LAWS)
def test_narrow_intervals_give_the_fit_of_the_times(law):
    times = np.array([410.0, 760, 980, 1300, 2100])
    edges = np.add.outer(times, [-0.5, 0.5]).ravel()
    grouped = grouped_fitting.fit(law, edges, [1, 0] * 4 + [1])
    assert grouped.parameters == pytest.approx(fitting.fit(law, times).parameters, rel=1e-5)


def test_a_lone_failure_deep_in_a_tail_does_not_stop_the_fit():
    edges, counts = [1, 2, 1000, 1001, 1002, 1003], [1, 0, 1e5, 8e5, 1e5]
    assert all(each.fit for each in grouped_fitting.compare(edges, counts))


def test_two_neighbouring_intervals_fit_only_the_exponential_law():
    laws = grouped_fitting.compare([0, 10, 20, 30], [6, 3, 0])
    assert [each.law for each in laws if each.fit] == ["exponential"]
    # Geometric counts: 3 passages of an edge in 12 trials.
    assert laws[0].fit.parameters["rate"] == pytest.approx(-np.log(3 / 12) / 10)
    with pytest.raises(NotDefinedError, match="one interval"):
        grouped_fitting.fit("exponential", [0, 10, 20], [6, 0])


@pytest.mark.parametrize(
    ("edges", "counts"),
    [([0, 1, 2], [1]), ([-1, 1, 2], [1, 1]), ([0, 2, 2], [1, 1]), ([0, 1, 2], [0.3, 0.7])],
)
def test_a_malformed_table_is_refused(edges, counts):
    with pytest.raises(InputError, match="must"):
        grouped_fitting.compare(edges, counts)
