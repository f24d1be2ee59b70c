"""Fit a sheet to the page: type size, column widths and panels. Lengths are in points."""

import math
import struct
from collections.abc import Sequence
from dataclasses import dataclass

from reservekit.exhibits.sheet import CHART_DPI, RowStyle, Sheet
from reservekit.report.text import lines, printable, width


@dataclass(frozen=True)
class Page:
    """The room inside the margins of a US letter page, and the type sizes to try on it."""

    width: float
    height: float
    sizes: tuple[float, ...]


PORTRAIT = Page(482, 648, (9.5, 9, 8.5, 8, 7.5))
LANDSCAPE = Page(662, 468, (9.5, 9, 8.5, 8, 7.5, 7))
PANEL_SIZE = 8
PADDING = 0.9
"""Ems beside the text of a cell, which include the room for a closing parenthesis."""
LONGEST_WORD = 13
"""Ems. A longer word is broken; a figure never is."""


@dataclass(frozen=True)
class Line:
    """A row as printed."""

    style: RowStyle
    texts: list[str]
    struck: list[int]


@dataclass(frozen=True)
class Panel:
    """The columns that stand side by side: the whole table, unless it is too wide."""

    widths: list[float]
    aligns: list[str]
    labels: list[str]
    numbers: list[str]
    rows: list[Line]
    height: float


@dataclass(frozen=True)
class Fitted:
    """A sheet measured for one page. Heights are estimates."""

    sheet: Sheet
    page: Page
    size: float
    panels: list[Panel]
    chart: tuple[float, float]
    height: float


@dataclass(frozen=True)
class _Column:
    place: int
    least: float
    most: float


def fit(sheet: Sheet, page: Page | None = None) -> Fitted:
    """The sheet on the given page, or else in portrait unless it is too wide for that."""
    rows = [
        Line(
            row.style,
            [printable(cell.text) for cell in row.cells],
            [place for place, cell in enumerate(row.cells) if cell.struck],
        )
        for row in sheet.rows
    ]
    columns = [_column(sheet, rows, place) for place in range(len(sheet.headings))]
    least = sum(column.least for column in columns)
    page = page or (PORTRAIT if least * PORTRAIT.sizes[-1] <= PORTRAIT.width else LANDSCAPE)
    sizes = [size for size in page.sizes if least * size <= page.width]
    size = sizes[0] if sizes else PANEL_SIZE
    groups = [columns] if sizes else _split(columns, sheet.stubs, page.width / size)
    panels = [
        _panel(sheet, rows, group, size, page, n > 0) for n, group in enumerate(groups) if group
    ]
    prose = sum(lines(text, page.width / 9) for text in (sheet.title, sheet.lead, *sheet.notes))
    height = 45 + 12 * prose + sum(panel.height for panel in panels)
    chart = _chart_size(sheet.chart, page, page.height - height)
    return Fitted(sheet, page, size, panels, chart, height + chart[1])


def is_negative(text: str) -> bool:
    """Whether the text is a figure in parentheses, whose last one hangs outside the column."""
    return text[:1] == "(" and text[-1] == ")" and text[1].isdigit()


def _column(sheet: Sheet, rows: Sequence[Line], place: int) -> _Column:
    """The narrowest that a column can be, and the widest that is of use, in ems."""
    head = sheet.headings[place]
    label = printable(head.label)
    least = max(_longest_word(label), min(width(label) / 3, 9), width(head.number), 1.5)
    most = max(least, min(width(label), 7))
    for row, line in zip(sheet.rows, rows, strict=True):
        if row.style == "heading":
            continue
        text = line.texts[place]
        if isinstance(row.cells[place].value, str):
            wanted = width(text) * (1 if row.style == "body" else 1.08)
            least = max(least, _longest_word(text), min(wanted, max(8, min(wanted / 4, 18))))
            most = max(most, min(wanted, 50))
        else:
            least = max(least, min(width(text.strip("()")) + 0.3 * is_negative(text), 30))
    return _Column(place, least + PADDING, max(least, most) + PADDING)


def _longest_word(text: str) -> float:
    return min(1.08 * max(map(width, text.split()), default=0), LONGEST_WORD)


def _split(columns: list[_Column], stubs: int, room: float) -> list[list[_Column]]:
    """The fewest panels that fit, as even as they can be, each after the stub columns."""
    while sum(column.least for column in columns[:stubs]) > 0.6 * room:
        stubs -= 1
    stub, rest = columns[:stubs], columns[stubs:]
    room -= sum(column.least for column in stub)

    def packed(most: int) -> list[list[_Column]]:
        groups: list[list[_Column]] = [[]]
        for column in rest:
            used = sum(other.least for other in groups[-1])
            if groups[-1] and (len(groups[-1]) == most or used + column.least > room):
                groups.append([])
            groups[-1].append(column)
        return groups

    greedy = packed(len(rest))
    even = packed(math.ceil(len(rest) / len(greedy)))
    return [stub + group for group in (even if len(even) == len(greedy) else greedy)]


def _widths(columns: Sequence[_Column], room: float) -> list[float]:
    """Spare room goes mostly to the columns that wrap, else evenly; a slim table stays slim."""
    least, most = sum(c.least for c in columns), sum(c.most for c in columns)
    if most > room:
        air = min(1.2, 0.4 * (room - least) / len(columns))
        share = (room - least - air * len(columns)) / (most - least) if most > least else 0
        return [c.least + air + share * (c.most - c.least) for c in columns]
    spare = (room - most) / len(columns)
    return [c.most + (spare if spare < 7 else 4) for c in columns]


def _panel(
    sheet: Sheet, rows: list[Line], columns: list[_Column], size: float, page: Page, later: bool
) -> Panel:
    places = [column.place for column in columns]
    heads = [sheet.headings[place] for place in places]
    ems = _widths(columns, page.width / size)
    shown = [
        row
        if row.style == "heading"
        else Line(
            row.style,
            [row.texts[place] for place in places],
            [places.index(place) for place in row.struck if place in places],
        )
        for row in rows
        # A later panel of a triangle leaves out the origins that have not reached its ages.
        if not later or row.style != "body" or any(row.texts[p] for p in places if p >= sheet.stubs)
    ]
    labels = [printable(head.label) for head in heads]
    numbers = [printable(head.number) for head in heads]
    depths = [
        max(1, *(lines(text, room - PADDING) for text, room in zip(texts, ems, strict=False)))
        for texts in [labels, *(row.texts if row.style != "heading" else [""] for row in shown)]
    ]
    return Panel(
        widths=[math.floor(room * size * 100) / 100 for room in ems],
        aligns=[head.align for head in heads],
        labels=labels,
        numbers=numbers if any(numbers) else [],
        rows=shown,
        height=size * (3 + sum(0.3 + 1.15 * depth for depth in depths)),
    )


def _chart_size(png: bytes, page: Page, spare: float) -> tuple[float, float]:
    """A chart gives up as much as 30% of its size to stay on the page of its table."""
    if not png:
        return 0, 0
    across, down = (pixels * 72 / CHART_DPI for pixels in struct.unpack(">II", png[16:24]))
    scale = min(1, page.width / across, 0.8 * page.height / down)
    if spare >= 0.7 * scale * down:
        scale = min(scale, (spare - 1) / down)
    return across * scale, down * scale
