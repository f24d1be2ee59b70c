"""Share the width of a page among a table's columns. Lengths are in ems."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from reservekit.exhibits.sheet import Sheet
from reservekit.report.text import is_negative, printable, width

PADDING = 0.9
"""Beside the text of a cell, including the room for a closing parenthesis."""
GUTTER = 1.2
"""Added before a column of words that follows a column of figures."""
LONGEST_WORD = 13
"""A longer word may be broken; a figure never is."""


@dataclass(frozen=True)
class Column:
    """The narrowest that a column can be, and the widest that is of use."""

    place: int
    least: float
    most: float
    gutter: float
    words: dict[int, float]
    """The length of each text that could wrap, by row. The heading is row -1."""


def measure(sheet: Sheet, texts: Sequence[Sequence[str]], place: int) -> Column:
    """One column of the sheet, whose rows print as `texts`."""
    head = sheet.headings[place]
    label = printable(head.label)
    least = max(_longest_word(label), min(width(label) / 3, 9), width(head.number), 1.5)
    most = max(least, min(width(label), 7))
    words = {-1: width(label)}
    for number, (row, line) in enumerate(zip(sheet.rows, texts, strict=True)):
        if row.style == "heading":
            continue
        text = line[place]
        if isinstance(row.cells[place].value, str):
            words[number] = wanted = width(text) * (1 if row.style == "body" else 1.08)
            least = max(least, _longest_word(text), min(wanted, max(8, min(wanted / 4, 18))))
            most = max(most, min(wanted, 50))
        else:
            least = max(least, min(width(text.strip("()")) + 0.3 * is_negative(text), 30))
    follows_figures = place > 0 and sheet.headings[place - 1].align == "right"
    gutter = GUTTER if follows_figures and head.align == "left" else 0
    beside = PADDING + gutter
    words = {number: length for number, length in words.items() if length > least}
    return Column(place, least + beside, max(least, most) + beside, gutter, words)


def share(columns: Sequence[Column], room: float) -> list[float]:
    """Spare room goes where it saves most lines, and then evenly; a slim table stays slim."""
    least, most = sum(c.least for c in columns), sum(c.most for c in columns)
    if most <= room:
        spare = (room - most) / len(columns)
        return [c.most + (spare if spare < 7 else 4) for c in columns]
    air = min(0.6, 0.3 * (room - least) / len(columns))
    widths = [c.least for c in columns]
    while widened := _best_step(columns, widths, room - air * len(columns) - sum(widths)):
        widths = widened
    spare = (room - sum(widths)) / len(columns)
    return [one + spare for one in widths]


def _best_step(columns: Sequence[Column], widths: list[float], spare: float) -> list[float]:
    """The widths after the widening that saves most lines for its cost, if any saves one."""
    now, best, chosen = _depth(columns, widths), 0.0, []
    for place, column in enumerate(columns):
        useful = min(spare, column.most - widths[place] + 0.01)
        for step in sorted({min(step, useful) for step in (1, 2, 4, 8, 16)}):
            if step > 0.02 and column.words:
                trial = [*widths[:place], widths[place] + step, *widths[place + 1 :]]
                if (gain := (now - _depth(columns, trial)) / step) > best:
                    best, chosen = gain, trial
    return chosen


def _depth(columns: Sequence[Column], widths: Sequence[float]) -> float:
    """The lines that wrapping adds to the table, and a little for each cell that wraps."""
    deepest: dict[int, int] = {}
    wraps = 0
    for column, room in zip(columns, widths, strict=True):
        for row, length in column.words.items():
            extra = math.ceil(length / (room - PADDING - column.gutter)) - 1
            deepest[row] = max(extra, deepest.get(row, 0))
            wraps += extra
    return sum(deepest.values()) + 0.25 * wraps


def _longest_word(text: str) -> float:
    return min(1.08 * max(map(width, text.split()), default=0), LONGEST_WORD)
