"""Funding a self-insured programme (Brown & Price, PCAS 1997)."""

from reservekit.methods.self_insurance.fund import (
    Fund,
    cost_at_levels,
    excess_layer,
    excess_premium,
    payout_discount,
    required_fund,
    retained_reserve,
    security_requirement,
)
from reservekit.methods.self_insurance.limited_data import (
    CalendarPayments,
    calendar_year_payments,
    case_reserve_development,
    coming_year_losses,
    detrended_bornhuetter_ferguson,
    latest_year_projections,
    yearly_growth,
)
from reservekit.methods.self_insurance.payroll import (
    ClassLosses,
    claim_frequency,
    class_loss_cost,
    coming_origin,
    count_severity,
    trend_from,
    trended_loss_costs,
    trended_pure_premium,
    with_coming_year,
)

__all__ = [
    "CalendarPayments",
    "ClassLosses",
    "Fund",
    "calendar_year_payments",
    "case_reserve_development",
    "claim_frequency",
    "class_loss_cost",
    "coming_origin",
    "coming_year_losses",
    "cost_at_levels",
    "count_severity",
    "detrended_bornhuetter_ferguson",
    "excess_layer",
    "excess_premium",
    "latest_year_projections",
    "payout_discount",
    "required_fund",
    "retained_reserve",
    "security_requirement",
    "trend_from",
    "trended_loss_costs",
    "trended_pure_premium",
    "with_coming_year",
    "yearly_growth",
]
