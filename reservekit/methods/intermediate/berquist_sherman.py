"""History restated to today's claim handling (Berquist & Sherman, 1977; Sherman, CLRS 1986).

The adjustment for settlement rate by interpolation is `basic.adjust_settlement_rate`.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable, Origin, Triangle, periods
from reservekit.core.errors import suggest
from reservekit.methods.basic import Average, fit_trend
from reservekit.methods.basic.origins import on_cells_of, origin_note, years_before_newest


@dataclass(frozen=True, eq=False)
class CaseAdequacy:
    """Restated triangles. Select factors from `reported` afresh, and develop it as usual."""

    averages: Triangle
    """Case reserves per open claim, before restating."""
    restated_averages: Triangle
    case: Triangle
    reported: Triangle
    notes: tuple[str, ...] = ()


def average_case(paid: Triangle, reported: Triangle, open_counts: Triangle) -> Triangle:
    """Case reserves per open claim; missing where none is open."""
    case = reported.to_cumulative() - on_cells_of(reported, paid, "paid")
    counts = on_cells_of(reported, open_counts, "open count")
    return case / counts.with_values(np.where(counts.values > 0, counts.values, np.nan))


def yearly_changes(averages: Triangle) -> pd.DataFrame:
    """The change down each column from the origin one year older (0.15 is 15%)."""
    frame = averages.to_frame()
    before = frame.set_axis(averages.starts).reindex(np.array(averages.starts) - 12)
    return frame / before.where(before > 0).to_numpy() - 1


def paid_severity_trend(paid: Triangle, closed: Triangle) -> float:
    """The yearly growth in paid per closed claim: one slope for all ages, weighted by claims."""
    counts = on_cells_of(paid, closed, "closed count").to_frame()
    severity = paid.to_cumulative().to_frame() / counts.where(counts > 0)
    logs = np.log(severity.where(severity > 0))
    weights = counts.where(logs.notna())
    years = (0 * logs).sub(years_before_newest(paid), axis=0)
    centred = years - (years * weights).sum() / weights.sum()
    if not (spread := (weights * centred**2).sum().sum()) > 1e-9:
        raise NotEstimable("A severity trend needs paid and closed claims for two origins.")
    return float(np.expm1((weights * centred * logs).sum().sum() / spread))


def adjust_case_adequacy(
    paid: Triangle,
    reported: Triangle,
    averages: Triangle,
    trend: float,
    *,
    unchanged_from: int | None = None,
) -> CaseAdequacy:
    """Each earlier average case reserve = the newest at that age, deflated by the yearly `trend`.

    Valuations in or after the calendar year `unchanged_from` keep their values. So does each
    origin's latest, and any cell that has no average or none to be restated to.
    """
    if not -1 < trend < 1:
        raise InputError(f"The trend is {trend}. Give a yearly rate, such as 0.05 for 5%.")
    reported = reported.to_cumulative()
    paid, averages = on_cells_of(reported, paid, "paid"), on_cells_of(reported, averages, "average")
    seen = ~np.isnan(reported.values)
    newest = np.where(seen, np.arange(len(seen))[:, None], 0).max(axis=0)
    starts = np.array(reported.starts)
    years_back = (starts[newest] - starts[:, None]) / 12
    target = averages.values[newest, np.arange(seen.shape[1])] / (1 + trend) ** years_back
    due = seen & (years_back > 0) & (np.arange(seen.shape[1]) < reported.latest_columns[:, None])
    if unchanged_from is not None:
        due &= reported.valuation_months // 12 < unchanged_from
    moved = due & (averages.values > 0) & (target > 0)
    restated = averages.with_values(np.where(moved, target, averages.values))
    case = (reported - paid).values
    stuck = pd.Series((due & ~moved & (case != 0)).any(axis=1), reported.origins)
    case = np.where(moved, case * (restated / averages).values, case)
    return CaseAdequacy(
        averages,
        restated,
        reported.with_values(case),
        reported.with_values(np.where(moved, paid.values + case, reported.values)),
        origin_note(stuck, "a cell is not restated, for lack of a positive average case reserve"),
    )


def adjust_settlement_by_line(
    paid: Triangle, closed_ratios: Triangle, reference: Origin, points: int | None = None
) -> Triangle:
    """Restated paid = paid x g(the newest share closed at that age) / g(its own share closed).

    g is a line through the first `points` (share closed, paid) pairs of one mature origin.
    """
    paid = paid.to_cumulative()
    ratios = on_cells_of(paid, closed_ratios, "share closed")
    if (start := periods.origin_period(reference)[0]) not in paid.starts:
        raise InputError(f"There is no origin {reference}. {suggest(reference, paid.origins)}")
    row = paid.starts.index(start)
    line = fit_trend(paid.values[row, :points], "linear", ratios.values[row, :points])
    targets = Average(latest=1).down(ratios.values, np.ones_like(ratios.values))
    own, wanted = line.at(ratios.values), line.at(targets)
    if line.slope <= 0 or (own <= 0).any():
        raise NotEstimable(
            f"The line through origin {reference} must rise, and be positive at every share "
            "closed. Use other points, or interpolate."
        )
    return paid.with_values(paid.values * wanted / own)
