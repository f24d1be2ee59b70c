"""The cost of handling claims, from the time for which they stay open."""

from reservekit.methods.claim_handling.open_claims import (
    OpenCounts,
    claim_duration,
    open_rates,
    project_open_counts,
    triangle_durations,
)
from reservekit.methods.claim_handling.pricing import (
    TieredCosts,
    handle_to_conclusion,
    limited_time_fee,
    remaining_months,
    roll_forward,
    take_over_fee,
)
from reservekit.methods.claim_handling.reserve import (
    LifetimeTail,
    OpenClaimReserve,
    UnitCost,
    open_claim_reserve,
    tabular_tail,
)

__all__ = [
    "LifetimeTail",
    "OpenClaimReserve",
    "OpenCounts",
    "TieredCosts",
    "UnitCost",
    "claim_duration",
    "handle_to_conclusion",
    "limited_time_fee",
    "open_claim_reserve",
    "open_rates",
    "project_open_counts",
    "remaining_months",
    "roll_forward",
    "tabular_tail",
    "take_over_fee",
    "triangle_durations",
]
