"""Assets against claims (Weinberger and Bunner; Lowe and Fitzgibbon, 1986).

Flows are yearly, from the year after the valuation date, and fall at mid-year.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import NotEstimable
from reservekit.methods.discounting.interest import (
    Interest,
    YieldCurve,
    mid_years,
    present_value,
    shifted,
)


def cash_flow_gaps(assets: ArrayLike, claims: ArrayLike, tax: ArrayLike = ()) -> pd.DataFrame:
    """Each year's receipts less its outgo, as `gap`, and the `cumulative` gap without interest."""
    flows = {"assets": assets, "claims": claims, "tax": tax}
    years = max(map(np.size, flows.values()))
    table = pd.DataFrame(
        {k: np.pad(np.asarray(v, float), (0, years - np.size(v))) for k, v in flows.items()},
        pd.RangeIndex(1, years + 1, name="year"),
    )
    gap = table["assets"] - table["claims"] - table["tax"]
    return table.assign(gap=gap, cumulative=gap.cumsum(skipna=False))


def effective_spread(
    funds: float, payments: ArrayLike, rate: Interest, compounding: str = "annual"
) -> float:
    """How far every yield could fall before `funds` no longer meet the payments.

    With premium less expenses as the funds, it is the margin in the business as a yield. It is
    negative if the funds fall short already.
    """
    from scipy.optimize import brentq

    def left_over(spread: float) -> float:
        return funds - present_value(payments, shifted(rate, -spread), compounding=compounding)

    rates = rate.rates if isinstance(rate, YieldCurve) else (rate,)
    widest = max(rates) - 0.99, min(rates) + 0.99
    # Searching outward finds the nearest answer where recoveries allow more than one.
    for reach in (0.02, 0.1, 0.3, 2.0):
        low, high = max(-reach, widest[0]), min(reach, widest[1])
        if left_over(low) * left_over(high) < 0:
            return float(brentq(left_over, low, high, xtol=1e-14))
    raise NotEstimable("No yield between −99% and 99% gives the payments that value.")


def economic_surplus(
    assets: ArrayLike,
    claims: ArrayLike,
    rate: Interest,
    shifts: Sequence[float],
    *,
    asset_rate: Interest | None = None,
    other_liabilities: float = 0.0,
    compounding: str = "annual",
) -> pd.DataFrame:
    """Assets less claims and other liabilities, with both sides revalued at each shift of yields.

    `asset_rate` is the yield that gives the assets their market value; by default `rate`.
    """
    sides = {"assets": (assets, rate if asset_rate is None else asset_rate)}
    sides["claims"] = claims, rate
    table = pd.DataFrame(
        {
            side: [present_value(flows, shifted(own, s), compounding=compounding) for s in shifts]
            for side, (flows, own) in sides.items()
        },
        pd.Index(shifts, name="shift"),
    )
    surplus = table["assets"] - table["claims"] - other_liabilities
    return table.assign(other=other_liabilities, surplus=surplus)


@dataclass(frozen=True)
class Adequacy:
    """A payout against the reserve that is held for it."""

    present_value: float
    index: float
    """Present value / held. Above 1, the reserve is short even with its investment income."""
    exhausted: int | None
    """The first year, from 1, by whose end more than the reserve has been paid, if there is one."""


def funded_adequacy(
    payments: ArrayLike,
    held: float,
    rate: Interest,
    compounding: str = "annual",
    stretch: float = 1.0,
) -> Adequacy:
    """Whether a reserve and its investment income meet a payout, `stretch` times as slow."""
    if not held > 0:
        raise NotEstimable("Funded adequacy needs a carried reserve above zero.")
    paid = np.asarray(payments, dtype=float)
    times = stretch * mid_years(len(paid))
    value = float(present_value(paid, rate, times=times, compounding=compounding))
    beyond = times[paid.cumsum() > held * (1 + 1e-12)]
    return Adequacy(value, value / held, int(np.ceil(beyond[0])) if beyond.size else None)
