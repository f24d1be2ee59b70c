"""Ranges that need no model of the claims (Evans, CLRS 1986, session 6F; Hayne, PCAS 1985)."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable, Pattern, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods.basic import chain_ladder
from reservekit.methods.basic.averages import link_cells
from reservekit.methods.basic.exclusions import Exclusion
from reservekit.methods.uncertainty.distributions import Normal


def kept_ratios(triangle: Triangle, exclude: Iterable[Exclusion] = ()) -> pd.DataFrame:
    """The link ratios by starting age; missing where excluded or undefined."""
    ages = pd.Index(triangle.ages[:-1], name="age")
    return pd.DataFrame(divide(*link_cells(triangle, exclude)), triangle.origins, ages)


def high_low(estimates: pd.DataFrame, central: pd.Series) -> pd.DataFrame:
    """The extremes of a column a method or assumption: low, central, high, and their ratios.

    No probability attaches to this range. It is falsely narrow when the estimates happen to agree.
    """
    low, high = estimates.min(axis=1, skipna=False), estimates.max(axis=1, skipna=False)
    table = pd.DataFrame({"low": low, "central": central, "high": high})
    return table.assign(low_ratio=divide(low, central), high_ratio=divide(high, central))


def factor_range(
    triangle: Triangle, tail: float = 1.0, exclude: Iterable[Exclusion] = ()
) -> pd.DataFrame:
    """`high_low` of the development under each age's lowest, mean and highest link ratio."""
    ratios = _positive(kept_ratios(triangle, exclude))
    development = {
        rule: chain_ladder(
            triangle, Pattern(triangle.ages, ratios.agg(rule).to_numpy(), tail)
        ).ultimate.sub(triangle.latest)
        for rule in ("min", "mean", "max")
    }
    return high_low(pd.DataFrame(development), development["mean"])


def lognormal_factors(
    triangle: Triangle,
    level: float,
    *,
    sigma: float | Mapping[int, float] | None = None,
    tail: float = 1.0,
    exclude: Iterable[Exclusion] = (),
) -> pd.DataFrame:
    """Each origin's percentile if the logarithms of its factors are independent and normal.

    `sigma` serves the ages that have one ratio, and a tail: one number, or one by starting age.
    The columns are latest, mu, sigma, cdf and development. Percentiles do not add across origins.
    """
    logs = np.log(_positive(kept_ratios(triangle, exclude)))
    mu, spread, last = logs.mean(), logs.std(), triangle.ages[-1]
    mu[last], spread[last] = np.log(tail), 0.0 if tail == 1 else np.nan
    if sigma is not None:
        spread = spread.fillna(dict(sigma) if isinstance(sigma, Mapping) else sigma)
    if (spread < 0).any():
        raise InputError("A sigma cannot be negative.")
    if spread.hasnans:
        lacking = listed(spread.index[spread.isna()])
        raise NotEstimable(f"The factor from age {lacking} shows no scatter. Give it a sigma.")
    ages, latest = triangle.latest_ages, triangle.latest
    centre, error = ages.map(mu[::-1].cumsum()), ages.map((spread[::-1] ** 2).cumsum() ** 0.5)
    cdf = np.exp(centre + Normal(0, 1).percentile(level) * error)
    table = pd.DataFrame({"latest": latest, "mu": centre, "sigma": error, "cdf": cdf})
    return table.assign(development=latest * (cdf - 1))


def ultimate_variation(estimates: Triangle, level: float) -> pd.DataFrame:
    """A normal load from how past estimates of ultimate (or of its loss ratio) were later revised.

    A revision is the latest estimate over the one at an age, less 1. Their standard deviation is
    smoothed so that it never rises with age, and is missing where fewer than two show it.
    Columns: ultimate, revisions, observed, smoothed, load.
    """
    from scipy.optimize import isotonic_regression

    frame, latest, ages = estimates.to_frame(), estimates.latest, estimates.latest_ages
    earlier = np.arange(frame.shape[1]) < estimates.latest_columns[:, None]
    revisions = frame.where(earlier & (frame > 0)).rdiv(latest, axis=0) - 1
    observed, counts = revisions.std().dropna(), revisions.count()
    if observed.empty:
        raise NotEstimable("This needs two or more origins whose ultimates have been re-estimated.")
    falling = isotonic_regression(observed**2, weights=counts[observed.index] - 1, increasing=False)
    smoothed = ages.map(pd.Series(np.sqrt(falling.x), observed.index))
    table = {"ultimate": latest, "revisions": ages.map(counts), "observed": ages.map(observed)}
    load = Normal(0, 1).percentile(level) * smoothed * latest
    return pd.DataFrame(table | {"smoothed": smoothed, "load": load})


def _positive(ratios: pd.DataFrame) -> pd.DataFrame:
    if len(ages := ratios.columns[(ratios <= 0).any() | ratios.isna().all()]):
        raise NotEstimable(f"The link ratios from age {listed(ages)} are missing or not positive.")
    return ratios
