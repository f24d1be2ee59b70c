"""Workers compensation under high deductibles, benefit changes and changing volume."""

from reservekit.methods.deductibles.accident_periods import (
    accident_quarter_comparison,
    average_accident_date,
)
from reservekit.methods.deductibles.aggregate import (
    AggregateDevelopment,
    aggregate_bornhuetter_ferguson,
    aggregate_development,
    expected_aggregate_excess,
    look_up_charges,
    table_m_entries,
    table_m_ibnr,
)
from reservekit.methods.deductibles.benefit_changes import (
    Backtest,
    Regression,
    indemnity_law_change,
    law_amendment_factor,
    law_wage_regression,
    law_wage_severity,
    predicted_change,
    severity_backtest,
)
from reservekit.methods.deductibles.charges import (
    charge_ratios,
    deductible_charges,
    earn_policies,
    service_revenue,
)
from reservekit.methods.deductibles.excess import (
    Partition,
    credibility_excess,
    direct_excess,
    excess_factor,
    implied_excess,
    partition,
    unreported_split,
)
from reservekit.methods.deductibles.limits import (
    LimitTails,
    cost_levels,
    fit_inverse_power,
    indexed_limits,
    limit_tails,
    reversals,
)
from reservekit.methods.deductibles.mixed_books import (
    MixBias,
    OffBalance,
    blended_book,
    excess_loss_share,
    mix_bias,
    off_balance_bornhuetter_ferguson,
)
from reservekit.methods.deductibles.weibull import (
    Weibull,
    fit_weibull,
    layer_factors,
    weibull_factors,
)

__all__ = [
    "AggregateDevelopment",
    "Backtest",
    "LimitTails",
    "MixBias",
    "OffBalance",
    "Partition",
    "Regression",
    "Weibull",
    "accident_quarter_comparison",
    "aggregate_bornhuetter_ferguson",
    "aggregate_development",
    "average_accident_date",
    "blended_book",
    "charge_ratios",
    "cost_levels",
    "credibility_excess",
    "deductible_charges",
    "direct_excess",
    "earn_policies",
    "excess_factor",
    "excess_loss_share",
    "expected_aggregate_excess",
    "fit_inverse_power",
    "fit_weibull",
    "implied_excess",
    "indemnity_law_change",
    "indexed_limits",
    "law_amendment_factor",
    "law_wage_regression",
    "law_wage_severity",
    "layer_factors",
    "limit_tails",
    "look_up_charges",
    "mix_bias",
    "off_balance_bornhuetter_ferguson",
    "partition",
    "predicted_change",
    "reversals",
    "service_revenue",
    "severity_backtest",
    "table_m_entries",
    "table_m_ibnr",
    "unreported_split",
    "weibull_factors",
]
