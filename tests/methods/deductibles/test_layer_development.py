"""High deductibles: properties, and checks by routes other than the package's own."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from reservekit.core import NotEstimable, Pattern, Triangle
from reservekit.methods import basic, deductibles
from reservekit.methods.deductibles import Weibull

NOW, ULTIMATE = Weibull(5530.2, 0.2625), Weibull(6846.4, 0.2326)
AGES = np.arange(12, 133, 12)
weibulls = st.builds(Weibull, st.floats(2e3, 5e4), st.floats(0.2, 0.4))


@settings(max_examples=40, deadline=None)
@given(st.lists(st.tuples(st.floats(0.8, 3), st.floats(0.05, 0.99)), min_size=2, max_size=8))
def test_limited_plus_excess_is_unlimited_at_every_age(ages):
    links, relativities = (pd.DataFrame([each]) for each in zip(*ages, strict=True))
    split = deductibles.partition(links.iloc[:, :-1], relativities)
    start = relativities.iloc[0, 0]
    limited, excess = start * split.limited.iloc[0].cumprod(), split.excess.iloc[0].cumprod()
    unlimited = split.unlimited.iloc[0].cumprod()
    np.testing.assert_allclose(limited + (1 - start) * excess, unlimited)
    np.testing.assert_allclose(limited / unlimited, relativities.iloc[0, 1:])


@settings(max_examples=40, deadline=None)
@given(weibulls, weibulls, st.floats(1e4, 1e6), st.floats(1, 2))
def test_factors_for_any_deductible_balance_so_implied_equals_direct(now, final, limit, counts):
    f = deductibles.weibull_factors(now, final, pd.Series([limit]), counts).iloc[0]
    r, cdf = f["relativity"], f["unlimited_cdf"]
    assert r * f["limited_cdf"] + (1 - r) * f["excess_cdf"] == pytest.approx(cdf, rel=1e-5)
    implied = deductibles.implied_excess(1.0, r, cdf, f["limited_cdf"])
    direct = deductibles.direct_excess(f["excess"] / now.mean, f["excess_cdf"])
    assert implied == pytest.approx(direct, abs=1e-12)


def test_the_excess_factors_that_siewerts_table_4_misprints():
    links = pd.DataFrame([[1.0359], [1.0744]])
    split = deductibles.partition(links, pd.DataFrame([[0.9315, 0.9191], [0.9524, 0.9353]]))
    assert split.excess[0].tolist() == pytest.approx([1.2234, 1.4604], abs=1e-4)


def test_there_is_no_excess_factor_where_nothing_is_excess():
    assert np.isnan(deductibles.excess_factor(1.2, 1.1, 1.0))


def test_credibility_defaults_to_bornhuetter_ferguson():
    assert deductibles.credibility_excess(30, 4.0, 100) == pytest.approx(30 + 75)
    assert deductibles.credibility_excess(30, 4.0, 100, 0.5) == pytest.approx(110)


def test_the_weibull_agrees_with_scipy_and_is_recovered_by_its_fit():
    peer = stats.weibull_min(0.4, scale=Weibull(9000, 0.4).scale)
    limited = pd.Series({x: peer.expect(ub=x) + x * peer.sf(x) for x in (1e4, 1e5)})
    assert deductibles.fit_weibull(9000, limited).shape == pytest.approx(0.4)
    with pytest.raises(NotEstimable, match="some loss above a limit"):
        deductibles.fit_weibull(9000, pd.Series({1e5: 9000}))


def curve(a, b, c):
    return Pattern.from_factors(1 + a * (AGES[:-1] + c) ** -b, AGES)


@pytest.mark.parametrize("truth", [(90, 1.9, 3.0), (4, 1.2, -9.0), (5000, 2.5, 30.0)])
def test_the_inverse_power_fit_recovers_its_three_parameters(truth):
    fit = deductibles.fit_inverse_power(curve(*truth))
    assert (fit.a, fit.b, fit.offset) == pytest.approx(truth, rel=1e-4)


def test_every_limit_stops_where_the_unlimited_curve_meets_its_tail():
    beyond = np.arange(132, 480, 12)
    tails = [np.prod(1 + a * (beyond + 3.0) ** -b) for a, b in ((90, 2.3), (90, 1.9))]
    flat = Pattern.from_factors([1.0] * 10, AGES)
    found = deductibles.limit_tails(
        curve(90, 1.9, 3), {1e4: flat, 1e5: curve(90, 2.3, 3)}, tails[1]
    )
    assert found.final_age == pytest.approx(480, abs=0.01)
    assert found.by_limit["tail"].tolist() == pytest.approx([np.nan, *tails], nan_ok=True)
    with pytest.raises(NotEstimable, match="no age gives 2"):
        deductibles.limit_tails(curve(90, 1.9, 3), {}, 2.0)


def test_reversals_name_the_limits_and_the_ages():
    cdfs = pd.DataFrame({1e5: [1.5, 1.02], 5e5: [1.7, 1.01], np.inf: [1.8, 1.01]}, [12, 24])
    assert deductibles.reversals(cdfs) == [(1e5, 5e5, [24])]


def test_the_collective_risk_model_gives_the_computed_amounts():
    model = deductibles.aggregate_development(2.5e6, NOW, ULTIMATE, 250_000, 1_250_000)
    assert (model.now, model.ultimate) == pytest.approx((492_500, 613_500), rel=5e-4)
    whole = deductibles.expected_aggregate_excess(365, NOW, 250_000, 0)
    assert whole == pytest.approx(365 * NOW.limited(250_000))
    assert deductibles.expected_aggregate_excess(365, NOW, 250_000, 1e9) == 0


@pytest.mark.parametrize(("claims", "aggregate", "contagion"), [(20, 2e5, 0), (20, 5e4, 0.3)])
def test_the_collective_risk_model_agrees_with_a_simulation(claims, aggregate, contagion):
    random, trials = np.random.default_rng(1), 100_000
    level = random.gamma(1 / contagion, contagion, trials) if contagion else np.ones(trials)
    counts = random.poisson(claims * level)
    sizes = np.minimum(NOW.scale * random.weibull(NOW.shape, counts.sum()), 100_000)
    totals = np.bincount(np.repeat(np.arange(trials), counts), sizes, trials)
    above = np.maximum(totals - aggregate, 0)
    computed = deductibles.expected_aggregate_excess(claims, NOW, 100_000, aggregate, contagion)
    assert computed == pytest.approx(above.mean(), abs=3 * stats.sem(above))


@pytest.mark.parametrize("aggregate_share", [0.01, 1.0])
def test_a_very_large_account_is_nearly_normal(aggregate_share):
    claims, limit = 50_000, 100_000
    second = stats.weibull_min(NOW.shape, scale=NOW.scale)
    square = second.expect(lambda x: x**2, ub=limit) + limit**2 * second.sf(limit)
    mean, spread = claims * NOW.limited(limit), np.sqrt(claims * square)
    z = mean * (aggregate_share - 1) / spread
    normal = spread * (stats.norm.pdf(z) - z * stats.norm.sf(z))
    computed = deductibles.expected_aggregate_excess(claims, NOW, limit, mean * aggregate_share)
    assert computed == pytest.approx(normal, rel=0.005)


def test_charges_are_read_from_the_group_and_not_extrapolated():
    rows = [(100, 1, 0.4), (100, 2, 0.2), (500, 1, 0.3), (500, 2, 0.1)]
    table = pd.DataFrame(rows, columns=["expected_from", "entry_ratio", "charge"])
    entries = pd.DataFrame(
        {"adjusted_expected": [499, 500, 50, 600], "entry_ratio": [1.5, 1, 1, 3]}
    )
    charges = deductibles.look_up_charges(table, entries).tolist()
    assert charges == pytest.approx([0.3, 0.3, np.nan, np.nan], nan_ok=True)


def test_policies_are_earned_by_the_day_up_to_the_valuation():
    effective = pd.Series(pd.to_datetime(["2024-07-01", "2025-10-01"]))
    earned = deductibles.earn_policies(pd.Series([365, 730]), effective, date(2025, 12, 31))
    assert earned.to_dict() == pytest.approx({2024: 184, 2025: 181 + 2 * 92})


def test_off_balance_runs_from_bornhuetter_ferguson_to_cape_cod():
    losses = Triangle.from_rows([[50, 90, 100], [70, 110], [40]], [2023, 2024, 2025], [12, 24, 36])
    premium, pattern = pd.Series([200, 220, 260], losses.origins), basic.develop(losses, tail=1.1)
    peers = (
        basic.bornhuetter_ferguson(losses, 0.7 * premium, pattern),
        basic.cape_cod(losses, premium, pattern),
    )
    for weight, peer in enumerate(peers):
        own = deductibles.off_balance_bornhuetter_ferguson(losses, 0.7 * premium, pattern, weight)
        np.testing.assert_allclose(own.ultimate, peer.ultimate)
    with pytest.raises(NotEstimable, match="No losses are expected"):
        deductibles.off_balance_bornhuetter_ferguson(losses, 0.0, pattern)


def test_a_forecast_severity_builds_on_the_blend_before_it():
    def series(*values):
        return pd.Series(values, [2023, 2024, 2025], dtype=float)

    estimate = deductibles.law_wage_severity(
        series(2, 2, 2), series(100, 130, None), series(None, 0.1, 0.05), series(0, 0.5, 1)
    )
    assert estimate.ultimate.tolist() == pytest.approx([200, 240, 252])


def quarters(volumes):
    paid = 1 - 0.85 ** np.arange(1, len(volumes) + 1)
    rows = [volume * paid[: len(volumes) - q] for q, volume in enumerate(volumes)]
    labels = pd.period_range(end="2025Q4", periods=len(volumes), freq="Q").astype(str)
    return Triangle.from_rows(rows, labels, range(3, 3 * len(volumes) + 1, 3))


@pytest.mark.parametrize("count", [8, 22])
def test_quarters_and_years_agree_when_volume_is_level(count):
    table = deductibles.accident_quarter_comparison(quarters([100] * count))
    np.testing.assert_allclose(table["by_year"], table["by_quarter"])


def test_years_overstate_a_book_that_has_begun_to_shrink():
    table = deductibles.accident_quarter_comparison(quarters([100] * 16 + [90, 80, 70, 60]), 1)
    newest = table.iloc[-1]
    truth = np.dot([90, 80, 70, 60], 1 - 0.85 ** np.arange(20, 16, -1))
    assert newest["by_quarter"] == pytest.approx(truth)
    assert newest["by_year"] > 1.05 * truth
