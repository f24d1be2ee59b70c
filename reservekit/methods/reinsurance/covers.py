"""What a treaty covers of each claim, at 100% and before any term on the year's total.

Amounts are cumulative, never reserves or increments. They come as an array of two rows, loss and
ALAE, with a column for each claim.
"""

import math
from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np
import pandas as pd

from reservekit.core import Array, InputError
from reservekit.methods.layers import layer
from reservekit.methods.reinsurance.indexing import indexed_retention

AlaeBasis = Literal["excluded", "pro-rata", "included"]


@dataclass(frozen=True, eq=False)
class Claims:
    """What treaties need to know of one year's claims, besides their amounts."""

    occurrence: Any = None
    """A number from 0 that the claims of one event share; by default each claim is alone."""
    risk: Any = None
    """The same for the claims of one risk in one event."""
    insured_value: Any = math.nan
    policy_limit: Any = math.inf
    years_open: Any = 0
    listed: Any = True
    """False for a column that is a total of small claims, which reach no retention."""

    @classmethod
    def from_frame(cls, frame: pd.DataFrame) -> Self:
        """From whichever columns bear these names. A claim with a blank label stands alone."""
        names = ("insured_value", "policy_limit", "years_open", "listed")
        known = {name: frame[name].to_numpy() for name in names if name in frame}
        if "occurrence" in frame:
            known["occurrence"] = event = _numbered(frame["occurrence"])
            if "risk" in frame:
                known["risk"] = _numbered(event * len(frame) + _numbered(frame["risk"]))
        return cls(**known)


def _numbered(labels: Any) -> Any:
    codes, distinct = pd.factorize(labels)
    blank = codes < 0
    codes[blank] = len(distinct) + np.arange(blank.sum())
    return codes


def counted(amounts: Array, alae: AlaeBasis) -> Any:
    """The amount that counts toward a retention or a limit."""
    return amounts[0] + amounts[1] if alae == "included" else amounts[0]


def in_proportion(amounts: Array, part: Any, whole: Any, of_nothing: Any) -> Array:
    """Loss and ALAE times part / whole, or times `of_nothing` where the whole is zero."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return amounts * np.where(whole == 0, of_nothing, np.divide(part, whole))


@dataclass(frozen=True)
class QuotaShare:
    """The whole of each occurrence, up to any cap. A stop loss covers the same."""

    cap: float = math.inf

    def of(self, amounts: Array, claims: Claims, alae: AlaeBasis) -> Array:
        if self.cap == math.inf:
            return amounts
        return amounts - ExcessOfLoss(self.cap).of(amounts, claims, alae)


@dataclass(frozen=True)
class SurplusShare:
    """Of each risk, the fraction that its value above the retained line bears to its value."""

    line: float
    lines: float

    def of(self, amounts: Array, claims: Claims, alae: AlaeBasis) -> Array:
        value = claims.insured_value
        if (~np.greater(value, 0) & amounts.any(axis=0) & np.not_equal(claims.listed, 0)).any():
            raise InputError("A surplus share needs a positive insured value for every claim.")
        ceded = layer(value, self.line, self.lines * self.line)
        return in_proportion(amounts, np.nan_to_num(ceded), np.nan_to_num(value), 0.0)


@dataclass(frozen=True)
class ExcessOfLoss:
    """`limit` excess of `retention`, on the sum of the claims of each occurrence or risk."""

    retention: float
    limit: float = math.inf
    per: Literal["occurrence", "risk"] = "occurrence"
    step: float = 0.0
    """The rise in the retention for each full year open. The top of the layer rises with it."""

    def of(self, amounts: Array, claims: Claims, alae: AlaeBasis) -> Array:
        size, years = counted(amounts, alae), claims.years_open
        if (group := getattr(claims, self.per)) is not None:
            size = np.bincount(group, size)[group]
            if self.step:
                longest = np.zeros(len(group))
                np.maximum.at(longest, group, years)
                years = longest[group]
        inside = layer(size, indexed_retention(self.retention, self.step, years), self.limit)
        return in_proportion(amounts, inside * claims.listed, size, 0.0)


Cover = QuotaShare | SurplusShare | ExcessOfLoss
