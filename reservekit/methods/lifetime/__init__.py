"""Claims that are paid for life."""

from reservekit.methods.lifetime.benefits import (
    indemnity_payments,
    inflated,
    mortality_multiples,
    unmarried,
)
from reservekit.methods.lifetime.care import (
    CareItem,
    care_schedule,
    common_decay,
    to_life_expectancy,
    yearly_indemnity,
)
from reservekit.methods.lifetime.diagnostics import (
    compare_emergence,
    injury_mix,
    largest_retention_notified,
    treaty_balance,
)
from reservekit.methods.lifetime.mortality import LifeTable, life_expectancy, survival
from reservekit.methods.lifetime.tabular import (
    DEDUCTIBLE,
    GROUND_UP,
    Layer,
    Tabular,
    commutation,
    tabular_reserve,
    tower,
)

__all__ = [
    "DEDUCTIBLE",
    "GROUND_UP",
    "CareItem",
    "Layer",
    "LifeTable",
    "Tabular",
    "care_schedule",
    "common_decay",
    "commutation",
    "compare_emergence",
    "indemnity_payments",
    "inflated",
    "injury_mix",
    "largest_retention_notified",
    "life_expectancy",
    "mortality_multiples",
    "survival",
    "tabular_reserve",
    "to_life_expectancy",
    "tower",
    "treaty_balance",
    "unmarried",
    "yearly_indemnity",
]
