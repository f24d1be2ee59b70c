"""Terms that put what is known of a book into a regression (Roy, CLRS 1986, session 4F)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from reservekit.core import Array, InputError
from reservekit.core.errors import listed, suggest

Axis = Literal["origin", "calendar"]
SHAPES = ("spike", "box", "step", "ramp")


@dataclass(frozen=True)
class Intervention:
    """An event: in one year (spike), in some (box), from one on (step), or phased in (ramp)."""

    name: str
    shape: str
    start: int
    end: int | None = None
    along: Axis = "origin"

    def __post_init__(self) -> None:
        if self.shape not in SHAPES:
            raise InputError(f'"{self.shape}" is not a shape. {suggest(self.shape, SHAPES)}')
        if self.shape in ("spike", "step") and self.end is not None:
            raise InputError(f"A {self.shape} has no end. Remove it, or use a box.")
        if self.shape in ("box", "ramp") and (self.end is None or self.end <= self.start):
            raise InputError(f"A {self.shape} needs an end after its start, {self.start}.")

    def __call__(self, cells: pd.DataFrame) -> Array:
        """The term's value in each cell."""
        years, end = _years(cells, self.along), self.end or self.start
        if self.shape == "ramp":
            return np.clip((years - self.start) / (end - self.start), 0, 1)
        return ((years >= self.start) & ((years <= end) | (self.shape == "step"))).astype(float)


@dataclass(frozen=True)
class OutsideIndex:
    """The logarithm of an index such as wages, so that its coefficient is an elasticity."""

    name: str
    values: Mapping[int, float]
    along: Axis = "calendar"

    def __call__(self, cells: pd.DataFrame) -> Array:
        """The term's value in each cell."""
        years = _years(cells, self.along)
        if lacking := [year for year in np.unique(years) if not self.values.get(year, 0) > 0]:
            raise InputError(
                f'The index "{self.name}" has no positive value for {listed(lacking)}. Give one '
                f"for every {self.along} year, future years included."
            )
        return np.log([self.values[year] for year in years])


@dataclass(frozen=True)
class SteadyTrend:
    """A constant change in the logarithm each year, which goes on in the forecast."""

    along: Axis = "calendar"

    @property
    def name(self) -> str:
        """What its coefficient is called."""
        return f"{self.along.capitalize()} trend"

    def __call__(self, cells: pd.DataFrame) -> Array:
        """The term's value in each cell."""
        _years(cells, self.along)
        months = cells["month"] - (cells["age"] if self.along == "origin" else 0)
        return (months - months.min()).to_numpy() / 12


Term = Intervention | OutsideIndex | SteadyTrend


def _years(cells: pd.DataFrame, along: str) -> np.ndarray:
    if along not in ("origin", "calendar"):
        raise InputError(f'A term runs along "origin" or "calendar", not "{along}".')
    return cells[f"{along}_year"].to_numpy()
