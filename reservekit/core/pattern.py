"""The development pattern."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import pandas as pd

from reservekit.core.errors import InputError
from reservekit.core.numbers import FULL_PRECISION, Array, Rounding, divide, round_half_up


@dataclass(frozen=True, eq=False, repr=False)
class Pattern:
    """Factors from each age to the next, and a tail from the last age to ultimate.

    A factor that the data do not define is NaN, and so is every cdf that rests on it.
    """

    ages: tuple[int, ...]
    steps: Array
    """The factor from each age but the last."""
    tail: float = 1.0
    sources: tuple[str, ...] = ()
    """How each step was chosen, in words, if known."""
    notes: tuple[str, ...] = ()
    rounding: Rounding = FULL_PRECISION

    def __post_init__(self) -> None:
        steps = np.array(self.steps, dtype=float)
        if steps.shape != (len(self.ages) - 1,):
            raise InputError(
                f"A pattern at {len(self.ages)} ages has {len(self.ages) - 1} factors and a tail, "
                f"not {steps.size} factors. Give one factor for each age but the last."
            )
        if any(later <= earlier for earlier, later in pairwise((0, *self.ages))):
            raise InputError("A pattern's ages must be positive months in rising order.")
        if not 0 < self.tail < np.inf:
            raise InputError(f"The tail is {self.tail}. Give a positive factor, such as 1.05.")
        steps.flags.writeable = False
        object.__setattr__(self, "steps", steps)

    @classmethod
    def from_cdf(cls, cdf: Mapping[int, float] | pd.Series) -> Pattern:
        """A pattern from factors to ultimate by age, as benchmarks are published."""
        try:
            by_age = pd.Series(dict(cdf), dtype=float).rename(int).sort_index()
        except (TypeError, ValueError):
            raise InputError("Give the factors by age, like {12: 2.5, 24: 1.4}.") from None
        values = by_age.to_numpy()
        if not values.size:
            raise InputError("A pattern needs a factor to ultimate for at least one age.")
        ages = tuple(int(age) for age in by_age.index)
        return cls(ages, divide(values[:-1], values[1:]), float(values[-1]))

    @classmethod
    def from_factors(
        cls, factors: Iterable[float], ages: Iterable[int], tail: float = 1.0
    ) -> Pattern:
        """A pattern from age-to-age factors. `ages` includes the age at which the tail starts."""
        return cls(tuple(int(age) for age in ages), np.array(list(factors), dtype=float), tail)

    @cached_property
    def to_ultimate(self) -> Array:
        """The cdf as an array, one value an age."""
        decimals = self.rounding.cdf_decimals
        cdf = np.append(self.steps, self.tail)
        for index in reversed(range(len(self.steps))):
            cdf[index] *= cdf[index + 1]
            if self.rounding.cdf_stepwise:
                cdf[index] = round_half_up(cdf[index], decimals)
        return round_half_up(cdf, decimals)

    @property
    def factors(self) -> pd.Series:
        """Age-to-age factors by starting age, without the tail."""
        return pd.Series(self.steps.copy(), pd.Index(self.ages[:-1], name="age"), name="factor")

    @property
    def cdf(self) -> pd.Series:
        """Factors to ultimate by age, tail included."""
        return pd.Series(self.to_ultimate.copy(), pd.Index(self.ages, name="age"), name="cdf")

    @property
    def emerged(self) -> pd.Series:
        """The share of ultimate that has emerged by each age."""
        return divide(1.0, self.cdf).rename("emerged")

    def cdf_at(self, ages: pd.Series) -> pd.Series:
        """The cdf at each of the given ages; missing at an age the pattern does not state.

        Past its last age, a pattern with no tail is fully developed. With a tail, how much of it
        remains is unknown.
        """
        cdf = ages.map(self.cdf).astype(float).rename("cdf")
        return cdf.mask(ages > self.ages[-1], 1.0) if self.tail == 1 else cdf

    def with_tail(self, tail: float) -> Pattern:
        """The same factors with another tail."""
        return replace(self, tail=float(tail))

    def __repr__(self) -> str:
        table = pd.DataFrame({"factor": np.append(self.steps, self.tail), "cdf": self.cdf})
        return "\n".join(["Pattern (the last factor is the tail)", str(table.T), *self.notes])
