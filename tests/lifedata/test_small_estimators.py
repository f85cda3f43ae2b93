import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from reliability_kernel import InputError, NotDefinedError, fit_weibull
from reliability_kernel.kaplan_meier import kaplan_meier
from reliability_kernel.rank_regression import plotting_positions, weibull_line
from reliability_kernel.weibayes import weibayes

pytestmark = pytest.mark.filterwarnings("error")

TIMES = st.lists(st.integers(1, 30), max_size=25)


@given(TIMES, TIMES.filter(bool), st.booleans())
def test_curve_falls_within_its_bounds(some, others, swap):
    curve = kaplan_meier(*((some, others) if swap else (others, some)))
    assert (np.diff(curve.survival) <= 0).all()
    assert (np.diff([curve.lower, curve.survival, curve.upper], axis=0) >= 0).all()
    assert 0 <= curve.lower.min() <= curve.upper.max() <= 1
    assert (curve.lower < curve.upper).all()
    assert curve.failed.sum() + curve.suspended.sum() == len(some) + len(others)


def test_bounds_at_one_and_zero_are_binomial():
    assert kaplan_meier([], [7] * 10).lower == pytest.approx(stats.beta.ppf(0.05, 10, 1))
    assert kaplan_meier([7] * 10).upper == pytest.approx(stats.beta.ppf(0.95, 1, 10))


@given(TIMES, TIMES.filter(bool))
def test_ranks_follow_johnsons_recurrence(failures, suspensions):
    units = sorted([(time, 0) for time in failures] + [(time, 1) for time in suspensions])
    n, ranks = len(units), [0]
    for place, (_time, suspended) in enumerate(units):
        if not suspended:
            ranks.append(ranks[-1] + (n + 1 - ranks[-1]) / (n - place + 1))
    assert plotting_positions(failures, suspensions).ranks == pytest.approx(ranks[1:])


@pytest.mark.parametrize("regress", ["x_on_y", "y_on_x"])
def test_points_on_a_line_give_its_law(regress):
    law = stats.weibull_min(2.5, scale=800)
    line = weibull_line(law.ppf((np.arange(1, 9) - 0.3) / 8.4), regress=regress)
    assert (line.shape, line.scale, line.r_squared) == pytest.approx((2.5, 800, 1))
    assert (line.mean(), line.gamma_life(0.9)) == pytest.approx((law.mean(), law.isf(0.9)))
    assert line.distribution.sf(500) == pytest.approx(law.sf(500))


def test_a_line_needs_two_points_and_a_direction():
    for failures in ([], [5], [5, 5]):
        with pytest.raises(NotDefinedError, match="two or more"):
            weibull_line(failures, [9])
    with pytest.raises(InputError, match="direction"):
        weibull_line([1, 2], regress="x")


def test_weibayes_without_failures_is_the_success_run_bound():
    # 20 units all outlive 1000 with probability 0.1 if one does with probability 0.1 ** (1/20).
    life = weibayes([], [1000] * 20, shape=3).gamma_life(0.1 ** (1 / 20))
    assert life == (None, pytest.approx(1000))


def test_weibayes_at_the_fitted_shape_is_the_fit():
    data = [9990, 10000, 10005], [10010]
    result = fit_weibull(*data)
    known = weibayes(*data, shape=result.shape)
    assert known.scale().estimate == pytest.approx(result.scale, rel=1e-12)
    assert known.mean().estimate == pytest.approx(result.mean(), rel=1e-12)


def test_weibayes_with_shape_one_is_the_chi_squared_bound():
    mean = weibayes([100, 300], [600], shape=1, confidence=0.95).mean()
    assert mean == pytest.approx((500, 2000 / stats.chi2.ppf(0.95, 6)))


@pytest.mark.parametrize("shape", [0, -1, math.inf, 1e-310, "steep"])
def test_weibayes_refuses_a_bad_shape(shape):
    with pytest.raises(InputError, match=r"[Ss]hape"):
        weibayes([1], shape=shape)
