"""Loss payment patterns as 26 U.S.C. 846(d) builds them (Broadie, 1986, Exhibits I and II).

A pattern is the share of an accident year's losses paid in that year (year 0), and in each after.
"""

import numpy as np
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError
from reservekit.methods.tax.factors import NOTHING, Shares, checked_shares
from reservekit.methods.tax.law import LAW_1986, PRESENT_LAW, Regime


def paid_ratios(paid: ArrayLike, incurred: ArrayLike) -> Array:
    """Paid / incurred for each accident year of one annual statement, the newest first."""
    paid, incurred = np.asarray(paid, dtype=float), np.asarray(incurred, dtype=float)
    if paid.shape != incurred.shape or not (incurred > 0).all():
        raise InputError("Give paid losses, and incurred losses above zero, for each year.")
    return paid / incurred


def differenced(cumulative: Shares) -> Array:
    """The share paid in each year, from the share paid by its end.

    Where the shares come from one statement, each is of a different accident year, so a
    difference can be negative.
    """
    shares = checked_shares(cumulative)
    if shares[-1] > 1 + NOTHING:
        raise InputError(
            f"{shares[-1]:.2%} of losses are paid by year {len(shares) - 1}, which leaves less "
            "than nothing unpaid. Correct the figures, and write 40% as 0.4."
        )
    return np.diff(shares, prepend=0.0)


def disposal_rates(paid: ArrayLike, salvage: ArrayLike, unpaid: ArrayLike) -> Array:
    """The share of what each accident year owed that one calendar year paid, net of salvage.

    `unpaid` is at the year's end, before any discount. The newest accident year is first.
    """
    net = np.asarray(paid, dtype=float) - np.asarray(salvage, dtype=float)
    return paid_ratios(net, net + np.asarray(unpaid, dtype=float))


def schedule_o_pattern(disposal: Shares) -> Array:
    """A three-year line's pattern from the `disposal_rates` of the two newest accident years."""
    still_unpaid = np.cumprod(1 - checked_shares(disposal))
    return short_pattern(differenced(1 - still_unpaid))


def short_pattern(observed: Shares) -> Array:
    """A three-year line: what years 0 and 1 leave is paid half in year 2 and half in year 3."""
    shares = _observed(observed, 2)
    return np.append(shares, [(1 - shares.sum()) / 2] * 2)


def long_pattern_1986(observed: Shares, last_year: int = LAW_1986.last_year) -> Array:
    """A ten-year line under the 1986 law: year 9's payment repeats, and `last_year` pays the rest.

    If year 9 paid nothing or less, the mean of years 7 to 9 repeats, or of more years if need be.
    """
    shares = _observed(observed, 10)
    step = shares[9] if shares[9] > NOTHING else shares[_start_of_positive_mean(shares) :].mean()
    return _extended(shares, step, last_year)


def long_pattern(observed: Shares) -> Array:
    """A ten-year line today: the mean of years 7 to 9, smoothed, repeats; year 24 pays the rest."""
    shares = smoothed(observed)
    return _extended(shares, shares[7:].mean(), PRESENT_LAW.last_year)


def smoothed(observed: Shares) -> Array:
    """Ten years' payments with each negative one averaged away. The total is unchanged.

    Treas. Reg. 1.846-1(d)(2) lets the IRS smooth and does not say how. These steps follow the
    preamble to the proposed regulation (83 FR 55646), and are not confirmed against its text.
    """
    shares, start = _observed(observed, 10).copy(), 7
    stalled = shares[7:].sum() < NOTHING < 1 - shares.sum()
    if stalled or (shares[7:] < -NOTHING).any():
        start = _start_of_positive_mean(shares)
        shares[start:] = shares[start:].mean()
    year = start - 1
    while year >= 0:
        first = last = year
        while shares[first : last + 1].mean() < -NOTHING:
            if (first, last) == (0, 6):
                raise InputError(
                    f"the negative payment in year {year} cannot be smoothed, because years 0 to "
                    "6 together pay less than nothing. Correct the pattern."
                )
            first, last = max(first - 1, 0), min(last + 1, 6)
        shares[first : last + 1] = shares[first : last + 1].mean()
        year = first - 1
    return shares


def statutory_pattern(observed: Shares, regime: Regime) -> Array:
    """The whole pattern, from the two or ten years that are observed.

    With none observed it is that of accident and health: all paid in the middle of the next year.
    """
    if len(observed) == 0:
        return np.array([0.0, 1.0])
    if len(observed) == 2:
        return short_pattern(observed)
    return long_pattern_1986(observed) if regime is LAW_1986 else long_pattern(observed)


def _observed(pattern: Shares, years: int) -> Array:
    shares = checked_shares(pattern)
    if len(shares) != years:
        raise InputError(f"Give the shares of {years} years, not {len(shares)}.")
    differenced(shares.cumsum())
    return shares


def _start_of_positive_mean(shares: Array) -> int:
    for start in range(7, -1, -1):
        if shares[start:].mean() > NOTHING:
            return start
    raise InputError("The pattern pays nothing in its first ten years. Correct it.")


def _extended(shares: Array, step: float, last_year: int) -> Array:
    pattern, left = list(shares), 1 - shares.sum()
    while left > NOTHING:
        pattern.append(left if len(pattern) >= last_year else min(step, left))
        left -= pattern[-1]
    return np.array(pattern)
