"""The diagnostics: what each measures, when it is a finding, and what to do about it."""

from collections.abc import Callable
from dataclasses import dataclass

from reservekit.methods.pitfalls import booking, claim_handling, projection, reinsurance
from reservekit.methods.pitfalls.evidence import Evidence, Reading


@dataclass(frozen=True)
class Diagnostic:
    """One test for one pitfall."""

    title: str
    read: Callable[[Evidence], Reading] | None
    """`None` for the one that judges the other findings."""
    statistic: str
    """What is compared with the threshold; empty if the test is of a stated fact."""
    threshold: float
    bias: str
    treatment: str
    share: bool = True
    """Whether the statistic is a share, not a multiple or a count."""


DIAGNOSTICS = {
    "paid-incurred-gap": Diagnostic(
        "Paid and reported disagree",
        claim_handling.paid_incurred_gap,
        "Gap between the two unpaids, over their mean",
        0.1,
        "Either way",
        "Find the cause in case reserves or settlement speed before averaging the two.",
    ),
    "case-strengthening": Diagnostic(
        "Case reserves strengthened",
        claim_handling.case_strengthening,
        "Overstatement of the unpaid",
        0.055,
        "Reported development high",
        "Use the case adequacy adjusted method.",
    ),
    "case-weakening": Diagnostic(
        "Case reserves weakened",
        claim_handling.case_weakening,
        "Understatement of the unpaid",
        0.055,
        "Reported development low",
        "Use the case adequacy adjusted method.",
    ),
    "settlement-shift": Diagnostic(
        "Settlement speed changed",
        claim_handling.settlement_shift,
        "Change in the share closed",
        0.0125,
        "Paid development",
        "Use the settlement rate adjusted method.",
    ),
    "claims-backlog": Diagnostic(
        "Claims backlog",
        claim_handling.claims_backlog,
        "Fall in the share closed",
        0.0125,
        "Paid and reported development both low",
        "Make both adjustments, and compare with count and severity.",
    ),
    "closed-average": Diagnostic(
        "Open claims valued like closed ones",
        claim_handling.closed_average,
        "Cost of open claims over early closed ones",
        2,
        "Case reserves very low",
        "Value open claims at their hindsight average.",
        share=False,
    ),
    "closure-savings": Diagnostic(
        "Savings on closure mislead",
        claim_handling.closure_savings,
        "Savings on closed claims",
        0.1,
        "Case reserves look redundant and are not",
        "Judge by the runoff of all claims; add development to any claim audit.",
    ),
    "alae-age-gradient": Diagnostic(
        "ALAE rises with age",
        claim_handling.alae_age_gradient,
        "ALAE needed over that at the calendar ratio, less 1",
        0.1,
        "A calendar-year ratio gives too little ALAE",
        "Use the ratio at each age: the incremental ratio method.",
    ),
    "thin-tail": Diagnostic(
        "Thin tail",
        projection.thin_tail,
        "Implied tail over the selected, less 1",
        0.01,
        "Low in every origin",
        "Fit a tail or take one from a benchmark.",
    ),
    "mix-shift": Diagnostic(
        "Mix of business shifted",
        projection.mix_shift,
        "Change in a part's share of losses",
        0.05,
        "Low if the move is toward a longer tail",
        "Develop the parts separately, or disclose the direction.",
    ),
    "retention-change": Diagnostic(
        "Retention changed",
        reinsurance.retention_change,
        "Largest step, beyond 5% inflation",
        0.2,
        "Net development low after a rise",
        "Restate all origins to one retention.",
    ),
    "retention-erosion": Diagnostic(
        "Retention eroded by inflation",
        reinsurance.retention_erosion,
        "Severity over the retention",
        0.2,
        "Recent origins high",
        "Index the retention before selecting factors.",
    ),
    "aggregate-cover": Diagnostic(
        "Aggregate cover in the data",
        reinsurance.aggregate_cover,
        "Flat net ratios in one origin",
        1,
        "Net patterns mean nothing",
        "Develop gross losses, then apply the terms.",
        share=False,
    ),
    "retro-reinsurance": Diagnostic(
        "Retrospectively rated cession",
        reinsurance.retro_reinsurance,
        "Room below the maximum premium",
        0,
        "Net losses low",
        "Treat further premium as loss development.",
    ),
    "ceded-error": Diagnostic(
        "Ceded losses do not reconcile",
        reinsurance.ceded_error,
        "Largest difference, over net",
        0.001,
        "Either way",
        "Correct the data.",
    ),
    "discounted-data": Diagnostic(
        "Discounted data",
        reinsurance.discounted_data,
        "",
        0,
        "Factors distorted by the unwinding of discount",
        "Restate the triangles undiscounted.",
    ),
    "stale-loss-ratio": Diagnostic(
        "Stale loss ratio",
        booking.stale_loss_ratio,
        "Negative or stranded IBNR, over premium",
        0.1,
        "Either way",
        "Set the loss ratio's IBNR beside that by development.",
    ),
    "stale-prior": Diagnostic(
        "Stale expected losses",
        booking.stale_prior,
        "Gap from developed loss ratios",
        0.1,
        "Usually low",
        "Estimate the expected losses afresh, or drop them.",
    ),
    "premium-percent-ibnr": Diagnostic(
        "IBNR set as a share of premium",
        booking.premium_percent_ibnr,
        "Range of premium under a fixed ratio",
        0.1,
        "Either way",
        "Estimate IBNR by origin, from losses.",
    ),
    "discounted-rates": Diagnostic(
        "Newest year booked at a discounted ratio",
        booking.discounted_rates,
        "Priced less booked loss ratio",
        0.02,
        "Newest origin booked low",
        "Book the undiscounted expected loss.",
    ),
    "capped-trend": Diagnostic(
        "Trend measured on capped claims",
        projection.capped_trend,
        "Severity over the cap",
        0.5,
        "Trend low",
        "Measure trend at the limit being projected.",
    ),
    "smoothed-spikes": Diagnostic(
        "Rare large factors smoothed away",
        projection.smoothed_spikes,
        "Reserve lost, over the unpaid",
        0.02,
        "Low",
        "Keep the spikes in the average, or use longer periods.",
    ),
    "large-loss-removed": Diagnostic(
        "Large losses removed",
        projection.large_loss_removed,
        "Losses removed, over those left",
        0,
        "Low",
        "Put them back, and use the large loss loaded method.",
    ),
    "newest-year-leverage": Diagnostic(
        "Newest origin unstable",
        projection.newest_year_leverage,
        "Factor to ultimate",
        3,
        "Either way",
        "Check its implied loss ratio, frequency and severity; project it from counts.",
        share=False,
    ),
    "count-definition": Diagnostic(
        "Definition of a claim changed",
        claim_handling.count_definition,
        "Opposite steps in frequency and severity",
        0.2,
        "Methods that use counts are invalid",
        "Restate the counts to one definition.",
    ),
    "circular-runoff": Diagnostic(
        "Runoff is mostly re-estimation",
        booking.circular_runoff,
        "Adverse two-year runoff",
        0.05,
        "The runoff test faults a company for strengthening",
        "Judge by the emergence of reported losses.",
    ),
    "premium-mismatch": Diagnostic(
        "Premium still developing",
        projection.premium_mismatch,
        "Premium factor to ultimate, less 1",
        0.005,
        "IBNR high against booked premium",
        "Use the premium matched method.",
    ),
    "one-sided-adjustment": Diagnostic(
        "Adjustments all one way",
        None,
        "Upward findings left untreated",
        0,
        "Low",
        "Treat the findings that raise the reserve too.",
        share=False,
    ),
}
