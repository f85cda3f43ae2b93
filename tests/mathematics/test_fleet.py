"""The indices and histograms of a repairable fleet."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reliability_kernel import InputError, fleet, recurrence

# The failures come at the ages 100, 150, 300 and 50, 200.
TWO = [[100, 50, 150], [50, 150]]
fleets = st.lists(st.lists(st.integers(1, 500), min_size=1, max_size=8), min_size=1, max_size=5)


def test_indices_worked_by_hand():
    found = fleet.indices(TWO)
    assert found.failures.tolist() == [3, 2]
    assert found.lives.tolist() == [300, 200]
    assert found.unit_mtbf.tolist() == [100, 100]
    assert (found.mean_time_to_first_failure, found.mtbf, found.mean_life) == (75, 100, 250)
    assert found.failure_flow == 0.01


def test_an_interval_holds_its_right_edge_and_a_unit_leaves_at_the_end_of_its_life():
    assert fleet.density(TWO, 50).counts.tolist() == [2, 1, 2]
    found = fleet.intensity(TWO, 100)
    assert found.edges.tolist() == [0, 100, 200, 300]
    assert found.failed.tolist() == [2, 2, 1]
    assert found.on_test.tolist() == [2, 2, 1]
    assert found.intensity.tolist() == [0.01, 0.01, 0.01]


@given(fleets, st.integers(1, 200), st.sampled_from([0.1, 1e-3, 1 / 60, 3600]))
def test_order_changes_nothing_and_a_unit_scales_everything(units, width, factor):
    other = [np.array(gaps) * factor for gaps in units[::-1]]
    assert fleet.indices(other).mtbf == pytest.approx(fleet.indices(units).mtbf * factor)
    density = fleet.density(other, width * factor)
    assert density.counts.tolist() == fleet.density(units, width).counts.tolist()
    assert density.density @ np.diff(density.edges) == pytest.approx(1)
    scaled = fleet.intensity(other, width * factor).intensity
    assert scaled * factor == pytest.approx(fleet.intensity(units, width).intensity)


@given(fleets)
def test_on_the_finest_grid_the_intensity_adds_up_to_nelsons_estimate(units):
    nelson = recurrence.mean_cumulative(fleet.ages(units))
    total = np.cumsum(fleet.intensity(units, 1).intensity)
    assert total[nelson.ages.astype(int) - 1] == pytest.approx(nelson.mean)


@pytest.mark.parametrize(
    ("units", "width", "cause"),
    [
        ([], 50, "one list"),
        ([100, 200], 50, "one list"),
        ([[100], []], 50, "unit 2: no values"),
        ([[100, -1]], 50, "unit 1: value 2"),
        ([[1e308, 1e308]], 50, "another unit"),
        (TWO, 0, "greater than zero"),
        (TWO, 1e-9, "too narrow"),
    ],
)
def test_bad_input_is_named(units, width, cause):
    for histogram in (fleet.density, fleet.intensity):
        with pytest.raises(InputError, match=cause):
            histogram(units, width)
