"""Tables by origin, and lists of anything else."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Literal, Unpack

import numpy as np
import pandas as pd

from reservekit.core.errors import InputError, listed, suggest
from reservekit.core.numbers import Array
from reservekit.core.periods import origin_label
from reservekit.intake import layout
from reservekit.intake.body import check_totals, drop_unlabelled_total, keep_data, named_table
from reservekit.intake.files import Source, read_grids
from reservekit.intake.grid import as_text
from reservekit.intake.numbers import is_dash
from reservekit.intake.options import Options, check_choice
from reservekit.intake.origins import join_year_and_part, read_origins
from reservekit.intake.table import Table
from reservekit.intake.triangles import repeated

Kind = Literal["text", "number", "date", "origin"]


@dataclass(frozen=True, eq=False)
class ByOrigin:
    """One amount an origin, oldest first, with what was assumed and what looks wrong."""

    values: pd.Series
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Listing:
    """The wanted columns of a list, indexed by the rows' numbers in the file."""

    frame: pd.DataFrame
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def read_by_origin(
    path: Source,
    *,
    value: str | None = None,
    origin: str | None = None,
    **options: Unpack[Options],
) -> ByOrigin:
    """Premium, exposure or any other amount with one row an origin.

    `value` and `origin` name the columns where their headings leave doubt. An empty cell is NaN.
    """
    table, _ = layout.origin_table(path, options)
    down = layout.origin_column(table, origin)
    figures = layout.figure_columns(table, {down})
    keep_data(table, {**dict.fromkeys(figures, "number"), down: "origin"})
    taken = {down} | ({table.column(value)} if value else set())
    if (part := join_year_and_part(table, down, taken)) is not None:
        taken.add(part)
    column = layout.value_column(table, value, taken)
    drop_unlabelled_total(table, down, [column])
    starts, grain = read_origins(table, down)
    amounts = _numbers(table, column, amounts=True)
    check_totals(table, [column], amounts[:, None])
    labels = [origin_label(start, grain) for start in starts]
    seen: dict[object, int] = {}
    for at, label in enumerate(labels):
        if (first := seen.setdefault(label, at)) != at:
            spots = (table.rows[first], column), (table.rows[at], column)
            raise repeated(table, *spots, f"origin {label}")
    name = as_text(table.header.cells[column])
    values = pd.Series(amounts, pd.Index(labels, name="origin"), name=name).iloc[np.argsort(starts)]
    if values.isna().any():
        table.warnings.append(f"{table.name}: no amount for {listed(values.index[values.isna()])}.")
    return ByOrigin(values, tuple(table.notes), tuple(table.warnings))


def read_table(
    path: Source,
    columns: Mapping[str, Kind | str],
    *,
    optional: Collection[str] = (),
    rename: Mapping[str, str] | None = None,
    **options: Unpack[Options],
) -> Listing:
    """A list with these columns, each "text", "number", "date" or "origin".

    `rename` gives the file's heading for a column where it differs. An `optional` column may have
    empty cells; if the file lacks it, so does the frame. Any other column must be there and full.
    """
    for name, kind in columns.items():
        check_choice(f"The kind of {name}", kind, ("text", "number", "date", "origin"))
    for name in rename or {}:
        if name not in columns:
            raise InputError(f'"{name}" is not a column of this list. {suggest(name, columns)}')
    headings = {name: (rename or {}).get(name, name) for name in columns}
    table = named_table(read_grids(path, options), list(headings.values()), options)
    found = {}
    for name, heading in headings.items():
        may_lack = name in optional and name not in (rename or {})
        if not may_lack or table.find(heading) is not None:
            found[name] = table.column(heading)
    _note_unused(table, found.values(), [name for name in columns if name not in found])
    keep_data(table, {column: columns[name] for name, column in found.items()})
    figures = [column for name, column in found.items() if columns[name] == "number"]
    labels = [c for name, c in found.items() if c not in figures and name not in optional]
    if figures and labels:
        drop_unlabelled_total(table, labels[0], figures)
    frame = pd.DataFrame(index=pd.Index([row.number for row in table.rows], name="row"))
    for name, column in found.items():
        frame[name] = _column(table, column, columns[name])
        if name not in optional and frame[name].isna().any():
            row = table.rows[int(frame[name].isna().argmax())]
            raise table.refuse(row, column, "there is no value. Fill it in or remove the row.")
    return Listing(frame, tuple(table.notes), tuple(table.warnings))


def _note_unused(table: Table, used: Collection[int], lacking: list[str]) -> None:
    """Say which columns were not read, and warn of one that may be a misspelling."""
    cells = enumerate(table.header.cells)
    unused = [as_text(cell) for column, cell in cells if column not in used and as_text(cell)]
    if lacking and unused:
        table.note(f"Columns not read: {listed(unused)}.")
    for heading in unused:
        for name in get_close_matches(heading.lower().replace(" ", "_"), lacking, 1, 0.8):
            table.warnings.append(
                f'{table.name}: column "{heading}" was not read. If it is {name}, correct the '
                "heading or name it under columns."
            )


def _column(table: Table, column: int, kind: str) -> object:
    if kind == "number":
        return _numbers(table, column, amounts=False)
    if kind == "date":
        return pd.to_datetime(table.dates(column)).as_unit("us")
    if kind == "text":
        return [as_text(cell) or None for cell in table.cells(column)]
    labelled = replace(table, rows=[row for row in table.rows if row.cells[column] is not None])
    starts, grain = read_origins(labelled, column) if labelled.rows else ([], 12)
    labels = {r.number: origin_label(s, grain) for r, s in zip(labelled.rows, starts, strict=True)}
    return pd.Index(
        [labels.get(row.number) for row in table.rows],
        None if len(labels) == len(table.rows) else object,
    )


def _numbers(table: Table, column: int, amounts: bool) -> Array:
    values = table.numbers([column], amounts=amounts)[:, 0]
    dashes = np.array([is_dash(cell) for cell in table.cells(column)])
    meaning = table.options.get("dash")
    if dashes.any() and not meaning:
        if not (values == 0).any():
            problem = "a dash could be zero or no value. Set dash to zero or missing."
            raise table.refuse(table.rows[dashes.argmax()], column, problem)
        table.note(
            f"Dashes under {table.heading(column)} were read as no value: the column writes "
            "zero as 0 (setting: dash)."
        )
    return np.where(dashes & (meaning == "zero"), 0.0, values)
