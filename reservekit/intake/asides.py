"""The rows under a header that are not data: totals, notes, units and the like."""

import re
from collections.abc import Callable, Mapping

from reservekit.intake.dates import date_readings
from reservekit.intake.grid import Cell, Row, key, plain
from reservekit.intake.labels import is_period, is_prior
from reservekit.intake.numbers import is_absent, is_dash, is_number

TOTAL = "a total or summary"
PRIOR = "for all earlier origins together"

_TOTAL = r"(?:(?:grand|sub|report)[ -]?)?(?:totals?|totale|totaal|sum|summe|gesamt|合计|合計)"
_TOTAL_ALONE = re.compile(
    rf"(?:\d{{4}} )?{_TOTAL}(?: (?:for|all|of) .*| \d{{4}}.*| ?\(.*\))?[:.*]?"
)
_SUMMARY = re.compile(rf"\b(?:{_TOTAL}|all|average|avg|mean|selected|latest|count)\b")
_FOOTNOTE = re.compile(
    r"(?:notes?|sources?|footnotes?|n\.?b\.?)(?: \d)? ?:|\*+ ?[^\W\d]|# |\(\w\) "
)
_PARSERS: dict[str, Callable[[Cell], object]] = {
    "number": is_number,
    "date": date_readings,
    "origin": is_period,
}


def is_total(cell: Cell) -> bool:
    """Whether a label says "Total" and little else, unlike "Total disability"."""
    return bool(_TOTAL_ALONE.fullmatch(plain(cell)))


def aside(header: Row, row: Row, kinds: Mapping[int, str], first: bool) -> str | None:
    """What a row is, if it is not data. A doubtful row is data, to be read or refused.

    `kinds` gives the kind of each wanted column. A row with a good date or origin is data.
    """
    cells = row.cells
    keys = [column for column, kind in kinds.items() if kind in ("date", "origin")]
    if any(_PARSERS[kinds[column]](cells[column]) for column in keys):
        return None
    figures = [cells[column] for column, kind in kinds.items() if kind == "number"]
    has_figure = any(map(is_number, figures))
    texts = [plain(cell) for cell in row.filled if not _is_figure(cell)]
    if [plain(cell) for cell in row.filled] == [f"({n + 1})" for n in range(len(row.filled))]:
        return "the columns' numbers" if first and len(row.filled) > 1 else None
    if not texts:
        return "a rule" if all(map(is_dash, row.filled)) else None
    if all(key(cells[column]) == key(header.cells[column]) for column in kinds):
        return "the header again"
    if _FOOTNOTE.match(texts[0]) and (keys or ":" in texts[0] or not has_figure):
        return "a note"
    if has_figure and any(kinds[column] == "origin" and is_prior(cells[column]) for column in keys):
        return PRIOR
    if is_total(texts[0]) and (keys or len(set(texts)) == 1):
        return TOTAL
    if keys and any(_SUMMARY.search(plain(cells[c])) for c in keys):
        return TOTAL
    if (
        keys
        and all(cells[c] is None for c in keys)
        and re.search(rf"\b{_TOTAL}\b", " ".join(texts))
    ):
        return TOTAL
    if has_figure or not (keys or figures):
        return None
    if first and _is_units(row, kinds):
        return "the units"
    lead = row.filled[0]
    if len(row.filled) == 1 and (" " in texts[0] or (keys and not re.search(r"\d", texts[0]))):
        return "a note"
    return "a note" if cells.index(lead) in keys and texts[0].count(" ") >= 3 else None


def _is_units(row: Row, kinds: Mapping[int, str]) -> bool:
    """Whether a row is like "(USD)", "(days)": all in brackets, or words under the numbers only."""
    if all(plain(cell)[:1] in "([" for cell in row.filled):
        return True
    wanted = {kind for column, kind in kinds.items() if row.cells[column] is not None}
    return "text" not in wanted and not any(re.search("[1-9]", plain(c)) for c in row.filled)


def _is_figure(cell: Cell) -> bool:
    return is_number(cell) or is_dash(cell) or is_absent(cell)
