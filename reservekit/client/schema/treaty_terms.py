"""The clauses of a treaty that take more than one figure."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, TypeAdapter, WithJsonSchema, model_validator

from reservekit.client.schema.bounded import Multiple
from reservekit.client.schema.fields import (
    ByOrigin,
    NonNegative,
    Rate,
    Settings,
    Share,
)
from reservekit.client.schema.patterns import PatternChoice


def _amount_or_percentage(given: Any) -> float | str:
    try:
        value = TypeAdapter(NonNegative).validate_python(given)
    except ValueError:
        raise ValueError("give an amount such as 500000, or a percentage such as 115%.") from None
    if isinstance(given, str) and given.strip().endswith("%"):
        return given.strip()
    if 0 < value < 10:
        raise ValueError(
            f"{value:g} is too small for whole currency units. Write a share of premium with a "
            f"percent sign: {100 * value:g}%."
        )
    return value


Sum = Annotated[
    float | str,
    BeforeValidator(_amount_or_percentage),
    WithJsonSchema({"type": ["number", "string"]}),
]
"""An amount in whole currency units, or a percentage of subject premium such as 115%."""


class CorridorTerms(Settings):
    """A band of the year's losses that the cedent takes back."""

    start: Sum
    """Where the band starts: an amount, or a percentage of subject premium."""
    end: Sum
    """Where it ends."""
    kept: Share = 1
    """The cedent's part of the losses in the band."""

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if type(self.start) is not type(self.end) and self.start:
            raise ValueError("give start and end both as amounts, or both with a percent sign.")
        if isinstance(self.end, float) and self.end <= 500:
            raise ValueError("the band is too small for whole currency units. Add percent signs.")
        return self


class Adjustable(Settings):
    """A term that is settled as losses become known."""

    booked: ByOrigin | None = None
    """The amount already booked for the share placed; by default the provisional amount."""


class SlidingScale(Adjustable):
    """A commission that falls as the ceded loss ratio rises."""

    points: dict[Annotated[NonNegative, Field(le=5)], Share] = Field(min_length=2)
    """The commission at each loss ratio; straight between points and flat beyond them."""
    carry_forward: bool = False
    """Move losses beyond either end of the scale into the next year."""


class ProfitCommission(Adjustable):
    """A return of part of the reinsurers' profit."""

    share: Share
    """The cedent's part of the profit."""
    margin: Share = 0
    """The reinsurers' allowance for expenses, as a share of premium."""
    carry_forward: bool = False
    """Move a deficit into the next year."""


class Swing(Adjustable):
    """A premium that follows the ceded losses."""

    load: Multiple
    """The factor on ceded losses, such as 1.25."""
    minimum: Sum
    """The least premium at 100%: an amount, or a percentage of subject premium."""
    maximum: Sum
    """The most."""


class LayerChoice(PatternChoice):
    """How a layer's losses are projected, at 100% and before aggregate terms.

    The pattern is that of reported losses in the layer, with every origin restated to its terms.
    The tail is by default that of the segment's reported losses.
    """

    loss_cost: ByOrigin | None = None
    """Expected layer losses as a share of subject premium; by default Cape Cod finds them."""
    trend: Rate = 0
    """For Cape Cod, the yearly growth in the layer's share of gross losses."""
    ultimate: ByOrigin | None = None
    """Typed ultimate losses in the layer, without ALAE, for the origins named."""

    @model_validator(mode="after")
    def _not_negative(self) -> Self:
        if self.loss_cost and not all(0 <= cost < 2 for cost in self.loss_cost.root.values()):
            raise ValueError("give loss_cost as a share of subject premium, such as 8%.")
        return self
