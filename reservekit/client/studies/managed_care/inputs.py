"""What the parts of the study share: settings, counts, and patterns from before managed care."""

from typing import Any

import pandas as pd

from reservekit.client.interim import earned_shares
from reservekit.client.patterns import Development, develop_as_chosen, development
from reservekit.client.schema.data import Measure
from reservekit.client.schema.fields import ByOrigin
from reservekit.client.schema.managed_care import ManagedCareSettings
from reservekit.client.schema.patterns import ExclusionChoice
from reservekit.client.segment import Segment, once
from reservekit.client.selection import has_losses
from reservekit.client.studies.basic import estimates
from reservekit.core import InputError, MissingData
from reservekit.core.errors import listed

_NEEDS = {
    "savings": "the saving and its penetration",
    "temporary_benefits": "the share and pattern of temporary benefits",
    "capitation": "the terms of a capitation",
    "dividend": "the terms of a dividend plan",
    "fees": "the vendors' fees",
    "capitated_rate": "treatment protocols",
    "persistency": "a tail or a final age for medical payments",
    "claim_handling": "the monthly cost of an open claim",
}


def block(segment: Segment) -> ManagedCareSettings:
    """The segment's block, empty if it has none."""
    return segment.settings.managed_care or ManagedCareSettings()


def needed(segment: Segment, key: str) -> Any:
    """One part of the block, which a section needs."""
    if (found := getattr(block(segment), key)) is None:
        raise MissingData(f"{_NEEDS[key]} (managed_care.{key})")
    return found


def origins(segment: Segment) -> pd.Index:
    """The origins of the losses or, for an administrator that has none, of the counts."""
    if has_losses(segment) or not segment.data.has("reported_counts"):
        return segment.origins
    return segment.data.triangle("reported_counts").origins


def stated(segment: Segment, values: ByOrigin, key: str, wanted: pd.Index) -> pd.Series:
    """A figure for each of the wanted origins. One that is left out is refused."""
    with segment.at(f"managed_care.{key}"):
        found = values.on(origins(segment))[wanted]
        if found.hasnans:
            raise InputError(f"there is no figure for {listed(wanted[found.isna()])}. Add it.")
    return found


def phased_in(segment: Segment, shares: ByOrigin, key: str) -> pd.Series:
    """Shares by origin: nil before the first one named, and stated from then on."""
    every = origins(segment)
    with segment.at(f"managed_care.{key}"):
        begun = shares.on(every).notna().cummax()
    return stated(segment, shares, key, every[begun]).reindex(every, fill_value=0.0)


@once
def ultimate_counts(segment: Segment) -> pd.Series:
    """Ultimate counts of whole origins: typed, or else developed."""
    typed = block(segment).ultimate_counts
    if typed is None:
        return estimates.ultimate_counts(segment)
    with segment.at("managed_care.ultimate_counts"):
        counts = typed.on(origins(segment))
    if segment.data.has("reported_counts"):
        return counts.fillna(estimates.ultimate_counts(segment))
    return counts


def earned(segment: Segment) -> pd.Series:
    """The share of each origin that is reserved: 1, but for one that has not ended."""
    fallback: Measure = "case" if has_losses(segment) else "reported_counts"
    triangle = segment.data.triangle((*segment.losses, fallback)[0])
    return earned_shares(segment, triangle).reindex(origins(segment), fill_value=1.0)


def counts_to_date(segment: Segment) -> pd.Series:
    """Ultimate counts of the injuries that have happened by the valuation date."""
    return ultimate_counts(segment) * earned(segment)


def penetration(segment: Segment) -> pd.Series:
    """The share of each origin that is managed."""
    savings = block(segment).savings
    if savings is None:
        return pd.Series(0.0, segment.origins)
    return phased_in(segment, savings.penetration, "savings.penetration")


def under_contract(segment: Segment) -> pd.Series:
    """The share of each origin that is capitated."""
    contract = block(segment).capitation
    if contract is None:
        return pd.Series(0.0, segment.origins)
    return phased_in(segment, contract.share, "capitation.share")


def developed_without(segment: Segment, measure: Measure, left_out: pd.Series) -> Development:
    """The selected development, with the flagged origins left out of its averages."""
    own = development(segment, measure)
    has_ratio = own.history.to_frame().diff(axis=1).notna().any(axis=1)
    dropped = has_ratio.index[has_ratio & left_out.reindex(has_ratio.index, fill_value=False)]
    if own.choice.benchmark or dropped.empty:
        return own
    exclude = [*own.choice.exclude, *(ExclusionChoice(origin=origin) for origin in dropped)]
    choice = own.choice.model_copy(update={"exclude": exclude})
    key = f"selections.{measure}"
    return develop_as_chosen(segment, measure, own.triangle, choice, key)


@once
def uncapitated(segment: Segment, measure: Measure) -> Development:
    """The development that would hold if no vendor paid any claim."""
    return developed_without(segment, measure, under_contract(segment) > 0)
