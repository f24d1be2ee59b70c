"""Where a table by origin begins, and which of its columns is which."""

import re
from dataclasses import replace

from reservekit.core.errors import listed
from reservekit.intake.body import HEADER_WITHIN, choose_table
from reservekit.intake.files import Source, read_grids
from reservekit.intake.grid import Cell, Grid, Row, column_letters, heading_keys, key
from reservekit.intake.labels import is_period, read_age
from reservekit.intake.numbers import is_dash, is_number
from reservekit.intake.options import Options
from reservekit.intake.table import Table

_PERIOD = "(year|yr|quarter|qtr|half|month|period|date|start)"
_ORIGIN_NAMES = [
    re.compile(rf"origin{_PERIOD}?|(accident|acc|loss|occurrence|injury){_PERIOD}|a[yq]|accident"),
    re.compile(rf"(policy|report|underwriting|uw|fund|program|treaty){_PERIOD}|[pur]y|uwy|cohort"),
    re.compile(r"(fiscal)?(year|yr)|fy"),
    re.compile(_PERIOD),
]
_AGE_NAMES = [
    re.compile(r"(dev|development)?(age|lag|maturity)(in)?(months?|mos|years?|quarters?)?"),
    re.compile(rf"(dev|development)(in)?({_PERIOD}s?)?|d[yq]|months(ofdevelopment)?"),
    re.compile(rf"(valuation|val|evaluation|eval|asof|asat|valued|calendar){_PERIOD}?|cy"),
]


def origin_table(path: Source, options: Options) -> tuple[Table, int | None]:
    """A file's table by origin and, if its ages run across the top, its origin column."""
    grids = [_upright(grid) for grid in read_grids(path, options)]
    table = choose_table(grids, _header, "header with origins and amounts under it", options)
    return table, wide_origin([table.header, *table.rows[:3]])


def is_age_heading(cell: Cell) -> bool:
    """Whether a heading is an age or a valuation."""
    return bool(read_age(cell)) or is_period(cell)


def wide_origin(rows: list[Row]) -> int | None:
    """The origin column, if the first row is a header of ages."""
    header, *below = rows
    ages = [c for c, cell in enumerate(header.cells) if is_age_heading(cell)]
    for row in below if ages else ():
        origins = [c for c, cell in enumerate(row.cells) if c not in ages and is_period(cell)]
        origins = [c for c in origins if not is_number(header.cells[c])]
        if origins:
            named = [c for c in origins if _rank(header.cells[c], _ORIGIN_NAMES) is not None]
            return (named or origins)[0]
        under = [row.cells[c] for c in ages]
        if _names_origin(row) or (len(ages) == 1 and not _names_origin(header) and any(under)):
            break
        if len(row.filled) > len(header.filled) + 1:
            break
    return None


def origin_column(table: Table, name: str | None) -> int:
    """The origin column of a long table: as named, by its heading, or the first that could be."""
    if name is not None:
        return table.column(name)
    if (found := _by_heading(table, _ORIGIN_NAMES, set(), "origin")) is not None:
        return found
    top = table.rows[:3]
    for column in range(len(table.header.cells)):
        if any(is_period(row.cells[column]) for row in top):
            table.note(f"Column {table.heading(column)} was taken as the origin (setting: origin).")
            return column
    raise table.refuse(table.header, None, "no column holds origins. Set origin to its heading.")


def age_column(table: Table, name: str | None, taken: set[int]) -> int | None:
    """The column of ages or valuation dates of a long table, if it has one by name."""
    return table.column(name) if name else _by_heading(table, _AGE_NAMES, taken, None)


def figure_columns(table: Table, taken: set[int]) -> list[int]:
    """The other headed columns that hold numbers, apart from those that `where` uses."""
    taken = taken | {table.column(name) for name in table.options.get("where") or {}}
    return [
        column
        for column, heading in enumerate(table.header.cells)
        if heading is not None and column not in taken and any(map(is_number, table.cells(column)))
    ]


def value_column(table: Table, name: str | None, taken: set[int]) -> int:
    """The column of amounts: as named, or the only one there is."""
    if name is not None:
        return table.column(name)
    found = figure_columns(table, taken)
    if not found:
        found = [c for c, cell in enumerate(table.header.cells) if cell and c not in taken][-1:]
    if len(found) == 1:
        return found[0]
    problem = f"columns {listed(map(table.heading, found))} each hold numbers. Set value to one."
    raise table.refuse(table.header, None, problem if found else "no amounts. Add their column.")


def check_one_table(table: Table, origin: int) -> None:
    """Refuse a sheet with a second table below the first, naming the range of the first."""
    for at, row in enumerate(table.rows):
        if not at or is_period(row.cells[origin]):
            continue
        pairs = zip(row.cells, table.header.cells, strict=True)
        ages = [(cell, above) for cell, above in pairs if is_age_heading(cell)]
        alike = sum(cell == above or not is_number(cell) for cell, above in ages)
        if alike > 1 and wide_origin(table.rows[at : at + 4]) is not None:
            last = max(r.number for r in [table.header, *table.rows[:at]] if len(r.filled) > 1)
            area = f"A{table.header.number}:{column_letters(len(row.cells) - 1)}{last}"
            problem = f"a second table begins here. Set range to one table, such as {area}."
            raise table.refuse(row, None, problem)


def _rank(heading: Cell, patterns: list[re.Pattern[str]]) -> int | None:
    names = heading_keys(heading)
    return next((i for i, p in enumerate(patterns) if any(map(p.fullmatch, names))), None)


def _by_heading(
    table: Table, patterns: list[re.Pattern[str]], taken: set[int], setting: str | None
) -> int | None:
    ranks = {
        column: rank
        for column, heading in enumerate(table.header.cells)
        if column not in taken and (rank := _rank(heading, patterns)) is not None
    }
    found = [column for column, rank in ranks.items() if rank == min(ranks.values())]
    years = [c for c in found if key(table.header.cells[c]).endswith(("year", "yr"))]
    if len(found) > 1:
        whole = [c for c in found if any(is_period(row.cells[c]) for row in table.rows[:3])]
        if setting and len(whole) > 1:
            problem = f"{listed(map(table.heading, whole))} could each be the {setting}."
            raise table.refuse(table.header, None, f"{problem} Set {setting} to one of them.")
        found = (whole if setting else years) or found
    return found[0] if found else None


def _header(grid: Grid) -> int | None:
    rows = grid.rows
    for at, row in enumerate(rows[:HEADER_WITHIN]):
        if wide_origin(rows[at : at + 4]) is not None and _has_data(rows[at + 1 : at + 4]):
            return at
        if not _is_heading(row) or at + 1 == len(rows):
            continue
        below = rows[at + 1]
        named = [c for c, cell in enumerate(row.cells) if _rank(cell, _ORIGIN_NAMES) is not None]
        if wide_origin(rows[at + 1 : at + 5]) is not None and (
            _names_origin(below) or not any(below.cells[c] for c in named)
        ):
            continue
        reach = 3 if named and not _names_origin(below) else 1
        if _has_data(rows[at + 1 : at + 1 + reach]):
            return at
    return None


def _names_origin(row: Row) -> bool:
    return any(_rank(cell, _ORIGIN_NAMES) is not None for cell in row.filled)


def _is_heading(row: Row) -> bool:
    return len(row.filled) > 1 and not any(is_number(c) or is_period(c) for c in row.filled)


def _has_data(rows: list[Row]) -> bool:
    """Whether a row has an origin and, in another cell, an amount."""
    for row in rows:
        cells = row.filled
        if (label := next(filter(is_period, cells), None)) is not None:
            cells.remove(label)
            if any(is_number(cell) or is_dash(cell) for cell in cells):
                return True
    return False


def _upright(grid: Grid) -> Grid:
    """Give a header to two bare columns, and turn a table whose origins run across the top."""
    first = grid.rows[0]
    if len(first.cells) == 2 and is_period(first.cells[0]) and is_number(first.cells[1]):
        note = "The file has no header. Its columns were taken as origin and amount."
        rows = [Row(0, ["origin", "amount"]), *grid.rows]
        return replace(grid, rows=rows, notes=[*grid.notes, note])
    tops = [row for row in grid.rows[:HEADER_WITHIN] if sum(map(is_period, row.filled)) > 1]
    if not tops or _header(grid) is not None:
        return grid
    lines = [row.cells for row in grid.rows if row.number >= tops[0].number and len(row.filled) > 1]
    rows = [Row(at, list(cells)) for at, cells in enumerate(zip(*lines, strict=True), 1)]
    rows = [row for row in rows if row.filled]
    if not is_period(rows[0].cells[0]):
        rows[0].cells[0] = "origin"
    note = "The origins run across the top, so a row in these notes is a column of the file."
    turned = replace(grid, rows=rows, notes=[*grid.notes, note], transposed=True)
    return grid if _header(turned) is None else turned
