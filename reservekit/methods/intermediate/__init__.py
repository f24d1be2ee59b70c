"""The intermediate techniques: curves, interim valuations, restated history and hindsight."""

from reservekit.methods.intermediate.berquist_sherman import (
    CaseAdequacy,
    adjust_case_adequacy,
    adjust_settlement_by_line,
    average_case,
    paid_severity_trend,
    yearly_changes,
)
from reservekit.methods.intermediate.curves import (
    decay_ratios,
    development_between,
    search_offset,
    tail_from,
    with_fitted_factors,
)
from reservekit.methods.intermediate.growth import GROWTH_CURVES, Clark, GrowthCurve, clark
from reservekit.methods.intermediate.hindsight import (
    Emergence,
    Runoff,
    booked_at_ratios,
    by_calendar_year,
    emergence_test,
    hindsight_runoff,
    runoff_by_component,
)
from reservekit.methods.intermediate.interim import (
    LogInterpolation,
    interpolate_cdf,
    log_interpolation,
    regular_history,
    revise_interim,
    to_date,
    with_cdf,
)
from reservekit.methods.intermediate.munich_model import Munich, MunichSide, munich
from reservekit.methods.intermediate.premium import (
    count_severity,
    loss_ratio_direction,
    premium_matched,
)
from reservekit.methods.intermediate.report_year import ReportYearTest, report_year_test
from reservekit.methods.intermediate.segments import aggregate_layer, large_loss_load, segment_mix
from reservekit.methods.intermediate.shortcuts import (
    alae_calendar_ratio,
    closed_claim_test,
    hindsight_average_reserve,
    settled_claims_rate,
    statutory_minimum,
)

__all__ = [
    "GROWTH_CURVES",
    "CaseAdequacy",
    "Clark",
    "Emergence",
    "GrowthCurve",
    "LogInterpolation",
    "Munich",
    "MunichSide",
    "ReportYearTest",
    "Runoff",
    "adjust_case_adequacy",
    "adjust_settlement_by_line",
    "aggregate_layer",
    "alae_calendar_ratio",
    "average_case",
    "booked_at_ratios",
    "by_calendar_year",
    "clark",
    "closed_claim_test",
    "count_severity",
    "decay_ratios",
    "development_between",
    "emergence_test",
    "hindsight_average_reserve",
    "hindsight_runoff",
    "interpolate_cdf",
    "large_loss_load",
    "log_interpolation",
    "loss_ratio_direction",
    "munich",
    "paid_severity_trend",
    "premium_matched",
    "regular_history",
    "report_year_test",
    "revise_interim",
    "runoff_by_component",
    "search_offset",
    "segment_mix",
    "settled_claims_rate",
    "statutory_minimum",
    "tail_from",
    "to_date",
    "with_cdf",
    "with_fitted_factors",
    "yearly_changes",
]
