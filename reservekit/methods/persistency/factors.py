"""Persistency: each year's medical payments over the year before's (Scott, 1996).

Every function takes yearly payments, and a triangle that holds only its last diagonals will do.
Factors have origins down and the age of the earlier payment across.
"""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable, Triangle, divide, periods, round_half_up
from reservekit.core.errors import listed
from reservekit.methods.basic import Average, for_origins
from reservekit.methods.basic.origins import ByOrigin


def from_calendar_years(paid: pd.DataFrame, year_end: int = 12) -> Triangle:
    """A triangle of increments from origins down and years of payment across.

    A year of payment is the twelve months that end with month `year_end` of that year.
    """
    starts, grain = periods.origin_periods(list(paid.index))
    ages = np.add.outer(-np.array(starts), 12 * paid.columns.to_numpy(int) + year_end)
    values = paid.to_numpy(float)
    if (early := (ages <= 0) & (np.nan_to_num(values) != 0)).any():
        raise InputError(
            f"Origin {listed(paid.index[early.any(axis=1)])} has a payment before it begins. "
            "Correct the origin or the year."
        )
    rows, columns = np.nonzero((ages > 0) & ~np.isnan(values))
    if grain != 12 or not len(rows):
        raise InputError("Persistency needs payments by yearly origins. Give them by year.")
    seen = ages[rows, columns]
    across = np.arange((seen.min() - 1) % 12 + 1, seen.max() + 1, 12)
    cells = np.full((len(starts), len(across)), np.nan)
    cells[rows, np.searchsorted(across, seen)] = values[rows, columns]
    order = np.argsort(starts)
    return Triangle(cells[order], tuple(sorted(starts)), tuple(across.tolist()), cumulative=False)


def yearly_payments(paid: Triangle) -> Triangle:
    """The increments of a triangle whose origins and ages both step by a year."""
    if paid.grain != 12 or paid.ages[0] > 12 or (np.diff(paid.ages) != 12).any():
        raise NotEstimable("Persistency needs yearly origins, valued once a year from the first.")
    return paid.incremental()


def accident_year_factors(paid: Triangle) -> pd.DataFrame:
    """An origin's payments over its own of the year before. Past inflation stays in the factor."""
    payments = yearly_payments(paid).to_frame()
    return _ratios(payments, payments)


def indexed_factors(paid: Triangle, index: Mapping[int, float] | pd.Series) -> pd.DataFrame:
    """The same, after each payment is divided by the cost index of its calendar year."""
    payments = yearly_payments(paid)
    years, levels = payments.valuation_months // 12, pd.Series(index, dtype=float)
    level = levels.where(levels > 0).reindex(years.ravel()).to_numpy().reshape(years.shape)
    if len(lacking := np.unique(years[np.isnan(level) & ~np.isnan(payments.values)])):
        raise InputError(f"The index has no positive value for {listed(lacking)}. Add each year.")
    return accident_year_factors(payments.with_values(payments.values / level))


def calendar_year_factors(paid: Triangle, ultimate_counts: ByOrigin) -> pd.DataFrame:
    """The next older origin's payments per claim over this origin's, in one calendar year.

    Whatever moves a whole year's payments, such as prices or a new fee schedule, cancels.
    """
    payments = yearly_payments(paid)
    counts = for_origins(ultimate_counts, paid.origins, "ultimate count")
    per_claim = (payments / counts.where(counts > 0)).to_frame()
    older = per_claim.set_axis(paid.starts).reindex(np.array(paid.starts) - 12)
    return _ratios(older.set_axis(paid.origins), per_claim)


def average_factors(
    factors: pd.DataFrame,
    latest: int | None = None,
    *,
    at_least: int = 1,
    decimals: int | None = None,
) -> pd.Series:
    """The simple average at each age; missing where there are fewer than `at_least` factors."""
    values = factors.to_numpy()
    means = Average("simple", latest).down(values, np.ones_like(values))
    means = pd.Series(round_half_up(means, decimals), factors.columns, dtype=float)
    return means.where(factors.count() >= at_least)


def stability(factors: pd.DataFrame, latest: int | None = None) -> pd.DataFrame:
    """By age, the `count` of factors and their `cv`: sample standard deviation over mean."""
    used = factors.where(Average("simple", latest).window(factors.notna().to_numpy()))
    return pd.DataFrame({"count": used.count(), "cv": divide(used.std(), used.mean())})


def _ratios(later: pd.DataFrame, earlier: pd.DataFrame) -> pd.DataFrame:
    """There is no factor from a payment that is zero or negative."""
    return (later.shift(-1, axis=1) / earlier.where(earlier > 0)).iloc[:, :-1]
