"""Each treaty term against figures worked by hand, or by numerical integration."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import integrate, stats

from reservekit import InputError
from reservekit.methods import reinsurance as re
from reservekit.methods.reinsurance import ExcessOfLoss, QuotaShare, SurplusShare, Treaty

SCALE = {0.45: 0.35, 0.55: 0.30, 0.65: 0.20}


def ceded(treaty, losses, alae=None, **columns):
    claims = re.Claims.from_frame(pd.DataFrame(columns))
    return re.cede([losses, alae or [0] * len(losses)], [treaty], claims).ceded[treaty.name]


def test_a_quota_share_takes_its_share_of_loss_and_alae_even_of_a_claim_without_loss():
    treaty = Treaty("Q", QuotaShare(), "included", 0.3)
    assert ceded(treaty, [100, 0, -10], [20, 50, 0]) == approx(np.array([[30, 0, -3], [6, 15, 0]]))


def test_an_occurrence_cap_applies_before_the_share():
    treaty = Treaty("Q", QuotaShare(cap=500), "pro-rata", 0.4)
    loss, alae = ceded(treaty, [600, 400, 100], [100, 0, 10], occurrence=["a", "a", "b"])
    assert (loss, alae) == (approx([120, 80, 40]), approx([20, 0, 4]))


def test_a_surplus_share_cedes_by_insured_value():
    treaty = Treaty("S", SurplusShare(line=100, lines=4), "included")
    loss, alae = ceded(treaty, [200, 50, 90], [10, 0, 0], insured_value=[1000, 80, 300])
    assert (loss, alae) == (approx([80, 0, 60]), approx([4, 0, 0]))
    with pytest.raises(InputError, match="insured value"):
        ceded(treaty, [200])


@pytest.mark.parametrize(
    ("basis", "loss", "alae"),
    [("excluded", 450, 0), ("pro-rata", 450, 90), ("included", 500 * 5 / 6, 500 / 6)],
)
def test_the_three_alae_bases(basis, loss, alae):
    treaty = Treaty("X", ExcessOfLoss(250, 500), basis)
    assert ceded(treaty, [700], [140])[:, 0] == approx([loss, alae])


def test_alae_alone_reaches_a_layer_only_if_included():
    for basis, expected in (("pro-rata", 0), ("included", 50)):
        assert ceded(Treaty("X", ExcessOfLoss(250), basis), [0], [300]).sum() == approx(expected)


def test_claims_are_summed_by_occurrence_or_risk_before_layering():
    labels = {"occurrence": ["a", "a", "a", None, None], "risk": ["p", "p", "q", "p", "p"]}
    for per, expected in (("occurrence", 350), ("risk", 150)):
        treaty = Treaty("X", ExcessOfLoss(250, per=per), "excluded")
        assert ceded(treaty, [200] * 5, **labels).sum() == approx(expected)


def test_a_loss_beyond_the_policy_limit_stays_net():
    treaty = Treaty("X", ExcessOfLoss(250), "excluded")
    assert ceded(treaty, [900, 900], policy_limit=[600, math.nan])[0] == approx([350, 650])


def test_an_indexed_layer_moves_up_whole():
    treaty = Treaty("X", ExcessOfLoss(250, 100, step=15), "excluded")
    assert ceded(treaty, [300, 300, 300, 500], years_open=[0, 2, 4, 4])[0] == approx(
        [50, 20, 0, 100]
    )
    assert 1000 * re.indexing_factor([260, 400], 250, 15, [0, 1], [0.5, 0.5]) == approx(921.875)


def test_aggregate_terms_one_by_one():
    losses = np.array([90.0, 110, 130])
    assert re.aggregate_terms(deductible=100).of(losses) == approx([0, 10, 30])
    assert re.aggregate_terms(limit=100).of(losses) == approx([90, 100, 100])
    assert re.aggregate_terms(corridor=re.Corridor(100, 115)).of(losses) == approx([90, 100, 115])
    half = re.Corridor(100, 115, 0.5)
    assert re.aggregate_terms(corridor=half).of(losses) == approx([90, 105, 122.5])


def test_the_contract_can_change_the_order_of_aggregate_terms():
    assert re.aggregate_terms(20, 100).of(150) == 100
    assert re.aggregate_terms(20, 100, order=("limit", "corridor", "deductible")).of(150) == 80


def test_a_stop_loss_sees_the_years_total():
    treaty = Treaty("L", QuotaShare(), "included", 0.9, aggregate=re.aggregate_terms(800, 100))
    assert ceded(treaty, [500, 450]).sum() == approx(90)


@pytest.mark.parametrize(("tiers", "excess", "quota"), [((1, 2), 500, 150), ((2, 1), 400, 300)])
def test_inuring_order(tiers, excess, quota):
    treaties = [
        Treaty("X", ExcessOfLoss(300, 500), "excluded", tier=tiers[0]),
        Treaty("Q", QuotaShare(), "included", 0.3, tier=tiers[1]),
    ]
    result = re.cede([[1000], [0]], treaties)
    assert (result.ceded["X"].sum(), result.ceded["Q"].sum()) == approx((excess, quota))
    assert result.net.sum() == approx(1000 - excess - quota)


def test_a_tier_cannot_cede_a_loss_twice():
    shares = [Treaty(name, QuotaShare(), "included", 0.6) for name in "AB"]
    with pytest.raises(InputError, match="more than the whole"):
        re.cede([[100], [0]], shares)
    layers = [Treaty(str(a), ExcessOfLoss(a, 500), "excluded") for a in (250, 500)]
    with pytest.raises(InputError, match="overlap"):
        re.cede([[100], [0]], layers)


def test_reinstatement_premium_is_pro_rata_and_stops_with_the_last_reinstatement():
    premium = re.reinstatement_premium(100, 500, [1, 0.5])
    assert premium.of(np.array([0, 250, 750, 1400])) == approx([0, 50, 125, 150])


def test_a_sliding_scale_and_its_carry_forward():
    assert re.sliding_commission(SCALE, 200).of(np.array([80, 120, 140])) == approx([70, 50, 40])
    assert [re.beyond_scale(SCALE, 200, s) for s in (80, 120, 140)] == approx([-10, 0, 10])
    assert re.sliding_commission(SCALE, 200, brought=10).of(110) == approx(50)


def test_profit_commission_and_its_deficit():
    assert re.profit_commission(0.5, 1000, 0.35, brought=50).of(np.array([400, 700])) == approx(
        [100, 0]
    )
    assert (re.deficit(1000, 0.35, 700), re.deficit(1000, 0.35, 400)) == approx((50, 0))


def test_swing_premium():
    assert re.swing_premium(1.25, 50, 200).of(np.array([20, 100, 400])) == approx([50, 125, 200])


def test_a_term_at_the_mean_is_not_its_mean():
    deductible = re.aggregate_terms(deductible=100)
    assert re.expected_value(deductible, 0, 100, 0.5) == approx(18.67, abs=0.005)
    assert re.expected_value(deductible, 0, 100, 0) == 0
    scale = re.sliding_commission(SCALE, 100)
    assert re.expected_value(scale, 0, 60, 0.2) == approx(26.43, abs=0.005)


@pytest.mark.parametrize("paid", [-5, 0, 45, 200])
def test_the_mean_of_stacked_terms_agrees_with_integration(paid):
    def by_hand(total):
        left = max(total - 10, 0)
        left = min(left - 0.5 * min(max(left - 50, 0), 10), 62)
        return np.interp(left, [45, 55, 65], [35, 30, 20])

    sigma = math.sqrt(math.log(1 + 0.6**2))
    unpaid = stats.lognorm(sigma, scale=30 * math.exp(-(sigma**2) / 2))
    x = np.linspace(1e-9, 1500, 60_001)
    mean = integrate.trapezoid([by_hand(paid + each) for each in x] * unpaid.pdf(x), x)
    terms = re.aggregate_terms(10, 62, re.Corridor(50, 60, 0.5))
    commission = terms.then(re.sliding_commission(SCALE, 100))
    assert re.expected_value(commission, paid, 30, 0.6) == approx(mean, rel=1e-6)
