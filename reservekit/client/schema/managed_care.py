"""The client file's settings for managed care."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.bounded import AmountsByOrigin, SharesByOrigin
from reservekit.client.schema.claim_handling import ClaimHandling
from reservekit.client.schema.fields import (
    Age,
    Day,
    Judgment,
    Positive,
    Rate,
    Settings,
    Share,
    Text,
)
from reservekit.client.schema.managed_care_contracts import (
    CapitatedRate,
    Capitation,
    Dividend,
    Vendor,
    VendorFees,
)
from reservekit.client.schema.persistency import Persistency


class Group(Settings):
    """The experience of some claims, adjusted for maturity, area, law, inflation and shocks."""

    losses: Positive
    """Their losses."""
    claims: Positive
    """Their number."""
    exposure: Positive | None = None
    """The exposure behind them, to measure frequency too."""


class Comparison(Settings):
    """Evidence of the saving. It is shown beside the selected saving, and never applied."""

    managed: Group
    """Claims in the program."""
    control: Group
    """Like claims outside it, or what history led one to expect."""


class NetworkProvider(Settings):
    """One type of provider in a network."""

    share: Share
    """Its share of medical cost."""
    steered: Share
    """The part of that which goes to the network."""
    discount: Share
    """The network's discount."""


class Savings(Judgment):
    """The fall in the cost of a managed claim, and how far the program has spread."""

    penetration: SharesByOrigin
    """The share of each origin that is managed. Origins before the first one named have none."""
    medical: Rate = 0.0
    """The saving on medical benefits; required if the segment has any."""
    indemnity: Rate = 0.0
    """The saving on indemnity benefits; required if the segment has any."""
    in_expected: SharesByOrigin | None = None
    """The penetration that `selections.expected` already reflects; by default none."""
    trend: Rate | None = None
    """The yearly severity trend; by default fitted to the origins before managed care."""
    later_trend: Rate | None = None
    """Another trend from the first managed origin on."""
    comparison: Comparison | None = None
    network: dict[Text, NetworkProvider] = Field(default_factory=dict)
    """By type of provider, the terms from which the network's discount is shown as evidence."""


class Reform(Judgment):
    """A change in the law that `selections.expected` does not yet reflect."""

    name: Text
    """What changed, and in which state."""
    effective: Day
    """It applies to injuries from this day."""
    benefit: Literal["medical", "indemnity", "both"] = "both"
    """The benefits that it changes."""
    frequency: Rate = 0.0
    """Its effect on the number of claims, such as -5%."""
    severity: Rate = 0.0
    """Its effect on their average cost."""


class TemporaryBenefits(Judgment):
    """Temporary total benefits, which shrink as injured workers return to work sooner."""

    share: Annotated[Share, Field(lt=1)]
    """Their share of indemnity before managed care."""
    paid: dict[Age, Share] = Field(min_length=1)
    """The cumulative share of them paid at each age of the paid pattern, up to 100%."""
    reduction: dict[Age, Share] = Field(min_length=1)
    """The cut in a managed claim's payments, in the period that ends at each of those ages."""


class Answers(Settings):
    """What management said. Each answer is printed with its question."""

    before: Text | None = None
    """How were claims handled before the program?"""
    case_management: Text | None = None
    """Which claims have a case manager?"""
    case_reserves: Text | None = None
    """Does what case managers learn reach those who set case reserves?"""
    network: Text | None = None
    """What specialties, discounts and territory does the network have?"""
    employers: Text | None = None
    """Do employers direct workers to the network, and offer light duty?"""
    workers: Text | None = None
    """Do injured workers cooperate?"""
    utilization_review: Text | None = None
    """Does utilization review repeat work that others do?"""
    caseload: Text | None = None
    """How many lost-time claims does each handler carry?"""


class ManagedCareSettings(Settings):
    """Workers compensation under managed care. Every part is optional."""

    medical_share: Share | None = None
    """Medical as a share of the segment's losses: 1 if medical only, 0 if indemnity only."""
    ultimate_counts: AmountsByOrigin | None = None
    """Ultimate lost-time claims; by default developed from `data.reported_counts`."""
    vendors: dict[Text, Vendor] = Field(default_factory=dict)
    """The register of contracts, by vendor."""
    answers: Answers | None = None
    reforms: list[Reform] = Field(default_factory=list)
    """The log of reforms."""
    savings: Savings | None = None
    temporary_benefits: TemporaryBenefits | None = None
    capitation: Capitation | None = None
    dividend: Dividend | None = None
    fees: VendorFees | None = None
    capitated_rate: CapitatedRate | None = None
    persistency: Persistency | None = None
    claim_handling: ClaimHandling | None = None

    @model_validator(mode="after")
    def _right_benefits(self) -> Self:
        medical = [key for key in ("capitation", "persistency") if self.given(key)]
        medical += [f"fees.{k}" for k in ("bill_review", "network") if getattr(self.fees, k, None)]
        indemnity = ["temporary_benefits"] * self.given("temporary_benefits")
        for keys, share, benefit in ((medical, 1, "medical"), (indemnity, 0, "indemnity")):
            if keys and self.medical_share != share:
                raise ValueError(
                    f"{keys[0]} is for {benefit} losses alone. Put them in a segment of their own, "
                    f'and state "medical_share: {share}" there.'
                )
        if (self.savings or self.reforms) and self.medical_share is None:
            raise ValueError('savings and reforms are weighted by benefit. Add "medical_share".')
        for benefit, without in (("medical", 0), ("indemnity", 1)):
            if self.savings and self.medical_share != without and not self.savings.given(benefit):
                raise ValueError(
                    f'the segment has {benefit} losses. Add "{benefit}" under savings; give 0 if '
                    "nothing is saved on them."
                )
        if self.temporary_benefits and not self.savings:
            raise ValueError('temporary_benefits follows the penetration. Add "savings".')
        return self
