"""Triangle, Pattern, periods and rounding."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

import reservekit as rk
from reservekit.core import round_half_up


def test_zero_stays_apart_from_not_observed():
    triangle = rk.Triangle.from_rows(
        [[0, 50, 60], [100, None], [0]], [2020, 2021, 2022], [12, 24, 36]
    )
    expected = [[0, 50, 60], [100, np.nan, np.nan], [0, np.nan, np.nan]]
    np.testing.assert_array_equal(triangle.to_frame(), expected)
    np.testing.assert_array_equal(triangle.incremental().to_cumulative().values, expected)
    assert list(triangle.latest_ages) == [36, 12, 12]
    assert triangle.valuation_date == date(2022, 12, 31)


@pytest.mark.parametrize(
    ("rows", "origins", "ages"),
    [
        ([[1, 2, 3]], [2020], [12, 24]),
        ([[1], [2]], [2020], [12]),
        ([[1], [2]], [2021, 2020], [12]),
        ([[1], [2]], [2020, 2020], [12]),
        ([[1, 2]], [2020], [24, 12]),
        ([["x"]], [2020], [12]),
        ([[np.inf]], [2020], [12]),
        ([[1]], ["last year"], [12]),
        ([[1], [2]], [2020, "2021Q1"], [12]),
        ([[1]], [2020], [1.5]),
        ([], [], []),
    ],
)
def test_a_malformed_triangle_is_refused(rows, origins, ages):
    with pytest.raises(rk.InputError):
        rk.Triangle.from_rows(rows, origins, ages)


def test_triangles_combine_by_label_not_by_position():
    long = rk.Triangle.from_rows([[10, 20], [30]], [2024, 2025], [12, 24])
    short = rk.Triangle.from_rows([[3]], [2025], [12])
    np.testing.assert_array_equal((long / short).values, [[np.nan, np.nan], [10, np.nan]])
    assert (long / pd.Series({2025: 0, 2024: 10})).to_frame().count().sum() == 2


def test_an_earlier_valuation_drops_later_cells_origins_and_ages():
    quarters = rk.Triangle.from_rows(
        [[1, 2, 3], [4, 5], [6]], ["2025Q1", "2025Q2", "2025Q3"], [3, 6, 9]
    )
    earlier = quarters.as_of("2025-06-30")
    assert (list(earlier.origins), earlier.ages, list(earlier.latest)) == (
        ["2025Q1", "2025Q2"],
        (3, 6),
        [2, 4],
    )


def test_a_pattern_has_no_cdf_at_an_age_it_does_not_state():
    ages = pd.Series([12, 18, 36])
    np.testing.assert_allclose(
        rk.Pattern.from_cdf({12: 2, 24: 1.1}).cdf_at(ages), [2, np.nan, np.nan]
    )
    np.testing.assert_allclose(rk.Pattern.from_cdf({12: 2, 24: 1}).cdf_at(ages), [2, np.nan, 1])


@pytest.mark.parametrize(
    ("value", "places", "rounded"),
    [(1.0005, 3, 1.001), (2.5, 0, 3), (-2.5, 0, -3), (1.00049, 3, 1)],
)
def test_halves_round_away_from_zero(value, places, rounded):
    assert round_half_up(value, places) == rounded


def test_every_public_name_can_be_imported():
    assert all(callable(getattr(rk, name)) for name in rk.__all__)
