"""Unpaid losses without a triangle (Brown & Price, PCAS 1997, Exhibits 16 to 24).

Each method estimates the unpaid directly, so none needs payments by origin. Factors to ultimate
are those at each origin's present age, oldest origin first.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable, Origin, divide
from reservekit.core.errors import listed
from reservekit.methods.basic.origins import Working, missing_note, origin_note
from reservekit.methods.self_insurance.payroll import trend_from


def yearly_growth(loss_trend: float, exposure_trend: float) -> float:
    """The growth in losses from one origin to the next: the two trends compounded."""
    return (1 + loss_trend) * (1 + exposure_trend) - 1


def case_reserve_development(
    case: pd.Series, paid_cdf: pd.Series, reported_cdf: pd.Series
) -> Working:
    """Unpaid = case x (1 - 1 / paid cdf) / (1 / reported cdf - 1 / paid cdf).

    Columns: case, paid_cdf, reported_cdf, factor, unpaid (case plus IBNR).
    """
    unpaid_share = 1 - divide(1.0, paid_cdf)
    case_share = divide(1.0, reported_cdf) - divide(1.0, paid_cdf)
    finished = np.isclose(paid_cdf, 1, 0, 1e-12) & np.isclose(reported_cdf, 1, 0, 1e-12)
    factor = (unpaid_share / case_share.where(case_share > 1e-12)).mask(finished, 1.0)
    unpaid = (case * factor).mask(case == 0, 0.0)
    table = case.to_frame("case").assign(
        paid_cdf=paid_cdf, reported_cdf=reported_cdf, factor=factor, unpaid=unpaid
    )
    crossed = unpaid.isna() & (case_share <= 1e-12)
    notes = (
        *origin_note(crossed, "no result, because the paid factor is not above the reported one"),
        *missing_note(unpaid[~crossed], "a case reserve or a factor at this age"),
        *origin_note((case == 0) & (reported_cdf > 1), "no case reserve, so no IBNR either"),
    )
    return Working(table, notes)


@dataclass(frozen=True, eq=False, kw_only=True)
class CalendarPayments(Working):
    """Columns by origin: level, paid_share, future (in the model's units) and unpaid."""

    increments: pd.Series
    """The share of ultimate that is paid in each year of development, from 1."""
    grid: pd.DataFrame
    """The model's payments by origin and calendar year, with the oldest origin's ultimate as 1."""
    by_year: pd.DataFrame
    """By calendar year: paid, modelled, factor, and the unpaid that it indicates."""

    @property
    def unpaid(self) -> float:
        """The mean of the years' indications."""
        return float(self.by_year["unpaid"].mean())


def calendar_year_payments(
    paid: pd.Series, paid_cdf: pd.Series, growth: float, years: Sequence[Origin]
) -> CalendarPayments:
    """Unpaid = a calendar year's payments x modelled unpaid / modelled payments of that year.

    Origins are consecutive years from the first that was self-insured. `paid` is by calendar year,
    labelled as the origins are. The mean of the indications of `years` is shared among the origins
    as the model's unpaid is.
    """
    origins, actual = paid_cdf.index, paid.reindex(years)
    if not len(years) or actual.hasnans or not actual.index.isin(origins).all():
        raise InputError(f"Give the payments of {listed(years)}, which must be among the origins.")
    share = divide(1.0, paid_cdf)
    if share.hasnans:
        raise NotEstimable("Calendar-year payments need a paid factor at every origin's age.")
    increments, level = (
        np.diff(share.iloc[::-1], prepend=0),
        trend_from(origins[0], origins, growth),
    )
    lag = origins.get_indexer(actual.index) - np.arange(len(origins))[:, None]
    grid = pd.DataFrame(np.where(lag >= 0, increments[lag], np.nan), origins, actual.index)
    grid, future = grid.mul(level, axis=0), level * (1 - share)
    if not ((grid.sum() > 0).all() and future.sum() > 0):
        raise NotEstimable("The paid pattern leaves no payments in these years, or none to come.")
    factor = future.sum() / grid.sum()
    by_year = actual.to_frame("paid").assign(
        modelled=grid.sum(), factor=factor, unpaid=actual * factor
    )
    unpaid = by_year["unpaid"].mean() * future / future.sum()
    table = level.to_frame("level").assign(paid_share=share, future=future, unpaid=unpaid)
    steps = pd.Series(increments, range(1, len(origins) + 1))
    notes = _drift(by_year["unpaid"])
    return CalendarPayments(table, notes, increments=steps, grid=grid, by_year=by_year)


def _drift(indications: pd.Series) -> tuple[str, ...]:
    """A note if three or more indications move one way, by over 5% in all."""
    moves = np.sign(np.diff(indications))
    if len(moves) < 2 or abs(moves.sum()) < len(moves):
        return ()
    if np.ptp(indications) <= 0.05 * abs(indications.mean()):
        return ()
    way, trend = ("rises", "low") if moves[0] > 0 else ("falls", "high")
    return (
        f"The indicated unpaid {way} with each year's payments. The trend may be too {trend}, or "
        "the speed of payment may be changing.",
    )


def latest_year_projections(
    paid: float, case: float, paid_cdf: float, reported_cdf: float
) -> pd.DataFrame:
    """The newest origin by paid and by reported development. Columns: latest, cdf, ultimate."""
    table = pd.DataFrame(
        {"latest": [paid, paid + case], "cdf": [paid_cdf, reported_cdf]}, ["paid", "reported"]
    )
    return table.assign(ultimate=table["latest"] * table["cdf"])


def detrended_bornhuetter_ferguson(
    case: pd.Series, reported_cdf: pd.Series, latest_ultimate: float, growth: float
) -> Working:
    """Unpaid = case + expected x (1 - 1 / cdf), expecting the newest ultimate less its growth.

    Columns: expected, cdf, unreported, ibnr, case, unpaid.
    """
    expected = latest_ultimate * trend_from(case.index[-1], case.index, growth)
    unreported = 1 - divide(1.0, reported_cdf)
    ibnr = expected * unreported
    table = expected.to_frame("expected").assign(
        cdf=reported_cdf, unreported=unreported, ibnr=ibnr, case=case, unpaid=case + ibnr
    )
    return Working(table, missing_note(table["unpaid"], "a case reserve or a factor at this age"))


def coming_year_losses(latest_ultimate: float, loss_trend: float, exposure_trend: float) -> float:
    """The newest origin's ultimate, carried forward one year."""
    return latest_ultimate * (1 + yearly_growth(loss_trend, exposure_trend))
