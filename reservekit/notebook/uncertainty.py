"""The exhibits and charts that the two uncertainty notebooks share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from reservekit.client.studies.uncertainty.ranges import UnpaidRange
from reservekit.client.studies.uncertainty.tables import percentile_table
from reservekit.core import Array, Triangle
from reservekit.exhibits import AMOUNT, PERCENT, Column, Exhibit, amount, charts, percent
from reservekit.methods.uncertainty import Distribution
from reservekit.notebook.worksheet import Worksheet

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def percentile_exhibit(
    title: str,
    parts: Mapping[Any, Distribution],
    total: Distribution,
    levels: list[float],
    name: str,
    *,
    lead: str,
    notes: Iterable[str],
    chart: Figure | None = None,
) -> Exhibit:
    """Percentiles of each part, closed by those of the total, which are not their sums."""
    table = percentile_table(parts, levels, name)
    whole = percentile_table({"Total": total}, levels, name).iloc[0]
    labels = {"mean": "Mean", "standard_error": "Standard error"}
    columns = [amount(key, labels.get(key, key), total=whole[key]) for key in table]
    apart = "The total has its own distribution, so the columns do not add."
    return Exhibit(title, table, columns, lead=lead, notes=[apart, *notes], chart=chart)


def standing_columns(table: pd.DataFrame, *, amounts: bool = False) -> list[Column]:
    """The columns of a `standing` table; those of a reserve that is not known are left out."""
    columns = [
        amount("mean", "Mean", total=False),
        amount("standard_error", "Standard error", total=False),
        amount("5%", "5th percentile", total=False),
        amount("95%", "95th percentile", total=False),
    ]
    for reserve in ("selected", "carried"):
        if table[reserve].notna().any():
            columns += [amount(reserve, reserve.capitalize(), total=False)] * amounts
            note = f"The chance that the outcome is below the {reserve} reserve."
            columns.append(percent(f"{reserve}_level", f"Percentile of {reserve}", note))
    return columns


def in_words(study: Worksheet, own: UnpaidRange) -> str:
    """A range's 90% interval, and the chance that each reserve is enough."""
    low, high = map(study.money, own.distribution.percentiles([0.05, 0.95]))
    words = f"There is a 90% chance that the unpaid turns out between {low} and {high}, by "
    words += f"{own.method}."
    for name, reserve in (("selected", own.selected), ("carried", own.carried)):
        if not np.isnan(reserve):
            level = own.distribution.percentile_of(reserve)
            chance = "over 99%" if level > 0.99 else "under 1%" if level < 0.01 else f"{level:.0%}"
            words += f" The chance that the {name} {study.money(reserve)} is enough is {chance}."
    return words


def fan_chart(by_origin: Mapping[Any, Distribution], selected: pd.Series) -> Figure:
    """Bands of each origin's unpaid, with the selection against them."""
    bands = percentile_table(by_origin, [0.05, 0.25, 0.5, 0.75, 0.95], "origin")
    with charts.canvas(height=1.8) as (figure, axes):
        x = np.arange(len(bands))
        axes.fill_between(x, bands["5%"], bands["95%"], color=charts.FILLS[2], label="5% to 95%")
        axes.fill_between(x, bands["25%"], bands["75%"], color=charts.FILLS[1], label="25% to 75%")
        axes.plot(x, bands["50%"], color=charts.NAVY, label="Median")
        axes.plot(x, selected.reindex(bands.index), "D", color="black", label="Selected")
        every = len(x) // 12 + 1
        axes.set_xticks(x[::every], [str(origin) for origin in bands.index[::every]])
        charts.label(axes, "Origin", "Unpaid losses")
        charts.legend(axes)
    return figure


def interval_chart(table: pd.DataFrame) -> Figure:
    """The 90% intervals of a `standing` table whose rows share their reserves."""
    with charts.canvas(height=0.9 + 0.3 * len(table)) as (figure, axes):
        y = -np.arange(len(table))
        width, fill = table["95%"] - table["5%"], charts.FILLS[1]
        axes.barh(y, width, 0.5, left=table["5%"], color=fill, label="5% to 95%")
        axes.plot(table["mean"], y, "o", color=charts.NAVY, label="Mean")
        axes.set_yticks(y, table.index)
        axes.use_sticky_edges = False
        axes.grid(visible=False)
        _mark_reserves(axes, table.iloc[0][["selected", "carried"]].to_dict())
        charts.label(axes, "Unpaid", str(table.index.name).capitalize(), None)
    return figure


def histogram(draws: Array, marks: Mapping[str, float]) -> Figure:
    """The central 99.8% of some equally likely outcomes, with up to two amounts marked."""
    low, high = np.quantile(draws, [0.001, 0.999])
    margin = 1e-6 * max(abs(low), abs(high), 1)
    counts, edges = np.histogram(draws, 50, (low - margin, high + margin))
    with charts.canvas(height=1.6) as (figure, axes):
        axes.stairs(counts / len(draws), edges, fill=True, color=charts.FILLS[1])
        _mark_reserves(axes, marks)
        charts.label(axes, "Unpaid", "Share of outcomes", PERCENT)
    return figure


def residual_chart(residuals: Triangle, name: str) -> Figure:
    """Residuals against age, origin and valuation. A line joins their means."""
    seen = ~np.isnan(residuals.values)
    shape = residuals.values.shape
    against = {
        "Age in months": np.broadcast_to(residuals.ages, shape),
        "Origin year": np.broadcast_to(np.array(residuals.starts)[:, None] / 12, shape),
        "Calendar year": (residuals.valuation_months - 11) / 12,
    }
    with charts.canvas(columns=3, height=1.6) as (figure, panels):
        for axes, (label, positions) in zip(panels, against.items(), strict=True):
            points = pd.Series(residuals.values[seen], positions[seen])
            axes.axhline(0, color="#666666", linewidth=0.8)
            axes.plot(points, "o", color=charts.FILLS[1], markersize=2.5)
            axes.plot(points.groupby(level=0).mean(), color=charts.NAVY)
            axes.locator_params(axis="x", nbins=4, integer=True)
            charts.label(axes, label, name if axes is panels[0] else "", None)
    return figure


def _mark_reserves(axes: Any, marks: Mapping[str, float]) -> None:
    for (name, value), dashes in zip(marks.items(), charts.DASHES, strict=False):
        if not np.isnan(value):
            axes.axvline(value, color="black", linestyle=dashes, label=name.capitalize())
    axes.locator_params(axis="x", nbins=6)
    axes.xaxis.set_major_formatter(
        lambda value, _: AMOUNT(value) if float(value).is_integer() else f"{value:,.6g}"
    )
    if axes.get_legend_handles_labels()[0]:
        charts.legend(axes)
