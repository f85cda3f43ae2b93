import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from reliability_kernel import InputError, NotDefinedError
from reliability_kernel.goodness_of_fit import expected_counts, kolmogorov, merge_ends, pearson


def test_open_tails_hold_all_that_lies_beyond_the_edges():
    halving = stats.expon(scale=1 / math.log(2))
    assert expected_counts(halving, [1, 2, 3, 4], 16) == pytest.approx([12, 2, 2])
    assert expected_counts(halving, [1, 2, 3, 4], 16, open_tails=False) == pytest.approx([4, 2, 1])


def test_the_far_upper_tail_keeps_its_digits():
    counts = expected_counts(stats.expon(), [0, 100, 101, 102], 1)
    assert counts[1:] == pytest.approx(
        [math.exp(-100) - math.exp(-101), math.exp(-101)], rel=1e-12, abs=0
    )


@given(st.lists(st.integers(0, 9), min_size=1, max_size=12).filter(any))
def test_merging_equals_joining_the_end_classes_one_by_one(counts):
    merged = list(counts)
    while len(merged) > 1 and merged[0] < 5:
        merged[:2] = [merged[0] + merged[1]]
    while len(merged) > 1 and merged[-1] < 5:
        merged[-2:] = [merged[-2] + merged[-1]]
    assert np.add.reduceat(counts, merge_ends(counts)).tolist() == merged


def test_pearson_equals_scipy_on_the_merged_classes():
    observed, expected = [2, 13, 36, 3, 30, 4, 2], [3, 14, 30, 8, 27, 5, 3]
    result = pearson(observed, expected, 2)
    peer = stats.chisquare([15, 36, 3, 30, 6], [17, 30, 8, 27, 8], ddof=2)
    assert result[:3] == pytest.approx((peer.statistic, 2, peer.pvalue))
    unmerged = pearson(observed, expected, 0, least=0)
    assert unmerged.p == pytest.approx(stats.chisquare(observed, expected).pvalue)


def test_kolmogorov_gives_the_mykolaiv_manuals_value():
    """Table 2.3: D = 0.03175 and λ = 0.3785."""
    expected = [2.7974, 12.5812, 31.1122, 43.1254, 33.5688, 14.4414, 3.5216]
    result = kolmogorov([2, 13, 36, 40, 30, 16, 5], expected)
    assert result.gap == pytest.approx(0.03175, abs=1e-5)
    assert result.statistic == pytest.approx(0.3785, abs=2e-4)
    series = 2 * sum((-1) ** (k - 1) * math.exp(-2 * (k * 0.3784) ** 2) for k in range(1, 50))
    assert result.p == pytest.approx(series, abs=1e-5)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: pearson([9, 9, 9], [9, 9, 9], 2), NotDefinedError, "degrees of freedom"),
        (lambda: pearson([9, 9, 9], [9, 18, 0], 0), NotDefinedError, "no failures at all"),
        (lambda: pearson([9, 9, 9], [9, 18], 0), InputError, "one expected count"),
        (lambda: kolmogorov([9, -1], [4, 4]), InputError, "negative"),
        (lambda: expected_counts(stats.norm(0, -1), [1, 2], 5), InputError, "not valid"),
    ],
)
def test_bad_input_is_named(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
