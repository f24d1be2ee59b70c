"""Reinsurance: treaty terms, ceded reserves and their collection, and assumed reserves."""

from reservekit.methods.reinsurance.accruals import (
    CatastropheShare,
    catastrophe_share,
    estimated_accounts,
)
from reservekit.methods.reinsurance.aggregates import USUAL_ORDER, Corridor, aggregate_terms
from reservekit.methods.reinsurance.assumed import (
    additional_case_reserves,
    calendar_incurred,
    earned_fraction,
    layer_pattern,
    reporting_bands,
    reserve_accuracy,
    stanard_buhlmann,
    underwriting_year,
)
from reservekit.methods.reinsurance.commutation import (
    commutation_accounting,
    commutation_value,
    premium_deficiency,
)
from reservekit.methods.reinsurance.covers import (
    AlaeBasis,
    Claims,
    Cover,
    ExcessOfLoss,
    QuotaShare,
    SurplusShare,
    counted,
)
from reservekit.methods.reinsurance.credit import Allowance, security_ratios, uncollectible
from reservekit.methods.reinsurance.indexing import indexed_retention, indexing_factor
from reservekit.methods.reinsurance.loss_sensitive import (
    beyond_scale,
    deficit,
    profit_commission,
    reinstatement_premium,
    sliding_commission,
    swing_premium,
)
from reservekit.methods.reinsurance.programme import Cession, Treaty, cede
from reservekit.methods.reinsurance.sides import (
    Sides,
    by_reinsurer,
    gross_ceded_net,
    third_side,
    with_reserves,
)
from reservekit.methods.reinsurance.term import Term, expected_value

__all__ = [
    "USUAL_ORDER",
    "AlaeBasis",
    "Allowance",
    "CatastropheShare",
    "Cession",
    "Claims",
    "Corridor",
    "Cover",
    "ExcessOfLoss",
    "QuotaShare",
    "Sides",
    "SurplusShare",
    "Term",
    "Treaty",
    "additional_case_reserves",
    "aggregate_terms",
    "beyond_scale",
    "by_reinsurer",
    "calendar_incurred",
    "catastrophe_share",
    "cede",
    "commutation_accounting",
    "commutation_value",
    "counted",
    "deficit",
    "earned_fraction",
    "estimated_accounts",
    "expected_value",
    "gross_ceded_net",
    "indexed_retention",
    "indexing_factor",
    "layer_pattern",
    "premium_deficiency",
    "profit_commission",
    "reinstatement_premium",
    "reporting_bands",
    "reserve_accuracy",
    "security_ratios",
    "sliding_commission",
    "stanard_buhlmann",
    "swing_premium",
    "third_side",
    "uncollectible",
    "underwriting_year",
    "with_reserves",
]
