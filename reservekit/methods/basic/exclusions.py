"""Link ratios that the actuary leaves out of the averages."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reservekit.core import InputError, Origin, Triangle, periods

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Exclusion:
    """The link ratios that meet every condition given: one ratio, an origin or a diagonal."""

    origin: Origin | None = None
    age: int | None = None
    """The age at which the ratio starts."""
    valuation: date | str | int | None = None
    """The date on which the ratio ends, or the calendar year in which it does."""

    def __post_init__(self) -> None:
        if self.origin is None and self.age is None and self.valuation is None:
            raise InputError("An exclusion is empty. Give an origin, an age or a valuation.")

    @property
    def label(self) -> str:
        """The exclusion in words, such as "origin 2022, age 12"."""
        given = {"origin": self.origin, "age": self.age, "valuation": self.valuation}
        return ", ".join(f"{name} {value}" for name, value in given.items() if value is not None)

    def matches(self, triangle: Triangle) -> Mask:
        """Which of a triangle's observed link ratios this leaves out."""
        values = triangle.to_cumulative().values
        match = ~np.isnan(values[:, 1:] + values[:, :-1])
        if self.origin is not None:
            start, grain = periods.origin_period(self.origin)
            match &= np.equal(triangle.starts, start)[:, None] & (grain in (None, triangle.grain))
        if self.age is not None:
            match &= np.array([age == self.age for age in triangle.ages[:-1]], dtype=bool)
        if self.valuation is not None:
            match &= _valued_at(triangle.valuation_months[:, 1:], self.valuation)
        return match


def _valued_at(months: NDArray[np.int64], valuation: date | str | int) -> Mask:
    if isinstance(valuation, date | str) and not str(valuation).isdecimal():
        return months == periods.valuation_month(valuation)
    return months // 12 == int(str(valuation))


def excluded_mask(triangle: Triangle, exclude: Iterable[Exclusion]) -> Mask:
    """True for each excluded link ratio. An exclusion that matches nothing is refused."""
    mask = np.zeros((len(triangle.starts), len(triangle.ages) - 1), dtype=bool)
    for exclusion in exclude:
        if not isinstance(exclusion, Exclusion):
            raise InputError(
                f"{exclusion!r} is not an exclusion. Write Exclusion(origin=2022, age=12)."
            )
        match = exclusion.matches(triangle)
        if not match.any():
            raise InputError(
                f"The exclusion of {exclusion.label} matches no link ratio. The triangle has "
                f"origins {triangle.origins[0]} to {triangle.origins[-1]}, valued to "
                f"{triangle.valuation_date}. Name a ratio by the age at which it starts or the "
                "date on which it ends, or remove the exclusion."
            )
        mask |= match
    return mask


def excluded_ratios(triangle: Triangle, exclude: Iterable[Exclusion]) -> pd.DataFrame:
    """True for each excluded ratio, laid out like `triangle.link_ratios()`."""
    ages = pd.Index(triangle.ages[:-1], name="age")
    return pd.DataFrame(excluded_mask(triangle, exclude), triangle.origins, ages)
