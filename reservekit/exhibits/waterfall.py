"""The waterfall chart: from one total to another by steps."""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from reservekit.exhibits import charts
from reservekit.exhibits.formats import Format

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def waterfall(
    start: float, steps: pd.Series, ends: tuple[str, str], y: str, format: Format
) -> Figure:
    """Each step as a bar that begins where the last ended. The two totals are drawn as levels,
    not bars, because the axis need not start at zero."""
    moves = steps.to_numpy(float)
    levels = start + np.append(0.0, moves.cumsum())
    places = np.arange(len(moves) + 2)
    with charts.canvas(height=2.8) as (figure, axes):
        fills = [charts.NAVY if move > 0 else charts.FILLS[2] for move in moves]
        axes.bar(places[1:-1], moves, 0.6, levels[:-1], color=fills, edgecolor=charts.NAVY, lw=0.6)
        axes.hlines(levels, places[:-1] + 0.3, places[1:] - 0.3, "#666666", "dotted", lw=0.8)
        totals = places[[0, -1]]
        axes.hlines(levels[[0, -1]], totals - 0.3, totals + 0.3, "black", lw=3)
        tops = [start, *np.maximum(levels[:-1], levels[1:]), levels[-1]]
        for place, top, value in zip(places, tops, [start, *moves, levels[-1]], strict=True):
            axes.annotate(
                format(value), (place, top), (0, 4), textcoords="offset points", ha="center"
            )
        names = [ends[0], *steps.index, ends[1]]
        axes.set_xticks(places, [textwrap.fill(name, 11) for name in names])
        axes.use_sticky_edges = False
        axes.margins(y=0.15)
        charts.label(axes, "", y, format)
    return figure
