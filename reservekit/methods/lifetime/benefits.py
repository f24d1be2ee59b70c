"""What a lifetime claimant receives each year (Steeneck, CAS Forum, Summer 1996, appendix 3)."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array

WEEKS = 52


def inflated(amounts: ArrayLike, inflation: ArrayLike, years: int) -> Array:
    """Amounts by year at today's prices, the last repeating, times (1 + inflation)^k from k = 0.

    Give one schedule or a row a claim, and one rate or one a claim.
    """
    schedule, k = np.atleast_2d(np.asarray(amounts, dtype=float)), np.arange(years)
    growth = (1 + np.reshape(np.asarray(inflation, dtype=float), (-1, 1))) ** k
    return schedule[:, np.minimum(k, schedule.shape[1] - 1)] * growth


def indemnity_payments(claims: pd.DataFrame, years: int) -> Array:
    """Each claim's indemnity in each future year, under the terms of its award.

    `claims` has `age` and today's yearly `indemnity`. Any other term may be absent or missing:

    - `escalation`, held to `escalation_cap`, and `simple` (true if it does not compound);
    - `waiting_years` with no increase; none after `escalation_years` or `escalation_end_age`;
    - `fund_pays` (true if a state fund bears the increases);
    - `max_indemnity` or `max_multiple` of today's amount, at which increases stop;
    - an `offset` taken from each year's benefit until `offset_end_age`;
    - the end of the award: at `end_age`, after `weeks_left`, or once `indemnity_left` is paid.
    """
    k, never = np.arange(years), np.inf
    age, today = _term(claims, "age"), _term(claims, "indemnity")
    rate = np.minimum(_term(claims, "escalation"), _term(claims, "escalation_cap", never))
    rate = np.where(_term(claims, "fund_pays"), 0.0, rate)
    last_rise = np.minimum(
        _term(claims, "escalation_years", never), _term(claims, "escalation_end_age", never) - age
    )
    rises = np.maximum(np.minimum(k, last_rise) - _term(claims, "waiting_years"), 0)
    benefit = today * np.where(_term(claims, "simple"), 1 + rate * rises, (1 + rate) ** rises)
    ceiling = np.fmin(
        _term(claims, "max_indemnity", never), today * _term(claims, "max_multiple", np.nan)
    )
    offset = _term(claims, "offset") * _part(_term(claims, "offset_end_age", never) - age, k)
    lasts = np.minimum(
        _term(claims, "end_age", never) - age, _term(claims, "weeks_left", never) / WEEKS
    )
    due = np.maximum(np.minimum(benefit, ceiling) - offset, 0) * _part(lasts, k)
    left_before = _term(claims, "indemnity_left", never) - (due.cumsum(axis=1) - due)
    return np.clip(left_before, 0, due)


def mortality_multiples(claims: pd.DataFrame, years: int) -> Array:
    """By claim and future year: `early_multiple` for `early_years`, then `multiple`, or 1."""
    early = np.arange(years) < _term(claims, "early_years")
    return np.where(early, _term(claims, "early_multiple", 1.0), _term(claims, "multiple", 1.0))


def unmarried(claims: pd.DataFrame, years: int) -> Array:
    """The chance that the yearly rate of `remarriage` has not yet ended each claim."""
    return inflated([1.0], -_term(claims, "remarriage"), years)


def _term(claims: pd.DataFrame, name: str, absent: float = 0.0) -> Array:
    values = claims[name].astype(float).fillna(absent) if name in claims else absent
    return np.broadcast_to(values, len(claims))[:, None]


def _part(years_left: Array, k: Any) -> Array:
    """The part of year k that falls before something ends."""
    return np.clip(years_left - k, 0, 1)
