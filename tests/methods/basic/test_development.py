import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from reservekit.core import InputError, NotEstimable, Pattern, Triangle
from reservekit.methods import basic
from reservekit.methods.basic import Average, Exclusion, chain_ladder, develop
from tests.methods.basic.triangles import (
    FOUR_YEARS,
    QUARTERLY_AGES,
    annual,
    repeatable,
    said,
    yearly,
)


def test_a_zero_counts_in_the_volume_average_and_is_left_out_of_the_simple():
    data = annual([[0, 50, 60], [100, 150], [80]])
    assert develop(data).factors[12] == 2.0
    simple = develop(data, "simple")
    assert simple.factors[12] == 1.5
    assert said(simple, "leaves out origin 2020")


def test_a_zero_latest_value_is_noted():
    estimate = chain_ladder(annual([[0, 50, 60], [100, 150], [0]]))
    assert estimate.ultimate[2022] == 0
    assert said(estimate, "Origin 2022: the latest value is zero")


def test_an_undefined_factor_is_missing_until_a_benchmark_fills_it():
    data = annual([[0, 50, 60], [0, 40], [5]])
    estimate = chain_ladder(data)
    assert np.isnan(estimate.total_ultimate)
    assert said(estimate, "no factor from age 12")
    assert said(estimate, "Origin 2022: no ultimate")
    filled = develop(data, fallback=Pattern.from_cdf({12: 4.5, 24: 1.5, 36: 1.1}))
    assert filled.steps == approx([3, 1.2])
    assert filled.sources == ("Benchmark", "Volume-weighted")
    assert said(filled, "benchmark")


def test_exclusions_come_before_the_window_and_the_window_before_high_and_low():
    assert develop(FOUR_YEARS, latest=1, exclude=[Exclusion(2022, 12)]).factors[12] == 1.5
    data = annual([[1, 9], [1, 2], [1, 3], [1, 5], [1, 7]])
    assert develop(data, "simple", 3, True, exclude=[Exclusion(2024)]).factors[12] == 3


@pytest.mark.parametrize("valuation", [2023, "2023", "2023-12-31"])
def test_a_diagonal_is_excluded_by_the_date_its_ratios_end(valuation):
    exclude = [Exclusion(valuation=valuation)]
    assert develop(FOUR_YEARS, exclude=exclude).factors[12] == 1.75
    assert basic.excluded_ratios(FOUR_YEARS, exclude).sum().tolist() == [1, 1, 1]


def test_quarterly_ages_give_seven_factors_and_latest_counts_origins():
    assert len(develop(QUARTERLY_AGES).factors) == 7
    assert develop(QUARTERLY_AGES, latest=1).factors[3] == 3
    assert develop(QUARTERLY_AGES, latest=2).factors[3] == 2.5


def test_selections_by_age_are_recorded():
    pattern = develop(FOUR_YEARS, "simple", factors={12: Average("volume", 2), 24: 1.3})
    assert pattern.steps == approx([2.25, 1.3, 1.05])
    assert pattern.sources == ("Volume-weighted, latest 2", "Typed", "Simple")


def test_an_incremental_triangle_is_cumulated():
    assert chain_ladder(FOUR_YEARS.incremental()).by_origin.equals(
        chain_ladder(FOUR_YEARS).by_origin
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"average": "volum"}, 'Did you mean "volume"'),
        ({"latest": 0}, "latest is 0"),
        ({"latest": 2.5}, "whole number"),
        ({"tail": "1.05"}, "The tail"),
        ({"factors": {13: 1.1}}, "No factor starts at age 13"),
        ({"factors": {48: 1.1}}, "as the tail"),
        ({"factors": {12: np.nan}}, "factor from age 12"),
        ({"exclude": [Exclusion(2023, 12)]}, "matches no link ratio"),
        ({"exclude": [Exclusion("2020Q1")]}, "matches no link ratio"),
        ({"exclude": [Exclusion(valuation="2023-06-30")]}, "matches no link ratio"),
        ({"exclude": [(2020, 12)]}, "not an exclusion"),
    ],
)
def test_bad_arguments_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        develop(FOUR_YEARS, **arguments)


def test_one_diagonal_develops_with_an_outside_pattern():
    diagonal = Triangle.from_diagonal(yearly(300, 200, 100), "2022-12-31")
    estimate = chain_ladder(diagonal, Pattern.from_cdf({12: 2, 24: 1.5}))
    assert estimate.ultimate.tolist() == approx([np.nan, 300, 200], nan_ok=True)
    assert said(estimate, "lacks age 36")


def test_an_origin_off_the_diagonal_is_noted():
    assert said(
        chain_ladder(annual([[1, 2, 3], [1], [1]])), "Origin 2021: the latest value is older"
    )


@repeatable
@given(st.sampled_from([12, 24, 36]), st.floats(0.5, 4))
def test_another_factor_scales_only_the_origins_it_lies_ahead_of(age, factor):
    old, new = develop(FOUR_YEARS), develop(FOUR_YEARS, factors={age: factor})
    change = basic.selection_sensitivity(FOUR_YEARS, old, {"new": new})["new"]
    scale = (FOUR_YEARS.latest_ages <= age) * (factor / old.factors[age] - 1)
    assert change.tolist() == approx((chain_ladder(FOUR_YEARS).ultimate * scale).tolist())


def test_a_trend_keeps_the_place_of_a_missing_value():
    trend = basic.fit_trend([110, None, 133.1])
    assert (trend.intercept, trend.factor, trend.points) == approx((100, 1.1, 2))
    for values in ([1], [1, 0, 2]):
        with pytest.raises(NotEstimable):
            basic.fit_trend(values)


def test_state_factors_take_exact_payroll_shares_by_default():
    payroll = {"FL": 3.0, "GA": 2.0, "AL": 1.5, "SC": 1.2, "TN": 1.0}
    cdfs = zip(payroll, [2.199, 1.741, 2.15, 1.546, 1.685], strict=True)
    patterns = {state: Pattern.from_cdf({12: cdf}) for state, cdf in cdfs}
    assert basic.blend_states(payroll, patterns).pattern.cdf[12] == approx(1.936, abs=5e-4)
    typed = basic.blend_states(payroll, patterns, shares=dict.fromkeys(payroll, 0.21))
    assert said(typed.pattern, "105.0%")
    with pytest.raises(InputError, match="NY"):
        basic.blend_states(payroll | {"NY": 1.0}, patterns)
