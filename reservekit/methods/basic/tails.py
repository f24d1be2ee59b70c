"""Tails by rule of thumb and from case reserves (CLRS 1986, Basic Techniques II and III)."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from reservekit.core import (
    FULL_PRECISION,
    InputError,
    NotEstimable,
    Pattern,
    Rounding,
    Triangle,
    divide,
    round_half_up,
)
from reservekit.core.errors import listed, suggest
from reservekit.methods.basic.averages import Average, ratio_averages


def repeat_factor_tail(pattern: Pattern) -> float:
    """The last factor, once more."""
    if not pattern.steps.size or not pattern.steps[-1] > 0:
        raise NotEstimable("This tail extends the last factor, which is missing or not positive.")
    return float(pattern.steps[-1])


def repeat_amount_tail(pattern: Pattern) -> float:
    """The last interval's amount, once more: 2 - 1 / the last factor."""
    return _usable(2 - 1 / repeat_factor_tail(pattern))


def half_rule_factors(pattern: Pattern, rounding: Rounding = FULL_PRECISION) -> list[float]:
    """Factors past the last age, each with half the development of the one before."""
    development, factors = repeat_factor_tail(pattern) - 1, []
    while abs(development) > 1e-12:
        half = float(round_half_up(development / 2, rounding.step_decimals))
        if half == development:
            break
        factors.append(1 + half)
        development = half
    return factors


def half_rule_tail(pattern: Pattern, rounding: Rounding = FULL_PRECISION) -> float:
    """The product of the half-rule factors."""
    return float(np.prod(half_rule_factors(pattern, rounding)))


def reported_to_paid_tail(paid: Triangle, reported: Triangle, reported_tail: float = 1.0) -> float:
    """Reported over paid for the oldest origin at the last age, times the reported tail.

    It rests on one origin's case reserves. With closed and reported counts, it is the closed tail.
    """
    ratios = (reported.to_cumulative() / paid.to_cumulative()).to_frame()
    if paid.ages[-1] != reported.ages[-1] or ratios.iloc[:, -1].isna().all():
        raise NotEstimable("This tail needs reported and non-zero paid at the same last age.")
    return _usable(ratios.iloc[:, -1].dropna().iloc[0] * reported_tail)


@dataclass(frozen=True, eq=False)
class ImpliedPaid:
    """Paid cdfs at the later ages, as the case reserves imply them."""

    ratios: pd.DataFrame
    """Reported over paid, by origin and age."""
    by_age: pd.DataFrame
    """Columns: ratio (the average), reported_cdf, paid_cdf."""
    pattern: Pattern
    """The paid pattern with those cdfs; its younger factors chain on to the first."""


def implied_paid_pattern(
    paid: Triangle,
    reported: Triangle,
    paid_pattern: Pattern,
    reported_pattern: Pattern,
    from_age: int,
    average: str | Average = "volume",
) -> ImpliedPaid:
    """From an age on, paid cdf = the average of reported over paid x the reported cdf."""
    if from_age not in paid_pattern.ages:
        raise InputError(f"There is no age {from_age}. {suggest(from_age, paid_pattern.ages)}")
    paid, reported = paid.to_cumulative(), reported.to_cumulative()
    first = paid_pattern.ages.index(from_age)
    ages = pd.Index(paid_pattern.ages[first:], name="age")
    ratio = ratio_averages(reported, paid, [average]).iloc[0].reindex(ages)
    reported_cdf = reported_pattern.cdf_at(ages.to_series())
    cdf = ratio * reported_cdf
    if not (cdf > 0).all():
        raise NotEstimable(
            f"Reported over paid implies no positive cdf at age {listed(ages[~(cdf > 0)])}."
        )
    implied = Pattern.from_cdf(cdf)
    kept = paid_pattern.sources[:first] or ("",) * first
    pattern = replace(
        paid_pattern,
        steps=np.append(paid_pattern.steps[:first], implied.steps),
        tail=implied.tail,
        sources=kept + ("Reported over paid",) * len(implied.steps),
    )
    by_age = pd.DataFrame({"ratio": ratio, "reported_cdf": reported_cdf, "paid_cdf": cdf})
    ratios = divide(reported.to_frame(), paid.to_frame())[ages].dropna(how="all")
    return ImpliedPaid(ratios, by_age, pattern)


def _usable(tail: float) -> float:
    if not 0 < tail < np.inf:
        raise NotEstimable(
            f"This rule gives a tail of {tail:.3f}. Type a tail or use another rule."
        )
    return float(tail)
