"""The calibrated model, its distribution, and sums of distributions."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import reservekit as rk
from reservekit.core import NotEstimable
from reservekit.methods.uncertainty import CubeRoot, Lognormal, Normal
from reservekit.methods.uncertainty.combining import correlated_sum, with_addition
from tests.methods.uncertainty.samples import triangle
from tests.support import PARAMS


@pytest.fixture(scope="module")
def book():
    segment = rk.load_client(PARAMS / "example.yml").segment("Commercial auto")
    return segment.paid, segment.reported, segment.premium


def test_the_draws_follow_the_distribution_and_repeat(book):
    model = rk.calibrated_unpaid(*book, simulations=10_000, seed=1)
    levels = [0.05, 0.5, 0.95]
    assert np.quantile(model.total, levels) == approx(model.distribution.percentiles(levels), 1e-3)
    assert np.median(model.total) == approx(model.by_origin["unpaid"].sum(), 1e-3)
    assert (model.total == rk.calibrated_unpaid(*book, seed=1).total).all()
    assert model.origins[0].percentile(0.99) == 0


def test_units_and_dates_make_no_difference(book):
    paid, reported = (
        replace(each * 1000, starts=tuple(start + 360 for start in each.starts))
        for each in book[:2]
    )
    moved = rk.calibrated_unpaid(paid.incremental(), reported, (book[2] * 1000).tolist())
    assert moved.total == approx(1000 * rk.calibrated_unpaid(*book).total)


def test_a_book_that_follows_one_pattern_gets_its_true_unpaid():
    paid_share = np.array([0.3, 0.6, 0.8, 0.9, 0.95, 0.975, 0.99, 0.997, 0.999, 1])
    reported_share = np.array([0.7, 0.9, 0.98, 1, 1, 1, 1, 1, 1, 1])
    ultimates = 1000 * 1.05 ** np.arange(10)
    paid, reported = (
        triangle([(ultimate * share)[: 10 - row] for row, ultimate in enumerate(ultimates)])
        for share in (paid_share, reported_share)
    )
    truth = ultimates @ (1 - paid_share[::-1])
    for given in ((reported, ultimates / 0.7), (reported, None), (None, None)):
        assert rk.calibrated_unpaid(paid, *given).distribution.median == approx(truth, 0.025)


def test_steady_late_development_that_is_given_little_credibility_is_disclosed():
    share = 1 - np.exp(-np.arange(1, 11) / 9)
    paid = triangle([1000 * share[: 10 - row] for row in range(10)])
    model = rk.calibrated_unpaid(paid)
    shortfall = rk.mack(paid).development / model.distribution.median - 1
    assert f"would add {shortfall:.0%} to the unpaid" in model.notes[-1]


def test_fewer_inputs_widen_the_range_and_are_noted(book):
    full, bare = rk.calibrated_unpaid(*book), rk.calibrated_unpaid(book[0])
    assert bare.distribution.cv > 1.5 * full.distribution.cv
    assert not any(note.startswith("Without") for note in full.notes)
    assert sum(note.startswith("Without") for note in bare.notes) == 2


def test_reported_losses_without_history_are_left_out_with_a_warning(book):
    diagonal = rk.Triangle.from_diagonal(book[1].latest, "1997-12-31")
    model = rk.calibrated_unpaid(book[0], diagonal, book[2])
    assert "Reported losses are not used" in model.warnings[0]
    assert (model.total == rk.calibrated_unpaid(book[0], None, book[2]).total).all()
    with pytest.raises(NotEstimable, match="no factor from age 12"):
        rk.calibrated_unpaid(diagonal)


def test_an_undefined_factor_is_never_silent():
    paid = triangle([[0, 0, 0, 0], [100, 190, 230], [110, 230], [130]])
    assert "no positive paid factor from age 36" in rk.calibrated_unpaid(paid).warnings[0]
    named = rk.calibrated_unpaid(paid, fallback=rk.Pattern.from_cdf({36: 1.5, 48: 1.0}))
    assert named.by_origin["unpaid"].iloc[1] == approx(115)
    assert not named.warnings
    assert "benchmark's is used" in named.notes[0]


@pytest.mark.parametrize(
    "premium", [[1, 2], "many", [np.inf] * 10, pd.Series(range(10)), {2030: 5}, ["a"] * 10]
)
def test_premium_that_does_not_match_the_origins_is_refused(book, premium):
    with pytest.raises(rk.InputError, match="premium"):
        rk.calibrated_unpaid(book[0], book[1], premium)


@pytest.mark.parametrize(("median", "error"), [(100, 10), (100, 80), (0, 5), (-20, 4)])
def test_the_cube_root_distribution_matches_its_own_draws(median, error):
    own = CubeRoot(median, error)
    draws = own.sample(400_000, np.random.default_rng(0))
    assert draws.mean() == approx(own.mean, abs=0.01 * error)
    assert draws.std() == approx(own.standard_error, 0.05)
    assert own.percentile_of(own.percentile(0.9)) == approx(0.9)


@pytest.mark.parametrize("correlation", [0, 0.3, 1])
def test_correlated_normals_add_by_the_formula(correlation):
    total = correlated_sum([Normal(100, 30), Normal(50, 40)], correlation)
    assert total.mean == approx(150)
    assert total.standard_error == approx((2500 + 2400 * correlation) ** 0.5, 0.015)


def test_an_addition_moves_with_the_outcome_where_it_can():
    assert with_addition(Lognormal(100, 20), 10).standard_error == approx(22)
    shifted = with_addition(Normal(-5, 2), 10)
    assert (shifted.mean, shifted.standard_error, shifted.percentile_of(5)) == (5, 2, 0.5)
