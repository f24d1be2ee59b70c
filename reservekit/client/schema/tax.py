"""The `tax` blocks: carried reserves discounted for United States income tax."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reservekit.client.schema.fields import (
    Judgment,
    NonNegative,
    Number,
    Rate,
    Settings,
    Text,
    Whole,
)
from reservekit.client.schema.sources import InUnits, ListSource


class StatementSource(InUnits, ListSource):
    """Reserves as the annual statement carries them, a row an accident year.

    The columns are accident_year (a year, or "prior") and unpaid (net loss and all adjustment
    expense). Optional: discount and salvage_anticipated, which unpaid is net of and the statement
    discloses; and salvage_other, recoverable but not anticipated in the statement.
    """

    shorthand = "path"


class SegmentTax(Settings):
    """A segment's carried reserves. Segments of one tax line are added together."""

    line: Text
    """The tax line, such as "workers compensation" or "other liability, occurrence"."""
    reserves: StatementSource
    """The reserves carried at the valuation date."""
    opening: StatementSource | None = None
    """Those of a year before, for the year's deduction."""
    paid: Number | None = None
    """Loss and adjustment expense paid in the year, net of reinsurance and salvage."""


class TaxPattern(Judgment):
    """A loss payment pattern, from which factors are recomputed. A bare list is `cumulative`."""

    cumulative: list[Number] | None = None
    """The share paid by the end of the accident year and of each later one: ten shares for a
    ten-year line, two for a three-year line. The law supplies the rest."""
    statement: ListSource | None = None
    """Or a list from one Schedule P, with columns accident_year, paid and incurred."""
    complete: list[Number] | None = None
    """Or the share paid in each year, through the last payment. It is used as it stands."""

    @classmethod
    def expand(cls, value: object) -> object:
        """A bare list is the cumulative shares."""
        return {"cumulative": value} if isinstance(value, list) else value

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        self.one_of("cumulative", "statement", "complete")
        return self


class TaxIncome(Settings):
    """The year's figures for the bridge to taxable income. A change is closing less opening."""

    statutory: Number
    """Statutory income before federal income tax."""
    unearned_premium_change: Number
    """The change in unearned premium, without life reserves or what the next key holds."""
    guaranty_premium_change: Number = 0
    """The change in unearned premium for guaranties of securities that run over five years."""
    exempt_interest: NonNegative = 0
    """Tax-exempt interest."""
    dividends_deduction: NonNegative = 0
    """The dividends-received deduction that is subject to proration."""
    transition: Number = 0
    """The year's instalment from a change of law: in 2018-2025, an eighth of the restatement."""


class TaxSettings(Settings):
    """Discounting under section 846 of the Internal Revenue Code."""

    law: Literal[2017, 1986] = 2017
    """2017 is present law, for tax years from 2018. 1986 is for earlier years and for study."""
    factors: ListSource | None = None
    """The factors that the IRS published: a list with columns line, accident_year, age (the tax
    year less the accident year, or "prior"), factor and source. A line that it names uses these."""
    patterns: dict[Text, dict[Text, TaxPattern]] = Field(default_factory=dict)
    """By tax line, the pattern of each determination year ("2017", "2022"), or one for `all`."""
    rates: dict[Whole, Annotated[Rate, Field(ge=0)]] = Field(default_factory=dict)
    """The section 846 rate of each accident year for which reservekit has none on record."""
    tax_rate: Annotated[Rate, Field(gt=0)] | None = None
    """The top federal corporate rate. Under present law it is 21% by default."""
    income: TaxIncome | None = None
    """Figures for the bridge from statutory to taxable income."""
