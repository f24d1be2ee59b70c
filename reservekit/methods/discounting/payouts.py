"""Unpaid amounts spread over future periods by a paid pattern."""

from dataclasses import dataclass

import pandas as pd

from reservekit.core import Array, Pattern
from reservekit.methods.basic.origins import ByOrigin, for_origins, missing_note, origin_note
from reservekit.methods.basic.timing import (
    emerged_at,
    payout_shares,
    share_notes,
    tail_note,
    timing_notes,
)
from reservekit.methods.discounting.interest import Interest, mid_years, present_value


@dataclass(frozen=True, eq=False)
class Payout:
    """Expected payments, each made in the middle of its period."""

    by_origin: pd.DataFrame
    """Origins down; future periods, from 1, across. Each row sums to the origin's unpaid."""
    notes: tuple[str, ...] = ()
    months: int = 12
    """The length of a period."""

    @property
    def times(self) -> Array:
        """The middle of each period, in years from the valuation date."""
        return mid_years(self.by_origin.shape[1]) * self.months / 12

    @property
    def unpaid(self) -> pd.Series:
        """Each origin's payments, undiscounted."""
        return self.by_origin.sum(axis=1, skipna=False)

    @property
    def by_period(self) -> pd.Series:
        """The payments of all origins in each period."""
        return self.by_origin.sum(skipna=False)

    def present_value(self, rate: Interest, compounding: str = "annual") -> pd.Series:
        """Each origin's payments, discounted to the valuation date."""
        return present_value(self.by_origin, rate, times=self.times, compounding=compounding)


def payout(
    unpaid: ByOrigin, ages: pd.Series, pattern: Pattern, *, tail_years: float, months: int = 12
) -> Payout:
    """Spread each origin's unpaid in proportion to what the paid pattern has left after its age.

    `ages` are in months, by origin; 0 is an origin that has yet to begin. The tail is paid evenly
    over `tail_years` from the pattern's last age. So is any unpaid that the pattern has no room
    for, from today.
    """
    amounts = for_origins(unpaid, ages.index, "unpaid")
    shares = payout_shares(pattern, ages, tail_years, months)
    payments = shares.mul(amounts, axis=0).mask(amounts == 0, 0.0, axis=0)
    untimed = payments.isna().any(axis=1)
    payments = payments.mask(untimed, axis=0)
    paying = payments.columns[(payments.abs() > 0).any()]
    notes = (
        *missing_note(amounts, "an unpaid amount"),
        *origin_note(untimed & amounts.notna(), "no payout, because a paid factor is missing"),
        *share_notes(shares[amounts != 0], emerged_at(pattern, ages, tail_years), amounts),
        *timing_notes(pattern, ages, tail_years),
        tail_note(pattern, tail_years),
    )
    return Payout(payments.loc[:, : max(paying, default=1)], tuple(dict.fromkeys(notes)), months)
