"""Counts and severities, developed apart (CLRS 1986, Basic Case Study 2)."""

from dataclasses import dataclass

import pandas as pd

from reservekit.core import FULL_PRECISION, Estimate, Pattern, Rounding, Triangle, round_half_up
from reservekit.methods.basic.development import develop
from reservekit.methods.basic.forecast import square_triangle
from reservekit.methods.basic.origins import origin_note
from reservekit.methods.basic.projection import chain_ladder


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CountsAndAverages(Estimate):
    """An estimate with the squared triangles of its counts and its severities."""

    count_square: pd.DataFrame
    severity_square: pd.DataFrame


def severities(
    losses: Triangle, counts: Triangle, *, rounding: Rounding = FULL_PRECISION
) -> Triangle:
    """Losses over counts, cell by cell; missing where there is no claim."""
    severity = losses.to_cumulative() / counts.to_cumulative()
    return severity.with_values(round_half_up(severity.values, rounding.cell_decimals))


def counts_and_averages(
    losses: Triangle,
    counts: Triangle,
    count_pattern: Pattern | None = None,
    severity_pattern: Pattern | None = None,
    *,
    rounding: Rounding = FULL_PRECISION,
) -> CountsAndAverages:
    """Ultimate = developed count x developed severity. A pattern is by default volume-weighted.

    Columns: latest, count, count_cdf, ultimate_count, severity, severity_cdf, ultimate_severity,
    ultimate.
    """
    table, squares = losses.latest.to_frame(), {}
    notes: tuple[str, ...] = ()
    for name, triangle, given in (
        ("count", counts, count_pattern),
        ("severity", severities(losses, counts, rounding=rounding), severity_pattern),
    ):
        pattern = given or develop(triangle, rounding=rounding)
        developed = chain_ladder(triangle, pattern)
        squares[name] = square_triangle(triangle, pattern, rounding=rounding)
        table[name] = developed.by_origin["latest"]
        table[f"{name}_cdf"] = developed.by_origin["cdf"]
        table[f"ultimate_{name}"] = squares[name]["ultimate"]
        notes += tuple(f"{name.capitalize()} development. {note}" for note in developed.notes)
    table["ultimate"] = table["ultimate_count"] * table["ultimate_severity"]
    notes += origin_note(~(table["count"].abs() > 0), "there is no claim count to develop")
    return CountsAndAverages(
        table, notes, count_square=squares["count"], severity_square=squares["severity"]
    )
