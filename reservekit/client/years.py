"""Columns of calendar years in a client's lists."""

import pandas as pd

from reservekit.core import InputError


def with_whole_years(table: pd.DataFrame, *columns: str) -> pd.DataFrame:
    """A list that has rows, with these columns as years. Its index is the file's row numbers."""
    if table.empty:
        raise InputError("the list has no rows. Check the file and any `where`.")
    for column in columns:
        wrong = (table[column] % 1 != 0) | ~table[column].between(1800, 2200)
        if wrong.any():
            row = wrong.idxmax()
            raise InputError(
                f"row {row}: {column} is {table[column][row]:g}. Give a year, such as 1985."
            )
    return table.astype(dict.fromkeys(columns, int))
