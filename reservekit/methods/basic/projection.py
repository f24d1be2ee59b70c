"""The chain ladder, and the latest values with their cdfs from which other methods start."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from reservekit.core import Estimate, InputError, Pattern, Triangle
from reservekit.core.errors import listed
from reservekit.methods.basic.development import develop
from reservekit.methods.basic.origins import origin_note


def chain_ladder(triangle: Triangle, pattern: Pattern | None = None) -> Estimate:
    """Ultimate = latest value x cdf at its age (Hartman & Fallquist, Exhibit IV).

    The pattern is by default the triangle's own, volume-weighted with no tail. With an outside
    pattern, one diagonal is enough. Columns: age, latest, cdf, ultimate, and development
    (ultimate less latest).
    """
    table, notes = latest_and_cdf(triangle, pattern)
    latest, cdf = table["latest"], table["cdf"]
    ultimate = latest * cdf
    notes += origin_note(
        (latest == 0) & (cdf != 1) & cdf.notna(),
        "the latest value is zero, which development cannot project. Consider Bornhuetter-Ferguson",
    )
    return Estimate(table.assign(ultimate=ultimate, development=ultimate - latest), notes)


def latest_and_cdf(
    triangle: Triangle, pattern: Pattern | None
) -> tuple[pd.DataFrame, tuple[str, ...]]:
    """Each origin's age, latest value and cdf, with the reason for any that is missing."""
    pattern = develop(triangle) if pattern is None else pattern
    if not isinstance(triangle, Triangle) or not isinstance(pattern, Pattern):
        raise InputError("Give a Triangle, then a Pattern from develop or Pattern.from_cdf.")
    triangle = triangle.to_cumulative()
    ages = triangle.latest_ages
    table = pd.DataFrame({"age": ages, "latest": triangle.latest, "cdf": pattern.cdf_at(ages)})
    return table, (*pattern.notes, *_gaps(table, pattern), *_stale(triangle))


def _gaps(table: pd.DataFrame, pattern: Pattern) -> Iterator[str]:
    if not table["cdf"].hasnans:
        return
    unobserved, stated = table["latest"].isna(), table["age"].isin(pattern.ages)
    no_cdf = table["cdf"].isna() & ~unobserved
    yield from origin_note(unobserved, "no ultimate, because no value is observed")
    yield from origin_note(no_cdf & stated, "no ultimate, because a factor ahead is missing")
    ages = listed(table["age"][no_cdf & ~stated])
    yield from origin_note(no_cdf & ~stated, f"no ultimate, because the pattern lacks age {ages}")


def _stale(triangle: Triangle) -> tuple[str, ...]:
    """A note on origins whose last value is older than the diagonal, with ages still to run."""
    columns = triangle.latest_columns
    valued = triangle.valuation_months[np.arange(len(columns)), columns]
    observed = columns >= 0
    stale = (
        observed & (columns < len(triangle.ages) - 1) & (valued < valued[observed].max(initial=0))
    )
    return origin_note(
        pd.Series(stale, triangle.origins),
        "the latest value is older than the valuation date, and is developed from its own age",
    )
