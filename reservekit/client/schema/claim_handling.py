"""The client file's settings for claim-handling expense. Costs are in whole currency units."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.fields import (
    Age,
    Judgment,
    NonNegative,
    Number,
    Positive,
    Rate,
    Settings,
    Share,
    Text,
    Whole,
    Year,
)
from reservekit.client.schema.life_tables import LifeTableChoice
from reservekit.client.schema.sources import ListSource, TriangleSource, ValueSource


class LifetimeClaims(Judgment):
    """Claims still open at the last age, which need less attention but for many years."""

    share: Share
    """Their cost as a share of an ordinary open claim's."""
    years: Annotated[NonNegative, Field(le=100)] | None = None
    """How much longer they stay open."""
    life_table: LifeTableChoice | None = None
    """Or a life table, to keep them open while the claimant lives."""
    claimant_ages: list[Whole] = Field(default_factory=list)
    """With a life table: the ages in years of typical claimants when the tail starts."""
    age: Age | None = None
    """The origin's age at which the tail starts; by default the last in the counts."""

    @model_validator(mode="after")
    def _one_length(self) -> Self:
        self.one_of("years", "life_table")
        if bool(self.life_table) != bool(self.claimant_ages):
            raise ValueError("life_table and claimant_ages go together. Give both or neither.")
        return self


class ServicePricing(Judgment):
    """Fees for handling claims for others. They change no reserve."""

    duration: Positive
    """The months for which the average claim is open."""
    states: dict[Text, Positive] = Field(default_factory=dict)
    """Other durations to price, by state or type of claim."""
    intake: NonNegative | None = None
    """The cost of the first month; by default the monthly cost."""
    early_cost: NonNegative = 0.0
    """The monthly cost just after intake."""
    early_months: Annotated[Whole, Field(ge=0)] = 0
    """How many months are at that cost."""
    limit: Age | None = None
    """The origin's age at which a limited-time contract ends and open claims are taken over."""
    activity: ListSource | None = None
    """To roll a reserve forward: a row a month, with month (2025-01), reported and open (at its
    end). Add columns new and early, the open claims in those months of their life, to use tiers."""
    opening_reserve: Number = 0.0
    """The reserve before the first of those months, in the client's units."""

    @model_validator(mode="after")
    def _whole_tier(self) -> Self:
        if self.given("early_cost") != self.given("early_months"):
            raise ValueError("early_cost and early_months go together. Give both or neither.")
        return self


class OpenRateMonitor(Settings):
    """Claims by the quarter in which they were reported."""

    open: TriangleSource
    """Claims open at each age."""
    reported: ValueSource
    """Claims reported in each quarter."""
    targets: dict[Age, Share] = Field(default_factory=dict)
    """The share that should still be open at some ages."""


class ClaimHandling(Judgment):
    """ULAE as a charge for open claims, from `data.reported_counts` and `data.closed_counts`."""

    monthly_cost: Positive
    """The cost of one open claim for a month, from a work study, in whole currency units."""
    cost_year: Year | None = None
    """The calendar year of that cost; by default the valuation date's."""
    inflation: Rate
    """The yearly rise in that cost."""
    lifetime: LifetimeClaims
    open_shares: dict[Age, Share] = Field(default_factory=dict)
    """Typed shares of ultimate claims that are open at some ages; by default the average."""
    origin_basis: Literal["accident", "report"] = "accident"
    """How the counts are arranged. By report year they leave out claims not yet reported."""
    unreported_claims: NonNegative | None = None
    """By report year: the claims that have happened but are not yet reported."""
    pricing: ServicePricing | None = None
    monitor: OpenRateMonitor | None = None

    @model_validator(mode="after")
    def _unreported_once(self) -> Self:
        if self.origin_basis == "report" and self.unreported_claims is None:
            raise ValueError(
                'counts by report year leave out unreported claims. Add "unreported_claims"; give '
                "0 if there is no duty to handle them."
            )
        if self.origin_basis == "accident" and self.unreported_claims is not None:
            raise ValueError(
                "counts by accident year project unreported_claims already. Remove it."
            )
        return self
