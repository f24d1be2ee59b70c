"""The basic techniques: development, tails, expected losses, counts, expenses and selection."""

from reservekit.methods.basic.amendments import amended_development, benefit_levels
from reservekit.methods.basic.average_values import AverageProjection, project_averages
from reservekit.methods.basic.averages import (
    AVERAGE_RULES,
    STANDARD_AVERAGES,
    Average,
    link_ratio_averages,
    ratio_averages,
)
from reservekit.methods.basic.case_reserves import CaseAdjustment, adjust_latest_case
from reservekit.methods.basic.counts import CountsAndAverages, counts_and_averages, severities
from reservekit.methods.basic.development import develop
from reservekit.methods.basic.diagnostics import (
    ClosureRatios,
    FrequencySeverity,
    closure_ratios,
    frequency_severity,
    initial_estimate_runoff,
)
from reservekit.methods.basic.exclusions import Exclusion, excluded_ratios
from reservekit.methods.basic.expected import (
    benktander,
    bornhuetter_ferguson,
    cape_cod,
    expected_loss_method,
    expected_losses,
)
from reservekit.methods.basic.expenses import (
    IncrementalAlae,
    alae_incremental_ratio,
    alae_ratio_development,
    ulae_fifty_fifty,
)
from reservekit.methods.basic.forecast import (
    actual_vs_expected,
    next_year_payments,
    square_triangle,
)
from reservekit.methods.basic.limits import load_layer
from reservekit.methods.basic.origins import Working, for_origins, origin_note
from reservekit.methods.basic.projection import chain_ladder, latest_and_cdf
from reservekit.methods.basic.reserves import ReserveGap, reserve_gap, reserve_summary, split_ibnr
from reservekit.methods.basic.selection import Blend, blend
from reservekit.methods.basic.sensitivity import selection_sensitivity, tail_sensitivity
from reservekit.methods.basic.settlement import SettlementAdjustment, adjust_settlement_rate
from reservekit.methods.basic.states import StateBlend, blend_states
from reservekit.methods.basic.tail_curve import TAIL_CURVES, TailCurve, fit_tail
from reservekit.methods.basic.tails import (
    ImpliedPaid,
    half_rule_factors,
    half_rule_tail,
    implied_paid_pattern,
    repeat_amount_tail,
    repeat_factor_tail,
    reported_to_paid_tail,
)
from reservekit.methods.basic.trend import Trend, column_trends, fit_trend

__all__ = [
    "AVERAGE_RULES",
    "STANDARD_AVERAGES",
    "TAIL_CURVES",
    "Average",
    "AverageProjection",
    "Blend",
    "CaseAdjustment",
    "ClosureRatios",
    "CountsAndAverages",
    "Exclusion",
    "FrequencySeverity",
    "ImpliedPaid",
    "IncrementalAlae",
    "ReserveGap",
    "SettlementAdjustment",
    "StateBlend",
    "TailCurve",
    "Trend",
    "Working",
    "actual_vs_expected",
    "adjust_latest_case",
    "adjust_settlement_rate",
    "alae_incremental_ratio",
    "alae_ratio_development",
    "amended_development",
    "benefit_levels",
    "benktander",
    "blend",
    "blend_states",
    "bornhuetter_ferguson",
    "cape_cod",
    "chain_ladder",
    "closure_ratios",
    "column_trends",
    "counts_and_averages",
    "develop",
    "excluded_ratios",
    "expected_loss_method",
    "expected_losses",
    "fit_tail",
    "fit_trend",
    "for_origins",
    "frequency_severity",
    "half_rule_factors",
    "half_rule_tail",
    "implied_paid_pattern",
    "initial_estimate_runoff",
    "latest_and_cdf",
    "link_ratio_averages",
    "load_layer",
    "next_year_payments",
    "origin_note",
    "project_averages",
    "ratio_averages",
    "repeat_amount_tail",
    "repeat_factor_tail",
    "reported_to_paid_tail",
    "reserve_gap",
    "reserve_summary",
    "selection_sensitivity",
    "severities",
    "split_ibnr",
    "square_triangle",
    "tail_sensitivity",
    "ulae_fifty_fifty",
]
