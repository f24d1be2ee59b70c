"""Managed care: savings, capitation, treatment protocols and what is owed to vendors."""

from reservekit.methods.managed_care.capitation import (
    carve_out,
    expected_retained,
    known_payments,
    net_of_vendor,
    paid_within,
    post_period,
    share_outstanding,
    still_running,
)
from reservekit.methods.managed_care.protocols import capitated_rate, one_probability, protocol_cost
from reservekit.methods.managed_care.savings import (
    PUBLISHED_SAVINGS,
    PhasedSeverity,
    adjusted_expected,
    by_benefit,
    measured_saving,
    network_discount,
    phased_severity,
)
from reservekit.methods.managed_care.temporary_benefits import BenefitMix, benefit_mix
from reservekit.methods.managed_care.vendors import (
    bill_review_reserve,
    by_origin_year,
    case_management_reserve,
    dividend,
    loss_ratio_target,
    network_reserve,
    severity_target,
)

__all__ = [
    "PUBLISHED_SAVINGS",
    "BenefitMix",
    "PhasedSeverity",
    "adjusted_expected",
    "benefit_mix",
    "bill_review_reserve",
    "by_benefit",
    "by_origin_year",
    "capitated_rate",
    "carve_out",
    "case_management_reserve",
    "dividend",
    "expected_retained",
    "known_payments",
    "loss_ratio_target",
    "measured_saving",
    "net_of_vendor",
    "network_discount",
    "network_reserve",
    "one_probability",
    "paid_within",
    "phased_severity",
    "post_period",
    "protocol_cost",
    "severity_target",
    "share_outstanding",
    "still_running",
]
