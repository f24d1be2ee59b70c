"""The exhibit: a titled table with its notes and chart."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from numbers import Real
from typing import TYPE_CHECKING, Any

import pandas as pd

from reservekit.exhibits import charts
from reservekit.exhibits.columns import Column
from reservekit.exhibits.formats import AMOUNT, TEXT, Format
from reservekit.exhibits.html import STYLE, sheet_html
from reservekit.exhibits.sheet import Cell, Heading, Row, RowStyle, Sheet

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Band:
    """Rows that share a format. Bands stack to make a triangle, or a table with mixed rows."""

    table: pd.DataFrame
    format: Format = AMOUNT
    heading: str = ""
    style: RowStyle = "body"
    struck: pd.DataFrame | None = None
    """True for the cells to show as excluded."""


@dataclass(frozen=True, eq=False, repr=False)
class Exhibit:
    """A table, a chart or both, ready for a notebook, a report or a spreadsheet.

    Give a frame with its `columns` for a table of numbered columns, or a list of bands for a grid.
    The index names the rows. All text is plain text.
    """

    title: str
    table: pd.DataFrame | Sequence[Band] | None = None
    columns: Sequence[Column] = ()
    _: KW_ONLY
    lead: str = ""
    """How to read the exhibit, in a sentence or two."""
    notes: Iterable[str] = ()
    chart: Figure | None = None
    units: str | None = None
    """By default the client's units, if the exhibit holds amounts."""
    total: bool = True
    """Whether to close a table with the totals that its columns define."""

    def sheet(self, units: str = "", decimals: int = 0) -> Sheet:
        """Lay the exhibit out, with amounts in the given units and to so many decimals."""
        layout = _Layout(Format("number", decimals))
        if isinstance(self.table, pd.DataFrame):
            layout.add_table(self.table, self.columns, self.total)
        elif self.table:
            layout.add_bands(self.table)
        if self.units is not None:
            units = self.units
        elif not layout.has_amounts:
            units = ""
        return Sheet(
            title=self.title,
            headings=tuple(layout.headings),
            rows=tuple(layout.rows),
            stubs=layout.stubs,
            units=units,
            lead=self.lead,
            notes=tuple(dict.fromkeys(note for note in (*layout.notes, *self.notes) if note)),
            chart=b"" if self.chart is None else charts.png(self.chart),
        )

    def _repr_html_(self) -> str:
        sheet = self.sheet()
        return f"<style>{STYLE}</style>{sheet_html(sheet, sheet.title, sheet.units)}"


class _Layout:
    """Headings, rows and column notes as they are collected."""

    def __init__(self, amounts: Format) -> None:
        self.amounts = amounts
        self.has_amounts = False
        self.headings: list[Heading] = []
        self.rows: list[Row] = []
        self.notes: list[str] = []
        self.stubs = 0

    def add_table(self, table: pd.DataFrame, columns: Sequence[Column], total: bool) -> None:
        if not columns:
            raise TypeError("An exhibit of a frame needs its columns; for a grid, pass bands.")
        numbered = any(column.format is not TEXT or column.note for column in columns)
        labels = self._add_stubs(table.index, numbered)
        numbers = {name: f"({place})" for place, name in enumerate(table.index.names, 1) if name}
        for place, column in enumerate(columns, self.stubs + 1):
            numbers[column.key] = f"({place})"
            words = column.format is TEXT and not pd.api.types.is_numeric_dtype(table[column.key])
            self.headings.append(
                Heading(
                    column.key, column.label, f"({place})" * numbered, "left" if words else "right"
                )
            )
        for column in columns:
            note = column.note
            for key, place_label in numbers.items():
                note = note.replace(f"{{{key}}}", place_label)
            if note:
                self.notes.append(f"{numbers[column.key]} {note}")

        values = zip(*(table[column.key].tolist() for column in columns), strict=True)
        for stub, row in zip(labels, values, strict=True):
            cells = (self._cell(v, column.format) for v, column in zip(row, columns, strict=True))
            self.rows.append(Row((*stub, *cells)))
        if total and len(table) > 1 and any(column.total is not False for column in columns):
            stub = tuple(Cell(None if place else "Total", TEXT) for place in range(self.stubs))
            cells = (self._cell(column.total_of(table), column.format) for column in columns)
            self.rows.append(Row((*stub, *cells), "total"))

    def add_bands(self, bands: Sequence[Band]) -> None:
        keys = list(dict.fromkeys(key for band in bands for key in band.table.columns))
        self._add_stubs(bands[0].table.index, numbered=False)
        words = all(band.format is TEXT for band in bands)
        self.headings += [Heading(str(k), str(k), "", "left" if words else "right") for k in keys]
        for band in bands:
            if band.heading:
                self.rows.append(Row((Cell(band.heading, TEXT),), "heading"))
            table = band.table.reindex(columns=keys)
            marks = pd.DataFrame() if band.struck is None else band.struck
            struck = marks.reindex(index=table.index, columns=keys).eq(True).to_numpy()
            rows = zip(self._labels(table.index), table.to_numpy(object), struck, strict=True)
            for stub, row, flags in rows:
                cells = (self._cell(v, band.format, x) for v, x in zip(row, flags, strict=True))
                self.rows.append(Row((*stub, *cells), band.style))

    def _add_stubs(self, index: pd.Index, numbered: bool) -> list[tuple[Cell, ...]]:
        self.stubs = index.nlevels
        for place, name in enumerate(index.names, 1):
            key = str(name or "")
            label = key[:1].upper() + key[1:].replace("_", " ")
            number = f"({place})" if numbered else ""
            self.headings.append(Heading(key or "item", label, number, "left"))
        return self._labels(index)

    @staticmethod
    def _labels(index: pd.Index) -> list[tuple[Cell, ...]]:
        entries = (entry if isinstance(entry, tuple) else (entry,) for entry in index)
        return [tuple(Cell(TEXT(part), TEXT) for part in entry) for entry in entries]

    def _cell(self, value: Any, format: Format, struck: bool = False) -> Cell:
        if format is AMOUNT:
            self.has_amounts, format = True, self.amounts
        if isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value):
            return Cell(float(value), format, bool(struck))
        return Cell(format(value) or None, format, bool(struck))
