"""The fatigue curve and the damage rules, against hand results and a cycle-by-cycle count."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from reliability_kernel import InputError, NotDefinedError, fatigue

# It survives 1000 cycles at 200, 8000 at 100, and 64000 at 50.
CUBIC = fatigue.Curve(3, 200, 1000)
DUTY = ([200, 100, 50], [10, 40, 80], [0.25, 0.25, 0.5])

regimes = st.lists(
    st.tuples(st.floats(1, 500), st.floats(1, 1e5), st.floats(0.01, 0.2)), min_size=1, max_size=5
)


def test_the_curve_reads_both_ways():
    assert CUBIC.cycles_at(50) == pytest.approx(64000)
    assert CUBIC.amplitude_at(8000) == pytest.approx(100)
    assert CUBIC.constant == pytest.approx(8e9)


def test_two_points_fix_the_curve():
    curve = fatigue.fit_curve([200, 50], [1000, 64000])
    assert (curve.exponent, curve.constant) == pytest.approx((3, 8e9))


def test_more_points_are_fitted_by_least_squares_in_logarithms():
    stresses, lives = [300, 300, 250, 200, 180], [2e4, 5e4, 9e4, 6e5, 7e5]
    line = stats.linregress(np.log10(stresses), np.log10(lives))
    curve = fatigue.fit_curve(stresses, lives)
    assert (curve.exponent, curve.constant) == pytest.approx((-line.slope, 10**line.intercept))


def test_linear_damage_by_hand():
    """An hour does 2.5/1000 + 10/8000 + 40/64000 = (4 + 2 + 1)/1600 in 52.5 cycles."""
    life = fatigue.linear_damage(CUBIC, *DUTY)
    assert (life.hours, life.cycles) == pytest.approx((1600 / 7, 12000))
    assert life.damage_shares == pytest.approx([4 / 7, 2 / 7, 1 / 7])


def test_the_limit_scales_life_and_the_threshold_drops_regimes_but_counts_their_cycles():
    life = fatigue.linear_damage(CUBIC, *DUTY, limit=0.5, threshold=100)
    assert (life.hours, life.cycles) == pytest.approx((200, 200 * 52.5))
    assert life.damage_shares.tolist() == [1, 0, 0]


def test_corten_dolan_weighted_by_time_by_hand():
    life = fatigue.corten_dolan(CUBIC, *DUTY, weighting="time")
    cycles = 1000 / (0.25 + 0.25 / 8 + 0.5 / 64)
    assert (life.cycles, life.hours) == pytest.approx((cycles, cycles / 52.5))


def test_corten_dolan_agrees_with_counting_random_cycles_until_failure():
    amplitudes = np.random.default_rng(1).choice(DUTY[0], 2_000_000, p=np.array([1, 4, 16]) / 21)
    damage = np.cumsum(amplitudes**3.0 / (200**3 * 100_000))
    life = fatigue.corten_dolan(fatigue.Curve(3, 200, 100_000), *DUTY)
    assert life.cycles == pytest.approx(np.searchsorted(damage, 1), rel=0.01)


def test_the_weightings_agree_at_one_speed():
    duty = (DUTY[0], [60] * 3, DUTY[2])
    by_time = fatigue.corten_dolan(CUBIC, *duty, weighting="time")
    assert by_time.hours == pytest.approx(fatigue.corten_dolan(CUBIC, *duty).hours)


@given(regimes, st.floats(1e-3, 1e6))
def test_life_ignores_order_and_unit_and_follows_the_power_of_the_load(rows, unit):
    loads, rates, shares = np.array(rows).T
    hours = fatigue.corten_dolan(CUBIC, loads, rates, shares).hours
    converted = fatigue.Curve(3, 200 * unit, 1000)
    turned = fatigue.corten_dolan(converted, loads[::-1] * unit, rates[::-1], shares[::-1])
    assert turned.hours == pytest.approx(hours)
    assert fatigue.corten_dolan(CUBIC, 2 * loads, rates, shares).hours == pytest.approx(hours / 8)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fatigue.Curve(0, 1, 1), "exponent"),
        (lambda: fatigue.Curve(3, "high", 1), "amplitude"),
        (lambda: CUBIC.cycles_at(0), "greater than zero"),
        (lambda: fatigue.fit_curve([1, 0], [1, 2]), "greater than zero"),
        (lambda: fatigue.fit_curve([1, 2], [1]), "for each amplitude"),
        (lambda: fatigue.corten_dolan(CUBIC, [1, -1], [1, 1], [0.5, 0.5]), "value 2 is negative"),
        (lambda: fatigue.corten_dolan(CUBIC, [1, 2], [1], [0.5, 0.5]), "for each regime"),
        (lambda: fatigue.corten_dolan(CUBIC, [1, 2], [1, 1], [50, 50]), "not percent"),
        (lambda: fatigue.corten_dolan(CUBIC, *DUTY, weighting="hours"), "weighting"),
        (lambda: fatigue.linear_damage(CUBIC, *DUTY, limit=-0.1), "Damage at failure"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fatigue.fit_curve([5, 5], [1, 2]), "different amplitudes"),
        (lambda: fatigue.fit_curve([1, 2], [10, 20]), "do not fall"),
        (lambda: fatigue.fit_curve([1, 2, 7], [10, 10, 10]), "do not fall"),
        (lambda: fatigue.linear_damage(CUBIC, *DUTY, threshold=200), "no limit"),
        (lambda: fatigue.corten_dolan(CUBIC, [1, 2], [1, 0], [0, 1]), "no limit"),
        (lambda: fatigue.corten_dolan(CUBIC, [1e-200], [1], [1]), "too large"),
        (lambda: fatigue.Curve(100, 1e8, 1).constant, "too large"),
    ],
)
def test_a_result_that_does_not_exist_is_explained(call, message):
    with pytest.raises(NotDefinedError, match=message):
        call()
