"""The `data` block of a segment: where its figures are, and how to read them."""

from typing import Any, Literal, Self, get_args

from pydantic import ValidationInfo, field_validator, model_validator

from reservekit.client.schema.fields import ByOrigin, Number, Settings, Share, Text
from reservekit.client.schema.loss_runs import LossRunPart
from reservekit.client.schema.sources import (
    InUnits,
    ListSource,
    TableSource,
    TriangleSource,
    ValueSource,
)

Measure = Literal[
    "paid",
    "reported",
    "case",
    "paid_alae",
    "reported_alae",
    "reported_counts",
    "closed_counts",
    "limited_reported",
    "report_year_reported",
]
MEASURES: tuple[Measure, ...] = get_args(Measure)

LABELS: dict[str, str] = {
    "paid": "paid losses",
    "reported": "reported losses",
    "case": "case reserves",
    "paid_alae": "paid ALAE",
    "reported_alae": "reported ALAE",
    "reported_counts": "reported claim counts",
    "closed_counts": "closed claim counts",
    "limited_reported": "limited reported losses",
    "report_year_reported": "reported losses by report year",
    "premium": "earned premium",
    "exposure": "exposure",
    "severity": "reported severity",
    "alae_ratio": "paid ALAE to paid loss",
}
"""What each triangle and base is called in running text."""

Base = Literal["premium", "exposure"]


class LossSource(TriangleSource, InUnits):
    """A triangle of money, wide or long, or one diagonal as two columns: origin and amount."""


class PremiumSource(ValueSource, InUnits):
    """A table with one amount of premium for each origin."""


class SchedulePSource(TableSource, InUnits):
    """Schedule P as the CAS database lays it out. It gives paid, reported and premium."""

    company: Text | None = None
    """The company's code or name, if the file holds several."""
    line: Text | None = None
    """The line of business, if the file holds several."""
    premium: Literal["net", "direct"] = "net"
    """Which earned premium to take."""


class ControlTotals(Settings):
    """Totals of all origins at the valuation date from an outside record, before any limit."""

    paid: Number | None = None
    """Losses paid to date."""
    paid_in_year: Number | None = None
    """Losses paid in the last twelve months."""
    case: Number | None = None
    """Case reserves."""
    reported: Number | None = None
    """Reported losses."""
    paid_alae: Number | None = None
    """ALAE paid to date."""
    reported_alae: Number | None = None
    """Reported ALAE."""
    reported_counts: Number | None = None
    """Claims reported."""
    closed_counts: Number | None = None
    """Claims closed."""
    premium: Number | None = None
    """Earned premium."""
    source: Text | None = None
    """The record that the totals come from, such as the general ledger."""
    tolerance: Share = 0.001
    """The difference, as a share of the total, above which the report warns."""


class SegmentFiles(Settings):
    """A segment's data. Of paid, reported and case, any two give the third.

    A triangle or premium named here is used in place of the one from a loss run or Schedule P.
    """

    loss_run: LossRunPart | None = None
    """Claims from one of `loss_runs`, which give every triangle that their columns allow."""
    schedule_p: SchedulePSource | None = None
    """One company's line in Schedule P."""
    control_totals: ControlTotals | None = None
    """Outside totals that the data review reconciles to."""
    paid: LossSource | None = None
    """Paid losses."""
    reported: LossSource | None = None
    """Reported losses: paid plus case reserves."""
    case: LossSource | None = None
    """Case reserves."""
    paid_alae: LossSource | None = None
    """Paid allocated loss adjustment expense, if it is not in the losses."""
    reported_alae: LossSource | None = None
    """Paid ALAE plus its case reserves."""
    reported_counts: TriangleSource | None = None
    """Claims reported."""
    closed_counts: TriangleSource | None = None
    """Claims closed."""
    limited_reported: LossSource | None = None
    """Reported losses with each claim capped at one limit; see `selections.limited`."""
    report_year_reported: LossSource | None = None
    """Reported losses arranged by the year in which each claim was reported."""
    initial_estimates: ListSource | None = None
    """The claims of a mature origin, with columns initial, current and status (open or closed)."""
    premium: PremiumSource | ByOrigin | None = None
    """Earned premium: a file of origins and amounts, or the amounts by origin."""
    exposure: ValueSource | ByOrigin | None = None
    """Payroll, car years or another exposure base, given like premium."""

    @field_validator("premium", "exposure", mode="before")
    @classmethod
    def _file_or_figures(cls, given: Any, info: ValidationInfo) -> Any:
        is_file = isinstance(given, str) or (isinstance(given, dict) and "path" in given)
        source = PremiumSource if info.field_name == "premium" else ValueSource
        return (source if is_file else ByOrigin).model_validate(given)

    @model_validator(mode="after")
    def _one_supplier(self) -> Self:
        self.one_of("loss_run", "schedule_p", required=False)
        return self
