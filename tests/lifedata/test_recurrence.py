import itertools
import math

import numpy as np
import pytest
from scipy import stats

from reliability_kernel import InputError, NotDefinedError
from reliability_kernel.recurrence import laplace_test, lewis_robinson_test, mean_cumulative

pytestmark = pytest.mark.filterwarnings("error")


def test_with_a_common_end_the_variance_is_that_of_the_counts():
    fleet = [[1, 4, 4, 9], [2, 4], [], [7]]
    curve = mean_cumulative(fleet, 10)
    counts = np.array([np.searchsorted(ages, curve.ages, side="right") for ages in fleet])
    mean, error = counts.mean(axis=0), counts.std(axis=0) / 2
    assert curve.mean == pytest.approx(mean)
    assert curve.upper == pytest.approx(mean * np.exp(stats.norm.ppf(0.95) * error / mean))


def test_units_leave_at_their_last_failure_or_their_end():
    curve = mean_cumulative([[3, 1], [2, 5], [], []], [None, None, 4, 0.5])
    assert curve.at_risk.tolist() == [3, 3, 3, 1]
    assert curve.mean == pytest.approx([1 / 3, 2 / 3, 1, 2])


def test_a_single_unit_gets_poisson_bounds():
    curve = mean_cumulative([[1, 2, 3, 4]])
    assert curve.lower[-1] == pytest.approx(4 * math.exp(stats.norm.ppf(0.05) / 2))


def test_laplace_leaves_out_the_failure_that_ended_observation():
    expected = (23 / 3 - 5) / (10 / math.sqrt(12 * 3))
    for arguments in ([[[6, 8, 9]], 10], [[[6, 8, 9, 10]]], [[[6, 8, 9, 10]], 10]):
        assert laplace_test(*arguments) == pytest.approx((expected, 2 * stats.norm.sf(expected)))


def test_lewis_robinson_is_laplace_over_the_coefficient_of_variation():
    gaps = np.array([9, 11, 7, 8, 4, 5])
    fleet = [gaps.cumsum()]
    expected = laplace_test(fleet).statistic / stats.variation(gaps, ddof=1) * math.sqrt(6 / 7)
    assert expected > 0
    assert lewis_robinson_test(fleet).statistic == pytest.approx(expected)


def test_lewis_robinson_is_standardised_over_all_orders_of_the_gaps():
    orders = itertools.product(itertools.permutations([1, 2, 7]), itertools.permutations([3, 4, 9]))
    values = [lewis_robinson_test(np.cumsum(gaps, axis=1)).statistic for gaps in orders]
    assert (np.mean(values), np.var(values)) == pytest.approx((0, 1))


def test_only_lewis_robinson_keeps_its_level_for_regular_gaps():
    fleets = np.random.default_rng(2).gamma(1 / 0.4**2, size=(600, 5, 8)).cumsum(axis=2)
    assert 0.07 < np.mean([lewis_robinson_test(fleet).p_value < 0.1 for fleet in fleets]) < 0.13
    assert np.mean([laplace_test(fleet).p_value < 0.1 for fleet in fleets]) < 0.01


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (mean_cumulative, ([[], []], 5)),
        (laplace_test, ([[3], [4]],)),
        (lewis_robinson_test, ([[3, 5]],)),
        (lewis_robinson_test, ([[0.1, 0.2, 0.3]],)),
    ],
)
def test_too_little_information_is_explained(function, arguments):
    with pytest.raises(NotDefinedError):
        function(*arguments)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([],), "for each unit"),
        (([1, 2, 3],), "for each unit"),
        (([[1], [2, -3]],), "unit 2: value 2"),
        (([[1], []],), "unit 2: no values"),
        (([[1], [2]], [5]), "one end"),
        (([[1], [7]], 5), "Unit 2 has a failure at 7"),
    ],
)
def test_bad_fleets_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        mean_cumulative(*arguments)
