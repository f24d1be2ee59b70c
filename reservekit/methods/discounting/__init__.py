"""The time value of money: payouts, present values, and assets against liabilities."""

from reservekit.methods.discounting.interest import (
    Compounding,
    Duration,
    Interest,
    YieldCurve,
    discount_factors,
    duration,
    mid_years,
    present_value,
    shifted,
)
from reservekit.methods.discounting.payouts import Payout, payout

__all__ = [
    "Compounding",
    "Duration",
    "Interest",
    "Payout",
    "YieldCurve",
    "discount_factors",
    "duration",
    "mid_years",
    "payout",
    "present_value",
    "shifted",
]
