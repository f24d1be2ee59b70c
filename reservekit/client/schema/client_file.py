"""The top level of the client file. Each key is also a parameter of every notebook."""

from datetime import date
from typing import Any, Literal

from pydantic import Field, field_validator

from reservekit.client.schema.discounting import DiscountingSettings
from reservekit.client.schema.fields import Day, Number, Settings, Text
from reservekit.client.schema.intermediate import ClaimsDepartment
from reservekit.client.schema.loss_runs import LossRun
from reservekit.client.schema.mass_torts import MassTort
from reservekit.client.schema.opinion import OpinionSettings
from reservekit.client.schema.patterns import Benchmark
from reservekit.client.schema.prior import PriorRun
from reservekit.client.schema.reinsurance import Reinsurer
from reservekit.client.schema.segment import SegmentSettings
from reservekit.client.schema.tax import TaxSettings
from reservekit.client.schema.uncertainty import UncertaintySettings
from reservekit.core import Rounding, periods

FORMAT = 1


class RoundingChoice(Settings):
    """Half-up rounding at each step, to match a printed exhibit. By default nothing is rounded."""

    ratio_decimals: int | None = Field(default=None, ge=0, le=10)
    """Each link ratio, before it is averaged."""
    factor_decimals: int | None = Field(default=None, ge=0, le=10)
    """Each selected factor."""
    cdf_decimals: int | None = Field(default=None, ge=0, le=10)
    """Each factor to ultimate."""
    cdf_stepwise: bool = False
    """Round factors to ultimate after every multiplication, not only at the end."""
    cell_decimals: int | None = Field(default=None, ge=0, le=10)
    """Each average amount and each projected cell."""
    count_decimals: int | None = Field(default=None, ge=0, le=10)
    """Restated claim counts."""
    paid_decimals: int | None = Field(default=None, ge=0, le=10)
    """Restated payments."""
    unreported_decimals: int | None = Field(default=None, ge=0, le=10)
    """The share still to emerge in Bornhuetter-Ferguson."""
    paid_pct_decimals: int | None = Field(default=None, ge=0, le=10)
    """The cumulative percentage paid in a payout pattern."""
    part_decimals: int | None = Field(default=None, ge=0, le=10)
    """Each state's part of a blended factor."""
    step_decimals: int | None = Field(default=None, ge=0, le=10)
    """Each step of the half-rule tail."""

    def rules(self) -> Rounding:
        """The same choices, as the methods take them."""
        return Rounding(**vars(self))


class ReportSettings(Settings):
    """The actuary's own words for the report, and how it prints."""

    purpose: Text | None = None
    """Why the study was made, and for whom."""
    data_source: Text | None = None
    """Who supplied the data."""
    comments: list[Text] = Field(default_factory=list)
    """Paragraphs for the summary of findings."""
    decimals: int | None = Field(default=None, ge=0, le=6)
    """Decimal places of printed amounts; by default 0, or 2 when the units are millions."""
    sample: bool = False
    """Mark every page as a sample, for teaching or demonstration."""


class ClientFile(Settings):
    """A reservekit client file: where the data are, and every judgment with its reason."""

    format: Literal[1]
    """The version of this file's format."""
    client: Text
    """The client's name."""
    valuation_date: Day
    """The date at which the data are valued; the last day of a month."""
    units: Literal["whole", "thousands", "millions"] | None = None
    """The units of every amount in the data and in this file."""
    currency: Text = "dollars"
    """The currency's name, in the plural."""
    surplus: Number | None = None
    """Policyholders' surplus, against which a difference from carried reserves is measured."""
    studies: list[Text] | None = None
    """The studies to run; by default every one that has data."""
    rounding: RoundingChoice = RoundingChoice()
    report: ReportSettings = ReportSettings()
    benchmarks: dict[Text, Benchmark] = Field(default_factory=dict)
    """Outside development patterns, by a name that selections refer to."""
    segments: list[SegmentSettings] = Field(min_length=1)
    """The books of business, each projected on its own."""
    loss_runs: dict[Text, LossRun] = Field(default_factory=dict)
    claims_department: ClaimsDepartment | None = None
    uncertainty: UncertaintySettings = UncertaintySettings()
    discounting: DiscountingSettings | None = None
    tax: TaxSettings | None = None
    reinsurers: dict[Text, Reinsurer] = Field(default_factory=dict)
    mass_torts: dict[Text, MassTort] = Field(default_factory=dict)
    prior: PriorRun | None = None
    opinion: OpinionSettings | None = None

    @field_validator("format", mode="before")
    @classmethod
    def _known_format(cls, version: Any) -> Any:
        if type(version) is int and version > FORMAT:
            raise ValueError(f"this release reads format {FORMAT}, not {version}. Upgrade it.")
        return int(version) if version == str(FORMAT) else version

    @field_validator("valuation_date")
    @classmethod
    def _month_end(cls, day: date) -> date:
        periods.valuation_month(day)
        return day

    @field_validator("segments")
    @classmethod
    def _distinct_names(cls, segments: list[SegmentSettings]) -> list[SegmentSettings]:
        seen = set()
        for segment in segments:
            if segment.name.casefold() in seen:
                raise ValueError(f'two segments are named "{segment.name}". Rename one.')
            seen.add(segment.name.casefold())
        return segments

    @property
    def scale(self) -> int:
        """How many whole currency units one unit of the data is."""
        return {"thousands": 1_000, "millions": 1_000_000}.get(self.units or "", 1)

    @property
    def unit_name(self) -> str:
        """The units in words, such as "thousands of dollars"."""
        if self.units is None:
            return "the units of the data"
        return self.currency if self.units == "whole" else f"{self.units} of {self.currency}"

    @property
    def decimals(self) -> int:
        """Decimal places of printed amounts."""
        if self.report.decimals is not None:
            return self.report.decimals
        return 2 if self.units == "millions" else 0
