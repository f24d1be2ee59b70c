"""The grids that every study prints: triangles, rows by age, and lists of figures."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import Pattern, Triangle
from reservekit.exhibits.exhibit import Band
from reservekit.exhibits.formats import AMOUNT, FACTOR, Format
from reservekit.exhibits.sheet import RowStyle


def triangle_band(triangle: Triangle, format: Format = AMOUNT, heading: str = "") -> Band:
    """A triangle's cells, with ages in months across."""
    return Band(triangle.to_frame(), format, heading)


def row_band(
    rows: Mapping[str, pd.Series],
    format: Format = FACTOR,
    heading: str = "",
    style: RowStyle = "body",
) -> Band:
    """Named rows, such as averages under a triangle."""
    return Band(pd.DataFrame(rows).T, format, heading, style)


def by_interval(table: Any, ages: Iterable[int]) -> Any:
    """A frame or series by starting age, relabelled by interval: "12–24", ..., "120–Ult"."""
    starts = list(ages)
    names = {age: f"{age}–{end}" for age, end in zip(starts, [*starts[1:], "Ult"], strict=True)}
    return table.rename(columns=names) if isinstance(table, pd.DataFrame) else table.rename(names)


def pattern_bands(pattern: Pattern, heading: str = "") -> list[Band]:
    """A pattern's selected factors with the tail, its cdf and the share emerged, by interval."""
    selected = pd.Series(np.append(pattern.steps, pattern.tail), pattern.ages)
    selected, cdf, emerged = (
        by_interval(row, pattern.ages) for row in (selected, pattern.cdf, pattern.emerged)
    )
    return [
        row_band({"Selected": selected}, heading=heading, style="selected"),
        row_band({"To ultimate": cdf}),
        row_band({"Share of ultimate": emerged}, Format("percent", 1)),
    ]


def figure_bands(*figures: tuple[str, object, Format], label: str = "Value") -> list[Band]:
    """A list of named figures, each in its own format."""
    return [
        Band(pd.DataFrame({label: [value]}, pd.Index([name], name="item")), format)
        for name, value, format in figures
    ]
