"""What the commands print. A client's text is never read as markup or as a terminal code."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from rich import box
from rich.console import Console
from rich.table import Table

if TYPE_CHECKING:
    import pandas as pd

_PLAIN: dict[str, Any] = {"markup": False, "emoji": False, "highlight": False, "soft_wrap": True}
out = Console(**_PLAIN)
err = Console(**_PLAIN, stderr=True)


def printable(text: str) -> str:
    """The text without control characters, other than line ends."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)


def say(text: str = "") -> None:
    """Print a line."""
    out.print(printable(text))


def warn(text: str) -> None:
    """Print a warning."""
    err.print(printable(f"Warning: {text}"), style="yellow")


def complain(text: str) -> None:
    """Print a refusal."""
    err.print(printable(f"Error: {text}"), style="red")


def figures(frame: "pd.DataFrame", shown: Callable[[float], str]) -> None:
    """Print amounts with their total. A total with a missing part is missing."""
    lines = list(frame.iterrows()) + [("Total", frame.sum(skipna=False))] * (len(frame) > 1)
    table(
        [str(frame.index.name).capitalize(), *frame.columns],
        [[str(name), *(shown(value) or "n/a" for value in values)] for name, values in lines],
    )


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> None:
    """Print a table whose first columns are words and the others figures."""
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for position, heading in enumerate(headings):
        grid.add_column(
            heading, justify="left" if position < text_columns else "right", overflow="fold"
        )
    for row in rows:
        grid.add_row(*map(printable, row))
    (out if out.is_terminal else Console(**_PLAIN, width=200)).print(grid, soft_wrap=False)
