"""Future medical payments, chained from each origin's latest year (Scott, 1996)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Estimate, InputError, Triangle, periods
from reservekit.methods.basic import origin_note
from reservekit.methods.persistency.factors import accident_year_factors, yearly_payments

UNUSUAL = 1.5
"""A latest factor this many times the median at its age, or as far below, draws a caution."""

ByYear = Mapping[int, float] | float
"""One rate for every future calendar year, or a rate for each."""


@dataclass(frozen=True, eq=False)
class Projection:
    """Projected payments."""

    payments: pd.DataFrame
    """Origins down and ages across; missing in the past."""
    by_origin: pd.DataFrame
    """Columns: age, latest_payment, projected, tail, unpaid."""
    notes: tuple[str, ...] = ()


def project_payments(
    paid: Triangle,
    selected: pd.Series,
    *,
    final_age: int | None = None,
    tail: float | None = None,
    inflation: ByYear = 0.0,
    containment: ByYear = 0.0,
) -> Projection:
    """Each payment = the one before x persistency x (1 + inflation) x (1 - containment).

    `selected` is by the age of the earlier payment. The chain runs to `final_age`, by default
    the last. After it each year pays `tail` times the one before, inflation included, which adds
    last payment x tail / (1 - tail). Accident-year factors hold inflation already, so take none.
    """
    if final_age is None and tail is None:
        raise InputError("Payments outlast the data. Give a final age, a tail persistency or both.")
    if tail is not None and not 0 <= tail < 1:
        raise InputError(f"The tail persistency is {tail:g}. Give one from 0 to under 1.")
    payments = yearly_payments(paid)
    first, end = paid.ages[0], paid.ages[-1] if final_age is None else final_age
    if end < first or (end - first) % 12:
        raise InputError(f"The final age is {end}. Give an age in months: {first}, {first + 12}...")
    now = periods.month_of(payments.valuation_date)
    ages = pd.Series(now + 1 - np.array(paid.starts), paid.origins)
    on_diagonal = payments.to_frame().where(payments.valuation_months == now)
    latest = on_diagonal.sum(axis=1, min_count=1)

    future = pd.DataFrame(np.nan, paid.origins, pd.Index(range(first, end + 1, 12), name="age"))
    last, projected = latest, latest * 0.0
    for age in future.columns[1:]:
        due = ages < age
        years = now // 12 + (age - ages[due]) // 12
        growth = (1 + _in(years, inflation)) * (1 - _in(years, containment))
        future[age] = last[due] * selected.get(age - 12, np.nan) * growth
        last = last.mask(due, future[age])
        projected = projected + last.where(due, 0.0)
    beyond = last * (tail / (1 - tail) if tail else 0.0)
    table = ages.to_frame("age").assign(
        latest_payment=latest, projected=projected, tail=beyond, unpaid=projected + beyond
    )
    return Projection(future.iloc[:, 1:], table, _cautions(payments, table, now))


def add_providers(paid_to_date: pd.Series, projections: Mapping[str, Projection]) -> Estimate:
    """Ultimate = paid to date + the unpaid of every type of provider.

    Columns: latest, latest_payment, projected, tail, unpaid, ultimate.
    """
    origins, parts = paid_to_date.index, ["latest_payment", "projected", "tail", "unpaid"]
    total = sum(each.by_origin[parts].reindex(origins) for each in projections.values())
    table = paid_to_date.to_frame("latest").join(total)
    notes = tuple(
        f"{name}. {note}" if len(projections) > 1 else note
        for name, each in projections.items()
        for note in each.notes
    )
    return Estimate(table.assign(ultimate=table["latest"] + table["unpaid"]), notes)


def _in(years: pd.Series, rates: ByYear) -> pd.Series | float:
    return years.map(dict(rates)) if isinstance(rates, Mapping) else rates


def _cautions(payments: Triangle, table: pd.DataFrame, now: int) -> tuple[str, ...]:
    latest, factors = table["latest_payment"], accident_year_factors(payments)
    newest = payments.valuation_months[:, 1:] == now
    usual = factors.mask(newest).median()
    ratio = (factors.where(newest) / usual.where(usual > 0)).sum(axis=1, min_count=1)
    odd = (latest > 0) & ((ratio > UNUSUAL) | (ratio < 1 / UNUSUAL))
    scales = "and every future payment is in proportion to it"
    return (
        *origin_note(latest.isna(), "no result, for lack of the latest year's payments"),
        *origin_note(latest.notna() & table["unpaid"].isna(), "no result: a factor is missing"),
        *origin_note(latest <= 0, f"the latest year's payment is zero or negative, {scales}"),
        *origin_note(odd, f"the latest year's payment is unusual for its age, {scales}"),
    )
