"""The medical cost of a catastrophic injury, by component (Fein, CLRS 1986, session 2E)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Array, InputError, NotEstimable
from reservekit.methods.lifetime.benefits import WEEKS, inflated


@dataclass(frozen=True)
class CareItem:
    """One component of care, at the prices of the cost study."""

    name: str
    cost: float
    probability: float = 1.0
    """The chance that a claimant uses it."""
    recurring: bool = True
    later_cost: float | None = None
    """The cost from the second year, if it differs."""
    decay: float = 1.0
    """What the real cost is multiplied by from one year to the next."""
    inflation: float = 0.0


def care_schedule(
    items: Sequence[CareItem],
    years: int,
    *,
    first_year: float = 0.75,
    cost_level: float = 1.0,
    elapsed: int = 0,
) -> pd.DataFrame:
    """The expected cost of each component in each future year, from 1, if the claimant lives.

    One-time costs fall in the year of injury. That year bears the share `first_year` of recurring
    costs, the rest of it being spent in hospital. `cost_level` brings the costs to today's prices,
    and `elapsed` whole years have passed since the injury.
    """
    since = elapsed + np.arange(years)
    columns = {}
    for item in items:
        later = item.cost if item.later_cost is None else item.later_cost
        real = np.where(since == 0, item.cost * first_year, later * item.decay**since)
        real = real if item.recurring else item.cost * (since == 0)
        columns[item.name] = inflated(real * item.probability * cost_level, item.inflation, years)[
            0
        ]
    return pd.DataFrame(columns, pd.RangeIndex(1, years + 1, name="year"))


def common_decay(costs: pd.DataFrame) -> tuple[pd.Series, float]:
    """Fit ln cost = class level + one slope x year, to costs by year (down) and class (across).

    Gives each class's fitted cost in year 0, and the yearly ratio that all classes share.
    """
    if (costs <= 0).any(axis=None):
        raise InputError("A decay is fitted to positive costs. Leave an unknown cost missing.")
    logs = costs.map(np.log)
    years = (logs * 0).add(costs.index.to_numpy(float), axis=0)
    spread = years - years.mean()
    if not (squares := (spread**2).sum().sum()):
        raise NotEstimable("A decay needs one class with costs in two years.")
    slope = (spread * logs).sum().sum() / squares
    return np.exp(logs.mean() - slope * years.mean()), float(np.exp(slope))


def yearly_indemnity(weekly: float) -> float:
    """A weekly benefit as a yearly one."""
    return WEEKS * weekly


def to_life_expectancy(payments: Array, expectancy: Array | float, after: int = 0) -> Array:
    """Each row's payments for as many years as its life expectancy, less the first `after`.

    For comparison only: it understates a rising benefit, and leaves the upper layers empty.
    """
    k = np.arange(payments.shape[-1])
    lived = np.clip(np.reshape(expectancy, (-1, 1)) - k, 0, 1)
    return (payments * lived * (k >= after)).sum(axis=1)
