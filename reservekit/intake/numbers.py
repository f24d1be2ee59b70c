"""Numbers as people write them, and which of "." and "," is a file's decimal mark."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache

from reservekit.intake.grid import Cell, plain

_CURRENCY = r"(?:(?:us|ca?|au?|nz|hk|r)?\$|[€£¥₹]|usd|eur|gbp|cad|aud|chf|jpy|nzd|inr)"
_DRESSED = re.compile(
    rf"([-+(]?) ?(?:{_CURRENCY} ?)?([-+(]?) ?([\d.,](?:[\d.,' ]*[\d.,])?(?:e[-+]?\d{{1,3}})?|-+)"
    rf" ?(%?) ?(\)?) ?(?:{_CURRENCY} ?)?(\)|-|cr)?(?: ?\*+| \([a-z]\)| ?\[\w\])?"
)
_SIMPLE = re.compile(r"-?[0-9]{1,15}(\.[0-9]{1,2})?")
_GRAMMARS = {
    mark: re.compile(
        rf"(?:\d*|[1-9]\d{{0,2}}([{group}' ])(?:\d{{3}}\1)*\d{{3}}{lakhs})"
        rf"(?:[{mark}]\d*)?(?:e[-+]?\d+)?"
    )
    for mark, group, lakhs in ((".", ",", r"|[1-9]\d?(?:,\d\d)+,\d{3}"), (",", ".", ""))
}
_ABSENT = {"na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "<na>", "xxx", "xxxx", ".", "\\n"}


def is_absent(cell: Cell) -> bool:
    """Whether a cell is empty, or says that it has no value."""
    return cell is None or (isinstance(cell, str) and cell.casefold() in _ABSENT)


def is_dash(cell: Cell) -> bool:
    """Whether a cell is a dash: zero to an accountant, no value to anyone else."""
    if not isinstance(cell, str) or cell[-1:].isdigit():
        return False
    return bool(re.fullmatch(rf"{_CURRENCY}? ?-+ ?{_CURRENCY}?", plain(cell)))


def is_number(cell: Cell) -> bool:
    """Whether a cell is a number under either decimal mark."""
    return bool(number_readings(cell))


@lru_cache(maxsize=2**16)
def number_readings(cell: Cell) -> dict[str, float]:
    """A cell's value under each decimal mark that fits it."""
    if isinstance(cell, float):
        return {".": cell, ",": cell} if math.isfinite(cell) else {}
    if isinstance(cell, str) and (simple := _SIMPLE.fullmatch(cell)):
        return dict.fromkeys("." if simple[1] else ".,", float(cell))
    if (
        not isinstance(cell, str)
        or len(cell) > 60
        or not (match := _DRESSED.fullmatch(plain(cell)))
    ):
        return {}
    before, inside, digits, percent, closing, after = match.groups("")
    sign = before + inside + closing + after
    if sign not in ("", "+", "-", "()", "cr") or not re.match(r"[.,]?\d", digits):
        return {}
    readings = {}
    for mark, grammar in _GRAMMARS.items():
        if grammar.fullmatch(digits):
            bare = re.sub(rf"[^\de+\-{mark}]", "", digits).replace(mark, ".")
            value = float(bare) / (100 if percent else 1)
            if math.isfinite(value):
                readings[mark] = value if sign in ("", "+") else 0.0 - value
    return readings


def shown_mark(cells: Iterable[Cell]) -> str | None:
    """The decimal mark of the cells that can be read in one way only; the commoner, if both."""
    marks = [next(iter(found)) for cell in cells if len(found := number_readings(cell)) == 1]
    return max(".,", key=marks.count) if marks else None


def is_ambiguous(cell: Cell) -> bool:
    """Whether a cell, like 1.234, is a different number under each mark."""
    return len(set(number_readings(cell).values())) > 1


def likely_mark(cells: list[Cell], separator: str | None, amounts: bool) -> tuple[str, str] | None:
    """The decimal mark, and the reason, where every marked number is like 1.234 or 1,234."""
    doubtful = [plain(cell) for cell in cells if is_ambiguous(cell)]
    written = {mark for text in doubtful for mark in ".," if mark in text}
    if len(written) > 1:
        return None
    mark = written.pop()
    if separator == "parquet":
        return ".", "the file is Parquet"
    if all("%" in text for text in doubtful):
        return mark, "the figures are percentages"
    sizes = [
        abs(found["."])
        for cell in cells
        if (found := number_readings(cell)) and not is_ambiguous(cell)
    ]
    smallest = min(abs(number_readings(text)[mark]) for text in doubtful)
    grouped = bool(sizes) and max(99, 10 * smallest) < max(sizes) < 1000
    if mark == "," and separator == ",":
        return ".", "commas separate the columns"
    if mark == "." and separator == ",":
        return None if grouped and amounts else (".", "commas separate the columns")
    if grouped and amounts:
        return ",."[mark == ","], "the numbers under 1,000 have no decimals"
    if mark == "," and (any("$" in text for text in doubtful) or (amounts and separator != ";")):
        return ".", "amounts are not given to three decimals"
    return None
