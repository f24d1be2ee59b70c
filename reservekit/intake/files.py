"""From a path to grids, whatever the format. A file's first bytes decide, not its name."""

from collections.abc import Iterator, Sequence
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from reservekit.core.errors import InputError, as_path, suggest
from reservekit.intake.database import connect, literal_path
from reservekit.intake.grid import TRIM, Grid, check_size, make_rows
from reservekit.intake.options import Options, check_limit, check_options
from reservekit.intake.text_files import text_grid
from reservekit.intake.workbooks import workbook_grids

FilePath = str | PathLike[str]
Source: TypeAlias = FilePath | pd.DataFrame

_FORMATS = {b"PK\x03\x04": "workbook", b"\xd0\xcf\x11\xe0": "workbook", b"PAR1": "parquet"}


def file_format(path: Path) -> str:
    """Whether a file is a "workbook", "parquet" or "text"."""
    try:
        if not path.is_file():
            near = sorted(p.name for p in path.parent.glob("*") if p.is_file() and p.suffix)
            hint = suggest(path.name, near)
            hint = hint if hint.startswith("Did") else "Check the path."
            raise InputError(f"{path}: there is no such file. {hint}")
        with path.open("rb") as file:
            return _FORMATS.get(file.read(4), "text")
    except OSError as error:
        raise InputError(
            f"{path}: cannot be opened ({error.strerror}). Close it elsewhere, or check the path."
        ) from None


def read_grids(path: Source, options: Options) -> list[Grid]:
    """The grids of a file: one, unless it is a workbook and no sheet is named."""
    check_options(options)
    if isinstance(path, pd.DataFrame):
        return [_frame_grid(path)]
    file = as_path(path)
    kind = file_format(file)
    check_limit(file.name, "bytes", file.stat().st_size, TRIM)
    if kind == "workbook":
        grids = workbook_grids(file.name, file.read_bytes(), options)
    elif options.get("sheet") is not None:
        raise InputError(f"{file.name}: only a workbook has sheets. Remove the sheet setting.")
    elif kind == "parquet":
        grids = [parquet_grid(file)]
    else:
        grids = [text_grid(file.name, file.read_bytes(), options)]
    if not any(grid.rows for grid in grids):
        raise InputError(f"{file.name}: there is nothing to read. Check the file, sheet and range.")
    return [grid for grid in grids if grid.rows]


def parquet_grid(file: Path, most: int | None = None, up_to: tuple[int, int] | None = None) -> Grid:
    """A Parquet file, or `most` of its rows, with the column names as row 1."""
    records = islice(parquet_records(file, up_to), None if most is None else most + 1)
    return Grid(file.name, make_rows(file.name, records), "parquet")


def parquet_records(
    file: Path, up_to: tuple[int, int] | None = None
) -> Iterator[tuple[int, Sequence[object]]]:
    """The numbered rows of a Parquet file as text; `up_to` bounds the values of one column."""
    source = "read_parquet(?, hive_partitioning = false, file_row_number = true)"
    values: list[object] = [literal_path(file)]
    with connect(file.name) as database:
        described = database.execute(f"SELECT * FROM {source} LIMIT 0", values).description
        yield 1, [column[0] for column in described[:-1]]
        query = f"SELECT COLUMNS(*)::VARCHAR FROM {source}"
        if up_to:
            query += f" WHERE #{up_to[0] + 1}::DOUBLE <= ?"
            values.append(up_to[1])
        result = database.execute(query, values)
        while batch := result.fetchmany(2_048):
            yield from ((int(record[-1]) + 2, record[:-1]) for record in batch)


def _frame_grid(frame: pd.DataFrame) -> Grid:
    name = "The data frame"
    check_size(name, *frame.shape)
    if frame.index.names != [None] or not frame.index.isin(range(1800)).all():
        frame = frame.reset_index(names=[level or "origin" for level in frame.index.names])
    return Grid(name, make_rows(name, enumerate([frame.columns, *frame.to_numpy(object)], 1)))
