"""Practical 2 against scipy's own tests, and against the manual's printed examples."""

import numpy as np
import pytest
from scipy import optimize, stats

from reliability_kernel import InputError, goodness_of_fit, grouping, sample_size
from reliability_kernel.labs import get_lab
from reliability_kernel.workbook import reading
from reliability_kernel.workbook.lab_files import read_lab_file
from reliability_kernel.workbook.rendering.plain import to_plain

LAB = get_lab("mykolaiv2")
TABLE_2_3 = [2.7974, 12.5812, 31.1122, 43.1254, 33.5688, 14.4414, 3.5216]
TABLE_2_4 = [10.8062, 29.7064, 44.0342, 37.5732, 15.1859, 3.0597, 0.2079]


def with_scipy(midpoints, counts, confidence, error, **_others):
    lives = np.repeat(midpoints, counts.astype(int))
    mean, std, n = lives.mean(), lives.std(), lives.size
    shape = optimize.brentq(
        lambda b: stats.weibull_min.std(b) / stats.weibull_min.mean(b) - std / mean, 1, 50
    )
    scale = mean / stats.weibull_min.mean(shape)
    laws = {
        "normal": (stats.norm(mean, std), 2),
        "weibull": (stats.weibull_min(shape, scale=scale), 2),
        "exponential": (stats.expon(scale=mean), 1),
    }
    found = {"mean": mean, "std": std, "weibull_shape": shape, "weibull_scale": scale}
    inner = (midpoints[1:] + midpoints[:-1]) / 2
    cuts = [-np.inf, *(edge for edge in inner if 5 <= (lives < edge).sum() <= n - 5), np.inf]
    for name, (law, fitted) in laws.items():
        test = stats.chisquare(np.histogram(lives, cuts)[0], n * np.diff(law.cdf(cuts)), fitted)
        gaps = stats.ecdf(lives).cdf.evaluate(inner) - law.cdf(inner)
        found[f"chi2_{name}"], found[f"p_{name}"] = test
        found[f"lambda_{name}"] = np.abs(gaps).max() * n**0.5
    best = max(laws, key=lambda name: found[f"p_{name}"])
    sizes = np.arange(1, 500)
    if best == "normal":
        enough = stats.norm.interval(confidence, 0, std / sizes**0.5)[1] <= error * mean
    else:
        lowest = stats.gamma.ppf((1 - confidence) / 2, sizes, scale=1 / sizes)
        enough = lowest ** (-1 / shape) <= 1 + error
    return best, found | {"sample_size": sizes[enough][0]}


@pytest.mark.parametrize("variant", ["example", *LAB.variants])
def test_every_variant_equals_scipys_tests(variant):
    solution = LAB.solve(variant)
    best, expected = with_scipy(**solution.inputs)
    answers = solution.answers
    assert answers["law"] == best
    assert {name: answers[name] for name in expected} == pytest.approx(expected, rel=1e-7, abs=0)
    says_none_fits = "No law fits well" in to_plain(solution.blocks("conclusions"))
    assert says_none_fits == (variant in "3560")


@pytest.mark.parametrize("variant", LAB.variants)
def test_only_the_best_law_is_right_unless_two_nearly_tie(variant):
    answers = LAB.solve(variant).answers
    checker = LAB.checker(LAB.inputs(variant))
    for law in ("normal", "weibull", "exponential"):
        if checker.accepts("law", law):
            assert answers[f"p_{law}"] > 0.9 * answers[f"p_{answers['law']}"]


def test_example_3_by_the_midpoint_method_gives_table_2_3():
    """The manual reads the density from a table, at z to two places."""
    solution = LAB.solve(method="midpoint")
    assert solution.answers["expected_normal"] == pytest.approx(TABLE_2_3, abs=0.11)
    printed = {"mean": 162.56, "std": 52.5, "cv": 0.322, "degrees_normal": 3}
    checker = LAB.checker(solution.inputs)
    assert all(checker.accepts(name, value) for name, value in printed.items())


def test_erratum_the_probability_of_table_2_3():
    test = goodness_of_fit.pearson(LAB.inputs()["counts"], TABLE_2_3, 2)
    assert (test.chi2, test.p) == pytest.approx((2.172, 0.537), abs=5e-4)


def test_erratum_table_2_4_rests_on_a_wrong_scale():
    inputs = LAB.inputs()
    assert goodness_of_fit.pearson(inputs["counts"], TABLE_2_4, 2).chi2 == pytest.approx(
        197.323, abs=0.005
    )
    assert goodness_of_fit.kolmogorov(inputs["counts"], TABLE_2_4).statistic == pytest.approx(
        2.8148, abs=5e-4
    )
    (shape, scale), _covariance = optimize.curve_fit(
        lambda t, b, a: 142 * 40 * stats.weibull_min.pdf(t, b, scale=a),
        inputs["midpoints"],
        TABLE_2_4,
        p0=(3, 180),
    )
    assert (round(shape, 2), round(scale)) == (2.93, 145)
    assert 162.56 * stats.weibull_min.mean(shape) == pytest.approx(scale, abs=0.5)


def test_example_2_gives_table_2_2():
    """The manual rounds Δt/σ up to 0.33 and cuts z to two places."""
    printed = [2.304, 3.677, 5.345, 6.973, 8.155, 8.556, 8.104, 6.883, 5.242, 3.5, 2.231, 1.229]
    counts = [4, 3, 3, 8, 17, 11, 3, 5, 4, 0, 1, 1, 4, 1]
    answers = LAB.solve(midpoints=range(1200, 3900, 200), counts=counts, method="midpoint").answers
    assert answers["expected_normal"] == pytest.approx([*printed, 0.607, 0.27], rel=0.025)


def test_errata_the_moments_of_examples_1_and_4():
    first = grouping.moments(range(1750, 6500, 500), [2, 11, 13, 19, 8, 3, 3, 3, 1, 1])
    assert first[:2] == pytest.approx((3289, 949), abs=0.5)
    fourth = grouping.moments(range(1400, 4000, 400), [3, 2, 5, 7, 16, 1, 3])
    assert fourth[:2] == pytest.approx((2697.2, 606), abs=0.5)


def test_the_sample_sizes_of_example_5_and_errata_of_6_and_7():
    assert sample_size.for_normal_mean(0.23, 0.1, 0.95) == 21
    assert sample_size.for_weibull_mean(3, 0.1, 0.9) == 39
    assert sample_size.without_failures(0.9, 0.95) == 29


def test_a_law_without_degrees_of_freedom_drops_out_and_the_other_goes_on():
    solution = LAB.solve(midpoints=[50, 150, 250], counts=[40, 15, 8])
    assert set(solution.undefined) == {"chi2_normal", "p_normal", "chi2_weibull", "p_weibull"}
    assert solution.answers["law"] == "exponential"
    shown = to_plain(solution.blocks("pearson"))
    assert shown.count("No degrees of freedom") == 2
    assert "Exponential law: Pearson's test" in shown


def test_with_no_law_tested_the_size_that_needs_none_remains():
    solution = LAB.solve(midpoints=[50, 150], counts=[40, 15])
    assert "No law could be tested" in solution.undefined["sample_size"]
    assert "(2.15)" in to_plain(solution.blocks("sample_size"))


def test_a_file_keeps_its_uneven_intervals():
    text = b"from,to,count\n0,100,8\n100,200,12\n200,600,20\n600,700,9\n"
    found = read_lab_file(LAB, reading.Upload("own.csv", text), reading.ReadOptions())
    assert LAB.solve(1, **found.inputs).values.edges.tolist() == [0, 100, 200, 600, 700]
    with pytest.raises(InputError, match="between two neighbouring edges"):
        LAB.solve(1, given_edges=found.inputs["given_edges"])


def test_a_change_of_unit_changes_no_test():
    before = LAB.solve(8)
    after = LAB.solve(8, midpoints=before.inputs["midpoints"] / 1000).answers
    for name in LAB.calculation.graded:
        if name != "law":
            factor = 1000 if name in ("mean", "std", "weibull_scale") else 1
            assert after[name] * factor == pytest.approx(before.answers[name]), name


def test_the_exponential_chi2_from_a_table_of_four_places_is_right():
    lab = get_lab("mykolaiv2")
    inputs = lab.inputs(7)
    counts, edges = inputs["counts"], np.arange(3000, 4601, 200)
    mean = np.average(inputs["midpoints"], weights=counts)
    expected = 100 * np.diff([0, *(1 - np.exp(-edges / mean)).round(4), 1])
    # The last three classes hold 6, 2 and 1, so they merge.
    observed, expected = ([*column[:7], column[7:].sum()] for column in (counts, expected))
    chi2 = sum((m - e) ** 2 / e for m, e in zip(observed, expected, strict=True))
    assert round(chi2) != round(lab.solve(7).answers["chi2_exponential"])
    assert lab.checker(inputs).accepts("chi2_exponential", round(chi2))
