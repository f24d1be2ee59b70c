"""Triangles from files, wide or long."""

import re
from datetime import date
from typing import Literal, Unpack

import numpy as np

from reservekit.core import Triangle
from reservekit.core.errors import listed
from reservekit.core.periods import month_end, origin_label, valuation_month
from reservekit.intake import layout
from reservekit.intake.ages import AGE_UNITS, Months, read_ages
from reservekit.intake.body import check_totals, drop_unlabelled_total, keep_data
from reservekit.intake.diagonal import Draft, finish
from reservekit.intake.files import Source
from reservekit.intake.grid import plain, quoted
from reservekit.intake.numbers import is_absent, is_dash, is_number
from reservekit.intake.options import Options, check_choice, check_limit
from reservekit.intake.origins import join_year_and_part, read_origins
from reservekit.intake.table import Spot, Table


def read_triangle(
    path: Source,
    *,
    value: str | None = None,
    cumulative: bool = True,
    valuation_date: date | str | None = None,
    drop_later: bool = False,
    origin: str | None = None,
    age: str | None = None,
    ages: Literal["months", "quarters", "halves", "years"] | None = None,
    blank: Literal["zero", "missing"] | None = None,
    **options: Unpack[Options],
) -> Triangle:
    """The cumulative triangle in a CSV, TSV, xlsx, xls, ods or Parquet file.

    The file is wide (ages or valuation dates across the top), long (a row a cell) or, given
    `valuation_date`, one diagonal (a row an origin). `value`, `origin` and `age` name the columns
    of a long file where their headings leave doubt. `cumulative=False` says that the file holds
    increments, `ages` gives the unit of bare ages, and `blank` the meaning of an empty cell above
    the diagonal. Amounts after `valuation_date` are refused, unless `drop_later` is set.
    The result's `notes` say what was assumed, and its `warnings` what looks wrong.
    """
    check_choice("cumulative", cumulative, (True, False))
    check_choice("ages", ages, tuple(AGE_UNITS))
    check_choice("blank", blank, ("zero", "missing"))
    valuation = None if valuation_date is None else valuation_month(valuation_date)
    table, across = layout.origin_table(path, options)
    if across is None:
        down, label, columns = _long_columns(table, origin, age, value)
        labels = [] if label is None else table.spots(label)
    else:
        down = table.column(origin) if origin else across
        columns = _wide_columns(table, down, value)
        labels = [(table.header, column) for _, column in table.spots(*columns)]
    return triangle_of(table, down, labels, columns, valuation, ages, cumulative, blank, drop_later)


def triangle_of(
    table: Table,
    origin: int,
    labels: list[Spot],
    columns: list[int],
    valuation: int | None,
    ages: str | None,
    cumulative: bool = True,
    blank: str | None = None,
    drop_later: bool = True,
) -> Triangle:
    """The triangle of the amounts in `columns`, each at the age that its label gives."""
    starts, grain = read_origins(table, origin)
    amounts = table.numbers(columns)
    check_totals(table, columns, amounts)
    cell_starts, values = np.repeat(starts, len(columns)), amounts.ravel()
    if labels:
        moved = np.nan_to_num(values) != 0
        months = read_ages(table, labels, cell_starts, grain, moved, ages, valuation)
    elif valuation is None or not cumulative:
        raise table.refuse(
            table.header,
            None,
            "no column holds ages. Set age to its heading or, if the file is one diagonal of "
            "cumulative amounts, set valuation_date.",
        )
    else:
        months = valuation + 1 - cell_starts
        table.note(f"The file is one diagonal, taken as valued at {month_end(valuation)}.")
    every_age = not cumulative and len(columns) == 1
    draft = _draft(table, table.spots(*columns), values, cell_starts, months, grain, every_age)
    return finish(draft, cumulative, valuation, blank, drop_later)


def _wide_columns(table: Table, origin: int, value: str | None) -> list[int]:
    headings = table.header.cells
    columns = [c for c, cell in enumerate(headings) if c != origin and layout.is_age_heading(cell)]
    others = [c for c in range(len(headings)) if c != origin and c not in columns]
    layout.check_one_table(table, origin)
    if value is not None:
        holding = [c for c in others if plain(value) in map(plain, table.cells(c))]
        if holding and headings[holding[0]] is not None:
            where = {**(table.options.get("where") or {}), str(headings[holding[0]]): value}
            table.options = {**table.options, "where": where}
        else:
            table.note(f'The file is one wide triangle, which was taken as "{value}".')
    keep_data(table, {origin: "origin", **dict.fromkeys(columns, "number")})
    drop_unlabelled_total(table, origin, columns)
    for column in others:
        if any(map(is_number, table.cells(column))):
            heading = plain(headings[column])
            unnamed = is_absent(headings[column]) or re.search(r"[\d#]|^inf", heading)
            beside = column in (columns[0] - 1, columns[-1] + 1) and "ult" not in heading
            if columns[0] < column < columns[-1] or (beside and unnamed):
                problem = (
                    "this is not an age or a valuation date. Correct the heading or set range."
                )
                raise table.refuse(table.header, column, problem)
            table.note(f"Column {table.heading(column)} is not an age, and was left out.")
    return columns


def _long_columns(
    table: Table, origin: str | None, age: str | None, value: str | None
) -> tuple[int, int | None, list[int]]:
    down = layout.origin_column(table, origin)
    taken = {down} | ({table.column(value)} if value else set())
    label = layout.age_column(table, age, taken)
    figures = layout.figure_columns(table, {down})
    keep_data(table, {**dict.fromkeys(figures, "number"), down: "origin"})
    taken |= set() if label is None else {label}
    for column in (down, label):
        if column is not None and (part := join_year_and_part(table, column, taken)) is not None:
            taken.add(part)
    if label is None and len(set(table.cells(down))) < len(table.rows):
        spare = [c for c in range(len(table.header.cells)) if c not in taken]
        spare = [c for c in spare if all(map(layout.is_age_heading, table.cells(c)))]
        if spare and (value or len(layout.figure_columns(table, taken | {spare[0]})) == 1):
            label = spare[0]
            taken.add(label)
            table.note(f"Column {table.heading(label)} was taken as the age (setting: age).")
    column = layout.value_column(table, value, taken)
    drop_unlabelled_total(table, down, [column])
    return down, label, [column]


def _draft(
    table: Table,
    spots: list[Spot],
    values: np.ndarray,
    starts: Months,
    ages: Months,
    grain: int,
    every_age: bool,
) -> Draft:
    """Put each cell at its origin and age; `every_age` adds the ages that no row mentions."""
    for at in np.flatnonzero((ages <= 0) & (np.nan_to_num(values) != 0))[:1]:
        problem = f"origin {origin_label(starts[at], grain)} has an amount before it begins."
        raise table.refuse(*spots[int(at)], f"{problem} Correct the origin or the valuation date.")
    kept = np.flatnonzero(ages > 0)
    if not len(kept):
        raise table.refuse(table.rows[0], None, "no origin has begun. Check the valuation date.")
    down, rows = np.unique(starts[kept], return_inverse=True)
    across = np.unique(ages[kept])
    if every_age:
        across = np.arange(across[0], across[-1] + 1, np.gcd.reduce([grain, *np.diff(across)]))
    columns = np.searchsorted(across, ages[kept])
    check_limit(table.name, "ages", len(across), "Use a longer step between valuations.")
    shape = len(down), len(across)
    draft = Draft(table, np.full(shape, np.nan), np.zeros(shape, bool), down, across, grain, {})
    for at, cell in zip(kept, zip(rows.tolist(), columns.tolist(), strict=True), strict=True):
        row, column = spots[at]
        if cell in draft.spots:
            what = f"origin {origin_label(starts[at], grain)} at age {ages[at]}"
            raise repeated(table, draft.spots[cell], spots[at], what)
        draft.spots[cell] = row, column
        draft.values[cell], draft.dashes[cell] = values[at], is_dash(row.cells[column])
    absent = sorted(set(range(down[0], down[-1], grain)) - set(down.tolist()))
    if absent:
        names = listed(origin_label(start, grain) for start in absent)
        table.warnings.append(f"{table.name}: there is no row for origin {names}.")
    return draft


def repeated(table: Table, first: Spot, again: Spot, what: str) -> Exception:
    """The refusal of a second cell for one thing, pointing to the column that tells them apart."""
    (earlier, _), (row, column) = first, again
    if row is earlier:
        problem = "this age is there twice. Remove one column, or set range to one triangle."
        return table.refuse(table.header, column, problem)
    cure = "Remove one of them, or set where or range to pick one segment."
    for other, (a, b) in enumerate(zip(earlier.cells, row.cells, strict=True)):
        if a != b and other != column and isinstance(a, str) and not is_number(a):
            cure = f"To pick one segment, set where to {{{table.heading(other)}: {quoted(a)}}}."
    return table.refuse(row, None, f"{what} is also in row {earlier.number}. {cure}")
