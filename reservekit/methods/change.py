"""The analysis of change: why selected ultimates moved between two studies.

The earlier study is turned into the later one a step at a time, and each step's effect is the
movement that it causes. Another order of steps would share the same total differently.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Pattern, divide
from reservekit.methods.intermediate import interpolate_cdf

STEPS = ("dropped", "new_period", "experience", "pattern", "expected_loss", "other", "weights")


@dataclass(frozen=True, eq=False)
class Projection:
    """One method as it stood in one study."""

    by_origin: pd.DataFrame
    """Columns: weight, ultimate, age, latest, cdf, adjustment and expected."""
    pattern: Pattern | None = None
    passes: int | None = None
    """Of Bornhuetter-Ferguson: 0 is the expected loss method. `None` is development."""

    @property
    def is_traceable(self) -> bool:
        """Whether the ultimates follow from losses, a pattern and expected losses alone."""
        return self.pattern is not None or self.passes == 0

    def ultimate(self, latest: pd.Series, cdf: pd.Series, expected: pd.Series) -> pd.Series:
        """The method's formula on other inputs."""
        if self.passes is None:
            return latest * cdf
        ultimate = expected
        for _ in range(self.passes):
            ultimate = latest + ultimate * (1 - divide(1.0, cdf))
        return ultimate


@dataclass(frozen=True, eq=False)
class Selected:
    """A study's selected ultimates, and the methods behind them by name."""

    ultimate: pd.Series
    methods: Mapping[str, Projection]
    """An origin whose ultimate is typed gives no method any weight."""
    earned: pd.Series
    """The share of each origin that its ultimate covers: under 1 if it has not ended."""
    grain: int = 12
    tail_years: float = 5

    def cdf_at(self, pattern: Pattern, ages: pd.Series) -> pd.Series:
        """A pattern of this study at any ages, for whole origins."""
        wanted = ages[ages > 0].unique()
        return ages.map(interpolate_cdf(pattern, wanted, self.grain, self.tail_years))


def analysis_of_change(before: Selected, after: Selected) -> pd.DataFrame:
    """By origin: `prior`, then each of `STEPS`, which add up to `change`, then `current`.

    dropped: an origin that only the earlier study has. new_period: one that only the later has,
    and the part of an unfinished origin that has been earned since, at its earlier cost.
    experience: the later losses, under the earlier pattern, expected losses and weights.
    pattern, expected_loss: the later pattern, then the later expected losses.
    other: the whole movement of methods that cannot be split so, at the earlier weights.
    weights: the later weights and typed ultimates.
    """
    old, new = before.ultimate, after.ultimate
    both, gone = new.index[new.index.isin(old.index)], old.index[~old.index.isin(new.index)]
    origins = pd.Index([*gone, *new.index], name="origin")
    moves = pd.DataFrame(0.0, both, list(STEPS))
    moves["new_period"] = old[both] * (after.earned[both] / before.earned[both] - 1)
    for name, was in before.methods.items():
        if name in after.methods and was.by_origin["weight"].any():
            own = _movement(was, after.methods[name], before, after.earned[both])
            moves[own.columns] += own.mul(was.by_origin["weight"][both], axis=0)
    steps = moves.reindex(origins, fill_value=0.0)
    prior, current = (side.reindex(origins, fill_value=0.0) for side in (old, new))
    steps["dropped"] = (-prior).where(origins.isin(gone), 0.0)
    steps["new_period"] = current.where(~origins.isin(old.index), steps["new_period"])
    change = current - prior
    steps["weights"] = change - steps.sum(axis=1)
    steps.loc[change.isna()] = np.nan
    return pd.concat([prior.rename("prior"), steps], axis=1).assign(change=change, current=current)


def _movement(
    was: Projection, now: Projection, before: Selected, earned: pd.Series
) -> pd.DataFrame:
    """One method's movement by step; none for an origin to which it no longer gives a figure."""
    old, new = was.by_origin.loc[earned.index], now.by_origin.loc[earned.index]
    growth = earned / before.earned[earned.index]
    whole = new["ultimate"] - old["ultimate"] * growth
    if not (was.is_traceable and now.is_traceable):
        return whole.fillna(0.0).to_frame("other")
    aged = old["cdf"]
    if was.pattern is not None:
        remaining = before.cdf_at(was.pattern, new["age"]) * earned - 1
        same = (new["age"] == old["age"]) & (growth == 1)
        aged = aged.where(same, 1 + remaining * old["adjustment"])
    formula, prior_expected = was.ultimate, old["expected"] * growth
    experience = formula(new["latest"], aged, prior_expected)
    experience = experience - formula(old["latest"], old["cdf"], old["expected"]) * growth
    expected = formula(new["latest"], new["cdf"], new["expected"])
    expected = expected - formula(new["latest"], new["cdf"], prior_expected)
    pattern = whole - experience - expected
    split = pd.DataFrame({"experience": experience, "pattern": pattern, "expected_loss": expected})
    split.loc[pattern.isna()] = 0.0
    return split.assign(other=whole.where(pattern.isna(), 0.0).fillna(0.0))
