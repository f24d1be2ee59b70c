"""Mass torts: benchmarks, disclosure, and events run through policy terms."""

from reservekit.methods.mass_torts.accrual import Accrual, contingent_accrual
from reservekit.methods.mass_torts.benchmarks import (
    average_payment,
    benchmark_reserve,
    implied_survival,
    market_share,
    peer_shares,
    rollforward,
    survival_ratio,
    thinly_reserved,
    weighted_share,
)
from reservekit.methods.mass_torts.emergence import CalendarTest, calendar_emergence_test
from reservekit.methods.mass_torts.policies import Event, Policy, allocate
from reservekit.methods.mass_torts.policy_events import PolicyLosses, policy_event_model

__all__ = [
    "Accrual",
    "CalendarTest",
    "Event",
    "Policy",
    "PolicyLosses",
    "allocate",
    "average_payment",
    "benchmark_reserve",
    "calendar_emergence_test",
    "contingent_accrual",
    "implied_survival",
    "market_share",
    "peer_shares",
    "policy_event_model",
    "rollforward",
    "survival_ratio",
    "thinly_reserved",
    "weighted_share",
]
