"""The arithmetic separation of development from calendar effects (Taylor, ASTIN Bulletin, 1977)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Estimate, InputError, NotEstimable, Triangle
from reservekit.core.errors import listed
from reservekit.methods.basic.origins import ByOrigin, for_origins
from reservekit.methods.regression.cells import age_step


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Separation(Estimate):
    """`by_origin` has volume, latest, unpaid (to the last age), tail and ultimate."""

    shares: pd.Series
    """The share paid at each age, at constant prices."""
    index: pd.Series
    """The cost of a unit of volume in each past period, by the origin that began in it."""


def separation(
    triangle: Triangle, volume: ByOrigin, inflation: float, tail: float = 1.0
) -> Separation:
    """Fit payment / volume = share of its age x index of its period, from the last diagonal back.

    `volume` is a claim count or an exposure. The index goes on at `inflation` a year.
    """
    if not (abs(inflation) < 1 and tail > 0):
        raise InputError("Give inflation as a rate such as 0.05, and a positive tail.")
    base, size = for_origins(volume, triangle.origins, "volume"), len(triangle.starts)
    if not (base > 0).all():
        raise NotEstimable(f"Origin {listed(base.index[~(base > 0)])} has no positive volume.")
    cells, step = (triangle.incremental() / base).values, age_step(triangle)
    period = np.add.outer(np.arange(size), np.arange(cells.shape[1]))
    known = period < size
    in_step = (np.diff(triangle.starts) == step).all() and cells.shape[1] <= size
    if not in_step or (np.isnan(cells) == known).any():
        raise NotEstimable("Separation needs every cell, with origins as far apart as ages.")
    shares, index = np.zeros(size), np.zeros(size)
    for k in reversed(range(size)):
        diagonal, left = cells[period == k].sum(), 1 - shares[k + 1 :].sum()
        if not (diagonal > 0 and left > 1e-12):
            raise NotEstimable("Separation needs positive payments in every period.")
        index[k] = diagonal / left
        if k < cells.shape[1]:
            shares[k] = np.nansum(cells[:, k]) / index[k:].sum()
    shares, latest = shares[: cells.shape[1]], triangle.latest
    future = index[-1] * (1 + inflation) ** ((period - size + 1) * step / 12) * shares
    unpaid = base * (future * ~known).sum(axis=1)
    table = pd.DataFrame({"volume": base, "latest": latest, "unpaid": unpaid, "tail": tail})
    return Separation(
        table.assign(ultimate=(latest + unpaid) * tail),
        shares=pd.Series(shares, pd.Index(triangle.ages, name="age")),
        index=pd.Series(index, triangle.origins),
    )
