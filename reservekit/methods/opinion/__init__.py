"""The arithmetic behind a statement of actuarial opinion. None of it reaches a conclusion."""

from reservekit.methods.opinion.examination import (
    deficiency_restatement,
    examiner_development_test,
    prospective_reserve_test,
)
from reservekit.methods.opinion.hindsight import (
    CalendarDevelopment,
    RetrospectiveSurplus,
    Runoff,
    by_statement_year,
    calendar_year_development,
    reserve_runoff,
    retrospective_surplus,
)
from reservekit.methods.opinion.iris import (
    Iris,
    iris_ratios,
    room_to_limit,
)
from reservekit.methods.opinion.position import (
    AdverseYears,
    Position,
    Screen,
    adverse_years,
    bright_line,
    carried_position,
    materiality_candidates,
    range_screen,
)
from reservekit.methods.opinion.reconciliation import (
    change_in_estimates,
    line_groups,
    reconcile,
    tie_out,
)

__all__ = [
    "AdverseYears",
    "CalendarDevelopment",
    "Iris",
    "Position",
    "RetrospectiveSurplus",
    "Runoff",
    "Screen",
    "adverse_years",
    "bright_line",
    "by_statement_year",
    "calendar_year_development",
    "carried_position",
    "change_in_estimates",
    "deficiency_restatement",
    "examiner_development_test",
    "iris_ratios",
    "line_groups",
    "materiality_candidates",
    "prospective_reserve_test",
    "range_screen",
    "reconcile",
    "reserve_runoff",
    "retrospective_surplus",
    "room_to_limit",
    "tie_out",
]
