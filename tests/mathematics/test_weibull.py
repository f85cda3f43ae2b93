import pytest
from scipy import stats

from reliability_kernel import InputError, NotDefinedError, weibull


@pytest.mark.parametrize("cv", [0.01, 0.3, 0.5227232, 1, 5])
def test_the_law_from_moments_has_those_moments(cv):
    law = weibull.from_moments(2000, cv)
    assert (law.mean(), law.std()) == pytest.approx((2000, 2000 * cv), rel=1e-7)


def test_the_factors_mean_what_they_say():
    law = stats.weibull_min(2.7, scale=500)
    assert weibull.mean_factor(2.7, 0.9) == pytest.approx(law.mean() / law.isf(0.9))
    stop = law.isf(1 - 2 / 12)
    assert weibull.stopped_test_factor(12, 2, 2.7, 0.9) == pytest.approx(law.isf(0.9) / stop)
    stop = law.isf((1 - 0.95) ** (1 / 20))
    assert weibull.zero_failure_factor(20, 2.7, 0.9, 0.95) == pytest.approx(law.isf(0.9) / stop)


def test_cases_outside_the_method_point_to_the_right_one():
    with pytest.raises(NotDefinedError, match="RGR 5"):
        weibull.stopped_test_factor(12, 0, 2.7, 0.8)
    with pytest.raises(NotDefinedError, match="RGR 1"):
        weibull.stopped_test_factor(12, 12, 2.7, 0.8)
    with pytest.raises(InputError, match="from 0 to 12"):
        weibull.stopped_test_factor(12, 13, 2.7, 0.8)
    with pytest.raises(NotDefinedError, match="coefficient of variation from"):
        weibull.shape_from_cv(1e-6)
