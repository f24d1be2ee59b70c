"""The client file's settings for contracts with managed care vendors."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.bounded import (
    AmountsByOrigin,
    RatiosByOrigin,
    SharesByOrigin,
)
from reservekit.client.schema.fields import (
    ByOrigin,
    Day,
    Judgment,
    NonNegative,
    Number,
    Positive,
    Settings,
    Share,
    Text,
)
from reservekit.client.schema.sources import ListSource

Payment = Literal["fee-for-service", "discount", "case-rate", "capitation", "dividend"]


class Vendor(Settings):
    """A contract, for the record. The study warns if a reserve that it calls for is not set."""

    start: Day
    """When it began."""
    services: Text
    """What the vendor does."""
    payment: list[Payment] = Field(min_length=1)
    """How the vendor is paid."""
    terms: Text | None = None
    """Limits of time and amount, and exclusions."""


class Capitation(Judgment):
    """A vendor pays early medical care for a fixed fee. The losses leave out both."""

    years: Positive
    """How long after each injury the vendor pays."""
    share: SharesByOrigin
    """The share of each origin under contract. Origins before the first one named have none."""
    uncovered: Share = 0.0
    """The part of that which the contract excludes, such as claims out of state."""
    excess_per_claim: AmountsByOrigin | None = None
    """Payments in the period above the contract's limit, averaged over all covered claims, in
    whole currency units."""
    vendor_paid: AmountsByOrigin | None = None
    """What the vendor has paid to date, if it reports that."""
    vendor_discount: Annotated[Share, Field(lt=1)] = 0.0
    """How far the vendor's prices are below the insurer's."""
    gross_ultimate: AmountsByOrigin | None = None
    """Typed ultimates before the capitation, in place of those developed from known payments."""
    full_case_reserves: bool = False
    """True if case reserves hold all future cost, including what the vendor will pay."""


class InjuryTarget(Settings):
    """A severity plan's target for one type of injury."""

    severity: AmountsByOrigin
    """The target ultimate cost of a claim, in whole currency units."""
    reported_counts: AmountsByOrigin
    """Claims reported to date."""


class Dividend(Judgment):
    """Savings shared with a vendor, against a target loss ratio or target severities."""

    sharing: Share
    """The vendor's share of any saving."""
    guarantee: Share = 0.0
    """The share of an overrun that the vendor repays."""
    reported: AmountsByOrigin
    """Reported losses of each origin in the plan, with each claim capped as the plan says."""
    emerged: RatiosByOrigin
    """The share of the ultimate target that the plan expects at each origin's present age."""
    loss_ratio: RatiosByOrigin | None = None
    """The target loss ratio."""
    premium: AmountsByOrigin | None = None
    """With a loss ratio: the earned premium in the plan."""
    excess_ratio: Share = 0.0
    """With a loss ratio: the share of losses expected above the cap."""
    injuries: dict[Text, InjuryTarget] = Field(default_factory=dict)
    """Or a target severity for each type of injury; one type will do."""
    paid: ByOrigin | None = None
    """Dividends already paid; an origin that is not named has had none."""
    carried: Number | None = None
    """The liability carried for dividends. Leave it out of the segment's `carried`."""

    @model_validator(mode="after")
    def _one_plan(self) -> Self:
        if bool(self.loss_ratio) == bool(self.injuries):
            raise ValueError("give exactly one of: loss_ratio, injuries.")
        if self.loss_ratio and not self.premium:
            raise ValueError('a target loss ratio needs the premium in the plan. Add "premium".')
        if self.injuries and (self.premium or self.given("excess_ratio")):
            raise ValueError("premium and excess_ratio belong to a loss ratio plan. Remove them.")
        return self


class Service(Judgment):
    """A service that a vendor performs for a fee."""

    share: SharesByOrigin
    """The share of each origin that gets it. Origins before the first one named have none."""


class BillReview(Service):
    """Review of medical bills, for a fee on premium."""

    rate: Share
    """The fee as a share of premium."""
    years: Positive
    """How long after each injury bills are reviewed."""


class NetworkAccess(Service):
    """Access to a network, for a share of what it saves."""

    saving: Share
    """The saving as a share of medical losses."""
    fee: Share
    """The vendor's share of the saving."""


class CaseManagement(Service):
    """Case management, by the hour."""

    hours: NonNegative
    """Hours for each managed claim."""
    hourly_rate: NonNegative
    """In whole currency units."""
    by_year: list[Share] = Field(min_length=1)
    """The share of the hours worked in each year after the injury."""


class VendorFees(Settings):
    """Fees for work not yet done, prepaid or not. They are added to the unpaid ALAE, so give
    them only if the segment's losses and ALAE leave them out."""

    bill_review: BillReview | None = None
    network: NetworkAccess | None = None
    case_management: CaseManagement | None = None


class CapitatedRate(Judgment):
    """A rate for a capitation, built from treatment protocols. It changes no reserve."""

    protocols: ListSource
    """A row a procedure: injury, course, course_probability, branch, branch_probability,
    probability, services and price (in whole currency units)."""
    frequency: dict[Text, NonNegative]
    """Injuries of each type for one unit of exposure."""
    per: Text = "unit of exposure"
    """That unit in words, such as "$1 million of payroll"."""
    load: Annotated[NonNegative, Field(le=3)] = 0.0
    """An allowance for care that departs from the protocol, and for extreme cases."""
