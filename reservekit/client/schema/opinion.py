"""The `opinion` block: the actuary's estimates and conclusions, and the parts that they rest on."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.fields import (
    FileSource,
    Level,
    Positive,
    Settings,
    Share,
    Text,
)
from reservekit.client.schema.opinion_figures import Money, PriorUltimates, ScheduleP, Statement
from reservekit.client.schema.opinion_words import (
    Actuary,
    Affirmations,
    Comments,
    Dates,
    Engagement,
    Explanations,
    StatedBasis,
    Words,
)

Finding = Literal["reasonable", "deficient", "redundant"]


class RangeEnd(Settings):
    """One end of the range of reasonable estimates. A bare number is the amount."""

    shorthand = "amount"

    amount: Money | None = None
    """The amount."""
    of_point: Annotated[Positive, Field(le=5)] | None = None
    """Or a multiple of the point estimate, such as 93% or 110%."""
    percentile: Level | None = None
    """Or a percentile of the uncertainty study's total, such as 75%."""

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        self.one_of("amount", "of_point", "percentile")
        return self


class Adopted(Settings):
    """The estimate of unpaid losses and expense that the actuary adopts: a point, range or both."""

    point: Literal["selected"] | Money | None = None
    """Your point estimate; selected adopts the study's total. For a range, add low and high."""
    low: RangeEnd | None = None
    """The low end of your range of reasonable estimates."""
    high: RangeEnd | None = None
    """The high end of your range of reasonable estimates."""

    @model_validator(mode="after")
    def _point_if_needed(self) -> Self:
        if self.point is None and any(end and end.of_point for end in (self.low, self.high)):
            raise ValueError("of_point needs a point estimate. Add point, or give an amount.")
        return self


class OtherAmount(Settings):
    """An amount estimated outside the segments, such as adjusting expense. Discount is negative."""

    net: Money
    """Your net estimate."""
    gross: Money | None = None
    """Your gross estimate."""
    carried: Money | None = None
    """The net amount carried for it."""


class Estimates(Settings):
    """The actuary's estimates, on the basis of the carried reserves."""

    measure: Words | None = None
    """What your estimates are meant to measure, such as the expected value, in a sentence."""
    range_basis: Words | None = None
    """How you arrived at the range."""
    net: Adopted = Adopted()
    gross: Adopted = Adopted()
    other: dict[Words, OtherAmount] = Field(default_factory=dict)
    """Amounts to add to the segments' selected unpaid, by name."""


class Excepted(Settings):
    """An item that a qualified opinion leaves out."""

    item: Words
    """What it is."""
    carried: Money
    """The amount carried for it."""
    reason: Words
    """Why you give no opinion on it."""


class Conclusion(Settings):
    """The actuary's conclusion on one set of reserves. A bare word is the type."""

    shorthand = "type"

    type: Literal[Finding, "qualified", "no opinion"] | None = None
    """Your conclusion on the carried reserves."""
    excepted: list[Excepted] | None = Field(default=None, min_length=1)
    """The items that your qualified opinion leaves out."""
    remainder: Finding | None = None
    """Your conclusion on the reserves other than the excepted items."""
    reason: Words | None = None
    """Why you can give no opinion."""

    @model_validator(mode="after")
    def _keys_of_the_type(self) -> Self:
        owners = {"excepted": "qualified", "remainder": "qualified", "reason": "no opinion"}
        for key, owner in owners.items():
            if self.given(key) and self.type != owner:
                raise ValueError(f'"{key}" belongs to the type "{owner}". Remove it.')
        return self

    @property
    def finding(self) -> str | None:
        """The conclusion on whatever is not excepted."""
        return self.remainder if self.type == "qualified" else self.type


class Conclusions(Settings):
    """The opinion itself."""

    net: Conclusion = Conclusion()
    gross: Conclusion = Conclusion()
    other_items: Words | None = None
    """Your opinion on the items of Exhibit A other than unpaid losses and expense."""


class Materiality(Settings):
    """The actuary's standard of materiality."""

    amount: Annotated[Money, Field(gt=0)] | None = None
    """Your standard of materiality. The report lists candidates."""
    basis: Words | None = None
    """How you chose that standard, in whole sentences."""


class AdverseDeviation(Settings):
    """The risk of material adverse deviation."""

    risk: bool | Literal["not applicable"] | None = None
    """Whether you see a significant risk of material adverse deviation."""
    factors: Words | None = None
    """The risk factors particular to this company, in whole sentences."""
    reason: Words | None = None
    """Your reasoning, for the report only."""


class OtherActuary(Settings):
    """Another actuary whose work was used."""

    name: Words
    """That actuary's name and firm."""
    work: Words
    """The reserves that the work covers."""
    amount: Money
    """Their net amount. Printed in the report only."""
    review: Words
    """How far you reviewed it, in whole sentences."""


class Reliance(Settings):
    """On whom the actuary relied."""

    name: Words | None = None
    """The person on whom you relied for the data."""
    title: Words | None = None
    """That person's title."""
    other_actuaries: list[OtherActuary] | None = None
    """Other actuaries whose work you used, each with name, work, amount and review."""


class SupposedDeficiency(Settings):
    """An amount to add to reserves, to see its effect on leverage. A bare number is the amount."""

    shorthand = "amount"

    amount: Money
    """The amount."""
    tax_rate: Share = 0.0
    """The share of it that tax would give back."""


class OpinionSettings(Settings):
    """The statement of actuarial opinion. An empty block gives a draft that lists what it needs."""

    form: Literal["insurer", "self-insurer"] = "insurer"
    """A self-insurer's form has no Exhibits A and B, Schedule P, IRIS ratios or summary."""
    instructions: FileSource | None = None
    """Your copy of the statement-year table."""
    actuary: Actuary = Actuary()
    engagement: Engagement = Engagement()
    dates: Dates = Dates()
    basis: StatedBasis = StatedBasis()
    reliance: Reliance = Reliance()
    statement: Statement = Statement()
    schedule_p: ScheduleP = ScheduleP()
    prior_ultimates: PriorUltimates | None = None
    estimates: Estimates = Estimates()
    conclusions: Conclusions = Conclusions()
    materiality: Materiality = Materiality()
    adverse_deviation: AdverseDeviation = AdverseDeviation()
    supposed_deficiency: SupposedDeficiency | None = None
    comments: Comments = Comments()
    explanations: Explanations = Explanations()
    disclosures: dict[Text, Words | None] = Field(default_factory=dict)
    """Answers to the report's checklist, by the names in the statement-year table."""
    affirmations: Affirmations = Affirmations()
