"""Ranges, aggregate distributions, the link ratio simulation, and capital."""

from reservekit.methods.risk.capital import (
    Capital,
    CapitalNeed,
    capital_need,
    combined_charges,
    deficit_ratio,
    epd_capital,
)
from reservekit.methods.risk.claim_counts import count_lag, simulate_aggregate
from reservekit.methods.risk.collective import Claims, CollectiveRisk
from reservekit.methods.risk.link_simulation import (
    LinkSimulation,
    PowerTail,
    link_lognormals,
    simulate_link_ratios,
)
from reservekit.methods.risk.reserve_charge import (
    ReserveCharge,
    tabular_unwinding,
    unidentified_pensions,
    worst_case_charge,
)
from reservekit.methods.risk.run_off import (
    Retrospective,
    price_index,
    strip_inflation,
    unit_run_off,
    value_run_off,
)
from reservekit.methods.risk.severity import CurveSeverity, TabularSeverity
from reservekit.methods.risk.simple_ranges import (
    factor_range,
    high_low,
    lognormal_factors,
    ultimate_variation,
)
from reservekit.methods.risk.table_m import entry_ratio_load, percentile_ratios, table_m_range

__all__ = [
    "Capital",
    "CapitalNeed",
    "Claims",
    "CollectiveRisk",
    "CurveSeverity",
    "LinkSimulation",
    "PowerTail",
    "ReserveCharge",
    "Retrospective",
    "TabularSeverity",
    "capital_need",
    "combined_charges",
    "count_lag",
    "deficit_ratio",
    "entry_ratio_load",
    "epd_capital",
    "factor_range",
    "high_low",
    "link_lognormals",
    "lognormal_factors",
    "percentile_ratios",
    "price_index",
    "simulate_aggregate",
    "simulate_link_ratios",
    "strip_inflation",
    "table_m_range",
    "tabular_unwinding",
    "ultimate_variation",
    "unidentified_pensions",
    "unit_run_off",
    "value_run_off",
    "worst_case_charge",
]
