"""Limited losses above an account's aggregate (Siewert, CAS Forum, Summer 1996)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import InputError, divide, round_half_up
from reservekit.methods.deductibles.weibull import Weibull
from reservekit.methods.layers import layer

_TILT = 24.0
"""Damps by exp(-24) the probability that a Fourier transform wraps from large totals to small."""
_NOISE = 1e-9


def expected_aggregate_excess(
    claims: float, severity: Weibull, deductible: float, aggregate: float, contagion: float = 0.0
) -> float:
    """E max(S - aggregate, 0), where S is the sum of claims each capped at the deductible.

    The count has mean `claims` and variance claims + contagion x claims^2: Poisson by default.
    The severity is put on a grid that keeps its mean, and compounded by Fourier transform.
    """
    if not (claims >= 0 and deductible > 0 and contagion >= 0):
        raise InputError("Give a positive deductible, and claims and contagion of 0 or more.")
    mean = claims * severity.limited(deductible)
    if aggregate <= 0 or math.isinf(aggregate):
        return float(layer(mean - aggregate))
    typical = min(deductible, severity.mean * (1 + severity.cv**2))
    steps = 2 ** int(np.clip(np.ceil(np.log2(500 * aggregate / typical)), 11, 17))
    grid = np.linspace(0, aggregate, steps + 1)
    beyond = np.diff(severity.limited(np.minimum(grid, deductible))) / grid[1]
    damping = np.exp(-_TILT * np.arange(steps) / (4 * steps))
    one = np.fft.rfft(-np.diff(beyond, prepend=1.0) * damping, 4 * steps)
    if contagion:
        total = (1 + contagion * claims * (1 - one)) ** (-1 / contagion)
    else:
        total = np.exp(claims * (one - 1))
    unused = (np.fft.irfft(total)[:steps] / damping) @ (aggregate - grid[:-1])
    excess = mean - aggregate + unused
    return float(excess) if excess > _NOISE * aggregate else 0.0


@dataclass(frozen=True)
class AggregateDevelopment:
    """The expected loss above an aggregate, at an age and at ultimate."""

    claims: float
    """The expected ultimate number of claims."""
    now: float
    ultimate: float

    @property
    def cdf(self) -> float:
        """The factor to ultimate; infinite if nothing is expected yet."""
        return self.ultimate / self.now if self.now else math.inf


def aggregate_development(
    expected: float,
    now: Weibull,
    ultimate: Weibull,
    deductible: float,
    aggregate: float,
    *,
    count_cdf: float = 1.0,
    contagion: float = 0.0,
) -> AggregateDevelopment:
    """The collective risk model of an account with this `expected` unlimited ultimate loss."""
    claims, terms = expected / ultimate.mean, (deductible, aggregate, contagion)
    return AggregateDevelopment(
        claims,
        expected_aggregate_excess(claims / count_cdf, now, *terms),
        expected_aggregate_excess(claims, ultimate, *terms),
    )


def aggregate_bornhuetter_ferguson(
    limited: pd.Series, aggregate: Any, expected: Any, cdf: Any
) -> pd.DataFrame:
    """Known losses above the aggregate, plus the expected share still to emerge.

    The IBNR takes no notice of `room`, what the account has left of its aggregate.
    Columns: known, room, expected, unreported, ibnr, ultimate.
    """
    known, unreported = layer(limited, aggregate), 1 - divide(1.0, cdf)
    table = pd.DataFrame({"known": known, "room": layer(aggregate - limited)})
    table = table.assign(expected=expected, unreported=unreported, ibnr=expected * unreported)
    return table.assign(ultimate=known + table["ibnr"])


def table_m_entries(
    expected: Any, aggregate: Any, claims: Any, limited_severity: pd.Series, ultimate_mean: Any
) -> pd.DataFrame:
    """Where to enter a table of insurance charges, rounded as the rating plan rounds.

    `expected` and `ultimate_mean` are unlimited and at ultimate, whatever the age.
    Columns: limited, entry_ratio, eliminated, adjustment, adjusted_expected.
    """
    limited, eliminated = claims * limited_severity, 1 - limited_severity / ultimate_mean
    adjustment = round_half_up((1 + 0.8 * eliminated) / (1 - eliminated), 3)
    return pd.DataFrame(
        {
            "limited": limited,
            "entry_ratio": round_half_up(divide(aggregate, limited), 2),
            "eliminated": eliminated,
            "adjustment": adjustment,
            "adjusted_expected": expected * adjustment,
        }
    )


def look_up_charges(table: pd.DataFrame, entries: pd.DataFrame) -> pd.Series:
    """Each entry's charge, on a straight line between entry ratios; missing outside the table.

    `table` has expected_from (the least expected loss of a group), entry_ratio and charge.
    """
    charges = pd.Series(np.nan, entries.index)
    for least, group in table.sort_values("entry_ratio").groupby("expected_from"):
        read = np.interp(
            entries["entry_ratio"], group["entry_ratio"], group["charge"], np.nan, np.nan
        )
        charges = charges.mask(entries["adjusted_expected"] >= least, read)
    return charges


def table_m_ibnr(now: pd.DataFrame, ultimate: pd.DataFrame) -> pd.DataFrame:
    """The charge on limited losses at ultimate, less that now. Each frame is entries and `charge`.

    Columns: those of each frame and its `amount`, suffixed _now and _ultimate, then ibnr.
    """
    both = [each.assign(amount=each["limited"] * each["charge"]) for each in (now, ultimate)]
    table = both[0].add_suffix("_now").join(both[1].add_suffix("_ultimate"))
    return table.assign(ibnr=table["amount_ultimate"] - table["amount_now"])
