"""The labels of origins and ages as people write them."""

import re
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from reservekit.core.periods import GRAINS, month_of
from reservekit.intake.dates import MONTHS, ORDERS, date_readings, full_year
from reservekit.intake.grid import Cell, plain


class Period(NamedTuple):
    """What a label says of a period.

    `form` is "year" for a bare year, "split" for 2020/21, "span" for a period with both ends
    known, and "start" or "end" for a single date, whose month is then `month`.
    """

    form: str
    month: int
    length: int | None = None


class Age(NamedTuple):
    """What a label says of an age: a number, and the months in its unit if it names one."""

    number: float
    unit: int | None


_PREFIX = re.compile(
    r"^(?:(?:accident|acc|policy|report|underwriting|uw|fiscal|fund|program|calendar|loss|origin)"
    r"[ _]?)?(?:(?:year|yr|quarter|qtr|month|period)(?: end(?:ing|ed)?)?|[apurfc]y|fye|uwy|ye|aq"
    r"|as (?:of|at)|valued(?: at)?|at|@)?[ :_.'-]*"
)
_FOOTNOTE_MARK = re.compile(r"(?: ?\*+| ?\([a-z\d]\)| ?\[\w\])$")
_YEAR = r"(?P<year>(?:18|19|20|21)\d\d)"
_ANY_YEAR = r"'?(?P<year>(?:18|19|20|21)?\d\d)"
_GAP = r"[-/ _.,]*"
_PARTS = [
    (re.compile(pattern), length)
    for letter, length in (("(?:q|qtr|quarter)", 3), ("[hs]", 6))
    for pattern in (
        rf"{_ANY_YEAR}{_GAP}{letter} ?(?P<part>\d)",
        rf"{_YEAR}{_GAP}(?P<part>\d){letter}",
        rf"{letter} ?(?P<part>\d){_GAP}{_ANY_YEAR}",
        rf"(?P<part>\d)(?:st|nd|rd|th)? ?{letter}{_GAP}{_ANY_YEAR}",
    )
] + [
    (re.compile(pattern), 1)
    for pattern in (
        rf"{_YEAR}(?:[-/ ]?m|[-/])(?P<part>\d\d?)",
        rf"{_YEAR}(?P<part>\d\d)",
        rf"(?P<part>\d\d?)[-/]{_YEAR}",
        rf"(?P<part>[^\W\d]+){_GAP}{_ANY_YEAR}",
        rf"{_YEAR}{_GAP}(?P<part>[^\W\d]+)",
    )
]
_UNITS = {
    **dict.fromkeys(("m", "mo", "mos", "mth", "mths", "mon", "month", "months", "monate"), 1),
    **dict.fromkeys(("q", "qtr", "qtrs", "quarter", "quarters", "dq"), GRAINS["quarter"]),
    **dict.fromkeys(("y", "yr", "yrs", "year", "years", "dy", "jahr", "jahre"), GRAINS["year"]),
}
_AGE_WORDS = {"age", "dev", "development", "lag", "period", "at", "x", "d", "st", "nd", "rd", "th"}


@lru_cache(maxsize=2**16)
def period_readings(cell: Cell) -> dict[str, Period]:
    """The period that a label names, under each order of day and month that fits it."""
    label = _FOOTNOTE_MARK.sub("", plain(cell))
    text = _PREFIX.sub("", label) if len(label) <= 80 else ""
    if period := _named_period(text, prefixed=text != label):
        return dict.fromkeys(ORDERS, period)
    if days := date_readings(cell) or date_readings(text):
        edges = {order: _edge(day) for order, day in days.items()}
        return {order: edge for order, edge in edges.items() if edge}
    for dash in re.finditer(r" ?(?:-|\bto\b|\bthrough\b) ?", text):
        firsts, lasts = date_readings(text[: dash.start()]), date_readings(text[dash.end() :])
        spans = {order: _span(firsts[order], lasts[order]) for order in firsts.keys() & lasts}
        if found := {order: span for order, span in sorted(spans.items()) if span}:
            return found
    return {}


def is_period(cell: Cell) -> bool:
    """Whether a cell could be an origin or a valuation."""
    return bool(period_readings(cell))


def is_prior(cell: Cell) -> bool:
    """Whether a label gathers all the earlier origins, like "Prior" or "2010 & prior"."""
    text = plain(cell)
    return len(text) < 30 and bool(
        re.search(r"\b(prior|earlier|before)\b|^pre[- ]?\d|^<=? ?\d", text)
    )


def read_age(cell: Cell) -> Age | None:
    """The age in a label like 12, "12 mos", "Year 1", "Lag 0" or "12-24" (which ends at 24)."""
    text = _FOOTNOTE_MARK.sub("", plain(cell))
    if re.fullmatch(r"\d(\.\d+)?e\+?0?\d", text):
        text = f"{float(text):g}"
    match = re.fullmatch(r"(\D*?)(?:\d{1,3} ?(?:-|to) ?)?(\d{1,4}(?:[.,]\d\d?)?)(\D*)", text)
    if not match or text.startswith("-") or re.search(r"[^\w ()._:@-]", match[1] + match[3]):
        return None
    number = float(match[2].replace(",", "."))
    names = set(re.findall(r"[^\W_]+", f"{match[1]} {match[3]}")) - _AGE_WORDS
    if number >= 1800 or len(names) > 1 or not names <= set(_UNITS):
        return None
    return Age(number, _UNITS[names.pop()] if names else None)


def unit_in(heading: list[str]) -> int | None:
    """The months in the unit that a column's heading names, as "Age in months" does."""
    return next((_UNITS[word] for word in heading if word in _UNITS), None)


def _named_period(text: str, prefixed: bool) -> Period | None:
    if match := re.fullmatch(
        rf"{_ANY_YEAR if prefixed else _YEAR}(?:[.,]0+)?(?: ?[apf]y|年)?", text
    ):
        return Period("year", full_year(match["year"]) * 12, 12)
    for pattern, length in _PARTS:
        if match := pattern.fullmatch(text):
            part = int(match["part"]) if match["part"].isdigit() else MONTHS.get(match["part"], 0)
            if 1 <= part <= 12 // length:
                return Period("span", full_year(match["year"]) * 12 + (part - 1) * length, length)
    match = re.fullmatch(rf"{_YEAR} ?[-/] ?(\d\d|\d{{4}})", text)
    if match and str(int(match["year"]) + 1).endswith(match[2]):
        return Period("split", (int(match["year"]) + 1) * 12, 12)
    return None


def _edge(day: date) -> Period | None:
    if day.day == 1:
        return Period("start", month_of(day))
    return Period("end", month_of(day)) if day.year < 9999 and _next(day).day == 1 else None


def _span(first: date, last: date) -> Period | None:
    after = last if last.day == 1 else _next(last)
    length = month_of(after) - month_of(first)
    whole = first.day == after.day == 1 and length in GRAINS.values()
    return Period("span", month_of(first), length) if whole else None


def _next(day: date) -> date:
    return day + timedelta(1)
