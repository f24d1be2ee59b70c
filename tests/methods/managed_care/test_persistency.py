"""Persistency on books whose future is known."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reservekit.core import InputError
from reservekit.methods import persistency

YEARS = range(2020, 2026)
COUNTS = pd.Series([100, 120, 90, 150, 130, 110], YEARS)


def book(years=YEARS, levels=(1,) * 6):
    """Each claim pays 80% of the year before's, at the cost level of the calendar year."""
    cells = {
        year: {
            o: COUNTS[o] * 0.8 ** (year - o) * levels[year - 2020] for o in range(2020, year + 1)
        }
        for year in years
    }
    return persistency.from_calendar_years(pd.DataFrame(cells))


@settings(max_examples=20, deadline=None)
@given(st.lists(st.floats(0.2, 5), min_size=6, max_size=6))
def test_whatever_moves_a_diagonal_cancels_by_calendar_year_and_by_its_own_index(levels):
    paid = book(levels=levels)
    by_year = persistency.calendar_year_factors(paid, COUNTS)
    indexed = persistency.indexed_factors(paid, dict(zip(YEARS, levels, strict=True)))
    for factors in (by_year, indexed):
        assert list(factors.stack().dropna()) == approx([0.8] * 15)


def test_one_calendar_year_is_enough_and_the_tail_is_the_rest_of_the_series():
    paid = book([2025])
    selected = persistency.average_factors(persistency.calendar_year_factors(paid, COUNTS))
    table = persistency.project_payments(paid, selected, tail=0.84, inflation=0.05).by_origin
    assert list(table["unpaid"]) == approx(list(table["latest_payment"] * 0.84 / 0.16))
    assert persistency.accident_year_factors(paid).isna().all(axis=None)


def test_a_cut_in_one_year_lowers_that_year_and_all_later_ones_once():
    paid, selected = book(), pd.Series(0.8, range(12, 72, 12))
    cuts = {year: 0.1 * (year == 2027) for year in range(2026, 2031)}
    future = persistency.project_payments(paid, selected, final_age=48, containment=cuts).payments
    assert list(future.loc[2025]) == approx([88, 70.4 * 0.9, 56.32 * 0.9])


def test_a_nil_payment_gives_no_factor_and_a_doubtful_latest_one_is_flagged():
    cells = book().values.copy()
    cells[0, 1], cells[3, 2], cells[4, 1] = 0, -5, 400
    paid = book().with_values(cells)
    assert np.isnan(persistency.accident_year_factors(paid).loc[2020, 24])
    notes = persistency.project_payments(paid, pd.Series(0.8, range(12, 72, 12)), tail=0.5).notes
    assert notes[0].startswith("Origin 2023: the latest year's payment is zero or negative")
    assert notes[1].startswith("Origin 2024: the latest year's payment is unusual")


@pytest.mark.parametrize(
    ("options", "cure"),
    [({}, "Give a final age"), ({"tail": 1.0}, "under 1"), ({"final_age": 7}, "age in months")],
)
def test_a_projection_needs_an_end(options, cure):
    with pytest.raises(InputError, match=cure):
        persistency.project_payments(book(), pd.Series(dtype=float), **options)
