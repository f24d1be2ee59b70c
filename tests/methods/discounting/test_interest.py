import numpy as np
import pandas as pd
import pytest
from pytest import approx

from reservekit.core import InputError, Pattern
from reservekit.methods.discounting import (
    YieldCurve,
    discount_factors,
    duration,
    payout,
    present_value,
)

PAYMENTS = [50, 30, 20]
PATTERN = Pattern.from_cdf({12: 2.5, 24: 1 / 0.7, 36: 1 / 0.9})


def test_present_value_and_durations():
    result = duration(PAYMENTS, 0.05)
    assert result.present_value == approx(94.3813, abs=5e-5)
    assert (result.macaulay, result.modified) == approx((1.1706, 1.1148), abs=5e-5)
    assert result.modified == approx(result.macaulay / 1.05)


def test_rows_are_valued_alone_and_a_gap_is_not_a_zero():
    table = pd.DataFrame([PAYMENTS, [1, np.nan, 1]], ["a", "b"])
    values = present_value(table, 0.05)
    assert values["a"] == approx(present_value(PAYMENTS, 0.05)) and np.isnan(values["b"])
    assert duration(table, 0.05).macaulay["a"] == approx(1.1706, abs=5e-5)
    assert present_value(np.ones((4, 2, 3)), 0).tolist() == [[3, 3]] * 4


def test_compounding_and_curves():
    assert present_value([100], 0.04, times=[3], compounding="semiannual") == approx(100 / 1.02**6)
    spot = YieldCurve.spot({3: 0.04, 1: 0.02})
    assert discount_factors([0.5, 2, 9], spot) == approx([1.02**-0.5, 1.03**-2, 1.04**-9])
    yearly = YieldCurve.yearly([0.05, 0.03])
    assert discount_factors([0.5, 3.5], yearly) == approx([1.05**-0.5, 1.03**-2.5 / 1.05])


@pytest.mark.parametrize(
    "options", [{"rate": 5}, {"rate": "5%"}, {"rate": np.nan}, {"compounding": "x"}, {"times": [1]}]
)
def test_bad_terms_are_refused(options):
    with pytest.raises(InputError):
        present_value(PAYMENTS, **{"rate": 0.05, **options})


def test_payout_follows_the_pattern_then_the_tail():
    ages = pd.Series({2020: 72, 2023: 36, 2025: 12, 2026: 0})
    result = payout({2020: 8, 2023: 10, 2025: 60, 2026: 100}, ages, PATTERN, tail_years=2)
    expected = [[4, 4, 0, 0, 0], [5, 5, 0, 0, 0], [30, 20, 5, 5, 0], [40, 30, 20, 5, 5]]
    assert result.by_origin.to_numpy() == approx(np.array(expected))
    assert "Origin 2020: the unpaid is timed as a tail." in result.notes
    assert "The tail emerges evenly over 2 years from age 36." in result.notes


def test_quarterly_payout_keeps_the_total():
    result = payout(60, pd.Series({2025: 9}), PATTERN, tail_years=1.1, months=3)
    assert result.unpaid[2025] == approx(60) and result.times[0] == 0.125


def test_a_missing_factor_leaves_the_origin_without_a_payout():
    pattern = Pattern.from_factors([np.nan, 1.2], [12, 24, 36])
    result = payout(10, pd.Series({2024: 24, 2025: 12}), pattern, tail_years=5)
    assert result.unpaid[2024] == approx(10) and result.by_origin.loc[2025].isna().all()
    assert "a paid factor is missing" in result.notes[0]
