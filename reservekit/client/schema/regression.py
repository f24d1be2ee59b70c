"""The regression models in a segment's `uncertainty` block."""

from typing import Literal

from pydantic import Field

from reservekit.client.schema.fields import (
    Count,
    Judgment,
    NonNegative,
    Positive,
    Rate,
    Settings,
    Text,
    Whole,
)


class Event(Judgment):
    """Something known to have moved payments. The regression estimates by how much."""

    shape: Literal["spike", "box", "step", "ramp"]
    """In one year; from start to end; from start on; or phased in between start and end."""
    along: Literal["origin", "calendar"]
    """Whether it acts on the origins of those years, or on all payments made in them."""
    start: Whole
    """The first year. A ramp is still at nothing in this year."""
    end: Whole | None = None
    """The last year of a box, or the year in which a ramp is complete."""


class IndexTerm(Settings):
    """An outside index that payments may follow, such as wages."""

    values: dict[Whole, Positive]
    """Its level by year, for every future year of payment too."""
    along: Literal["origin", "calendar"] = "calendar"
    """Whether the years are those of origin or of payment."""


class RegressionChoice(Judgment):
    """The regression of the logarithm of each payment."""

    model: Literal[
        "varying-level", "smooth-chain-ladder", "two-way", "single-curve", "constant"
    ] = "varying-level"
    """A curve by age whose level drifts, is free for each origin or is fixed; an effect for each
    origin and age (two-way); or one mean for every cell."""
    per: Literal["exposure", "premium"] | None = None
    """What to divide payments by before the fit."""
    latest: Count | None = None
    """Fit only so many of the latest diagonals."""
    drift: NonNegative | None = None
    """For varying-level, the variance of the level's move from one origin to the next, over that
    of a cell; by default the likeliest."""
    calendar_trend: bool = False
    """Estimate a steady trend by year of payment, and continue it."""
    events: dict[Text, Event] = Field(default_factory=dict)
    """By name: catastrophes, mergers, changes in law or in underwriting."""
    indices: dict[Text, IndexTerm] = Field(default_factory=dict)
    """By name: outside indices."""
    checks: bool = False
    """Also compare the models, resample, and test the scale and each cell's influence."""


class PanningChoice(Judgment):
    """Panning's weighted two-way regression, which fits its own tail."""

    differences: Count = 4
    """How many of the last changes from age to age are averaged for the tail's decay."""


class GrowthChoice(Judgment):
    """A growth curve fitted to cumulative payments."""

    curve: Literal["weibull", "loglogistic", "exponential"] = "weibull"
    """The curve's form. The loglogistic has much the heaviest tail."""
    errors: Literal["lognormal", "normal"] = "lognormal"
    """Whether to fit the logarithms or the amounts."""


class SeparationChoice(Judgment):
    """The separation of development from calendar effects."""

    inflation: Rate
    """The yearly change in cost from now on."""
    per: Literal["reported_counts", "exposure"] = "reported_counts"
    """The measure of each origin's volume. Counts are developed to ultimate."""
