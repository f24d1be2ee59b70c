"""The exhibits of interim factors, fitted curves and restated triangles."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

import pandas as pd

from reservekit.client.patterns import Development
from reservekit.client.studies.intermediate.curves import CurveComparison
from reservekit.core import Triangle, divide
from reservekit.exhibits import (
    AMOUNT,
    FACTOR,
    PERCENT,
    Band,
    Exhibit,
    Format,
    amount,
    by_interval,
    charts,
    factor,
    percent,
    row_band,
    text,
)
from reservekit.methods.intermediate import Clark, LogInterpolation, MunichSide, decay_ratios

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def interim_exhibit(name: str, table: pd.DataFrame) -> Exhibit:
    """How each origin's factor to ultimate at the valuation date was reached."""
    columns = [text("age", "Age"), amount("latest", "Losses to date")]
    if "actual" in table:
        columns += [
            factor("year_end_cdf", "Factor at year end"),
            factor("interpolated", "Interpolated factor"),
            factor("expected", "Expected growth", "= {year_end_cdf} / {interpolated}"),
            factor("actual", "Actual growth", "= {latest} / the losses at the year end"),
            factor("selected", "Selected growth", "A weighted mean of {expected} and {actual}."),
            factor(
                "cdf", "Factor to ultimate", "= {year_end_cdf} / {selected}, or else {interpolated}"
            ),
        ]
    else:
        columns.append(
            factor("cdf", "Factor to ultimate", "Interpolated where the pattern lacks the age.")
        )
    columns += [
        percent("earned", "Share earned", decimals=0),
        amount("ultimate", "Ultimate", "= {latest} × {cdf} × {earned}"),
    ]
    return Exhibit(f"Interim factors: {name}", table, columns)


def log_line_exhibit(name: str, fit: LogInterpolation) -> Exhibit:
    """Halpert's line at the interim ages, with its parameters."""
    line = fit.line
    lead = (
        f"By age in months. Share emerged = {line.intercept:.4f} + {line.slope:.4f} × ln(age), "
        f"with R² {FACTOR(line.r2)} and standard errors of {fit.standard_error:.4f} for the share "
        f"and {fit.slope_error:.4f} for the slope. It is used only if the judgments say so."
    )
    within = fit.emerged.notna()
    bands = [
        row_band({"Share emerged": fit.emerged[within]}, PERCENT),
        row_band({"Factor to ultimate": fit.cdf[within]}),
    ]
    return Exhibit(f"Logarithmic interpolation: {name}", bands, lead=lead, notes=fit.notes)


def curve_exhibits(own: Development, curves: CurveComparison) -> Iterator[Exhibit]:
    """The curves' tails and their effect, then their residuals."""
    columns = [
        text("parameters", "Parameters", "With age in months; c is the offset added to it."),
        text("final_age", "Final age"),
        factor("r2", "R²", "Of the curve's own regression. Clark's are fitted by likelihood."),
        factor(
            "backtest", "Back-test", "Fitted without the last three factors, less their product."
        ),
        factor("tail", "Tail"),
        amount("change", "Change in unpaid", "By development, from the selected tail."),
    ]
    chart = _curve_chart(curves.factors)
    title = f"Tail curves: {own.name}"
    yield Exhibit(title, curves.table, columns, notes=curves.notes, chart=chart, total=False)

    selected = own.untailed.factors
    residuals = curves.factors.loc[selected.index].drop(columns="Selected").rsub(selected, axis=0)
    own_rows = {"Selected factor": selected, "Decay ratio": decay_ratios(selected)}
    tables = pd.DataFrame(own_rows).T, residuals.T
    bands = [
        Band(by_interval(table, own.untailed.ages), FACTOR, heading)
        for table, heading in zip(tables, ("", "Selected less fitted"), strict=True)
    ]
    note = "The decay ratio is a factor's excess over 1, divided by that of the factor before."
    if residuals.size:
        yield Exhibit(f"Residuals of the tail curves: {own.name}", bands, notes=[note])


def _curve_chart(factors: pd.DataFrame) -> Figure | None:
    excess = (factors - 1).where(factors > 1)
    if excess.shape[1] < 2 or excess["Selected"].count() < 2:
        return None
    with charts.canvas(height=2.1) as (figure, axes):
        for position, (name, curve) in enumerate(excess.drop(columns="Selected").items()):
            axes.plot(curve, label=name, **charts.series_style(position) | {"markersize": 2.5})
        axes.plot(excess["Selected"], "o", color="black", markersize=5, label="Selected, if over 1")
        axes.set(yscale="log", xticks=excess.index[:: len(excess) // 16 + 1])
        axes.set_ylim(bottom=max(excess["Selected"].min() / 10, axes.get_ylim()[0]))
        axes.minorticks_off()
        charts.label(axes, "Starting age in months", "Factor less 1 (log scale)", None)
        axes.yaxis.set_major_formatter("{x:g}")
        charts.legend(axes)
    return figure


def clark_exhibit(fits: Mapping[str, Clark], notes: Iterable[str]) -> Exhibit:
    """Each fit's ultimates, parameters and errors, with the first one's residuals."""
    ultimates = pd.DataFrame({name: fit.ultimate for name, fit in fits.items()})

    def rows(**labels: str) -> dict[str, pd.Series]:
        return {
            label: pd.Series({name: getattr(fit, key) for name, fit in fits.items()})
            for key, label in labels.items()
        }

    curves = pd.DataFrame(
        {name: [fit.growth.omega, fit.growth.theta] for name, fit in fits.items()}
    )
    errors = rows(process_error="Process", parameter_error="Parameter", standard_error="Both")
    bands = [
        Band(ultimates),
        row_band(rows(total_ultimate="Total"), AMOUNT, style="total"),
        Band(curves.set_axis(["Shape ω", "Scale θ, months"]), FACTOR, "Curve"),
        row_band(errors, AMOUNT, "Standard error of the total"),
    ]
    name, fit = next(iter(fits.items()))
    points = fit.residuals.stack().dropna()
    with charts.canvas(height=1.7) as (figure, axes):
        axes.plot(
            points.index.get_level_values("age"), points, "o", color=charts.NAVY, fillstyle="none"
        )
        axes.axhline(0, color="black", linewidth=0.8)
        axes.set(title=name, xticks=fit.residuals.columns[:: fit.residuals.shape[1] // 16 + 1])
        charts.label(axes, "Age in months", "Scaled residual", Format("number", 1))
    own = [f"{name}: {note}" for name, fit in fits.items() for note in fit.notes]
    lead = "Ultimates, with the curve's own tail in place of the selected one."
    return Exhibit("Clark's method", bands, lead=lead, notes=[*own, *notes], chart=figure)


def munich_exhibit(paid: MunichSide, reported: MunichSide) -> Exhibit:
    """Both projections before and after the correction, with the residuals behind it."""
    table = paid.by_origin.add_suffix("_paid").join(reported.by_origin.add_suffix("_reported"))
    sides, columns = {"paid": paid, "reported": reported}, []
    for key, label in (("chain_ladder", "chain ladder"), ("projected", "Munich")):
        above, below = f"{key}_paid", f"{key}_reported"
        table[key] = divide(table[above], table[below])
        columns += [
            amount(above, f"Paid {label}"),
            amount(below, f"Reported {label}"),
            percent(key, "Ratio", f"= {{{above}}} / {{{below}}}", total=(above, below)),
        ]
    part_year = ", and the share earned" * bool((table["earned_paid"] < 1).any())
    for name, side in sides.items():
        tail = FACTOR(side.by_origin["tail"].iloc[0])
        note = f"= {{projected_{name}}} × the selected tail, {tail}{part_year}"
        columns.append(amount(f"ultimate_{name}", f"{name.capitalize()} ultimate", note))
    with charts.canvas(2, height=1.9) as (figure, panels):
        for axes, (name, side), other in zip(panels, sides.items(), reversed(sides), strict=True):
            axes.plot(
                "ratio", "link", "o", data=side.residuals, color=charts.NAVY, fillstyle="none"
            )
            axes.axline((0, 0), slope=side.slope, color="black")
            axes.set_title(f"{name.capitalize()}: λ = {side.slope:.2f}")
            charts.label(axes, f"Residual of {other} over {name}", "Link ratio residual", None)
    notes = [f"{name.capitalize()}: {note}" for name, side in sides.items() for note in side.notes]
    lead = "Projected to the last age by volume-weighted factors, without and with the correction."
    return Exhibit("Munich chain ladder", table, columns, lead=lead, notes=notes, chart=figure)


def restatement_chart(before: Triangle, after: Triangle, name: str) -> Figure | None:
    """The first link ratio of each origin, as it was and as restated."""
    both = {"As it was": before.link_ratios(), "Restated": after.link_ratios()}
    first = pd.DataFrame(
        {key: each.iloc[:, :1].sum(axis=1, min_count=1) for key, each in both.items()}
    )
    if first.dropna().empty:
        return None
    label = f"{name} link ratio from age {before.ages[0]}"
    return charts.lines(first.dropna(), "Origin", label, FACTOR)
