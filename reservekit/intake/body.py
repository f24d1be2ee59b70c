"""Which rows of a sheet are the table: not its titles, totals, footnotes or other segments."""

import re
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from reservekit.core.errors import InputError, listed, suggest
from reservekit.core.numbers import Array
from reservekit.intake.dates import date_readings
from reservekit.intake.grid import Cell, Grid, Row, as_text, column_letters, key, plain, quoted
from reservekit.intake.labels import is_period, is_prior
from reservekit.intake.numbers import is_absent, is_dash, is_number, number_readings
from reservekit.intake.options import Options
from reservekit.intake.table import Table, matching

HEADER_WITHIN = 200

_TOTAL = r"(?:(?:grand|sub|report)[ -]?)?(?:totals?|totale|totaal|sum|summe|gesamt|合计|合計)"
_TOTAL_ALONE = re.compile(
    rf"(?:\d{{4}} )?{_TOTAL}(?: (?:for|all|of) .*| \d{{4}}.*| ?\(.*\))?[:.*]?"
)
_SUMMARY = re.compile(rf"\b(?:{_TOTAL}|all years|all|average|avg|mean|selected|latest|count)\b")
_FOOTNOTE = re.compile(
    r"(?:notes?|sources?|footnotes?|n\.?b\.?)(?: \d)? ?:|\*+ ?[^\W\d]|# |\(\w\) "
)
_SCALE = re.compile(r"thousands|millions|(?<![\d,.])'?000'?s?\b|\$[km]\b|\bt(?:eur|sd)\b")
_PARSERS: dict[str, Callable[[Cell], object]] = {
    "number": is_number,
    "date": date_readings,
    "origin": is_period,
}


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
    table = Table(grid.name, grid.rows[at], grid.rows[at + 1 :], options, grid.separator)
    table.notes += grid.notes
    if len(grids) > 1:
        table.note(f"Sheet {grid.name.partition(', sheet ')[2]} was read: no other has the table.")
    if at:
        table.note(f"{_rows(grid.rows[:at])} above the header, left out.")
    for cell in (cell for row in grid.rows[: at + 1] for cell in row.filled):
        if isinstance(cell, str) and _SCALE.search(plain(cell)):
            table.note(f"The file says {quoted(cell)}. Amounts were read as they stand.")
    return table


def named_table(grids: list[Grid], names: Sequence[str], options: Options) -> Table:
    """The table whose header has the most of these names."""

    def best(grid: Grid) -> tuple[int, int, int]:
        rows = grid.rows[:HEADER_WITHIN]
        hits = [sum(bool(matching(row.cells, name)) for name in names) for row in rows]
        if not max(hits):
            return 0, 0, max(range(len(rows)), key=lambda at: len(rows[at].filled))
        at = hits.index(max(hits))
        return hits[at], 0, at

    scores = {grid.name: best(grid) for grid in grids}
    most = max(score[0] for score in scores.values())
    if not most:
        grids = [max(grids, key=lambda grid: len(grid.rows))]
    return choose_table(
        grids,
        lambda grid: scores[grid.name][2] if scores[grid.name][0] == most else None,
        "",
        options,
    )


def keep_data(table: Table, kinds: Mapping[int, str]) -> None:
    """Leave only the data rows in a table whose wanted columns are of these kinds."""
    left_out: dict[str, list[Row]] = {}
    rows = []
    for index, row in enumerate(table.rows):
        if reason := aside(table, row, kinds, first=index == 0):
            left_out.setdefault(reason, []).append(row)
        else:
            rows.append(row)
    table.rows = rows
    for reason, skipped in left_out.items():
        if reason == "prior":
            table.warnings.append(
                f"{table.name}: {_rows(skipped)} for all earlier origins together, left out. "
                "Estimate their unpaid amount separately."
            )
        else:
            table.note(f"{_rows(skipped)} {reason}, left out.")
    totals = left_out.get("a total or summary", [])
    if not table.options.get("where") and "prior" not in left_out:
        table.totals = [row for row in totals if _TOTAL_ALONE.fullmatch(plain(row.filled[0]))]
    _check_widths(table)
    _select(table)
    if not table.rows:
        raise table.refuse(table.header, None, "no data under the header. Fill in the rows.")


def aside(table: Table, row: Row, kinds: Mapping[int, str], first: bool = False) -> str | None:
    """Why a row is not data, if it is not."""
    cells = row.cells
    parsed = {c: bool(_PARSERS[kind](cells[c])) for c, kind in kinds.items() if kind != "text"}
    keys = [c for c, kind in kinds.items() if kind in ("date", "origin")]
    keyed = any(parsed[c] for c in keys)
    texts = [plain(c) for c in row.filled if isinstance(c, str) and not _is_figure(c)]
    if not texts:
        return "a rule" if all(is_dash(cell) for cell in row.filled) else None
    if keyed:
        total = any(_TOTAL_ALONE.fullmatch(plain(cells[c])) for c in parsed if not parsed[c])
        return "a total or summary" if total else None
    if all(key(cells[c]) == key(table.header.cells[c]) for c in kinds):
        return "the header again"
    if _FOOTNOTE.match(texts[0]) and (keys or ":" in texts[0] or not any(parsed.values())):
        return "a note"
    if any(kinds[c] == "origin" and is_prior(cells[c]) for c in keys):
        return "prior" if any(parsed.values()) else "a note"
    if _TOTAL_ALONE.fullmatch(texts[0]) and (keys or len(set(texts)) == 1):
        return "a total or summary"
    unkeyed = keys and not any(
        re.search(r"\d.*\d", plain(cells[c])) and not _SUMMARY.search(plain(cells[c])) for c in keys
    )
    if unkeyed and _SUMMARY.search(texts[0]):
        return "a total or summary"
    if any(parsed.values()) or not parsed:
        return None
    if first and all(re.fullmatch(r"[(\[].*[)\]]|\D{1,12}", text) for text in texts):
        units = any(cells[c] is not None for c in parsed) and not re.search(r"\d", "".join(texts))
        if units and (
            keys
            or all(
                cells[c] is None or plain(cells[c])[0] in "([" for c in kinds if kinds[c] == "text"
            )
        ):
            return "the units"
    alone = len(row.filled) == 1 and (" " in texts[0] or not re.search(r"\d", texts[0]))
    if (alone and (keys or " " in texts[0])) or (
        keys and texts[0].count(" ") >= 3 and cells.index(row.filled[0]) in keys
    ):
        return "a note"
    return None


def drop_unlabelled_total(table: Table, label: int, columns: Sequence[int]) -> None:
    """Leave out a last row that has no label and is the sum of the rows above."""
    if len(table.rows) > 2 and table.rows[-1].cells[label] is None:
        values = table.numbers(columns)
        given = ~np.isnan(values[-1])
        sums = np.nansum(values[:-1], axis=0)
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


def is_wanted(cell: Cell, wanted: object) -> bool:
    """Whether a cell is the value, or one of the values, that `where` asks for."""
    choices = wanted if isinstance(wanted, list | tuple | set) else [wanted]
    return any(
        plain(cell) == plain(str(choice))
        or (isinstance(choice, int | float) and number_readings(cell).get(".") == choice)
        for choice in choices
    )


def nothing_wanted(table: Table, column: int, wanted: object, cells: Sequence[Cell]) -> InputError:
    """The refusal of a `where` that keeps no row."""
    held = sorted({as_text(cell) for cell in cells if cell is not None})[:30]
    return table.refuse(table.header, column, f'no row has "{wanted}". {suggest(wanted, held)}')


def _select(table: Table) -> None:
    for name, wanted in (table.options.get("where") or {}).items():
        column = table.column(name)
        cells = table.cells(column)
        for choice in wanted if isinstance(wanted, list | tuple | set) else [wanted]:
            if not any(is_wanted(cell, choice) for cell in set(cells)):
                raise nothing_wanted(table, column, choice, cells)
        if None in cells:
            raise table.refuse(
                table.rows[cells.index(None)],
                column,
                "the cell is empty, so `where` cannot tell whose row this is. Fill it in.",
            )
        kept = {cell for cell in set(cells) if is_wanted(cell, wanted)}
        table.rows = [row for row in table.rows if row.cells[column] in kept]
        table.note(f'{len(table.rows):,} rows have "{wanted}" under {table.heading(column)}.')


def _check_widths(table: Table) -> None:
    """In text, a figure beyond the last heading is the sign of an unquoted separator."""
    last = max(c for c, cell in enumerate(table.header.cells) if cell is not None)
    for row in table.rows if table.separator else ():
        if beyond := [c for c in range(last + 1, len(row.cells)) if is_number(row.cells[c])]:
            raise table.refuse(
                row,
                None,
                f"{quoted(row.cells[beyond[0]])} in column {column_letters(beyond[0])} has no "
                "heading. Add one, or put quotation marks around cells that hold the separator.",
            )


def _is_figure(cell: Cell) -> bool:
    return is_number(cell) or is_dash(cell) or is_absent(cell)


def _rows(rows: Sequence[Row]) -> str:
    if len(rows) == 1:
        first = rows[0].filled[0]
        return f"Row {rows[0].number} ({quoted(first)}) is"
    return f"Rows {listed(row.number for row in rows)} are each"
