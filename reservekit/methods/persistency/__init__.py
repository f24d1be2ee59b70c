"""Medical reserves from the persistency of yearly payments."""

from reservekit.methods.persistency.factors import (
    accident_year_factors,
    average_factors,
    calendar_year_factors,
    from_calendar_years,
    indexed_factors,
    stability,
    yearly_payments,
)
from reservekit.methods.persistency.projection import Projection, add_providers, project_payments

__all__ = [
    "Projection",
    "accident_year_factors",
    "add_providers",
    "average_factors",
    "calendar_year_factors",
    "from_calendar_years",
    "indexed_factors",
    "project_payments",
    "stability",
    "yearly_payments",
]
