"""Choosing and testing a tail curve (Halpert and Sherman, CLRS 1986; Sherman, 1984)."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from reservekit.core import NotEstimable, Pattern, divide
from reservekit.methods.basic import TailCurve, fit_tail

OFFSETS = tuple(range(-9, 121, 3))
"""The offsets tried by default, in months."""


@dataclass(frozen=True, eq=False)
class OffsetSearch:
    """The inverse power curve with the highest R²."""

    best: TailCurve
    r2: pd.Series
    """By offset."""
    notes: tuple[str, ...]


def search_offset(
    pattern: Pattern,
    final_age: int,
    *,
    ages: Iterable[int] | None = None,
    offsets: Iterable[float] = OFFSETS,
) -> OffsetSearch:
    """Fit 1 + a (age + offset)^-b at each offset that keeps age + offset positive."""
    chosen = None if ages is None else list(ages)
    tried = sorted(offsets)
    widest = fit_tail(pattern, "inverse-power", ages=chosen, final_age=final_age, offset=tried[-1])
    if len(tried) > 1 and len(widest.fitted_ages) < 3:
        raise NotEstimable("The search for an offset needs three factors above 1.")
    fits = {tried[-1]: widest}
    for offset in (each for each in tried[:-1] if widest.fitted_ages[0] + each > 0):
        with suppress(NotEstimable):
            fits[offset] = fit_tail(
                pattern, "inverse-power", ages=chosen, final_age=final_age, offset=offset
            )
    r2 = pd.Series({offset: fit.r2 for offset, fit in fits.items()}).sort_index()
    best = fits[r2.idxmax()]
    at_edge = len(r2) > 1 and best.offset in (r2.index[0], r2.index[-1])
    edge = f"The best offset, {best.offset:g} months, is at the edge of those searched."
    return OffsetSearch(best, r2, (edge,) * at_edge)


def tail_from(curve: TailCurve, age: int) -> float:
    """The product of the fitted factors from any age to the curve's final age."""
    return replace(curve, pattern=Pattern((age,), np.array([]))).tail


def development_between(pattern: Pattern, start: int, end: int) -> float:
    """The product of a pattern's factors from one age to another."""
    return float(pattern.factors.loc[start : end - 1].prod(skipna=False))


def decay_ratios(factors: pd.Series) -> pd.Series:
    """Each factor's development over that of the one before. A drift to 1 marks a power curve."""
    return divide(factors - 1, factors.shift() - 1)


def with_fitted_factors(pattern: Pattern, fitted: pd.Series, from_age: int) -> Pattern:
    """The pattern with a curve's factors in place of its own, from one age on."""
    later = pattern.factors.index >= from_age
    sources = pattern.sources and tuple(np.where(later, "Fitted", pattern.sources).tolist())
    return replace(pattern, steps=np.where(later, fitted, pattern.steps), sources=sources)
