"""Present values and durations: the one routine with which every study discounts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError, divide
from reservekit.core.errors import suggest

_TIMES_A_YEAR = {"annual": 1, "semiannual": 2}


@dataclass(frozen=True)
class YieldCurve:
    """Rates by term in years. Build one with `spot` or `yearly`."""

    terms: tuple[float, ...]
    rates: tuple[float, ...]
    forward: bool = False
    """True if each rate is earned only from the term before to its own."""

    def __post_init__(self) -> None:
        steps = np.diff([0, *self.terms])
        if not len(self.terms) == len(self.rates) > 0 or not (steps > 0).all():
            raise InputError("A yield curve needs one rate for each of some positive terms.")
        _checked(self.rates)

    @classmethod
    def spot(cls, rates: Mapping[float, float]) -> Self:
        """Zero-coupon rates by term: on straight lines between terms, and flat beyond the ends."""
        terms = tuple(sorted(rates))
        return cls(terms, tuple(rates[term] for term in terms))

    @classmethod
    def yearly(cls, yields: Sequence[float]) -> Self:
        """The yield earned in each future year. The last goes on for ever."""
        return cls(tuple(range(1, len(yields) + 1)), tuple(yields), forward=True)


Interest: TypeAlias = float | YieldCurve
"""One rate for every term, or a curve."""


def shifted(rate: Interest, shift: float) -> Interest:
    """The same rate or curve with `shift` added at every term."""
    if isinstance(rate, YieldCurve):
        return replace(rate, rates=tuple(own + shift for own in rate.rates))
    return rate + shift


def mid_years(years: int) -> Array:
    """The times 0.5, 1.5, ... of payments made in the middle of each year."""
    return np.arange(0.5, years, dtype=np.float64)


def discount_factors(times: ArrayLike, rate: Interest, compounding: str = "annual") -> Array:
    """Today's value of 1 paid at each time, in years: (1 + i)^-t, or (1 + i/2)^-2t."""
    if compounding not in _TIMES_A_YEAR:
        raise InputError(
            f'unknown compounding "{compounding}". {suggest(compounding, _TIMES_A_YEAR)}'
        )
    m, t = _TIMES_A_YEAR[compounding], np.asarray(times, dtype=float)
    if not isinstance(rate, YieldCurve):
        return (1 + _checked(rate) / m) ** (-m * t)
    if not rate.forward:
        return (1 + np.interp(t, rate.terms, rate.rates) / m) ** (-m * t)
    starts = np.array([0, *rate.terms[:-1]], dtype=float)
    years_at_each = np.clip(t[..., None] - starts, 0, np.diff([*starts, np.inf]))
    return np.prod((1 + np.array(rate.rates) / m) ** (-m * years_at_each), axis=-1)


def present_value(
    amounts: ArrayLike | pd.DataFrame,
    rate: Interest,
    *,
    times: ArrayLike | None = None,
    compounding: str = "annual",
) -> Any:
    """The sum of amount x discount factor. `times` are in years; by default 0.5, 1.5, ...

    One list of amounts gives a number. An array whose last axis is time gives an array, and a
    DataFrame a Series by row. A row with a missing amount has a missing value.
    """
    flows, at = _flows_and_times(amounts, times)
    value = np.einsum("...t,...t->...", flows, discount_factors(at, rate, compounding))
    return pd.Series(value, amounts.index) if isinstance(amounts, pd.DataFrame) else value[()]


@dataclass(frozen=True, eq=False)
class Duration:
    """Each figure is a number, or one a row, as `present_value` gives."""

    present_value: Any
    macaulay: Any
    """The mean time to payment in years, weighted by present value."""
    modified: Any
    """The share of value lost for each unit by which every rate rises."""


def duration(
    amounts: ArrayLike | pd.DataFrame,
    rate: Interest,
    *,
    times: ArrayLike | None = None,
    compounding: str = "annual",
) -> Duration:
    """Macaulay and modified duration. At one annual rate i, modified = Macaulay / (1 + i)."""
    _, at = _flows_and_times(amounts, times)

    def value(flows: Any, shift: float = 0.0) -> Any:
        return present_value(flows, shifted(rate, shift), times=at, compounding=compounding)

    today, step = value(amounts), 1e-6
    slope = (value(amounts, -step) - value(amounts, step)) / (2 * step)
    return Duration(today, divide(value(np.multiply(amounts, at)), today), divide(slope, today))


def _flows_and_times(amounts: Any, times: ArrayLike | None) -> tuple[Array, Array]:
    flows = np.atleast_1d(np.asarray(amounts, dtype=float))
    at = mid_years(flows.shape[-1]) if times is None else np.atleast_1d(np.asarray(times, float))
    if at.shape[-1] != flows.shape[-1] or not np.isfinite(at).all():
        raise InputError(f"Give one time in years for each of the {flows.shape[-1]} amounts.")
    return flows, at


def _checked(rates: Any) -> Array:
    values = np.asarray(rates)
    if values.dtype.kind not in "fiu" or not (np.abs(values) < 1).all():
        raise InputError(f"{rates!r} is not an interest rate. Write 5% as 0.05.")
    return values.astype(float)
