"""The development triangle."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reservekit.core import periods
from reservekit.core.errors import InputError, listed
from reservekit.core.numbers import Array, divide
from reservekit.core.periods import Origin


@dataclass(frozen=True, eq=False, repr=False)
class Triangle:
    """Amounts or counts by origin (down) and age in months (across).

    Zero is a value. A cell that was not observed is NaN. Neither ever becomes the other.
    """

    values: Array
    starts: tuple[int, ...]
    """The first month of each origin, oldest first (see `periods`)."""
    ages: tuple[int, ...]
    grain: int = 12
    """The length of an origin period in months."""
    cumulative: bool = True
    notes: tuple[str, ...] = ()
    """What was assumed or repaired in making this triangle."""
    warnings: tuple[str, ...] = ()
    """Signs that it may be wrong. A report shows these in its summary."""

    def __post_init__(self) -> None:
        values = np.array(self.values, dtype=float)
        if values.shape != (len(self.starts), len(self.ages)) or not values.size:
            raise InputError(
                f"A triangle of {len(self.starts)} origins and {len(self.ages)} ages cannot hold "
                f"values of shape {values.shape}. Give one row an origin and one column an age."
            )
        if np.isinf(values).any():
            raise InputError("A triangle cannot hold infinity. Leave an unknown cell missing.")
        if any(later <= earlier for earlier, later in pairwise(self.starts)):
            raise InputError("Origins must run from oldest to newest, each once. Sort the rows.")
        if any(later <= earlier for earlier, later in pairwise((0, *self.ages))):
            raise InputError("Ages must be positive months in rising order, like 12, 24, 36.")
        values.flags.writeable = False
        object.__setattr__(self, "values", values)

    @classmethod
    def from_rows(
        cls,
        rows: Iterable[Iterable[float | None]],
        origins: Iterable[object],
        ages: Iterable[int],
        *,
        cumulative: bool = True,
        grain: str | int | None = None,
    ) -> Triangle:
        """A triangle from one row an origin. A short row, `None` or NaN is not observed."""
        cells = "the rows as lists, like [[100, 150], [120]]"
        table = [_as_list(row, cells) for row in _as_list(rows, cells)]
        labels = _as_list(origins, "the origins as a list, like [2024, 2025]")
        months = tuple(map(_whole_months, _as_list(ages, "the ages as a list, like [12, 24]")))
        if cumulative not in (True, False):
            raise InputError(f"cumulative is {cumulative!r}. Give True or False.")
        if len(table) != len(labels) or not table:
            raise InputError(f"There are {len(table)} rows for {len(labels)} origins. Match them.")
        values = np.full((len(table), len(months)), np.nan)
        for index, (label, row) in enumerate(zip(labels, table, strict=True)):
            try:
                values[index, : len(row)] = [np.nan if pd.isna(cell) else cell for cell in row]
            except (TypeError, ValueError):
                raise InputError(
                    f"Origin {label}: give at most {len(months)} cells, each a number or None."
                ) from None
        starts, length = periods.origin_periods(labels, grain)
        return cls(values, starts, months, length, cumulative)

    @classmethod
    def from_frame(
        cls, frame: pd.DataFrame, *, cumulative: bool = True, grain: str | int | None = None
    ) -> Triangle:
        """A triangle from a frame laid out as `to_frame` gives it."""
        if not isinstance(frame, pd.DataFrame):
            raise InputError("from_frame needs a DataFrame. For lists, use Triangle.from_rows.")
        return cls.from_rows(
            frame.to_numpy(), frame.index, frame.columns, cumulative=cumulative, grain=grain
        )

    @classmethod
    def from_diagonal(
        cls, latest: pd.Series, valuation_date: date | str, grain: str | int | None = None
    ) -> Triangle:
        """A triangle that holds one cumulative value an origin, all at one valuation date."""
        starts, length = periods.origin_periods(list(latest.index), grain)
        own_ages = periods.valuation_month(valuation_date) + 1 - np.array(starts)
        if (own_ages <= 0).any():
            raise InputError(
                f"Origin {listed(latest.index[own_ages <= 0])} begins after the valuation date "
                f"{valuation_date}. Remove it or correct the date."
            )
        ages = np.unique(own_ages)
        values = np.where(own_ages[:, None] == ages, latest.to_numpy(float)[:, None], np.nan)
        order = np.argsort(starts)
        return cls(values[order], tuple(sorted(starts)), tuple(ages.tolist()), length)

    @cached_property
    def origins(self) -> pd.Index:
        """The origins' labels, oldest first."""
        labels: list[Origin] = [periods.origin_label(start, self.grain) for start in self.starts]
        return pd.Index(labels, name="origin")

    @cached_property
    def valuation_months(self) -> NDArray[np.int64]:
        """For every cell, the month at whose end it is valued."""
        return np.add.outer(self.starts, self.ages) - 1

    @cached_property
    def latest_columns(self) -> NDArray[np.intp]:
        """The position of each origin's last observed cell; -1 if it has none."""
        return np.where(np.isnan(self.values), -1, np.arange(len(self.ages))).max(axis=1)

    @property
    def valuation_date(self) -> date:
        """The date of the newest observed cell."""
        months = self.valuation_months[~np.isnan(self.values)]
        if not months.size:
            raise InputError("The triangle has no observed cell. Give at least one value.")
        return periods.month_end(months.max())

    @property
    def latest(self) -> pd.Series:
        """Each origin's last observed cumulative value."""
        cells = self.to_cumulative().values[np.arange(len(self.starts)), self.latest_columns]
        return pd.Series(cells, self.origins, name="latest")

    @property
    def latest_ages(self) -> pd.Series:
        """The age of each origin's last observed value; 0 if it has none."""
        return pd.Series(np.array((*self.ages, 0))[self.latest_columns], self.origins, name="age")

    def to_frame(self) -> pd.DataFrame:
        """Origins down, ages in months across, NaN where not observed."""
        return pd.DataFrame(self.values.copy(), self.origins, pd.Index(self.ages, name="age"))

    def with_values(self, values: Any) -> Triangle:
        """Other values on the same origins and ages."""
        return Triangle(values, self.starts, self.ages, self.grain, self.cumulative)

    def incremental(self) -> Triangle:
        """The change over each interval; missing where either end was not observed."""
        if not self.cumulative:
            return self
        return replace(self, values=np.diff(self.values, prepend=0.0), cumulative=False)

    def to_cumulative(self) -> Triangle:
        """Running totals; missing from an origin's first unobserved increment on."""
        if self.cumulative:
            return self
        return replace(self, values=self.values.cumsum(axis=1), cumulative=True)

    def link_ratios(self) -> pd.DataFrame:
        """Each cumulative value over the one before, by starting age; missing after a zero."""
        values = self.to_cumulative().values
        ratios = divide(values[:, 1:], values[:, :-1])
        return pd.DataFrame(ratios, self.origins, pd.Index(self.ages[:-1], name="age"))

    def as_of(self, valuation_date: date | str) -> Triangle:
        """What was known at an earlier valuation date."""
        known = self.valuation_months <= periods.valuation_month(valuation_date)
        rows, columns = int(known[:, 0].sum()), int(known[0].sum())
        if not rows:
            raise InputError(f"The triangle holds nothing by {valuation_date}. Use a later date.")
        values = np.where(known, self.values, np.nan)[:rows, :columns]
        return replace(self, values=values, starts=self.starts[:rows], ages=self.ages[:columns])

    def __add__(self, other: Triangle | pd.Series | float) -> Triangle:
        return self._combine(other, operator.add)

    def __sub__(self, other: Triangle | pd.Series | float) -> Triangle:
        return self._combine(other, operator.sub)

    def __mul__(self, other: Triangle | pd.Series | float) -> Triangle:
        return self._combine(other, operator.mul)

    def __truediv__(self, other: Triangle | pd.Series | float) -> Triangle:
        return self._combine(other, divide)

    def _combine(self, other: Triangle | pd.Series | float, operation: Callable) -> Triangle:
        """Apply an operation by label: with a like triangle, a value an origin, or a number."""
        if isinstance(other, pd.Series):
            by_origin = other.reindex(self.origins).to_numpy(float)[:, None]
            return self.with_values(operation(self.values, by_origin))
        if not isinstance(other, Triangle):
            return self.with_values(operation(self.values, other))
        if (other.grain, other.cumulative) != (self.grain, self.cumulative):
            raise InputError(
                "The two triangles differ in grain, or one is cumulative and the other "
                "incremental. Put them on one basis first."
            )
        aligned = other.to_frame().reindex(index=self.origins, columns=self.ages)
        return self.with_values(operation(self.values, aligned.to_numpy()))

    def __repr__(self) -> str:
        kind = "Cumulative" if self.cumulative else "Incremental"
        return f"{kind} triangle\n{self.to_frame().to_string(na_rep='')}"

    def _repr_html_(self) -> str:
        return self.to_frame().to_html(na_rep="")


def _as_list(items: Any, form: str) -> list:
    if isinstance(items, str | Mapping | pd.DataFrame) or not np.iterable(items):
        raise InputError(f"Give {form}, not as {type(items).__name__}.")
    return list(items)


def _whole_months(age: Any) -> int:
    try:
        if float(age).is_integer():
            return int(float(age))
    except (TypeError, ValueError):
        pass
    raise InputError(f'"{age}" is not an age. Give ages in whole months, like 12, 24, 36.')
