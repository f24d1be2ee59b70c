"""From a path to grids, whatever the format. A file's first bytes decide, not its name."""

from os import PathLike
from pathlib import Path

from reservekit.core.errors import InputError, suggest
from reservekit.intake.database import connect, literal_path
from reservekit.intake.grid import TRIM, Grid, check_size, make_rows
from reservekit.intake.options import Options, check_limit, check_options
from reservekit.intake.text_files import text_grid
from reservekit.intake.workbooks import workbook_grids

FilePath = str | PathLike[str]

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


def read_grids(path: FilePath, options: Options) -> list[Grid]:
    """The grids of a file: one, unless it is a workbook and no sheet is named."""
    check_options(options)
    file = Path(path)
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


def parquet_grid(file: Path, most: int | None = None) -> Grid:
    """A Parquet file, or its first rows, with the column names as row 1."""
    path = literal_path(file)
    with connect(file.name) as database:
        (count,) = database.execute("SELECT count(*) FROM read_parquet(?)", [path]).fetchone()
        query = "SELECT COLUMNS(*)::VARCHAR FROM read_parquet(?, hive_partitioning = false) LIMIT ?"
        header = [column[0] for column in database.execute(query, [path, 0]).description]
        count = count if most is None else min(count, most)
        check_size(file.name, count, len(header))
        records = database.execute(query, [path, count]).fetchall()
    return Grid(file.name, make_rows(file.name, enumerate([header, *records], 1)), "parquet")
