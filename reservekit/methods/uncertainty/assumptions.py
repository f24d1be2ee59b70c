"""Tests of the chain ladder's assumptions (Mack, 1994, appendices G and H)."""

from dataclasses import dataclass
from math import comb, sqrt
from statistics import NormalDist

import numpy as np

from reservekit.core import NotEstimable, Triangle


@dataclass(frozen=True)
class AssumptionTest:
    """A statistic, with the mean and variance that it has if the assumption holds."""

    statistic: float
    mean: float
    variance: float

    @property
    def p_value(self) -> float:
        """The chance of a statistic as far from its mean, by the normal approximation."""
        return 2 * NormalDist().cdf(-abs(self.statistic - self.mean) / sqrt(self.variance))


def factor_correlation(triangle: Triangle) -> AssumptionTest:
    """Spearman's correlation between an origin's successive link ratios, averaged over ages."""
    ratios = triangle.link_ratios().to_numpy()
    weighted = weights = 0.0
    for earlier, later in zip(ratios.T, ratios.T[1:], strict=False):
        pairs = np.array([earlier, later])[:, ~np.isnan(earlier + later)]
        ranks = np.sign(pairs[:, :, None] - pairs[:, None]).sum(axis=2)
        if ranks.any(axis=1).all():
            weighted += (pairs.shape[1] - 1) * np.corrcoef(ranks)[0, 1]
            weights += pairs.shape[1] - 1
    if not weights:
        raise NotEstimable("Too few link ratios differ to test their correlation.")
    return AssumptionTest(float(weighted / weights), 0.0, 1 / weights)


def calendar_effect(triangle: Triangle) -> AssumptionTest:
    """On each diagonal, the fewer of the ratios above and below their age's median, summed.

    A small sum means that whole diagonals run high or low together.
    """
    ratios = triangle.link_ratios()
    side, months = (ratios - ratios.median()).to_numpy(), triangle.valuation_months[:, 1:]
    statistic = mean = variance = 0.0
    for month in np.unique(months):
        high, low = int((side[months == month] > 0).sum()), int((side[months == month] < 0).sum())
        if (n := high + low) > 1:
            term = comb(n - 1, (n - 1) // 2) * n / 2**n
            expected = n / 2 - term
            statistic += min(high, low)
            mean += expected
            variance += n * (n - 1) / 4 - term * (n - 1) + expected - expected**2
    if not variance:
        raise NotEstimable("Too few link ratios differ to test for calendar effects.")
    return AssumptionTest(statistic, mean, variance)
