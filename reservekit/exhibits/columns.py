"""The columns of a table: what each is called, how it prints, totals and is derived."""

from dataclasses import dataclass

import pandas as pd

from reservekit.core import divide
from reservekit.exhibits.formats import AMOUNT, TEXT, Format

Total = bool | float | tuple[str, str]
"""True for the sum, a figure to print as it is, or two keys for the ratio of their sums."""


@dataclass(frozen=True)
class Column:
    """One numbered column of an exhibit."""

    key: str
    label: str
    format: Format
    note: str = ""
    """Where the figures come from. Other columns are named in braces: "= {latest} × {cdf}"."""
    total: Total = False

    def total_of(self, table: pd.DataFrame) -> float | None:
        """The entry for the total row. A sum with a missing term is missing."""
        if isinstance(self.total, tuple):
            above, below = (table[key].sum(skipna=False) for key in self.total)
            return float(divide(above, below))
        if isinstance(self.total, bool):
            return float(table[self.key].sum(skipna=False)) if self.total else None
        return float(self.total)


def amount(key: str, label: str, note: str = "", *, total: Total = True) -> Column:
    """Money in the client's units, summed in the total row."""
    return Column(key, label, AMOUNT, note, total)


def number(
    key: str, label: str, note: str = "", *, decimals: int = 0, total: Total = False
) -> Column:
    """A count, an average or any other plain number."""
    return Column(key, label, Format("number", decimals), note, total)


def factor(
    key: str, label: str, note: str = "", *, decimals: int = 3, total: Total = False
) -> Column:
    """A factor, to three places."""
    return number(key, label, note, decimals=decimals, total=total)


def percent(
    key: str, label: str, note: str = "", *, decimals: int = 1, total: Total = False
) -> Column:
    """A share, held as a fraction and printed as a percentage."""
    return Column(key, label, Format("percent", decimals), note, total)


def text(key: str, label: str, note: str = "") -> Column:
    """Words, dates, years or yes and no."""
    return Column(key, label, TEXT, note)
