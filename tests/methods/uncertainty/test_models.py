"""Properties, edge cases and independent checks of Mack's and the Poisson model."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import reservekit as rk
from reservekit.core import NotEstimable
from reservekit.methods import uncertainty
from reservekit.methods.basic import fit_tail
from tests.methods.uncertainty.samples import published, triangle

FALLING = [[100, 210, 200, 199], [110, 200, 195], [120, 250], [130]]
STARTS_LATE = [[0, 0, 0, 0], [100, 190, 230], [110, 230, 250], [120, 250], [130]]
BENCHMARK = rk.Pattern.from_cdf({12: 2.5, 24: 1.25, 36: 1.1, 48: 1.0})


def test_the_glm_fits_raa_despite_its_negative_increment():
    assert uncertainty.odp_glm(published("raa")).distribution.mean == approx(52135, abs=1)


def test_the_glm_agrees_with_statsmodels():
    import statsmodels.api as sm

    paid = published("genins")
    cells = paid.incremental().values
    rows, ages = np.nonzero(~np.isnan(cells))
    design = np.hstack([np.eye(10)[rows], np.eye(10)[ages, 1:]])
    other = sm.GLM(cells[rows, ages], design, sm.families.Poisson()).fit(scale="X2")
    fit = uncertainty.odp_glm(paid).fit
    assert fit.fitted[rows, ages] == approx(other.fittedvalues)
    assert fit.scale == approx(other.scale)


def test_an_age_with_a_negative_sum_is_named():
    with pytest.raises(NotEstimable, match="at age 36 and 48 have a negative sum"):
        uncertainty.odp_glm(triangle(FALLING))
    run = rk.odp_bootstrap(triangle(FALLING))
    assert "at age 36 and 48 have a negative sum" in run.notes[0]
    assert run.by_origin["mean"].iloc[2] == approx(250 * (395 / 410 * 0.995 - 1), 0.05)


def test_the_bootstrap_counts_negative_resampled_cells_and_states_its_rule():
    run = rk.odp_bootstrap(published("raa"), seed=1)
    assert 9_000 < run.negative <= 10_000
    assert f"{run.negative:,} of 10,000 simulations" in run.notes[0]
    assert not run.warnings


def test_near_zero_denominators_are_reported():
    run = rk.odp_bootstrap(triangle([[1, 90, 100, 101], [30, 60, 95], [2, 120], [5]]))
    assert run.unstable > 500
    assert "unstable" in run.warnings[0]
    assert np.isfinite(run.total).all()


def test_a_seed_repeats_and_origins_add_to_the_total():
    first, again, other = (rk.odp_bootstrap(published("raa"), 4_321, seed) for seed in (0, 0, 1))
    assert (first.total == again.total).all()
    assert (first.total != other.total).all()
    assert first.draws.sum(axis=0) == approx(first.total)


@pytest.mark.parametrize("model", [rk.odp_bootstrap, rk.calibrated_unpaid])
@pytest.mark.parametrize("bad", [{"simulations": 0}, {"simulations": 1e4}, {"seed": -1}])
def test_bad_simulation_settings_are_refused(model, bad):
    with pytest.raises(rk.InputError, match="Give a whole number"):
        model(published("raa"), **bad)


def test_an_exact_triangle_has_no_error():
    exact = triangle([[10, 20, 30], [20, 40], [30]])
    assert rk.odp_bootstrap(exact, 100).total == approx(80)
    assert rk.mack(exact).standard_error == 0


def test_unobserved_early_cells_leave_the_bootstrap_on_the_chain_ladder():
    values = published("genins").values.copy()
    values[0, :2] = values[1, 0] = values[3, 2] = np.nan
    paid = published("genins").with_values(values)
    glm, run = uncertainty.odp_glm(paid).distribution, rk.odp_bootstrap(paid).distribution
    assert glm.mean == approx(rk.mack(paid).development)
    assert (run.mean, run.standard_error) == approx((glm.mean, glm.standard_error), 0.04)


@pytest.mark.parametrize("model", [rk.mack, rk.odp_bootstrap, uncertainty.odp_glm])
def test_a_missing_factor_comes_only_from_a_named_benchmark(model):
    with pytest.raises(NotEstimable, match="no factor from age 36"):
        model(triangle(STARTS_LATE))
    last = 480 / 420 * 1.1
    unpaid = 48 + 250 * (last - 1) + 130 * (670 / 330 * last - 1)
    filled = model(triangle(STARTS_LATE), fallback=BENCHMARK)
    assert filled.distribution.mean == approx(unpaid, 0.01)
    assert "benchmark's is used" in repr(filled)


def test_a_fitted_tail_shows_its_error_warns_of_a_poor_fit_and_can_be_overridden():
    growth = np.cumprod([1, 1.2, 0.98, 1.01, 0.99])
    noise = 1 + np.random.default_rng(0).normal(0, 0.001, (6, 5))
    paid = triangle([(100 * growth * noise[row])[: 6 - row] for row in range(6)])
    tail = fit_tail(rk.develop(paid), "exponential")
    model = rk.mack(paid, tail=tail)
    assert (model.by_age.loc[60] > 0).all()
    assert any("poor fit" in warning for warning in model.tail.warnings)
    typed = rk.mack(paid, tail=tail, tail_sigma=0.5, tail_standard_error=0.02)
    assert typed.by_age.loc[60].tolist() == approx([tail.tail, 0.5, 0.02])


def test_one_year_risk_is_the_whole_risk_of_the_origin_with_one_step_left():
    year = uncertainty.merz_wuthrich(rk.mack(published("raa"))).by_origin
    assert year["one_year_error"].iloc[1] == approx(year["standard_error"].iloc[1])
    assert (year["one_year_error"].iloc[2:] < year["standard_error"].iloc[2:]).all()


def test_past_forecasts_use_only_what_was_known():
    rows = [[100, 200, 220], [100, 220, 250], [100, 180, 200], [100, 260], [100]]
    last = uncertainty.past_forecasts(triangle(rows)).iloc[-1]
    assert last["actual"] == 20 + 160
    assert last["expected"] == approx(180 * (470 / 420 - 1) + 100)
    assert last["percentile"] > 0.95


def test_a_shock_to_diagonals_is_detected():
    values = published("genins").values
    swings = np.where(np.add.outer(range(10), range(10)) % 2, 2.0, 0.5)
    shocked = published("genins").with_values((np.diff(values, prepend=0) * swings).cumsum(axis=1))
    assert uncertainty.calendar_effect(shocked).p_value < 0.01
    assert uncertainty.factor_correlation(shocked).statistic < -0.5


@st.composite
def awkward(draw, sizes=(1, 5)):
    size = draw(st.integers(*sizes))
    cell = st.sampled_from([0, 0, 1, -1, 2, -3, 50, 1000, None])
    return triangle([[draw(cell) for _ in range(size - row)] for row in range(size)])


@settings(max_examples=250, deadline=None, derandomize=True)
@given(awkward(), st.booleans())
def test_any_triangle_gives_a_finite_answer_or_a_reason(paid, with_more):
    more = (paid * 1.5 + 1, [100] * len(paid.starts)) if with_more else (None, None)
    for model in (
        lambda: rk.mack(paid).standard_error,
        lambda: uncertainty.merz_wuthrich(rk.mack(paid)).standard_error,
        lambda: uncertainty.odp_glm(paid).standard_error,
        lambda: rk.odp_bootstrap(paid, 50).total,
        lambda: rk.calibrated_unpaid(paid, *more, simulations=50).total,
        lambda: uncertainty.factor_correlation(paid).p_value,
        lambda: uncertainty.calendar_effect(paid).p_value,
    ):
        try:
            assert np.isfinite(model()).all()
        except NotEstimable as refusal:
            assert str(refusal).endswith(".")


@settings(max_examples=120, deadline=None, derandomize=True)
@given(st.lists(awkward((4, 4)), min_size=1, max_size=5), st.sampled_from([None, BENCHMARK]))
def test_a_batch_agrees_with_single_calls_whatever_is_observed(batch, fallback):
    results = uncertainty.mack_batch(batch, fallback=fallback).to_numpy()
    for paid, (development, error, reason) in zip(batch, results, strict=True):
        try:
            single = rk.mack(paid, fallback=fallback)
        except NotEstimable:
            assert reason
            assert np.isnan([development, error]).all()
        else:
            assert (development, error) == approx((single.development, single.standard_error))
            assert not reason
