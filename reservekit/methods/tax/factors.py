"""Discount factors from a payment pattern and a rate (26 U.S.C. 846(a))."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd

from reservekit.core import Array, InputError, divide
from reservekit.methods.discounting import discount_factors, present_value

Shares: TypeAlias = Sequence[float] | Array | pd.Series
"""The share of an accident year's losses paid in that year, in the next, and so on."""

NOTHING = 1e-12
"""A share this small is what adding up left behind, not an amount unpaid."""


def checked_shares(pattern: Shares) -> Array:
    """A pattern as an array of finite numbers."""
    try:
        shares = np.asarray(pattern, dtype=float)
    except (TypeError, ValueError):
        shares = np.array([])
    if shares.ndim != 1 or not shares.size or not np.isfinite(shares).all():
        raise InputError("Give the pattern as the share paid in each year, like [0.4, 0.35, 0.25].")
    return shares


def factor_table(pattern: Shares, rate: float, compounding: str = "semiannual") -> pd.DataFrame:
    """The working of `tax_discount_factors`, by years since the accident year.

    Columns: cumulative, paid, unpaid, discounted, factor. All but the last are shares of ultimate.
    """
    shares = checked_shares(pattern)
    # Published patterns are rounded, so they miss 100% by a little.
    if abs(shares.sum() - 1) > 0.001:
        raise InputError(
            f"The pattern sums to {shares.sum():.6g}, not 1. Give the share paid in each year "
            "(not cumulative, and 40% as 0.4), through the last payment."
        )
    padded = np.concatenate([shares[1:], np.zeros(len(shares))])
    ahead = np.lib.stride_tricks.sliding_window_view(padded, len(shares))
    unpaid, discounted = ahead.sum(axis=1), present_value(ahead, rate, compounding=compounding)
    half_year = discount_factors(0.5, rate, compounding)
    table = {
        "cumulative": shares.cumsum(),
        "paid": shares,
        "unpaid": unpaid,
        "discounted": discounted,
        "factor": np.where(np.abs(unpaid) < NOTHING, half_year, divide(discounted, unpaid)),
    }
    return pd.DataFrame(table).rename_axis("age")


def tax_discount_factors(
    pattern: Shares, rate: float, compounding: str = "semiannual"
) -> pd.Series:
    """Section 846 factors at the end of the accident year (age 0) and of each later year.

    `pattern` is the share of losses paid in each year from the accident year on. It is used as
    given, and must sum to 1. Payments fall at mid-year, so where nothing is left unpaid, and at
    any later age, the factor is half a year's discount. `compounding` is "semiannual" (present
    law) or "annual" (tax years before 2018). A return must use the factors that the IRS publishes.
    """
    return factor_table(pattern, rate, compounding)["factor"]


def still_to_pay(pattern: Shares, age: int) -> Array:
    """The shares of ultimate paid in each year after an age; empty if nothing is left."""
    ahead = checked_shares(pattern)[age + 1 :]
    return ahead if abs(ahead.sum()) >= NOTHING else ahead[:0]


def composite_factor(
    by_age: Mapping[int, tuple[Shares, float]], compounding: str = "semiannual"
) -> float:
    """One factor for several accident years: all their discounted unpaid over all their unpaid.

    `by_age` gives each year's own pattern and rate. The years are taken to be of one size. This
    estimates the factor that the IRS publishes for a statement's prior row (Notice 88-100). If
    nothing is unpaid it is half a year's discount at the newest year's rate.
    """
    unpaid = discounted = 0.0
    for age, (pattern, rate) in by_age.items():
        ahead = still_to_pay(pattern, age)
        unpaid += ahead.sum()
        discounted += present_value(ahead, rate, compounding=compounding)
    if abs(unpaid) < NOTHING:
        return float(discount_factors(0.5, by_age[min(by_age)][1], compounding))
    return float(discounted / unpaid)
