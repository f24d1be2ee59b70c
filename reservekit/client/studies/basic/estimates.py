"""The basic methods of estimation, applied to a segment as its client file chooses."""

from dataclasses import replace

import pandas as pd

from reservekit.client.expected import expected_losses
from reservekit.client.interim import earned_shares
from reservekit.client.patterns import (
    Development,
    develop_as_chosen,
    development,
    for_restated,
    selected_pattern,
)
from reservekit.client.schema.data import Measure
from reservekit.client.segment import Segment, once
from reservekit.core import Estimate, MissingData, NotEstimable
from reservekit.methods import basic


def developed(segment: Segment, measure: Measure) -> Estimate:
    """The development method, allowing for any reform that alters development to come."""
    own, adjustment = development(segment, measure), segment.selections.development_adjustment
    if adjustment is None:
        return own.estimate
    with segment.at("selections.development_adjustment"):
        multipliers = adjustment.multiplier.on(own.triangle.origins).dropna()
        return basic.amended_development(own.triangle, own.pattern, multipliers)


def benefit_levels(segment: Segment) -> pd.DataFrame:
    """Each origin's benefit level, and the `factor` that brings it to today's."""
    changes: dict = {}
    for law in segment.selections.law_amendments:
        changes[law.effective] = (1 + changes.get(law.effective, 0)) * (1 + law.change) - 1
    return basic.benefit_levels(segment.data.triangle(segment.losses[0]), changes)


def expected_loss(segment: Segment) -> Estimate:
    losses = segment.reported if segment.data.has("reported") else segment.paid
    return basic.expected_loss_method(losses, expected_losses(segment)["expected"])


def from_expected(segment: Segment, measure: Measure, passes: int) -> Estimate:
    own, expected = development(segment, measure), expected_losses(segment)["expected"]
    return basic.benktander(own.triangle, expected, own.pattern, passes, rounding=segment.rounding)


def cape_cod(segment: Segment, measure: Measure) -> Estimate:
    own, choice = development(segment, measure), segment.selections.cape_cod
    by_exposure = segment.data.has("exposure") and not segment.data.has("premium")
    with segment.at("selections.cape_cod"):
        return basic.cape_cod(
            own.triangle,
            segment.exposure if by_exposure else segment.premium,
            own.pattern,
            trend=choice.trend,
            on_level=choice.on_level.on(segment.origins) if choice.on_level else 1.0,
            benefit_level=benefit_levels(segment)["factor"],
            decay=choice.decay,
            rounding=segment.rounding,
        )


def ultimate_counts(segment: Segment) -> pd.Series:
    """Ultimate claim counts, developed from reported counts.

    They are for whole origins, so that an unfinished one compares with the others at its age.
    """
    counts = development(segment, "reported_counts")
    return counts.estimate.ultimate / earned_shares(segment, counts.triangle)


def counts_and_averages(segment: Segment) -> basic.CountsAndAverages:
    """Developed counts times developed severity."""
    counts = development(segment, "reported_counts")
    return basic.counts_and_averages(
        segment.reported,
        counts.triangle,
        counts.pattern,
        selected_pattern(segment, "severity"),
        rounding=segment.rounding,
    )


def average_projection(segment: Segment, per: str) -> basic.AverageProjection:
    """Payments per "claim" or per "exposure", trended at today's benefit level."""
    own, level = development(segment, "paid"), benefit_levels(segment)["factor"]
    paid, earned = own.triangle, earned_shares(segment, own.triangle)
    base = ultimate_counts(segment) if per == "claim" else segment.exposure / earned
    if own.history is not paid:
        raise NotEstimable("This projection needs earlier valuations at the same time of year.")
    tail = selected_pattern(segment, "paid").cdf_at(pd.Series(paid.ages[-1:])).iloc[0]
    if pd.isna(tail):
        raise NotEstimable("The paid pattern has no factor to ultimate at the last age.")
    # Dividing the base by the level trends leveled averages, yet gives unleveled ultimates.
    trend_on = segment.selections.average_value.trends
    whole = basic.project_averages(paid, base / level, tail, trend_on=trend_on)
    table = whole.by_origin
    to_date = table.assign(base=table["base"] * earned, ultimate=table["ultimate"] * earned)
    return replace(whole, by_origin=to_date)


@once
def settlement_rate(segment: Segment) -> tuple[basic.SettlementAdjustment, Development]:
    """Paid losses restated to the latest speed of closing, and their development."""
    choice = segment.selections.settlement_rate
    with segment.at("selections.settlement_rate"):
        adjustment = basic.adjust_settlement_rate(
            segment.paid,
            segment.data.triangle("closed_counts"),
            ultimate_counts(segment),
            ages=choice.ages,
            interpolation=choice.interpolation,
            rounding=segment.rounding,
        )
    pattern, key = (
        choice.pattern or for_restated(segment, "paid"),
        "selections.settlement_rate.pattern",
    )
    restated = develop_as_chosen(segment, "paid", adjustment.paid, pattern, key)
    return adjustment, replace(restated, name="restated paid losses")


def settlement_rate_adjusted(segment: Segment) -> Estimate:
    adjustment, restated = settlement_rate(segment)
    return Estimate(restated.estimate.by_origin, (*adjustment.notes, *restated.estimate.notes))


def latest_case_adjusted(segment: Segment) -> basic.CaseAdjustment:
    """Reported development, with the newest origin's case reserves put back on trend."""
    pattern = selected_pattern(segment, "reported")
    return basic.adjust_latest_case(
        segment.paid, segment.reported, ultimate_counts(segment), pattern
    )


def limited_development(segment: Segment) -> Estimate:
    limited, choice = development(segment, "limited_reported"), segment.selections.limited
    if choice is None:
        raise MissingData("limited expected values (selections.limited)")
    with segment.at("selections.limited"):
        at_retention = choice.expected_at_retention.on(limited.triangle.origins)
        return basic.load_layer(limited.estimate, choice.expected_at_limit, at_retention)
