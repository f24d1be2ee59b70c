"""The `data` block of a segment: where its figures are, and how to read them."""

from typing import Any, Literal, get_args

from pydantic import Field, field_validator

from reservekit.client.schema.fields import ByOrigin, FileSource, Settings, Text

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


class TableSource(FileSource):
    """A table in a CSV file or a workbook."""

    sheet: Text | None = None
    """The worksheet, if the workbook has several."""


class ValueSource(TableSource):
    """A table with one value for each origin."""

    value: Text | None = None
    """The column that holds the figures, if there are several."""


class TriangleSource(ValueSource):
    """A triangle, wide or long, or one diagonal as two columns: origin and amount."""

    cumulative: bool = True
    """False if the file holds the change in each period."""
    drop_later: bool = False
    """Leave out what the file holds after the valuation date, which is otherwise refused."""


class ListSource(TableSource):
    """A list with one row an item, such as claims."""

    columns: dict[Text, Text] = Field(default_factory=dict)
    """The file's own heading for any column that it names differently."""


class SegmentFiles(Settings):
    """A segment's data. Of paid, reported and case, any two give the third."""

    paid: TriangleSource | None = None
    """Paid losses."""
    reported: TriangleSource | None = None
    """Reported losses: paid plus case reserves."""
    case: TriangleSource | None = None
    """Case reserves."""
    paid_alae: TriangleSource | None = None
    """Paid allocated loss adjustment expense, if it is not in the losses."""
    reported_alae: TriangleSource | None = None
    """Paid ALAE plus its case reserves."""
    reported_counts: TriangleSource | None = None
    """Claims reported."""
    closed_counts: TriangleSource | None = None
    """Claims closed."""
    limited_reported: TriangleSource | None = None
    """Reported losses with each claim capped at one limit; see `selections.limited`."""
    report_year_reported: TriangleSource | None = None
    """Reported losses arranged by the year in which each claim was reported."""
    initial_estimates: ListSource | None = None
    """The claims of a mature origin, with columns initial, current and status (open or closed)."""
    premium: ValueSource | ByOrigin | None = None
    """Earned premium: a file of origins and amounts, or the amounts by origin."""
    exposure: ValueSource | ByOrigin | None = None
    """Payroll, car years or another exposure base, given like premium."""

    @field_validator("premium", "exposure", mode="before")
    @classmethod
    def _file_or_figures(cls, given: Any) -> Any:
        is_file = isinstance(given, str) or (isinstance(given, dict) and "path" in given)
        return (ValueSource if is_file else ByOrigin).model_validate(given)
