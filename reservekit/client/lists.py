"""Checks on the rows of a client's lists. A list's index is its file's row numbers."""

import pandas as pd

from reservekit.client.schema.fields import FileSource
from reservekit.core import InputError


def refuse_rows(source: FileSource, wrong: pd.Series, problem: str) -> None:
    """Refuse the first row at which a condition holds."""
    if wrong.any():
        raise InputError(f"{source.path}, row {wrong.idxmax()}: {problem}")


def with_whole_years(table: pd.DataFrame, *columns: str) -> pd.DataFrame:
    """A list that has rows, with these columns as years."""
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
