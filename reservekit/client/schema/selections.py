"""The `selections` block of a segment: the judgments of the basic techniques."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.bounded import RatiosByOrigin
from reservekit.client.schema.fields import (
    Age,
    ByOrigin,
    Day,
    Judgment,
    NonNegative,
    Number,
    Positive,
    Rate,
    Share,
)
from reservekit.client.schema.patterns import InterimChoice, PatternChoice
from reservekit.client.schema.weights import BlendChoice

AlaeRatio = Annotated[Number, Field(ge=-5, le=5)]


class ExpectedLosses(Judgment):
    """Losses expected in advance, for the expected loss and Bornhuetter-Ferguson methods."""

    loss_ratio: RatiosByOrigin | None = None
    """A ratio to premium, such as 0.65 or 65%."""
    loss_rate: ByOrigin | None = None
    """Or a loss for each unit of exposure."""

    @model_validator(mode="after")
    def _one_base(self) -> Self:
        self.one_of("loss_ratio", "loss_rate")
        return self


class CapeCodChoice(Judgment):
    """How the Cape Cod method pools the origins."""

    trend: Rate = 0.0
    """The yearly trend in losses against premium (or exposure)."""
    decay: Share = 1.0
    """The weight of a neighbouring origin: 1 pools all alike, 0 is the development method."""
    on_level: RatiosByOrigin | None = None
    """Factors that bring each origin's premium to one rate level."""


class LawAmendment(Judgment):
    """A change in benefits, which applies to accidents from its effective date."""

    effective: Day
    """The first day on which it applies."""
    change: Rate
    """Its effect on cost, such as -14.1%."""


class DevelopmentAdjustment(Judgment):
    """For a reform that alters development to come: cdf becomes 1 + (cdf - 1) × multiplier."""

    multiplier: RatiosByOrigin
    """The multiplier of the origins affected."""


class AverageValueChoice(Judgment):
    """How the average value and pure premium projections trend their columns."""

    trends: Literal["cumulative", "incremental"] = "cumulative"
    """Fit trends to cumulative averages, or to increments, which respond faster."""


class SettlementRateChoice(Judgment):
    """How paid losses are restated to the latest speed of closing."""

    ages: list[Age] | None = None
    """The ages to restate; by default all."""
    interpolation: Literal["linear", "exponential"] = "linear"
    """The curve of paid losses against claims closed."""
    pattern: PatternChoice | None = None
    """The development of the restated triangle; by default the paid average and tail."""


class LimitedChoice(Judgment):
    """The load from the limit of `data.limited_reported` up to the retention."""

    expected_at_limit: Positive
    """The limited expected value of a claim at the limit, from outside data."""
    expected_at_retention: ByOrigin
    """The same at each origin's retention."""


class AlaeChoice(BlendChoice):
    """The selected ultimate ALAE, from `paid_development`, `reported_development`,
    `ratio_development` and `incremental_ratio`; by default equal weights on those with data."""

    incremental_ratios: dict[Age, AlaeRatio] = Field(default_factory=dict)
    """Typed ratios of ALAE to loss paid in the interval that ends at each age."""
    tail_ratio: AlaeRatio | None = None
    """The same after the last age; by default the last interval's ratio."""


class UlaeChoice(Judgment):
    """Unallocated loss adjustment expense by the fifty-fifty rule."""

    ratio: Annotated[NonNegative, Field(le=1)]
    """ULAE as a share of losses; customarily paid ULAE over paid losses."""


class Selections(BlendChoice):
    """A segment's judgments. Whatever is left out takes a default, and is printed as one."""

    paid: PatternChoice = PatternChoice()
    """Development of paid losses."""
    reported: PatternChoice = PatternChoice()
    """Development of reported losses."""
    reported_counts: PatternChoice = PatternChoice()
    """Development of reported claim counts."""
    closed_counts: PatternChoice = PatternChoice()
    """Development of closed claim counts."""
    severity: PatternChoice = PatternChoice()
    """Development of reported losses per reported claim."""
    limited_reported: PatternChoice = PatternChoice()
    """Development of limited reported losses."""
    report_year_reported: PatternChoice = PatternChoice()
    """Development of known claims, by report year."""
    paid_alae: PatternChoice = PatternChoice()
    """Development of paid ALAE."""
    reported_alae: PatternChoice = PatternChoice()
    """Development of reported ALAE."""
    alae_ratio: PatternChoice = PatternChoice()
    """Development of the ratio of paid ALAE to paid losses."""
    interim: InterimChoice = InterimChoice()
    expected: ExpectedLosses | None = None
    cape_cod: CapeCodChoice = CapeCodChoice()
    law_amendments: list[LawAmendment] = Field(default_factory=list)
    """Benefit changes. Trends and Cape Cod are fitted to losses at the current benefit level."""
    development_adjustment: DevelopmentAdjustment | None = None
    average_value: AverageValueChoice = AverageValueChoice()
    settlement_rate: SettlementRateChoice = SettlementRateChoice()
    limited: LimitedChoice | None = None
    alae: AlaeChoice = AlaeChoice()
    ulae: UlaeChoice | None = None
    tail_years: Positive = 5
    """In forecasts of payments, the years over which the tail is paid, evenly."""
