"""Natural modes against closed forms and Holzer's table."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reliability_kernel import InputError
from reliability_kernel.torsion import natural_modes


def test_two_discs_swing_against_each_other():
    modes = natural_modes([1, 4], [80])
    assert modes.frequencies == pytest.approx([np.sqrt(80 * (1 + 1 / 4)) / (2 * np.pi)])
    assert modes.shapes[0] == pytest.approx([1, -0.25])


def test_a_uniform_chain_has_the_known_frequencies():
    angular = 2 * np.sqrt(1e6 / 0.05) * np.sin(np.arange(1, 7) * np.pi / 14)
    assert natural_modes([0.05] * 7, [1e6] * 6).frequencies == pytest.approx(angular / (2 * np.pi))


def test_a_nearly_rigid_spring_joins_two_discs_into_one():
    lowest = natural_modes([1, 1, 3], [80, 1e18]).frequencies[0]
    assert lowest == pytest.approx(10 / (2 * np.pi))


@given(st.lists(st.tuples(st.floats(0.5, 3), st.floats(1e5, 1e6)), min_size=2, max_size=5))
def test_every_mode_leaves_no_torque_at_the_free_end_of_holzers_table(chain):
    discs, springs = np.array(chain).T
    modes = natural_modes(discs, springs[:-1])
    assert np.all(np.diff(modes.frequencies) > 0)
    for frequency, shape in zip(modes.frequencies, modes.shapes, strict=True):
        torques = np.cumsum(discs * (2 * np.pi * frequency) ** 2 * shape)
        assert torques == pytest.approx([*(-np.diff(shape) * springs[:-1]), 0], abs=1e-3)
        assert shape[0] > 0
        assert np.abs(shape).max() == pytest.approx(1)


@pytest.mark.parametrize(
    ("inertias", "stiffnesses", "message"),
    [
        ([1, 2], [1, 2], "each pair"),
        ([1], [], "no values"),
        ([1, 0], [1], "inertia: must be greater than zero"),
        ([1, 2], [np.nan], "not a finite number"),
    ],
)
def test_bad_input_is_refused(inertias, stiffnesses, message):
    with pytest.raises(InputError, match=message):
        natural_modes(inertias, stiffnesses)
