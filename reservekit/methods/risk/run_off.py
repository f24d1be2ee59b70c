"""Future payments from yearly factors, with inflation and retrospective premium.

Hodes, Feldblum & Blumsohn, "Workers Compensation Reserve Uncertainty", CAS Forum, Summer 1996.
Factor t takes the end of development year t to the end of year t + 1.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError, Triangle, divide, periods
from reservekit.core.errors import listed
from reservekit.methods.discounting.interest import Interest, present_value


@dataclass(frozen=True)
class Retrospective:
    """Plans whose premium follows their losses. Credit risk on that premium remains."""

    share: float
    """Of the losses, the share that is on such plans."""
    sensitivity: Mapping[int, float]
    """Premium for each unit of loss in the year to each age. Plans close after the last."""
    reported_to_paid: Mapping[int, float] | None = None
    """By age, for plans on incurred losses. Without it, premium follows payments."""

    def __post_init__(self) -> None:
        if not (0 <= self.share <= 1 and self.sensitivity):
            raise InputError("Give a retrospective share from 0 to 1, and a sensitivity by age.")

    def sensitivity_at(self, ages: Array) -> Array:
        """On straight lines between the stated ages, and zero after the last."""
        return _at(ages, self.sensitivity, right=0.0)

    def premium(self, paid: Array) -> Array:
        """The premium in years 2, 3..., given the cumulative paid at the end of years 1, 2..."""
        ages = 12 * np.arange(1, paid.shape[-1] + 1)
        rated = paid * _at(ages, self.reported_to_paid or {12: 1.0})
        return self.share * self.sensitivity_at(ages[1:]) * np.diff(rated)


def future_payments(
    factors: Array, paid: ArrayLike, years: ArrayLike, plans: Retrospective | None = None
) -> Array:
    """The sum over origins, so many `years` old, of each future year's payments; net of `plans`.

    The last axis of `factors` is the development year, and that of the result the future year.
    """
    growth = np.cumprod(np.concatenate([np.ones_like(factors[..., :1]), factors], -1), axis=-1)
    steps = np.diff(growth) - (plans.premium(growth) if plans else 0)
    total, span = np.zeros_like(steps), factors.shape[-1]
    for amount, year in zip(np.atleast_1d(paid), np.atleast_1d(years), strict=True):
        if year <= span:
            total[..., : span - year + 1] += (
                amount * steps[..., year - 1 :] / growth[..., [year - 1]]
            )
    return total


def with_inflation(payments: Array, inflation: float, first_period: float = 1.0) -> Array:
    """Payments at the prices of the year just ended, taken to those of the years they fall in.

    From the middle of one year to the middle of the next, the `first_period` is a whole year.
    """
    if not abs(inflation) < 1:
        raise InputError(f"The inflation is {inflation}. Write 5% as 0.05.")
    return payments * (1 + inflation) ** (first_period + np.arange(payments.shape[-1]))


def unit_run_off(
    factors: ArrayLike, rate: Interest, inflation: float = 0.0, first_period: float = 1.0
) -> pd.DataFrame:
    """By development year: share (paid in it, before inflation), cdf, and pv_factor of the unpaid.

    Each age has its own inflated stream, so 1 / cdf is not a payment pattern.
    """
    steps = np.asarray(factors, dtype=float)
    years = pd.RangeIndex(1, len(steps) + 2, name="year")
    real = np.array([future_payments(steps, 1.0, year) for year in years])
    flows = with_inflation(real, inflation, first_period)
    unpaid, share = flows.sum(axis=1), np.diff(1 / (1 + real.sum(axis=1)), prepend=0)
    factor = divide(present_value(flows, rate), unpaid)
    return pd.DataFrame({"share": share, "cdf": 1 + unpaid, "pv_factor": factor}, years)


def value_run_off(factors: ArrayLike, paid: pd.Series, rate: Interest) -> pd.DataFrame:
    """For paid by development year: cdf, unpaid, pv_factor and present_value."""
    table = unit_run_off(factors, rate).reindex(paid.index).fillna({"cdf": 1.0})
    unpaid = paid * (table["cdf"] - 1)
    value = (unpaid * table["pv_factor"]).mask(unpaid == 0, 0.0)
    return table.drop(columns="share").assign(unpaid=unpaid, present_value=value)


def price_index(inflation: pd.Series) -> pd.Series:
    """What takes each year's prices to the last year's: the product of 1 + every later rate."""
    rates = inflation.sort_index()
    if not (rates.abs() < 1).all() or (np.diff(rates.index) != 1).any():
        raise InputError("Give inflation for consecutive years, writing 5% as 0.05.")
    growth = (1 + rates).cumprod()
    return growth.iloc[-1] / growth


def strip_inflation(triangle: Triangle, inflation: pd.Series) -> Triangle:
    """The triangle with every payment at the prices of its latest year."""
    steps, years = triangle.incremental(), triangle.valuation_months // 12
    first, last = int(years.min()), periods.valuation_month(triangle.valuation_date) // 12
    rates = inflation.reindex(range(first, last + 1))
    rates[first] = 0.0
    if rates.hasnans:
        raise InputError(f"There is no inflation for {listed(rates.index[rates.isna()])}. Give it.")
    index = price_index(rates).to_numpy()[np.minimum(years, last) - first]
    return replace(steps, values=steps.values * index).to_cumulative()


def _at(ages: Array, by_age: Mapping[int, float], right: float | None = None) -> Array:
    known = sorted(by_age)
    return np.interp(ages, known, [by_age[age] for age in known], right=right)
