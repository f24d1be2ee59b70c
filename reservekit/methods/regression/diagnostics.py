"""Tests of a fitted regression, and the choice among several (CLRS 1986, sessions 4F and 5F)."""

from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from reservekit.core import Array, NotEstimable, Triangle, divide, periods
from reservekit.methods.regression.cells import age_step
from reservekit.methods.regression.forecast import Forecast
from reservekit.methods.regression.least_squares import Fit

OUTLIER = 3.0
"""A standardized residual of this size or more is flagged."""


def residuals(model: Forecast) -> pd.DataFrame:
    """The past cells, with expected (the fitted median), residual, leverage, cook and outlier.

    A cell that alone determines a parameter cannot be tested: its residual and its Cook's distance
    are missing.
    """
    fit, past = model.fit, model.cells.past
    residual, leverage = np.where(fit.testable, fit.standardized, np.nan), fit.leverage
    return past.assign(
        expected=past["paid"] * np.exp(-fit.residuals),
        residual=residual,
        leverage=leverage,
        cook=divide(residual**2 * leverage, fit.parameter_count * (1 - leverage) ** 2),
        outlier=np.abs(residual) >= OUTLIER,
    )


def observed_and_expected(model: Forecast, by: str) -> pd.DataFrame:
    """Sums by "origin", "age" or "calendar_year": expected, observed, difference, share, spread.

    The spread is the standard deviation of the standardized residuals.
    """
    groups = residuals(model).groupby(by)
    expected, observed = groups["expected"].sum(), groups["paid"].sum()
    table = pd.DataFrame({"expected": expected, "observed": observed})
    difference = observed - expected
    spread = groups["residual"].std()
    return table.assign(difference=difference, share=difference / expected, spread=spread)


def durbin_watson(errors: Array) -> float:
    """Near 2 if each residual is unrelated to the one before; lower if they run in streaks."""
    return float(divide((np.diff(errors) ** 2).sum(), errors @ errors))


def variance_inflation(fit: Fit) -> pd.Series:
    """How many times its variance each coefficient has for being collinear with the others."""
    centred = fit.design - np.average(fit.design, axis=0, weights=fit.weights)
    spread = fit.weights @ centred**2
    factors = pd.Series(spread * np.diag(fit.inverse), fit.names)
    return factors.where((spread > 1e-12) & (fit.penalty == 0))


def holdout(triangle: Triangle, model: Callable[[Triangle], Forecast], diagonals: int) -> pd.Series:
    """Refit without the latest diagonals, and compare: expected, actual, error (of the actual).

    Only cells at ages and origins that the shorter triangle has are compared.
    """
    month = periods.valuation_month(triangle.valuation_date) - diagonals * age_step(triangle)
    if diagonals < 1 or month < triangle.valuation_months[0, 0]:
        raise NotEstimable(f"The triangle is too short to hold out {diagonals} diagonals.")
    earlier = triangle.as_of(periods.month_end(month))
    cells = model(earlier).by_cell
    cells = cells[cells["age"] <= earlier.ages[-1]]
    later = triangle.incremental().values[cells["row"], cells["delay"]]
    expected, actual = cells["mean"][~np.isnan(later)].sum(), np.nansum(later)
    return pd.Series(
        {"expected": expected, "actual": actual, "error": divide(expected, actual) - 1}
    )


def subset_selection(fits: Mapping[str, Fit]) -> pd.DataFrame:
    """Columns: parameters, s, r2, aic, cp and sp. Smaller is better in the last three (Taylor).

    Cp = RSS / s² + 2q - n, with s² from the fullest model. Sp = RSS / (n - q) x (1 + q /
    (n - 1 - q)) suits predictors that are themselves random. The fits must be of the same cells.
    """
    if len({len(fit.response) for fit in fits.values()}) != 1:
        raise NotEstimable("Models can be compared only if they are fitted to the same cells.")
    fullest = max(fits.values(), key=lambda fit: fit.parameter_count)
    rows = []
    for fit in fits.values():
        n, q, squares = len(fit.response), fit.parameter_count, fit.sum_of_squares
        cp = divide(squares, fullest.variance) + 2 * q - n
        sp = squares / (n - q) * (1 + q / (n - 1 - q)) if n - q > 1 else np.nan
        rows.append((q, np.sqrt(fit.variance), fit.r2, fit.aic, cp, sp))
    columns = ["parameters", "s", "r2", "aic", "cp", "sp"]
    return pd.DataFrame(rows, pd.Index(list(fits), name="model"), columns)
