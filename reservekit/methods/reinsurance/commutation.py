"""Ending a cession for cash (Marren and Donnelly, CLRS 1986, session 2F)."""

import pandas as pd
from numpy.typing import ArrayLike

from reservekit.methods.discounting import Interest, present_value


def premium_deficiency(
    unearned: float, loss_ratio: float, lagged: float = 0.0, combined_ratio: float = 0.0
) -> float:
    """The loss beyond unearned premium, and beyond premium written but not yet booked."""
    return unearned * max(loss_ratio - 1, 0) + lagged * max(combined_ratio - 1, 0)


def commutation_value(
    payments: ArrayLike,
    rate: Interest,
    *,
    compounding: str = "annual",
    billed: float = 0.0,
    premium_returned: float = 0.0,
    deficiency: float = 0.0,
    contingency: float = 0.0,
    owed: float = 0.0,
) -> pd.Series:
    """The parts of a price before tax, which sum to `value`. Payments are made at mid-year.

    `contingency` is a load on the present value, and `owed` is due to the reinsurer.
    """
    discounted = float(present_value(payments, rate, compounding=compounding))
    parts = {
        "present_value": discounted,
        "contingency": contingency * discounted,
        "billed": billed,
        "premium_returned": premium_returned,
        "deficiency": deficiency,
        "owed": -owed,
    }
    return pd.Series(parts | {"value": sum(parts.values())})


def commutation_accounting(reserve: float, discounted: float, settlement: float) -> pd.DataFrame:
    """The cedent's loss now and later, by the amount at which it books the reserve taken back."""
    views = {"ultimate": reserve, "present_value": discounted, "settlement": settlement}
    booked = pd.Series(views, dtype=float).rename_axis("booked_at")
    return booked.to_frame("reserve_booked").assign(
        settlement=settlement, immediate_loss=booked - settlement, later_loss=reserve - booked
    )
