import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from reliability_kernel import InputError, sample_size

ERRORS, CONFIDENCES = st.floats(0.03, 0.5), st.floats(0.5, 0.999)


@given(st.floats(0.05, 1), ERRORS, CONFIDENCES)
def test_the_normal_size_is_the_least_whose_interval_is_narrow_enough(cv, error, confidence):
    units = sample_size.for_normal_mean(cv, error, confidence)
    half_width = stats.norm.interval(confidence, scale=cv)[1]
    assert half_width <= error * np.sqrt(units) * (1 + 1e-9)
    assert half_width > error * np.sqrt(units - 1)


@given(st.floats(0.8, 30), ERRORS, CONFIDENCES)
def test_the_weibull_size_is_the_least_that_meets_the_condition(shape, error, confidence):
    units = sample_size.for_weibull_mean(shape, error, confidence)
    sizes = np.arange(max(1, units - 50), units + 1)
    enough = 2 * sizes / stats.chi2.ppf((1 - confidence) / 2, 2 * sizes) <= (1 + error) ** shape
    assert enough.tolist() == [False] * (sizes.size - 1) + [True]


@given(st.floats(0.3, 0.999), CONFIDENCES)
def test_a_worse_product_would_rarely_pass_without_failures(reliability, confidence):
    units = sample_size.without_failures(reliability, confidence)
    assert reliability**units <= (1 - confidence) * (1 + 1e-9)
    assert reliability ** (units - 1) > 1 - confidence


def test_an_exact_whole_number_is_not_rounded_further():
    assert sample_size.without_failures(0.9, 1 - 0.9**7) == 7


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: sample_size.for_normal_mean(0.3, 0, 0.9), "Relative error"),
        (lambda: sample_size.for_normal_mean(0.3, 1e-300, 0.9), "billion"),
        (lambda: sample_size.for_weibull_mean(2, 1e-9, 0.9), "billion"),
        (lambda: sample_size.for_weibull_mean(2, 0.1, 90), "Confidence"),
        (lambda: sample_size.without_failures(1, 0.9), "Probability of survival"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
