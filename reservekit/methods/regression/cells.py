"""A triangle laid out for regression: a row for each increment, past and future."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable, Triangle, periods
from reservekit.core.errors import listed
from reservekit.methods.basic.origins import ByOrigin, for_origins

MOST_UNLOGGED = 0.25
"""With a larger share of increments that are not positive, the rest misrepresent the book."""


@dataclass(frozen=True, eq=False)
class Cells:
    """Columns: row, delay, origin, age, month, origin_year, calendar_year, exposure and paid."""

    triangle: Triangle
    past: pd.DataFrame
    """The positive increments, down each age in turn."""
    future: pd.DataFrame
    unlogged: pd.DataFrame
    """The increments that are zero or negative, and so have no logarithm."""

    @property
    def latest(self) -> pd.Series:
        """Paid to date; zero for an origin that has yet to begin."""
        return self.triangle.latest.fillna(0.0)

    @property
    def notes(self) -> tuple[str, ...]:
        """The cells that were left out."""
        if self.unlogged.empty:
            return ()
        return (
            "Zero and negative increments have no logarithm. They are left out and no recovery is "
            f"projected, which leans the estimate upward: {named(self.unlogged)}.",
        )

    def on_triangle(self, values: pd.Series) -> Triangle:
        """A value for each past cell, put back in its place."""
        grid, past = np.full(self.triangle.values.shape, np.nan), self.past.loc[values.index]
        grid[past["row"], past["delay"]] = values
        return self.triangle.with_values(grid)


def named(cells: pd.DataFrame) -> str:
    """Cells in words, such as "2019 at 36 and 2021 at 12"."""
    return listed((f"{o} at {a}" for o, a in zip(cells["origin"], cells["age"], strict=True)), 40)


def age_step(triangle: Triangle) -> int:
    """The months between ages, which must all be the same."""
    steps = set(np.diff(triangle.ages).tolist())
    if len(steps) != 1:
        raise NotEstimable("This model needs two or more ages, evenly spaced.")
    return steps.pop()


def lay_out(
    triangle: Triangle,
    exposure: ByOrigin | None = None,
    *,
    latest: int | None = None,
    last_age: int | None = None,
) -> Cells:
    """The increments of the `latest` diagonals, and the cells to forecast up to `last_age`.

    An empty row that begins after the valuation date is a new origin, and is forecast whole.
    """
    triangle = triangle.to_cumulative()
    step, width = age_step(triangle), len(triangle.ages)
    if last_age is not None and last_age < triangle.ages[-1]:
        raise InputError(f"The last age is {last_age}. Give {triangle.ages[-1]} months or more.")
    if latest is not None and latest < 1:
        raise InputError(f"The fit is on the latest {latest} diagonals. Give 1 or more.")
    ages = np.arange(triangle.ages[0], (last_age or triangle.ages[-1]) + 1, step)
    starts, now = np.array(triangle.starts), periods.valuation_month(triangle.valuation_date)
    if (empty := (triangle.latest_columns < 0) & (starts <= now)).any():
        raise NotEstimable(f"Origin {listed(triangle.origins[empty])} has no value.")
    base = for_origins(1.0 if exposure is None else exposure, triangle.origins, "exposure")
    if not (base > 0).all():
        raise NotEstimable(f"Origin {listed(base.index[~(base > 0)])} has no positive exposure.")
    paid = np.full((len(starts), len(ages)), np.nan)
    paid[:, :width] = triangle.incremental().values
    delay, row = np.indices(paid.T.shape).reshape(2, -1)
    month = starts[row] + ages[delay] - 1
    table = pd.DataFrame(
        {
            "row": row,
            "delay": delay,
            "origin": triangle.origins[row],
            "age": ages[delay],
            "month": month,
            "origin_year": np.fromiter(_years(triangle), int)[row],
            "calendar_year": month // 12,
            "exposure": base.to_numpy()[row],
            "paid": paid[row, delay],
        }
    )
    seen = table[table["paid"].notna() & (month > now - step * (latest or np.inf))]
    past, unlogged = seen[seen["paid"] > 0], seen[seen["paid"] <= 0]
    if past.empty or len(unlogged) > MOST_UNLOGGED * len(seen):
        raise NotEstimable(
            f"Of {len(seen)} increments, {len(unlogged)} are zero or negative and have no "
            "logarithm. A model of the rest would mislead; fit payments before recoveries."
        )
    return Cells(triangle, past, table[delay > triangle.latest_columns[row]], unlogged)


def _years(triangle: Triangle) -> Iterator[int]:
    for label, start in zip(triangle.origins, triangle.starts, strict=True):
        yield int(label) if str(label).isdigit() else start // 12
