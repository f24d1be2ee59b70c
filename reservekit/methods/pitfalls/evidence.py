"""What the diagnostics are given, and what each gives back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import MissingData, Pattern, Triangle
from reservekit.core.errors import listed
from reservekit.methods.basic import chain_ladder, develop

_NAMES = {
    "paid": "paid losses",
    "reported": "reported losses",
    "reported_counts": "reported claim counts",
    "closed_counts": "closed claim counts",
    "paid_alae": "paid ALAE",
    "booked": "the ultimates booked at past valuations",
    "parts": "reported losses for each part of the book",
    "gross": "gross reported losses",
    "premium_triangle": "a triangle of premium",
    "premium": "earned premium",
    "exposure": "exposure",
    "expected_ratio": "an expected loss ratio",
    "retention": "the retention of each origin",
    "claims": "a loss run at several valuations",
    "discounted": "a statement of whether the data are discounted",
    "retrospective_premium": "the terms of any retrospectively rated cession",
    "priced_ratio": "the loss ratio in the rates",
    "expense_ratio": "the expense ratio in the rates",
    "trend_cap": "the cap on the claims that measure trend",
    "removed": "a statement of any large losses removed",
    "adjustments": "an adjusted indication with weight",
}


@dataclass(frozen=True, eq=False, kw_only=True)
class Evidence:
    """Whatever is known of one book. A diagnostic that lacks its data is not tested.

    Triangles are cumulative, and all amounts are in one unit.
    """

    paid: Triangle | None = None
    reported: Triangle | None = None
    reported_counts: Triangle | None = None
    closed_counts: Triangle | None = None
    paid_alae: Triangle | None = None
    booked: Triangle | None = None
    """The ultimates carried at each valuation."""
    parts: Mapping[str, Triangle] | None = None
    """Reported losses of sublines, states or the like, which add to the whole."""
    gross: Triangle | None = None
    """Reported losses before reinsurance, where `reported` is net."""
    ceded: Triangle | None = None
    premium_triangle: Triangle | None = None
    premium: pd.Series | None = None
    exposure: pd.Series | None = None
    expected_ratio: pd.Series | None = None
    """The expected losses over premium."""
    retention: pd.Series | None = None
    claims: pd.DataFrame | None = None
    """Reported losses, with claims down and year ends across."""
    year_closed: pd.Series | None = None
    discounted: bool | None = None
    aggregate_cover: bool | None = None
    retrospective_premium: tuple[float, float] | None = None
    """Booked, and the maximum."""
    priced_ratio: float | None = None
    expense_ratio: float | None = None
    trend_cap: float | None = None
    removed: pd.Series | None = None
    """Large losses that have been taken out of the triangles."""
    adjustments: Mapping[str, float] | None = None
    """The change in ultimate from each adjusted indication that has weight."""
    patterns: Mapping[str, Pattern] = field(default_factory=dict)
    """The selections by measure; by default volume-weighted with no tail."""
    tailed_patterns: Mapping[str, Pattern] = field(default_factory=dict)
    """Between year ends, the selections before they were brought to the valuation date."""
    ultimates: Mapping[str, pd.Series] = field(default_factory=dict)
    """By measure, and "selected"; by default the chain ladder's, and their mean."""

    def need(self, *names: str) -> Any:
        """The named data, in order."""
        if lacking := [_NAMES[name] for name in names if getattr(self, name) is None]:
            raise MissingData(listed(lacking))
        found = tuple(getattr(self, name) for name in names)
        return found if len(found) > 1 else found[0]

    def pattern(self, measure: str) -> Pattern:
        """The selected pattern of a triangle."""
        return self.patterns.get(measure) or develop(self.need(measure))

    def tailed(self, measure: str) -> Pattern:
        """The factors and tail as they were selected."""
        return self.tailed_patterns.get(measure) or self.pattern(measure)

    def developed(self, measure: str) -> pd.Series:
        """A triangle's ultimates by development."""
        if measure in self.ultimates:
            return self.ultimates[measure]
        return chain_ladder(self.need(measure), self.pattern(measure)).ultimate

    @property
    def losses(self) -> list[str]:
        """Which of paid and reported losses there are."""
        if not (both := [m for m in ("paid", "reported") if getattr(self, m) is not None]):
            raise MissingData("paid or reported losses")
        return both

    @cached_property
    def ultimate(self) -> pd.Series:
        """The selected ultimates."""
        if "selected" in self.ultimates:
            return self.ultimates["selected"]
        return pd.concat(map(self.developed, self.losses), axis=1).mean(axis=1, skipna=False)

    @cached_property
    def reserve(self) -> float:
        """The selected unpaid; without paid losses, the IBNR."""
        return float((self.ultimate - self.need(self.losses[0]).latest).sum(skipna=False))


@dataclass(frozen=True)
class Reading:
    """What one diagnostic measured."""

    statistic: float
    """A finding needs this above the threshold."""
    text: str
    """The measurement in a sentence or two, true whether or not it is a finding."""
    cells: str
    """Where in the data."""
    bias: str = ""
    """Which estimate it puts out, and which way, if that depends on the data."""
    size: float = np.nan
    """The estimate less what it would be if treated; negative if it is too low."""
    confirmed: bool = True
    """False if a further condition of the finding fails, such as standing out from chance."""
    regardless: bool = False
    """True if something other than the statistic makes it a finding."""
