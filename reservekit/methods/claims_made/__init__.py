"""Claims-made cover: what responds, what each step and tail costs, and report-year reserves."""

from reservekit.methods.claims_made.disclosure import (
    RunoffTable,
    reserve_payout,
    runoff_table,
    surplus_adjustment,
)
from reservekit.methods.claims_made.known_claims import (
    CaseRunoff,
    backward_recursive,
    case_runoff,
    severity_test,
)
from reservekit.methods.claims_made.regrouping import (
    by_lag_group,
    by_report_year,
    developed_lags,
    latest_by_lag,
)
from reservekit.methods.claims_made.steps import (
    lag_shares,
    step_multipliers,
    tail_costs,
    unreported_liability,
    with_adverse_selection,
)
from reservekit.methods.claims_made.trigger import Policy, responding_cover

__all__ = [
    "CaseRunoff",
    "Policy",
    "RunoffTable",
    "backward_recursive",
    "by_lag_group",
    "by_report_year",
    "case_runoff",
    "developed_lags",
    "lag_shares",
    "latest_by_lag",
    "reserve_payout",
    "responding_cover",
    "runoff_table",
    "severity_test",
    "step_multipliers",
    "surplus_adjustment",
    "tail_costs",
    "unreported_liability",
    "with_adverse_selection",
]
