"""Totals from counts and sizes: by sampling (Evans), and by year of payment (Patrik, CLRS 1986)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import InputError, NotEstimable
from reservekit.methods.layers import layer
from reservekit.methods.risk.collective import Claims, mixing_rate
from reservekit.methods.uncertainty.distributions import Simulated, random_generator

MOST_CLAIMS = 500_000_000
_BATCH = 2_000_000


def simulate_aggregate(
    claims: Claims,
    simulations: int = 10_000,
    seed: int = 0,
    *,
    mixing: float = 0.0,
    attachment: float = 0.0,
    limit: float = np.inf,
) -> Simulated:
    """Draw a count and that many sizes, add the part of each in the layer, and scale the total."""
    random, rate = random_generator(simulations, seed), mixing_rate(mixing)
    contagion, mean = claims.contagion, claims.count
    if mean * simulations > MOST_CLAIMS:
        raise NotEstimable(
            f"{simulations:,} simulations of {mean:,.0f} claims are too many to draw. Ask for "
            "fewer, or use the exact distribution."
        )
    if contagion < 0:
        counts = random.binomial(round(-1 / contagion), min(-contagion * mean, 1), simulations)
    else:
        scale = random.gamma(1 / contagion, contagion, simulations) if contagion else 1.0
        counts = random.poisson(mean * scale, simulations)
    totals = []
    for batch in np.array_split(counts, min(counts.sum() // _BATCH + 1, simulations)):
        sizes = layer(claims.severity.sample(int(batch.sum()), random), attachment, limit)
        totals.append(np.diff(np.append(0, sizes.cumsum())[batch.cumsum()], prepend=0))
    divisor = random.gamma(rate + 1, 1 / rate, simulations) if np.isfinite(rate) else 1.0
    return Simulated(np.concatenate(totals) / divisor)


@dataclass(frozen=True, eq=False)
class CountLag:
    """Payments still to come. `by_year` has count, mean and standard_error."""

    by_year: pd.DataFrame
    mean: float
    standard_error: float


def count_lag(
    count: float, shares: ArrayLike, mean: ArrayLike, second_moment: ArrayLike, contagion: float = 0
) -> CountLag:
    """Each future year settles a Poisson number of claims, with mean count x its share.

    The moments are of one claim, for all years or for each. Contagion moves all years together.
    """
    counts = count * np.atleast_1d(np.asarray(shares, dtype=float))
    if not ((counts >= 0).all() and contagion >= 0):
        raise InputError("Give a count, shares and a contagion that are all 0 or more.")
    means, poisson = counts * np.asarray(mean), counts * np.asarray(second_moment)
    errors = np.sqrt(poisson + contagion * means**2)
    years = pd.RangeIndex(1, len(counts) + 1, name="year")
    table = pd.DataFrame({"count": counts, "mean": means, "standard_error": errors}, years)
    total = float(means.sum())
    return CountLag(table, total, float(np.sqrt(poisson.sum() + contagion * total**2)))
