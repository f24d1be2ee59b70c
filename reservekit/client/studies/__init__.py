"""The studies, in the order of the report. Each package applies its methods to a client."""

from reservekit.client.studies import (
    basic,
    change,
    claims_made,
    data_review,
    high_deductible,
    intermediate,
    managed_care,
    mass_torts,
    opinion,
    reinsurance,
    self_insurance,
    summary,
    tax,
    uncertainty,
)

STUDIES = (
    *data_review.STUDIES,
    *summary.STUDIES,
    *basic.STUDIES,
    *intermediate.STUDIES,
    *reinsurance.STUDIES,
    *claims_made.STUDIES,
    *high_deductible.STUDIES,
    *managed_care.STUDIES,
    *self_insurance.STUDIES,
    *mass_torts.STUDIES,
    *uncertainty.STUDIES,
    *tax.STUDIES,
    *change.STUDIES,
    *opinion.STUDIES,
)
