"""A mass tort's reserve by calendar year, and the industry's."""

from datetime import date

import pandas as pd

from reservekit.client.files import Files
from reservekit.client.lists import with_whole_years
from reservekit.client.reading import read_list
from reservekit.client.schema.sources import ListSource
from reservekit.core import InputError
from reservekit.methods.mass_torts import rollforward


def read_by_year(
    files: Files, source: ListSource, needed: tuple[str, ...], optional: tuple[str, ...] = ()
) -> pd.DataFrame:
    """A list with a row for each of a run of years, oldest first."""
    kinds = dict.fromkeys(("year", *needed, *optional), "number")
    table = with_whole_years(read_list(files, source, kinds, optional), "year")
    table = table.set_index("year").sort_index().reindex(columns=[*needed, *optional])
    if list(table.index) != list(range(table.index[0], table.index[-1] + 1)):
        raise InputError("give one row for each year, with none left out.")
    return table


def read_history(files: Files, source: ListSource, valuation: date) -> pd.DataFrame:
    """The columns of `rollforward`, and one_off. Stated balances must agree but for rounding."""
    given = read_by_year(files, source, ("incurred", "paid"), ("beginning", "ending", "one_off"))
    last = valuation.year - (valuation.month < 12)
    if given.index[-1] != last:
        raise InputError(f"the last year is {given.index[-1]}. End with {last}, a whole year.")
    if pd.isna(opening := given["beginning"].iloc[0]):
        raise InputError(f"give the beginning reserve of {given.index[0]}, under beginning.")
    table = rollforward(opening, given["incurred"], given["paid"])
    whole = (given.fillna(0) % 1 == 0).all(axis=None)
    rounding = (1.0 if whole else 0.1) * (given.index - given.index[0] + 1)
    for column in ("ending", "beginning"):
        if (off := (given[column] - table[column]).abs() > rounding).any():
            year = off.idxmax()
            raise InputError(
                f"the {column} reserve of {year} is {given[column][year]:,g}, but beginning + "
                f"incurred - paid leads to {table[column][year]:,g}. Correct one of them."
            )
    return table.assign(one_off=given["one_off"].fillna(0.0))
