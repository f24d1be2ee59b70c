"""Ultimates that allow for savings: from expected losses, severities and a changed pattern."""

from dataclasses import dataclass

import pandas as pd

from reservekit.client.interim import at_valuation
from reservekit.client.patterns import development
from reservekit.client.payout import origin_ages
from reservekit.client.schema.data import Measure
from reservekit.client.segment import Segment, once
from reservekit.client.studies.managed_care import capitation
from reservekit.client.studies.managed_care.expected import expected, reform_levels, saving
from reservekit.client.studies.managed_care.inputs import (
    block,
    counts_to_date,
    developed_without,
    needed,
    penetration,
    uncapitated,
    under_contract,
)
from reservekit.core import Estimate, InputError, NotEstimable, Pattern, divide
from reservekit.core.errors import listed
from reservekit.methods import basic, managed_care


def bornhuetter_ferguson(segment: Segment, measure: Measure) -> Estimate:
    """On expected losses after savings, less whatever a vendor has yet to pay."""
    prior, triangle = expected(segment)["expected"], segment.data.triangle(measure)
    if measure == "paid" and block(segment).temporary_benefits:
        gross = _by_penetration(segment, prior)
    else:
        pattern = uncapitated(segment, measure).pattern
        gross = basic.bornhuetter_ferguson(triangle, prior, pattern, rounding=segment.rounding)
    contract, to_come = block(segment).capitation, capitation.vendor_to_come(segment)
    if measure == "paid" or contract is None or contract.full_case_reserves:
        return managed_care.net_of_vendor(gross, to_come)
    running = capitation.running(segment)
    net = managed_care.net_of_vendor(gross, to_come.mask(running))
    why = "no ultimate, because case reserves are incomplete while the capitation runs"
    return Estimate(net.by_origin, net.notes + basic.origin_note(running, why))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SeverityEstimate(Estimate):
    """An estimate with the trend that was used."""

    phased: managed_care.PhasedSeverity


@once
def severity(segment: Segment) -> SeverityEstimate:
    """Counts times a severity that is trended from before managed care, less the saving.

    Earlier origins keep their developed ultimates. Severities are in whole currency units.
    """
    savings, managed = needed(segment, "savings"), penetration(segment)
    later = ((managed > 0) | (under_contract(segment) > 0)).cummax()
    measure: Measure = "reported" if segment.data.has("reported") else "paid"
    triangle = segment.data.triangle(measure)
    developed = basic.chain_ladder(triangle, uncapitated(segment, measure).pattern)
    claims, scale = counts_to_date(segment), segment.client.scale
    level, years = reform_levels(segment, severity_only=True), -origin_ages(segment) / 12
    actual = divide(scale * developed.ultimate, claims).mask(under_contract(segment) > 0)
    phased = managed_care.phased_severity(
        (actual / level)[~later].set_axis(years[~later]),
        saving(segment),
        managed[later].set_axis(years[later]),
        trend=savings.trend,
        later_trend=savings.later_trend,
    )
    table = phased.by_year.set_axis(segment.origins[later]).reindex(segment.origins)
    selected = (table["severity"] * level).where(later, actual)
    capitated = capitation.capitated_share(segment)
    table = table.assign(
        latest=triangle.latest,
        claims=claims,
        developed=actual,
        level=level,
        severity=selected,
        capitated=capitated,
        ultimate=managed_care.expected_retained(claims * selected / scale, capitated),
    )
    lacking = basic.origin_note(table["ultimate"].isna(), "no result, for lack of a count or cdf")
    counted = segment.data.has("reported_counts") and development(segment, "reported_counts")
    cautions = (f"Counts. {note}" for note in (counted.estimate.notes if counted else ()))
    return SeverityEstimate(table, (*lacking, *cautions), phased=phased)


def benefit_mix(segment: Segment, managed: float = 1.0) -> managed_care.BenefitMix:
    """The paid pattern of an origin of which this share is managed."""
    choice, before = needed(segment, "temporary_benefits"), _unmanaged_pattern(segment)
    ages = pd.Index(before.ages, name="age")
    temporary, reduction = (
        pd.Series(each).sort_index() for each in (choice.paid, choice.reduction)
    )
    with segment.at("managed_care.temporary_benefits"):
        wanted = ages[: len(temporary)]
        if not (temporary.index.equals(wanted) and reduction.index.equals(wanted)):
            raise InputError(
                f"paid and reduction must both be given at the paid pattern's first ages, "
                f"{listed(wanted)}. Correct their ages."
            )
        return managed_care.benefit_mix(
            before.emerged,
            temporary.reindex(ages).ffill(),
            choice.share,
            managed * reduction.reindex(ages, fill_value=0.0),
        )


def benefit_mix_development(segment: Segment) -> Estimate:
    """Paid development, each origin on the pattern for its own penetration."""
    return _by_penetration(segment, None)


@once
def _unmanaged_pattern(segment: Segment) -> Pattern:
    pattern = developed_without(segment, "paid", penetration(segment) > 0).selected
    if pattern.cdf.hasnans:
        raise NotEstimable("The origins before managed care do not give a whole paid pattern.")
    return pattern


def _by_penetration(segment: Segment, prior: pd.Series | None) -> Estimate:
    """The chain ladder or, given expected losses, Bornhuetter-Ferguson."""
    needed(segment, "temporary_benefits")
    paid, history, rows = segment.paid, development(segment, "paid").history, []
    notes: tuple[str, ...] = ()
    shares = penetration(segment)[paid.origins]
    for share in shares.unique():
        mix = benefit_mix(segment, share)
        whole = Pattern.from_cdf(mix.by_age["new_cdf"])
        pattern = at_valuation(segment, paid, history, whole, amounts=True)
        if prior is None:
            estimate = basic.chain_ladder(paid, pattern)
        else:
            estimate = basic.bornhuetter_ferguson(paid, prior, pattern, rounding=segment.rounding)
        rows.append(estimate.by_origin[shares == share])
        notes += mix.notes + estimate.notes
    table = pd.concat(rows).reindex(paid.origins).assign(penetration=shares)
    return Estimate(table, tuple(dict.fromkeys(notes)))
