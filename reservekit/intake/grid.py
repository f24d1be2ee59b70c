"""A file as rows of cells, before anything is known of what they mean."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

import pandas as pd

from reservekit.core.errors import InputError
from reservekit.intake.options import check_limit

Cell = str | float | date | None

TRIM = "Remove what is not part of the table, or split the file."

_SIGNS = {0x2212: "-", 0x2013: "-", 0x2014: "-", 0x2010: "-", 0x2019: "'", 0xFEFF: "", 0x200B: ""}
_SUPERSCRIPTS = str.maketrans(dict.fromkeys("⁰¹²³⁴⁵⁶⁷⁸⁹†‡", "*"))
_RANGE = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,7}):\$?([A-Z]{1,3})\$?(\d{1,7})", re.IGNORECASE)


class Row(NamedTuple):
    """A row that holds something, under the number that an editor or a spreadsheet shows."""

    number: int
    cells: list[Cell]
    width: int = 0
    """How many cells the file gave it, counting empty ones."""

    @property
    def filled(self) -> list[Cell]:
        """The cells that are not empty."""
        return [cell for cell in self.cells if cell is not None]


@dataclass
class Grid:
    """The rows of a text file or of one sheet, all of one width."""

    name: str
    rows: list[Row]
    separator: str | None = None
    notes: list[str] = field(default_factory=list)
    encoding: str | None = None
    transposed: bool = False
    """Whether each of `rows` is a column of the file, and its number a column's."""


def make_rows(
    name: str, numbered: Iterable[tuple[int, Iterable[object]]], area: str | None = None
) -> list[Row]:
    """Tidy rows of one width, within `area` (like "B3:L14") if one is given."""
    top, left, bottom, right = _corners(name, area) if area else (1, 0, None, None)
    rows: list[Row] = []
    width = 0
    for number, raw in numbered:
        if bottom is not None and number > bottom:
            break
        cells = [tidy(cell) for cell in raw][:right]
        given = len(cells)
        cells[:left] = [None] * left
        while cells and cells[-1] is None:
            cells.pop()
        if cells and number >= top:
            rows.append(Row(number, cells, given))
            width = max(width, len(cells))
            check_size(name, len(rows), width)
    for row in rows:
        row.cells.extend([None] * (width - len(row.cells)))
    return rows


def check_size(name: str, rows: int, columns: int) -> None:
    """Refuse a table beyond the limits."""
    check_limit(name, "columns", columns, TRIM)
    check_limit(name, "rows", rows, TRIM)
    check_limit(name, "cells", rows * columns, TRIM)


def tidy(cell: object) -> Cell:
    """A cell as trimmed text, a number, a date or None."""
    if isinstance(cell, str):
        return cell.strip() or None
    if pd.isna(cell) is True:
        return None
    if isinstance(cell, datetime):
        return cell.date()
    if isinstance(cell, date):
        return cell
    if isinstance(cell, int) and (isinstance(cell, bool) or abs(cell) > 2**53):
        return str(cell)
    return float(cell) if isinstance(cell, int | float | Decimal) else str(cell)


def as_text(cell: Cell) -> str:
    """A cell as a spreadsheet would show it without formatting."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell)


def quoted(cell: Cell) -> str:
    """A cell as a message shows it."""
    text = " ".join(as_text(cell).split())
    return f'"{text[:60]}..."' if len(text) > 60 else f'"{text}"'


def plain(cell: Cell) -> str:
    """A cell in lower case, with plain digits, signs and spaces."""
    text = as_text(cell)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(_SUPERSCRIPTS)).translate(_SIGNS)
    return " ".join(text.casefold().split())


def words(cell: Cell) -> list[str]:
    """The words of a heading: "AccidentYear" and "accident_year" have the same."""
    return re.findall(r"[^\W_]+", plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", as_text(cell))))


def key(cell: Cell) -> str:
    """What two spellings of one heading have in common."""
    return "".join(words(cell)) or plain(cell)


def heading_keys(cell: Cell) -> tuple[str, str]:
    """A heading's key, and its key without a unit in brackets, as in "Paid ($)"."""
    return key(cell), key(plain(cell).split("(")[0])


def column_letters(index: int) -> str:
    """A spreadsheet's name for a column, counting from 0."""
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def column_index(letters: str) -> int:
    """The position of a spreadsheet's column, counting from 0."""
    return sum((ord(c) - 64) * 26**place for place, c in enumerate(letters.upper()[::-1])) - 1


def is_area(text: str) -> bool:
    """Whether a range is given by its corners and not by a name."""
    return bool(_RANGE.fullmatch(text.strip()))


def _corners(name: str, area: str) -> tuple[int, int, int, int]:
    if not (match := _RANGE.fullmatch(area.strip())):
        raise InputError(f'{name}: "{area}" is not a range. Write it like B3:L14.')
    left, right = sorted(map(column_index, match.group(1, 3)))
    top, bottom = sorted(map(int, match.group(2, 4)))
    return top, left, bottom, right + 1
