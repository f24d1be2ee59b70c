"""Carried reserves against the actuary's estimates, and the screens that go with them.

Sources: ASOP 36 and the NAIC's instructions for the opinion and its summary.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import isnan, nan
from typing import Literal

import pandas as pd

from reservekit.core import InputError, divide


@dataclass(frozen=True)
class Position:
    """Where a carried reserve stands."""

    carried: float
    table: pd.DataFrame
    """For low, point and high: estimate, difference (carried less it) and share_of_surplus."""
    place: Literal["below", "within", "above"] | None
    """None without a range. The ends of the range are within it."""
    share_of_range: float
    """0 at the low end and 1 at the high."""


def carried_position(
    carried: float, low: float = nan, point: float = nan, high: float = nan, surplus: float = nan
) -> Position:
    """The carried reserve less each estimate, and its place in the range."""
    if low > high:
        raise InputError("the low end of the range is above the high end. Exchange them.")
    estimate = pd.Series({"low": low, "point": point, "high": high}, dtype=float)
    table = pd.DataFrame({"estimate": estimate, "difference": carried - estimate})
    table["share_of_surplus"] = table["difference"] / (surplus if surplus > 0 else nan)
    share = float(divide(carried - low, high - low))
    if isnan(carried + low + high):
        return Position(carried, table, None, share)
    if _exceeds(low, carried):
        return Position(carried, table, "below", share)
    return Position(carried, table, "above" if _exceeds(carried, high) else "within", share)


@dataclass(frozen=True)
class Screen:
    """A sign of a risk of material adverse deviation. Its absence does not show there is none."""

    amount: float
    limit: float
    triggered: bool | None
    """None if a figure is lacking."""


def range_screen(carried: float, materiality: float, high: float) -> Screen:
    """Triggered if a material adverse deviation would still lie in the range: C + M <= H."""
    amount = carried + materiality
    return Screen(amount, high, None if isnan(amount + high) else not _exceeds(amount, high))


def bright_line(
    reserves: float,
    total_adjusted_capital: float,
    authorized_control_level: float,
    share: float = 0.10,
    action_multiple: float = 2.0,
) -> Screen:
    """Triggered if a tenth of net reserves is more than the capital above company action level."""
    amount = share * reserves
    margin = total_adjusted_capital - action_multiple * authorized_control_level
    return Screen(amount, margin, None if isnan(amount + margin) else _exceeds(amount, margin))


def materiality_candidates(
    bases: Mapping[str, tuple[float, Iterable[float]]], margins: Mapping[str, float]
) -> pd.Series:
    """Amounts to weigh as the standard of materiality, in the order given and none preferred.

    `bases` gives each amount with the shares to take of it; `margins` the room left before some
    regulatory limit. A candidate that is missing or not positive is left out.
    """
    shares = {
        f"{100 * share:g}% of {name}": share * amount
        for name, (amount, percentages) in bases.items()
        for share in percentages
    }
    candidates = pd.Series(shares | dict(margins), dtype=float).rename_axis("candidate")
    return candidates[candidates > 0]


@dataclass(frozen=True)
class AdverseYears:
    """The summary's test for repeated adverse development."""

    table: pd.DataFrame
    """By calendar year: development, prior_surplus, ratio and over."""
    years_over: int
    triggered: bool | None
    """None if the years that are missing could decide it."""


def adverse_years(
    development: pd.Series, prior_surplus: pd.Series, limit: float = 0.05, years: int = 3
) -> AdverseYears:
    """Whether one-year development was over `limit` of prior surplus in so many `years`.

    Against a surplus of zero or less there is no ratio, and any adverse development counts.
    """
    table = pd.DataFrame({"development": development, "prior_surplus": prior_surplus})
    known = table.notna().all(axis=1)
    table["ratio"] = development / prior_surplus.where(prior_surplus > 0)
    over = (table["ratio"].round(12) > limit) | ((prior_surplus <= 0) & (development > 0))
    table["over"] = over.astype(object).where(known)
    count = int(over.sum())
    undecided = count < years <= count + (~known).sum()
    return AdverseYears(table, count, None if undecided else count >= years)


def _exceeds(amount: float, limit: float) -> bool:
    """Strictly greater, by more than binary arithmetic adds to decimals."""
    return bool(amount - limit > 1e-13 * max(abs(amount), abs(limit)))
