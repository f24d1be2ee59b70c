import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from reservekit.core import NotEstimable
from reservekit.methods import basic
from tests.methods.basic.triangles import FOUR_YEARS, annual, regular, repeatable, said, yearly


@repeatable
@given(st.floats(0.8, 1.3), st.sampled_from(["cumulative", "incremental"]))
def test_averages_with_one_steady_trend_give_paid_development(trend, trend_on):
    exposure = yearly(10, 14, 9, 12, 20)
    paid = regular([100 * trend**i for i in range(5)], [2, 1.4, 1.2, 1.1]) * exposure
    projected = basic.project_averages(paid, exposure, 1.05, trend_on=trend_on)
    developed = basic.chain_ladder(paid, basic.develop(paid, tail=1.05))
    assert projected.ultimate.tolist() == approx(developed.ultimate.tolist())


def test_averages_need_three_origins():
    with pytest.raises(NotEstimable, match="three"):
        basic.project_averages(annual([[1, 2], [1]]), 10)


def test_an_origin_with_no_claims_has_no_severity():
    estimate = basic.counts_and_averages(annual([[10, 30], [0]]), annual([[1, 2], [0]]))
    assert estimate.ultimate.isna().tolist() == [False, True]
    assert said(estimate, "Origin 2021: there is no claim count")


@pytest.mark.parametrize("interpolation", ["linear", "exponential"])
def test_a_steady_settlement_rate_changes_nothing(interpolation):
    closed, counts = regular([30, 60, 90, 33], [2, 1, 1.5]), yearly(100, 200, 300, 110)
    adjusted = basic.adjust_settlement_rate(FOUR_YEARS, closed, counts, interpolation=interpolation)
    assert adjusted.paid.to_frame().equals(FOUR_YEARS.to_frame())


@pytest.mark.parametrize(
    ("newest_closed", "interpolation", "restated", "extrapolated"),
    [
        (10, "linear", 50, False),
        (40, "linear", 250, False),
        (80, "linear", 550, True),
        (40, "exponential", 200, False),
        (10, "exponential", 100 / 2**0.5, True),
    ],
)
def test_paid_is_interpolated_at_the_target(newest_closed, interpolation, restated, extrapolated):
    paid, closed = annual([[100, 400], [70]]), annual([[20, 60], [newest_closed]])
    adjusted = basic.adjust_settlement_rate(paid, closed, 100, interpolation=interpolation)
    assert adjusted.paid.values[0, 0] == approx(restated)
    assert adjusted.paid.latest.equals(paid.latest)
    assert said(adjusted, "extrapolated") == extrapolated


def test_an_interval_with_no_closings_is_skipped():
    paid, closed = annual([[100, 150, 350], [1, 2], [1]]), annual([[20, 20, 60], [30, 40], [40]])
    assert basic.adjust_settlement_rate(paid, closed, 100).paid.values[0, 0] == approx(250)


def test_the_share_closed_can_be_of_reported_counts():
    paid, closed = annual([[100, 400], [70]]), annual([[10, 60], [20]])
    adjusted = basic.adjust_settlement_rate(paid, closed, annual([[50, 100], [50]]))
    assert adjusted.paid.values[0, 0] == approx(250)


def test_initial_estimates_are_compared_for_closed_and_open_claims():
    claims = pd.DataFrame(
        {"closed": [True, True, False], "initial": [20, 30, 10], "current": [25, 35, 40]}
    )
    table = basic.initial_estimate_runoff(claims)
    assert table["change"].tolist() == approx([0.2, 3])
    assert table.loc["closed", ["share_of_count", "share_of_amount"]].tolist() == approx(
        [2 / 3, 0.6]
    )


@repeatable
@given(st.floats(0, 0.3), st.floats(0, 500))
def test_moving_known_claims_to_ibnr_adds_half_the_ulae_ratio(ratio, moved):
    before = basic.ulae_fifty_fifty(ratio, yearly(500), 200).by_origin["unpaid"][2020]
    after = basic.ulae_fifty_fifty(ratio, yearly(500 - moved), 200 + moved).by_origin["unpaid"][
        2020
    ]
    assert after - before == approx(ratio * moved / 2, abs=1e-9)


def test_development_on_known_claims_takes_half_the_ulae():
    assert basic.ulae_fifty_fifty(0.1, yearly(500), 200, 100).by_origin["unpaid"][2020] == approx(
        40
    )
    assert said(basic.ulae_fifty_fifty(0.1, yearly(500), 200), "Broad IBNR")


def test_a_constant_paid_to_paid_ratio_applies_to_all_unpaid_loss():
    estimate = basic.alae_incremental_ratio(
        FOUR_YEARS * 0.1, FOUR_YEARS, 50, basic.develop(FOUR_YEARS)
    )
    assert estimate.by_origin["unpaid"].tolist() == approx([5] * 4)
