"""Signs that claims are being handled differently (CLRS 1986, Basic Techniques II; Marrs).

Paid over reported needs no function of its own: see `ratio_averages` and `column_trends`.
"""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods.basic.averages import Average
from reservekit.methods.basic.origins import ByOrigin, for_origins, on_cells_of, years_before_newest
from reservekit.methods.basic.trend import fit_trend


@dataclass(frozen=True, eq=False)
class ClosureRatios:
    """The share of claims closed."""

    ratios: Triangle
    by_age: pd.DataFrame
    """Columns: latest (the newest origin at that age), earlier (the others, pooled), change."""


def closure_ratios(closed: Triangle, counts: Triangle | ByOrigin) -> ClosureRatios:
    """Closed claims over a triangle of reported counts, or over ultimate counts by origin."""
    closed = closed.to_cumulative()
    base = on_cells_of(closed, counts, "ultimate count")
    ratios, newest = closed / base, Average(latest=1)
    is_newest = newest.window(~np.isnan(base.values))
    latest = newest.down(closed.values, base.values)
    earlier = Average().down(np.where(is_newest, np.nan, closed.values), base.values)
    columns = {"latest": latest, "earlier": earlier, "change": latest - earlier}
    return ClosureRatios(ratios, pd.DataFrame(columns, pd.Index(closed.ages, name="age")))


@dataclass(frozen=True, eq=False)
class FrequencySeverity:
    """Frequency, severity and pure premium, and how each has moved."""

    by_origin: pd.DataFrame
    """Columns: frequency, severity, pure_premium."""
    trends: pd.DataFrame
    """A row for each of those. Columns: trend (a yearly factor), r2, last_change (over a year)."""
    notes: tuple[str, ...] = ()


def frequency_severity(
    paid: Triangle, ultimate_counts: ByOrigin, exposure: ByOrigin
) -> FrequencySeverity:
    """Ultimate count / exposure, and first-age paid over each of the two, with their trends.

    Frequency and severity that jump opposite ways around a smooth pure premium indict the counts.
    """
    first_paid = paid.to_frame().iloc[:, 0]
    counts = for_origins(ultimate_counts, paid.origins, "ultimate count")
    units = for_origins(exposure, paid.origins, "exposure")
    table = pd.DataFrame(
        {
            "frequency": divide(counts, units),
            "severity": divide(first_paid, counts),
            "pure_premium": divide(first_paid, units),
        }
    )
    years = -years_before_newest(paid)
    trends = pd.DataFrame(np.nan, table.columns, ["trend", "r2"])
    for name, column in table.items():
        with suppress(NotEstimable):
            fit = fit_trend(column, x=years)
            trends.loc[name] = [fit.factor, fit.r2]
    year_before = table.set_axis(years).reindex([-1.0]).iloc[0]
    trends["last_change"] = divide(table.iloc[-1], year_before) - 1
    unfit = listed(trends.index[trends["trend"].isna()].str.replace("_", " "))
    note = f"There is no trend in {unfit}: it needs two values or more, all positive."
    return FrequencySeverity(table, trends, (note,) if unfit else ())


def initial_estimate_runoff(claims: pd.DataFrame) -> pd.DataFrame:
    """How the first case estimates of one mature origin held up, for closed and for open claims.

    `claims` has a row a claim, with columns closed (true or false), initial and current. The result
    has rows closed and open, and columns count, initial, current, share_of_count, share_of_amount,
    change.
    """
    columns = ["closed", "initial", "current"]
    if not set(columns) <= set(claims.columns) or claims[columns].isna().any(axis=None):
        raise InputError(f"Give every claim a value in each of the columns {listed(columns)}.")
    if not claims["closed"].isin([True, False]).all():
        raise InputError('The column "closed" must be true or false for every claim.')
    status = np.where(claims["closed"], "closed", "open")
    totals = claims[["initial", "current"]].assign(count=1).groupby(status).sum()
    table = totals.reindex(["closed", "open"], fill_value=0)[["count", "initial", "current"]]
    return table.assign(
        share_of_count=divide(table["count"], table["count"].sum()),
        share_of_amount=divide(table["current"], table["current"].sum()),
        change=divide(table["current"], table["initial"]) - 1,
    )
