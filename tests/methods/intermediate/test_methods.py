"""Properties and edge cases of the intermediate methods."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad
from scipy.stats import gamma

from reservekit.core import InputError, NotEstimable, Pattern, Triangle
from reservekit.methods import basic, intermediate
from tests.methods.basic.triangles import annual, repeatable, said


def pattern(*factors):
    return Pattern.from_factors(factors, range(12, 12 * len(factors) + 13, 12))


def grid(cell, size=5):
    return annual([[cell(i, j) for j in range(size - i)] for i in range(size)])


def test_the_weibull_recovers_exact_parameters_and_runs_to_convergence():
    exact = -1 / np.expm1(-0.05 * np.arange(12.0, 1200, 12) ** 0.9)
    curve = basic.fit_tail(pattern(*exact[:5]), "weibull")
    assert (curve.a, curve.b, curve.tail) == approx((0.05, 0.9, exact[5:].prod()))


def test_the_search_finds_an_exact_offset_and_warns_at_its_edge():
    exact = pattern(*1 + 900 * (np.arange(12.0, 84, 12) + 24) ** -2.0)
    search = intermediate.search_offset(exact, 360)
    assert (search.best.offset, search.notes) == (24, ())
    assert said(intermediate.search_offset(exact, 360, offsets=[-12, 0, 12]), "at the edge")
    with pytest.raises(NotEstimable, match="does not decay"):
        intermediate.search_offset(pattern(1.10, 1.11, 1.12, 1.15), 360)


def test_three_early_factors_overstate_shermans_general_liability_tail():
    curve = basic.fit_tail(pattern(1.839, 1.279, 1.185), "inverse-power", final_age=180)
    assert curve.tail == approx(1.67, abs=0.005)


@pytest.mark.parametrize("curve", intermediate.GROWTH_CURVES)
@pytest.mark.parametrize("first_age", [12, 6])
def test_clark_recovers_an_exact_curve(curve, first_age):
    growth, ages = intermediate.GrowthCurve(curve, 1.4, 30), range(first_age, 72, 12)
    rows = [[100 * growth.emerged(age) for age in ages[: len(ages) - i]] for i in range(len(ages))]
    fit = intermediate.clark(Triangle.from_rows(rows, range(2020, 2020 + len(ages)), ages), curve)
    assert (fit.growth.omega, fit.growth.theta) == approx((1.4, 30), rel=1e-4)
    assert fit.ultimate.tolist() == approx([100] * len(ages), rel=1e-4)


@pytest.mark.parametrize("cell", [lambda i, j: 0, lambda i, j: 100 - 20 * j, lambda i, j: 3**j])
def test_clark_refuses_amounts_that_do_not_rise_and_level_off(cell):
    with pytest.raises(NotEstimable, match="growth curve"):
        intermediate.clark(grid(cell))


def test_munich_refuses_a_zero():
    with pytest.raises(NotEstimable, match="positive"):
        intermediate.munich(grid(lambda i, j: j), grid(lambda i, j: 5 + j))


@repeatable
@given(st.lists(st.floats(0.8, 3), min_size=1, max_size=5), st.floats(1, 1.5), st.integers(1, 11))
def test_an_interpolated_cdf_lies_between_its_neighbours(factors, tail, month):
    known = pattern(*factors).with_tail(tail)
    assert intermediate.interpolate_cdf(known, known.ages).tolist() == approx(known.cdf.tolist())
    between = intermediate.interpolate_cdf(known, [age + month for age in known.ages[:-1]])
    before, after = known.to_ultimate[:-1], known.to_ultimate[1:]
    assert ((between - before) * (between - after) <= 1e-9).all()


@pytest.mark.parametrize(("age", "within"), [(6, 0.15), (18, 0.01), (30, 0.01)])
@pytest.mark.parametrize(("shape", "scale"), [(0.6, 20), (2, 6), (2, 15)])
def test_interpolation_is_close_when_the_delay_is_not_weibull(request, shape, scale, age, within):
    def emerged(age):
        return quad(gamma(shape, scale=scale).cdf, max(age - 12, 0), age)[0] / 12

    if (shape, age) == (2, 18):
        reason = "A known limit: a two-point Weibull is 1.2% to 1.4% high on these delays."
        request.applymarker(pytest.mark.xfail(reason=reason, strict=True))
    known = Pattern.from_cdf({age: 1 / emerged(age) for age in range(12, 61, 12)})
    assert intermediate.interpolate_cdf(known, [age])[age] == approx(1 / emerged(age), rel=within)


def test_the_log_line_gives_nothing_outside_the_data_and_warns_when_astray():
    fit = intermediate.log_interpolation(pattern(3, 1.05, 1.01, 1.0), [6, 54, 66])
    assert fit.cdf.isna().tolist() == [True, False, True]
    assert said(fit, "age 54")


@repeatable
@given(st.floats(-0.2, 0.3), st.floats(0.5, 2))
def test_case_adequacy_undoes_a_change_of_level_and_keeps_the_diagonal(trend, level):
    paid, opened = grid(lambda i, j: 50 * j), grid(lambda i, j: 20 - 3 * j + i)
    steady = grid(lambda i, j: (10 + j) * (1 + trend) ** i)
    changed = steady * grid(lambda i, j: level if i + j == 4 else 1)
    reported = paid + opened * changed
    averages = intermediate.average_case(paid, reported, opened)
    restated = intermediate.adjust_case_adequacy(paid, reported, averages, trend).reported
    np.testing.assert_allclose(restated.values, (paid + opened * steady * level).values)
    assert restated.latest.tolist() == reported.latest.tolist()


def test_a_cell_with_no_open_claim_keeps_its_value():
    paid, reported = annual([[5, 9], [6]]), annual([[7, 9], [16]])
    averages = intermediate.average_case(paid, reported, annual([[0, 0], [2]]))
    result = intermediate.adjust_case_adequacy(paid, reported, averages, 0.1)
    assert result.reported.values[0, 0] == 7
    assert said(result, "not restated")
    with pytest.raises(InputError, match="yearly rate"):
        intermediate.adjust_case_adequacy(paid, reported, averages, 15)


def test_the_severity_trend_of_paid_losses():
    closed = grid(lambda i, j: 10 * j + i + 1)
    paid = closed * grid(lambda i, j: (3 + j) * 1.07**i)
    assert intermediate.paid_severity_trend(paid, closed) == approx(0.07)


def test_constant_closing_ratios_change_nothing():
    paid, ratios = grid(lambda i, j: 100 + 50 * j + i), grid(lambda i, j: 0.4 + 0.1 * j)
    restated = intermediate.adjust_settlement_by_line(paid, ratios, paid.origins[0])
    np.testing.assert_allclose(restated.values, paid.values)


def test_the_report_year_test_is_exact_with_steady_closing_and_trend():
    closings = np.outer([100, 120, 90, 150], [0.5, 0.25, 0.15, 0.1])
    costs = closings * np.outer(1.06 ** np.arange(4), [1, 3, 6, 10])
    closed, paid = (grid(lambda i, j, x=x: x[i, : j + 1].sum(), 4) for x in (closings, costs))
    counts = pd.Series(closings.sum(axis=1), closed.origins)
    test = intermediate.report_year_test(counts, closed, paid, 0.0, 0.06)
    assert test.by_origin["required"].tolist() == approx(costs.sum(axis=1) - paid.latest.to_numpy())
    stuck = intermediate.report_year_test(counts + 1, closed, paid, 0.0, 0.06)
    assert stuck.by_origin["required"].isna().tolist() == [True, False, False, False]
    assert said(stuck, "not tested")


def test_an_emergence_test_on_its_own_ultimates_says_that_it_tests_nothing():
    losses = grid(lambda i, j: 100 + 30 * j + i * j)
    own = basic.develop(losses)
    test = intermediate.emergence_test(losses, basic.chain_ladder(losses, own).ultimate, own)
    assert said(test, "Nothing is tested")


def test_the_large_loss_load_reaches_an_origin_with_no_large_loss():
    capped, excess, cdf = (pd.Series(values) for values in ([50.0, 50], [20.0, 0], [1.0, 4]))
    assert intermediate.large_loss_load(capped, excess, 100, cdf).ultimate.tolist() == [70, 57.5]


def test_count_and_severity_replaces_only_the_newest_origin():
    developed = basic.chain_ladder(annual([[50, 100], [90]]))
    years = pd.Series([1.0, 0], developed.ultimate.index)
    estimate = intermediate.count_severity(developed, 10, years, 0.1)
    assert estimate.ultimate.tolist() == approx([100, 110])
