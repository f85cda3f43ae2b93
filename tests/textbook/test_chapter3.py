"""Chapter 3: the worked examples, and the claims that its prose makes."""

import math

import pytest
from notebook_runner import run_notebook
from textbook_cases import assert_reproduces, case_ids

from reliability_kernel.labs.exercises import EXERCISES

EXAMPLES = {
    "gots-3.2.3-u1": lambda n: {"P(t2 | t1)": n.conditional},
    "gots-3.2.4-ex6": lambda n: {
        "f(250)": n.density[0],
        "mean survivors 0-500": n.at_risk[0],
        "hazard(250)": n.hazard[0],
        "f(2250)": n.density[4],
        "mean survivors 2000-2500": n.at_risk[4],
        "hazard(2250)": n.hazard[4],
        "P(3000)": n.survival[-1],
    },
}


@pytest.fixture
def notebook():
    return run_notebook("chapter3")


@pytest.mark.parametrize("case", EXAMPLES)
def test_a_worked_example_is_reproduced(notebook, case):
    assert_reproduces(case, EXAMPLES[case](notebook))


def test_every_case_is_an_example_or_an_exercise():
    assert set(case_ids(3)) == {*EXAMPLES, *(f"gots-3-p{number}" for number in EXERCISES[3])}


def test_two_ways_to_one_index_agree(notebook):
    assert notebook.from_hazard == pytest.approx(notebook.survival[1:], abs=1e-3)
    assert notebook.area_under_p == pytest.approx(notebook.mean_life) == 2540
    assert notebook.seen.mean() < notebook.mean_life < notebook.stopped_mean


def test_the_tractor_log_gives_the_indices_worked_by_hand(notebook):
    assert (notebook.mtbf, notebook.mean_repair) == (300, 5)
    assert notebook.availability == pytest.approx(3600 / 3660)
    assert notebook.utilisation == pytest.approx(0.96)
    assert notebook.early_flow > notebook.late_flow


def test_a_new_engine_is_the_safer_choice_from_4500_hours(notebook):
    new = notebook.survives(0, 500)
    assert new == pytest.approx(math.exp(-0.15 * (1 - math.exp(-10 / 3)) - 0.025 - 12**-6))
    assert notebook.survives(4250, 500) > new > notebook.survives(4500, 500)


def test_7000_hours_can_be_promised_with_a_deviation_of_750(notebook):
    narrow, wide = (notebook.promise(sd, 90)[0]["γ-percent life, h"] for sd in (750, 1000))
    assert narrow > 7000 > wide


def test_two_out_of_three_pumps_fall_behind_one_near_6900_hours(notebook):
    standby, parallel, two_of_three, one, _series = notebook.pumps(3).plots[0].layers
    for i, time in list(enumerate(one.x))[1:]:
        assert (two_of_three.y[i] > one.y[i]) == (time < 6900)
        assert standby.y[i] > parallel.y[i]
