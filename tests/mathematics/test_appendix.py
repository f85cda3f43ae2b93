"""The computed tables against cells printed in Gots's appendix."""

import itertools
import math
from decimal import Decimal

import pytest
from scipy import stats

from reliability_kernel import InputError, appendix

# By table: the arguments of a cell, and what is printed there.
PRINTED = {
    1: {(0.55,): "0.3429", (0.71,): "0.3101"},
    2: {(0.63,): "0.7357", (5.3,): "0.9999999421"},
    3: {(-6,): "6.158", (0.5,): "0.509", (3.5,): "0.000873"},
    4: {(0.563,): "0.1586", (0.92,): "1.405"},
    5: {(0.66,): "0.5168", (4.85,): "0.007828"},
    6: {(0.001,): "6.908", (0.064,): "2.749"},
    7: {(0.95, 4): "78", (0.9, 20): "190"},
    8: {(0.9, 100, 1): "3.000", (0.9999, 1000, 100): "9.000"},
    9: {(0.05, 0): "1.050", (0.1, 0.8): "1.041"},
    10: {(0.1, 0.5): "0.7289", (0.7, 0.3): "0.4072"},
    11: {(0.02, 0.3): "94.3", (0.9, 1.5): "0.223"},
    12: {(0.1, 0.4): "1.0695", (0.7, 1.2): "0.5823"},
    13: {(0.1, 0.4): "1.5925", (0.8, 1.2): "1.1476"},
    14: {(2,): "0.886 0.463 0.523", (0.8,): "1.13 1.43 1.26"},
    15: {(0.9, 1.5): "0.2471", (0.95, 0.5): "0.00132"},
    16: {(0.002,): "0.431", (0.96,): "-1.752"},
    17: {(2.4, 3): "0.108", (20, 4): "0.00378"},
    18: {(2.4, 2): "0.663", (10, 4): "0.265"},
    19: {(2.8, 3): "0.145", (3.2, 2): "0.308"},
    20: {(0.1, 6): "0.367", (0.95, 28): "1.48"},
    21: {(0.5, 0.2): "0.769", (0.7, 0.4): "0.617"},
    22: {(0.5, 0.25): "1.11", (0.7, 0.15): "1.42"},
    23: {(0.3,): "0.307 1.046 1.145 0.560 0.950 1.645"},
    24: {(0.3,): "0.782", (0.8,): "5.363"},
    25: {(0.03, 10, 1): "0.9655", (0.07, 5, 2): "0.9969"},
    26: {(0.02, 5): "0.0961", (0.08, 7): "0.4422"},
    27: {(0, 5): "0", (0.5, 5): "41", (2, 20): "16"},
    28: {(12, 6): "924", (18, 7): "31824"},
    29: {(0.003, 1): "0.00299", (0.5, 1): "0.3033"},
    30: {(0.1, 2): "0.00468", (8, 9): "0.4075"},
}

# The table, the cell, the place in its row, the printed value and the one that the lesson lists.
MISPRINTS = [
    (2, (5.34,), 0, "0.9999999539", "0.9999999535"),
    (3, (2.8,), 0, "0.0000000794", "0.00794"),
    (3, (2.9,), 0, "0.0000000596", "0.00596"),
    (7, (0.98, 30), 0, "1500", "1485"),
    (11, (0.005, 0.2), 0, "4230", "4175"),
    (11, (0.03, 1.2), 0, "2.81", "2.84"),
    (11, (0.7, 0.6), 0, "0.176", "0.179"),
    (11, (0.92, 0.2), 0, "0.0000403", "0.00000403"),
    (11, (0.95, 0.2), 0, "0.00000000355", "0.000000355"),
    (13, (1.7, 4), 0, "23.0", "19.65"),
    (13, (1.9, 3), 0, "11.40", "10.83"),
    (13, (2, 3), 0, "13.33", "12.00"),
    (14, (0.3,), 0, "8.86", "9.26"),
    (14, (0.3,), 1, "46.9", "50.1"),
    (14, (0.3,), 2, "5.29", "5.41"),
    (14, (0.6,), 1, "2.61", "2.65"),
    (15, (0.5, 0.3), 0, "0.0333", "0.0318"),
    (15, (0.999, 0.9), 0, "0.0000441", "0.000441"),
    (15, (0.999, 1.1), 0, "0.00189", "0.00194"),
    (16, (0.475,), 0, "-0.480", "-0.490"),
    (16, (0.999,), 0, "-3.398", "-3.362"),
    (20, (0.2, 28), 0, "0.791", "0.771"),
    (21, (0.3, 0.15), 0, "0.0193", "0.0159"),
    (21, (0.4, 0.1), 0, "0.00217", "0.00248"),
    (23, (0.6,), 5, "11.02", "10.27"),
    (23, (0.9,), 5, "51.74", "57.41"),
    (23, (1.2,), 4, "11.12", "11.16"),
    (24, (0.51,), 0, "1.671", "1.724"),
    (25, (0.01, 5, 1), 0, "0.9980", "0.9990"),
    (25, (0.08, 5, 1), 0, "0.9466", "0.9456"),
    (25, (0.4, 30, 17), 0, "0.9798", "0.9788"),
    (29, (3, 12), 0, "0.0000525", "0.0000552"),
    (29, (0.004, 1), 0, "0.000398", "0.00398"),
    (30, (3, 9), 0, "0.000380", "0.00380"),
    (30, (26, 41), 0, "0.000394", "0.00394"),
    (30, (24, 42), 0, "0.00000549", "0.000549"),
]


def units_off(value, text):
    """The distance from a printed number, in units of its last digit."""
    return abs(value - float(text)) / 10.0 ** Decimal(text).as_tuple().exponent


def row(table, *values):
    return list(appendix.look_up(table, *values).values())


@pytest.mark.parametrize("table", range(1, 31))
def test_printed_cells_are_met_to_their_last_digit(table):
    for cell, printed in PRINTED[table].items():
        for value, text in zip(row(table, *cell), printed.split(), strict=True):
            assert units_off(value, text) <= 1, cell


@pytest.mark.parametrize(("table", "cell", "place", "printed", "right"), MISPRINTS)
def test_a_misprinted_cell_is_corrected(table, cell, place, printed, right):
    value = row(table, *cell)[place]
    assert units_off(value, right) <= 0.5
    assert units_off(value, printed) > 2.5


def test_the_rewritten_formulas_agree_with_scipy():
    assert row(3, -8) == pytest.approx([stats.norm.pdf(-8) / stats.norm.cdf(-8)])
    assert row(19, 7, 5) == pytest.approx([stats.chi2.pdf(7, 10) / stats.chi2.sf(7, 10)])
    assert row(23, 0.7)[4:] == pytest.approx(stats.lognorm.stats(0.7, moments="sk"))


def test_failure_rates_reach_their_limits_where_density_and_reliability_both_vanish():
    assert row(3, -1000) == pytest.approx([1000], rel=1e-5)
    assert row(19, 1e7, 4) == pytest.approx([0.5], rel=1e-5)


@pytest.mark.parametrize("table", range(1, 31))
def test_any_numbers_give_a_finite_entry_or_a_message(table):
    extremes = [-1e12, 0, 1e-300, 0.5, 3, 1e300]
    answered = 0
    for values in itertools.product(extremes, repeat=len(appendix.arguments(table))):
        try:
            entries = row(table, *values)
        except InputError:
            continue
        assert all(map(math.isfinite, entries)), values
        answered += 1
    assert answered


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((31, 1), "from 1 to 30"),
        ((10, 0.3), "t/a; b"),
        ((4, 90), "p: must be a fraction"),
        ((18, 4, 2.5), "m: must be a whole number"),
        ((9, 0.1, -1), "below zero"),
        ((27, 8, 5), "np/n"),
        ((5, -1000), "range of numbers"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        appendix.look_up(*arguments)
