import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from reservekit.core import InputError, NotEstimable, Pattern
from reservekit.methods import basic
from tests.methods.basic.triangles import FOUR_YEARS, annual, repeatable, said


def pattern(*factors, months=12):
    return Pattern.from_factors(factors, range(months, months * (len(factors) + 2), months))


@pytest.mark.parametrize("months", [12, 3])
def test_a_skipped_factor_is_reported_and_keeps_its_place(months):
    curve = basic.fit_tail(pattern(1.4, 1.2, 0.98, 1.05, 1.025, months=months))
    assert curve.skipped_ages == (3 * months,)
    assert said(curve.extended(), f"skips the factor from age {3 * months}")
    assert curve.tail_factors[6 * months] == approx(1.0125)
    assert curve.tail == approx(1.0252, abs=5e-5)
    assert curve.extended(3).cdf[months] == approx(curve.extended().cdf[months])
    assert curve.by_age["used"].tolist() == [True, True, False, True, True]


@pytest.mark.parametrize("curve", basic.TAIL_CURVES)
@pytest.mark.parametrize("factors", [(1.10, 1.11, 1.12, 1.15), (1.1, 1.1, 1.1)])
def test_a_curve_that_does_not_decay_is_refused(curve, factors):
    with pytest.raises(NotEstimable, match="does not decay"):
        basic.fit_tail(pattern(*factors), curve, final_age=240)


@repeatable
@given(st.floats(0.5, 50), st.floats(0.5, 3), st.sampled_from([0, 12]))
def test_the_inverse_power_recovers_exact_parameters(a, b, offset):
    exact = 1 + a * (np.arange(12.0, 120, 12) + offset) ** -b
    curve = basic.fit_tail(pattern(*exact[:5]), "inverse-power", final_age=120, offset=offset)
    assert (curve.a, curve.b, curve.tail) == approx((a, b, exact[5:].prod()))


def test_the_ages_fitted_can_be_chosen():
    curve = basic.fit_tail(pattern(9, 1.2, 1.1, 1.05), ages=[24, 36, 48], final_age=72)
    assert curve.tail == approx(1.025)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"curve": "inverse-power"}, "needs a final age"),
        ({"final_age": 30}, "beyond the last age"),
        ({"ages": [12, 18]}, "age 18"),
        ({"ages": [12]}, "two factors"),
    ],
)
def test_bad_fits_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        basic.fit_tail(pattern(1.4, 1.2, 1.1), **arguments)


def test_factors_over_unequal_spans_are_not_fitted_together():
    with pytest.raises(NotEstimable, match="evenly spaced"):
        basic.fit_tail(Pattern.from_factors([1.4, 1.2, 1.1], [6, 12, 24, 36]))


def test_rules_of_thumb():
    assert basic.half_rule_tail(pattern(9759 / 9408)) == approx(1.0378, abs=5e-5)
    assert basic.half_rule_tail(pattern(1.0)) == 1
    assert basic.half_rule_tail(pattern(0.98)) < 1
    with pytest.raises(NotEstimable):
        basic.repeat_factor_tail(pattern(np.nan))


def test_the_paid_tail_from_case_reserves():
    assert basic.reported_to_paid_tail(FOUR_YEARS, FOUR_YEARS * 1.1, 1.02) == approx(1.122)
    with pytest.raises(NotEstimable):
        basic.reported_to_paid_tail(annual([[0]]), annual([[5]]))
