"""Losses by accident year and by report year (O'Brien; Anderson, CLRS 1986, 3H/4D).

`cells` have the columns accident_year, report_year, year (of the valuation) and reported, which is
cumulative. A pair of years that a valuation does not list has nothing reported at it.
"""

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable, Triangle
from reservekit.methods.intermediate import by_calendar_year

_GROUPS = {"Lag 0": (0, 0), "Lags 0 and 1": (0, 1), "Lags 2 and over": (2, np.inf)}


def by_report_year(reports: Triangle, retroactive: int | None = None) -> pd.Series:
    """The diagonals of new reports by accident year and lag, from a retroactive year on."""
    if reports.grain != 12 or reports.ages != tuple(range(12, 12 * len(reports.ages) + 1, 12)):
        raise NotEstimable("Regrouping by report year needs accident years at 12, 24... months.")
    covered = np.array(reports.starts) // 12 >= (retroactive or 0)
    if not covered.any():
        raise InputError(f"The retroactive year, {retroactive}, is after every accident year.")
    kept = reports.with_values(np.where(covered[:, None], reports.values, np.nan))
    return by_calendar_year(kept).dropna().rename_axis("report_year")


def by_lag_group(cells: pd.DataFrame) -> dict[str, Triangle]:
    """Report-year triangles of the lags that first-year, second-year and older business hold."""
    lag = _lags(cells)
    valuations = sorted(set(cells["year"]))
    found = {}
    for name, (first, last) in _GROUPS.items():
        sums = cells[lag.between(first, last)].groupby(["report_year", "year"])["reported"].sum()
        if sums.empty:
            continue
        years = range(sums.index[0][0], valuations[-1] + 1)
        rows = [
            [sums.get((r, y), 0.0) if y in valuations else None for y in range(r, years.stop)]
            for r in years
        ]
        found[name] = Triangle.from_rows(rows, years, range(12, 12 * len(years) + 1, 12))
    return found


def latest_by_lag(cells: pd.DataFrame) -> Triangle:
    """Today's reported losses by accident year and report lag (12 months is lag 0), as increments.

    Accident years before the first report year are left out, as their early lags are unknown.
    """
    now = cells["year"].max()
    latest = cells.assign(lag=_lags(cells))[cells["year"] == now]
    sums = latest.groupby(["accident_year", "lag"])["reported"].sum()
    years = range(cells["report_year"].min(), now + 1)
    rows = [[sums.get((year, lag), 0.0) for lag in range(now - year + 1)] for year in years]
    return Triangle.from_rows(rows, years, range(12, 12 * len(years) + 1, 12), cumulative=False)


def developed_lags(by_lag: Triangle, cdf: pd.Series) -> Triangle:
    """Each lag's losses x the cdf of its report year, cumulated, so that only new reports grow."""
    amounts = by_lag.incremental()
    report_years = amounts.valuation_months // 12
    factors = cdf.reindex(report_years.ravel()).to_numpy(float).reshape(report_years.shape)
    lacking = np.isnan(factors) & (np.abs(amounts.values) > 0)
    if lacking.any():
        raise NotEstimable(f"Report year {report_years[lacking].min()} has no factor to ultimate.")
    developed = np.where(amounts.values == 0, 0.0, amounts.values * factors)
    return amounts.with_values(developed).to_cumulative()


def _lags(cells: pd.DataFrame) -> pd.Series:
    lag = cells["report_year"] - cells["accident_year"]
    if (wrong := (lag < 0) | (cells["year"] < cells["report_year"])).any():
        raise InputError(
            f"row {wrong.idxmax()}: the years are out of order. The accident comes first, then "
            "the report, then the valuation."
        )
    return lag
