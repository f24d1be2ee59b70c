"""A growth curve and the ultimates, fitted together (Mohrman, CLRS 1986, session 4F)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Array, Estimate, InputError, NotEstimable, Triangle
from reservekit.core.errors import suggest
from reservekit.methods.basic.origins import origin_note
from reservekit.methods.intermediate.growth import GROWTH_CURVES, GrowthCurve

CURVES = (*GROWTH_CURVES, "exponential")
_LEAST_EMERGED = 0.2
"""A fit that puts less than this share of ultimate within the data has not seen them flatten."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class GrowthFit(Estimate):
    """`by_origin` has age, latest, emerged, ultimate and development."""

    growth: GrowthCurve
    """Its `pattern` gives factors at any ages, and the tail."""
    residuals: Triangle
    """Observed less fitted; of the logarithms if the errors are lognormal."""


def fit_growth(triangle: Triangle, curve: str = "weibull", *, lognormal: bool = True) -> GrowthFit:
    """Least squares of cumulative value = ultimate x f(age), at any ages and with any gaps.

    For a given curve each ultimate has a closed form, so only the curve is searched for.
    """
    from scipy.optimize import least_squares

    if curve not in CURVES:
        raise InputError(f'"{curve}" is not a growth curve. {suggest(curve, CURVES)}')
    triangle = triangle.to_cumulative()
    values, ages = triangle.values, np.array(triangle.ages, dtype=float)
    used = values > 0 if lognormal else ~np.isnan(values)
    fitted = used.any(axis=1)
    if used.sum() <= fitted.sum() + 2 or not (values > 0).any():
        raise NotEstimable("A growth curve needs positive values in more cells than this.")
    points = np.where(used, values, 1.0) / np.nanmax(values)

    def growth(logs: Array) -> GrowthCurve:
        theta, omega = np.exp(np.append(logs, 0.0)[:2]).tolist()
        return GrowthCurve("weibull" if curve == "exponential" else curve, omega, theta, period=0)

    def solve(logs: Array) -> tuple[Array, Array]:
        """The ultimates that suit a curve, and the residuals."""
        shares = np.maximum(growth(logs).emerged(ages), 1e-100)
        if lognormal:
            gaps = np.log(points / shares)
            level = (gaps * used).sum(axis=1) / np.maximum(used.sum(axis=1), 1)
            return np.exp(level), gaps - level[:, None]
        level = (points * used) @ shares / np.where(fitted, used @ shares**2, 1.0)
        return level, points - np.outer(level, shares)

    size = 1 if curve == "exponential" else 2
    bounds = np.log([[ages[0] / 100, 0.05], [ages[-1] * 100, 20]])[:, :size]
    starts = [np.log([theta, 1.2])[:size] for theta in (ages[0], ages.mean(), ages[-1])]
    tight = {"bounds": bounds, "xtol": 1e-12, "ftol": 1e-12, "gtol": 1e-14}
    tries = [least_squares(lambda at: solve(at)[1][used], start, **tight) for start in starts]
    best = min(tries, key=lambda each: each.cost).x
    if np.abs(bounds - best).min() < 1e-3 or growth(best).emerged(ages[-1]) < _LEAST_EMERGED:
        raise NotEstimable(f"The {curve} curve does not fit: the values must rise and level off.")
    level, errors = solve(best)
    latest, scale = triangle.latest, np.nanmax(values)
    ultimate = pd.Series(level * scale, latest.index).where(fitted)
    table = pd.DataFrame({"age": triangle.latest_ages, "latest": latest}).assign(
        emerged=growth(best).emerged(triangle.latest_ages),
        ultimate=ultimate,
        development=ultimate - latest,
    )
    skipped = pd.Series((~used & ~np.isnan(values)).any(axis=1), latest.index)
    notes = origin_note(skipped, "values that are not positive are left out of the fit")
    residuals = np.where(used, errors * (1 if lognormal else scale), np.nan)
    return GrowthFit(table, notes, growth=growth(best), residuals=triangle.with_values(residuals))
