from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from reliability_kernel import InputError, NotDefinedError, decline, moments

# Few distinct values, so that ties are common.
times = st.lists(st.integers(1, 30).map(float), max_size=25)
tests = st.tuples(times.filter(len), times)


def by_adjusted_ranks(failures, suspensions):
    """Johnson's adjusted ranks in exact fractions: another road to the values at failures."""
    units = sorted([(t, 0) for t in failures] + [(t, 1) for t in suspensions])
    rank, values = Fraction(0), []
    for place, (_time, suspended) in enumerate(units):
        if not suspended:
            rank += (len(units) + 1 - rank) / (len(units) - place + 1)
            values.append(float(1 - rank / (len(units) + 1)))
    return values


@given(tests)
def test_the_curve_is_johnsons_at_failures_and_scipys_kaplan_meier_at_suspensions(test):
    points = decline.curve(*test)
    assert points.survival[points.failed] == pytest.approx(by_adjusted_ranks(*test))
    kaplan_meier = stats.ecdf(stats.CensoredData(test[0], right=test[1])).sf
    suspended = np.unique(test[1])
    assert points.survival[~points.failed] == pytest.approx(kaplan_meier.evaluate(suspended))


@given(tests)
def test_the_curve_never_rises_and_stays_between_zero_and_one(test):
    survival = decline.curve(*test).survival
    assert (np.diff(survival, prepend=1) <= 1e-15).all()
    assert (survival >= 0).all()


@given(tests, st.randoms(), st.sampled_from([1 / 60, 1000.0]))
def test_order_changes_nothing_and_a_change_of_unit_scales_the_life(test, random, factor):
    points = decline.curve(*test)
    other = decline.curve(*(factor * np.array(random.sample(part, len(part))) for part in test))
    assert other.survival == pytest.approx(points.survival)
    gamma = (1 + points.survival[-1]) / 2
    life = decline.gamma_life(points.times, points.survival, gamma)
    assert decline.gamma_life(other.times, other.survival, gamma) == pytest.approx(life * factor)


def test_a_point_on_gamma_but_for_rounding_is_the_answer():
    points = decline.curve(np.arange(1, 25) * 100)
    assert decline.gamma_life(points.times, points.survival, 0.8) == 500


def test_a_single_life_is_interpolated_from_the_origin():
    points = decline.curve([1000])
    assert decline.gamma_life(points.times, points.survival, 0.8) == pytest.approx(400)


def test_a_curve_is_never_extended():
    points = decline.curve([900, 1400], [2000] * 18)
    with pytest.raises(NotDefinedError, match=r"not reached.*RGR 4"):
        decline.gamma_life(points.times, points.survival, 0.8)


@pytest.mark.parametrize(
    ("failures", "cause"),
    [
        ([], "no values"),
        (["abc"], "expected a list of numbers"),
        ([5, 0], "value 2 is 0"),
        ([-50, 7], "value 1 is −50"),
        ([1, np.nan], "value 2 is not a finite"),
        ([np.inf], "value 1 is not a finite"),
    ],
)
@pytest.mark.parametrize("estimator", [decline.curve, moments.of_sample])
def test_bad_times_are_refused_with_the_cause(estimator, failures, cause):
    with pytest.raises(InputError, match=cause):
        estimator(failures)


@pytest.mark.parametrize("gamma", [0, 1, 80, -0.1])
def test_gamma_must_be_a_fraction(gamma):
    with pytest.raises(InputError, match="between 0 and 1"):
        decline.gamma_life([1], [0.5], gamma)


def test_moments_of_degenerate_samples():
    assert moments.of_sample([7, 7, 7]) == (7, 0, 0)
    assert moments.of_sample([1e300, 3e300]).std == pytest.approx(2**0.5 * 1e300)
    with pytest.raises(NotDefinedError, match="two values"):
        moments.of_sample([7])
