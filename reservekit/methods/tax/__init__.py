"""Discounting of unpaid losses for United States income tax (26 U.S.C. 832 and 846)."""

from reservekit.methods.tax.factors import (
    composite_factor,
    factor_table,
    still_to_pay,
    tax_discount_factors,
)
from reservekit.methods.tax.income import exempt_break_even, income_bridge, losses_incurred
from reservekit.methods.tax.law import HEALTH, LAW_1986, LINES, PRESENT_LAW, Regime, tax_line
from reservekit.methods.tax.patterns import (
    differenced,
    disposal_rates,
    long_pattern,
    long_pattern_1986,
    paid_ratios,
    schedule_o_pattern,
    short_pattern,
    smoothed,
    statutory_pattern,
)
from reservekit.methods.tax.reform_1986 import (
    election_comparison,
    exempt_mix,
    fresh_start,
    minimum_rate_on_exempt,
    minimum_tax,
    strengthening,
)
from reservekit.methods.tax.reserves import (
    STATEMENT,
    discounted_reserves,
    projected_reserves,
    tax_runoff,
)

__all__ = [
    "HEALTH",
    "LAW_1986",
    "LINES",
    "PRESENT_LAW",
    "STATEMENT",
    "Regime",
    "composite_factor",
    "differenced",
    "discounted_reserves",
    "disposal_rates",
    "election_comparison",
    "exempt_break_even",
    "exempt_mix",
    "factor_table",
    "fresh_start",
    "income_bridge",
    "long_pattern",
    "long_pattern_1986",
    "losses_incurred",
    "minimum_rate_on_exempt",
    "minimum_tax",
    "paid_ratios",
    "projected_reserves",
    "schedule_o_pattern",
    "short_pattern",
    "smoothed",
    "statutory_pattern",
    "still_to_pay",
    "strengthening",
    "tax_discount_factors",
    "tax_line",
    "tax_runoff",
]
