import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reliability_kernel import InputError, systems

PARTS = st.lists(st.floats(0, 1), min_size=1, max_size=6)


def by_listing_every_state(k, parts):
    return sum(
        math.prod(p if works else 1 - p for p, works in zip(parts, state, strict=True))
        for state in itertools.product([0, 1], repeat=len(parts))
        if sum(state) >= k
    )


@given(PARTS)
def test_every_structure_agrees_with_a_list_of_all_states(parts):
    exact = [by_listing_every_state(k, parts) for k in range(1, len(parts) + 1)]
    found = [systems.k_out_of_n(k, parts) for k in range(1, len(parts) + 1)]
    assert found == pytest.approx(exact)
    assert systems.parallel(parts) == pytest.approx(exact[0])
    assert systems.series(parts) == pytest.approx(exact[-1])


def test_the_fuel_system_of_the_textbooks_example_4():
    parts = [0.999, 0.998, 0.999, 0.999, 0.991, 0.998, *[0.99] * 4]
    assert systems.series(parts) == pytest.approx(0.9453, abs=5e-5)


def test_tiny_reliabilities_in_parallel_keep_their_digits():
    assert systems.parallel([1e-20, 2e-20]) == pytest.approx(3e-20, rel=1e-12, abs=0)


@pytest.mark.parametrize("spares", [0, 1, 3])
def test_cold_standby_is_the_sum_of_the_lives(spares):
    lives = np.random.default_rng(1).exponential(500, (40_000, spares + 1)).sum(axis=1)
    law = systems.cold_standby(1 / 500, spares)
    assert law.sf(900) == pytest.approx((lives > 900).mean(), abs=0.01)
    assert law.mean() == pytest.approx(500 * (spares + 1))


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (systems.series, ([],), "no values"),
        (systems.series, ([0.9, 90],), "value 2 is 90"),
        (systems.parallel, ([-0.1],), "value 1"),
        (systems.parallel, ([math.nan],), "finite"),
        (systems.k_out_of_n, (3, [0.9, 0.9]), "from 1 to 2"),
        (systems.cold_standby, (0, 1), "greater than zero"),
        (systems.cold_standby, (1e-3, 1.5), "whole number"),
    ],
)
def test_bad_input_is_refused_with_its_cause(function, arguments, cause):
    with pytest.raises(InputError, match=cause):
        function(*arguments)
