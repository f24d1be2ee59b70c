"""Valuations between year ends: factors at the ages in between, and the part-earned origin."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from reservekit.client.schema.data import Base
from reservekit.client.schema.fields import Judgment
from reservekit.client.segment import Segment
from reservekit.core import InputError, Pattern, Triangle, periods
from reservekit.methods import intermediate
from reservekit.methods.basic import latest_and_cdf, origin_note

INTERPOLATIONS = {"curve": "a curve through the two nearest ages", "log": "a line in log age"}


def earned_shares(segment: Segment, triangle: Triangle) -> pd.Series:
    """The share of each origin that is reserved: 1, but for an origin that has not ended."""
    stated, shares = segment.selections.interim.earned, pd.Series(1.0, triangle.origins)
    if (age := _newest_age(segment, triangle)) < triangle.grain:
        shares.iloc[-1] = stated or age / triangle.grain
    return shares


def interpolation(
    segment: Segment, triangle: Triangle, history: Triangle, pattern: Pattern
) -> pd.DataFrame:
    """The origins at ages that the pattern lacks, with the `cdf` to use for each.

    Columns: age, latest, interpolated, cdf; and after a regular valuation, year_end_losses,
    year_end_cdf and the columns of `revise_interim`.
    """
    choice, ages = segment.selections.interim, triangle.latest_ages
    between = (ages > 0) & ~ages.isin(pattern.ages) & (ages < pattern.ages[-1] + triangle.grain)
    # A benchmark that merely starts late or skips a year is not an interim valuation.
    between &= ~(ages % triangle.grain).isin([age % triangle.grain for age in pattern.ages])
    table = pd.DataFrame({"age": ages, "latest": triangle.latest})[between]
    if table.empty:
        return table
    years = segment.selections.tail_years
    cdf = intermediate.interpolate_cdf(pattern, table["age"], triangle.grain, years)
    if choice.interpolation == "log":
        cdf = intermediate.log_interpolation(pattern, table["age"]).cdf.fillna(cdf)
    table["interpolated"] = table["cdf"] = cdf.to_numpy()
    if history is triangle:
        return table
    table["year_end_losses"] = history.latest
    table["year_end_cdf"] = pattern.cdf_at(history.latest_ages)
    revision = intermediate.revise_interim(
        table["year_end_cdf"],
        table["interpolated"],
        table["year_end_losses"],
        table["latest"],
        choice.weight_on_actual,
    )
    return table.join(revision).assign(cdf=revision["revised_cdf"].fillna(table["interpolated"]))


def working(
    segment: Segment, triangle: Triangle, history: Triangle, pattern: Pattern
) -> pd.DataFrame:
    """Every origin: the columns of `interpolation` or of `latest_and_cdf`, and `earned`."""
    plain, _ = latest_and_cdf(triangle, pattern)
    table = interpolation(segment, triangle, history, pattern).combine_first(plain)
    return table.reindex(plain.index).assign(earned=earned_shares(segment, triangle))


def at_valuation(
    segment: Segment, triangle: Triangle, history: Triangle, pattern: Pattern, *, amounts: bool
) -> Pattern:
    """A selected pattern as it applies at the valuation date.

    `amounts` is false for averages and ratios, which do not grow with the share earned.
    """
    table = interpolation(segment, triangle, history, pattern)
    if len(table):
        notes = origin_note(
            table["age"] < pattern.ages[0],
            f"the factor to ultimate is extrapolated below age {pattern.ages[0]}, so is unsure",
        )
        if segment.selections.interim.interpolation == "log":
            notes += intermediate.log_interpolation(pattern, table["age"]).notes
        pattern = intermediate.with_cdf(pattern, table.set_index("age")["cdf"])
        pattern = replace(pattern, notes=(*pattern.notes, *notes))
    earned = earned_shares(segment, triangle).iloc[-1]
    if amounts and earned < 1:
        age = _newest_age(segment, triangle)
        return intermediate.to_date(pattern, age, earned, triangle.grain)
    return pattern


def interim_judgments(
    segment: Segment, losses: Triangle, interpolated: bool
) -> Iterator[tuple[str, str, Judgment]]:
    """The choices that bear on this valuation, as `Worksheet.judgments` takes them."""
    choice = segment.selections.interim
    if interpolated:
        words = f"On {INTERPOLATIONS[choice.interpolation]}"
        weight = f"; weight {choice.weight_on_actual:.0%} on the part year's actual development"
        yield "Factors between year ends", words + weight * bool(choice.weight_on_actual), choice
    if _newest_age(segment, losses) < losses.grain:
        share = earned_shares(segment, losses).iloc[-1]
        yield f"Share of {losses.origins[-1]} reserved", f"{share:.1%}", choice


def interim_warnings(segment: Segment) -> list[str]:
    """What a reader must know about an origin that has not ended."""
    choice = segment.selections.interim
    losses = segment.data.triangle(segment.losses[0] if segment.losses else "case")
    if _newest_age(segment, losses) >= losses.grain:
        if choice.earned is not None:
            raise InputError(
                f"{segment.place}.selections.interim.earned: every origin has ended by the "
                "valuation date. Remove this key."
            )
        return []
    origin, share = losses.origins[-1], earned_shares(segment, losses).iloc[-1]
    warnings = [
        f"Origin {origin} has not ended. Its ultimate covers accidents to the valuation date, by "
        f"default {share:.0%} of the whole period's (selections.interim.earned)."
    ] * (choice.earned is None)
    names: tuple[Base, ...] = ("premium", "exposure")
    for name in filter(segment.data.has, names):
        base = segment.data.base(name)
        if len(base) < 2 or not base.iloc[-2] > 0:
            continue
        relative = base.iloc[-1] / base.iloc[-2]
        other = 1 if share < 1 else _newest_age(segment, losses) / losses.grain
        if abs(relative - other) < abs(relative - share):
            warnings.append(
                f"The {name} of {origin} is {relative:.0%} of the origin before, while {share:.0%} "
                f"of its losses are reserved. Give the {name} for the same part of the period."
            )
    return warnings


def _newest_age(segment: Segment, triangle: Triangle) -> int:
    return periods.month_of(segment.client.valuation_date) + 1 - triangle.starts[-1]
