"""A segment's `reinsurance` block, and the entries of the top-level `reinsurers`."""

from typing import Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.assumed import AssumedSettings
from reservekit.client.schema.bounded import Multiple, Ratio
from reservekit.client.schema.data import SegmentFiles
from reservekit.client.schema.discounting import InterestChoice
from reservekit.client.schema.fields import Judgment, NonNegative, Settings, Share, Text
from reservekit.client.schema.selections import Selections
from reservekit.client.schema.sources import ListSource
from reservekit.client.schema.treaties import TreatySettings


class OtherSide(Settings):
    """The same business on another side of its reinsurance, projected like a segment."""

    data: SegmentFiles
    """Its triangles and premium."""
    selections: Selections = Selections()
    """Its judgments, which should be consistent with the segment's own."""
    reinsurers: dict[Text, Share] = Field(default_factory=dict)
    """Each reinsurer's part of what is ceded."""

    @model_validator(mode="after")
    def _at_most_the_whole(self) -> Self:
        if sum(self.reinsurers.values()) > 1 + 1e-9:
            raise ValueError("the reinsurers' parts add up to more than 100%. Correct them.")
        return self


class SegmentReinsurance(Settings):
    """What a segment cedes, by its treaties or by a second set of triangles; what it assumes."""

    origin_basis: Literal["accident", "policy", "report"] | None = None
    """The date that puts a claim in an origin; by default the loss run's basis, or accident.
    Underwriting years are policy years."""
    treaties: list[TreatySettings] | None = None
    """The programme, applied to the segment's gross data; [] if nothing is ceded."""
    claim_details: ListSource | None = None
    """By claim, what a loss run lacks: risk, insured_value, policy_limit (both in whole currency
    units) and closed_date."""
    gross: OtherSide | None = None
    """Gross data for a net segment. Ceded is the difference."""
    ceded: OtherSide | None = None
    """Ceded data for a gross or a net segment."""
    net: OtherSide | None = None
    """Net data for a gross segment. Ceded is the difference."""
    assumed: AssumedSettings | None = None

    @model_validator(mode="after")
    def _one_way_to_ceded(self) -> Self:
        self.one_of("treaties", "gross", "ceded", "net", required=False)
        return self

    @property
    def cedes(self) -> bool:
        """Whether the block establishes gross, ceded and net."""
        return any(map(self.given, ("treaties", "gross", "ceded", "net")))


class Statements(ListSource):
    """A reinsurer's accounts, with columns year, surplus, gross_written and net_written, and any
    of unrecorded, earned, incurred, expenses, accident_year_ratio, rate_change and largest_risk."""

    flag_above: dict[
        Literal[
            "gross_leverage",
            "net_leverage",
            "retroceded",
            "gross_growth",
            "net_growth",
            "combined_ratio",
            "unexplained_fall",
            "largest_risk",
        ],
        Ratio,
    ] = Field(default_factory=dict)
    """The level above which each ratio of the latest year is flagged."""


class Commutation(Judgment):
    """A proposal to end all of a reinsurer's shares. It is priced, and changes no reserve."""

    interest: InterestChoice
    """The rate or curve at which recoveries are discounted."""
    contingency: Share = 0
    """A load on their present value."""
    unearned_premium: NonNegative = 0
    """Unearned premium to be returned."""
    lagged_premium: NonNegative = 0
    """Premium written, but not yet booked or ceded."""
    loss_ratio: Multiple | None = None
    """The loss ratio expected on the unearned premium."""
    combined_ratio: Multiple | None = None
    """The combined ratio expected on the lagged premium."""
    offer: NonNegative | None = None
    """The cash offered, net of all balances; by default the price found."""

    @model_validator(mode="after")
    def _premium_has_its_ratio(self) -> Self:
        pairs = ("unearned_premium", "loss_ratio"), ("lagged_premium", "combined_ratio")
        for premium, ratio in pairs:
            if getattr(self, premium) and not 0 < (getattr(self, ratio) or 0) < 10:
                raise ValueError(f"{premium} needs {ratio}. Give one such as 110%.")
        return self


class Reinsurer(Judgment):
    """A reinsurer's balances and credit, across all segments. Amounts are in the client's units."""

    rating: Text | None = None
    """Its rating, as printed."""
    billed: NonNegative = 0
    """Due on paid losses and not yet received, apart from `disputed`."""
    disputed: NonNegative = 0
    """Billed and in dispute."""
    chance_of_losing: Share | None = None
    """The probability of losing that dispute."""
    collateral: NonNegative = 0
    """Letters of credit, trusts and funds held."""
    payable: NonNegative = 0
    """Balances owed to the reinsurer, which can be offset."""
    default_probability: Share | None = None
    """The chance of default in a year; 100% if it is insolvent."""
    recovery_rate: Share | None = None
    """The share of an unsecured balance that is recovered after a default."""
    statements: Statements | None = None
    commutation: Commutation | None = None

    @model_validator(mode="after")
    def _risks_are_stated_whole(self) -> Self:
        if self.default_probability and self.recovery_rate is None:
            raise ValueError("default_probability needs recovery_rate. Give one such as 40%.")
        if self.disputed and self.chance_of_losing is None:
            raise ValueError("disputed needs chance_of_losing. Give one such as 50%.")
        return self
