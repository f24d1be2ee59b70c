"""How each method would have predicted the last few diagonals from the data then known."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cache, partial

import pandas as pd

from reservekit.client.expected import expected_losses
from reservekit.client.patterns import development
from reservekit.client.schema.data import Measure
from reservekit.client.segment import Segment
from reservekit.client.selection import reserves
from reservekit.client.studies.intermediate.estimates import base
from reservekit.client.studies.intermediate.inputs import block
from reservekit.core import Estimate, MissingData, NotEstimable, Pattern, Triangle, periods
from reservekit.methods import basic, intermediate
from reservekit.methods.basic.timing import emerged_at

_YEARS = 5
_FEWEST_AGES = 3

Forecast = tuple[pd.Series, pd.Series]
"""By origin: the losses at the last age then known, and what will emerge in the next year."""


@dataclass(frozen=True, eq=False)
class Backtest:
    """Columns are the years of the valuations from which the forecasts are made."""

    actual: pd.DataFrame
    """By measure, what emerged in the year that followed."""
    misses: pd.DataFrame
    """By measure and method: the forecast of that, less the actual."""
    unpaid_errors: pd.DataFrame
    """By measure and method: the unpaid then estimated over today's view of it, less 1."""


def past_valuations(segment: Segment, years: int = _YEARS) -> list[date]:
    """The valuations a year apart, oldest first, at which there was a triangle to develop."""
    history = development(segment, segment.losses[0]).history
    now = periods.month_of(history.valuation_date)
    seen = history.valuation_months[history.to_frame().notna()]
    months = [now - 12 * back for back in range(years, 0, -1)]
    usable = [m for m in months if m in seen and len(set(seen[seen <= m])) >= _FEWEST_AGES]
    if not usable:
        raise MissingData("four valuations or more")
    return [periods.month_end(month) for month in usable]


def backtest(segment: Segment) -> Backtest:
    """Refit every method at each past valuation, with default factors and no judgment."""
    actual: dict[tuple[str, int], float] = {}
    misses: dict[tuple[str, str, int], float] = {}
    errors: dict[tuple[str, str, int], float] = {}
    today = reserves(segment)["ultimate"]
    for day in past_valuations(segment):
        then = _Known(segment, day)
        for measure in segment.losses:
            own, before = development(segment, measure), then.triangle(measure)
            after = own.history.as_of(periods.month_end(periods.month_of(day) + 12))
            # An origin that passes the last age then known had no factor to be predicted by.
            tested = (after.latest_ages <= before.ages[-1]).reindex(before.origins)
            emerged = (after.latest - before.latest)[tested.index[tested]]
            actual[measure, day.year] = emerged.sum(skipna=False)
            tail = own.selected.cdf_at(pd.Series(before.ages[-1:])).iloc[0]
            paid = then.triangle(segment.losses[0]).latest
            needed = (today[paid.index] - paid).sum(skipna=False)
            for method, forecast in then.methods(measure):
                with suppress(NotEstimable):
                    ultimate, coming = forecast()
                    key = measure, method, day.year
                    misses[key] = (coming[emerged.index] - emerged).sum(skipna=False)
                    unpaid = (ultimate * tail - paid).sum(skipna=False)
                    errors[key] = unpaid / needed - 1 if needed > 0 else float("nan")
    return Backtest(_by_year(actual), _by_year(misses), _by_year(errors))


def mean_misses(table: pd.DataFrame) -> pd.DataFrame:
    """Each method's "Mean" and "Mean size" of miss, over the years that the methods share.

    A method that lacks half the years is left out, so as not to cost the others theirs.
    """
    shared = table[2 * table.count(axis=1) > table.notna().any().sum()].dropna(axis=1)
    return pd.DataFrame({"Mean": shared.mean(axis=1), "Mean size": shared.abs().mean(axis=1)})


def _by_year(cells: dict) -> pd.DataFrame:
    rows: dict = {}
    for (*row, year), value in cells.items():
        rows.setdefault(tuple(row), {})[year] = value
    table = pd.DataFrame(list(rows.values()), pd.MultiIndex.from_tuples(list(rows)))
    return table.sort_index(axis=1)


class _Known:
    """What was known of a segment at one past valuation, and what each method made of it."""

    def __init__(self, segment: Segment, day: date) -> None:
        self.segment = segment
        self.triangle = cache(lambda measure: development(segment, measure).history.as_of(day))
        self.pattern = cache(lambda measure: basic.develop(self.triangle(measure)))
        self.munich = cache(lambda: intermediate.munich(*map(self.triangle, ("paid", "reported"))))

    def methods(self, measure: Measure) -> Iterator[tuple[str, Callable[[], Forecast]]]:
        losses, pattern, segment = self.triangle(measure), self.pattern(measure), self.segment
        yield "Development", partial(_developed, losses, pattern)
        yield "Development, latest 3", partial(_developed, losses, basic.develop(losses, latest=3))

        def prior() -> Estimate:
            expected = expected_losses(segment)["expected"]
            tail = development(segment, measure).selected.cdf_at(pd.Series(losses.ages[-1:]))
            return basic.bornhuetter_ferguson(losses, expected / tail.iloc[0], pattern)

        yield "Bornhuetter-Ferguson", lambda: _timed(prior(), pattern)
        yield "Cape Cod", lambda: _timed(basic.cape_cod(losses, base(segment), pattern), pattern)
        yield "Clark", partial(self._clark, losses)
        yield "Munich", partial(self._munich, measure)
        if measure == "paid":
            yield "Settlement rate adjusted", self._settlement
        else:
            yield "Case adequacy adjusted", self._case_adequacy

    def _clark(self, losses: Triangle) -> Forecast:
        curve = block(self.segment).clark.curve
        fit = intermediate.clark(losses, curve, final_age=losses.ages[-1])
        return _timed(fit, fit.growth.pattern(losses.ages, losses.ages[-1]))

    def _munich(self, measure: Measure) -> Forecast:
        if self.triangle(measure).ages[1] - self.triangle(measure).ages[0] != 12:
            raise NotEstimable("The Munich forecast is of the next age, which is not a year on.")
        table = getattr(self.munich(), measure).by_origin
        return table["ultimate"], table["next"] - table["latest"]

    def _settlement(self) -> Forecast:
        counts = basic.chain_ladder(self.triangle("reported_counts")).ultimate
        paid, closed = self.triangle("paid"), self.triangle("closed_counts")
        return _developed(
            paid, basic.develop(basic.adjust_settlement_rate(paid, closed, counts).paid)
        )

    def _case_adequacy(self) -> Forecast:
        paid, reported, closed = map(self.triangle, ("paid", "reported", "closed_counts"))
        averages = intermediate.average_case(
            paid, reported, self.triangle("reported_counts") - closed
        )
        if not abs(trend := intermediate.paid_severity_trend(paid, closed)) < 1:
            raise NotEstimable("The data gave no usable trend.")
        restated = intermediate.adjust_case_adequacy(paid, reported, averages, trend).reported
        return _developed(reported, basic.develop(restated))


def _developed(losses: Triangle, pattern: Pattern) -> Forecast:
    return _timed(basic.chain_ladder(losses, pattern), pattern)


def _timed(estimate: Estimate, pattern: Pattern) -> Forecast:
    """A method's ultimates, and the part of their development that its pattern puts next year."""
    table = estimate.by_origin
    now, then = (emerged_at(pattern, table["age"] + months, None) for months in (0, 12))
    level = table["expected"] if "expected" in table else table["ultimate"]
    return table["ultimate"], level * (then - now)
