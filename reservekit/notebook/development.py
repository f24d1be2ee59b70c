"""The exhibits of a triangle's development, which several studies show."""

from dataclasses import replace
from typing import TYPE_CHECKING

import pandas as pd

from reservekit.client.patterns import Development
from reservekit.core import Estimate
from reservekit.exhibits import (
    AMOUNT,
    FACTOR,
    Band,
    Column,
    Exhibit,
    Format,
    amount,
    by_interval,
    charts,
    factor,
    pattern_bands,
    row_band,
    text,
    triangle_band,
)
from reservekit.methods.basic import column_trends, excluded_ratios, link_ratio_averages

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_CHARTED_ORIGINS = 10
INTERIM_NOTE = (
    "These factors develop whole origins. Before use they are interpolated to any age in between, "
    "and an unfinished origin's is multiplied by the share of it that is earned."
)


def capitalized(words: str) -> str:
    """The words with a capital first letter, and the rest as they are."""
    return words[:1].upper() + words[1:]


def triangle_exhibit(
    development: Development, format: Format = AMOUNT, *, chart: bool = False
) -> Exhibit:
    """A cumulative triangle, and if asked a chart of how its latest origins have grown."""
    triangle, name = development.triangle, capitalized(development.name)
    growth = development.history.to_frame().tail(_CHARTED_ORIGINS).T
    chart = chart and growth.count().max() > 1
    return Exhibit(
        name,
        [triangle_band(triangle, format)],
        lead="Cumulative, by origin and age in months.",
        chart=charts.lines(growth, "Age in months", name, format) if chart else None,
    )


def factor_exhibit(development: Development, *, chart: bool = False) -> Exhibit:
    """Link ratios, their averages and trends, and the selected pattern."""
    triangle, pattern, excluded = development.history, development.selected, development.exclusions
    ratios, bands, notes = triangle.link_ratios().dropna(how="all"), [], list(pattern.notes)
    title, lead = f"Development factors: {development.name}", "By interval of age in months."
    if development.pattern is not pattern:
        notes.append(INTERIM_NOTE)
    if ratios.empty or pattern.ages != triangle.ages:
        return Exhibit(title, pattern_bands(pattern), lead=lead, notes=notes)

    struck = excluded_ratios(triangle, excluded)
    averages = link_ratio_averages(triangle, exclude=excluded, rounding=pattern.rounding)
    kept = ratios.mask(struck)
    for band in (
        Band(ratios, FACTOR, struck=by_interval(struck, triangle.ages)),
        Band(averages.rename(_shorter), FACTOR, "Averages"),
        trend_band(kept),
    ):
        bands.append(replace(band, table=by_interval(band.table, triangle.ages)))
    if excluded:
        notes.append("Struck ratios are left out of every average and trend.")
    notes.append("A trend needs three ratios; the R² of the exponential is on the log scale.")
    return Exhibit(
        title,
        [*bands, *pattern_bands(pattern, "Selection")],
        lead=f"{lead} Each ratio is one value over the value before it.",
        notes=notes,
        chart=_factor_chart(development) if chart else None,
    )


def trend_band(ratios: pd.DataFrame) -> Band:
    """The linear and exponential trend down each column that has three ratios or more."""
    rows = {}
    for form, slope in (("linear", "slope"), ("exponential", "rate")):
        trends = column_trends(ratios, form)
        trends = trends.loc[:, trends.loc["points"] > 2].reindex(columns=ratios.columns)
        for row, label in (("slope", slope), ("r2", "R²"), ("projected", "next ratio")):
            rows[f"{form.capitalize()} {label}"] = trends.loc[row]
    return row_band(rows, heading="Trend down each column")


def _shorter(average: str) -> str:
    return average.replace("-weighted,", ",").replace("excluding high and low", "no high or low")


def _factor_chart(development: Development) -> "Figure":
    """The link ratios at each age, with the selected factors drawn through them."""
    points, selected = (
        development.history.link_ratios().stack().dropna(),
        development.selected.factors,
    )
    with charts.canvas(height=1.65) as (figure, axes):
        starts = points.index.get_level_values("age")
        axes.plot(starts, points, "o", color=charts.NAVY, fillstyle="none", label="Link ratios")
        axes.plot(selected.index, selected, color="black", linewidth=1.6, label="Selected")
        axes.set_xticks(selected.index[:: len(selected) // 16 + 1])
        charts.label(axes, "Starting age in months", "Factor", FACTOR)
        charts.legend(axes)
    return figure


def development_exhibit(title: str, estimate: Estimate, latest: str, *more: Column) -> Exhibit:
    """The chain ladder's working by origin, followed by any more of the estimate's columns."""
    columns = [
        text("age", "Age"),
        amount("latest", latest),
        factor("cdf", "Factor to ultimate"),
        amount("ultimate", "Ultimate", "= {latest} × {cdf}"),
        amount("development", "Still to emerge", "= {ultimate} − {latest}"),
    ]
    return Exhibit(title, estimate.by_origin, [*columns, *more], notes=estimate.notes)
