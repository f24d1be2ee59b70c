import pytest
from pytest import approx

from reservekit.core import NotEstimable
from reservekit.methods import discounting
from reservekit.methods.discounting import YieldCurve, present_value

PAYMENTS = [50, 30, 20]
CURVE = YieldCurve.spot({1: 0.03, 3: 0.05})


def test_effective_spread():
    assert 95 - present_value(PAYMENTS, 0.05) == approx(0.6187, abs=5e-5)
    assert discounting.effective_spread(95, PAYMENTS, 0.05) == approx(0.0058, abs=5e-5)
    assert discounting.effective_spread(100, PAYMENTS, 0.05) == approx(0.05)
    short = discounting.effective_spread(80, PAYMENTS, CURVE)
    assert short < 0 and present_value(PAYMENTS, discounting.shifted(CURVE, -short)) == approx(80)
    with pytest.raises(NotEstimable, match="No yield"):
        discounting.effective_spread(-5, PAYMENTS, 0.05)


def test_funded_adequacy():
    result = discounting.funded_adequacy(PAYMENTS, 100, YieldCurve.yearly([0.05]))
    assert result.index == approx(0.943813, abs=5e-7) and result.exhausted is None
    falling = discounting.funded_adequacy(PAYMENTS, 75, YieldCurve.yearly([0.05, 0.02]))
    by_hand = 50 / 1.05**0.5 + 30 / 1.05 / 1.02**0.5 + 20 / 1.05 / 1.02**1.5
    assert falling.present_value == approx(by_hand) and falling.exhausted == 2
    assert discounting.funded_adequacy(PAYMENTS, 75, 0.05, stretch=0.5).exhausted == 1


def test_gaps_run_to_the_end_of_the_longer_side():
    table = discounting.cash_flow_gaps([60, 10], PAYMENTS, [5])
    assert list(table["gap"]) == [5, -20, -20] and list(table["cumulative"]) == [5, -15, -35]


def test_matched_flows_keep_their_surplus_and_long_assets_lose_when_yields_rise():
    shifts = [-0.02, 0, 0.02]
    matched = discounting.economic_surplus(PAYMENTS, PAYMENTS, CURVE, shifts, other_liabilities=3)
    assert list(matched["surplus"]) == approx([-3] * 3)
    long = discounting.economic_surplus([0, 0, 0, 120], PAYMENTS, CURVE, shifts)
    assert long["surplus"].is_monotonic_decreasing and long["claims"].is_monotonic_decreasing


@pytest.mark.parametrize("rate", [0.05, CURVE, YieldCurve.yearly([0.06, 0.01])])
def test_the_whole_discount_unwinds(rate):
    table = discounting.unwinding(PAYMENTS, rate)
    assert table["opening"][1] == approx(present_value(PAYMENTS, rate))
    assert table["unwinding"].sum() == approx(100 - table["opening"][1])


def test_a_year_that_goes_as_expected_shows_unwinding_and_no_development():
    opening, closing = (100, present_value(PAYMENTS, 0.05)), (50, present_value([30, 20], 0.05))
    steps = discounting.discount_rollforward(opening, closing, 50, 0.05)
    assert (steps["development"], steps["revaluation"]) == approx((0, 0), abs=1e-12)
    assert steps["unwinding"] == approx(discounting.unwinding(PAYMENTS, 0.05)["unwinding"][1])
    worse = discounting.discount_rollforward(opening, (55, 1.1 * closing[1]), 50, 0.05)
    assert worse["unwinding"] == steps["unwinding"] and worse["development"] == approx(5)
    assert worse.drop("closing").sum() == approx(worse["closing"])


def test_sensitivity():
    table = discounting.sensitivity(PAYMENTS, 0.05, [-0.05, 0], [1, 2])
    assert list(table.loc[-0.05]) == approx([100, 100])
    assert list(table.loc[0]) == approx([94.3813, 50 / 1.05 + 30 / 1.05**3 + 20 / 1.05**5], 1e-6)
