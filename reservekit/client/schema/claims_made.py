"""The `claims_made` block of a segment, whose origins are then report years."""

import math
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from reservekit.client.schema.bounded import Multiple, Ratio
from reservekit.client.schema.fields import (
    Age,
    ByOrigin,
    Judgment,
    NonNegative,
    Number,
    Rate,
    Settings,
    Share,
    Text,
    Whole,
)
from reservekit.client.schema.sources import InUnits, ListSource, TriangleSource


class CaseRunoffChoice(Judgment):
    """How the backward recursive method develops case reserves."""

    tail: Ratio = 1.0
    """The final cost of a unit of case reserve at the last age. It is not a tail on losses."""
    latest: Age | None = None
    """Average only this many of the newest report years."""
    factors: dict[Age, NonNegative] = Field(default_factory=dict)
    """A selected factor on case reserves for any earlier age, in months."""


class SeverityChoice(Judgment):
    """The test of report-year severities against an outside trend."""

    trend: Rate
    """The yearly trend in the average claim."""
    prior: Text = "reported_development"
    """The indication to test."""


class LagChoice(Judgment):
    """Selected report lags."""

    shares: list[Share] = Field(min_length=1)
    """The shares of an occurrence year's cost reported in that year, the next, and so on."""

    @field_validator("shares")
    @classmethod
    def _whole(cls, shares: list[float]) -> list[float]:
        if not math.isclose(sum(shares), 1, abs_tol=1e-6):
            raise ValueError(f"the shares add to {sum(shares):g}. Make them add to 1 or 100%.")
        return shares


class StepChoice(Judgment):
    """The occurrence policy against which steps and tails are priced."""

    trend: Rate
    """The yearly trend in frequency and severity together."""
    loss_ratio: Annotated[Number, Field(gt=0, le=10)]
    """The occurrence policy's expected loss ratio."""
    fixed_expense: Share = 0.0
    """Its fixed expense, as a share of premium."""
    identified: Share = 0.0
    """The chance that an insured gives notice of an incident before the claim is made."""
    window: Annotated[Whole, Field(ge=0)] = 5
    """For how many years such a notice secures cover."""
    adverse_selection: list[Multiple] = Field(default=[1.0], min_length=1)
    """Loads on the cost of a tail after 1, 2... years of cover. The last goes on."""
    program_year: ByOrigin | None = None
    """Each report year's year in the programme, from 1. It sets the expected loss ratio."""

    @model_validator(mode="after")
    def _whole_years(self) -> Self:
        years = self.program_year.root.values() if self.program_year else ()
        if any(year < 1 or year % 1 for year in years):
            raise ValueError("program_year takes whole years from 1. Correct it.")
        return self


class Unreported(Judgment):
    """Claims not yet made for which the client is liable: under tails sold, or as an insured."""

    costs: dict[Annotated[Whole, Field(ge=1900)], NonNegative] = Field(min_length=1)
    """The whole occurrence cost of each calendar year covered."""
    load: Multiple = 1.0
    """A factor for adverse selection."""
    carried: Number | None = None
    """The reserve carried for these claims, apart from the segment's own."""
    ceded: NonNegative | None = None
    """The ceded part of the gross reserve, which gives the other side of reinsurance."""


class LossList(ListSource, InUnits):
    """A list of amounts."""


class ClaimsMadeSettings(Settings):
    """Claims-made business. The segment's triangles must be by report year."""

    case_runoff: CaseRunoffChoice = CaseRunoffChoice()
    severity: SeverityChoice | None = None
    occurrence_counts: TriangleSource | None = None
    """Claims reported, by accident year and age."""
    retroactive_year: Whole | None = None
    """The first accident year to keep when those counts are regrouped by report year."""
    by_accident_year: LossList | None = None
    """Columns accident_year, report_year, year (of valuation) and reported. A loss run will do."""
    lags: LagChoice | None = None
    """By default the lags come from by_accident_year, or else from occurrence_counts."""
    steps: StepChoice | None = None
    unreported: dict[Text, Unreported] = Field(default_factory=dict)
    """Reserves for claims not yet made, by name. Each is added to the company's total."""
