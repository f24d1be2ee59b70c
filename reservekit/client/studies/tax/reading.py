"""The tax study's lists: statement reserves, published factors and Schedule P diagonals."""

import re

import pandas as pd

from reservekit.client.client import Client
from reservekit.client.reading import read_list, to_client_units
from reservekit.client.schema.sources import ListSource
from reservekit.client.schema.tax import StatementSource
from reservekit.core import Array, InputError
from reservekit.core.errors import listed
from reservekit.methods import tax

PRIOR = "Prior"


def read_statement(client: Client, source: StatementSource, year: int) -> pd.DataFrame:
    """Carried reserves at the end of a year, in the client's units: any prior row, then by year."""
    optional = (*tax.STATEMENT[1:], "salvage")
    columns = {"accident_year": "text"} | dict.fromkeys(("unpaid", *optional), "number")
    table = read_list(client.files, source, columns, optional)
    if "salvage" in table and not {"salvage_anticipated", "salvage_other"} & set(table):
        raise InputError(
            f'{source.path} has a column "salvage". Head it salvage_anticipated if unpaid is net '
            "of it, or salvage_other if not."
        )
    labels = _whole(source, table["accident_year"], range(1900, year + 1))
    _each_once(source, labels)
    if year not in set(labels):
        raise InputError(
            f"{source.path} has no row for {year}, so it may be another year's statement. Give "
            f"that of {year}, with a zero if nothing is unpaid."
        )
    table = table.reindex(columns=list(tax.STATEMENT)).fillna(0.0)
    for row in table.index[table["discount"] < 0]:
        raise InputError(f"{source.path}, row {row}: write the discount as a positive amount.")
    for name in ("salvage_anticipated", "salvage_other"):
        if table[name].sum() < 0:
            raise InputError(f"{source.path}: write {name} as positive amounts.")
    table.index = pd.Index(labels, object, name="accident_year")
    return in_order(table) * to_client_units(client.settings, source.units)


def in_order(table: pd.DataFrame) -> pd.DataFrame:
    """Rows by accident year with the prior row first."""
    return table.loc[sorted(table.index, key=lambda year: 0 if year == PRIOR else year)]


def read_factors(client: Client, source: ListSource) -> dict[str, dict[tuple, tuple[float, str]]]:
    """By tax line, then by accident year and age, each factor as a fraction and its source."""
    columns = dict.fromkeys(("line", "accident_year", "age", "source"), "text")
    table = read_list(client.files, source, columns | {"factor": "number"})
    years = _whole(source, table["accident_year"], range(1900, 2200), prior=False)
    ages = _whole(source, table["age"], range(200))
    factors = table["factor"] / (100 if table["factor"].median() > 2 else 1)
    for row in table.index[~factors.between(0.2, 1.2)]:
        raise InputError(
            f"{source.path}, row {row}: {table['factor'][row]:g} is not a discount factor like "
            "the others. Write them all as percentages (87.6080), or all as fractions (0.876080)."
        )
    lines = {}
    for row, name in table["line"].drop_duplicates().items():
        try:
            lines[name] = tax.tax_line(name)
        except InputError as error:
            raise InputError(f"{source.path}, row {row}: {error}") from None
    keys = list(zip(table["line"].map(lines), years, ages, strict=True))
    _each_once(source, pd.Series([f"{k[0]}, {k[1]}, age {k[2]}" for k in keys], table.index))
    found: dict[str, dict[tuple, tuple[float, str]]] = {}
    for (line, year, age), factor, origin in zip(keys, factors, table["source"], strict=True):
        found.setdefault(line, {})[year, age] = factor, origin
    return found


def read_paid_ratios(client: Client, source: ListSource, count: int) -> Array:
    """Paid / incurred for so many of a Schedule P's newest accident years, the newest first."""
    columns = {"accident_year": "text", "paid": "number", "incurred": "number"}
    table = read_list(client.files, source, columns)
    years = _whole(source, table["accident_year"], range(1900, 2200))
    _each_once(source, years)
    table = table.set_axis(years).drop(PRIOR, errors="ignore")
    newest = max(table.index, default=client.valuation_date.year)
    wanted = list(range(newest, newest - count, -1))
    if lacking := [year for year in wanted if year not in table.index]:
        raise InputError(f"{source.path} has no row for {listed(lacking)}. Give {count} years.")
    return tax.paid_ratios(table.loc[wanted, "paid"], table.loc[wanted, "incurred"])


def _whole(source: ListSource, cells: pd.Series, allowed: range, prior: bool = True) -> pd.Series:
    """A column of whole numbers, in which the word "prior" may stand."""
    values: list[int | str] = []
    for row, cell in cells.items():
        if prior and re.fullmatch(r"(?i)prior( years?)?", cell.strip()):
            values.append(PRIOR)
        elif re.fullmatch(r"[0-9]+(\.0*)?", cell.strip()) and int(float(cell)) in allowed:
            values.append(int(float(cell)))
        else:
            raise InputError(
                f'{source.path}, row {row}: {cells.name} is "{cell}". Write a whole number from '
                f"{allowed[0]} to {allowed[-1]}" + (', or "prior".' if prior else ".")
            )
    return pd.Series(values, cells.index, object)


def _each_once(source: ListSource, labels: pd.Series) -> None:
    for row, label in labels[labels.duplicated()].items():
        raise InputError(
            f"{source.path}, row {row}: {label} comes a second time. Give it once, or choose "
            'rows with "where".'
        )
