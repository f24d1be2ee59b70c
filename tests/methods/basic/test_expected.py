import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from reservekit.core import InputError, Pattern, Triangle
from reservekit.methods import basic
from tests.methods.basic.triangles import FOUR_YEARS, annual, regular, repeatable, said, yearly

PATTERN = basic.develop(FOUR_YEARS, tail=1.05)


def test_cape_cod_counts_an_origin_with_no_losses():
    data = annual([[100, 200, 200], [100, 200], [0]])
    table = basic.cape_cod(data, 400, basic.develop(data)).by_origin
    assert table["expected_ratio"].tolist() == approx([0.4] * 3)
    assert table["development"][2022] == approx(80)


def test_cape_cod_without_memory_is_the_chain_ladder():
    estimate = basic.cape_cod(FOUR_YEARS, 400, PATTERN, decay=0, trend=0.05)
    assert estimate.ultimate.tolist() == approx(estimate.by_origin["chain_ladder"].tolist())


def test_cape_cod_takes_out_trend_and_rate_changes():
    data = regular([100, 110, 121], [2, 1.5])
    estimate = basic.cape_cod(
        data, yearly(300, 400, 600), basic.develop(data), trend=0.1, on_level=yearly(2, 1.5, 1)
    )
    assert estimate.by_origin["expected"].tolist() == approx([300, 330, 363])


def test_an_origin_without_premium_is_left_out_with_a_note():
    estimate = basic.cape_cod(FOUR_YEARS, yearly(400, 400, 400), PATTERN)
    assert estimate.ultimate.isna().tolist() == [False, False, False, True]
    assert said(estimate, "Origin 2023: left out")


@repeatable
@given(st.floats(0, 1000), st.integers(1, 8))
def test_each_pass_closes_the_gap_to_the_chain_ladder_by_the_unreported_share(expected, passes):
    table = basic.benktander(FOUR_YEARS, expected, PATTERN, passes).by_origin
    gap = table["unreported"] ** passes * (expected - table["chain_ladder"])
    assert table["ultimate"].tolist() == approx((table["chain_ladder"] + gap).tolist())


def test_a_cdf_under_one_gives_negative_ibnr():
    estimate = basic.bornhuetter_ferguson(annual([[100]]), 80, Pattern.from_cdf({12: 0.8}))
    assert estimate.total_ultimate == approx(80)


def test_expected_losses_below_losses_to_date_are_noted():
    assert said(basic.expected_loss_method(FOUR_YEARS, 250), "Origin 2022: the expected losses")


@pytest.mark.parametrize("expected", [[1, 2, 3, 4], {"2020": 1}, np.inf, "high"])
def test_expected_losses_must_be_numbers_by_origin(expected):
    with pytest.raises(InputError, match="expected losses"):
        basic.bornhuetter_ferguson(FOUR_YEARS, expected, PATTERN)


def test_benefit_levels_before_during_and_after_a_change():
    levels = basic.benefit_levels(annual([[1], [1], [1]]), {"2021-10-01": -0.141})
    assert levels["factor"].tolist() == approx([0.859, 0.859 / (1 - 0.141 / 4), 1])


def test_benefit_changes_compound_on_quarterly_origins():
    quarters = Triangle.from_rows([[1], [1]], ["2020Q1", "2020Q2"], [3])
    levels = basic.benefit_levels(quarters, {"2020-06-01": 0.5, "2020-02-01": 0.2})
    assert levels["average_level"].tolist() == approx([(1 + 2 * 1.2) / 3, (2 * 1.2 + 1.8) / 3])


def test_a_reform_changes_only_the_development_to_come():
    plain = basic.chain_ladder(FOUR_YEARS, PATTERN).by_origin["development"]
    amended = basic.amended_development(FOUR_YEARS, PATTERN, {2023: 0.5}).by_origin
    assert (amended["development"] / plain).tolist() == approx([1, 1, 1, 0.5])


def test_the_layer_load_is_the_ratio_of_limited_expected_values():
    limited = basic.chain_ladder(FOUR_YEARS)
    assert basic.load_layer(limited, 80, 80).ultimate.equals(limited.ultimate)
    assert basic.load_layer(limited, 80, 100).total_ultimate == approx(
        1.25 * limited.total_ultimate
    )
    with pytest.raises(InputError, match="swapped"):
        basic.load_layer(limited, 100, 80)
