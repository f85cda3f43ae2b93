import numpy as np
import pytest
from scipy import stats

from reliability_kernel import InputError, fit_weibull
from reliability_kernel.simulation import simulate

pytestmark = pytest.mark.filterwarnings("error")

LAW = stats.weibull_min(2, scale=1000)


def test_plans_cut_the_same_lives():
    def run(**plan):
        return [part.tolist() for part in simulate(LAW, 20, seed=1, **plan)[0]]

    lives, none = run()
    assert (len(lives), none) == (20, [])
    assert run(stop_failures=5) == [lives[:5], [lives[4]] * 15]
    early = [life for life in lives if life <= 800]
    assert run(stop_time=800) == [early, [800] * (20 - len(early))]
    assert run(stop_time=800, stop_failures=20) == run(stop_time=800)


def test_seeds_and_repeats_differ():
    tests = simulate(LAW, 3, seed=1, repeats=2) + simulate(LAW, 3, seed=2)
    assert len({test.failures[0] for test in tests}) == 3


def test_withdrawals_leave_the_law_recoverable():
    (test,) = simulate(LAW, 20000, seed=3, withdrawal=LAW)
    assert test.failures.size == pytest.approx(10000, rel=0.03)
    assert fit_weibull(*test).parameters == pytest.approx({"shape": 2, "scale": 1000}, rel=0.03)


def test_withdrawn_units_do_not_count_towards_the_stop():
    tests = simulate(LAW, 40, seed=4, repeats=20, stop_failures=5, withdrawal=LAW)
    assert {test.failures.size for test in tests} == {5}


def test_the_normal_law_is_truncated_at_zero():
    lives = simulate(stats.norm(1, 2), 5000, seed=5)[0].failures
    assert stats.kstest(lives, stats.truncnorm(-0.5, np.inf, 1, 2).cdf).pvalue > 0.01


@pytest.mark.parametrize(
    "change",
    [
        {"units": 0},
        {"repeats": 10**9},
        {"seed": -1},
        {"stop_failures": 11},
        {"stop_time": 0},
        {"distribution": stats.weibull_min},
        {"distribution": stats.weibull_min(-1)},
    ],
)
def test_bad_plans_are_refused(change):
    with pytest.raises(InputError):
        simulate(**{"distribution": LAW, "units": 10, "seed": 1, **change})
