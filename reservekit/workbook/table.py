"""A live table by origin, described a column at a time."""

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from reservekit.exhibits import Format
from reservekit.workbook.page import Kind, Page, cell, span

Formula = str | Callable[[object], str | None] | None


@dataclass(frozen=True, eq=False)
class Column:
    """The package's figures, and the formula that gives them."""

    key: str
    head: str
    values: pd.Series
    format: Format
    formula: Formula = None
    """Text in which {key} is the same row's cell and {all_key} the column; or a function of the
    origin. Where there is none, the figure is written as a value of this `kind`."""
    kind: Kind = "held"
    total: bool = False
    optional: bool = False
    """Whether a missing value is an empty cell, which the reviewer may fill in."""


class Table:
    """Writes the table, and tells later tables where its cells are."""

    def __init__(
        self, page: Page, title: str, index: pd.Index, columns: list[Column], lead: str = ""
    ) -> None:
        self.page, self.index = page, index
        self.places = {column.key: place for place, column in enumerate(columns, 1)}
        heads = [str(index.name).capitalize(), *(column.head for column in columns)]
        self.rows = page.block(title, heads, list(index), lead)
        if any(column.total for column in columns):
            page.total_row(self.rows, len(heads))
        whole = {f"all_{key}": span(self.rows, place) for key, place in self.places.items()}
        cells = [{key: cell(row, at) for key, at in self.places.items()} for row in self.rows]
        for place, column in enumerate(columns, 1):
            values, rule = column.values.reindex(index).astype(float), column.formula
            for row, names, (origin, value) in zip(self.rows, cells, values.items(), strict=True):
                formula = rule(origin) if callable(rule) else rule
                if formula:
                    page.formula(row, place, formula.format(**names, **whole), value, column.format)
                else:
                    shown = None if column.optional and pd.isna(value) else value
                    page.value(row, place, shown, column.format, column.kind)
            if column.total:
                page.total(self.rows, place, values.sum(skipna=False), column.format)

    def cells(self, key: str) -> Callable[[object], str]:
        """For another table on the sheet, the cell of a column in each origin's row."""
        rows = dict(zip(self.index, self.rows, strict=True))
        return lambda origin: cell(rows[origin], self.places[key])

    def link(self, key: str, origin: object) -> str:
        """One cell, as another sheet refers to it."""
        return self.page.link(self.rows[list(self.index).index(origin)], self.places[key])

    def total(self, key: str) -> str:
        """A column's total, as another sheet refers to it."""
        return self.page.link(self.rows.stop, self.places[key])
