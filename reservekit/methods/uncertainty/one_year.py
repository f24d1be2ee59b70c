"""Mack's model over the next year alone (Merz & Wüthrich, 2008)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Array, NotEstimable, Pattern, Triangle, divide, periods
from reservekit.methods.uncertainty import ladder
from reservekit.methods.uncertainty.distributions import from_moments
from reservekit.methods.uncertainty.mack_model import Mack, mack


@dataclass(frozen=True, eq=False)
class OneYear:
    """How far the estimate of ultimates may move at the next year end."""

    by_origin: pd.DataFrame
    """Columns: development, one_year_error, and Mack's standard_error for the whole run-off."""
    standard_error: float
    """The one-year error of the total."""


def merz_wuthrich(model: Mack) -> OneYear:
    """The standard error of the claims development result.

    Next year's surprise at each step moves the origin that takes the step, and through the
    re-estimated factor every younger one. The tail is not re-estimated.
    """
    due, surprise, by_step = _next_step(model)
    starts = model.square[:, :-2]
    growth = ladder.later_growth(np.nan_to_num(model.factor))[:-1]
    share = np.nan_to_num(divide(starts - due, model.links.volume + due.sum(axis=0)))
    variance = ((surprise + share**2 * by_step) * growth**2).sum(axis=1)
    total = (by_step * ((1 + share.sum(axis=0)) * growth) ** 2).sum()
    table = model.by_origin[["development", "standard_error"]]
    return OneYear(table.assign(one_year_error=np.sqrt(variance)), float(np.sqrt(total)))


def past_forecasts(
    triangle: Triangle, years: int = 3, *, sigma_rule: str = "mack", fallback: Pattern | None = None
) -> pd.DataFrame:
    """What Mack's model, fitted a year earlier, forecast for each of the latest years.

    Indexed by the date of the forecast. Columns: expected, standard_error, actual, and the
    actual's percentile. Origins that were not yet open, or were at the last age, are left out.
    """
    rows, whole = {}, triangle.to_cumulative()
    for back in range(years, 0, -1):
        month = periods.valuation_month(whole.valuation_date) - 12 * back
        if month < whole.valuation_months.min():
            continue
        try:
            model = mack(
                whole.as_of(periods.month_end(month)), sigma_rule=sigma_rule, fallback=fallback
            )
        except NotEstimable:
            continue
        due, _, by_step = _next_step(model)
        known = model.triangle
        taken = known.latest_columns[:, None] == np.arange(due.shape[1])
        actual = np.diff(whole.values[: len(due), : len(known.ages)])[taken].sum()
        expected = np.nansum(due * (model.factor[:-1] - 1))
        forecast = from_moments(expected, np.sqrt(by_step.sum()))
        level = 0.5 if np.isclose(actual, expected, 1e-12, 0) else forecast.percentile_of(actual)
        rows[periods.month_end(month)] = (expected, forecast.standard_error, actual, level)
    if not rows:
        raise NotEstimable("A year earlier the triangle gave Mack's model no forecast to test.")
    columns = ["expected", "standard_error", "actual", "percentile"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns).rename_axis("forecast_at")


def _next_step(model: Mack) -> tuple[Array, Array, Array]:
    """By origin and step, the value about to take it and its forecast variance; then by step."""
    if (np.diff(model.triangle.ages) != 12).any():
        raise NotEstimable("A one-year view needs ages twelve months apart. Give yearly data.")
    at_step = model.triangle.latest_columns[:, None] == np.arange(len(model.factor) - 1)
    due = model.latest[:, None] * at_step
    process = np.abs(due) * np.nan_to_num(model.sigma2[:-1])
    parameter = np.nan_to_num(model.factor_variance[:-1])
    return due, process + due**2 * parameter, process.sum(axis=0) + due.sum(axis=0) ** 2 * parameter
