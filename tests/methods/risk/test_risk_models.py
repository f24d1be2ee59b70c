"""Aggregate distributions, the link ratio simulation and capital, against independent answers."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from reservekit.core import InputError, NotEstimable, Triangle
from reservekit.methods import risk
from reservekit.methods.layers import expected_layer
from reservekit.methods.uncertainty import Lognormal

SIZES = risk.TabularSeverity([0, 10, 100, 1000], [0.05, 0.6, 0.95, 0.995])
W, D = np.indices((10, 10))
EVEN = np.cumprod(np.append(100, 1 + np.arange(1, 10) ** -2.0)) * np.ones((10, 1))


def triangle(values):
    return Triangle.from_rows(
        np.where(W + D < 10, values, np.nan), range(2016, 2026), range(12, 121, 12)
    )


ROUGH = triangle(np.cumsum(100 * 0.6**D * np.random.default_rng(2).lognormal(0, 0.2, D.shape), 1))


@pytest.mark.parametrize(
    ("count", "contagion", "mixing"), [(0.3, 0, 0), (4, -0.1, 0.05), (3, 2, 0.3), (40, 0.1, 0.02)]
)
def test_inversion_agrees_with_sampling(count, contagion, mixing):
    claims = risk.Claims(count * SIZES.mean, SIZES, contagion)
    exact = risk.CollectiveRisk(claims, mixing=mixing)
    drawn = risk.simulate_aggregate(claims, 100_000, mixing=mixing)
    for amount in exact.percentiles([0.8, 0.95, 0.99]):
        assert drawn.percentile_of(amount) == approx(exact.cdf(amount), abs=0.004)
        excess = np.maximum(drawn.draws - amount, 0).mean()
        assert exact.excess_premium(amount) == approx(excess, rel=0.1)
    assert np.mean(drawn.draws == 0) == approx(exact.cdf(0), abs=0.004)
    assert exact.cdf(1000 * exact.mean) == approx(1, abs=1e-4)


def test_claims_of_one_size_give_the_count_distribution():
    total = risk.CollectiveRisk(risk.Claims(30, risk.TabularSeverity([10], [1]), 0.5))
    for count in (0, 2, 7):
        assert total.cdf(10 * count + 5) == approx(stats.nbinom.cdf(count, 2, 0.4), abs=1e-5)


def test_a_very_large_book_is_nearly_normal_and_years_add():
    year = risk.Claims(1e6 * SIZES.mean, SIZES)
    total = risk.CollectiveRisk(year, year)
    assert total.cdf(total.mean + total.standard_error) == approx(stats.norm.cdf(1), abs=1e-3)
    double = risk.CollectiveRisk(risk.Claims(2 * year.expected_loss, SIZES))
    assert total.percentile(0.9) == approx(double.percentile(0.9))


@pytest.mark.parametrize("family", ["lognormal", "gamma", "pareto"])
def test_curves_have_their_mean(family):
    sizes = risk.CurveSeverity(family, 50, 1.3)
    assert sizes.sample(200_000, np.random.default_rng(0)).mean() == approx(50, rel=0.02)


def test_layers_and_limits():
    claims = risk.Claims(500, risk.CurveSeverity("lognormal", 50, 2))
    drawn = risk.simulate_aggregate(claims, 50_000, attachment=40, limit=100)
    assert drawn.mean == approx(10 * expected_layer(50, 2, 40, 100), rel=0.02)
    assert risk.TabularSeverity([0, 100], [0, 1]).limited(50).mean == approx(37.5)
    with pytest.raises(InputError, match="must rise"):
        risk.TabularSeverity([0, 10, 20], [0, 0.7, 0.6])


def test_the_lags_add_to_the_collective_variance():
    claims = risk.Claims(5000, SIZES, 0.1)
    lags = risk.count_lag(claims.count, [0.5, 0.3, 0.2], SIZES.mean, SIZES.second_moment, 0.1)
    assert lags.standard_error == approx(risk.CollectiveRisk(claims).standard_error)


def test_a_reserve_outside_the_table_is_warned_of():
    table = pd.DataFrame({"contagion": [0.3, 0.1], "mixing": [0.04, 0.02]}, [1e3, 1e5])
    assert risk.table_m_range(1e4, 0, SIZES, table).contagion == approx(0.2)
    assert "outside" in risk.table_m_range(2e5, 0, SIZES, table).warnings[0]
    assert risk.entry_ratio_load(1.3, 1000, 0.5) == approx(150)


def test_simple_ranges():
    table = risk.factor_range(ROUGH)
    assert ((table["low"] <= table["central"]) & (table["central"] <= table["high"])).all()
    logs = np.log(ROUGH.link_ratios())
    wrong = np.exp((logs.mean() + 1.645 * logs.std().fillna(0)).sum())
    assert (
        np.exp(logs.mean().sum())
        < risk.lognormal_factors(ROUGH, 0.95, sigma=0)["cdf"][2025]
        < wrong
    )
    with pytest.raises(NotEstimable, match="108 and 120"):
        risk.lognormal_factors(ROUGH, 0.95, tail=1.1)
    assert risk.ultimate_variation(triangle(100 + W), 0.95)["load"].max() == 0
    revised = Triangle.from_rows([[100, 110], [100, 90], [200]], [2023, 2024, 2025], [12, 24])
    load = risk.ultimate_variation(revised, 0.95)["load"][2025]
    assert load == approx(1.6449 * 0.02**0.5 * 200, rel=1e-4)


def test_without_scatter_the_simulation_is_the_chain_ladder_on_the_curve():
    run = risk.simulate_link_ratios(triangle(EVEN), 10, cutoff=(30, 30))
    ultimate = 100 * np.prod(1 + np.arange(1, 30) ** -2.0)
    assert run.unpaid().mean == approx(10 * ultimate - EVEN[0].sum())
    paid = pd.Series(EVEN[0], range(1, 11))
    value = risk.value_run_off(run.factors[0], paid, 0.05)["present_value"].sum()
    assert run.unpaid(0.05).mean == approx(value)


def test_inflation_stripped_and_restored_gives_the_nominal_payments():
    nominal = np.diff(EVEN, prepend=0) * 1.07 ** (W + D)
    real = risk.strip_inflation(triangle(nominal.cumsum(1)), pd.Series(0.07, range(2017, 2026)))
    run = risk.simulate_link_ratios(real, 10, cutoff=(10, 10))
    assert run.unpaid(inflation=0.07).mean == approx(nominal[W + D >= 10].sum())


def test_retrospective_premium():
    run = risk.simulate_link_ratios(ROUGH, 500, cutoff=(15, 20))
    gross, open_plans = run.unpaid().draws, {12: 0.8, 600: 0.8}
    assert run.unpaid(plans=risk.Retrospective(0.5, open_plans)).draws == approx(0.6 * gross)
    assert run.unpaid(plans=risk.Retrospective(0.5, {12: 0.8})).draws == approx(gross)
    settled = risk.Retrospective(1, open_plans, {12: 2.0, 24: 1.0})
    assert settled.premium(np.array([50.0, 100, 110])) == approx([0, 8])


def test_a_flat_factor_needs_an_exclusion_or_parameters():
    flat = triangle(np.where((W == 0) & (D == 3), EVEN[0, 2], EVEN))
    with pytest.raises(NotEstimable, match="age 36"):
        risk.simulate_link_ratios(flat, 10)
    assert risk.simulate_link_ratios(flat, 10, given={36: (-2, 0)}).factors[0, 2] == approx(
        1 + np.exp(-2)
    )


@pytest.mark.parametrize("cv", [0.001, 0.2, 1.0])
def test_capital_meets_the_lognormal_formula(cv):
    own = risk.epd_capital(Lognormal(100, 100 * cv))
    assert expected_layer(100, cv, own.assets) == approx(1, rel=1e-3)
    assert (own.capital < 0) == (cv == 0.001)


def test_deficits_and_charges():
    assert risk.deficit_ratio([100, 300], [120, 280]) == approx(0.05)
    total, marginal = risk.combined_charges(pd.Series([3.0, 4.0]))
    assert (total, *marginal) == approx((5, 0.6, 0.8))
    with pytest.raises(InputError, match="add to 1"):
        risk.epd_capital([1, 2], 0.01, [0.5, 0.6])


def test_capital_for_a_collective_risk_matches_its_excess_premium():
    total = risk.CollectiveRisk(risk.Claims(200 * SIZES.mean, SIZES, 0.05), mixing=0.02)
    assets = risk.epd_capital(total).assets
    assert total.excess_premium(assets) == approx(0.01 * total.mean, rel=1e-3)
