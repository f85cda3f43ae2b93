import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from reliability_kernel import InputError, NotDefinedError, grouping

LIVES = st.lists(st.integers(1, 500), min_size=2, max_size=40).filter(lambda x: len(set(x)) > 1)
COUNTS = st.lists(st.integers(0, 30), min_size=2, max_size=12).filter(any)


def test_counts_equal_numpys_when_no_value_lies_on_an_edge():
    lives = np.random.default_rng(1).weibull(2, 300) * 1000
    counts, edges = np.histogram(lives, 13)
    series = grouping.interval_series(lives, 13)
    assert series.counts.tolist() == counts.tolist()
    assert series.edges == pytest.approx(edges)


def test_a_value_on_an_inner_edge_counts_half_to_each_side():
    series = grouping.interval_series([0.1, 0.2, 0.3, 0.35, 0.4], 3)
    assert series.counts.tolist() == [1.5, 1, 2.5]
    assert series.midpoints == pytest.approx([0.15, 0.25, 0.35])


def test_a_width_rounded_down_loses_no_value():
    assert grouping.interval_series([1, 5, 11], 3, width=3).counts.tolist() == [1, 1, 1]
    assert grouping.interval_series([1, 5, 11], 2, width=6, start=0).counts.tolist() == [2, 1]


@given(LIVES, st.integers(1, 20), st.sampled_from([1e-3, 1 / 60, 7.0]))
def test_order_and_unit_change_no_count(lives, intervals, scale):
    counts = grouping.interval_series(lives, intervals).counts
    assert counts.sum() == len(lives)
    other = grouping.interval_series(np.array(lives[::-1]) * scale, intervals)
    assert other.counts.tolist() == counts.tolist()


def test_sturges_rule_uses_the_decimal_logarithm():
    assert grouping.sturges(100) == pytest.approx(7.6)


def test_outer_edges_are_mirrored_but_not_below_zero():
    assert grouping.edges_from_midpoints([30, 40, 60]).tolist() == [25, 35, 50, 70]
    assert grouping.edges_from_midpoints([500, 2500]).tolist() == [0, 1500, 3500]


@given(COUNTS, st.sampled_from([1e-200, 1.0, 1e200]))
def test_moments_are_those_of_the_repeated_midpoints(counts, scale):
    midpoints = np.arange(1.0, len(counts) + 1) ** 1.5
    lives = np.repeat(midpoints, counts)
    mean, std, cv = grouping.moments(midpoints * scale, counts)
    expected = (lives.mean(), lives.std(), lives.std() / lives.mean())
    assert (mean / scale, std / scale, cv) == pytest.approx(expected)


@given(COUNTS)
def test_reliability_and_density_equal_scipys_histogram_law(counts):
    edges = np.arange(1.0, len(counts) + 2) ** 2
    law = stats.rv_histogram((counts, edges), density=False)
    times = np.arange(0.25, edges[-1] + 5)
    survival = grouping.reliability(edges, counts, times)
    assert survival == pytest.approx(law.sf(times))
    assert grouping.density(edges, counts, times) == pytest.approx(law.pdf(times))
    assert (np.diff(survival) <= 0).all()
    assert (survival[0], survival[-1]) == (1, 0)


@pytest.mark.parametrize(
    ("survivors", "working"), [("start", [10, 8]), ("mean", [9, 5]), ("end", [8, 2])]
)
def test_hazard_divides_by_the_chosen_survivors(survivors, working):
    rates = grouping.hazard([0, 10, 30], [2, 6], units=10, survivors=survivors)
    assert rates == pytest.approx([2 / working[0] / 10, 6 / working[1] / 20])


def test_an_edge_belongs_to_the_interval_that_it_ends():
    rates = grouping.hazard([0.1, 0.3, 0.5], [2, 6], [0.1, 0.1 + 0.2, 0.31])
    assert rates == pytest.approx([0, 2 / 7 / 0.2, 6 / 3 / 0.2])


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: grouping.interval_series([5, 5], 3), NotDefinedError, "equal"),
        (lambda: grouping.interval_series([1, 5], 1e9), InputError, "whole number"),
        (lambda: grouping.interval_series([1, 5], 2, start=2), InputError, "first edge"),
        (lambda: grouping.interval_series([1, 5], 2, width=1e-30), InputError, "narrow"),
        (lambda: grouping.edges_from_midpoints([1, 3, 2]), InputError, "value 3"),
        (lambda: grouping.edges_from_midpoints([1]), InputError, "two values"),
        (lambda: grouping.moments([1, 2], [1]), InputError, "one count"),
        (lambda: grouping.density([0, 1], [1, 1]), InputError, "one more edge"),
        (lambda: grouping.density([0, 1], [3], units=2), InputError, "more failures"),
        (lambda: grouping.reliability([0, 1], [3], [2], units=5), NotDefinedError, "beyond"),
        (lambda: grouping.hazard([0, 1], [3], [2]), NotDefinedError, "No survivors"),
        (lambda: grouping.hazard([0, 1], [3], survivors="end"), NotDefinedError, "No survivors"),
        (lambda: grouping.hazard([0, 1], [3], survivors="all"), InputError, "choose one"),
    ],
)
def test_bad_input_is_named(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
