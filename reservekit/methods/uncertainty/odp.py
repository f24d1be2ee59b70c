"""The over-dispersed Poisson model of the chain ladder (Renshaw & Verrall, 1998).

Its fitted values are the chain ladder's, so no iteration is needed.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reservekit.core import Array, NotEstimable, Pattern, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods.uncertainty import ladder
from reservekit.methods.uncertainty.distributions import Distribution, from_moments


@dataclass(frozen=True, eq=False, repr=False)
class OdpFit:
    """The chain ladder's fitted increments. Each has variance `scale` times its size.

    After a cell that was not observed, the next increment spans the gap.
    """

    triangle: Triangle
    latest: Array
    columns: NDArray[np.intp]
    linked: NDArray[np.bool_]
    """The origins observed at both ends of each step."""
    factor: Array
    """Zero at steps that no origin has still to take."""
    volume: Array
    """The fitted values from which each factor starts; zero if it is not estimated."""
    fitted: Array
    """Zero in cells not observed."""
    pearson: Array
    """Missing where nothing is observed or the fitted value is zero."""
    scale: float
    degrees_of_freedom: int
    notes: tuple[str, ...]

    @property
    def residuals(self) -> Triangle:
        """Pearson residuals in units of their standard deviation."""
        return self.triangle.with_values(divide(self.pearson, np.sqrt(self.scale)))

    @property
    def falling_ages(self) -> list[int]:
        """The ages at which the increments have a negative sum."""
        return np.array(self.triangle.ages)[self.fitted.sum(axis=0) < 0].tolist()


def fit_odp(triangle: Triangle, fallback: Pattern | None = None) -> OdpFit:
    """Run the chain ladder backwards from the latest values, and measure the scatter about it."""
    values = ladder.cumulative_values(triangle)
    observed, own = ~np.isnan(values), ladder.links(values).factor
    latest, columns = ladder.latest_cells(values)
    needed = np.arange(len(own)) >= columns.min()
    factor, notes = ladder.complete_factors(triangle, own, needed, fallback)
    if (own == 0).any():
        raise NotEstimable(
            f"The factor from age {listed(np.array(triangle.ages[:-1])[own == 0])} is zero, so "
            "the chain ladder has no fitted values before it. Use another model."
        )
    expected = np.where(columns[:, None] == np.arange(len(own) + 1), latest[:, None], 0.0)
    back = np.nan_to_num(1 / own)
    for step in reversed(range(len(own))):
        expected[:, step] += expected[:, step + 1] * back[step]
    fitted, actual = _increments(expected, observed), _increments(values, observed)
    used = np.abs(fitted) > 1e-12 * np.abs(expected)
    fitted = np.where(used, fitted, 0.0)
    freedom = int(used.sum() - used.any(axis=0).sum() - used.any(axis=1).sum() + 1)
    if freedom < 1 or not used.any():
        raise NotEstimable(
            "The triangle has no more cells with development than the model has parameters, so "
            "its scatter cannot be measured. It needs a larger triangle."
        )
    pearson = divide(actual - fitted, np.sqrt(np.abs(fitted)))
    if lost := int((~used & (actual != 0)).sum()):
        notes += (f"Increments with a fitted value of zero, and so no residual: {lost}.",)
    linked = observed[:, :-1] & observed[:, 1:]
    return OdpFit(
        triangle.to_cumulative(),
        latest,
        columns,
        linked,
        factor=np.where(needed, factor, 0.0),
        volume=np.where(np.isnan(own) | ~needed, 0.0, (expected[:, :-1] * linked).sum(axis=0)),
        fitted=fitted,
        pearson=pearson,
        scale=float(np.nansum(pearson**2) / freedom),
        degrees_of_freedom=freedom,
        notes=(*notes, *ladder.stuck_note(triangle, latest)),
    )


def _increments(cumulative: Array, observed: NDArray[np.bool_]) -> Array:
    last = np.maximum.accumulate(observed * np.arange(observed.shape[1]), axis=1)
    carried = np.take_along_axis(np.where(observed, cumulative, 0.0), last, axis=1)
    return np.diff(carried, prepend=0.0)


@dataclass(frozen=True, eq=False, repr=False)
class OdpGlm:
    """The model's unpaid amounts and their prediction errors."""

    fit: OdpFit
    by_origin: pd.DataFrame
    """Columns: latest, unpaid, process_error, parameter_error and standard_error."""
    standard_error: float
    """Of the total."""

    @property
    def distribution(self) -> Distribution:
        """A lognormal with the total's mean and prediction error."""
        return from_moments(self.by_origin["unpaid"].sum(), self.standard_error)

    def __repr__(self) -> str:
        total = f"Standard error of the total: {self.standard_error:,.2f}"
        return "\n".join([self.by_origin.to_string(), total, *self.fit.notes])


def odp_glm(triangle: Triangle, *, fallback: Pattern | None = None) -> OdpGlm:
    """Prediction errors by formula (England & Verrall, 1999).

    The parameter variance is the sum over past cells of each one's variance times the squared
    slope of the unpaid with respect to it, which is what the GLM's covariance matrix gives.
    """
    fit = fit_odp(triangle, fallback)
    if fit.falling_ages or (fit.fitted < 0).any():
        where = f"at age {listed(fit.falling_ages)}"
        if not fit.falling_ages:
            where = f"of origin {listed(triangle.origins[(fit.fitted < 0).any(axis=1)])}"
        raise NotEstimable(
            f"The increments {where} have a negative sum, which a Poisson model cannot fit. "
            "Use the bootstrap or Mack's method."
        )
    square = ladder.project(fit.latest, fit.columns, fit.factor)
    unpaid = square[:, -1] - fit.latest
    steps, ages = np.arange(len(fit.factor))[:, None], np.arange(square.shape[1])
    in_factor = (ages <= steps + 1) - fit.factor[:, None] * (ages <= steps)
    by_factor = np.nan_to_num(divide(square[:, :-1] * ladder.later_growth(fit.factor), fit.volume))
    cdf = ladder.later_growth(np.append(1.0, fit.factor))[fit.columns]
    parameter, total_slope = np.zeros(len(unpaid)), np.zeros_like(fit.fitted)
    for origin, row in enumerate(by_factor):
        slope = (fit.linked * row) @ in_factor
        slope[origin] += cdf[origin] - 1
        parameter[origin] = fit.scale * (slope**2 * fit.fitted).sum()
        total_slope += slope
    process = fit.scale * np.abs(unpaid)
    table = {
        "latest": fit.latest,
        "unpaid": unpaid,
        "process_error": np.sqrt(process),
        "parameter_error": np.sqrt(parameter),
        "standard_error": np.sqrt(process + parameter),
    }
    variance = process.sum() + fit.scale * (total_slope**2 * fit.fitted).sum()
    return OdpGlm(fit, pd.DataFrame(table, triangle.origins), float(np.sqrt(variance)))
