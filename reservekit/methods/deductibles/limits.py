"""Development at several limits: indexing, tails and order (Siewert, CAS Forum, Summer 1996)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable, Pattern
from reservekit.methods.basic import TailCurve, fit_tail, fit_trend

_OLDEST_AGE = 1200
_LARGEST_OFFSET = 240


def cost_levels(trend: pd.Series, months: int = 12) -> pd.Series:
    """Each origin's cost level, the newest being 1, from the yearly trend into each origin."""
    if not (trend.iloc[1:] > -1).all():
        raise InputError("Give a yearly trend, such as 0.05, for every origin after the first.")
    level = ((1 + trend.fillna(0.0)) ** (months / 12)).cumprod()
    return level / level.iloc[-1]


def indexed_limits(limits: Sequence[float], levels: pd.Series) -> pd.DataFrame:
    """By origin, the cap that is worth as much as each limit is in the newest origin."""
    return pd.DataFrame({limit: limit * levels for limit in limits})


def fit_inverse_power(pattern: Pattern) -> TailCurve:
    """factor = 1 + a (age + c)^-b, with a, b and c chosen by least squares on ln(factor - 1)."""
    from scipy.optimize import minimize_scalar

    rising = pattern.factors[pattern.factors > 1]
    if len(rising) < 3:
        raise NotEstimable("A curve with three parameters needs three factors above 1.")
    ages, growth = rising.index.to_numpy(float), rising.to_numpy() - 1

    def misfit(offset: float) -> float:
        x = np.log(ages + offset)
        return np.sum(np.log(fit_trend(growth, x=x).at(x) / growth) ** 2)

    bounds = (0.1 - ages[0], _LARGEST_OFFSET)
    offset = minimize_scalar(misfit, bounds=bounds, options={"xatol": 1e-9}).x
    return fit_tail(pattern, "inverse-power", final_age=_OLDEST_AGE, offset=offset)


@dataclass(frozen=True, eq=False)
class LimitTails:
    """Tails that all stop at one age."""

    by_limit: pd.DataFrame
    """Columns a, b, c, r2 and tail; missing for a limit whose factors give no curve."""
    final_age: float
    """In months."""


def limit_tails(unlimited: Pattern, limited: Mapping[float, Pattern], tail: float) -> LimitTails:
    """Compound each limit's curve to the age at which the unlimited curve reaches `tail`.

    The last step is taken in part, so that the unlimited tail is met exactly.
    """
    whole = fit_inverse_power(unlimited)
    ages = np.append(unlimited.ages[-1], whole.tail_factors.index + whole.interval)

    def compounded(curve: TailCurve) -> Any:
        return np.append(0.0, np.log(curve.factor_at(ages[:-1])).cumsum())

    if not 1 <= tail <= whole.tail:
        raise NotEstimable(
            f"The curve fitted to the unlimited factors gives tails from 1 to {whole.tail:.4f}, "
            f"so no age gives {tail:g}."
        )
    final_age = float(np.interp(np.log(tail), compounded(whole), ages))
    rows = {}
    for limit, pattern in {**limited, np.inf: unlimited}.items():
        try:
            curve = fit_inverse_power(pattern)
        except NotEstimable:
            rows[limit] = [np.nan] * 5
        else:
            own = np.exp(np.interp(final_age, ages, compounded(curve)))
            rows[limit] = [curve.a, curve.b, curve.offset, curve.r2, own]
    table = pd.DataFrame(rows, ["a", "b", "c", "r2", "tail"]).T
    return LimitTails(table.rename_axis("limit"), final_age)


def reversals(by_limit: pd.DataFrame) -> list[tuple[float, float, list]]:
    """Where a figure falls as the limit (across) rises: the two limits, and the rows."""
    found = []
    for lower, higher in pairwise(sorted(by_limit.columns)):
        falls = by_limit[higher] < by_limit[lower] * (1 - 1e-9)
        if falls.any():
            found.append((float(lower), float(higher), by_limit.index[falls].tolist()))
    return found
