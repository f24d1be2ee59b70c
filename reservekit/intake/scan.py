"""A query over the rows of a loss run, in DuckDB.

A regular file is read by DuckDB in one pass. At the first cell that is not spelt as the file's
first rows are, that pass gives up, and the rows come through `stream`, which knows every spelling
and can name a row. No heading or value from a user is ever part of the SQL's text.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import pandas as pd

from reservekit.core.errors import as_path, count
from reservekit.intake.body import choices, wanted_cells
from reservekit.intake.database import connect, literal_path
from reservekit.intake.dates import date_readings, shown_order
from reservekit.intake.files import FilePath, file_format
from reservekit.intake.grid import Row, as_text
from reservekit.intake.numbers import shown_mark
from reservekit.intake.options import Options
from reservekit.intake.stream import Field, open_head, read_batches
from reservekit.intake.table import Table

# Whole parts and billionths are added as integers, so a sum does not depend on the threads' order.
_MACROS = """
CREATE MACRO exact_sum(x) AS
    sum(trunc(x)::BIGINT)::DOUBLE + sum(((x - trunc(x)) * 1e9)::BIGINT)::DOUBLE / 1e9;
CREATE MACRO month_of(d) AS year(d) * 12 + month(d) - 1;
CREATE MACRO irregular() AS error('irregular');
"""
_DAYS = {
    None: ["%Y-%m-%d", "%Y/%m/%d"],
    "month-first": ["%m/%d/%Y", "%m-%d-%Y"],
    "day-first": ["%d/%m/%Y", "%d.%m.%Y", "%d-%m-%Y"],
}
_TIMES = ["", " %H:%M:%S", "T%H:%M:%S", " %H:%M"]


class Fault(Exception):
    """Rows of a query's result that cannot stand: which, under what field, and why."""

    def __init__(self, rows: pd.DataFrame, field: str, problem: str) -> None:
        self.row, self.field, self.problem = rows["row"].iloc[0], field, problem


@dataclass
class Scan:
    """A query's result, for the rows that `where` keeps and for all, and the file's header."""

    frame: pd.DataFrame
    unfiltered: pd.DataFrame
    head: Table


def scan(
    path: FilePath,
    fields: Mapping[str, Field],
    select: str,
    parameters: Mapping[str, object],
    options: Options,
    check: Callable[[pd.DataFrame], None],
) -> Scan:
    """Run `SELECT select FROM the file GROUP BY ALL`, and let `check` raise a `Fault`.

    `select` may use the fields by name. The result also has `row`, the first row of each group,
    and `rows`, their number.
    """
    file, where = as_path(path), options.get("where") or {}
    picks = {f"where_{at}": Field("text", [name]) for at, name in enumerate(where)}
    fields = {**fields, **picks}
    head = open_head(file, [name for f in fields.values() for name in f.headings], options)
    columns = ", ".join([select, *picks, 'min("row") AS "row"', 'count(*) AS "rows"'])
    query = f"SELECT {columns}, sum(empty)::BIGINT AS empty FROM records GROUP BY ALL"
    for route in (_directly, _by_batches):
        with connect(file.name) as database:
            database.execute(_MACROS)
            everything = route(database, file, head, fields, query, dict(parameters))
        if everything is None:
            continue
        frame = everything
        for pick, (name, wanted) in zip(picks, where.items(), strict=True):
            kept = wanted_cells(head, head.column(name), wanted, set(frame[pick].unique()))
            frame = frame[frame[pick].isin(kept)]
        try:
            check(frame.sort_values("row"))
        except Fault as fault:
            if route is _directly:
                continue
            column = head.column(fields[fault.field].headings[0])
            raise head.refuse(Row(int(fault.row), []), column, fault.problem) from None
        picked = "".join(f', {choices(wanted)} under "{name}"' for name, wanted in where.items())
        head.note(f"Read {count(frame['rows'].sum(), 'row')}{picked.replace(',', ' with', 1)}.")
        if empty := frame["empty"].sum():
            text = f"{count(empty, 'amount')} had no figure, and counted as zero."
            if sum(len(f.headings) for f in fields.values() if f.kind == "number") > 1:
                head.note(text)
            else:
                head.warnings.append(f"{head.name}: {text}")
        return Scan(frame.drop(columns=[*picks, "empty"]), everything, head)
    raise head.refuse(head.header, None, "no data under the header. Fill in the rows.")


def _by_batches(
    database: Any, file: Path, head: Table, fields: Mapping[str, Field], query: str, values: dict
) -> pd.DataFrame | None:
    types = {"text": "VARCHAR", "number": "DOUBLE", "date": "DATE", "origin": "DATE"}
    columns = ", ".join(f'"{name}" {types[field.kind]}' for name, field in fields.items())
    database.execute(f'CREATE TABLE records ("row" BIGINT, empty INTEGER, {columns})')
    for batch in read_batches(file, head, fields):
        database.append("records", batch)
    frame = database.execute(query, values).df()
    return frame if len(frame) else None


def _directly(
    database: Any, file: Path, head: Table, fields: Mapping[str, Field], query: str, values: dict
) -> pd.DataFrame | None:
    import duckdb

    kind = file_format(file)
    if kind == "workbook" or head.header.number != 1 or head.options.get("range"):
        return None
    if head.encoding not in (None, "utf-8", "utf-8-sig") or not head.rows:
        return None
    notes: list[str] = []
    figures = [head.column(h) for f in fields.values() if f.kind == "number" for h in f.headings]
    columns = [" + ".join(["0", *(f"(c{at} IS NULL)::INTEGER" for at in figures)]) + " AS empty"]
    for name, field in fields.items():
        parts = [_expression(head, head.column(h), field, notes) for h in field.headings]
        if None in parts:
            return None
        columns.append(f'{" + ".join(map(str, parts))} AS "{name}"')
    names = [f"c{column}" for column in range(head.header.width)]
    if kind == "parquet":
        texts = "SELECT COLUMNS(*)::VARCHAR FROM read_parquet($path, hive_partitioning = false)"
        source = f"({texts}) AS texts({', '.join(names)})"
    else:
        # Empty cells are read as '' and absent ones as NULL, so that one too many shows.
        cells = ", ".join(f"nullif({name}, '') AS {name}" for name in names)
        source = f"""(SELECT {cells} FROM read_csv($path, columns = $names,
            null_padding = true, nullstr = $nothing, delim = $separator, header = true,
            auto_detect = false, quote = '"', escape = '"', compression = 'none',
            hive_partitioning = false, buffer_size = 4194304)
            WHERE CASE WHEN extra IS NOT NULL THEN irregular() ELSE true END)"""
        types = dict.fromkeys([*names, "extra"], "VARCHAR")
        values |= {"names": types, "separator": head.separator, "nothing": "\x1f"}
    records = f'WITH records AS (SELECT 0 AS "row", {", ".join(columns)} FROM {source})'
    try:
        frame = database.execute(f"{records} {query}", values | {"path": literal_path(file)}).df()
    except duckdb.Error:
        return None
    for note in notes:
        head.note(note)
    return frame if len(frame) else None


def _expression(head: Table, column: int, field: Field, notes: list[str]) -> str | None:
    """SQL for a column that is spelt throughout as its first rows are; None if they are unsure."""
    cell, sample = f"c{column}", [cell for cell in head.cells(column)[:300] if cell is not None]
    absent = "irregular()" if field.required else "NULL"
    if field.kind == "text":
        text = f"trim({cell})"
        odd = rf"""regexp_matches({text}, '^["\s\p{{Z}}]|[\s\p{{Z}}]$|^$')"""
        return f"CASE WHEN {cell} IS NULL THEN {absent} WHEN {odd} THEN irregular() ELSE {text} END"
    if field.kind == "number":
        return _number(cell, head.options.get("decimal") or shown_mark(sample), notes)
    order = head.options.get("dates") or shown_order(sample)
    patterns = [day + time for day in _DAYS[None] + _DAYS[order] for time in _TIMES]
    pattern = next((p for p in patterns if _fits(p, sample[:20], order)), None)
    if pattern is None:
        return None
    if not pattern.startswith("%Y") and not head.options.get("dates"):
        notes.append(f"Dates are {order}: some can be read in no other way (setting: dates).")
    day = f"strptime({cell}, '{pattern}')::DATE"
    return f"""CASE WHEN {day} BETWEEN DATE '1850-01-01' AND DATE '2200-12-31' THEN {day}
        WHEN {cell} IS NULL THEN {absent} ELSE irregular() END"""


def _number(cell: str, mark: str | None, notes: list[str]) -> str:
    if mark is None:
        whole = rf"regexp_full_match({cell}, '-?\d{{1,15}}')"
        return (
            f"CASE WHEN {cell} IS NULL THEN 0 WHEN {whole} THEN {cell}::DOUBLE ELSE irregular() END"
        )
    group = ",."[mark == ","]
    if mark == ",":
        notes.append("Numbers have a decimal comma.")
    digits = rf"\$?(\d{{1,15}}|[1-9]\d{{0,2}}([{group}]\d{{3}}){{1,4}})([{mark}]\d+)?"
    bare = cell if mark == "." else f"replace({cell}, ',', '.')"
    undressed = f"translate({cell}, '({mark}{group}$)', '-.')"
    return rf"""CASE WHEN {cell} IS NULL THEN 0
        WHEN regexp_full_match({cell}, '-?\d{{1,15}}([{mark}]\d+)?') THEN {bare}::DOUBLE
        WHEN regexp_full_match({cell}, '-?{digits}|\({digits}\)') THEN {undressed}::DOUBLE
        ELSE irregular() END"""


def _fits(pattern: str, sample: list, order: str | None) -> bool:
    try:
        return all(
            datetime.strptime(as_text(cell), pattern).date()
            == date_readings(cell).get(order or "day-first")
            for cell in sample
        )
    except ValueError:
        return False
