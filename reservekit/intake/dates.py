"""Dates as people write them, and whether a file puts the day or the month first."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache

from reservekit.intake.grid import Cell, plain

ORDERS = ("day-first", "month-first")

_MONTH_NAMES = (
    "january januar janvier janv enero ene",
    "february februar février févr fév febrero",
    "march märz mär mrz mars marzo",
    "april avril avr abril abr",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet juil julio",
    "august août agosto ago",
    "september sept septembre septiembre",
    "october oktober okt octobre octubre",
    "november novembre noviembre",
    "december dezember dez décembre déc diciembre dic",
)
MONTHS = {
    name: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in (names[:3], *names.split())
}
_TIME = re.compile(
    r"(?:t|,? |:)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|[-+]\d\d(?::?\d\d)?)?$"
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ")
_SERIALS = range(10_000, 80_000)


def full_year(digits: str) -> int:
    """A year of four digits, or of two taken to lie in 1950 to 2049."""
    return int(digits) if len(digits) > 2 else 1950 + (int(digits) - 50) % 100


def is_serial(cell: Cell) -> bool:
    """Whether a cell could be a spreadsheet's count of days."""
    match = re.fullmatch(r"(\d{5})(?:[.,]\d+)?", plain(cell))
    return match is not None and int(match[1]) in _SERIALS


def has_short_year(cell: Cell) -> bool:
    """Whether a date or a period is written without its century."""
    return isinstance(cell, str) and not re.search(r"\d{4}", _TIME.sub("", plain(cell)))


@lru_cache(maxsize=2**16)
def date_readings(cell: Cell) -> dict[str, date]:
    """A cell's date under each order of day and month that fits it."""
    if isinstance(cell, date):
        return dict.fromkeys(ORDERS, cell)
    text = plain(cell)
    if len(text) > 60:
        return {}
    if is_serial(cell):
        return dict.fromkeys(ORDERS, date(1899, 12, 30) + timedelta(int(text[:5])))
    text = _WEEKDAY.sub("", _TIME.sub("", text))
    if match := re.fullmatch(r"(\d{4})(\d\d)(\d\d)(?:\.0+)?", text):
        parts = list(match.groups())
    elif re.search(r"[^\w ./,'-]|^-|\d,\d{3}\b", text):
        return {}
    else:
        parts = re.findall(r"\d+|[^\W\d_]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b|[年月日]", " ", text))
    if len(parts) != 3:
        return {}
    first, second, third = parts
    if len(first) == 4 and first.isdigit():
        layouts = [(first, second, third)] * 2
    elif first in MONTHS:
        layouts = [(third, first, second)] * 2
    elif second in MONTHS:
        layouts = [(third, second, first)] * 2
    else:
        layouts = [(third, second, first), (third, first, second)]
    days = {order: _day(*layout) for order, layout in zip(ORDERS, layouts, strict=True)}
    return {order: day for order, day in days.items() if day}


def shown_order(cells: Iterable[Cell]) -> str | None:
    """The order of the dates that can be read in one way only; the commoner, if both."""
    orders = [next(iter(found)) for cell in cells if len(found := date_readings(cell)) == 1]
    return max(ORDERS, key=orders.count) if orders else None


def _day(year: str, month: str, day: str) -> date | None:
    try:
        found = date(full_year(year), MONTHS.get(month) or int(month), int(day))
    except (ValueError, OverflowError):
        return None
    return found if len(year) in (2, 4) and 1850 <= found.year <= 2200 else None
