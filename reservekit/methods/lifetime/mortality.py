"""Life tables and the chance of surviving (Steeneck, CAS Forum, Summer 1996)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError
from reservekit.core.errors import listed


@dataclass(frozen=True, eq=False)
class LifeTable:
    """The chance of dying within a year at each whole age. Nobody outlives the last age."""

    name: str
    first_age: int
    q: Array

    @classmethod
    def from_rates(cls, name: str, q: pd.Series) -> LifeTable:
        """A table from q by age. It is closed at its last age, whatever rate is given there."""
        first_age, rates = _by_age(q)
        if len(wrong := np.flatnonzero(~((rates >= 0) & (rates <= 1)))):
            raise InputError(
                f"q at age {first_age + wrong[0]} is {rates[wrong[0]]:g}. Give the chance of dying "
                "within the year, from 0 to 1, not a rate per thousand."
            )
        return cls(name, first_age, np.append(rates[:-1], 1.0))

    @classmethod
    def from_survivors(cls, name: str, survivors: pd.Series) -> LifeTable:
        """A table from l, the number alive at each age."""
        first_age, alive = _by_age(survivors)
        if not (alive[0] > 0 and alive[-1] >= 0 and (np.diff(alive) <= 0).all()):
            raise InputError("l must start above zero and never rise with age. Correct the table.")
        alive = alive[alive > 0]
        return cls(name, first_age, 1 - np.append(alive[1:], 0.0) / alive)

    @property
    def last_age(self) -> int:
        """The age at which the table is closed."""
        return self.first_age + len(self.q) - 1


def survival(
    table: LifeTable,
    ages: ArrayLike,
    multiple: ArrayLike = 1.0,
    years: int | None = None,
) -> Array:
    """The chance of being alive k = 0, 1, ... years from now: a row a life, a column a year.

    `ages` are whole years. Each q is multiplied by `multiple`, up to 1; give one number, one a
    life, or a row a life and a column a year. By default the columns run until all have died.
    """
    age = np.atleast_1d(np.asarray(ages, dtype=float))
    if len(outside := age[~np.isin(age, np.arange(table.first_age, table.last_age + 1))]):
        raise InputError(
            f'The life table "{table.name}" has whole ages from {table.first_age} to '
            f"{table.last_age}, not {listed(f'{each:g}' for each in np.unique(outside))}. "
            "Correct the age or use another table."
        )
    load = np.asarray(multiple, dtype=float)
    if not (np.isfinite(load) & (load > 0)).all():
        raise InputError("A mortality multiple must be positive. Give 1 for a standard life.")
    if years is None:
        years = table.last_age - int(age.min()) + 2
    last = len(table.q) - 1
    row = np.minimum((age - table.first_age).astype(int)[:, None] + np.arange(years), last)
    q = np.minimum(table.q[row] * (load[:, None] if load.ndim == 1 else load), 1.0)
    q[row == last] = 1.0
    alive = np.ones_like(q)
    np.cumprod(1 - q[:, :-1], axis=1, out=alive[:, 1:])
    return alive


def life_expectancy(alive: Array) -> Array:
    """Years still to be lived, from `survival`, with deaths falling evenly over each year."""
    return alive.sum(axis=1) - 0.5


def _by_age(values: pd.Series) -> tuple[int, Array]:
    values = values.sort_index()
    ages = values.index.to_numpy(float)
    if not len(ages) or ages[0] % 1 or ages[0] < 0 or (np.diff(ages) != 1).any():
        raise InputError("A life table needs each whole age once, with no gap. Correct its ages.")
    if values.hasnans:
        raise InputError(f"There is no value at age {ages[values.isna()][0]:g}. Fill it in.")
    return int(ages[0]), values.to_numpy(float)
