"""Selecting a development pattern from a triangle (Hartman & Fallquist; CLRS 1986, Basic I-II)."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from numbers import Real

import numpy as np
import pandas as pd

from reservekit.core import (
    FULL_PRECISION,
    Array,
    InputError,
    Pattern,
    Rounding,
    Triangle,
    divide,
    round_half_up,
)
from reservekit.core.errors import listed, suggest
from reservekit.methods.basic.averages import Average, link_cells
from reservekit.methods.basic.exclusions import Exclusion

Selection = float | str | Average
"""A typed factor, the name of an average over all origins, or an `Average`."""


def develop(
    triangle: Triangle,
    average: str | Average = "volume",
    latest: int | None = None,
    drop_high_low: bool = False,
    tail: float = 1.0,
    *,
    factors: Mapping[int, Selection] | None = None,
    exclude: Iterable[Exclusion] = (),
    fallback: Pattern | None = None,
    rounding: Rounding = FULL_PRECISION,
) -> Pattern:
    """Select a factor from each age to the next.

    Each is the `average` of its link ratios: those in `exclude` are left out, then the `latest`
    origins are kept, then the high and low are dropped. `factors` selects otherwise at the
    starting ages it names. A factor that the data do not define comes from the `fallback`
    benchmark, or stays missing with a note.
    """
    if not isinstance(triangle, Triangle):
        raise InputError("develop needs a Triangle. Make one with Triangle.from_frame.")
    picks = _picks(triangle, _default_average(average, latest, drop_high_low), factors or {})
    later, earlier = link_cells(triangle, exclude)
    averaged = {
        pick: round_half_up(
            pick.down(later, earlier, rounding.ratio_decimals), rounding.factor_decimals
        )
        for pick in set(picks)
        if isinstance(pick, Average)
    }
    steps = [averaged[p][j] if isinstance(p, Average) else p for j, p in enumerate(picks)]
    pattern = Pattern(
        triangle.ages,
        np.array(steps),
        _positive(tail, "The tail"),
        sources=tuple(pick.label if isinstance(pick, Average) else "Typed" for pick in picks),
        notes=tuple(_zero_notes(triangle, picks, later, earlier)),
        rounding=rounding,
    )
    if fallback is not None:
        pattern = _fill_from(fallback, pattern)
    return replace(pattern, notes=(*pattern.notes, *_factor_notes(pattern, later, earlier)))


def _default_average(average: str | Average, latest: int | None, drop_high_low: bool) -> Average:
    if not isinstance(average, Average):
        return Average(average, latest, drop_high_low)
    if latest is not None or drop_high_low:
        raise InputError("Give latest and drop_high_low inside the Average, not beside it.")
    return average


def _positive(factor: object, name: str) -> float:
    if isinstance(factor, bool) or not isinstance(factor, Real) or not 0 < float(factor) < np.inf:
        raise InputError(f"{name} is {factor!r}. Give a positive number, such as 1.05.")
    return float(factor)


def _picks(
    triangle: Triangle, default: Average, factors: Mapping[int, Selection]
) -> list[float | Average]:
    """The typed factor or the average selected at each starting age."""
    if not isinstance(factors, Mapping):
        raise InputError("Give factors by starting age, like {12: 2.3, 24: 'simple'}.")
    picks: dict[int, float | Average] = dict.fromkeys(triangle.ages[:-1], default)
    for age, pick in factors.items():
        if age == triangle.ages[-1]:
            raise InputError(f"Age {age} is the last age. Give the factor from it as the tail.")
        if age not in picks:
            raise InputError(f"No factor starts at age {age!r}. {suggest(age, picks)}")
        if isinstance(pick, str | Average):
            picks[age] = Average.of(pick)
        else:
            picks[age] = _positive(pick, f"The factor from age {age}")
    return list(picks.values())


def _fill_from(benchmark: Pattern, pattern: Pattern) -> Pattern:
    """The pattern with its undefined factors taken from a benchmark that has those ages."""
    if not isinstance(benchmark, Pattern):
        raise InputError("The fallback must be a Pattern. Make one with Pattern.from_cdf.")
    cdf = replace(benchmark, rounding=FULL_PRECISION).cdf_at(pd.Series(pattern.ages)).to_numpy()
    outside = divide(cdf[:-1], cdf[1:])
    filled = np.isnan(pattern.steps) & ~np.isnan(outside)
    if not filled.any():
        return pattern
    ages = listed(np.array(pattern.ages[:-1])[filled])
    return replace(
        pattern,
        steps=np.where(
            filled, round_half_up(outside, pattern.rounding.factor_decimals), pattern.steps
        ),
        sources=tuple(np.where(filled, "Benchmark", pattern.sources).tolist()),
        notes=(
            *pattern.notes,
            f"The data give no factor from age {ages}; the benchmark's is used.",
        ),
    )


def _zero_notes(
    triangle: Triangle, picks: list[float | Average], later: Array, earlier: Array
) -> Iterator[str]:
    """Which ratios an average had to leave out because they start from zero."""
    observed = ~np.isnan(later + earlier)
    from_zero = observed & (earlier == 0)
    for j in np.flatnonzero(from_zero.any(axis=0)):
        pick = picks[j]
        if not isinstance(pick, Average) or pick.rule == "volume":
            continue
        if (left_out := pick.window(observed[:, j]) & from_zero[:, j]).any():
            yield (
                f"The average from age {triangle.ages[j]} leaves out origin "
                f"{listed(triangle.origins[left_out])}: a ratio from zero is undefined."
            )


def _factor_notes(pattern: Pattern, later: Array, earlier: Array) -> Iterator[str]:
    """Why each missing factor is missing, and which factors are not positive."""
    if (pattern.steps > 0).all():
        return
    ages, missing = np.array(pattern.ages[:-1]), np.isnan(pattern.steps)
    empty = np.isnan(later + earlier).all(axis=0)
    harmonic = np.array([source.startswith("Harmonic") for source in pattern.sources])
    for where, reason in (
        (empty, "no link ratio is observed, or all are excluded"),
        (~empty & ~harmonic, "the values it would start from come to zero"),
        (~empty & harmonic, "a harmonic average needs positive ratios"),
    ):
        if (missing & where).any():
            yield (
                f"There is no factor from age {listed(ages[missing & where])}: {reason}. "
                "Type a factor or give a benchmark."
            )
    if (pattern.steps <= 0).any():
        yield (
            f"The factor from age {listed(ages[pattern.steps <= 0])} is zero or negative, so it "
            "wipes out or reverses the sign of every younger origin."
        )
