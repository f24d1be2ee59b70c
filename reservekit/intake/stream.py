"""A file of any length, read a batch of rows at a time by the rules for every other table."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import islice
from pathlib import Path
from typing import Literal

import numpy as np
import pandas as pd

from reservekit.core.periods import GRAINS, month_end
from reservekit.intake.body import check_totals, drop_unlabelled_total, leave_out, named_table
from reservekit.intake.dates import date_readings, shown_order
from reservekit.intake.files import file_format, parquet_grid, parquet_records, read_grids
from reservekit.intake.grid import Row, as_text, make_rows
from reservekit.intake.labels import period_readings
from reservekit.intake.numbers import shown_mark
from reservekit.intake.options import Options, check_limit, check_options
from reservekit.intake.origins import read_origins
from reservekit.intake.table import Table
from reservekit.intake.text_files import HEAD_BYTES, text_grid, text_records

BATCH = 50_000


@dataclass(frozen=True)
class Field:
    """A column to read. A number may be the sum of several; a date may be a whole origin."""

    kind: Literal["text", "number", "date", "origin"]
    headings: Sequence[str]
    required: bool = True


def open_head(file: Path, names: Sequence[str], options: Options) -> Table:
    """The header that has these names and the first rows under it; of a workbook, all rows."""
    check_options(options)
    kind = file_format(file)
    check_limit(file.name, "bytes of loss run", file.stat().st_size, "Split it into several files.")
    if kind == "workbook" or options.get("sheet") is not None:
        grids = read_grids(file, options)
    elif kind == "parquet":
        grids = [parquet_grid(file, most=1_000)]
    else:
        with file.open("rb") as stream:
            data = stream.read(HEAD_BYTES)
        grids = [text_grid(file.name, data, options, whole=len(data) < HEAD_BYTES)]
    return named_table(grids if grids[0].rows else read_grids(file, options), names, options)


def read_batches(file: Path, head: Table, fields: Mapping[str, Field]) -> Iterator[pd.DataFrame]:
    """The fields of every data row, its number (`row`) and its count of `empty` amounts."""
    columns = {name: [head.column(h) for h in field.headings] for name, field in fields.items()}
    kinds: dict[int, str] = {
        c: "date" if f.kind == "origin" else f.kind for n, f in fields.items() for c in columns[n]
    }
    kinds |= {columns[n][0]: "origin" for n, f in fields.items() if _names_periods(head, f)}
    figures = [column for column, kind in kinds.items() if kind == "number"]
    days = [column for column, kind in kinds.items() if kind == "date"]
    keys = [
        columns[n][0] for n, field in fields.items() if field.required and field.kind != "number"
    ]
    sums, totals, options = np.zeros(len(figures)), [], head.options
    for rows, last in _row_batches(file, head):
        table = replace(head, rows=rows, options=options)
        leave_out(table, kinds)
        totals += table.totals
        if last and figures:
            drop_unlabelled_total(table, keys[0], figures, sums)
        values = table.numbers(figures)
        sums += np.nansum(values, axis=0)
        frame = pd.DataFrame({"row": [row.number for row in table.rows]})
        frame["empty"] = np.isnan(values).sum(axis=1)
        for name, field in fields.items():
            at = columns[name]
            if field.kind == "number":
                frame[name] = np.nansum(values[:, [figures.index(c) for c in at]], axis=1)
                continue
            frame[name] = _column(table, at[0], kinds[at[0]] if field.kind != "text" else "text")
            if field.required and frame[name].isna().any():
                row = table.rows[int(frame[name].isna().argmax())]
                raise table.refuse(row, at[0], "there is no value. Fill it in or remove the row.")
        options = _settled(table, figures, days)
        if len(frame):
            yield frame
    head.totals = totals
    check_totals(head, figures, sums[None, :])


def _names_periods(head: Table, field: Field) -> bool:
    """Whether a column that may hold dates holds labels, such as accident years, instead."""
    cells = head.cells(head.column(field.headings[0]))[:100] if field.kind == "origin" else []
    labels = sum(bool(period_readings(cell)) and not date_readings(cell) for cell in cells)
    return labels > len(cells) / 2


def _column(table: Table, column: int, kind: str) -> pd.Series:
    if kind == "text":
        return pd.Series([as_text(cell) or None for cell in table.cells(column)], dtype=object)
    days: list[date | None]
    if kind == "date" or not table.rows:
        days = table.dates(column)
    else:
        options = table.options.copy()
        grain = GRAINS[options.pop("grain", None) or "year"]
        starts, length = read_origins(replace(table, options=options), column)
        if length > grain:
            problem = f"periods of {length} months cannot be split. Give dates, or a longer grain."
            raise table.refuse(table.rows[0], column, problem)
        days = [month_end(start).replace(day=1) for start in starts]
    codes, distinct = pd.factorize(np.array(days, object), use_na_sentinel=False)
    return pd.Series(pd.to_datetime(distinct).as_unit("us")[codes])


def _settled(table: Table, figures: list[int], days: list[int]) -> Options:
    """The options, with what this batch showed made binding on the batches after it."""
    options: dict = dict(table.options)
    if not options.get("decimal"):
        options["decimal"] = shown_mark(cell for c in figures for cell in table.cells(c)[:2_000])
    if not options.get("dates"):
        options["dates"] = shown_order({cell for c in days for cell in table.cells(c)})
    return Options(**options)


def _row_batches(file: Path, head: Table) -> Iterator[tuple[list[Row], bool]]:
    kind = file_format(file)
    if kind == "workbook":
        yield head.rows, True
        return
    records = parquet_records(file) if kind == "parquet" else text_records(file, head)
    records = (record for record in records if record[0] > head.header.number)
    width = len(head.header.cells)
    batch = list(islice(records, BATCH))
    while batch:
        following = list(islice(records, BATCH))
        rows = make_rows(head.name, batch, head.options.get("range"))
        for row in rows:
            row.cells.extend([None] * (width - len(row.cells)))
        yield rows, not following
        batch = following
