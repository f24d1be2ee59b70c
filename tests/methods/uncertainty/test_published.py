"""The figures printed in the stochastic reserving literature."""

import numpy as np
import pytest
from pytest import approx

import reservekit as rk
from reservekit.methods import uncertainty
from tests.methods.uncertainty.samples import published

TAYLOR_ASHE = [0, 94634, 469511, 709638, 984889, 1419459, 2177641, 3920301, 4278972, 4625811]


def test_mack_1993_on_taylor_and_ashe():
    model = rk.mack(published("genins"))
    factors = [3.490607, 1.747333, 1.457413, 1.173852, 1.103824, 1.086269, 1.053874, 1.076555]
    sigmas = [400.3503, 194.2598, 204.8541, 123.2189, 117.1807, 90.4753, 21.1333, 33.8728, 21.1333]
    errors = [0, 75535, 121699, 133549, 261406, 411010, 558317, 875328, 971258, 1363155]
    assert model.factor[:-1] == approx([*factors, 1.017725], abs=1e-6)
    assert np.sqrt(model.sigma2[:-1]) == approx(sigmas, abs=1e-4)
    assert model.by_origin["development"].tolist() == approx(TAYLOR_ASHE, abs=1)
    assert model.by_origin["standard_error"].tolist() == approx(errors, abs=1)
    assert (model.development, model.standard_error) == approx((18680856, 2447095), abs=1)


def test_mack_1994_on_raa_names_its_sigma_rule():
    model = rk.mack(published("raa"))
    factors = [2.999, 1.624, 1.271, 1.172, 1.113, 1.042, 1.033, 1.017, 1.009]
    unpaid = [0, 154, 617, 1636, 2747, 3649, 5435, 10907, 10650, 16339]
    errors = [0, 206, 623, 747, 1469, 2002, 2209, 5358, 6333, 24566]
    assert model.factor[:-1] == approx(factors, abs=5e-4)
    assert model.sigma2[:-1] == approx([27883, 1109, 691, 61.2, 119, 40.8, 1.34, 7.88, 1.34], 5e-3)
    assert model.by_origin["development"].tolist() == approx(unpaid, abs=1)
    assert model.by_origin["standard_error"].tolist() == approx(errors, abs=1)
    assert (model.development, model.standard_error) == approx((52135, 26909), abs=1)
    assert "Mack's rule" in model.notes[0]
    other = rk.mack(published("raa"), sigma_rule="log-linear")
    assert other.standard_error == approx(26881, abs=1)
    assert "log-linear" in other.notes[0]


def test_mack_1994_assumption_tests():
    correlation = uncertainty.factor_correlation(published("raa"))
    calendar = uncertainty.calendar_effect(published("raa"))
    assert correlation.statistic == approx(0.07, abs=5e-4)
    assert correlation.variance == approx(1 / 28)
    assert (calendar.statistic, calendar.mean) == (14, 12.875)
    assert calendar.variance == approx(3.9785, abs=1e-4)
    assert min(correlation.p_value, calendar.p_value) > 0.5


def test_mack_1999_with_a_tail():
    model = rk.mack(published("mortgage"), tail=1.05, tail_sigma=71, tail_standard_error=0.02)
    sigmas = [1337, 988.5, 440.1, 207.0, 164.2, 74.6, 35.49, 16.89]
    thousands = [2048, 4420, 5888, 8073, 7577, 10041, 5714, 3403, 1743]
    errors = [106544, 179977, 249708, 417857, 670156, 1127984, 1377496, 1901740, 2293437]
    assert np.sqrt(model.sigma2[:-1]) == approx(sigmas, 5e-4)
    assert (model.by_origin["ultimate"] / 1000).tolist() == approx(thousands, abs=0.5)
    assert model.by_origin["ultimate"].sum() == approx(48906000, abs=1000)
    assert model.by_origin["standard_error"].tolist() == approx(errors, abs=1)
    assert model.standard_error == approx(4053668, abs=1)


def test_merz_and_wuthrich_2008():
    model = rk.mack(published("mw2008"))
    year = uncertainty.merz_wuthrich(model)
    unpaid = [0, 4378, 9348, 28392, 51444, 111811, 187084, 411864, 1433505]
    one_year = [0, 567, 1488, 3923, 9723, 28443, 20954, 28119, 53320]
    run_off = [0, 567, 1566, 4157, 10536, 30319, 35967, 45090, 69552]
    assert year.by_origin["development"].tolist() == approx(unpaid, abs=1)
    assert year.by_origin["one_year_error"].tolist() == approx(one_year, abs=2.5)
    assert year.by_origin["standard_error"].tolist() == approx(run_off, abs=2.5)
    totals = model.development, year.standard_error, model.standard_error
    assert totals == approx((2237826, 81080, 108401), abs=1)


def test_england_and_verrall_1999_by_formula():
    model = uncertainty.odp_glm(published("genins"))
    errors = [0, 110100, 216043, 260872, 303550, 375014, 495378, 789961, 1046514, 1980101]
    assert (model.fit.scale, model.fit.degrees_of_freedom) == (approx(52601, 1e-4), 36)
    assert model.by_origin["unpaid"].tolist() == approx(TAYLOR_ASHE, abs=1)
    assert model.by_origin["standard_error"].tolist() == approx(errors, 1e-4)
    assert model.standard_error == approx(2945661, 1e-4)


@pytest.mark.parametrize("seed", [0, 1, 2])
@pytest.mark.parametrize(
    ("name", "mean", "error", "percentiles"),
    [
        (
            "genins",
            approx(18688000, 0.02),
            approx(2956000, 0.06),
            [18532000, 20640000, 22620000, 23827000, 25967000],
        ),
        ("raa", approx(53210, 0.03), approx(19267, 0.07), [51059, 64428, 78491, 87668, 109445]),
    ],
)
def test_the_bootstraps_of_england_and_verrall_2002(name, mean, error, percentiles, seed):
    total = rk.odp_bootstrap(published(name), simulations=10_000, seed=seed).distribution
    assert (total.mean, total.standard_error) == (mean, error)
    assert total.percentiles([0.5, 0.75, 0.9, 0.95, 0.99]).tolist() == approx(percentiles, 0.06)
