"""Distributions made from others: rescaled, or added under a correlation."""

from collections.abc import Sequence

import numpy as np

from reservekit.core import Array, InputError, NotEstimable
from reservekit.methods.uncertainty.distributions import Distribution, Simulated, random_generator


class Rescaled(Distribution):
    """An amount times a positive factor, plus a fixed amount."""

    def __init__(self, base: Distribution, times: float = 1.0, plus: float = 0.0) -> None:
        if not (0 < times < np.inf and np.isfinite(plus)):
            raise NotEstimable("A range can be moved only by a known amount and a positive factor.")
        self.base, self.times, self.plus = base, float(times), float(plus)
        self.mean = base.mean * self.times + self.plus
        self.standard_error = base.standard_error * self.times

    def _amounts(self, levels: Array) -> Array:
        return self.base._amounts(levels) * self.times + self.plus

    def _level(self, amount: float) -> float:
        return self.base._level((amount - self.plus) / self.times)


def with_addition(base: Distribution, amount: float) -> Distribution:
    """Add an amount to the mean: in proportion to the outcome if both means are positive."""
    if base.mean > 0 and base.mean + amount > 0:
        return Rescaled(base, times=1 + amount / base.mean)
    return Rescaled(base, plus=amount)


def correlated_sum(
    parts: Sequence[Distribution], correlation: float, simulations: int = 10_000, seed: int = 0
) -> Distribution:
    """The sum of amounts whose normal scores have one correlation for every pair.

    Each part keeps its own evenly spaced percentiles, in the order of correlated normal draws
    (Iman & Conover, 1982). The sum is then shifted to the exact sum of the means.
    """
    random = random_generator(simulations, seed)
    if not 0 <= correlation <= 1:
        raise InputError(f"The correlation is {correlation:g}. Give a number from 0 to 1.")
    if len(parts) == 1:
        return parts[0]
    levels, total = (np.arange(simulations) + 0.5) / simulations, np.zeros(simulations)
    common = np.sqrt(correlation) * random.standard_normal(simulations)
    for part in parts:
        scores = common + np.sqrt(1 - correlation) * random.standard_normal(simulations)
        total[np.argsort(scores)] += part._amounts(levels)
    return Simulated(total + (sum(part.mean for part in parts) - total.mean()))
