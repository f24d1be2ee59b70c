"""The exhibits of the regression models, the simulation and capital."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from reservekit.client.studies.uncertainty.capital import funding_levels
from reservekit.client.studies.uncertainty.ranges import UnpaidRange
from reservekit.exhibits import (
    AMOUNT,
    FACTOR,
    PERCENT,
    Band,
    Exhibit,
    amount,
    charts,
    number,
    percent,
)
from reservekit.methods import regression
from reservekit.methods.regression.cells import named
from reservekit.methods.risk import epd_capital
from reservekit.methods.uncertainty import Normal, Simulated
from reservekit.notebook.uncertainty import residual_chart
from reservekit.notebook.worksheet import Worksheet

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def residual_plots(model: regression.Forecast) -> Figure:
    """Standardized residuals against age, origin and year of payment."""
    residuals = model.cells.on_triangle(regression.residuals(model)["residual"])
    return residual_chart(residuals, "Residual")


def fit_in_words(model: regression.Forecast) -> list[str]:
    """Notes that give a fit's statistics, and the cells that stand out."""
    fit, cells = model.fit, regression.residuals(model)
    notes = [f"The fit has {len(cells)} cells and {fit.parameter_count:.3g} parameters."]
    if fit.variance:
        streaks = regression.durbin_watson(fit.standardized)
        verdict = ", so residuals run in streaks that the model misses" * (streaks < 1.4)
        notes[0] += (
            f" s is {fit.variance**0.5:.3f}, R² {fit.r2:.3f} and AIC {fit.aic:.1f}. Durbin-Watson "
            f"is {streaks:.2f}, against 2 for unrelated residuals{verdict}."
        )
    if cells["outlier"].any():
        notes.append(f"Residuals of 3 or more: {named(cells[cells['outlier']])}.")
    if not fit.testable.all():
        notes.append(f"Cells that always fit, so are untested: {named(cells[~fit.testable])}.")
    return notes


def parameter_exhibit(model: regression.LogLinear) -> Exhibit:
    """The free coefficients, with the level of each origin if it drifts."""
    table = model.fit.parameters.assign(inflation=regression.variance_inflation(model.fit))
    columns = [
        number("estimate", "Estimate", decimals=3),
        number("standard_error", "Standard error", decimals=3),
        number("t_ratio", "t-ratio", "= {estimate} / {standard_error}", decimals=1),
        number("inflation", "Collinearity", "The variance inflation factor.", decimals=1),
    ]
    lead, chart = "On the scale of logarithms: 0.05 is about 5%.", None
    lead += " Delay counts ages from 0." * ("Delay" in table.index)
    if isinstance(model, regression.VaryingLevel):
        levels = {"All the data": model.levels, "Filtered": model.filtered().iloc[:, 0]}
        chart = charts.lines(pd.DataFrame(levels), "Origin", "Level", FACTOR)
        chart.set_figheight(1.7)
        lead += (
            f" The level is the oldest origin's, and drifts with {model.drifts[0, 0]:.3g} times a "
            "cell's variance. A filtered level uses no newer origin."
        )
    return Exhibit(
        "Regression parameters", table[model.fit.penalty == 0], columns, lead=lead, chart=chart
    )


def square_exhibit(model: regression.LogLinear) -> Exhibit:
    """The fitted past and the forecast future, with the error of each future cell."""
    past, future = regression.residuals(model), model.by_cell

    def grid(cells: pd.DataFrame, key: str) -> pd.DataFrame:
        return cells.pivot(index="origin", columns="age", values=key)

    both = pd.concat([past, future.rename(columns={"mean": "expected"})])
    bands = [
        Band(grid(both, "expected"), heading="Fitted median, then forecast mean"),
        Band(grid(past, "paid"), heading="Observed"),
        Band(grid(future, "standard_error"), heading="Standard error of the forecast"),
    ]
    return Exhibit("Regression by cell", bands, lead="The payments in the period to each age.")


def quantile_chart(model: regression.Forecast) -> Figure:
    """Residuals against normal scores, and their spread at each age."""
    ordered = np.sort(regression.residuals(model)["residual"].dropna())
    scores = Normal(0, 1).percentiles((np.arange(len(ordered)) + 0.5) / len(ordered))
    with charts.canvas(columns=2, height=1.7) as (figure, (left, right)):
        left.axline((0, 0), slope=1, color="#666666", linewidth=0.8)
        left.plot(scores, ordered, "o", color=charts.NAVY, markersize=2.5)
        charts.label(left, "Normal score", "Residual", None)
        right.plot(
            regression.observed_and_expected(model, "age")["spread"], **charts.series_style(0)
        )
        right.set_ylim(bottom=0)
        charts.label(right, "Age in months", "Spread of residuals", None)
    return figure


def density_chart(outcomes: Mapping[str, Simulated]) -> Figure:
    """The central 99% of several simulated totals, on one scale."""
    ends = np.array([each.percentiles([0.005, 0.995]) for each in outcomes.values()])
    edges = np.histogram_bin_edges(ends, 70)
    with charts.canvas(height=1.7) as (figure, axes):
        for position, (name, each) in enumerate(outcomes.items()):
            shares = np.histogram(each.draws, edges)[0] / len(each.draws)
            style = charts.series_style(position) | {"marker": ""}
            axes.plot((edges[1:] + edges[:-1]) / 2, shares, label=name, **style)
        axes.locator_params(axis="x", nbins=6)
        axes.xaxis.set_major_formatter(lambda value, _: AMOUNT(value))
        charts.label(axes, "Unpaid", "Share of outcomes", PERCENT)
        charts.legend(axes)
    return figure


def capital_exhibit(title: str, own: UnpaidRange, ratio: float) -> Exhibit:
    """How safe each reserve is, and the assets that two standards of safety call for."""
    columns = [
        amount("assets", "Assets", total=False),
        amount("capital", "Above the mean", "= {assets} − the mean of the range", total=False),
        percent("ruin", "Chance of shortfall", "That the unpaid turns out above {assets}."),
        percent(
            "deficit", "Expected deficit", "The mean shortfall over the mean unpaid.", decimals=2
        ),
    ]
    lead = f"Undiscounted reserve risk alone. The range is from {own.method}."
    return Exhibit(title, funding_levels(own, ratio), columns, lead=lead, notes=own.warnings)


def capital_in_words(study: Worksheet, own: UnpaidRange, ratio: float) -> str:
    """The assets that the deficit standard calls for."""
    funded = epd_capital(own.distribution, ratio)
    side = "above" if funded.capital > 0 else "below"
    return (
        f"To hold the expected policyholder deficit to {100 * ratio:g}% takes assets of "
        f"{study.money(funded.assets)}, or {study.money(abs(funded.capital))} {side} the mean."
    )
