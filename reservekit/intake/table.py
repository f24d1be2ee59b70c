"""A header and the rows under it, with cells read as numbers, dates or periods."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import TypeVar

import numpy as np

from reservekit.core.errors import InputError, listed, suggest
from reservekit.core.numbers import Array
from reservekit.intake import dates, numbers
from reservekit.intake.grid import (
    Cell,
    Row,
    as_text,
    column_letters,
    heading_keys,
    key,
    plain,
    quoted,
)
from reservekit.intake.labels import Period, period_readings
from reservekit.intake.options import Options

Reading = TypeVar("Reading")
Spot = tuple[Row, int]

_NO_DATE = ("0000-00-00", "00/00/0000", "9999-12-31", "12/31/9999", "31/12/9999", date.max)


@dataclass
class Table:
    """A table in the course of being read. It gathers the notes and warnings of the reading."""

    name: str
    header: Row
    rows: list[Row]
    options: Options
    separator: str | None = None
    encoding: str | None = None
    transposed: bool = False
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    totals: list[Row] = field(default_factory=list)
    """Total rows that were left out, kept to check the rest against."""

    def note(self, text: str) -> None:
        """Record, once, something assumed or repaired."""
        if text not in self.notes:
            self.notes.append(text)

    def heading(self, column: int) -> str:
        """A column as a message names it."""
        cell = self.header.cells[column]
        return column_letters(column) if cell is None else quoted(cell)

    def refuse(self, row: Row, column: int | None, problem: str) -> InputError:
        """A refusal that names the file, the row and the column."""
        line, cross = f"row {row.number}", "column"
        if self.transposed:
            line, cross = f"column {column_letters(row.number - 1)}", "row"
        where = "" if column is None else f", {cross} {self.heading(column)}"
        return InputError(f"{self.name}, {line}{where}: {problem}")

    def find(self, name: object) -> int | None:
        """The column with this heading, whatever its letter case and spacing."""
        found = matching(self.header.cells, name)
        if len(found) > 1:
            raise self.refuse(
                self.header,
                None,
                f"columns {listed(map(column_letters, found))} are each headed "
                f'"{name}". Rename all but one, or set range.',
            )
        return found[0] if found else None

    def column(self, name: object) -> int:
        """The column with this heading, which must be there."""
        if (found := self.find(name)) is None:
            headings = [as_text(cell) for cell in self.header.filled[:40]]
            raise self.refuse(self.header, None, f'no column "{name}". {suggest(name, headings)}')
        return found

    def cells(self, column: int) -> list[Cell]:
        """The cells of a column."""
        return [row.cells[column] for row in self.rows]

    def spots(self, *columns: int) -> list[Spot]:
        """The places of the cells of some columns, row by row."""
        return [(row, column) for row in self.rows for column in columns]

    def numbers(self, columns: Sequence[int], *, amounts: bool = True) -> Array:
        """The numbers of some columns; NaN where a cell is empty or a dash."""
        spots = self.spots(*columns)
        mark = self.decimal_mark(spots, amounts)
        values = np.full(len(spots), np.nan)
        for index, (row, column) in enumerate(spots):
            cell = row.cells[column]
            if mark in (found := numbers.number_readings(cell)):
                values[index] = found[mark]
            elif not (numbers.is_absent(cell) or numbers.is_dash(cell)):
                beside = f' where the decimal mark is "{mark}"' if found else ""
                problem = f"{quoted(cell)} is not a number{beside}."
                raise self.refuse(row, column, f"{problem} Correct the cell or leave it empty.")
        return values.reshape(len(self.rows), len(columns))

    def decimal_mark(self, spots: list[Spot], amounts: bool = True) -> str:
        """The decimal mark: as set, as the file shows it, or else a refusal."""
        if stated := self.options.get("decimal"):
            return stated
        cells = [row.cells[column] for row, column in spots]
        mark, reason = numbers.shown_mark(cells), "other numbers in the file show it"
        doubtful = next(
            (spot for spot in spots if numbers.is_ambiguous(spot[0].cells[spot[1]])), None
        )
        if doubtful is None:
            if mark == ",":
                self.note("Numbers have a decimal comma.")
            return mark or "."
        row, column = doubtful
        cell = row.cells[column]
        readings = numbers.number_readings(cell)
        if not (mark := mark or numbers.shown_mark(self._all_cells())):
            if not (likely := numbers.likely_mark(cells, self.separator, amounts)):
                either = " or ".join(f"{value:g}" for value in readings.values())
                problem = f'{quoted(cell)} could be {either}. Set decimal to "." or ",".'
                raise self.refuse(row, column, problem)
            mark, reason = likely
        self.note(f"{quoted(cell)} was read as {readings[mark]:g}: {reason} (setting: decimal).")
        return mark

    def dates(self, column: int) -> list[date | None]:
        """The dates of a column; None where a cell is empty or a dash."""
        firsts = {row.cells[column]: row for row in reversed(self.rows)}
        spots = [(row, column) for cell, row in firsts.items() if not _is_void(cell)]
        spots.sort(key=lambda spot: spot[0].number)
        readings = [dates.date_readings(row.cells[column]) for row, _ in spots]
        days = self.in_order(spots, readings, "a date. Write it like 2025-12-31")
        by_cell = {row.cells[column]: day for (row, _), day in zip(spots, days, strict=True)}
        return [by_cell.get(cell) for cell in self.cells(column)]

    def periods(self, spots: list[Spot], what: str) -> list[Period]:
        """The periods that some cells name."""
        readings = [period_readings(row.cells[column]) for row, column in spots]
        cure = "Write a year (2024), a quarter (2024Q3), or the first or last day of a month"
        return self.in_order(spots, readings, f"{what}. {cure}")

    def in_order(
        self, spots: list[Spot], readings: Sequence[Mapping[str, Reading]], wanted: str
    ) -> list[Reading]:
        """One reading of each cell, with the day first in all or the month first in all."""
        cells = [row.cells[column] for row, column in spots]
        order: str | None = self.options.get("dates")
        if not order and any(len(set(found.values())) != 1 or len(found) < 2 for found in readings):
            only = [next(iter(found)) for found in readings if len(found) == 1]
            order = max(dates.ORDERS, key=only.count) if only else None
            if order := order or dates.shown_order(self._all_cells()):
                self.note(f"Dates are {order}: some can be read in no other way (setting: dates).")
        for (row, column), found in zip(spots, readings, strict=True):
            cell = quoted(row.cells[column])
            if not found:
                raise self.refuse(row, column, f"{cell} is not {wanted}.")
            if order and order not in found:
                raise self.refuse(
                    row, column, f"{cell} is not {order}, as the dates are. Correct the cell."
                )
            if not order and len(set(found.values())) > 1:
                problem = f"{cell} could have the day or the month first."
                raise self.refuse(row, column, f"{problem} Set dates to day-first or month-first.")
        distinct = set(cells)
        if any(map(dates.is_serial, distinct)):
            self.note(
                "Numbers among the dates were read as spreadsheet days (45657 is 2024-12-31)."
            )
        if any(map(dates.has_short_year, distinct)):
            self.note("Years of two digits were taken to lie in 1950 to 2049.")
        return [found[order or dates.ORDERS[0]] for found in readings]

    def _all_cells(self) -> Iterable[Cell]:
        return {cell for row in (self.header, *self.rows) for cell in row.cells}


def matching(headings: Sequence[Cell], name: object) -> list[int]:
    """The positions of a heading: spelt exactly, else loosely, else before a unit in brackets."""
    wanted = str(name)
    for form in (as_text, plain, key, lambda cell: heading_keys(cell)[1]):
        target = key(wanted) if form not in (as_text, plain) else form(wanted)
        if found := [i for i, cell in enumerate(headings) if cell and form(cell) == target]:
            return found
    return []


def _is_void(cell: Cell) -> bool:
    return cell in _NO_DATE or numbers.is_absent(cell) or numbers.is_dash(cell)
