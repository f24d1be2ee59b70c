"""The statement-year table: the item numbers, thresholds and checklist that the actuary edits."""

from pathlib import Path
from typing import Annotated, Self

from pydantic import Field, model_validator

from reservekit.client.schema.fields import NonNegative, Positive, Settings, Share, Text, Whole
from reservekit.client.schema.opinion import OpinionSettings
from reservekit.client.schema.opinion_figures import Statement
from reservekit.client.validation import validate_as
from reservekit.client.yaml_file import read_yaml
from reservekit.core.errors import suggest

TABLE = "statement-year.yml"

ANSWERS = ("name", "relationship", "designation_code", "type", "risk")
"""The items of Exhibit B that are not amounts."""
_DERIVED = ("gross_losses", "gross_lae", "salvage", "materiality")
_CODED = ("employee", "consultant", "reasonable", "deficient", "redundant", "qualified")

Count = Annotated[Whole, Field(ge=1, le=50)]
ColumnList = Annotated[list[Whole], Field(min_length=1)]


class Line(Settings):
    """A line of Exhibit A or B."""

    item: Text
    label: Text


class Columns(Settings):
    """The columns of Schedule P, Part 1, that add up to each amount."""

    gross_losses: ColumnList
    gross_lae: ColumnList
    salvage: ColumnList
    net_unpaid: ColumnList
    discount: ColumnList
    net_losses: ColumnList
    net_lae: ColumnList


class Ratio(Settings):
    """An IRIS ratio."""

    number: Text
    limit: Share


class Ratios(Settings):
    """The three reserve ratios."""

    one_year: Ratio
    two_year: Ratio
    current: Ratio


class AdverseTest(Settings):
    """The summary's test for repeated adverse development."""

    limit: Share
    years: Count
    of: Count


class BrightLine(Settings):
    """The comparison of reserves with capital."""

    share: Share
    multiple: Positive


class Candidates(Settings):
    """What to list as candidate standards of materiality."""

    reserves: list[Positive]
    surplus: list[Positive]
    net_income: list[Positive]
    capital_levels: dict[Text, Positive]


class Disclosure(Settings):
    """An entry of the report's checklist."""

    standard: Text
    subject: Text
    see: list[Text] = Field(default_factory=list)

    @model_validator(mode="after")
    def _keys_exist(self) -> Self:
        blocks = {k: v for k, v in vars(OpinionSettings()).items() if isinstance(v, Settings)}
        known = [f"{name}.{key}" for name, block in blocks.items() for key in vars(block)]
        for key in (key for key in self.see if key not in known):
            raise ValueError(f'"{key}" is not a key of the opinion. {suggest(key, known)}')
        return self


class Rules(Settings):
    """One statement year's table."""

    year: Whole | None = None
    exhibit_a: dict[Text, Line]
    exhibit_b: dict[Text, Line]
    codes: dict[Text, Text]
    designations: dict[Text, Text]
    columns: Columns
    rounding: NonNegative
    iris: Ratios
    small_premium: Share
    adverse_development: AdverseTest
    bright_line: BrightLine
    materiality: Candidates
    years_kept: Count
    calendar: dict[Text, Text]
    checklist: dict[Text, Disclosure]

    @model_validator(mode="after")
    def _known_names(self) -> Self:
        amounts = [name for name in Statement.model_fields if name not in ("units", "first_year")]
        known = [*amounts, *_DERIVED, *ANSWERS]
        for name in (name for name in self.lines if name not in known):
            raise ValueError(f'"{name}" is not an item of an exhibit. {suggest(name, known)}')
        for word in (word for word in (*_CODED, "no opinion") if word not in self.codes):
            raise ValueError(f'codes gives no letter for "{word}". Add it.')
        return self

    @property
    def lines(self) -> dict[str, Line]:
        """The lines of both exhibits."""
        return self.exhibit_a | self.exhibit_b


def read_rules(path: Path) -> Rules:
    """The table in a file."""
    return validate_as(Rules, read_yaml(path, "statement-year table", f"copy {TABLE}"), path.name)
