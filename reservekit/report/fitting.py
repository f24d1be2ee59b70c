"""Fit a sheet to the page: type size, column widths and panels. Lengths are in points."""

import math
import struct
from collections.abc import Sequence
from dataclasses import dataclass

from reservekit.exhibits.sheet import CHART_DPI, RowStyle, Sheet
from reservekit.report.text import lines, printable, width
from reservekit.report.widths import PADDING, Column, measure, share


@dataclass(frozen=True)
class Page:
    """The room inside the margins of a US letter page, and the type sizes to try on it."""

    width: float
    height: float
    sizes: tuple[float, ...]


PORTRAIT = Page(482, 648, (9, 8.5, 8, 7.5))
LANDSCAPE = Page(662, 468, (9, 8.5, 8, 7.5, 7))
PANEL_SIZE = 8
FLOWS_FROM = 170
"""A table of words that is taller than this may break across pages."""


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
    gutters: list[float]
    """The part of each width that is left empty before the text."""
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
    notes: list[str]
    chart: tuple[float, float]
    height: float

    @property
    def flows(self) -> bool:
        """Whether it is a long list of words, which loses nothing by breaking across pages."""
        words = all(head.align == "left" for head in self.sheet.headings)
        return words and not self.sheet.chart and self.height > FLOWS_FROM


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
    texts = [row.texts for row in rows]
    columns = [measure(sheet, texts, place) for place in range(len(sheet.headings))]
    least = sum(column.least for column in columns)
    page = page or (PORTRAIT if least * PORTRAIT.sizes[-1] <= PORTRAIT.width else LANDSCAPE)
    sizes = [size for size in page.sizes if least * size <= page.width]
    size = sizes[0] if sizes else PANEL_SIZE
    groups = [columns] if sizes else _split(columns, sheet.stubs, page.width / size)
    for number in sheet.repeats() if sizes else ():
        texts[number][0] = ""
    panels = [
        _panel(sheet, rows, group, size, page, n > 0) for n, group in enumerate(groups) if group
    ]
    notes = _run_in(sheet.notes, page.width / 9)
    prose = sum(lines(text, page.width / 9) for text in (sheet.title, sheet.lead, *notes))
    height = 45 + 12 * prose + sum(panel.height for panel in panels)
    chart = _chart_size(sheet.chart, page, page.height - height)
    return Fitted(sheet, page, size, panels, notes, chart, height + chart[1])


def _run_in(notes: Sequence[str], ems: float) -> list[str]:
    """The notes, with those on numbered columns sharing a line where they fit on one."""
    packed: list[str] = []
    for note in map(printable, notes):
        joined = f"{packed[-1]}\u2003\u2003{note}" if packed else ""
        if joined[:1] == note[:1] == "(" and width(joined) < ems:
            packed[-1] = joined
        else:
            packed.append(note)
    return packed


def _split(columns: list[Column], stubs: int, room: float) -> list[list[Column]]:
    """The fewest panels that fit, as even as they can be, each after the stub columns."""
    while sum(column.least for column in columns[:stubs]) > 0.6 * room:
        stubs -= 1
    stub, rest = columns[:stubs], columns[stubs:]
    room -= sum(column.least for column in stub)

    def packed(most: int) -> list[list[Column]]:
        groups: list[list[Column]] = [[]]
        for column in rest:
            used = sum(other.least for other in groups[-1])
            if groups[-1] and (len(groups[-1]) == most or used + column.least > room):
                groups.append([])
            groups[-1].append(column)
        return groups

    greedy = packed(len(rest))
    even = packed(math.ceil(len(rest) / len(greedy)))
    return [stub + group for group in (even if len(even) == len(greedy) else greedy)]


def _panel(
    sheet: Sheet, rows: list[Line], columns: list[Column], size: float, page: Page, later: bool
) -> Panel:
    places = [column.place for column in columns]
    heads = [sheet.headings[place] for place in places]
    ems = share(columns, page.width / size)
    inside = [room - PADDING - c.gutter for room, c in zip(ems, columns, strict=True)]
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
        max(1, *(lines(text, room) for text, room in zip(texts, inside, strict=False)))
        for texts in [labels, *(row.texts if row.style != "heading" else [""] for row in shown)]
    ]
    return Panel(
        widths=[math.floor(room * size * 100) / 100 for room in ems],
        gutters=[column.gutter * size for column in columns],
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
