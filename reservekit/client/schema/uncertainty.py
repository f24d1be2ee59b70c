"""The client file's settings for uncertainty."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from reservekit.client.schema.fields import Judgment, Level, NonNegative, Number, Share, Whole
from reservekit.client.schema.regression import (
    GrowthChoice,
    PanningChoice,
    RegressionChoice,
    SeparationChoice,
)
from reservekit.client.schema.risk import (
    CollectiveChoice,
    FactorRanges,
    RetrospectivePlans,
    SimulationChoice,
)

Model = Literal["calibrated", "mack", "bootstrap"]


class MackChoice(Judgment):
    """What Mack's model cannot estimate from a triangle."""

    sigma_rule: Literal["mack", "log-linear"] = "mack"
    """How to get the sigma of a factor that has only one link ratio."""
    tail_sigma: NonNegative | None = None
    """The tail's sigma; by default that of a factor of its size in the triangle."""
    tail_standard_error: NonNegative | None = None
    """The tail factor's standard error; by default that of a factor of its size."""


class SegmentUncertainty(Judgment):
    """How the range of a segment's unpaid is made."""

    model: Model = "calibrated"
    """The model whose range is reported, and is added into the company's."""
    center: Literal["model", "selected"] = "model"
    """Keep the model's own mean, or shift its range so that the mean is the selected unpaid."""
    paid: MackChoice = MackChoice()
    """Mack's model on paid losses."""
    reported: MackChoice = MackChoice()
    """Mack's model on reported losses."""
    regression: RegressionChoice = RegressionChoice()
    """The regression of payments. It always runs; stating any key adds its parameters."""
    panning: PanningChoice | None = None
    """Asks for Panning's weighted regression."""
    growth_curve: GrowthChoice | None = None
    """Asks for a growth curve by least squares."""
    separation: SeparationChoice | None = None
    """Asks for the separation method."""
    factor_ranges: FactorRanges | None = None
    """Asks for the ranges from high, low and lognormal factors."""
    collective_risk: CollectiveChoice | None = None
    """Asks for the collective risk model."""
    simulation: SimulationChoice | None = None
    """Asks for the simulation of link ratios, tail and inflation."""
    retrospective: RetrospectivePlans | None = None
    """Premium that offsets losses, in the simulation and in the capital needed."""


class UncertaintySettings(Judgment):
    """What all segments' ranges share, and how they are added up."""

    correlation: Share = 0.2
    """Between the outcomes of any two segments: 0 if independent, 1 if they move as one."""
    levels: list[Level] = Field(
        default=[0.05, 0.25, 0.5, 0.75, 0.95, 0.99], min_length=1, max_length=8
    )
    """The percentiles to print, such as 75%."""
    simulations: Annotated[Whole, Field(ge=1_000, le=1_000_000)] = 10_000
    """How many outcomes each simulation draws."""
    seed: Annotated[Whole, Field(ge=0)] = 0
    """The seed of the random numbers. The same seed gives the same figures."""
    deficit_ratio: Annotated[Number, Field(ge=0.0001, lt=0.5)] = 0.01
    """The expected policyholder deficit, as a share of expected unpaid, that capital is set for."""

    @field_validator("levels")
    @classmethod
    def _in_order(cls, levels: list[float]) -> list[float]:
        return sorted(set(levels))
