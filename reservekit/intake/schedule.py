"""The origins and valuations into which a loss run is cut."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import Array, Triangle
from reservekit.core.errors import InputError
from reservekit.core.periods import GRAINS, grain_months, month_end, valuation_month
from reservekit.intake.options import Options, check_choice, check_limit, check_options


@dataclass(frozen=True)
class Schedule:
    """Origins of `grain` months, valued every `step` months up to the month `valuation`."""

    valuation: int
    grain: int
    step: int
    year_end: int

    @classmethod
    def of(
        cls, valuation_date: date | str, development: str | None, options: Options
    ) -> "Schedule":
        """The schedule that a reader's settings describe."""
        check_options(options)
        check_choice("development", development, tuple(GRAINS))
        grain = grain_months(options.get("grain") or "year")
        step = grain_months(development or grain)
        if step > grain:
            raise InputError(
                f"development cannot be longer than grain. Set it to {grain} months or less."
            )
        return cls(valuation_month(valuation_date), grain, step, options.get("year_end") or 12)

    def start(self, month: Any) -> Any:
        """The first month of the origin that holds a month."""
        return month - (month - self.year_end) % self.grain

    def next_valuation(self, month: Any) -> Any:
        """The first valuation that sees what happened in a month."""
        return month + (self.valuation - month) % self.step

    def starts(self, place: str, first: int) -> np.ndarray:
        """Every origin from the one that begins in the month `first`."""
        starts = np.arange(first, self.valuation + 1, self.grain)
        cure = f"Check the oldest date, in {month_end(first):%Y}, or use a longer grain."
        check_limit(place, "origins", len(starts), cure)
        check_limit(place, "ages", (self.valuation - first) // self.step + 1, cure)
        return starts

    def triangle(self, place: str, cells: pd.DataFrame, column: str, *, changes: bool) -> Triangle:
        """The sums of a column by `start` and `month` of valuation, accumulated if `changes`."""
        starts = self.starts(place, int(cells["start"].min()))
        ages = np.arange(self.valuation + 1 - starts[0], 0, -self.step)[::-1]
        down = (cells["start"] - starts[0]) // self.grain
        across = (cells["month"] + 1 - cells["start"] - ages[0]) // self.step
        flat = (down * len(ages) + across).to_numpy(np.int64)
        sums = np.bincount(flat, cells[column].to_numpy(float), len(starts) * len(ages))
        values: Array = sums.astype(float).reshape(len(starts), len(ages))
        values = (values.cumsum(axis=1) if changes else values).round(9)
        values[np.add.outer(starts, ages) - 1 > self.valuation] = np.nan
        return Triangle(values + 0.0, tuple(starts.tolist()), tuple(ages.tolist()), self.grain)


def months_of(days: pd.Series) -> pd.Series:
    """The month that holds each day."""
    return days.dt.year * 12 + days.dt.month - 1
