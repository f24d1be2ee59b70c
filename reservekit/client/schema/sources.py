"""A file of figures, and the settings that say how to read it."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from reservekit.client.schema.fields import FileSource, Settings, Text, Whole

Units = Literal["whole", "thousands", "millions"]
Grain = Literal["year", "half", "quarter", "month"]
OneOrMore = Annotated[
    list[Text],
    BeforeValidator(
        lambda given: given if isinstance(given, list) else [given],
        json_schema_input_type=list[str | int] | str | int,
    ),
    Field(min_length=1),
]


class Reading(Settings):
    """How to read a file. Each key is needed only where the file leaves doubt."""

    sheet: Text | None = None
    """The worksheet, if several hold a table."""
    range: Text | None = None
    """The cells to read, like B3:L14, or the name of a range in an xlsx workbook."""
    where: dict[Text, OneOrMore] | None = None
    """Read only the rows that have this value, or one of these, under each heading."""
    encoding: Text | None = None
    """The encoding of a text file that is not Unicode, such as cp1251."""
    separator: Annotated[str, Field(min_length=1)] | None = None
    """The character between the columns of a text file, or "tab"."""
    decimal: Literal[".", ","] | None = None
    """The decimal mark."""
    dates: Literal["day-first", "month-first"] | None = None
    """The order in a date like 01/02/2025."""
    dash: Literal["zero", "missing"] | None = None
    """What a dash in place of a number means."""
    grain: Grain | None = None
    """The length of an origin period."""
    year_end: Annotated[Whole, Field(ge=1, le=12)] | None = None
    """The last month of a fiscal year. With 6, the label 2025 is July 2024 to June 2025."""

    def options(self, kind: type[Settings] | None = None) -> dict[str, Any]:
        """The stated keys of `kind`, by default this class, as the readers take them."""
        keys = set((kind or Reading).model_fields) - {"path"}
        return self.model_dump(include=keys, exclude_none=True)


class TableSource(Reading, FileSource):
    """A table in a CSV, TSV, xlsx, xls, ods or Parquet file."""

    shorthand = "path"


class ValueSource(TableSource):
    """A table with one value for each origin."""

    value: Text | None = None
    """The column that holds the figures, if there are several."""
    origin: Text | None = None
    """The column that holds the origins, if its heading does not say so."""


class TriangleSource(ValueSource):
    """A triangle, wide or long, or one diagonal as two columns: origin and amount."""

    cumulative: bool = True
    """False if the file holds the change in each period."""
    drop_later: bool = False
    """Leave out what the file holds after the valuation date, which is otherwise refused."""
    age: Text | None = None
    """The column of a long file that holds ages or valuation dates."""
    ages: Literal["months", "quarters", "halves", "years"] | None = None
    """The unit of ages that are bare numbers like 1, 2, 3."""
    blank: Literal["zero", "missing"] | None = None
    """What an empty cell above the diagonal means."""


class ListSource(TableSource):
    """A list with one row an item, such as claims."""

    columns: dict[Text, Text] = Field(default_factory=dict)
    """The file's own heading for any column that it names differently."""


class InUnits(Settings):
    """A file of money, which need not be in the client's units."""

    units: Units | None = None
    """The units of this file, if they differ from the client's. The amounts are converted."""
