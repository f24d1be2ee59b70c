"""The client file's settings for medical persistency."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from reservekit.client.schema.fields import (
    Age,
    Count,
    Judgment,
    NonNegative,
    Positive,
    Rate,
    Share,
    Text,
    Whole,
)
from reservekit.client.schema.sources import InUnits, ListSource

Method = Literal["accident_year", "indexed", "calendar_year"]


def _from_the_start(given: Any) -> Any:
    return given if isinstance(given, dict) else {0: given}


RatesByYear = Annotated[
    dict[Whole, Rate],
    BeforeValidator(_from_the_start, json_schema_input_type=dict[str, Any] | float | str),
]


class PaymentsSource(ListSource, InUnits):
    """A list with columns origin, year (of payment), paid (in that year) and perhaps provider."""


class ProviderChoice(Judgment):
    """How payments are projected. Under `providers`, a key replaces the general one."""

    inflation: RatesByYear | None = None
    """Future medical inflation: one rate, or rates by calendar year, each until the next."""
    containment: dict[Whole, Rate] = Field(default_factory=dict)
    """Further cuts in cost, by the future calendar year in which each takes effect."""
    index: dict[Whole, Positive] = Field(default_factory=dict)
    """A cost index by past calendar year, for the indexed method."""
    latest: Count | None = None
    """Average only this many of the newest factors; by default all."""
    factors: dict[Method, dict[Age, NonNegative]] = Field(default_factory=dict)
    """Typed factors, by method and then by the age of the earlier payment."""
    final_age: Annotated[Age, Field(le=1200)] | None = None
    """The last age that the factors project; by default the last in the data."""
    tail: Annotated[Share, Field(lt=1)] | None = None
    """After that age, each year's payments over the last, inflation included."""


class Persistency(ProviderChoice):
    """Medical payments projected from the latest year's. Give `final_age`, `tail` or both."""

    payments: PaymentsSource | None = None
    """Payments of the last few years, or of one; by default the increments of `data.paid`."""
    providers: dict[Text, ProviderChoice] = Field(default_factory=dict)
    """Other choices for some types of provider."""

    @model_validator(mode="after")
    def _an_end(self) -> Self:
        if self.final_age is None and self.tail is None:
            raise ValueError('payments outlast the data. Add "tail", or "final_age" to stop them.')
        return self
