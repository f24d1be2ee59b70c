"""Predictive distributions of an amount: from simulations, or from a mean and a standard error."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from math import exp, isfinite, log, log1p, sqrt
from numbers import Integral
from statistics import NormalDist
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import Array, InputError, NotEstimable, divide

_STANDARD = NormalDist()


class Distribution(ABC):
    """What an amount may turn out to be. A level is a probability: 0.75 is the 75th percentile."""

    mean: float
    standard_error: float

    @property
    def cv(self) -> float:
        """The standard error over the size of the mean; missing if the mean is zero."""
        return float(divide(self.standard_error, abs(self.mean)))

    def percentile(self, level: float) -> float:
        """The amount that the outcome stays within with this probability."""
        return float(self._amounts(_checked([level]))[0])

    def percentiles(self, levels: Iterable[float]) -> pd.Series:
        """The amount at each level."""
        chosen = _checked(levels)
        return pd.Series(self._amounts(chosen), pd.Index(chosen, name="level"), name="amount")

    def percentile_of(self, amount: float) -> float:
        """The chance of an outcome below this amount, plus half the chance of exactly it."""
        if np.isnan(amount):
            return np.nan
        if self.standard_error == 0:
            return float(np.sign(amount - self.mean) + 1) / 2
        return self._level(amount)

    @abstractmethod
    def _amounts(self, levels: Array) -> Array: ...

    @abstractmethod
    def _level(self, amount: float) -> float: ...


class Simulated(Distribution):
    """The distribution of equally likely simulated outcomes."""

    def __init__(self, draws: Array) -> None:
        self.draws = np.sort(np.asarray(draws, dtype=float))
        if self.draws.ndim != 1 or not self.draws.size or not np.isfinite(self.draws).all():
            raise NotEstimable("The simulations did not all give a finite amount.")
        certain = self.draws[0] == self.draws[-1]
        self.mean = float(self.draws[0] if certain else self.draws.mean())
        self.standard_error = 0.0 if certain else float(self.draws.std(ddof=1))

    def _amounts(self, levels: Array) -> Array:
        return np.quantile(self.draws, levels)

    def _level(self, amount: float) -> float:
        return float(np.mean(self.draws < amount) + np.mean(self.draws == amount) / 2)


@dataclass(frozen=True)
class Normal(Distribution):
    """The normal distribution with this mean and standard error."""

    mean: float
    standard_error: float

    def __post_init__(self) -> None:
        if not (isfinite(self.mean) and 0 <= self.standard_error < np.inf):
            raise NotEstimable("A distribution needs a finite mean and standard error.")

    def _amounts(self, levels: Array) -> Array:
        return self.mean + self.standard_error * _normal_scores(levels)

    def _level(self, amount: float) -> float:
        return _STANDARD.cdf((amount - self.mean) / self.standard_error)


@dataclass(frozen=True)
class Lognormal(Distribution):
    """The lognormal distribution with this mean and standard error."""

    mean: float
    standard_error: float

    def __post_init__(self) -> None:
        if not (0 < self.mean < np.inf and 0 <= self.standard_error < np.inf):
            raise NotEstimable(
                f"A lognormal needs a positive mean and a finite standard error, not "
                f"{self.mean:,.6g} and {self.standard_error:,.6g}."
            )

    @property
    def sigma(self) -> float:
        """The standard deviation of the logarithm."""
        return sqrt(log1p(self.cv**2))

    @property
    def median(self) -> float:
        """The 50th percentile."""
        return self.mean * exp(-(self.sigma**2) / 2)

    def _amounts(self, levels: Array) -> Array:
        return self.median * np.exp(self.sigma * _normal_scores(levels))

    def _level(self, amount: float) -> float:
        return _STANDARD.cdf(log(amount / self.median) / self.sigma) if amount > 0 else 0.0


@dataclass(frozen=True)
class CubeRoot(Distribution):
    """An amount whose cube root has a hyperbolic secant distribution.

    It is skewed as a gamma is, has heavier tails, and can be zero or negative. While `error` is
    small beside the median, it is close to the standard error.
    """

    median: float
    error: float

    def __post_init__(self) -> None:
        if not (isfinite(self.median) and 0 <= self.error < np.inf):
            raise NotEstimable("A distribution needs a finite median and error.")
        # The standard hyperbolic secant has even moments 1, 5 and 61.
        c2, s2 = np.cbrt(self.median) ** 2, root_spread(self.median, self.error) ** 2
        variance = s2 * (9 * c2**2 + 66 * c2 * s2 + 61 * s2**2)
        object.__setattr__(self, "mean", float(self.median + 3 * np.cbrt(self.median) * s2))
        object.__setattr__(self, "standard_error", sqrt(variance))

    def sample(self, simulations: int, random: np.random.Generator) -> Array:
        """One draw from each of so many equally likely slices, in random order."""
        levels = (random.permutation(simulations) + random.random(simulations)) / simulations
        return self._amounts(np.maximum(levels, 1e-16))

    def _amounts(self, levels: Array) -> Array:
        if not self.error:
            return np.full(len(levels), float(self.median))
        scores = np.log(np.tan(levels * (np.pi / 2))) * (2 / np.pi)
        roots = np.cbrt(self.median) + root_spread(self.median, self.error) * scores
        return roots * roots * roots

    def _level(self, amount: float) -> float:
        return float(cube_root_level(amount, self.median, self.error))


def root_spread(median: Any, error: Any) -> Any:
    """The standard deviation of a `CubeRoot`'s cube root."""
    return error / (3 * np.cbrt(np.abs(median) + error / 2 + 1e-300) ** 2)


def cube_root_level(amount: Any, median: Any, error: Any) -> Any:
    """The distribution function of a `CubeRoot` with a positive error, for numbers or arrays."""
    score = (np.cbrt(amount) - np.cbrt(median)) / root_spread(median, error)
    return 0.5 + np.arctan(np.tanh(score * np.pi / 4)) * 2 / np.pi


def from_moments(mean: float, standard_error: float) -> Lognormal | Normal:
    """A lognormal with these moments, or a normal if the mean is not positive."""
    return (Lognormal if mean > 0 else Normal)(float(mean), float(standard_error))


def random_generator(simulations: int, seed: int) -> np.random.Generator:
    """The generator for a seed, once the seed and the number of simulations are checked."""
    for name, value, least in (("number of simulations", simulations, 1), ("seed", seed, 0)):
        if isinstance(value, bool) or not isinstance(value, Integral) or value < least:
            raise InputError(f"The {name} is {value!r}. Give a whole number from {least} up.")
    return np.random.Generator(np.random.SFC64(seed))


def _checked(levels: Iterable[float]) -> Array:
    chosen = np.array(list(levels), dtype=float)
    if (outside := chosen[~((chosen > 0) & (chosen < 1))]).size:
        raise InputError(f"The level is {outside[0]:g}. Give a probability, such as 0.75.")
    return chosen


def _normal_scores(levels: Array) -> Array:
    return np.array([_STANDARD.inv_cdf(level) for level in levels])
