"""The regression models against exact data, their limits, and refits by brute force."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from reservekit.core import InputError, NotEstimable, Triangle
from reservekit.methods import regression
from reservekit.methods.regression import Intervention, OutsideIndex, SteadyTrend

W, D = np.indices((10, 10))
CURVE = 8 + 1.2 * np.log1p(D) - 0.7 * D


def paid(increments):
    known = np.where(W + D < 10, increments, np.nan)
    return Triangle.from_rows(known, range(2016, 2026), range(12, 121, 12), cumulative=False)


def noisy(logs=CURVE, sigma=0.15, seed=1):
    return paid(np.exp(logs + np.random.default_rng(seed).normal(0, sigma, W.shape)))


DRIFTING = noisy(CURVE + np.random.default_rng(5).normal(0, 0.15, (10, 1)).cumsum(axis=0))


@pytest.mark.parametrize("model", regression.DESIGNS[1:])
def test_exact_data_are_forecast_exactly(model):
    fit = regression.loglinear(paid(np.exp(CURVE)), model)
    assert fit.unpaid == approx(np.exp(CURVE)[W + D >= 10].sum())
    assert fit.standard_error == 0
    assert fit.by_period["payments"].sum() == approx(fit.unpaid)


def test_drift_runs_from_the_single_curve_to_the_smooth_chain_ladder():
    for drift, model in ((0, "single-curve"), (1e-9, "single-curve"), (1e9, "smooth-chain-ladder")):
        own, limit = (
            regression.varying_level(DRIFTING, drift),
            regression.loglinear(DRIFTING, model),
        )
        assert own.fit.residuals == approx(limit.fit.residuals, abs=1e-5)
        assert own.fit.parameter_count == approx(limit.fit.parameter_count, abs=1e-4)


def test_the_filter_ends_where_the_smoother_does():
    model = regression.varying_level(DRIFTING, np.linspace(0.2, 1, 9), decay_drift=0.01)
    estimate = model.fit.parameters["estimate"]
    last = [model.levels.iloc[-1], estimate.iloc[1], estimate.filter(like="Delay").sum()]
    assert model.filtered().iloc[-1].to_numpy() == approx(last, abs=1e-4)


def test_the_default_drift_is_the_likeliest():
    def misfit(drift):
        fit = regression.varying_level(DRIFTING, drift).fit
        return 9 * np.log(drift) - np.linalg.slogdet(fit.inverse)[1] + 52 * np.log(fit.variance)

    best = regression.varying_level(DRIFTING).drifts[0, 0]
    assert misfit(best) < min(misfit(best * 1.13), misfit(best / 1.13))


def test_terms_recover_what_was_planted():
    wages = {2016 + k: 100 * 1.03**k * (1 + 0.05 * (k % 3)) for k in range(19)}
    level = np.log(np.array(list(wages.values())))[W + D]
    logs = CURVE + 0.3 * (W + D == 4) + 0.2 * np.clip((W - 3) / 4, 0, 1) + 0.8 * level + 0.02 * W
    terms = [
        Intervention("Storm", "spike", 2020, along="calendar"),
        Intervention("Limits", "ramp", 2019, 2023),
        OutsideIndex("Wages", wages),
        SteadyTrend("origin"),
    ]
    model = regression.loglinear(paid(np.exp(logs)), "single-curve", terms=terms)
    assert model.fit.coefficients[3:] == approx([0.3, 0.2, 0.8, 0.02])
    assert model.unpaid == approx(np.exp(logs)[W + D >= 10].sum())


def test_three_free_directions_are_refused():
    with pytest.raises(NotEstimable, match="Calendar trend"):
        regression.loglinear(noisy(), "two-way", terms=[SteadyTrend()])
    with pytest.raises(InputError, match="2026"):
        regression.loglinear(noisy(), terms=[OutsideIndex("W", dict.fromkeys(range(2026), 1))])


def test_a_new_origin_and_later_ages_can_be_forecast():
    rows = [*paid(np.exp(CURVE)).values, []]
    longer = Triangle.from_rows(rows, range(2016, 2027), range(12, 121, 12), cumulative=False)
    model = regression.loglinear(longer, "single-curve", last_age=240)
    delays = np.arange(20)
    assert model.ultimate[2026] == approx(np.exp(8 + 1.2 * np.log1p(delays) - 0.7 * delays).sum())
    with pytest.raises(NotEstimable, match="do not decay"):
        regression.loglinear(noisy(0.1 * D), "single-curve", last_age=240)


def test_cells_without_a_logarithm_are_reported():
    values = noisy().values.copy()
    values[0, 9], values[2, 3] = 0, -5
    model = regression.loglinear(paid(values))
    assert "2018 at 48 and 2016 at 120" in model.notes[0]
    assert "age 120" in model.notes[1]
    assert model.by_origin["latest"].to_numpy() == approx(np.nansum(values, axis=1))
    with pytest.raises(NotEstimable, match="no logarithm"):
        regression.loglinear(paid(values * (D < 3)))


def test_resampling_agrees_with_the_formula_and_with_refits():
    for model in (regression.loglinear(DRIFTING), regression.varying_level(DRIFTING)):
        drawn = regression.residual_bootstrap(model, 20_000)
        assert drawn.mean == approx(model.unpaid, rel=0.01)
        assert drawn.standard_error == approx(model.standard_error, rel=0.1)

    model, cells = (
        regression.loglinear(DRIFTING),
        regression.residuals(regression.loglinear(DRIFTING)),
    )
    cells = cells.dropna(subset="cook")
    assert len(cells) == 53

    def refit(kept):
        values = DRIFTING.values.copy()
        values[cells["row"][~kept], cells["delay"][~kept]] = 0
        return regression.loglinear(paid(values)).unpaid

    assert vars(regression.jackknife_unpaid(model)) == approx(vars(regression.jackknife(refit, 53)))
    bumped = regression.loglinear(paid(DRIFTING.values + 0.01 * ((W == 4) & (D == 2))))
    slope = (bumped.unpaid - model.unpaid) / 0.01
    assert regression.influence(model).values[4, 2] == approx(slope, rel=1e-3)


def test_the_jackknife_of_a_mean():
    sample = np.array([3.0, 5, 11, 2, 8])
    own = regression.jackknife(lambda kept: sample[kept].mean(), 5)
    assert (own.estimate, own.standard_error**2) == approx((sample.mean(), sample.var(ddof=1) / 5))


def test_diagnostics_match_statsmodels():
    from statsmodels.regression.linear_model import OLS

    model = regression.loglinear(DRIFTING, "single-curve")
    peer = OLS(model.fit.response, model.fit.design).fit()
    cook = regression.residuals(model)["cook"].to_numpy()
    assert cook == approx(peer.get_influence().cooks_distance[0])
    assert model.fit.r2 == approx(peer.rsquared)
    table = regression.subset_selection(
        {"few": model.fit, "all": regression.loglinear(DRIFTING).fit}
    )
    assert table.loc["all", "cp"] == approx(19)
    held = regression.holdout(paid(np.exp(CURVE)), regression.loglinear, 2)
    assert held["error"] == approx(0, abs=1e-9)


def test_an_outlier_moves_the_resistant_fit_far_less():
    clean = noisy(sigma=0.05)
    plain = regression.loglinear(clean, "single-curve")
    spoilt = regression.loglinear(
        paid(clean.values * (1 + 30 * ((W == 1) & (D == 7)))), "single-curve"
    )
    resistant = regression.robust(spoilt)
    assert abs(resistant.unpaid - plain.unpaid) < abs(spoilt.unpaid - plain.unpaid) / 5
    assert "2017 at 96" in resistant.notes[-1]


def test_the_power_is_that_of_the_data():
    model = regression.loglinear(noisy(sigma=0.02), "single-curve")
    assert regression.power_profile(model).idxmin() == 0
    assert regression.power_unpaid(model, 0).mean == approx(model.unpaid, rel=0.002)
    squares = (60 + 3 * W - 5 * D + np.random.default_rng(0).normal(0, 0.05, W.shape)) ** 2
    model = regression.loglinear(paid(squares))
    assert regression.power_profile(model).idxmin() == 0.5
    assert regression.power_unpaid(model, 0.5).mean == approx(squares[W + D >= 10].sum(), rel=0.005)


def test_panning_continues_a_geometric_decay_and_does_not_reserve_what_is_paid():
    exact = 1000 * 1.05**W * 0.7**D
    model = regression.panning(paid(exact))
    assert model.tail_ratio == approx(0.7)
    assert model.ultimate.to_numpy() == approx(exact[:, 0] / 0.3)
    assert model.by_period["payments"].sum() == approx(model.unpaid)
    assert regression.panning(paid(exact), tail=False).unpaid == approx(exact[W + D >= 10].sum())
    with pytest.raises(NotEstimable, match="do not fall"):
        regression.panning(paid(1.1**D))


@pytest.mark.parametrize("lognormal", [True, False])
@pytest.mark.parametrize("curve", ["weibull", "loglogistic", "exponential"])
def test_a_growth_curve_is_recovered_at_irregular_ages(curve, lognormal):
    ages, omega = np.array([5, 12, 19, 36, 42, 70]), 1 if curve == "exponential" else 1.4
    power = (ages / 30) ** omega
    values = np.outer(
        [900, 1000, 1200], power / (1 + power) if "log" in curve else -np.expm1(-power)
    )
    values[0, 1] = values[1, 5:] = values[2, 3:] = np.nan
    triangle = Triangle.from_rows(values, [2019, 2021, 2023], ages)
    model = regression.fit_growth(triangle, curve, lognormal=lognormal)
    assert (model.growth.theta, model.growth.omega) == approx((30, omega), rel=1e-5)
    assert model.ultimate.to_numpy() == approx([900, 1000, 1200], rel=1e-5)
    with pytest.raises(NotEstimable, match="level off"):
        regression.fit_growth(paid(1.0 + D), curve, lognormal=lognormal)


def test_separation_recovers_its_pattern_and_index():
    shares, counts = np.arange(10, 0, -1) / 55, pd.Series(np.arange(50.0, 60), range(2016, 2026))
    index = np.append([10, 11, 11, 13, 14, 14, 15, 17, 18, 20], 20 * 1.06 ** np.arange(1, 10))
    exact = counts.to_numpy()[:, None] * shares * index[W + D]
    model = regression.separation(paid(exact), counts, 0.06)
    assert model.shares.to_numpy() == approx(shares)
    assert model.index.to_numpy() == approx(index[:10])
    assert model.ultimate.to_numpy() == approx(exact.sum(axis=1))
