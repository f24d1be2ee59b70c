"""Which rows of a sheet are the table: not its titles, totals, footnotes or other segments."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence

import numpy as np

from reservekit.core.errors import InputError, count, listed, suggest
from reservekit.core.numbers import Array
from reservekit.intake.asides import PRIOR, TOTAL, aside, is_total
from reservekit.intake.grid import Cell, Grid, Row, as_text, heading_keys, key, plain, quoted
from reservekit.intake.numbers import is_number, number_readings
from reservekit.intake.options import Options
from reservekit.intake.table import Table

HEADER_WITHIN = 200

_SCALE = re.compile(r"thousands|millions|(?<![\d,.])'?000'?s?\b|\$[km]\b|\bt(?:eur|sd)\b")
_SAYS, _AS_THEY_STAND = "The file says ", ". Amounts were read as they stand."
_SPLIT_NUMBER = re.compile(r"(?:^|,)[-($]*\d{1,3},\d{3}(?:\.\d+)?\)?(?:,|$)")


def choose_table(
    grids: list[Grid], find_header: Callable[[Grid], int | None], wanted: str, options: Options
) -> Table:
    """The table on the one sheet that has the header looked for."""
    found = [(grid, at) for grid in grids if (at := find_header(grid)) is not None]
    if len(found) > 1:
        sheets = listed(grid.name.partition(", sheet ")[2] for grid, _ in found)
        file = grids[0].name.partition(", sheet ")[0]
        raise InputError(f"{file}: sheets {sheets} each hold a table. Set sheet to one of them.")
    if not found:
        first = grids[0].rows[0]
        raise InputError(
            f"{grids[0].name}, row {first.number} on: there is no {wanted}. The file begins "
            f"{', '.join(map(quoted, first.filled[:6]))}. Check the headings, or set sheet, range "
            "or separator."
        )
    grid, at = found[0]
    header, *rows = grid.rows[at:]
    table = Table(grid.name, header, rows, options, grid.separator, grid.encoding, grid.transposed)
    table.notes += grid.notes
    if len(grids) > 1:
        table.note(f"Sheet {grid.name.partition(', sheet ')[2]} was read: no other has the table.")
    if at:
        table.note(f"{_rows(grid.rows[:at])} above the header, left out.")
    for cell in (cell for row in grid.rows[: at + 1] for cell in row.filled):
        if isinstance(cell, str) and _SCALE.search(plain(cell)):
            table.note(f"{_SAYS}{quoted(cell)}{_AS_THEY_STAND}")
    return table


def other_scale(notes: Sequence[str], units: str) -> str | None:
    """The quoted title or heading, among a table's notes, that contradicts these units."""
    for note in notes:
        if note.startswith(_SAYS) and note.endswith(_AS_THEY_STAND):
            words = note.removeprefix(_SAYS).removesuffix(_AS_THEY_STAND)
            scales = _SCALE.findall(plain(words))
            meant = {"millions" if scale == "millions" else "thousands" for scale in scales}
            if meant and units not in meant and (units, scales) != ("millions", ["$m"]):
                return words
    return None


def named_table(grids: list[Grid], names: Sequence[str], options: Options) -> Table:
    """The table whose header has the most of these names."""

    def best(grid: Grid) -> tuple[int, int]:
        rows = grid.rows[:HEADER_WITHIN]
        wanted = {key(name) for name in names}
        hits = [
            len(wanted & {k for cell in row.filled for k in heading_keys(cell)}) for row in rows
        ]
        widths = [len(row.filled) for row in rows]
        return max(hits), hits.index(max(hits)) if max(hits) else widths.index(max(widths))

    scores = {grid.name: best(grid) for grid in grids}
    most = max(hits for hits, _ in scores.values())
    headers = {name: at for name, (hits, at) in scores.items() if hits == most}
    if not most:
        grids = [max(grids, key=lambda grid: len(grid.rows))]
    return choose_table(grids, lambda grid: headers.get(grid.name), "header", options)


def keep_data(table: Table, kinds: Mapping[int, str]) -> None:
    """Leave only the data rows in a table whose wanted columns are of these kinds."""
    leave_out(table, kinds)
    if table.options.get("where"):
        table.totals = []
        _select(table)
    if not table.rows:
        raise table.refuse(table.header, None, "no data under the header. Fill in the rows.")


def leave_out(table: Table, kinds: Mapping[int, str]) -> None:
    """Leave out totals, notes and the like, and say so."""
    left_out: dict[str, list[Row]] = {}
    rows = []
    for index, row in enumerate(table.rows):
        if reason := aside(table.header, row, kinds, first=index == 0):
            left_out.setdefault(reason, []).append(row)
        else:
            rows.append(row)
    table.rows = rows
    for reason, skipped in left_out.items():
        if reason == PRIOR:
            table.warnings.append(
                f"{table.name}: {_rows(skipped)} {PRIOR}, left out. "
                "Estimate their unpaid amount separately."
            )
        else:
            table.note(f"{_rows(skipped)} {reason}, left out.")
    if PRIOR not in left_out:
        table.totals = [row for row in left_out.get(TOTAL, []) if is_total(row.filled[0])]
    _check_widths(table)


def drop_unlabelled_total(
    table: Table, label: int, columns: Sequence[int], earlier: Array | float = 0.0
) -> None:
    """Leave out a last row that has no label and is the sum of the rows above and `earlier`."""
    if len(table.rows) > 2 and table.rows[-1].cells[label] is None:
        values = table.numbers(columns)
        given = ~np.isnan(values[-1])
        sums = earlier + np.nansum(values[:-1], axis=0)
        if given.any() and np.allclose(values[-1][given], sums[given], rtol=1e-6, atol=1):
            table.note(f"{_rows([table.rows.pop()])} the sum of the rows above, left out.")


def check_totals(table: Table, columns: Sequence[int], values: Array) -> None:
    """Warn if the file's own total row is not the sum of what was read, to within rounding."""
    if len(table.totals) != 1:
        return
    (row,) = table.totals
    for column, added in zip(columns, np.nansum(values, axis=0), strict=True):
        stated = number_readings(row.cells[column]).values()
        if stated and min(abs(total - added) for total in stated) > 0.5 * min(len(values) + 1, 50):
            table.warnings.append(
                f"{table.name}, row {row.number}, column {table.heading(column)}: the total is "
                f"{quoted(row.cells[column])}, but the rows add to {added:,.2f}. Check for "
                "missing or altered rows."
            )
            return


def choices(wanted: object) -> str:
    """The value or values that `where` asks for, as a note shows them."""
    return " or ".join(f'"{choice}"' for choice in _several(wanted))


def _several(wanted: object) -> list[object]:
    return list(wanted) if isinstance(wanted, list | tuple | set) else [wanted]


def wanted_cells(table: Table, column: int, wanted: object, held: Collection[Cell]) -> set[Cell]:
    """Those of a column's cells that are the value, or one of the values, asked for."""
    kept: set[Cell] = set()
    for choice in _several(wanted):
        found = {
            cell
            for cell in held
            if plain(cell) == plain(str(choice)) or plain(cell) == f"{choice}.0"
        }
        if not found:
            names = sorted(as_text(cell) for cell in held if cell is not None)
            hint = suggest(choice, names)
            hint = hint if len(hint) < 200 else f"The file has {listed(names)}. Choose one."
            raise table.refuse(table.header, column, f'no row has "{choice}". {hint}')
        kept |= found
    if not kept:
        raise table.refuse(table.header, column, "no value is asked for. Give at least one.")
    return kept


def _select(table: Table) -> None:
    for name, wanted in (table.options.get("where") or {}).items():
        column = table.column(name)
        cells = table.cells(column)
        kept = wanted_cells(table, column, wanted, set(cells))
        if None in cells:
            raise table.refuse(
                table.rows[cells.index(None)],
                column,
                "the cell is empty, so `where` cannot tell whose row this is. Fill it in.",
            )
        table.rows = [row for row in table.rows if row.cells[column] in kept]
        rows = count(len(table.rows), "row")
        table.note(f"Read {rows} with {choices(wanted)} under {table.heading(column)}.")


def _check_widths(table: Table) -> None:
    """Refuse a row of text that an unquoted separator, as in 1,234, has shifted to the right."""
    if table.separator in (None, "parquet"):
        return
    last = max(c for c, cell in enumerate(table.header.cells) if cell is not None)
    usual = max([table.header.width, min((row.width for row in table.rows), default=0)])
    for row in table.rows:
        if row.width <= last + 1:
            continue
        beyond = any(map(is_number, row.cells[last + 1 :]))
        split = table.separator == "," and _SPLIT_NUMBER.search(",".join(map(as_text, row.cells)))
        if beyond or (row.width > usual and (split or any(row.cells[last + 1 :]))):
            problem = "there are more cells than headings. Add a heading, or put quotation marks"
            raise table.refuse(row, None, f"{problem} around cells that hold the separator.")


def _rows(rows: Sequence[Row]) -> str:
    if len(rows) == 1:
        first = rows[0].filled[0]
        return f"Row {rows[0].number} ({quoted(first)}) is"
    return f"Rows {listed(row.number for row in rows)} are each"
