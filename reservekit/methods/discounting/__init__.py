"""The time value of money: payouts, present values, and assets against liabilities."""

from reservekit.methods.discounting.assets import (
    Adequacy,
    cash_flow_gaps,
    economic_surplus,
    effective_spread,
    funded_adequacy,
)
from reservekit.methods.discounting.interest import (
    Duration,
    Interest,
    YieldCurve,
    discount_factors,
    duration,
    mid_years,
    present_value,
    shifted,
)
from reservekit.methods.discounting.movement import discount_rollforward, sensitivity, unwinding
from reservekit.methods.discounting.payouts import Payout, payout

__all__ = [
    "Adequacy",
    "Duration",
    "Interest",
    "Payout",
    "YieldCurve",
    "cash_flow_gaps",
    "discount_factors",
    "discount_rollforward",
    "duration",
    "economic_surplus",
    "effective_spread",
    "funded_adequacy",
    "mid_years",
    "payout",
    "present_value",
    "sensitivity",
    "shifted",
    "unwinding",
]
