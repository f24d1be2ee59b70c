"""A retention that rises while a claim is open (Linden, CLRS 1986, session 3F)."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reservekit.core import NotEstimable
from reservekit.methods.layers import layer


def indexed_retention(base: float, step: float, full_years_open: ArrayLike) -> Any:
    """The retention at settlement: the base, and a step for each full year open."""
    return base + step * np.asarray(full_years_open)


def indexing_factor(
    sizes: ArrayLike,
    base: float,
    step: float,
    years_open: ArrayLike,
    weights: ArrayLike,
    limit: float = math.inf,
) -> float:
    """The cost of a layer with indexing, over its cost at the base retention.

    `sizes` are ground-up claims, and `weights` the share of cost that settles after each number
    of `years_open`.
    """
    claims = np.asarray(sizes, dtype=float)
    at_base = layer(claims, base, limit).sum()
    if not at_base > 0:
        raise NotEstimable("No claim reaches the layer, so the effect of indexing is unknown.")
    retentions = indexed_retention(base, step, years_open)
    indexed = layer(claims[claims > base, None], retentions, limit).sum(axis=0)
    return float(np.average(indexed, weights=np.asarray(weights)) / at_base)
