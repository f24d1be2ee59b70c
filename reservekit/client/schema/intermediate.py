"""The client file's settings for the intermediate study, and the claims department's answers."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.data import LossSource
from reservekit.client.schema.fields import (
    Age,
    ByOrigin,
    Day,
    Judgment,
    NonNegative,
    Positive,
    Rate,
    Settings,
    Share,
    Text,
    Whole,
)
from reservekit.client.schema.patterns import PatternChoice


class DevelopedSource(LossSource):
    """A triangle of money with its own selection of factors."""

    pattern: PatternChoice | None = None
    """Its development. A part takes the reported average and tail by default; premium, no tail."""


class SeverityTrend(Judgment):
    """The yearly growth in the cost of a claim; by default that of paid losses per closed claim."""

    shorthand = "rate"

    rate: Rate
    """Such as 5%."""


class CaseAdequacyChoice(Judgment):
    """How reported losses are restated to the latest level of case reserves."""

    unchanged_from: Annotated[Whole, Field(ge=1900)] | None = None
    """The calendar year of the change. Valuations from then on are kept; by default the latest."""
    pattern: PatternChoice | None = None
    """The development of the restated triangle; by default the reported average and tail."""


class ClarkChoice(Judgment):
    """The growth curve of the Clark indications."""

    curve: Literal["weibull", "loglogistic"] = "weibull"
    """The loglogistic has much the heavier tail."""
    final_age: Age | None = None
    """The age at which development stops. The loglogistic needs one."""

    @model_validator(mode="after")
    def _stops(self) -> Self:
        if self.curve == "loglogistic" and self.final_age is None:
            raise ValueError("a loglogistic curve needs a final_age in months, such as 240.")
        return self


class LargeLossChoice(Judgment):
    """The load for losses above the limit of `data.limited_reported`."""

    trend: Rate = 0.0
    """The yearly trend in those losses against premium (or exposure)."""
    cdf: ByOrigin | None = None
    """Their factors to ultimate; by default those of reported losses, which are likely too low."""


class PremiumDevelopment(Judgment):
    """Premium that is still developing, as it does by underwriting year."""

    premium: DevelopedSource
    """The triangle of premium."""
    earned: ByOrigin | None = None
    """If the company accrues premium, the share of each origin's ultimate premium now earned."""


class AggregateTerms(Settings):
    """An aggregate layer on each origin's losses. It is shown, and changes no selection."""

    attachment: ByOrigin
    """The aggregate deductible."""
    limit: ByOrigin | None = None
    """The width of the layer; by default unlimited."""


class RetrospectivePremium(Settings):
    """The premium of a retrospectively rated cession."""

    booked: NonNegative
    """The premium booked so far."""
    maximum: Positive
    """The most that it can be."""


class StatedFacts(Settings):
    """What triangles cannot show. A diagnostic whose fact is not stated is not tested."""

    discounted: bool | None = None
    """Whether any reserves in the triangles are discounted."""
    aggregate_cover: bool | None = None
    """Whether the losses are net of aggregate or portfolio reinsurance."""
    retrospective_premium: RetrospectivePremium | None = None
    priced_loss_ratio: Annotated[Positive, Field(le=10)] | None = None
    """The undiscounted loss ratio in the newest origin's rates."""
    expense_ratio: Share | None = None
    """The expense ratio in those rates."""
    trend_cap: Positive | None = None
    """The cap on each claim in the data that trend is measured on, in whole currency units."""
    large_losses_removed: ByOrigin | None = None
    """Losses that were taken out of the triangles; 0 if none were."""


class Answer(Settings):
    """The actuary's answer to a diagnostic."""

    shorthand = "answer"

    answer: Text
    """What was done about it, or why nothing need be."""
    date: Day | None = None
    """When it was given. One from before the valuation date is marked as old."""


class IntermediateSettings(Settings):
    """Further data and judgments. The study runs without any, on defaults."""

    booked: LossSource | None = None
    """The ultimates carried at each past valuation, IBNR included. Schedule P gives its own."""
    parts: dict[Text, DevelopedSource] = Field(default_factory=dict, min_length=2)
    """Reported losses by subline, state or the like. They must add to the segment's."""
    gross_reported: LossSource | None = None
    """Reported losses before reinsurance, if the segment's are net; by default those of
    `reinsurance.gross`."""
    ceded_reported: LossSource | None = None
    """Reported losses ceded, as recorded."""
    severity_trend: SeverityTrend | None = None
    case_adequacy: CaseAdequacyChoice = CaseAdequacyChoice()
    clark: ClarkChoice = ClarkChoice()
    large_losses: LargeLossChoice = LargeLossChoice()
    premium_development: PremiumDevelopment | None = None
    aggregate: AggregateTerms | None = None
    facts: StatedFacts = StatedFacts()
    thresholds: dict[Text, NonNegative] = Field(default_factory=dict)
    """By diagnostic, such as `thin-tail`, a threshold in place of the default."""
    answers: dict[Text, Answer] = Field(default_factory=dict)
    """By diagnostic, the actuary's answer, printed with the finding."""


class DepartmentAnswer(Settings):
    """What the claims department said to one question."""

    shorthand = "answer"

    answer: Text
    """Its answer."""
    changed: bool | None = None
    """Whether it says that this has changed. The study checks that against the diagnostics."""
    date: Day | None = None
    """When it was given, if not on the date of the interview."""
    segments: list[Text] | None = None
    """The segments that it concerns; by default all."""


class ClaimsDepartment(Settings):
    """The claims department's answers, kept with the study."""

    date: Day
    """The date of the interview."""
    source: Text | None = None
    """Who answered."""
    case_estimates: DepartmentAnswer | None = None
    """What does a case estimate aim at, and when is it set and revised?"""
    formula_reserves: DepartmentAnswer | None = None
    """Which claims carry an average reserve, and who may set more?"""
    settlement: DepartmentAnswer | None = None
    """Has any program changed how fast claims are settled or defended?"""
    backlog: DepartmentAnswer | None = None
    """Are notices, payments or closings behind, or cut off on other dates?"""
    staffing: DepartmentAnswer | None = None
    """Have caseloads, turnover, training or the organization changed?"""
    systems: DepartmentAnswer | None = None
    """Has a new system or administrator interrupted processing?"""
    claim_definition: DepartmentAnswer | None = None
    """What is counted as a claim, and how is it coded?"""
    expenses: DepartmentAnswer | None = None
    """When and how are legal and other allocated expenses billed?"""
    business: DepartmentAnswer | None = None
    """Have the coverages, the customers or their habits of reporting changed?"""
    reinsurance: DepartmentAnswer | None = None
    """Have retentions, limits or reinsurance terms changed?"""
    law: DepartmentAnswer | None = None
    """Has the law on liability, damages or benefits changed?"""
