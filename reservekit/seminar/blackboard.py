"""The tables of a walkthrough."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from reservekit.core import Triangle, round_half_up
from reservekit.exhibits import AMOUNT, Band, Exhibit, Format


def show(*exhibits: Exhibit) -> None:
    """Put exhibits under the cell, and so in the handout and on a slide each."""
    from IPython.display import publish_display_data

    for exhibit in exhibits:
        publish_display_data({"text/html": exhibit._repr_html_(), "text/plain": exhibit.title})


def grid(
    title: str, table: Triangle | pd.DataFrame, format: Format = AMOUNT, **options: Any
) -> Exhibit:
    """A triangle or a frame in one format. The options are those of `Exhibit`."""
    frame = table.to_frame() if isinstance(table, Triangle) else table
    return Exhibit(title, [Band(frame, format)], **options)


def compare(title: str, *rows: tuple[Any, ...], **options: Any) -> Exhibit:
    """Our figures beside the printed ones, with any difference that shows at that precision.

    A row is (label, ours, printed), with a format last unless it is an amount. A Series and a list
    make a row for each entry. The options are those of `Exhibit`.
    """
    return Exhibit(title, [band for row in rows for band in _bands(*row)], **options)


def _bands(label: str, ours: Any, printed: Any, format: Format = AMOUNT) -> Iterator[Band]:
    if isinstance(ours, pd.Series):
        for (key, value), theirs in zip(ours.items(), printed, strict=True):
            yield from _bands(f"{label} {key}".strip(), value, theirs, format)
        return
    decimals = format.decimals + 2 * (format.kind == "percent")
    figures = pd.Series({"Ours": ours, "Printed": printed}, dtype=float)
    shown = round_half_up(figures, decimals)
    difference = shown["Ours"] - shown["Printed"]
    row = {**figures, "Difference": "–" if difference == 0 else difference}
    yield Band(pd.DataFrame([row], pd.Index([label], name="figure")), format)
