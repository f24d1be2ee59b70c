"""The `reinsurance.assumed` block of a segment: business that the client reinsures."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from reservekit.client.schema.bounded import Multiple, Ratio, RatiosByOrigin, SharesByOrigin
from reservekit.client.schema.data import LossSource
from reservekit.client.schema.fields import (
    ByOrigin,
    Judgment,
    NonNegative,
    Number,
    Positive,
    Settings,
    Share,
    Text,
)
from reservekit.client.schema.patterns import PatternChoice
from reservekit.client.schema.sources import ListSource


class StanardBuhlmannChoice(Judgment):
    """One loss ratio for all years, from reported losses over the premium used up."""

    on_level: RatiosByOrigin | None = None
    """Factors that bring each origin's premium to one level of rate adequacy."""
    credibility: Share = 0
    """Chain ladder IBNR gets this weight times the share reported."""


class LossesAbove(Settings):
    """All losses above one end of a layer."""

    share: Share
    """Their ultimate, as a share of ground-up losses."""
    benchmark: Text
    """The name of their reported pattern under `benchmarks`."""


class LayerPattern(Judgment):
    """A layer's reporting pattern, from outside patterns for the losses above each end."""

    retention: LossesAbove
    """The losses above the retention."""
    top: LossesAbove
    """The losses above the top of the layer."""


class LossRatioTest(Settings):
    """When an underwriting year's implied loss ratio is flagged."""

    low: Ratio = 0.3
    """Below this."""
    high: Multiple = 1.5
    """Above this."""
    neighbors: Annotated[Number, Field(gt=1)] = 1.5
    """More than this factor above or below the mean of the years either side."""


class LateAccounts(ListSource):
    """Accounts not received by the valuation date, with columns treaty, period, premium,
    loss_ratio and commission (a rate), and once they arrive actual_premium and actual_loss."""

    accrue: bool
    """True adds their losses to the reserves. False if the factors already allow for the delay."""
    carried: Number | None = None
    """The reserve carried for them."""


class CalendarAccounts(ListSource):
    """Treaties reported by calendar year only, with columns treaty, year, paid and reserve (at the
    year's end). The latest reserves are added to the company's as advised, with no IBNR."""

    carried: Number | None = None
    """The reserve carried for them."""


class PastEvent(Settings):
    """A catastrophe that has developed."""

    ultimate: NonNegative
    """The client's ultimate loss."""
    industry: Positive
    """The industry estimate first published, in the client's units."""


class Catastrophe(Judgment):
    """A known event that is kept out of the triangles, and reserved by market share."""

    industry: Positive
    """The first industry estimate, in the client's units."""
    past: dict[Text, PastEvent] = Field(min_length=1)
    """Earlier events of the same region and peril, by name."""
    share: Share | None = None
    """A typed share, in place of that of the past events."""
    paid: Number
    """Paid to date."""
    case: Number
    """Case reserves."""
    carried: Number | None = None
    """The reserve carried."""


class AssumedSettings(Settings):
    """A reinsurer's own data and choices. The segment's reported losses are as cedents advise."""

    premium: LossSource | None = None
    """A triangle of premium reported. Its ultimate is used in place of data.premium."""
    premium_pattern: PatternChoice = PatternChoice()
    """Development of that premium."""
    plan_premium: ByOrigin | None = None
    """The premium planned, to compare with."""
    earned: SharesByOrigin | None = None
    """The share earned of each policy year; by default, of annual policies written evenly."""
    loss_ratio_test: LossRatioTest = LossRatioTest()
    stanard_buhlmann: StanardBuhlmannChoice = StanardBuhlmannChoice()
    compare_patterns: list[Text] = Field(default_factory=list)
    """Benchmarks to chart beside the segment's own speed of reporting."""
    layer: LayerPattern | None = None
    additional_case: LossSource | None = None
    """A triangle of the reinsurer's additional case reserves, which are not in reported losses."""
    additional_case_pattern: PatternChoice | None = None
    """Development of reported losses with them; by default the reported average and tail."""
    cedent_ibnr: ByOrigin | None = None
    """IBNR that cedents report. It is shown as part of the IBNR, and never added to it."""
    reviewed_claims: ListSource | None = None
    """Claims open at an earlier date: cedent, paid, case, additional and, if closed, final."""
    late_accounts: LateAccounts | None = None
    calendar_accounts: CalendarAccounts | None = None
    catastrophes: dict[Text, Catastrophe] = Field(default_factory=dict)
    """Known events, by name."""

    @model_validator(mode="after")
    def _patterns_have_triangles(self) -> Self:
        for key in ("premium", "additional_case"):
            if self.given(f"{key}_pattern") and not self.given(key):
                raise ValueError(
                    f"{key}_pattern needs the triangle {key}. Give it, or remove this."
                )
        return self
