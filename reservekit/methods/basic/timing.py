"""When a pattern's unpaid falls due: between its ages, and in its tail."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from reservekit.core import FULL_PRECISION, InputError, Pattern, divide
from reservekit.methods.basic.origins import origin_note


def emerged_at(pattern: Pattern, ages: pd.Series, tail_years: float | None) -> pd.Series:
    """The share emerged at any age, on straight lines from nothing at age 0 through the pattern.

    The tail emerges evenly over `tail_years` from the last age; with None, it never arrives.
    """
    emerged = replace(pattern, rounding=FULL_PRECISION).emerged
    known_ages, shares = [0.0, *map(float, emerged.index)], [0.0, *emerged]
    if tail_years is not None:
        known_ages.append(_end_of_tail(pattern, tail_years))
        shares.append(1.0)
    return pd.Series(np.interp(ages, known_ages, shares, left=np.nan), ages.index)


def share_due(
    pattern: Pattern, ages: pd.Series, months: float, tail_years: float | None
) -> pd.Series:
    """The share of what is unpaid at each age that is paid within so many months."""
    now = emerged_at(pattern, ages, tail_years)
    then = emerged_at(pattern, ages + months, tail_years)
    # A selection can leave something unpaid where the pattern has run out; it is timed as the tail.
    as_tail = min(1, months / 12 / tail_years) if tail_years else 0
    return divide(then - now, 1 - now).mask(_run_out(now), as_tail)


def payout_shares(
    pattern: Pattern, ages: pd.Series, tail_years: float, months: int = 12
) -> pd.DataFrame:
    """The share of what is unpaid at each age that is paid in each future period, from 1.

    Each row sums to 1. Age 0 is an origin that has yet to begin.
    """
    youngest = 0 if ages.isna().all() else ages.min()
    span = max(_end_of_tail(pattern, tail_years) - youngest, 12 * tail_years)
    ends = range(math.ceil(span / months) + 1)
    due = pd.DataFrame({end: share_due(pattern, ages, end * months, tail_years) for end in ends})
    return due.diff(axis=1).iloc[:, 1:].rename_axis(columns="period")


def share_notes(shares: pd.DataFrame, emerged: pd.Series, unpaid: pd.Series) -> tuple[str, ...]:
    """Notes on the origins whose unpaid the pattern times oddly, or not at all."""
    owing = unpaid.abs() > 0
    odd = ((shares < -1e-12) | (shares > 1 + 1e-12)).any(axis=1)
    return (
        *origin_note(odd, "the pattern implies recoveries"),
        *origin_note(_run_out(emerged) & owing, "the unpaid is timed as a tail"),
    )


def timing_notes(pattern: Pattern, ages: pd.Series, tail_years: float | None) -> tuple[str, ...]:
    """Notes on how the shares emerged at these ages were found."""
    last = pattern.ages[-1]
    between = (ages > 0) & (ages < last) & ~ages.isin(pattern.ages)
    notes = origin_note(between, "the share emerged is interpolated on a straight line")
    return (*notes, tail_note(pattern, tail_years)) if (ages > last).any() else notes


def tail_note(pattern: Pattern, tail_years: float | None) -> str:
    """The tail's timing, in a sentence."""
    last = pattern.ages[-1]
    if tail_years is None:
        return f"Nothing is expected after age {last} in this period: the tail comes later."
    span = "one year" if tail_years == 1 else f"{tail_years:g} years"
    return f"The tail emerges evenly over {span} from age {last}."


def _end_of_tail(pattern: Pattern, tail_years: float) -> float:
    if not 0 < tail_years <= 200:
        raise InputError(f"tail_years is {tail_years}. Give a positive number of years, up to 200.")
    return pattern.ages[-1] + 12 * tail_years


def _run_out(emerged: pd.Series) -> pd.Series:
    """Factors that offset each other can leave a share that differs from 1 only in its last bit."""
    return (emerged - 1).abs() < 1e-12
