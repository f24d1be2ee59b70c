"""A benchmark pattern blended from the states' (Hughes, "Basics of Loss Development")."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import pandas as pd

from reservekit.core import FULL_PRECISION, InputError, Pattern, Rounding, round_half_up
from reservekit.core.errors import listed


@dataclass(frozen=True, eq=False)
class StateBlend:
    """A blended pattern and its working."""

    by_state: pd.DataFrame
    """Columns: payroll, share."""
    cdfs: pd.DataFrame
    """Each state's cdf, by age."""
    parts: pd.DataFrame
    """Each state's share x its cdf, by age."""
    pattern: Pattern


def blend_states(
    payroll: Mapping[str, float] | pd.Series,
    patterns: Mapping[str, Pattern],
    *,
    shares: Mapping[str, float] | pd.Series | None = None,
    rounding: Rounding = FULL_PRECISION,
) -> StateBlend:
    """At each age, cdf = the sum over states of payroll share x state cdf.

    Typed `shares` (0.34 is 34%) replace the exact ones and are used as they stand.
    """
    amounts = pd.Series(payroll, dtype=float).rename_axis("state")
    if not ((amounts >= 0).all() and amounts.sum() > 0):
        raise InputError("Give each state a payroll of zero or more, and one a positive payroll.")
    share = amounts / amounts.sum() if shares is None else pd.Series(shares, dtype=float)
    if set(share.index) != set(amounts.index) or not share.between(0, 1).all():
        raise InputError(f"Give a share from 0 to 1 for each of {listed(amounts.index)}.")
    share = share.reindex(amounts.index)
    stated = _state_cdfs(amounts.index, patterns)
    cdfs = stated.dropna(axis=1)
    if cdfs.empty:
        raise InputError("The states' patterns share no age. Give their cdfs at the same ages.")
    parts = round_half_up(cdfs.mul(share, axis=0), rounding.part_decimals)
    notes = []
    if abs(share.sum() - 1) > 1e-9:
        notes.append(f"The typed shares total {share.sum():.1%}, not 100%.")
    if len(dropped := stated.columns.difference(cdfs.columns)):
        notes.append(f"Age {listed(dropped)} is left out, because a state has no cdf there.")
    pattern = replace(Pattern.from_cdf(parts.sum()), notes=tuple(notes))
    return StateBlend(pd.DataFrame({"payroll": amounts, "share": share}), cdfs, parts, pattern)


def _state_cdfs(states: pd.Index, patterns: Mapping[str, Pattern]) -> pd.DataFrame:
    if lacking := [state for state in states if state not in patterns]:
        raise InputError(f"There are no factors for {listed(lacking)}. Give each state a pattern.")
    ages = pd.Index(sorted({age for state in states for age in patterns[state].ages}), name="age")
    cdfs = [patterns[state].cdf_at(ages.to_series()).to_numpy() for state in states]
    return pd.DataFrame(cdfs, states, ages)
