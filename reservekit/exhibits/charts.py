"""Charts in one style: labelled axes, and series that can be told apart in grey."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from reservekit.exhibits.formats import AMOUNT, Format
from reservekit.exhibits.sheet import CHART_DPI

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

NAVY = "#1f4e79"
COLORS = (NAVY, "#c55a11", "#548235", "#7f7f7f", "#7030a0", "#bf9000", "#2e9bb5")
FILLS = (NAVY, "#7fa7cf", "#d9e4f0", "#c55a11", "#f2c29c", "#ffffff")
HATCHES = ("", "////", "....")
"""One for each three fills, which are all that grey can tell apart."""
MARKERS = "os^DvPX<>*"
DASHES = ("-", "--", "-.", ":")

_STYLE: Any = {
    "font.size": 8,
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#666666",
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "axes.titlesize": 8.5,
    "axes.formatter.useoffset": False,
    "grid.color": "#e3e3e3",
    "hatch.linewidth": 0.4,
    "legend.frameon": False,
    "lines.linewidth": 1.1,
    "lines.markersize": 3.5,
}


@contextmanager
def canvas(columns: int = 1, rows: int = 1, height: float = 2.7) -> Iterator[tuple[Figure, Any]]:
    """A page-wide figure and its axes, to draw on inside the `with` block."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    with rc_context(_STYLE):
        figure = Figure(figsize=(6.5, height), layout="constrained")
        yield figure, figure.subplots(rows, columns)


def label(axes: Axes, x: str, y: str, format: Format | None = AMOUNT) -> None:
    """Name both axes, and print the vertical one's ticks in the given format."""
    axes.set(xlabel=x, ylabel=y)
    if format is not None:
        axes.yaxis.set_major_formatter(lambda value, _: _tick(value, axes.get_yticks(), format))


def legend(axes: Axes, title: str = "") -> None:
    """A legend to the right of the axes, where it hides nothing."""
    axes.legend(title=title or None, loc="upper left", bbox_to_anchor=(1.01, 1), borderaxespad=0)


def series_style(position: int) -> dict[str, Any]:
    """The colour, marker and dashes of the nth series."""
    return {
        "color": COLORS[position % len(COLORS)],
        "marker": MARKERS[position % len(MARKERS)],
        "linestyle": DASHES[position % len(DASHES)],
    }


def lines(
    table: pd.DataFrame,
    x: str,
    y: str,
    format: Format = AMOUNT,
    *,
    emphasis: str | None = None,
) -> Figure:
    """A line for each column against the index. `emphasis` names the one to draw in heavy black."""
    with canvas() as (figure, axes):
        positions = _positions(axes, table.index)
        for position, (name, column) in enumerate(table.items()):
            style = series_style(position)
            if name == emphasis:
                style = {"color": "black", "linewidth": 2, "zorder": 1.9}
            axes.plot(positions, column.to_numpy(float), label=str(name), **style)
        label(axes, x, y, format)
        if table.shape[1] > 1:
            legend(axes, str(table.columns.name or "").capitalize())
    return figure


def bars(
    table: pd.DataFrame, x: str, y: str, format: Format = AMOUNT, *, stacked: bool = False
) -> Figure:
    """A bar for each column at each index entry, side by side or stacked out from zero."""
    with canvas() as (figure, axes):
        positions = _categories(axes, table.index)
        width = 0.7 if stacked else 0.8 / table.shape[1]
        above, below = np.zeros(len(table)), np.zeros(len(table))
        for position, (name, column) in enumerate(table.items()):
            heights = column.to_numpy(float)
            shift = 0 if stacked else (position - (table.shape[1] - 1) / 2) * width
            base = np.where(heights < 0, below, above) if stacked else 0
            fill = {"color": FILLS[position % len(FILLS)], "edgecolor": NAVY, "linewidth": 0.4}
            fill["hatch"] = HATCHES[position // 3 % len(HATCHES)]
            axes.bar(positions + shift, heights, width, bottom=base, label=str(name), **fill)
            above, below = above + np.fmax(heights, 0), below + np.fmin(heights, 0)
        axes.use_sticky_edges = False
        if not below.any():
            axes.set_ylim(bottom=0)
        axes.axhline(0, color="#666666", linewidth=0.8)
        label(axes, x, y, format)
        if table.shape[1] > 1:
            legend(axes)
    return figure


def png(figure: Figure) -> bytes:
    """The chart as an image; the same chart gives the same bytes."""
    from matplotlib import rc_context
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    image = io.BytesIO()
    with rc_context(_STYLE):
        if layout := figure.get_layout_engine():
            # Left to savefig, the layout would cost a whole extra drawing.
            FigureCanvasAgg(figure)
            figure.set_dpi(CHART_DPI)
            layout.execute(figure)
            figure.set_layout_engine(None)
        for axes in figure.axes:
            _thin_labels(axes, figure.get_figwidth())
        figure.savefig(image, format="png", dpi=CHART_DPI, metadata={"Software": None})
    return image.getvalue()


def _thin_labels(axes: Axes, inches: float) -> None:
    """Hide some of the years or ages along an axis, if they would run together."""
    from matplotlib.ticker import FixedLocator

    if not isinstance(axes.xaxis.get_major_locator(), FixedLocator):
        return
    labels = axes.get_xticklabels()
    if labels and all(one.get_text().isdigit() and not one.get_rotation() for one in labels):
        needed = (
            max(len(one.get_text()) for one in labels)
            * 0.64
            * labels[0].get_fontproperties().get_size()
            + 4
        )
        room = 0.92 * 72 * inches * axes.get_position().width / len(labels)
        for position, one in enumerate(labels):
            one.set_visible(position % np.ceil(needed / room) == 0)


def _tick(value: float, ticks: Any, format: Format) -> str:
    """A tick's label, with just the decimals that tell the ticks apart."""
    scaled = np.asarray(ticks) * (100 if format.kind == "percent" else 1)
    decimals = next((d for d in range(6) if np.allclose(scaled.round(d), scaled, 0, 1e-9)), 6)
    return Format(format.kind, decimals)(value)


def _positions(axes: Axes, index: pd.Index) -> Any:
    if not pd.api.types.is_numeric_dtype(index):
        return _categories(axes, index)
    if pd.api.types.is_integer_dtype(index) and len(np.unique(np.diff(index))) <= 1:
        axes.set_xticks(index[:: len(index) // 16 + 1])
    return index.to_numpy(float)


def _categories(axes: Axes, index: pd.Index) -> Any:
    import textwrap

    positions = np.arange(len(index))
    numeric = pd.api.types.is_numeric_dtype(index)
    every = len(index) // 16 + 1
    width = max(70 // len(positions[::every]), 10) if len(index) else 10
    names = [textwrap.fill(str(entry), width, max_lines=3) for entry in index[::every]]
    slant: Any = {"rotation": 40, "ha": "right"} if len(names) > 7 and not numeric else {}
    axes.set_xticks(positions[::every], names, **slant)
    return positions
