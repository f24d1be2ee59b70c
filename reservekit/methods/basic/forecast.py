"""Forecasts of future cells, and how they turned out (CLRS 1986, Basic Techniques II)."""

import numpy as np
import pandas as pd

from reservekit.core import (
    FULL_PRECISION,
    InputError,
    Pattern,
    Rounding,
    Triangle,
    divide,
    round_half_up,
)
from reservekit.methods.basic.origins import ByOrigin, Working, for_origins, missing_note
from reservekit.methods.basic.projection import latest_and_cdf
from reservekit.methods.basic.timing import emerged_at, share_due, share_notes, timing_notes


def square_triangle(
    triangle: Triangle, pattern: Pattern, *, rounding: Rounding = FULL_PRECISION
) -> pd.DataFrame:
    """Each future cell = the cell before x its factor. The last column is "ultimate"."""
    ages = pd.Index(sorted({*triangle.ages, *pattern.ages}), name="age")
    square = triangle.to_cumulative().to_frame().reindex(columns=ages)
    latest, latest_ages = triangle.latest, triangle.latest_ages
    cell = pd.Series(np.nan, triangle.origins)
    for age, factor in zip(pattern.ages, (*pattern.steps, pattern.tail), strict=True):
        square[age] = square[age].fillna(cell)
        cell = round_half_up(cell.mask(latest_ages == age, latest) * factor, rounding.cell_decimals)
    beyond = latest_ages > pattern.ages[-1]
    square["ultimate"] = cell.mask(beyond, latest * pattern.cdf_at(latest_ages))
    return square


def next_year_payments(
    paid: Triangle,
    pattern: Pattern,
    *,
    unpaid: ByOrigin | None = None,
    tail_years: float | None = None,
) -> Working:
    """The payments expected in the next 12 months: unpaid x the share of it that falls due.

    `unpaid` is a selection, by default that of paid development. The tail is paid evenly over
    `tail_years` from the last age; by default none of it falls in the year.
    Columns: age, latest, cdf, paid_share, next_paid_share, unpaid, share_of_unpaid, payments.
    """
    table, notes = latest_and_cdf(paid, pattern)
    now = emerged_at(pattern, table["age"], tail_years).where(table["cdf"].notna())
    then = emerged_at(pattern, table["age"] + 12, tail_years)
    share = share_due(pattern, table["age"], 12, tail_years).where(now.notna())
    if unpaid is None:
        remaining = table["latest"] * (table["cdf"] - 1)
        payments = table["latest"] * (divide(then, now) - 1)
    else:
        remaining = for_origins(unpaid, paid.origins, "selected unpaid")
        payments = remaining * share
        notes += missing_note(remaining, "a selected unpaid")
    table = table.assign(
        paid_share=now,
        next_paid_share=then,
        unpaid=remaining,
        share_of_unpaid=share,
        payments=payments,
    )
    notes += share_notes(share.to_frame(), now, remaining)
    return Working(table, notes + timing_notes(pattern, table["age"] + 12, tail_years))


def actual_vs_expected(
    prior: Triangle, current: Triangle, pattern: Pattern, *, tail_years: float | None = None
) -> Working:
    """What emerged between two valuations against what the prior study's `pattern` expected.

    Expected = prior latest x (the prior factor to today's age - 1). New origins are left out.
    Columns: prior_age, age, prior, latest, factor, expected, actual, difference, ratio.
    """
    if current.grain != prior.grain or current.valuation_date <= prior.valuation_date:
        raise InputError("Give the prior triangle, then a later valuation of the same origins.")
    before, notes = latest_and_cdf(prior, pattern)
    latest = for_origins(current.latest, prior.origins, "current triangle")
    ages = current.latest_ages.reindex(prior.origins).where(latest.notna())
    start = emerged_at(pattern, before["age"], tail_years).where(before["cdf"].notna())
    factor = divide(emerged_at(pattern, ages, tail_years), start)
    expected, actual = before["latest"] * (factor - 1), latest - before["latest"]
    table = pd.DataFrame(
        {
            "prior_age": before["age"],
            "age": ages,
            "prior": before["latest"],
            "latest": latest,
            "factor": factor,
            "expected": expected,
            "actual": actual,
            "difference": actual - expected,
            "ratio": divide(actual, expected),
        }
    )
    notes += missing_note(latest, "a current value") + timing_notes(pattern, ages, tail_years)
    return Working(table, notes)
