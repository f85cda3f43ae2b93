"""Chapter 6 reproduces the textbook's cases, and its explorations show what its prose says."""

import numpy as np
import pytest
from notebook_runner import run_notebook
from scipy import integrate, stats
from textbook_cases import CASES, assert_reproduces, case_ids

from reliability_kernel.workbook import Note

BOLT_SAMPLES = [
    f"{engine}_{stage}_sample_size"
    for engine in ("D-144", "D-240", "SMD-14NG")
    for stage in ("before_boring", "after_assembly")
]

RESULTS = {
    "gots-6.2-drawbar-frequency": lambda nb: {
        "f_low_Hz": nb.drawbar_frequencies[0],
        "f_high_Hz": nb.drawbar_frequencies[1],
    },
    "gots-6.2-speed-drop-coefficients": lambda nb: {
        "factor_6_5_at_torque_peak": nb.peak_factor,
        "factor_6_6_at_torque_peak": nb.rated_peak_factor,
        "factor_6_5_at_end_of_surge": nb.end_factor,
    },
    "gots-6.3-peak-pressure-weights": lambda nb: {
        "pz_over_pzn_at_rated_point": nb.rated_pressure_ratio
    },
    "gots-6.4.3-table5-totals": lambda nb: dict(zip(BOLT_SAMPLES, nb.bolt_totals, strict=True)),
    "gots-6.4.3-d144-shares": lambda nb: {
        "within_percent": nb.bolt_percent[1, 0],
        "below_percent": nb.bolt_percent[1, 1],
    },
    "gots-6.4.5-head-stress-ratio": lambda nb: {"ratio": nb.head_stress_ratio},
    "gots-6.4.6-piston-temperature-rise": lambda nb: {
        "crown_percent": nb.piston_heating_percent[0],
        "above_top_ring_percent": nb.piston_heating_percent[1],
    },
    "gots-6.4.7-table7-forged-cast": lambda nb: {
        "forged_over_cast": nb.forging_gain,
        "gallery_over_plain_forged": nb.gallery_gain,
    },
    "gots-6.4.8-head-material-ratio": lambda nb: {"ratio": nb.iron_stress_ratio},
}


@pytest.fixture(scope="module")
def nb():
    return run_notebook("chapter6")


def first_value(results):
    return next(iter(next(item for item in results if isinstance(item, dict)).values()))


def test_every_case_is_covered():
    assert set(RESULTS) == set(case_ids(6))


@pytest.mark.parametrize("case", RESULTS)
def test_the_lesson_reproduces_the_case(nb, case):
    assert_reproduces(case, RESULTS[case](nb))


def test_the_bolt_counts_are_those_of_table_5(nb):
    rows = CASES["gots-6.4.3-table5-totals"]["inputs"].values()
    assert nb.bolt_counts.tolist() == [[row["within"], row["below"], row["above"]] for row in rows]


@pytest.mark.parametrize("phase", [0.3, 0.5, 1])
def test_the_speed_drop_integrates_the_equation_of_motion(nb, phase):
    duration = np.sqrt(14 * 0.7)
    impulse = integrate.quad(
        lambda t: 300 * 0.7 * np.sin(np.pi * t / duration), 0, phase * duration
    )
    assert nb.speed_drop(phase, 300, 0.7, 12) == pytest.approx(impulse[0] / 12)


@pytest.mark.parametrize(("inertia", "last_safe"), [(10, 1.05), (20, 1.65)])
def test_the_engine_stalls_where_the_answer_says(nb, inertia, last_safe):
    assert not isinstance(next(nb.surge(last_safe, inertia)), Note)
    assert isinstance(next(nb.surge(last_safe + 0.05, inertia)), Note)


def test_conical_faces_cure_the_shear_at_the_edge(nb):
    assert first_value(nb.damper_gaps(0.8, 0.5, "flat")) == pytest.approx(230 * 0.6 / 0.5)
    assert first_value(nb.damper_gaps(0.8, 0.5, "conical")) == pytest.approx(230 * 0.6 / 0.8)


@pytest.mark.parametrize("scatters", [(5, 24), (0, 24), (5, 12)])
def test_the_simulated_scatters_add_as_squares(nb, scatters):
    assert first_value(nb.tightening(*scatters)) == pytest.approx(np.hypot(*scatters), rel=0.04)


def test_the_fitted_torque_law_returns_both_tails(nb):
    law = stats.norm(nb.torque_mean, nb.torque_std)
    assert (law.cdf(140), law.sf(160)) == pytest.approx((80 / 175, 43 / 175))


@pytest.mark.parametrize(
    ("peak", "restraint", "quoted"),
    [(170, 50, 0), (180, 50, 5), (300, 50, 140), (260, 50, 92), (300, 25, 34)],
)
def test_the_tension_left_is_the_strain_that_the_hot_bar_could_not_bear(
    nb, peak, restraint, quoted
):
    hot = (peak - 20) / 330
    elastic = (150 - 128 * hot) / (72e3 - 36e3 * hot)
    tension = 72e3 * max(0, restraint / 100 * 21e-6 * (peak - 20) - elastic)
    assert first_value(nb.thermal_cycle(peak, restraint)) == round(tension) == quoted
