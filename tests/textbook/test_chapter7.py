"""Chapter 7 reproduces the textbook's cases, and its explorations show what its prose says."""

import numpy as np
import pytest
from notebook_runner import run_notebook
from textbook_cases import CASES, assert_reproduces, case_ids

from reliability_kernel import fatigue, tractor_duty, weibull
from reliability_kernel.workbook import Note


def named(names, values):
    return dict(zip(names.split(), values, strict=True))


def table17(nb):
    columns = {"omega_{}_per_s": nb.speeds, "f_omega_{}_per_s": nb.weighted_speeds}
    columns["M_{}_Nm"] = nb.moments
    cells = {key.format(i): x for key, column in columns.items() for i, x in enumerate(column)}
    return cells | {"sum_f_omega_per_s": nb.weighted_speeds.sum()}


def table19(nb, overlap):
    keys = ("h1_h{}_mm", "W_h{}_cm3", "stress_h{}_MPa")
    return {
        key.format(thickness): value
        for key, pair in zip(keys, nb.web_section(overlap), strict=True)
        for thickness, value in zip((26, 28), pair, strict=True)
    }


def sensitivity(nb):
    changes = [("d", 6.2), ("d", 6.9), ("load", 0.97), ("load", 1.03)]
    return {
        f"life_h_{key}_{x}": nb.crankshaft_life(nb.time_shares, weighting="time", **{key: x}).hours
        for key, x in changes
    }


def unrounded_exponent(nb):
    return fatigue.fit_curve(nb.web_section(7.5)[2], [334230, 718120]).exponent


# The damper's gap is taught beside the damper itself, in chapter 6.
def damper_gap(_nb):
    earlier = run_notebook("chapter6")
    return named(
        "gap_at_250_mm gap_at_300_mm D_at_0.8_mm_per_s D_at_1.2_mm_per_s",
        [*earlier.critical_gaps, *earlier.advised_shear_rates],
    )


RESULTS = {
    "gots-7.1-linear-wear-life": lambda nb: {"life_h": nb.linear_wear_life},
    "gots-7.3-table7": lambda nb: {
        f"N_P{p}_beta{beta}": nb.units_needed(p, beta)
        for p in nb.printed_units
        for beta in (0.8, 0.9, 0.95, 0.99)
    },
    "gots-7.3-ex37": lambda nb: {
        "N_unrounded": nb.pumps_unrounded,
        "N_rounded_up": nb.pumps,
        "confidence_with_10_units": nb.confidence_with_ten,
    },
    "gots-7.4-komatsu-cycle": lambda nb: {"cycle_min": nb.komatsu_steps.sum()},
    "gots-7.4-piston-rim-factor": lambda nb: {"K": nb.rim_factor, "cycles_in_test": nb.rim_cycles},
    "gots-7.4-head-crack-factor": lambda nb: {
        "K": nb.head_factor,
        "service_h_in_prose": nb.head_factor * 100,
    },
    "gots-7.4-cavitation-factor": lambda nb: named("K_low K_high", nb.cavitation_factors),
    "gots-7.4-nami-petrol-cycle": lambda nb: {"cycle_min": nb.petrol_steps.sum()},
    "gots-7.4-nami-diesel-cycle": lambda nb: {"cycle_s": 60 * nb.diesel_steps.sum()},
    "gots-7.4-combine-test-length": lambda nb: {
        "test_h": nb.combine_hours,
        "cycles": nb.combine_cycles,
    },
    "gots-7.5.1-damper-gap": damper_gap,
    "gots-7.5.2-rig-frequencies": lambda nb: named("f1_Hz f2_Hz f3_Hz", nb.rig_frequencies),
    "gots-7.5.2-energy-constant": lambda nb: {
        "multiplier_of_pi_cubed": nb.hourly_energy(1, 1, ring=1, k=1) / np.pi**3
    },
    "gots-7.5.2-amplitude-ratio": lambda nb: {"rig_over_engine_amplitude": nb.amplitude_ratio},
    "gots-7.5.3.1-cycle-constant": lambda nb: {
        "multiplier_of_omega_t_over_pi": nb.cycles_per_hour(np.pi)
    },
    "gots-7.5.3.1-table16-totals": lambda nb: {
        f"{name}_total_percent": total for name, total in nb.duty_totals.items()
    },
    "gots-7.5.3.1-table17": table17,
    "gots-7.5.3.1-d120-life": lambda nb: {
        "cycles_to_failure": nb.book_cycles,
        "life_h": nb.book_hours,
    },
    "gots-7.5.3.1-d120-life-cycle-shares": lambda nb: {
        "cycles_to_failure": nb.life_cycles,
        "life_h": nb.life_hours,
        "life_h_time_shares_rescaled_to_100": nb.rescaled_lives["wheeled_6kN"],
    },
    "gots-7.5.3.1-d120-sensitivity": sensitivity,
    "gots-7.5.3.1-life-by-tractor-class": lambda nb: {
        f"{name}_life_h": hours for name, hours in nb.class_lives.items()
    },
    "gots-7.5.3.2-linear-damage-life": lambda nb: {
        "knee_moment_Nm": nb.knee_moment,
        "life_h_ap_1": nb.linear_lives[0],
        "ap_normalised_by_knee_moment": nb.damage_limits[1],
        "life_h_normalised_by_knee_moment": nb.linear_lives[1],
        "ap_normalised_by_largest_moment": nb.damage_limits[2],
        "life_h_normalised_by_largest_moment": nb.linear_lives[2],
    },
    "gots-7.5.3.4-table19-stated-journals": lambda nb: (
        table19(nb, nb.stated_overlap) | {"overlap_mm": nb.stated_overlap}
    ),
    "gots-7.5.3.4-table19-overlap-7.5": lambda nb: (
        table19(nb, 7.5) | {"m_from_unrounded_stresses": unrounded_exponent(nb)}
    ),
    "gots-7.5.3.4-sn-fit": lambda nb: {
        "m": nb.exponent,
        "C": nb.constant,
        "endurance_limit_MPa": nb.endurance_limit,
        "reduction_factor": nb.reduction_factor,
        "gap_to_chart_percent": nb.gap_to_chart,
    },
    "gots-7.5.3.4-printed-constants": lambda nb: {
        "endurance_limit_MPa": nb.limit_from_printed_constants,
        "reduction_factor_from_printed_limit": nb.factor_from_printed_limit,
    },
    "gots-7.5.3.4-fillet-ratio": lambda nb: {"r_over_h": nb.fillet_ratio},
    "gots-7.5.4-piston-cycle-time": lambda nb: {"cycle_s": nb.piston_cycle_seconds},
    "gots-7.5.4.1-crack-length": lambda nb: {
        **{f"L_{n}_mm": nb.crack_length(n) for n in (600, 700, 1500, 2500)},
        "cycles_at_steepest_growth": nb.steepest_at,
        "steepest_growth_mm_per_cycle": nb.steepest_growth,
    },
    "gots-7.5.5-lamp-power": lambda nb: {"total_kW": nb.lamp_power},
}


@pytest.fixture(scope="module")
def nb():
    return run_notebook("chapter7")


def values(results):
    return list(next(item for item in results if isinstance(item, dict)).values())


def test_every_case_is_covered():
    assert set(RESULTS) == set(case_ids(7))


@pytest.mark.parametrize("case", RESULTS)
def test_the_lesson_reproduces_the_case(nb, case):
    assert_reproduces(case, RESULTS[case](nb))


def test_the_shipped_tables_are_the_printed_ones():
    printed = CASES["gots-7.5.3.1-life-by-tractor-class"]["inputs"]
    speeds, torques = tractor_duty.sectors()
    assert (speeds.tolist(), torques.tolist()) == (printed["omega_rel"], printed["torque_rel"])
    percent = {name: (100 * f).round(9).tolist() for name, f in tractor_duty.time_shares().items()}
    assert percent == printed["time_share_percent"]


def test_the_entries_in_brackets_are_the_printed_ones(nb):
    printed = [result["printed"] or "–" for result in CASES["gots-7.3-table7"]["results"]]
    assert [entry for row in nb.printed_units.values() for entry in row] == printed


def test_the_planned_test_is_passed_by_luck_one_time_in_ten(nb):
    """Engines that only just meet the target all survive the quoted lengths with chance 1 - β."""
    law = weibull.from_moments(1, 0.4)
    for units, quoted in [(5, 6.6), (10, 5.1)]:
        assert values(nb.planner(0.9, 0.9, units, 4)) == [quoted, 22]
        length = quoted * 650 * 4 / 10000 * law.isf(0.9)
        assert law.sf(length) ** units == pytest.approx(0.1, abs=0.006)


def test_the_weibull_bounds_cover_the_true_scale_as_often_as_promised(nb):
    shape = weibull.shape_from_cv(0.2)
    samples = np.random.default_rng(7).weibull(shape, (20000, 3))
    scales = (samples**shape).mean(axis=1) ** (1 / shape)
    assert np.mean(scales * nb.bound_factor(3, 0.95) > 1) == pytest.approx(0.05, abs=0.005)
    assert np.mean(scales * nb.bound_factor(3, 0.05) < 1) == pytest.approx(0.05, abs=0.005)


def test_the_damper_rig_is_tuned_as_the_answer_says(nb):
    assert isinstance(next(nb.damper_bench(534, 4, 3)), Note)
    assert not isinstance(next(nb.damper_bench(840, 4, 3)), Note)
    assert values(nb.damper_bench(840, 4, 3))[1] == pytest.approx(10000 / 4**2, rel=0.02)
    assert nb.bound_factor(12, 0.05) <= 1.1 < nb.bound_factor(11, 0.05)


def test_the_heavy_sectors_do_most_of_the_damage(nb):
    assert values(nb.service_life("wheeled_6kN", "cycles", 6.57, 100)) == [18506, 15, 83]


def test_one_doubtful_mean_moves_the_life_fourfold(nb):
    printed, lowered = (values(nb.two_points(334, thick, 7.5))[2] for thick in (718, 600))
    assert printed / lowered == pytest.approx(4, rel=0.1)
