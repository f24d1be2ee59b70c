"""The three reserve ratios of the NAIC's Insurance Regulatory Information System."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isnan, nan

import pandas as pd

from reservekit.core import round_half_up

NO_SURPLUS = 9.99
"""The result for an adverse amount when surplus is zero or less."""


def development_to_surplus(development: float, surplus: float) -> float:
    """An amount, adverse if positive, as a share of surplus."""
    if isnan(development + surplus):
        return nan
    if surplus <= 0:
        return NO_SURPLUS if development > 0 else 0.0
    return development / surplus


def is_unusual(ratio: float, limit: float) -> bool | None:
    """Whether a ratio, in whole percents, reaches its limit. None if it is not available."""
    return None if isnan(ratio) else bool(round_half_up(ratio, 2) >= limit)


def room_to_limit(development: float, surplus: float, limit: float) -> float:
    """The further development at which a ratio first rounds to its limit."""
    return (limit - 0.005) * surplus - development if surplus > 0 else nan


@dataclass(frozen=True)
class Iris:
    """Ratios 11, 12 and 13."""

    table: pd.DataFrame
    """For one_year, two_year and current: amount, surplus, ratio, rounded, limit and unusual."""
    developed_to_premium: tuple[float, float]
    """Developed reserves over earned premium, two years ago and one year ago."""


def iris_ratios(
    one_year: float,
    two_year: float,
    reserves: Sequence[float],
    premium: Sequence[float],
    surplus: Sequence[float],
    limits: Sequence[float] = (0.20, 0.20, 0.25),
    small_premium: float = 0.10,
) -> Iris:
    """One-year and two-year development, and the indicated less the carried reserve, to surplus.

    Each sequence holds three years, oldest first. The indicated reserve is this year's premium
    times the mean ratio of developed reserves to premium at the two earlier year-ends. A year
    whose premium is under `small_premium` of today's surplus gives no ratio: the older year then
    takes the newer's, and without the newer the amount is zero.
    """
    small = [earned <= 0 or earned < small_premium * surplus[2] for earned in premium]
    newer = nan if small[1] else (reserves[1] + one_year) / premium[1]
    older = newer if small[0] else (reserves[0] + two_year) / premium[0]
    shortfall = 0.0 if small[1] else premium[2] * (older + newer) / 2 - reserves[2]
    table = pd.DataFrame(
        {"amount": [one_year, two_year, shortfall], "surplus": [surplus[i] for i in (1, 0, 2)]},
        ["one_year", "two_year", "current"],
        dtype=float,
    )
    table["ratio"] = list(map(development_to_surplus, table["amount"], table["surplus"]))
    table["rounded"] = round_half_up(table["ratio"], 2)
    table["limit"] = list(limits)
    table["unusual"] = pd.Series(map(is_unusual, table["ratio"], limits), table.index, object)
    return Iris(table, (older, newer))
