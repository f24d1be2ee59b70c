"""How a whole reserve pays out, and how past ones ran off (Gleeson; Burgess, CLRS 1986, 4G)."""

from dataclasses import dataclass

import pandas as pd

from reservekit.core import InputError, NotEstimable, Pattern, Triangle, divide
from reservekit.methods.basic.origins import on_cells_of
from reservekit.methods.discounting import Payout, payout
from reservekit.methods.opinion import by_statement_year


def reserve_payout(pattern: Pattern, reserves: pd.Series | None = None) -> Payout:
    """The payout of a year-end reserve, from the `Pattern` by which one accident year is paid.

    `reserves` are by age in months; by default they are those of accident years of one size.
    Reserves older than the pattern are paid in the first year.
    """
    if not isinstance(pattern, Pattern):
        raise InputError("Give an accident year's Pattern, not the payout of a reserve.")
    held = 1 - pattern.emerged if reserves is None else reserves
    return payout(held, held.index.to_series(), pattern, tail_years=1)


def surplus_adjustment(reserve: Payout, current_yield: float, cap: float = 0.1) -> float:
    """The reserve less its present value, as in the California Surplus Report of 1986."""
    if not isinstance(reserve, Payout):
        raise InputError("Give the payout of a reserve, from reserve_payout, not a Pattern.")
    discount = reserve.unpaid - reserve.present_value(min(current_yield, cap))
    return float(discount.sum(skipna=False))


@dataclass(frozen=True, eq=False)
class RunoffTable:
    """The SEC's ten-year table: year ends down, and years since across, from 1."""

    paid: pd.DataFrame
    reestimated: pd.DataFrame
    by_year: pd.DataFrame
    """Columns: reserve, latest (its re-estimate), deficiency and share (of the reserve)."""
    movement: pd.DataFrame
    """The last three years. Columns: opening, incurred_current, incurred_prior, paid_current,
    paid_prior, closing, and prior_share (incurred_prior over opening)."""


def runoff_table(paid: Triangle, booked: Triangle) -> RunoffTable:
    """Re-estimate = paid since + still held, for the origins begun by each year end.

    `booked` holds the ultimates as booked at each year end.
    """
    if paid.grain != 12 or any(age % 12 for age in paid.ages) or paid.origins.dtype.kind != "i":
        raise NotEstimable("The runoff table needs calendar years, valued at year ends.")
    booked = on_cells_of(paid, booked, "booked ultimates")
    paid = on_cells_of(booked, paid, "paid losses")
    payments, incurred = by_statement_year(paid).tail(11), by_statement_year(booked).tail(11)
    if len(payments) < 2:
        raise NotEstimable("The runoff table needs booked ultimates at two year ends.")
    reserve = incurred[0] - payments[0]
    since = payments.sub(payments[0], axis=0).loc[:, 1:].dropna(axis=1, how="all")
    again = incurred.sub(payments[0], axis=0)[since.columns]
    latest = again.ffill(axis=1).iloc[:, -1]
    by_year = pd.DataFrame({"reserve": reserve, "latest": latest, "deficiency": latest - reserve})
    movement = pd.DataFrame({"opening": reserve.shift()}).assign(
        incurred_current=booked.to_frame().get(12),
        incurred_prior=(again[1] - reserve).shift(),
        paid_current=paid.to_frame().get(12),
        paid_prior=since[1].shift(),
        closing=reserve,
    )
    movement["prior_share"] = divide(movement["incurred_prior"], movement["opening"])
    by_year["share"] = divide(by_year["deficiency"], reserve)
    return RunoffTable(since, again, by_year, movement.iloc[1:].tail(3).rename_axis("year"))
