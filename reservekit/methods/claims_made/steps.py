"""Claims-made steps and tails, against an occurrence policy (Burger, CLRS 1986, 3H/4D).

`lags` are the shares of an occurrence year's cost that are reported 0, 1, 2... years after it.
`identified` is the chance that the insured notifies an incident before the claim is made, which
brings claims of the next `window` years into the policy of the notice.
"""

import math
from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError, NotEstimable, divide, round_half_up


def lag_shares(cdf: ArrayLike, decimals: int | None = None) -> pd.Series:
    """The growth of 1 / cdf from each yearly age to the next. The last lag takes the balance."""
    factors = np.asarray(cdf, dtype=float)
    if not factors.size or not (factors > 0).all():
        raise NotEstimable("Report lags need a positive factor to ultimate at every age.")
    reported = round_half_up(1 / factors[:-1], decimals)
    lags = pd.Series(np.diff(reported, prepend=0.0, append=1.0)).rename_axis("lag")
    if (lags < -1e-12).any():
        raise NotEstimable(
            f"The share reported falls at lag {lags.idxmin()}, so the factors measure more than "
            "new reports. Select the lags, or take them from claim counts."
        )
    return lags


def step_multipliers(
    lags: ArrayLike,
    trend: float,
    loss_ratio: float = 1.0,
    fixed_expense: float = 0.0,
    *,
    identified: float = 0.0,
    window: int = 5,
) -> pd.DataFrame:
    """Each year of a programme, from 1; the last row is the mature year.

    Columns: added (what the year covers beyond the one before), cost (M, their running sum),
    rate = (e M + g) / (e + g), and loss_ratio = e M / rate, where e and g are the occurrence
    policy's loss and fixed expense ratios.
    """
    if not loss_ratio > 0 or fixed_expense < 0:
        raise InputError("Give a positive loss ratio, and a fixed expense ratio of 0 or more.")
    left = _uncovered(lags, identified, window)
    added = -np.diff(left, prepend=1.0) * _cost_levels(trend, len(left))
    cost = added.cumsum()
    rate = (loss_ratio * cost + fixed_expense) / (loss_ratio + fixed_expense)
    columns = {"added": added, "cost": cost, "rate": rate}
    return pd.DataFrame(columns | {"loss_ratio": divide(loss_ratio * cost, rate)}, _years(left))


def tail_costs(
    lags: ArrayLike, trend: float, *, identified: float = 0.0, window: int = 5
) -> pd.Series:
    """What is still uncovered after 1, 2... years, over the last year's occurrence cost."""
    left = _uncovered(lags, identified, window)
    return pd.Series((left * _cost_levels(trend, len(left))).cumsum(), _years(left))


def with_adverse_selection(multipliers: ArrayLike, modifiers: ArrayLike) -> Array:
    """Tail multipliers x the loads for who buys a tail, by year. The last of either goes on."""
    plain, loads = (np.asarray(each, dtype=float) for each in (multipliers, modifiers))
    if not plain.size or not loads.size or not (loads > 0).all():
        raise InputError("Give multipliers, and positive adverse selection factors such as 1.15.")
    years = np.arange(max(len(plain), len(loads)))
    return plain.take(years, mode="clip") * loads.take(years, mode="clip")


def unreported_liability(
    costs: Mapping[int, float], lags: ArrayLike, year: int, elapsed: float = 1.0
) -> pd.DataFrame:
    """Each occurrence year's cost x the share of it still to be reported (EITF 86-12).

    The date is `elapsed` of the way through `year`; the share moves on a straight line between
    year ends. Columns: cost, unreported, liability.
    """
    if max(costs) > year:
        raise InputError(f"{max(costs)} is after the valuation date. Remove it.")
    left = _uncovered(lags, 0.0, 0)
    table = pd.Series(costs, dtype=float).sort_index().rename_axis("year").to_frame("cost")
    back = year - table.index.to_numpy()
    opening = np.where(back > 0, left.take(back - 1, mode="clip"), 0.0)
    share = (1 - elapsed) * opening + elapsed * left.take(back, mode="clip")
    return table.assign(unreported=share, liability=table["cost"] * share)


def _uncovered(lags: ArrayLike, identified: float, window: int) -> Array:
    """The share of an occurrence year that no policy has taken up 0, 1, 2... years after it."""
    shares = np.asarray(lags, dtype=float)
    if (shares < -1e-12).any() or not math.isclose(shares.sum(), 1, abs_tol=1e-6):
        raise InputError(
            f"The lags add to {shares.sum():g}. Give shares of 0 or more that add to 1."
        )
    if not 0 <= identified <= 1 or window < 0:
        raise InputError("Give the share identified from 0 to 1, and a window of 0 years or more.")
    later = np.append(shares[:0:-1].cumsum()[::-1], 0.0)
    past_window = later.take(np.arange(len(later)) + window, mode="clip")
    return (1 - identified) * later + identified * past_window


def _cost_levels(trend: float, years: int) -> Array:
    if not -1 < trend < 1:
        raise InputError(f"The trend is {trend}. Give a yearly rate, such as 0.05 for 5%.")
    return np.power(1.0 + trend, -np.arange(years), dtype=np.float64)


def _years(values: Array) -> pd.Index:
    return pd.RangeIndex(1, len(values) + 1, name="year")
