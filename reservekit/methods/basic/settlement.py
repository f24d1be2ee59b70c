"""Paid losses restated to today's speed of closing (Berquist & Sherman, 1977; CLRS 1986)."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from reservekit.core import FULL_PRECISION, Array, InputError, Rounding, Triangle, round_half_up
from reservekit.core.errors import listed, suggest
from reservekit.methods.basic.diagnostics import closure_ratios
from reservekit.methods.basic.exclusions import Mask
from reservekit.methods.basic.origins import ByOrigin, on_cells_of, origin_note

INTERPOLATIONS = ("linear", "exponential")


@dataclass(frozen=True, eq=False)
class SettlementAdjustment:
    """Restated triangles. Select factors from `paid` afresh, and develop it as usual."""

    ratios: Triangle
    """The share closed, before restating."""
    targets: pd.Series
    """The newest share closed at each age."""
    closed: Triangle
    paid: Triangle
    extrapolated: pd.DataFrame
    """True where the target lies outside what the origin has experienced."""
    notes: tuple[str, ...] = ()


def adjust_settlement_rate(
    paid: Triangle,
    closed: Triangle,
    counts: Triangle | ByOrigin,
    *,
    ages: Iterable[int] | None = None,
    interpolation: str = "linear",
    rounding: Rounding = FULL_PRECISION,
) -> SettlementAdjustment:
    """What each origin had paid when it had closed the share that is closed today at each age.

    `counts` is the ultimate count by origin, or a triangle of reported counts. Paid is interpolated
    between the origin's own (share closed, paid) points. Linear interpolation starts from (0, 0);
    exponential cannot, and extends the first segment. `ages` chooses the columns to restate, by
    default all. No origin's latest value changes.
    """
    if interpolation not in INTERPOLATIONS:
        hint = suggest(interpolation, INTERPOLATIONS)
        raise InputError(f'"{interpolation}" is not an interpolation. {hint}')
    paid = paid.to_cumulative()
    closed = on_cells_of(paid, closed, "closed count")
    base = on_cells_of(paid, counts, "ultimate count")
    closure = closure_ratios(closed, base)
    ratios, targets = closure.ratios.values, closure.by_age["latest"].rename("target")
    moved = _cells_to_restate(paid, ages) & ~np.isclose(ratios, targets, rtol=1e-12, atol=0)
    target_counts = round_half_up(base.values * targets.to_numpy(), rounding.count_decimals)
    restated_closed = closed.with_values(np.where(moved, target_counts, closed.values))
    wanted = (restated_closed / base).values
    values, outside = paid.values.copy(), np.zeros_like(moved)
    for i, j in np.argwhere(moved & (wanted != ratios)):
        value, outside[i, j] = _paid_at(wanted[i, j], ratios[i], paid.values[i], j, interpolation)
        values[i, j] = round_half_up(value, rounding.paid_decimals)
    extrapolated = pd.DataFrame(outside, paid.origins, targets.index)
    lost = pd.Series((moved & np.isnan(values)).any(axis=1), paid.origins)
    notes = origin_note(
        extrapolated.any(axis=1), "restated paid is extrapolated beyond the origin's own closings"
    ) + origin_note(lost, "a cell is left missing, for lack of closings to interpolate between")
    restated = replace(paid, values=values, notes=(*paid.notes, *notes))
    return SettlementAdjustment(
        closure.ratios, targets, restated_closed, restated, extrapolated, notes
    )


def _cells_to_restate(paid: Triangle, ages: Iterable[int] | None) -> Mask:
    chosen = list(paid.ages if ages is None else ages)
    if unknown := [age for age in chosen if age not in paid.ages]:
        raise InputError(f"There is no age {listed(unknown)} to restate. Use {listed(paid.ages)}.")
    before_latest = np.arange(len(paid.ages)) < paid.latest_columns[:, None]
    return before_latest & np.isin(paid.ages, chosen) & ~np.isnan(paid.values)


def _paid_at(
    target: float, shares: Array, paid: Array, column: int, interpolation: str
) -> tuple[float, bool]:
    """One origin's paid at a share closed, and whether that is an extrapolation."""
    linear = interpolation == "linear"
    x, y = np.append(0.0, shares), np.append(0.0, paid)
    points = np.flatnonzero(~np.isnan(x + y) & (linear | (y > 0)))
    closing = x[points[1:]] > x[points[:-1]]
    starts, ends = points[:-1][closing], points[1:][closing]
    if np.isnan(target) or not starts.size:
        return np.nan, False
    # The segment that holds the target, or comes closest; of several, the nearest in age.
    gap = np.maximum(x[starts] - target, target - x[ends]).clip(min=0)
    best = np.lexsort((np.abs(starts + ends - 2 * (column + 1)), gap))[0]
    a, b = starts[best], ends[best]
    along = (target - x[a]) / (x[b] - x[a])
    value = y[a] + (y[b] - y[a]) * along if linear else y[a] * (y[b] / y[a]) ** along
    return value, bool(gap[best] > 1e-12)
