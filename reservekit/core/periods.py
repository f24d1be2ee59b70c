"""Origin periods, and the calendar arithmetic between origins, ages and valuation dates.

A month is a whole number, counted from January of year 0. An origin is named by its label: the
year (2024) for a calendar year, "2024H2", "2024Q3" or "2024-07" for a calendar half, quarter or
month, and its first day ("2024-07-01") for a fiscal period.
"""

import calendar
import re
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from numbers import Integral

from reservekit.core.errors import InputError, suggest

Origin = int | str

GRAINS = {"year": 12, "half": 6, "quarter": 3, "month": 1}

_LABEL = re.compile(r"(\d{4})(?:H([12])|Q([1-4])|-(0[1-9]|1[0-2])(-01)?)?", re.IGNORECASE)


def grain_months(grain: str | int) -> int:
    """The length in months of a grain given by name or in months."""
    months = GRAINS.get(grain) if isinstance(grain, str) else grain
    if months is None or months not in GRAINS.values():
        raise InputError(f'"{grain}" is not a grain. {suggest(grain, GRAINS)}')
    return int(months)


def month_of(day: date) -> int:
    """The month that holds a day."""
    return day.year * 12 + day.month - 1


def month_end(month: int) -> date:
    """The last day of a month."""
    year, index = divmod(int(month), 12)
    return date(year, index + 1, calendar.monthrange(year, index + 1)[1])


def valuation_month(valuation: date | str) -> int:
    """The month that a valuation date ends. Ages are whole months, so it must end one."""
    try:
        day = valuation if isinstance(valuation, date) else date.fromisoformat(str(valuation))
    except ValueError:
        raise InputError(f'"{valuation}" is not a date. Write it like 2025-12-31.') from None
    last = month_end(month_of(day))
    if day.day != last.day:
        raise InputError(
            f"The valuation date {day:%Y-%m-%d} is not the last day of a month. "
            f"Use {last} or {month_end(month_of(day) - 1)}."
        )
    return month_of(day)


def origin_label(start: int, grain: int) -> Origin:
    """The label of the period of `grain` months that begins in month `start`."""
    year, index = divmod(int(start), 12)
    if index % grain:
        return f"{year:04d}-{index + 1:02d}-01"
    if grain == 12:
        return year
    if grain == 1:
        return f"{year:04d}-{index + 1:02d}"
    return f"{year:04d}{'H' if grain == 6 else 'Q'}{index // grain + 1}"


def origin_period(origin: object) -> tuple[int, int | None]:
    """The first month of an origin, and its grain if the label tells it."""
    if isinstance(origin, Integral) and not isinstance(origin, bool):
        return int(origin) * 12, 12
    if isinstance(origin, date) and origin.day == 1:
        return month_of(origin), None
    if not (match := _LABEL.fullmatch(str(origin).strip())):
        raise InputError(
            f'"{origin}" is not an origin. Write a year (2024), a quarter (2024Q3), a month '
            "(2024-07) or the first day of a period (2024-07-01)."
        )
    year, half, quarter, month, first_day = match.groups()
    for part, grain in ((half, 6), (quarter, 3), (month, 1)):
        if part:
            return int(year) * 12 + (int(part) - 1) * grain, None if first_day else grain
    return int(year) * 12, 12


def origin_periods(
    origins: Sequence[object], grain: str | int | None = None
) -> tuple[tuple[int, ...], int]:
    """The first month of each origin, and their one grain: stated, labelled or evenly spaced."""
    periods = [origin_period(origin) for origin in origins]
    starts = tuple(start for start, _ in periods)
    grains = {months for _, months in periods if months}
    if grain is not None:
        grains.add(grain_months(grain))
    if not grains:
        grains = {later - earlier for earlier, later in pairwise(sorted(set(starts)))}
    if len(grains) != 1 or not grains <= set(GRAINS.values()):
        raise InputError(
            "The origins do not show one length of period. Label them alike, or state the "
            f"grain: {', '.join(GRAINS)}."
        )
    months = grains.pop()
    if any((start - starts[0]) % months for start in starts):
        raise InputError(f"The origins overlap: periods of {months} months must start in step.")
    return starts, months


def long_date(day: date) -> str:
    """A date as a report prints it: December 31, 2025."""
    return f"{day:%B} {day.day}, {day.year}"
