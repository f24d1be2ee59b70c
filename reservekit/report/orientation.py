"""Which blocks go on portrait pages, and which on landscape ones."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from reservekit.report import content
from reservekit.report.content import Block, NumberedExhibit, Table
from reservekit.report.fitting import LANDSCAPE, PORTRAIT, Fitted, Page, fit
from reservekit.report.text import lines


@dataclass(frozen=True)
class Placed:
    """A block, the page it goes on, and its sheet as fitted to that page."""

    block: Block
    page: Page
    fitted: Fitted | None


def place(blocks: Sequence[Block]) -> list[Placed]:
    """Choose portrait or landscape for each block.

    A short stretch after or before a wide table joins it in landscape, where it would otherwise
    have a nearly empty page to itself.
    """
    placed = [_placed(block) for block in blocks]
    runs = [list(run) for _, run in groupby(placed, key=lambda item: item.page)]
    for number, run in enumerate(runs):
        if len(runs) == 1 or run[0].page is LANDSCAPE:
            continue
        between = 0 < number < len(runs) - 1
        exhibits = all(isinstance(item.block, NumberedExhibit | content.Title) for item in run)
        start = _last_page(run) if exhibits and number < len(runs) - 1 else 0
        short = sum(map(_height, run[start:])) < (0.65 if start else 0.9) * LANDSCAPE.height
        if short and (between or exhibits):
            run[start:] = [_placed(item.block, LANDSCAPE) for item in run[start:]]
    return [item for run in runs for item in run]


def _last_page(run: Sequence[Placed]) -> int:
    """About where the last portrait page of a run of exhibits starts."""
    start, used = 0, 0.0
    for number, height in enumerate(map(_height, run)):
        if used + height > PORTRAIT.height:
            start, used = number, 0
        used += height
    return start


def _placed(block: Block, page: Page | None = None) -> Placed:
    if isinstance(block, Table | NumberedExhibit):
        fitted = fit(block.sheet, page)
        return Placed(block, fitted.page, fitted)
    return Placed(block, page or PORTRAIT, None)


def _height(item: Placed) -> float:
    if item.fitted:
        return item.fitted.height
    block = item.block
    prose = block.items if isinstance(block, content.Bullets | content.Callout) else [block]
    return sum(12 + 14 * lines(getattr(one, "text", ""), item.page.width / 11) for one in prose)
