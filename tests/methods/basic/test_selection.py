import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from reservekit.core import InputError, Pattern, Triangle
from reservekit.methods import basic
from tests.methods.basic.triangles import (
    FOUR_YEARS,
    QUARTERLY_AGES,
    regular,
    repeatable,
    said,
    yearly,
)

INDICATIONS = {"paid": yearly(100, np.nan), "reported": yearly(120, 200)}


def test_a_missing_indication_never_passes_its_weight_on():
    blend = basic.blend(INDICATIONS, {"paid": 0.25, "reported": 0.75})
    assert blend.ultimate.tolist() == approx([115, np.nan], nan_ok=True)
    assert said(blend, "Origin 2021: no ultimate, because paid")


def test_weights_by_origin_and_typed_values():
    weights = pd.DataFrame({"paid": yearly(1, 0), "reported": yearly(0, 1)})
    assert basic.blend(INDICATIONS, weights).ultimate.tolist() == [100, 200]
    typed = basic.blend(INDICATIONS, weights.iloc[:1], typed={2021: 0})
    assert typed.ultimate.tolist() == [100, 0]
    assert said(typed, "outside the indications")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"weights": {"paid": 0.5, "reported": 0.4}}, "total 0.9"),
        ({"weights": {"paid": -1, "reported": 2}}, "negative"),
        ({"weights": {"payd": 1}}, 'Did you mean "paid"'),
        ({"typed": {2030: 1}}, "origin 2030"),
    ],
)
def test_bad_selections_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        basic.blend(INDICATIONS, **arguments)


def test_a_deficiency_above_surplus_is_flagged():
    assert basic.reserve_gap(130, 100, 20) == basic.ReserveGap(30, 0.3, 1.5, True)
    assert not basic.reserve_gap(130, 100).exceeds_surplus


def test_next_year_is_the_next_diagonal_and_the_tail_is_timed_as_told():
    pattern = Pattern.from_factors([2, 1.5, 1.2], FOUR_YEARS.ages, 1.1)
    untimed = basic.next_year_payments(FOUR_YEARS, pattern)
    assert untimed.by_origin["payments"].tolist() == approx([0, 33, 150, 100])
    assert said(untimed, "the tail comes later")
    timed = basic.next_year_payments(FOUR_YEARS, pattern, tail_years=2).by_origin
    assert timed["payments"][2020] == approx(23.1 / 2)
    doubled = basic.next_year_payments(
        FOUR_YEARS, pattern, unpaid=2 * timed["unpaid"], tail_years=2
    )
    assert doubled.by_origin["payments"].tolist() == approx((2 * timed["payments"]).tolist())


def test_next_year_spans_four_quarterly_ages():
    forecast = basic.next_year_payments(QUARTERLY_AGES, basic.develop(QUARTERLY_AGES))
    assert forecast.by_origin["payments"].tolist() == approx([0, 60])


def test_one_diagonal_is_squared_with_an_outside_pattern():
    diagonal = Triangle.from_diagonal(yearly(300, 100), "2021-12-31")
    square = basic.square_triangle(diagonal, Pattern.from_cdf({12: 3, 24: 1.5, 36: 1.2}))
    assert square.loc[2021].tolist() == approx([100, 200, 250, 300])


@repeatable
@given(st.lists(st.floats(0.8, 3), min_size=3, max_size=3), st.sampled_from([2021, 2022]))
def test_data_that_follow_the_selections_show_no_difference(factors, year):
    current = regular([100, 130, 90, 120], factors)
    pattern = Pattern.from_factors(factors, current.ages)
    table = basic.actual_vs_expected(current.as_of(f"{year}-12-31"), current, pattern).by_origin
    assert table["difference"].tolist() == approx([0] * (year - 2019), abs=1e-9)


def test_actual_is_measured_against_the_prior_pattern():
    prior = FOUR_YEARS.as_of("2022-12-31")
    table = basic.actual_vs_expected(prior, FOUR_YEARS, basic.develop(prior)).by_origin
    assert table["expected"].tolist() == approx([0, 15, 75])
    assert table["actual"].tolist() == [11, 15, 200]
