"""How a discounted reserve moves: with time, with new estimates, and with its assumptions."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.methods.discounting.interest import (
    Interest,
    discount_factors,
    mid_years,
    present_value,
    shifted,
)


def unwinding(payments: ArrayLike, rate: Interest, compounding: str = "annual") -> pd.DataFrame:
    """A discounted reserve in each future year, from 1: opening + unwinding - paid = closing.

    The unwinding is the interest that the reserve must earn. Along a curve it is earned at the
    forward rates.
    """
    paid = np.asarray(payments, dtype=float)
    today = paid * discount_factors(mid_years(len(paid)), rate, compounding)
    opening = today[::-1].cumsum()[::-1] / discount_factors(range(len(paid)), rate, compounding)
    closing = np.append(opening[1:], 0.0)
    table = {"opening": opening, "unwinding": closing + paid - opening, "paid": paid}
    return pd.DataFrame(table | {"closing": closing}, pd.RangeIndex(1, len(paid) + 1, name="year"))


def discount_rollforward(
    opening: tuple[float, float],
    closing: tuple[float, float],
    paid: float,
    rate: float,
    compounding: str = "annual",
) -> pd.Series:
    """Why the discounted reserve of the same origins changed over the past year.

    `opening` and `closing` are each (undiscounted, discounted), and `rate` is the opening one. The
    steps are `unwinding`, which is interest; `development`, the change in the undiscounted
    estimate; `revaluation`, the discount on that with any change of timing or rate; and `paid`.
    """
    year, half = 1 / discount_factors([1, 0.5], rate, compounding) - 1
    steps = {
        "opening": opening[1],
        "unwinding": opening[1] * year - paid * half,
        "development": closing[0] + paid - opening[0],
    }
    rest = closing[1] + paid - sum(steps.values())
    return pd.Series(steps | {"revaluation": rest, "paid": -paid, "closing": closing[1]})


def sensitivity(
    payments: ArrayLike,
    rate: Interest,
    shifts: Sequence[float],
    stretches: Sequence[float],
    compounding: str = "annual",
) -> pd.DataFrame:
    """Present values with each shift added to the rate (down), and each stretch of time (across).

    A stretch of 0.8 brings every payment a fifth nearer.
    """
    times = np.outer(stretches, mid_years(np.size(payments)))
    rows = [
        present_value(payments, shifted(rate, shift), times=times, compounding=compounding)
        for shift in shifts
    ]
    return pd.DataFrame(rows, pd.Index(shifts, name="shift"), list(stretches))
