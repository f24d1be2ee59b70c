"""From the labels in a file to origin periods and valuation months."""

import math
import re

from reservekit.core.periods import GRAINS, month_end
from reservekit.intake.dates import MONTHS
from reservekit.intake.grid import Cell, Row, key, plain, quoted, words
from reservekit.intake.labels import Period
from reservekit.intake.options import check_limit
from reservekit.intake.table import Spot, Table

_PARTS = {"quarter": "Q", "qtr": "Q", "q": "Q", "month": "M", "half": "H"}


def read_origins(table: Table, column: int) -> tuple[list[int], int]:
    """The first month of each row's origin, and the origins' length in months."""
    spots = table.spots(column)
    for row, _ in spots:
        if row.cells[column] is None:
            raise table.refuse(row, column, "the origin is missing. Fill it in or remove the row.")
    periods = _split_years(spots, table.periods(spots, "an origin"))
    periods = _numbered_quarters(table, spots, periods)
    periods = [_fiscal(table, spot, period) for spot, period in zip(spots, periods, strict=True)]
    grain = _grain(table, spots, periods)
    starts = [p.month + 1 - grain if p.form == "end" else p.month for p in periods]
    if any(period.form == "end" for period in periods):
        table.note("Each origin is labelled by its last day.")
    for (row, _), start in zip(spots, starts, strict=True):
        if (start - starts[0]) % grain:
            raise table.refuse(
                row,
                column,
                f"{quoted(row.cells[column])} overlaps the other origins, which are {grain} months "
                "long. Correct the cell, or set grain.",
            )
    count = (max(starts) - min(starts)) // grain + 1
    check_limit(table.name, "origins", count, "Check the oldest and newest, or use a longer grain.")
    return starts, grain


def read_valuations(table: Table, spots: list[Spot], year_end: int) -> list[int]:
    """The month that each label ends. A bare year ends in the month `year_end`."""
    months = []
    periods = _numbered_quarters(table, spots, table.periods(spots, "a valuation date"))
    for period in periods:
        if period.form in ("year", "split"):
            months.append(period.month + year_end - 1)
            table.note(
                f"A year as a valuation stands for the end of {month_end(23999 + year_end):%B}."
            )
        elif period.form == "start":
            months.append(period.month - 1)
            table.note("A valuation on the first of a month was taken as the day before.")
        else:
            months.append(period.month + (period.length or 1) - 1)
    return months


def join_year_and_part(table: Table, column: int, taken: set[int]) -> int | None:
    """Fold a quarter or month column into the year column beside it; return its position."""
    if not all(re.fullmatch(r"\d{4}(\.0+)?", plain(cell)) for cell in table.cells(column)):
        return None
    stem = [word for word in words(table.header.cells[column]) if word not in ("year", "yr")]
    for other, heading in enumerate(table.header.cells):
        *start, last = words(heading) or [""]
        if other in taken or other == column or (start and start != stem):
            continue
        parts = [_part(cell) for cell in table.cells(other)]
        if None in parts or last not in (*_PARTS, "period", "subperiod", "part"):
            continue
        stated = table.options.get("grain")
        if not (letter := _PARTS.get(last) or _PARTS.get(stated or "")):
            raise table.refuse(
                table.header,
                other,
                "this could be a month or a quarter. Head it month or quarter, or set grain.",
            )
        table.rows = [
            Row(
                row.number,
                _with(row.cells, column, f"{plain(row.cells[column])[:4]}{letter}{part}"),
            )
            for row, part in zip(table.rows, parts, strict=True)
        ]
        table.note(f"Columns {table.heading(column)} and {table.heading(other)} name one period.")
        return other
    return None


def _part(cell: Cell) -> int | None:
    match = re.fullmatch(r"[qmh]?0?(\d\d?)(?:\.0+)?", plain(cell))
    return int(match[1]) if match and 1 <= int(match[1]) <= 12 else MONTHS.get(plain(cell))


def _with(cells: list[Cell], column: int, cell: Cell) -> list[Cell]:
    return [*cells[:column], cell, *cells[column + 1 :]]


def _split_years(spots: list[Spot], periods: list[Period]) -> list[Period]:
    """Read 2010-11 as two years, not as November, where every label runs into the next year."""
    matches = [re.search(r"(\d{4}) ?[-/] ?(\d\d|\d{4})$", plain(r.cells[c])) for r, c in spots]
    years = [int(m[1]) + 1 for m in matches if m and str(int(m[1]) + 1).endswith(m[2])]
    if len(years) == len(periods) and len(set(years)) > 1:
        return [Period("split", year * 12, 12) for year in years]
    return periods


def _numbered_quarters(table: Table, spots: list[Spot], periods: list[Period]) -> list[Period]:
    """Settle whether 201903 and 2019-3 are March or the third quarter."""
    numbered = all(re.fullmatch(r"\d{4}(0\d|[-/]0?\d)", plain(r.cells[c])) for r, c in spots)
    if not numbered or any(period.length != 1 or period.month % 12 > 3 for period in periods):
        return periods
    row, column = spots[0]
    heading = words(table.header.cells[column])
    named = next((word for word in heading if word in GRAINS), None)
    grain = table.options.get("grain") or named
    if grain == "quarter":
        return [Period("span", p.month + 2 * (p.month % 12), 3) for p in periods]
    iso = re.fullmatch(r"\d{4}-\d\d", plain(row.cells[column]))
    if grain == "month" or (iso and len({period.month // 12 for period in periods}) == 1):
        return periods
    problem = f"{quoted(row.cells[column])} could be a month or a quarter."
    raise table.refuse(row, column, f"{problem} Set grain to month or quarter.")


def _fiscal(table: Table, spot: Spot, period: Period) -> Period:
    """Place a year that is named by the calendar year in which it ends."""
    row, column = spot
    year_end = table.options.get("year_end")
    if period.form == "split" and year_end in (None, 12):
        raise table.refuse(
            row,
            column,
            f"{quoted(row.cells[column])} does not say when the year ends. Set year_end to its "
            "last month, such as 6 for June.",
        )
    if period.form not in ("year", "split"):
        return period
    if year_end in (None, 12):
        if not year_end and key(row.cells[column]).startswith(("fy", "fiscal")):
            table.note("Fiscal years were taken to end in December (setting: year_end).")
        return period
    table.note(
        f"Each origin is the year that ends in {month_end(23999 + year_end):%B} of its label."
    )
    return Period("span", period.month + year_end - 12, 12)


def _grain(table: Table, spots: list[Spot], periods: list[Period]) -> int:
    stated = GRAINS.get(table.options.get("grain") or "")
    if grain := next((period.length for period in periods if period.length), None):
        for (row, column), period in zip(spots, periods, strict=True):
            if period.length not in (None, grain):
                problem = (
                    f"{quoted(row.cells[column])} is not {grain} months long, as the first is."
                )
                raise table.refuse(row, column, f"{problem} Label the origins alike.")
        if stated and stated != grain:
            row, column = spots[0]
            problem = f"{quoted(row.cells[column])} is {grain} months long, not {stated}."
            raise table.refuse(row, column, f"{problem} Correct or remove the grain setting.")
        return grain
    edges = [period.month + (period.form == "end") for period in periods]
    step = math.gcd(*(edge - edges[0] for edge in edges))
    if stated or step in GRAINS.values():
        return stated or step
    row, column = spots[0]
    problem = f"{quoted(row.cells[column])} does not show how long an origin is."
    raise table.refuse(row, column, f"{problem} Set grain to year, half, quarter or month.")
