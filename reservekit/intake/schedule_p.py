"""Schedule P, as laid out in the Casualty Actuarial Society's loss reserving database."""

import re
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Literal, Unpack

import pandas as pd

from reservekit.core import Triangle
from reservekit.core.errors import InputError, listed
from reservekit.core.periods import valuation_month
from reservekit.intake.body import keep_data, named_table, wanted_cells
from reservekit.intake.diagonal import LOOKS_INCREMENTAL
from reservekit.intake.files import FilePath, file_format, parquet_grid, read_grids
from reservekit.intake.grid import as_text, key
from reservekit.intake.options import Options, check_choice
from reservekit.intake.table import Table
from reservekit.intake.triangles import triangle_of

_HEADINGS = {
    "code": "grcode|companycode",
    "name": "grname|companyname",
    "line": "lob|line|lineofbusiness",
    "year": "accidentyear",
    "lag": "developmentlag|developmentage",
    "incurred": "incurloss|incurredloss(?:es)?",
    "paid": "cumpaidloss",
    "bulk": "bulkloss",
    "net": "earnedpremnet",
    "direct": "earnedpremdir(?:ect)?",
}
_PART = "(?:[a-r][12]?)?"
_EXPECTED = {
    "code": "GRCODE",
    "year": "AccidentYear",
    "lag": "DevelopmentLag",
    "incurred": "IncurLoss",
    "paid": "CumPaidLoss",
    "bulk": "BulkLoss",
    "net": "EarnedPremNet",
    "direct": "EarnedPremDIR",
}


@dataclass(frozen=True, eq=False)
class ScheduleP:
    """One company's line, net of reinsurance, with defense and cost containment expense."""

    paid: Triangle
    reported: Triangle
    """Schedule P's incurred less its bulk and IBNR reserves: paid plus case."""
    booked: Triangle
    """Schedule P's incurred: the company's own estimate of ultimate at each year end."""
    premium: pd.Series
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def case(self) -> Triangle:
        """Reported less paid."""
        return self.reported - self.paid

    @property
    def bulk(self) -> Triangle:
        """Bulk and IBNR reserves."""
        return self.booked - self.reported


def read_schedule_p(
    path: FilePath,
    *,
    valuation_date: date | str,
    company: str | int | None = None,
    line: str | None = None,
    premium: Literal["net", "direct"] = "net",
    **options: Unpack[Options],
) -> ScheduleP:
    """What one company had reported for one line by the valuation date, a 31 December.

    `company` is its code or name, and `line` a value of the line column; either may be left out
    if the file holds only one. The database also holds later development, which is cut off.
    """
    check_choice("premium", premium, ("net", "direct"))
    valuation = valuation_month(valuation_date)
    if valuation % 12 != 11:
        raise InputError(
            f"Schedule P is valued at 31 December, not {valuation_date}. Use a year end."
        )
    table = _table(Path(path), valuation // 12, options)
    found = {name: _find(table, pattern) for name, pattern in _HEADINGS.items()}
    columns = {name: column for name, column in found.items() if column is not None}
    for name in ("year", "lag", "incurred", "paid", "bulk", premium):
        if name not in columns:
            problem = f"no column {_EXPECTED[name]}. Use the headings of the CAS database."
            raise table.refuse(table.header, None, problem)
    by_code = company is None or str(company).isdigit() or "name" not in columns
    _pick(table, columns.get("code" if by_code else "name"), "company", company)
    _pick(table, columns.get("line"), "line", line)
    keep_data(
        table, {columns["year"]: "origin", columns["lag"]: "number", columns["paid"]: "number"}
    )

    def triangle(name: str) -> Triangle:
        spots = table.spots(columns["lag"])
        return triangle_of(table, columns["year"], spots, [columns[name]], valuation, "years")

    paid, booked, bulk, earned = map(triangle, ("paid", "incurred", "bulk", premium))
    notes = [note for note in table.notes if not re.match(r"Development \d", note)]
    notes.append("Reported is Schedule P's incurred less its bulk and IBNR reserves.")
    warnings = tuple(w for w in dict.fromkeys(table.warnings) if LOOKS_INCREMENTAL not in w)
    paid, reported, booked = (
        replace(each, notes=tuple(notes), warnings=warnings)
        for each in (paid, booked - bulk, booked)
    )
    return ScheduleP(
        paid, reported, booked, earned.latest.rename("premium"), tuple(notes), warnings
    )


def schedule_p_rows(path: Path, last_year: int) -> pd.DataFrame | None:
    """Every company's rows, by their number in the file; None if it has another layout.

    Columns: company, line, origin, age, paid, reported and net premium. A Parquet file is read
    only up to the accident year `last_year`.
    """
    top = [parquet_grid(path, most=0)] if file_format(path) == "parquet" else read_grids(path, {})
    head = named_table(top, ["accident_year", "development_lag", "origin", "age"], {})
    needed = ("code", "year", "lag", "incurred", "paid", "bulk", "net")
    at = {name: c for name in needed if (c := _find(head, _HEADINGS[name])) is not None}
    if len(at) < len(needed):
        return None
    table = _table(path, last_year, {}) if file_format(path) == "parquet" else head
    keep_data(table, {at["year"]: "origin", at["lag"]: "number", at["paid"]: "number"})
    year, lag, incurred, paid, bulk, net = table.numbers([at[name] for name in needed[1:]]).T
    line = _find(table, _HEADINGS["line"])
    columns = {
        "company": [as_text(cell) for cell in table.cells(at["code"])],
        "line": None if line is None else [as_text(cell) or None for cell in table.cells(line)],
        "origin": year,
        "age": 12 * lag,
        "paid": paid,
        "reported": incurred - bulk,
        "premium": net,
    }
    return pd.DataFrame(columns, [row.number for row in table.rows])


def _table(file: Path, last_year: int, options: Options) -> Table:
    if file_format(file) == "parquet":
        head = named_table([parquet_grid(file, most=0)], ["accident_year"], options)
        grids = [parquet_grid(file, up_to=(head.column("accident_year"), last_year))]
    else:
        grids = read_grids(file, options)
    return named_table(grids, ["accident_year", "development_lag"], options)


def _find(table: Table, pattern: str) -> int | None:
    headings = table.header.cells
    found = [c for c, cell in enumerate(headings) if re.fullmatch(f"({pattern}){_PART}", key(cell))]
    if len(found) > 1:
        problem = f"{listed(map(table.heading, found))} are alike. Keep one line's columns."
        raise table.refuse(table.header, None, problem)
    return found[0] if found else None


def _pick(table: Table, column: int | None, setting: str, wanted: object) -> None:
    if column is None:
        if wanted is not None:
            table.note(f'The file names no {setting}, and was taken as all "{wanted}".')
        return
    held = {cell for row in table.rows if len(row.filled) > 3 and (cell := row.cells[column])}
    if wanted is not None:
        kept = wanted_cells(table, column, wanted, held)
        table.rows = [row for row in table.rows if row.cells[column] in kept]
    elif len(held) > 1:
        names = listed(sorted(map(as_text, held)))
        raise table.refuse(table.header, column, f"the file holds {names}. Set {setting} to one.")
