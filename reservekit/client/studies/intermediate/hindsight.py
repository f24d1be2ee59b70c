"""A segment's past reserves, and its case reserves claim by claim, judged by what is known now."""

from datetime import date

import numpy as np
import pandas as pd

from reservekit.client.patterns import development
from reservekit.client.schema.data import Measure
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves
from reservekit.client.studies.intermediate import inputs
from reservekit.client.studies.intermediate.backtest import past_valuations
from reservekit.core import MissingData, NotEstimable, Triangle, periods
from reservekit.methods import basic, intermediate


@once
def runoff(segment: Segment) -> intermediate.Runoff:
    """Every past cell against the selected ultimates."""
    reported = segment.reported if segment.data.has("reported") else None
    booked = inputs.named_triangle(segment, "booked")
    ultimate = reserves(segment)["ultimate"]
    return intermediate.hindsight_runoff(segment.paid, reported, ultimate, booked)


def runoff_by_date(segment: Segment) -> pd.DataFrame:
    """The columns of `Runoff.at`, totalled for each past valuation over the origins then ended."""
    totals = {}
    for day in past_valuations(segment, 10):
        table = runoff(segment).at(periods.month_of(day))
        totals[day] = table.loc[table.index.intersection(_ended(segment, day))].sum(skipna=False)
    return pd.DataFrame(totals).T.rename_axis("valuation")


def has_open_origin(segment: Segment, day: date) -> bool:
    """Whether an origin had begun but not ended, and so is left out of that day's totals."""
    losses = segment.data.triangle(segment.losses[0])
    return sum(start <= periods.month_of(day) for start in losses.starts) > len(
        _ended(segment, day)
    )


def _ended(segment: Segment, day: date) -> pd.Index:
    losses = segment.data.triangle(segment.losses[0])
    return losses.origins[np.array(losses.starts) + losses.grain - 1 <= periods.month_of(day)]


def emergence(segment: Segment, measure: Measure) -> tuple[date, pd.DataFrame]:
    """A valuation up to three years back, and what its ultimates and pattern expected since.

    Columns: ultimate (to the last age then known), then, expected, actual, difference.
    """
    history = development(segment, measure).history
    day = past_valuations(segment, max(1, min(3, history.ages[-1] // 36)))[0]
    before = history.as_of(day)
    pattern = basic.develop(before)
    frozen = basic.chain_ladder(before, pattern).ultimate
    frozen = frozen[history.latest_ages[frozen.index] <= before.ages[-1]]
    if frozen.dropna().empty:
        raise NotEstimable("The earlier triangle gave no factors for the ages reached since.")
    table = intermediate.emergence_test(history, frozen, pattern).by_origin.loc[frozen.index]
    return day, table.assign(then=before.latest)


@once
def claim_values(segment: Segment) -> dict[str, pd.DataFrame]:
    """paid, reported and closed, each with claims down and yearly valuations across; and origin."""
    history = segment.data.claim_history()
    if not {"paid", "reported", "closed"} <= set(history):
        raise MissingData("a loss run with payments, case reserves and status")
    dates, now = history["valuation_date"].dt, segment.client.valuation_date
    yearly = history[dates.month == now.month].assign(year=dates.year)
    years = sorted(yearly["year"].unique())
    if len(years) < 3 or years[-1] - years[0] >= len(years):
        raise MissingData("a loss run at three valuations or more, a year apart")
    keyed = yearly.set_index(["administrator", "claim", "year"])
    wide = {key: keyed[key].astype(float).unstack() for key in ("paid", "reported", "closed")}
    return wide | {"origin": keyed[["origin"]].groupby(level=[0, 1], dropna=False).last()}


def year_closed(segment: Segment) -> pd.Series:
    """The year from which each claim has stayed closed; missing if it is open."""
    settled = (claim_values(segment)["closed"] == 1).iloc[:, ::-1].cummin(axis=1).iloc[:, ::-1]
    return settled.idxmax(axis=1).where(settled.iloc[:, -1]).astype(float)


def runoff_by_component(segment: Segment) -> pd.DataFrame:
    """For each past valuation, what its case reserves and its IBNR have since cost."""
    claims, selected = claim_values(segment), reserves(segment)
    paid, case = claims["paid"], claims["reported"] - claims["paid"]
    month, known, later = segment.client.valuation_date.month - 1, {}, {}
    for year in paid.columns[:-1]:
        day = periods.month_end(12 * year + month)
        origins = _ended(segment, day)
        within, seen = claims["origin"]["origin"].isin(origins), paid[year].notna()
        now = pd.DataFrame(
            {"paid": paid.iloc[:, -1] - paid[year].fillna(0), "case": case.iloc[:, -1]}
        )
        booked = runoff(segment).at(periods.month_of(day)).reindex(origins).sum(skipna=False)
        known[day] = {"carried": case[year][within].sum(), **now[within & seen].sum()}
        later[day] = {
            "carried": booked["carried"] - booked["case"],
            "ibnr": selected["ibnr"][origins].sum(skipna=False),
            **now[within & ~seen].sum(),
        }
    parts = pd.DataFrame(known).T, pd.DataFrame(later).T
    table = intermediate.runoff_by_component(*parts).rename_axis("valuation")
    return table.assign(case_carried=parts[0]["carried"], ibnr_carried=parts[1]["carried"])


def report_year_test(
    segment: Segment, speed: float = 1.0, extra_trend: float = 0.0
) -> intermediate.ReportYearTest:
    """The test on claims grouped by the yearly valuation at which each first appears."""
    cohorts, trend = _report_years(segment), inputs.severity_trend(segment) + extra_trend
    return intermediate.report_year_test(*cohorts, trend, speed=speed)


def report_year_grid(segment: Segment) -> pd.DataFrame:
    """The test's total margin, by speed of closing down and severity trend across."""
    trend, speeds = (
        inputs.severity_trend(segment),
        {"20% slower": 0.8, "As before": 1, "20% faster": 1.2},
    )
    margins = {
        f"Trend {trend + extra:.1%}": [
            report_year_test(segment, speed, extra).by_origin["margin"].sum()
            for speed in speeds.values()
        ]
        for extra in (-0.03, 0, 0.03)
    }
    return pd.DataFrame(margins, pd.Index(speeds, name="closing"))


@once
def _report_years(segment: Segment) -> tuple[pd.Series, Triangle, Triangle, pd.Series]:
    claims, closed = claim_values(segment), year_closed(segment)
    first, paid = claims["paid"].notna().idxmax(axis=1), claims["paid"].iloc[:, -1]
    years = list(claims["paid"].columns)
    # A first valuation that holds several years' claims is not one report year.
    if claims["origin"]["origin"][first == years[0]].nunique() > 12 // segment.paid.grain:
        years = years[1:]

    def cumulative(amounts: pd.Series) -> Triangle:
        rows = [
            [amounts[(first == year) & (closed <= end)].sum() for end in years[k:]]
            for k, year in enumerate(years)
        ]
        return Triangle.from_rows(rows, years, range(12, 12 * len(years) + 1, 12))

    pending = claims["reported"].iloc[:, -1].where(closed.isna(), 0.0).groupby(first).sum()
    counts = first.value_counts().reindex(years, fill_value=0)
    ones = pd.Series(1.0, first.index)
    return counts, cumulative(ones), cumulative(paid), pending.reindex(years, fill_value=0.0)
