"""Least-squares lines and exponential curves (Hartman & Fallquist, Exhibits II and III)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import InputError, NotEstimable
from reservekit.core.errors import suggest

TREND_FORMS = ("linear", "exponential")


@dataclass(frozen=True)
class Trend:
    """The line v = intercept + slope x, or the curve v = intercept exp(slope x)."""

    form: str
    intercept: float
    """The fitted value at x = 0."""
    slope: float
    r2: float
    """On the log scale if exponential. Missing if the values do not vary."""
    points: int

    @property
    def factor(self) -> float:
        """What an exponential curve is multiplied by for each unit of x."""
        if self.form != "exponential":
            raise InputError("A linear trend has no constant factor. Use its slope.")
        return float(np.exp(self.slope))

    def at(self, x: Any) -> Any:
        """The fitted value at a number, or at each of an array or Series of them."""
        if self.form == "exponential":
            return self.intercept * np.exp(self.slope * x)
        return self.intercept + self.slope * x


def fit_trend(values: ArrayLike, form: str = "exponential", x: ArrayLike | None = None) -> Trend:
    """Fit values, or their logarithms, to x (by default 1, 2, 3...) by least squares.

    A missing value is skipped and keeps its place in x.
    """
    if form not in TREND_FORMS:
        raise InputError(f'"{form}" is not a form of trend. {suggest(form, TREND_FORMS)}')
    y = np.asarray(values, dtype=float)
    t = np.arange(1.0, y.size + 1) if x is None else np.asarray(x, dtype=float)
    if y.ndim != 1 or t.shape != y.shape:
        raise InputError(f"A trend has {y.size} values and {t.size} x. Give one x for each value.")
    known = np.isfinite(t + y)
    t, y = t[known], y[known]
    if np.unique(t).size < 2:
        raise NotEstimable("A trend needs values at two points or more.")
    if form == "exponential":
        if (y <= 0).any():
            raise NotEstimable("An exponential trend needs every value to be positive.")
        y = np.log(y)
    dt, dy = t - t.mean(), y - y.mean()
    slope = dt @ dy / (dt @ dt)
    level = y.mean() - slope * t.mean()
    r2 = slope * (dt @ dy) / (dy @ dy) if np.ptp(y) > 1e-14 * np.abs(y).max() else np.nan
    intercept = np.exp(level) if form == "exponential" else level
    return Trend(form, float(intercept), float(slope), float(r2), y.size)


def column_trends(ratios: pd.DataFrame, form: str = "linear") -> pd.DataFrame:
    """The trend down each column of a ratio triangle, with x = 1 at the oldest origin.

    Rows: points, slope, intercept, r2, and the value projected for the next origin. An exponential
    slope is the rate of change from one origin to the next (0.02 is 2%). A column that cannot be
    fitted is missing. With two points r2 is 1 and says nothing.
    """
    rows = ["points", "slope", "intercept", "r2", "projected"]
    table = pd.DataFrame(np.nan, rows, ratios.columns)
    table.loc["points"] = ratios.count()
    for age, column in ratios.items():
        try:
            trend = fit_trend(column, form)
        except NotEstimable:
            continue
        slope = trend.factor - 1 if form == "exponential" else trend.slope
        next_x = np.flatnonzero(column.notna())[-1] + 2
        table[age] = [trend.points, slope, trend.intercept, trend.r2, trend.at(next_x)]
    return table
