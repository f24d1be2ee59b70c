"""Assumed reserves, credit and commutations, against figures worked by hand."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from reservekit import InputError, Pattern, Triangle
from reservekit.methods import reinsurance as re

REPORTED = Triangle.from_diagonal(pd.Series({2023: 600, 2024: 420, 2025: 100}), "2025-12-31")
PATTERN = Pattern.from_cdf({12: 5, 24: 2, 36: 1.25})


def test_stanard_buhlmann_and_its_blend():
    table = re.stanard_buhlmann(REPORTED, 1000, PATTERN).by_origin
    assert list(table["ibnr"]) == approx([149.33, 373.33, 597.33], abs=0.005)
    assert table["ultimate"].sum() == approx(3000 * 1120 / 1500)
    blended = re.stanard_buhlmann(REPORTED, 1000, PATTERN, credibility=0.5).by_origin
    assert list(blended["ibnr"]) == approx([149.6, 385.0, 577.6])


def test_a_layers_pattern():
    low, high = Pattern.from_cdf({12: 2}), Pattern.from_cdf({12: 4})
    assert re.layer_pattern(0.4, low, 0.1, high).cdf[12] == approx(12 / 7)
    assert re.layer_pattern(0.4, low).cdf[12] == approx(2)
    with pytest.raises(InputError, match="At age 12"):
        re.layer_pattern(0.4, high, 0.3, low)


def test_bands_of_several_patterns():
    bands = re.reporting_bands(pd.DataFrame([np.arange(9) / 10]))
    assert list(bands.iloc[0]) == approx([0.4, 0.1, 0.2, 0.6, 0.7])


def test_an_underwriting_year_is_cut_to_the_part_earned():
    assert re.earned_fraction(np.array([6, 12, 18, 24, 60])) == approx([0.125, 0.5, 0.875, 1, 1])
    earned = re.earned_fraction(REPORTED.latest_ages)
    table = re.underwriting_year(REPORTED, PATTERN, 1000, earned).by_origin
    assert list(table["loss_ratio"]) == approx([0.75, 0.84, 0.5])
    assert table["against_neighbours"][2024] == approx(0.84 / 0.625)
    assert list(table["ultimate"]) == approx([750, 840, 250])


def test_calendar_year_incurred():
    assert list(re.calendar_incurred(pd.Series([10, 20]), pd.Series([50, 45]), 30)) == [30, 15]


def test_cedents_ibnr_is_part_of_ibnr():
    amounts = (pd.Series({2025: amount}) for amount in (1000, 200, 300, 60))
    row = re.additional_case_reserves(*amounts, cedent_ibnr=100).loc[2025]
    assert (row["load"], row["ibnr"], row["own_ibnr"]) == approx((0.2, 440, 340))


def test_reserve_accuracy_counts_only_closed_claims():
    claims = pd.DataFrame(
        {"cedent": "A", "paid": 10, "case": [90, 110], "additional": 50, "final": [180, np.nan]}
    )
    row = re.reserve_accuracy(claims, "cedent").loc["A"]
    assert (row["load"], row["without"], row["with_additional"]) == approx((0.5, 1.8, 1.2))


def test_an_estimated_account_is_released_when_it_arrives():
    accounts = pd.DataFrame({"premium": [100, 200], "loss_ratio": 0.7, "commission": 0.25})
    table = re.estimated_accounts(
        accounts.assign(actual_premium=[90, None], actual_loss=[80, None])
    )
    assert list(table["result"]) == approx([5, 10])
    assert list(table["accrued_loss"]) == approx([0, 140])
    assert (table["premium_difference"][0], table["loss_difference"][0]) == approx((-10, 10))


def test_a_catastrophe_share_is_a_ratio_of_sums():
    assert re.catastrophe_share([7, 9], [700, 300]).share == approx(0.016)


def test_the_allowance():
    recoveries = [500, 300, 200]
    assert re.uncollectible(recoveries, 0.02, 0.4, collateral=250).credit == approx(11.94)
    assert re.uncollectible(recoveries, 1, 0.4, collateral=250).credit == approx(450)
    both = re.uncollectible(recoveries, 1, 0.4, billed=50, disputed=200, chance_of_losing=0.25)
    assert (both.credit, both.dispute) == approx((0.6 * 1200, 50))


def test_security_ratios():
    statements = pd.DataFrame(
        {"surplus": 100, "gross_written": [200, 300], "net_written": [150, 180], "unrecorded": 30}
    ).assign(
        earned=160, incurred=120, expenses=54, accident_year_ratio=[0.99, 0.7], rate_change=0.1
    )
    row = re.security_ratios(statements).iloc[-1]
    keys = ["gross_leverage", "retroceded", "net_growth", "combined_ratio", "unexplained_fall"]
    assert list(row[keys]) == approx([3.3, 0.4, 0.2, 1.05, 0.2])


def test_a_commutation_price():
    assert re.commutation_value([500, 300, 200], 0.05)["value"] == approx(943.81, abs=0.005)
    assert re.premium_deficiency(100, 1.2, 50, 1.5) == approx(45)
    assert re.premium_deficiency(100, 0.9, 50, 1.1) == approx(5)
    extras = {"billed": 10, "premium_returned": 20, "deficiency": 5, "owed": 15}
    assert re.commutation_value([100], 0.0, contingency=0.1, **extras)["value"] == approx(130)


def test_any_two_sides_give_the_third_and_oddities_are_flagged():
    def side(*amounts):
        return pd.DataFrame([amounts], [2025], ["paid", "reported", "ultimate", "premium"])

    sides = re.gross_ceded_net(gross=side(40, 70, 100, 200), net=side(30, 50, 85, 150))
    assert (sides.derived, sides.ceded["unpaid"][2025]) == ("ceded", 5)
    assert sides.flags == ("Origin 2025: ceded IBNR is negative.",)
    assert re.gross_ceded_net(ceded=sides.ceded, net=sides.net).gross["ibnr"][2025] == 30
