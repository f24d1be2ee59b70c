"""The `discounting` block: the economic value of the selected unpaid."""

from typing import Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.fields import (
    Judgment,
    NonNegative,
    Number,
    Positive,
    Rate,
    Settings,
    Share,
    Text,
)
from reservekit.client.schema.sources import InUnits, ListSource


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


class AssetFlows(InUnits, ListSource):
    """Expected receipts of interest and principal.

    The columns are year (the calendar year in which it ends, or 1 for the next), amount, and
    optionally tax, the income tax to be paid in that year. Rows of one year are added together.
    """

    shorthand = "path"


class Assets(Settings):
    """The assets that stand behind the unpaid. A bare path is the flows."""

    shorthand = "flows"

    flows: AssetFlows
    """What the assets will pay in each future year."""
    market_value: Positive | None = None
    """Their market value; by default the flows' present value at the interest that is chosen."""
    other_liabilities: Number = 0
    """Every liability but the unpaid that is discounted here. Yields do not move it."""


class CautiousPayout(Judgment):
    """An adverse outcome, for the test of whether the carried reserve and its income meet it."""

    margin: NonNegative
    """How far it exceeds the selected unpaid, such as 15% for a high percentile."""
    interest: InterestChoice | None = None
    """The yields to assume, such as lower ones on reinvestment; by default those chosen above."""

    @model_validator(mode="after")
    def _a_share(self) -> Self:
        if self.margin >= 5:
            raise ValueError(
                f"a margin of {self.margin:g} is {self.margin:.0%}. Write 15% as 0.15."
            )
        return self


class LastYear(Settings):
    """The same segments a year ago, to tell the unwinding of discount from development."""

    unpaid: Number
    """The selected unpaid then, undiscounted."""
    discounted: Number
    """Its present value then."""
    rate: Rate
    """The rate then used; for a curve, its rate for one year."""
    paid: Number
    """What has been paid since on the origins of that time, with any expense that unpaid holds."""


class DiscountingSettings(InterestChoice):
    """Economic discounting of the selected unpaid."""

    basis: Literal["risk-free", "portfolio", "settlement", "prescribed"] | None = None
    """What kind of rate it is. The report prints "not stated" if this is left out."""
    last_year: LastYear | None = None
    """Last year's figures, for the change in the discounted unpaid."""
    assets: Assets | None = None
    """The assets, for cash-flow matching and economic surplus."""
    cautious: CautiousPayout | None = None
    """An adverse payout, for funded adequacy."""
    expense_ratios: dict[Text, Share] = Field(default_factory=dict)
    """By segment, the share of premium spent on all that its losses leave out; for the spread."""
