"""Probability paper, against scipy's distributions and numpy's least squares."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from reliability_kernel import InputError, NotDefinedError, paper
from reliability_kernel.labs.framework.paper_plot import paper_plot

PEERS = {
    "exponential": stats.expon(scale=250),
    "normal": stats.norm(250, 60),
    "lognormal": stats.lognorm(0.4, scale=250),
    "weibull": stats.weibull_min(2.5, scale=250),
}
each_law = pytest.mark.parametrize("law", paper.LAWS)
samples = st.lists(st.integers(1, 5000), min_size=3, max_size=40).filter(lambda t: len(set(t)) > 2)


@each_law
def test_a_laws_own_quantiles_lie_on_a_line_that_gives_the_law_back(law):
    peer = PEERS[law]
    times = np.append(peer.ppf(np.arange(1, 20) / 20), peer.isf(1e-12))
    line = paper.fit_line(law, times)
    between = np.linspace(20, 600, 12)
    assert line.unreliability(between) == pytest.approx(peer.cdf(between))
    assert line.distribution.cdf(between) == pytest.approx(peer.cdf(between))
    assert paper.largest_gap(line, times).d < 1e-9


@each_law
def test_without_ties_the_gap_is_within_one_step_of_kolmogorovs(law):
    times = stats.gamma(6, scale=40).rvs(200, random_state=1)
    line = paper.fit_line(law, times)
    strict = stats.ks_1samp(times, line.distribution.cdf).statistic
    gap = paper.largest_gap(line, times)
    assert strict - 1 / 200 - 1e-12 <= gap.d <= strict + 1e-12
    assert gap.s == pytest.approx(gap.d * 200**0.5)


def test_the_last_time_is_off_the_paper_but_counts_in_the_gap():
    gap = paper.largest_gap(paper.StraightLine("exponential", 0.01), [10, 20, 20, 30])
    assert (gap.time, gap.d, gap.s) == pytest.approx((30, np.exp(-0.3), 2 * np.exp(-0.3)))


def test_the_limit_of_one_is_lenient_for_a_fitted_line():
    """Kolmogorov's law puts 27 % of samples above 1; fitting the line hides nearly all of them."""
    draws = np.random.default_rng(1).normal(250, 40, (200, 114))
    known = paper.StraightLine("normal", 1 / 40, -250 / 40)
    assert np.mean([paper.largest_gap(known, t).s > 1 for t in draws]) > 0.15
    assert np.mean([paper.largest_gap(paper.fit_line("normal", t), t).s > 1 for t in draws]) < 0.05


@given(samples, st.sampled_from(paper.LAWS), st.sampled_from([1e-200, 1 / 60, 1e200]))
def test_order_and_unit_change_nothing_and_the_curve_never_falls(times, law, unit):
    line, other = paper.fit_line(law, times), np.array(times[::-1]) * unit
    scaled = paper.largest_gap(paper.fit_line(law, other), other)
    assert scaled.s == pytest.approx(paper.largest_gap(line, times).s, abs=1e-6)
    curve = line.unreliability(np.geomspace(1e-3, 1e9, 50))
    assert (np.diff(curve) >= 0).all()
    assert 0 <= curve[0] <= curve[-1] <= 1


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: paper.fit_line("normal", [5, 5, 7]), NotDefinedError, "three or more"),
        (lambda: paper.fit_line("normal", []), InputError, "no values"),
        (lambda: paper.fit_line("weibull", [1, 0, 3]), InputError, "value 2"),
        (lambda: paper.fit_line("gamma", [1, 2, 3]), InputError, "choose one of"),
        (lambda: paper.ordinate("normal", [0.5, 1]), InputError, "strictly between"),
        (lambda: paper.StraightLine("normal", -1), InputError, "Slope"),
    ],
)
def test_bad_input_is_named(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


@each_law
@pytest.mark.parametrize("survival", [False, True])
def test_each_ruling_lies_at_the_probability_it_names(law, survival):
    plot = paper_plot(law, [], [0.004, 0.996], time_label="t", share_label="F", survival=survival)
    heights, labels = zip(*plot.y.ticks, strict=True)
    standard = {"exponential": stats.expon, "weibull": stats.gumbel_l}.get(law, stats.norm)
    shares = standard.sf(heights) if survival else standard.cdf(heights)
    assert list(map(float, labels)) == pytest.approx(shares)
    assert len(heights) >= 6
    assert np.diff(heights).min() > abs(plot.y.high - plot.y.low) / 15
    assert (plot.y.low > plot.y.high) == survival
    assert plot.x.log == (law in ("lognormal", "weibull"))
