"""Unallocated expense as a charge for the time that claims are open (Rahardo, 1996)."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Array, InputError, periods, round_half_up
from reservekit.methods.basic import origin_note
from reservekit.methods.claim_handling.open_claims import OpenCounts


@dataclass(frozen=True)
class UnitCost:
    """The cost of keeping one claim open for a quarter. It steps up each calendar year."""

    quarterly: float
    year: int
    inflation: float
    decimals: int | None = None
    """Round each year's cost before inflating it again, as the paper does."""

    def in_years(self, years: Iterable[int]) -> pd.Series:
        """The quarterly cost in each of these calendar years."""
        wanted, costs = sorted({self.year, *years}), {self.year: float(self.quarterly)}
        for year in range(self.year + 1, wanted[-1] + 1):
            costs[year] = round_half_up(costs[year - 1] * (1 + self.inflation), self.decimals)
        for year in range(self.year - 1, wanted[0] - 1, -1):
            costs[year] = round_half_up(costs[year + 1] / (1 + self.inflation), self.decimals)
        return pd.Series(costs).sort_index()


@dataclass(frozen=True, eq=False)
class LifetimeTail:
    """How claims that outlast the triangle are charged."""

    share: float
    """Their cost, as a share of an ordinary open claim's."""
    years: float = 0
    """How much longer they stay open."""
    alive: Array | None = None
    """In place of `years`, the share of claimants alive 0, 1, 2... years on."""
    decimals: int | None = None

    def factor(self, inflation: float, elapsed: float = 0) -> float:
        """The sum of (1 + inflation)^k over the years left, after `elapsed` of them have gone."""
        if self.alive is None:
            left = max(self.years - elapsed, 0)
            in_force = np.minimum(left - np.arange(np.ceil(left)), 1)
        else:
            times = np.arange(len(self.alive))
            alive = np.interp(elapsed + times, times, self.alive, right=0)
            in_force = (alive[:-1] + alive[1:]) / (2 * alive[0]) if alive[0] else alive
        growth = (1 + inflation) ** np.arange(1, len(in_force) + 1)
        return float(round_half_up(in_force @ growth, self.decimals))


def tabular_tail(
    open_claims: pd.Series,
    quarterly_cost: pd.Series,
    inflation: float,
    tail: LifetimeTail,
    elapsed: pd.Series | None = None,
) -> pd.DataFrame:
    """Tail = claims open at the end x 4 x the last quarterly cost x inflated years x share.

    It is not discounted. Columns: open, quarterly_cost, factor, full_cost, tail.
    """
    gone = pd.Series(0.0, open_claims.index) if elapsed is None else elapsed
    factor = gone.map(lambda years: tail.factor(inflation, years))
    full = open_claims * 4 * quarterly_cost * factor
    return open_claims.to_frame("open").assign(
        quarterly_cost=quarterly_cost, factor=factor, full_cost=full, tail=full * tail.share
    )


@dataclass(frozen=True, eq=False)
class OpenClaimReserve:
    """The cost of open claims. Each grid has origins down and the age that ends a period across."""

    in_force: pd.DataFrame
    unit_cost: pd.DataFrame
    """The cost of one claim for the whole period."""
    cost: pd.DataFrame
    before_tail: pd.DataFrame
    """The cost of the periods after each age."""
    tail: pd.DataFrame
    """As `tabular_tail` gives it."""
    by_origin: pd.DataFrame
    """Columns: age, open, before_tail, tail, reserve."""
    by_year: pd.Series
    """Future cost before the tail, by the calendar year in which each period ends."""
    notes: tuple[str, ...] = ()

    @property
    def with_tail(self) -> pd.DataFrame:
        """The reserve that each origin needs at each age."""
        return self.before_tail.add(self.tail["tail"], axis=0)


def open_claim_reserve(
    projection: OpenCounts,
    cost: UnitCost,
    tail: LifetimeTail,
    *,
    tail_from: int | None = None,
    count_decimals: int | None = None,
) -> OpenClaimReserve:
    """Reserve = the average claims open in each future period x its unit cost, plus the tail.

    The tail starts at the age `tail_from`, by default the last. An older origin is charged for the
    claims that it has open now, at today's cost, for the years that are left.
    """
    now, end = projection.ages, tail_from or int(projection.counts.columns[-1])
    if end not in projection.counts.columns:
        raise InputError(f"The counts have no age {end}. Start the tail at one of their ages.")
    counts = projection.counts.loc[:, :end]
    ages = counts.columns.to_numpy()
    starts = pd.Series([periods.origin_period(origin)[0] for origin in now.index], now.index)
    in_force = round_half_up((counts.shift(axis=1, fill_value=0) + counts) / 2, count_decimals)

    years = np.add.outer(starts.to_numpy(), np.arange(end)) // 12
    last_year = (starts + now.clip(lower=end) - 1) // 12
    yearly = cost.in_years([years.min(), last_year.max()])
    by_month = yearly.to_numpy()[years - yearly.index[0]]
    unit = np.add.reduceat(by_month, [0, *ages[:-1]], axis=1) / 3
    period_cost = in_force * unit
    later = period_cost.shift(-1, axis=1, fill_value=0).iloc[:, ::-1]
    before_tail = later.cumsum(axis=1, skipna=False).iloc[:, ::-1]

    past_end = (now - end).clip(lower=0) / 12
    at_end = counts[end].mask(past_end > 0, projection.latest)
    lifetime = tabular_tail(at_end, last_year.map(yearly), cost.inflation, tail, past_end)
    future = np.less.outer(now.to_numpy(), ages)
    to_come = period_cost.where(future, 0.0).sum(axis=1, skipna=False)
    table = now.to_frame("age").assign(
        open=projection.latest,
        before_tail=to_come,
        tail=lifetime["tail"],
        reserve=to_come + lifetime["tail"],
    )
    due = pd.Series(period_cost.to_numpy()[future], years[:, ages - 1][future])
    by_year = due.groupby(level=0).agg(lambda costs: costs.sum(skipna=False)).rename_axis("year")
    notes = (
        *origin_note(table["reserve"].isna(), "no reserve, for lack of a count or a share open"),
        *origin_note(
            (past_end > 0) & (at_end > 0) & (lifetime["factor"] == 0),
            "claims are still open after the tail's last year, and have no reserve",
        ),
    )
    unit_cost = pd.DataFrame(unit, counts.index, counts.columns)
    return OpenClaimReserve(
        in_force, unit_cost, period_cost, before_tail, lifetime, table, by_year, notes
    )
