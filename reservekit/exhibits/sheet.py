"""An exhibit laid out as plain data, which is all that a report, a workbook or a CSV file needs."""

from __future__ import annotations

import base64
from dataclasses import asdict, dataclass, field
from itertools import pairwise
from typing import Any, Literal

from reservekit.exhibits.formats import Format

Value = float | str | None
RowStyle = Literal["body", "heading", "total", "selected"]


@dataclass(frozen=True)
class Heading:
    """The head of one column."""

    key: str
    """The column's name in the CSV file."""
    label: str
    number: str = ""
    """Such as "(3)"; empty where columns are not numbered."""
    align: Literal["left", "right"] = "right"


@dataclass(frozen=True)
class Cell:
    """A value at full precision, with its printed form."""

    value: Value
    format: Format
    struck: bool = False
    """The value is shown, but was excluded."""

    @property
    def text(self) -> str:
        """What a page prints."""
        return self.format(self.value)


@dataclass(frozen=True)
class Row:
    """One line of a table. A `heading` row has one cell, which spans the table."""

    cells: tuple[Cell, ...]
    style: RowStyle = "body"


@dataclass(frozen=True)
class Sheet:
    """A titled table, a chart, or both. Every string is plain text, never markup."""

    title: str
    headings: tuple[Heading, ...] = ()
    rows: tuple[Row, ...] = ()
    stubs: int = 1
    """How many leading columns name the row; repeat them if the table is split."""
    units: str = ""
    lead: str = ""
    """A sentence or two on how to read the exhibit, printed above it."""
    notes: tuple[str, ...] = ()
    chart: bytes = field(default=b"", repr=False)
    """A PNG image at `CHART_DPI`, or empty."""

    def repeats(self) -> set[int]:
        """The rows whose first cell a page leaves blank, since it is that of the row above.

        A table longer than a page has none, so that each of its pages can be read alone.
        """
        grouped = (
            len(self.rows) <= 45 and len(self.headings) > 2 and self.headings[1].align == "left"
        )
        return {
            number
            for number, (above, row) in enumerate(pairwise(self.rows), 1)
            if grouped and above.style == row.style == "body" and above.cells[0] == row.cells[0]
        }

    def to_json(self) -> dict[str, Any]:
        """The sheet as JSON-ready data."""
        rows = [
            [row.style, [[c.value, c.format.kind, c.format.decimals, c.struck] for c in row.cells]]
            for row in self.rows
        ]
        return vars(self) | {
            "headings": [asdict(heading) for heading in self.headings],
            "rows": rows,
            "notes": list(self.notes),
            "chart": base64.b64encode(self.chart).decode("ascii"),
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Sheet:
        """The sheet that `to_json` wrote."""
        rows = tuple(
            Row(tuple(Cell(v, Format(kind, places), x) for v, kind, places, x in cells), style)
            for style, cells in data["rows"]
        )
        rebuilt: dict[str, Any] = {
            "headings": tuple(Heading(**heading) for heading in data["headings"]),
            "rows": rows,
            "notes": tuple(data["notes"]),
            "chart": base64.b64decode(data["chart"]),
        }
        return cls(**(data | rebuilt))


CHART_DPI = 170
