"""How the client file selects ultimates from the indications."""

import math
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from reservekit.client.schema.fields import Judgment, NonNegative, Number, OriginKey, Text

_LARGEST_PART = 10


def _shares(weights: dict[str, float]) -> dict[str, float]:
    """Weights as shares of one. A total such as 0.9 or 90 is taken for a slip, not rescaled."""
    total = math.fsum(weights.values())
    whole = any(math.isclose(total, full, rel_tol=0.0011) for full in (1, 100))
    parts = all(weight.is_integer() and weight <= _LARGEST_PART for weight in weights.values())
    if not total or not (whole or parts):
        raise ValueError(
            f"the weights add to {total:g}. Make them add to 1 or 100%, or give whole parts such "
            "as 2 and 1."
        )
    return {name: weight / total for name, weight in weights.items()}


Weights = Annotated[dict[Text, NonNegative], AfterValidator(_shares)]


class OriginChoice(Judgment):
    """The selection for some origins: their own weights, or a typed ultimate with its reason."""

    weights: Weights | None = None
    """Weights by indication."""
    ultimate: Number | None = None
    """A typed ultimate."""

    @model_validator(mode="after")
    def _weighted_or_typed(self) -> Self:
        self.one_of("weights", "ultimate")
        if self.given("ultimate") and not self.reason:
            raise ValueError('a typed ultimate needs its reason. Add "reason: ..." beside it.')
        return self


class BlendChoice(Judgment):
    """Weights for all origins, and the origins that depart from them."""

    weights: Weights | None = None
    """Weights by indication; by default equal weights on paid and reported development."""
    origins: dict[OriginKey, OriginChoice] = Field(default_factory=dict)
    """By origin (2024) or range (2022-2024), other weights or a typed ultimate."""

    def named_indications(self) -> dict[str, str]:
        """Each indication that is given a weight, with the key under which it first appears."""
        blocks = {f"origins.{key}.weights": choice.weights for key, choice in self.origins.items()}
        named: dict[str, str] = {}
        for place, weights in ({"weights": self.weights} | blocks).items():
            for name in weights or {}:
                named.setdefault(name, place)
        return named
