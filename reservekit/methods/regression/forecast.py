"""From logarithms back to money: the means and errors of lognormal cells, and of their sums."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Array, Estimate, NotEstimable, periods
from reservekit.methods.regression.cells import Cells, age_step
from reservekit.methods.regression.least_squares import Fit
from reservekit.methods.uncertainty.distributions import Distribution, from_moments

_MOST_LOG_VARIANCE = 25.0


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Forecast(Estimate):
    """`by_origin` has latest, unpaid, standard_error and ultimate."""

    cells: Cells
    fit: Fit
    by_cell: pd.DataFrame
    """The future cells, with their mean and standard_error."""
    by_period: pd.DataFrame
    """Payments and their standard_error in each future period, from 1."""
    standard_error: float
    """Of the total: process and parameter error, but not model error."""

    @property
    def unpaid(self) -> float:
        """The mean of the total."""
        return float(self.by_origin["unpaid"].sum())

    @property
    def distribution(self) -> Distribution:
        """A lognormal with the total's mean and standard error."""
        return from_moments(self.unpaid, self.standard_error)


def correlated(
    cells: Cells, fit: Fit, rows: Array, offset: Array, weights: Array | float = 1.0
) -> dict:
    """A `Forecast`'s figures for future cells whose logarithms have mean offset + x'b.

    With S = X V X' + diag(s² / weight), a cell's mean is m = exp(offset + x'b + S / 2), and two
    cells have covariance m m (exp(S) - 1).
    """
    shared = rows @ (fit.variance * fit.inverse)
    process = np.broadcast_to(fit.variance / weights, len(rows))
    own = np.einsum("ij,ij->i", shared, rows) + process
    centre = offset + rows @ fit.coefficients
    if (own > _MOST_LOG_VARIANCE).any() or (centre > 200).any():
        raise NotEstimable("The fit is too loose to forecast from. Use a simpler model.")
    mean = np.exp(centre + own / 2)
    origin, month = cells.future["row"].to_numpy(), cells.future["month"].to_numpy()
    with_origin, with_period, with_all = np.zeros((3, len(rows)))
    for row in np.unique(origin):  # A block at a time, so that monthly triangles fit in memory.
        at = np.flatnonzero(origin == row)
        logs = shared[at] @ rows.T
        logs[np.arange(len(at)), at] = own[at]
        block = np.outer(mean[at], mean) * np.expm1(logs)
        with_origin[at], with_all[at] = block[:, at].sum(axis=1), block.sum(axis=1)
        with_period[at] = (block * (month[at, None] == month)).sum(axis=1)
    variance = mean**2 * np.expm1(own)
    return _summed(cells, mean, variance, with_origin, with_period, with_all) | {"fit": fit}


def independent(cells: Cells, fit: Fit, mean: Array, variance: Array) -> dict:
    """A `Forecast`'s figures for future cells that are added as if independent."""
    return _summed(cells, mean, variance, variance, variance, variance) | {"fit": fit}


def _summed(
    cells: Cells,
    mean: Array,
    variance: Array,
    with_origin: Array,
    with_period: Array,
    with_all: Array,
) -> dict:
    """Each `with_` is a cell's covariance with the sum that it belongs to."""
    triangle, future, latest = cells.triangle, cells.future, cells.latest
    now = periods.valuation_month(triangle.valuation_date)
    period = np.maximum(-((now - future["month"].to_numpy()) // age_step(triangle)), 0)

    def by_origin(values: Array) -> Array:
        return np.bincount(future["row"], values, len(latest)).astype(float)

    def by_period(values: Array) -> Array:
        return np.bincount(period, values)[1:].astype(float)

    unpaid, payments = by_origin(mean), by_period(mean)
    origins = {"latest": latest, "unpaid": unpaid, "standard_error": by_origin(with_origin) ** 0.5}
    return {
        "cells": cells,
        "by_origin": pd.DataFrame(origins | {"ultimate": latest + unpaid}),
        "by_cell": future.assign(mean=mean, standard_error=np.sqrt(variance)),
        "by_period": pd.DataFrame(
            {"payments": payments, "standard_error": by_period(with_period) ** 0.5},
            pd.RangeIndex(1, len(payments) + 1, name="period"),
        ),
        "standard_error": float(np.sqrt(with_all.sum())),
    }
