"""The `discounting` block: the economic value of the selected unpaid."""

from typing import Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.fields import Judgment, Positive, Rate


class InterestChoice(Judgment):
    """The interest at which payments are discounted. A bare number is the rate."""

    shorthand = "rate"

    rate: Rate | None = None
    """One yearly rate for every term, such as 4%."""
    curve: dict[Positive, Rate] = Field(default_factory=dict, min_length=1)
    """Or spot (zero-coupon) rates by term in years; straight between terms, flat beyond them."""
    yields: list[Rate] = Field(default_factory=list, min_length=1)
    """Or the yield earned in each future year; the last goes on."""
    compounding: Literal["annual", "semiannual"] = "annual"
    """How the rates compound. United States bond yields are quoted semiannually."""

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        self.one_of("rate", "curve", "yields")
        return self

    @property
    def label(self) -> str:
        """The interest in words, for running text."""
        if self.curve:
            points = (f"{100 * r:.4g}% at year {t:g}" for t, r in sorted(self.curve.items()))
            words = f"spot rates of {', '.join(points)}"
        elif self.rate is None:
            words = f"yearly yields of {', '.join(f'{100 * r:.4g}%' for r in self.yields)}"
        else:
            words = f"{100 * self.rate:.4g}% a year"
        return f"{words}, compounded {self.compounding}ly"


class DiscountingSettings(InterestChoice):
    """Economic discounting of the selected unpaid."""
