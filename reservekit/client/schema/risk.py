"""The simple ranges, collective risk and simulation in a segment's `uncertainty` block."""

from typing import Annotated, Literal

from pydantic import Field

from reservekit.client.schema.bounded import Ratio
from reservekit.client.schema.fields import (
    Age,
    Judgment,
    NonNegative,
    Number,
    Positive,
    Rate,
    Settings,
    Share,
    Whole,
)

DevelopmentYear = Annotated[Whole, Field(ge=2, le=120)]


class FactorRanges(Judgment):
    """Ranges from the scatter of the paid link ratios."""

    sigma: NonNegative
    """The standard deviation of the logarithm of a factor that has one ratio, and of the tail."""


class CollectiveChoice(Judgment):
    """The selected unpaid losses as a random number of claims of random size."""

    sizes: dict[NonNegative, Share] = Field(min_length=1)
    """The share of claims whose unpaid is at most each amount, in whole currency units. It is
    straight between amounts, and any share left over is at the last."""
    limit: Positive | None = None
    """The most that one claim can still cost, in whole currency units."""
    contagion: NonNegative
    """The variance of a factor on the expected number of claims; 0 if it is known."""
    mixing: Annotated[Number, Field(ge=0, lt=1)]
    """The variance of a factor on the size of every claim; 0 if sizes are known."""
    simulate: bool = False
    """Check the result by drawing every claim, which is slow for a large book."""


class LognormalFactor(Settings):
    """The distribution of ln(factor - 1)."""

    mu: Annotated[Number, Field(le=10)]
    """Its mean."""
    sigma: Annotated[Number, Field(ge=0, le=5)]
    """Its standard deviation."""


class Inflation(Settings):
    """Inflation to take out of past payments, and to put into future ones."""

    past: dict[Whole, Rate]
    """The rate in each calendar year after the triangle's first."""
    future: list[Rate] = Field(min_length=1, max_length=5)
    """A yearly rate for each scenario. The first is the one charted and quoted."""


class SimulationChoice(Judgment):
    """The simulation of paid link ratios and their tail (Hodes, Feldblum and Blumsohn)."""

    cutoff: tuple[DevelopmentYear, DevelopmentYear]
    """The earliest and the latest development year in which payments end, such as [30, 70]."""
    fit_from: Age | None = None
    """The first age whose factor the tail is fitted to; by default it takes the later 60%."""
    factors: dict[Age, LognormalFactor] = Field(default_factory=dict)
    """By starting age, a distribution to use in place of the fitted one."""
    inflation: Inflation | None = None
    """Without this, the inflation in past factors goes on."""


class RetrospectivePlans(Judgment):
    """Retrospectively rated policies, whose premium offsets adverse development."""

    share: Share
    """Their share of the segment's losses."""
    sensitivity: dict[Age, Ratio] = Field(min_length=1)
    """The premium that each unit of loss brings in the year to each age. It is straight between
    ages, and zero after the last."""
    measure: Literal["paid", "reported"]
    """The losses that the premium follows."""
