"""Payments per claim or per exposure, trended down the columns (CLRS 1986, Basic I and II)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Estimate, InputError, NotEstimable, Triangle
from reservekit.core.errors import listed, suggest
from reservekit.methods.basic.origins import ByOrigin, for_origins, origin_note, years_before_newest
from reservekit.methods.basic.trend import fit_trend

_FEWEST_POINTS = 3


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class AverageProjection(Estimate):
    """An estimate with its squared averages and the trends that filled them."""

    square: pd.DataFrame
    """Cumulative averages, observed and projected."""
    increments: pd.DataFrame
    """The observed increments of the averages."""
    trends: pd.DataFrame
    """Yearly factors by age. Columns: points, cumulative, cumulative_r2, incremental,
    incremental_r2, credibility, selected."""
    base_trend: float


def project_averages(
    paid: Triangle,
    base: ByOrigin,
    tail: float = 1.0,
    *,
    trend_on: str = "cumulative",
    trend_triangle: Triangle | None = None,
) -> AverageProjection:
    """Each future increment of paid / base = the mean of its column's increments, trended to it.

    `base` is the ultimate claim count (average value projection) or the exposure (pure premium
    projection). Trends are fitted to the "cumulative" or the "incremental" columns, of
    `trend_triangle` if given. Columns: latest, base, latest_average, projected_average (at the last
    age), tail, ultimate_average, ultimate.
    """
    if trend_on not in (bases := ("cumulative", "incremental")):
        raise InputError(f'Trends cannot be fitted on "{trend_on}". {suggest(trend_on, bases)}')
    if not 0 < tail < np.inf:
        raise InputError(f"The tail is {tail}. Give a positive factor, such as 1.05.")
    units = for_origins(base, paid.origins, "ultimate count or exposure")
    averages = paid.to_cumulative() / units
    source = (
        averages
        if trend_triangle is None
        else averages * 0 + trend_triangle.to_cumulative() / units
    )
    trends, base_trend = _select_trends(_raw_trends(source), trend_on)
    square = _fill(averages, trends["selected"])
    projected = square.iloc[:, -1]
    table = paid.latest.to_frame().assign(
        base=units,
        latest_average=averages.latest,
        projected_average=projected,
        tail=tail,
        ultimate_average=projected * tail,
        ultimate=projected * tail * units,
    )
    notes = origin_note(
        projected.isna(), "no ultimate, for lack of a count or exposure, or of payments to trend"
    )
    if (unfit := (trends["points"] >= _FEWEST_POINTS) & trends[trend_on].isna()).any():
        ages = listed(trends.index[unfit])
        notes += (f"Age {ages} takes the base trend, because an average there is not positive.",)
    increments = averages.incremental().to_frame()
    return AverageProjection(
        table, notes, square=square, increments=increments, trends=trends, base_trend=base_trend
    )


def _raw_trends(averages: Triangle) -> pd.DataFrame:
    """The exponential trend of each cumulative and each incremental column that is long enough."""
    years = -years_before_newest(averages)
    frames = {"cumulative": averages.to_frame(), "incremental": averages.incremental().to_frame()}
    table = frames["cumulative"].count().to_frame("points")
    for name, frame in frames.items():
        table[name] = table[f"{name}_r2"] = np.nan
        for age, column in frame.items():
            if column.count() >= _FEWEST_POINTS and not (column <= 0).any():
                trend = fit_trend(column, x=years)
                table.loc[age, [name, f"{name}_r2"]] = trend.factor, trend.r2
    return table


def _select_trends(trends: pd.DataFrame, trend_on: str) -> tuple[pd.DataFrame, float]:
    """Each raw trend, weighted by its squared number of points against the mean of them all."""
    raw = trends[trend_on]
    if raw.isna().all():
        raise NotEstimable(
            "This projection needs an age with three or more averages, all positive."
        )
    weight = (trends["points"] ** 2).where(raw.notna(), 0)
    base_trend = float((weight * raw.fillna(0)).sum() / weight.sum())
    credibility = weight / weight.max()
    selected = credibility * raw.fillna(0) + (1 - credibility) * base_trend
    return trends.assign(credibility=credibility, selected=selected), base_trend


def _fill(averages: Triangle, trends: pd.Series) -> pd.DataFrame:
    """The triangle squared with its columns' trended mean increments."""
    square, increments = averages.to_frame(), averages.incremental().to_frame()
    years, latest_ages = years_before_newest(averages), averages.latest_ages
    for earlier, age in zip(averages.ages, averages.ages[1:], strict=False):
        to_newest = trends[age] ** years
        increment = (increments[age] * to_newest).mean() / to_newest
        square[age] = square[age].mask(latest_ages < age, square[earlier] + increment)
    return square
