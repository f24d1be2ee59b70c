"""The funding methods on books whose true unpaid is known, and at their edges."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from reservekit.core import InputError, NotEstimable, Pattern
from reservekit.methods import self_insurance as si


@pytest.mark.parametrize("seed", range(8))
def test_each_limited_data_method_is_exact_on_a_book_that_follows_its_patterns(seed):
    random = np.random.default_rng(seed)
    size, growth = int(random.integers(1, 12)), random.uniform(-0.1, 0.2)
    years = list(range(2000, 2000 + size))
    paid_by_age = np.sort(random.uniform(0.05, 0.95, size))
    paid = pd.Series(paid_by_age[::-1], years)
    reported = paid + (1 - paid) * random.uniform(0.1, 1.1, size)
    ultimate = pd.Series([700 * (1 + growth) ** k for k in range(size)], years)
    case, unpaid = ultimate * (reported - paid), list(ultimate * (1 - paid))
    payments = pd.Series(np.convolve(ultimate, np.diff(paid_by_age, prepend=0))[:size], years)
    for result in (
        si.case_reserve_development(case, 1 / paid, 1 / reported),
        si.calendar_year_payments(payments, 1 / paid, growth, years[-3:]),
        si.detrended_bornhuetter_ferguson(case, 1 / reported, ultimate.iloc[-1], growth),
    ):
        assert list(result.by_origin["unpaid"]) == approx(unpaid)
        assert result.notes == ()


def test_case_development_where_the_patterns_meet_or_cross():
    case, paid, reported = (
        pd.Series(values, range(2020, 2025))
        for values in ([7, 5, 5, 0, 5], [1, 1.2, 1.1, 1.1, np.nan], [1, 1.2, 1.3, 1.3, 1.5])
    )
    result = si.case_reserve_development(case, paid, reported)
    assert list(result.by_origin["unpaid"]) == approx([7, np.nan, np.nan, 0, np.nan], nan_ok=True)
    assert [list(note.origins) for note in result.notes] == [[2021, 2022], [2024], [2023]]


def test_calendar_payments_need_each_year_and_a_pattern_with_something_left():
    paid = pd.Series({2020: 10.0})
    with pytest.raises(InputError, match="payments of 2020 and 2021"):
        si.calendar_year_payments(paid, pd.Series({2020: 1.5, 2021: 3}), 0, [2020, 2021])
    with pytest.raises(NotEstimable, match="none to come"):
        si.calendar_year_payments(paid, pd.Series({2020: 1.0}), 0, [2020])


def test_the_pure_premium_trends_by_years_not_by_position():
    payroll = pd.Series({2018: 1000.0, 2020: 2000.0, 2023: 3000.0})
    projections = pd.DataFrame({"paid": {2018: 10.0, 2020: 20 * 1.1**2}})
    ultimate = si.trended_pure_premium(projections, payroll, 0.1).ultimate
    assert list(ultimate) == approx([np.nan, np.nan, 30 * 1.1**5], nan_ok=True)


def test_a_class_without_a_loss_cost_is_refused():
    with pytest.raises(InputError, match="Class B"):
        si.class_loss_cost(pd.DataFrame({"A": [1], "B": [1]}), pd.DataFrame({"A": [1]}))


def test_the_discount_of_a_new_year_by_hand():
    table = si.payout_discount(Pattern.from_cdf({12: 2, 24: 1.25}), 0.05, tail_years=2)
    by_hand = sum(p / 1.05 ** (n + 0.5) for n, p in enumerate([0.5, 0.3, 0.1, 0.1]))
    assert table["discounted"].sum() == approx(by_hand)


def test_the_largest_test_of_collateral_governs():
    table = si.security_requirement({"flat": (500, 1), "case": (300, 2), "paid": (400, 1.25)})
    assert table.loc[table["governs"], "amount"].to_dict() == {"case": 600}
