"""Allowing for changes in the law (Hughes; CLRS 1986, Basic Techniques II)."""

import calendar
from collections.abc import Mapping
from datetime import date

import numpy as np
import pandas as pd

from reservekit.core import Estimate, InputError, Pattern, Triangle, periods
from reservekit.methods.basic.origins import overrides
from reservekit.methods.basic.projection import chain_ladder


def benefit_levels(triangle: Triangle, changes: Mapping[date | str, float]) -> pd.DataFrame:
    """Each origin's average benefit level, and the factor that brings it to the current level.

    `changes` maps an effective date to a change (-0.141 is -14.1%) in the cost of accidents from
    that day on. Accidents fall evenly over an origin's months. Multiply losses by the factor before
    fitting a trend or an expected ratio, and divide it out of the origin's own ultimate.
    Columns: average_level, current_level, factor.
    """
    ends = np.array(triangle.starts) + triangle.grain
    level, average = 1.0, np.ones(len(ends))
    for month, change in sorted((_month_position(day), c) for day, c in changes.items()):
        if not -1 < change < np.inf:
            raise InputError(f"A law change is {change}. Give a rate, such as -0.141 for -14.1%.")
        share_after = np.clip((ends - month) / triangle.grain, 0, 1)
        average += share_after * level * change
        level *= 1 + change
    columns = {"average_level": average, "current_level": level, "factor": level / average}
    return pd.DataFrame(columns, triangle.origins)


def amended_development(
    triangle: Triangle, pattern: Pattern, adjustments: pd.Series | Mapping
) -> Estimate:
    """The chain ladder with cdf = 1 + (cdf - 1) x adjustment, for the origins given one.

    For a reform that alters development still to come; losses to date are left as they are.
    Columns: those of the chain ladder, and unadjusted_cdf, adjustment.
    """
    plain = chain_ladder(triangle, pattern)
    latest, unadjusted = plain.by_origin["latest"], plain.by_origin["cdf"]
    adjustment = overrides(adjustments, triangle.origins, "development adjustment").fillna(1.0)
    if (adjustment < 0).any():
        raise InputError("An adjustment is negative. Give a multiplier, such as 0.859 for -14.1%.")
    cdf = 1 + (unadjusted - 1) * adjustment
    table = plain.by_origin.assign(
        unadjusted_cdf=unadjusted,
        adjustment=adjustment,
        cdf=cdf,
        ultimate=latest * cdf,
        development=latest * (cdf - 1),
    )
    return Estimate(table, plain.notes)


def _month_position(day: date | str) -> float:
    """The start of a day, in months and a fraction."""
    try:
        day = day if isinstance(day, date) else date.fromisoformat(str(day))
    except ValueError:
        raise InputError(f'"{day}" is not a date. Write it like 2003-10-01.') from None
    return periods.month_of(day) + (day.day - 1) / calendar.monthrange(day.year, day.month)[1]
