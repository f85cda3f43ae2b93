"""The diesel case reproduces the paper's summaries, and its text agrees with what it shows."""

import numpy as np
import pytest
from notebook_runner import run_notebook
from scipy import optimize, stats


@pytest.fixture(scope="module")
def lesson():
    return run_notebook("diesel_defects")


def test_sturges_rule_gives_the_papers_intervals_and_widths(lesson):
    assert lesson.sturges_intervals == pytest.approx([8.83, 7.81, 9.54], abs=0.005)
    # The paper's last digit is loose: it prints both 35.70 and 35.7 for 35.711.
    assert lesson.sturges_widths == pytest.approx([21.97, 35.70, 22.54], rel=5e-4)


def test_the_factors_of_the_exponential_curves_give_the_widths_used(lesson):
    assert list(lesson.paper_means) == [61.18, 82.93, 63.19]
    assert lesson.used_widths == pytest.approx([25, 35, 22], abs=0.03)
    for name, width, last in zip(lesson.names, (25, 35, 22), (195, 280, 216), strict=True):
        assert set(np.diff(lesson.edges[name])) == {width}
        assert lesson.edges[name][-2] < last <= lesson.edges[name][-1]


def test_the_reconstructed_curves_are_shares_with_about_the_papers_means(lesson):
    assert lesson.share_sums == pytest.approx([0.99, 1.04, 0.97], abs=0.005)
    assert lesson.curve_means == pytest.approx(lesson.paper_means, rel=0.105)


@pytest.mark.parametrize("name", ["V-2-I", "V-46", "V-2-II"])
def test_a_large_simulated_sample_has_the_shares_of_its_curve(lesson, name):
    shares = lesson.shares[name] / lesson.shares[name].sum()
    assert lesson.simulate(name, 100_000).counts / 100_000 == pytest.approx(shares, abs=0.005)


def test_the_hand_calculation_agrees_with_scipy_and_with_the_package(lesson):
    peer = stats.chisquare(lesson.observed, lesson.expected, ddof=1)
    package = lesson.tests["exponential"]
    for found in [(lesson.chi2, lesson.p_value), (package.chi2, package.p)]:
        assert found == pytest.approx(tuple(peer), rel=1e-9, abs=0)
    assert lesson.sample.midpoints[lesson.terms.argmax()] == 143


def test_all_five_laws_are_rejected(lesson):
    assert len(lesson.tests) == 5
    assert all(result.p < 1e-6 for result in lesson.tests.values())


@pytest.mark.parametrize(
    ("cdf", "start"),
    [
        (lambda t, end: stats.triang.cdf(t, 0, scale=end), [250]),
        (stats.norm.cdf, [60, 60]),
        # The exponential and Rayleigh laws are special cases of this one.
        (lambda t, shape, scale: stats.weibull_min.cdf(t, shape, scale=scale), [1, 60]),
    ],
)
def test_better_parameters_would_not_save_a_law(lesson, cdf, start):
    def chi2(logs):
        expected = 386 * np.diff([0, *cdf(lesson.sample.edges[1:-1], *np.exp(logs)), 1])
        return np.sum((lesson.observed - expected) ** 2 / expected.clip(1e-9))

    best = optimize.minimize(chi2, np.log(start), method="Nelder-Mead")
    assert best.fun > stats.chi2.isf(1e-6, 8)


def test_a_small_sample_passes_several_laws_and_a_large_one_only_its_own(lesson):
    def passing(size):
        verdicts = {law: lesson.try_a_law("V-46", law, size)[1] for law in lesson.law_names}
        return [law for law, verdict in verdicts.items() if "not rejected" in verdict]

    assert len(passing(50)) >= 3
    assert passing(1000) == ["linear"]


def test_the_composite_curves_use_up_their_degrees_of_freedom(lesson):
    assert list(lesson.degrees_left) == [8 - 5 - 1, 8 - 3 - 1, 10 - 10 - 1]
    own, fresh, degrees = lesson.staircase(10)[0].values()
    assert (own, degrees) == (0, 0)
    assert fresh > 5


def test_the_shares_missed_by_stopping_early(lesson):
    assert list(lesson.stop_early("V-2-II", 110)[0].values()) == [0.30, 0.18]
    composite, exponential = lesson.stop_early("V-2-II", 40)[0].values()
    assert exponential > composite
