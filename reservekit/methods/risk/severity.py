"""Distributions of the size of one claim."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError
from reservekit.core.errors import suggest

FAMILIES = ("lognormal", "gamma", "pareto")


class TabularSeverity:
    """A distribution function that is straight between points. What is left is at the last."""

    def __init__(self, amounts: ArrayLike, cumulative: ArrayLike) -> None:
        x, f = np.asarray(amounts, dtype=float), np.asarray(cumulative, dtype=float)
        if x.ndim != 1 or x.shape != f.shape or not x.size or not np.isfinite([x, f]).all():
            raise InputError("Give claim sizes, and one cumulative probability for each.")
        if (np.diff(x, prepend=0) < 0).any() or (np.diff([0, *f, 1]) < 0).any():
            raise InputError(
                "Claim sizes must rise from 0 or more, and their cumulative probabilities must "
                "rise within 0 to 1."
            )
        self.amounts, self.cumulative = np.r_[x[0], x, x[-1]], np.r_[0.0, f, 1.0]
        low, high, self._chances = self.amounts[:-1], self.amounts[1:], np.diff(self.cumulative)
        self.mean = float(self._chances @ (low + high) / 2)
        self.second_moment = float(self._chances @ (low**2 + low * high + high**2) / 3)
        self.chance_of_zero = float(self._chances[high == 0].sum())
        if not self.mean > 0:
            raise InputError("The claim sizes have a mean of zero. Give a positive size.")

    @property
    def standard_deviation(self) -> float:
        """Of one claim."""
        return float(np.sqrt(max(self.second_moment - self.mean**2, 0)))

    def limited(self, limit: float) -> "TabularSeverity":
        """The same claims, each capped at a limit."""
        if limit >= self.amounts[-1]:
            return self
        below, at = self.amounts < limit, np.interp(limit, self.amounts, self.cumulative)
        return TabularSeverity([*self.amounts[below], limit], [*self.cumulative[below], at])

    def transform(self, t: Array) -> np.ndarray:
        """The characteristic function, E exp(itX)."""
        total = np.zeros(len(t), dtype=complex)
        for low, high, chance in zip(self.amounts, self.amounts[1:], self._chances, strict=False):
            total += (
                chance * np.exp(0.5j * t * (low + high)) * np.sinc(t * (high - low) / 2 / np.pi)
            )
        return total

    def sample(self, count: int, random: np.random.Generator) -> Array:
        """So many claims."""
        return np.interp(random.random(count), self.cumulative, self.amounts)


@dataclass(frozen=True)
class CurveSeverity:
    """A lognormal, gamma or Pareto (from zero) with this mean and coefficient of variation."""

    family: str
    mean: float
    cv: float

    def __post_init__(self) -> None:
        if self.family not in FAMILIES:
            raise InputError(f'"{self.family}" is not a family. {suggest(self.family, FAMILIES)}')
        least = 1 if self.family == "pareto" else 0
        if not (0 < self.mean < np.inf and least < self.cv < np.inf):
            raise InputError(f"A {self.family} needs a positive mean and a cv above {least}.")

    @property
    def second_moment(self) -> float:
        """The mean of the square."""
        return self.mean**2 * (1 + self.cv**2)

    def sample(self, count: int, random: np.random.Generator) -> Array:
        """So many claims."""
        square = self.cv**2
        if self.family == "gamma":
            return self.mean * random.gamma(1 / square, square, count)
        if self.family == "pareto":
            shape = 2 * square / (square - 1)
            return self.mean * (shape - 1) * random.pareto(shape, count)
        return self.mean * random.lognormal(-np.log1p(square) / 2, np.log1p(square) ** 0.5, count)
