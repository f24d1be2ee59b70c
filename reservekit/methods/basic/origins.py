"""Values and notes by origin."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pandas as pd

from reservekit.core import InputError, Triangle
from reservekit.core.errors import listed

ByOrigin: TypeAlias = pd.Series | Mapping | float
"""A value for each origin, or one number for them all."""


@dataclass(frozen=True, eq=False)
class Working:
    """A table by origin that is not an estimate of ultimates, with its notes."""

    by_origin: pd.DataFrame
    notes: tuple[str, ...] = ()


def for_origins(values: ByOrigin, origins: pd.Index, name: str) -> pd.Series:
    """Values matched to origins by label; missing for an origin that has none."""
    try:
        if isinstance(values, pd.Series | Mapping):
            given = pd.Series(values, dtype=float)
        else:
            given = pd.Series(float(values), origins)
    except (TypeError, ValueError):
        raise InputError(f"Give the {name} as one number, or as numbers by origin.") from None
    if given.index.has_duplicates or np.isinf(given).any():
        raise InputError(f"Give each origin's {name} once, as a finite number.")
    if not given.index.isin(origins).any():
        raise InputError(
            f"No origin of the {name} ({listed(given.index, 3)}) is among {listed(origins, 3)}. "
            "Label the origins alike."
        )
    return given.reindex(origins)


def overrides(values: pd.Series | Mapping | None, origins: pd.Index, name: str) -> pd.Series:
    """Judgments for some origins; missing for the rest. One for an unknown origin is refused."""
    if values is None or not len(values):
        return pd.Series(np.nan, origins)
    if unknown := [origin for origin in dict(values) if origin not in origins]:
        raise InputError(
            f"The {name} names origin {listed(unknown)}, but the origins run from {origins[0]} "
            f"to {origins[-1]}. Correct or remove it."
        )
    return for_origins(values, origins, name)


def on_cells_of(triangle: Triangle, base: Triangle | ByOrigin, name: str) -> Triangle:
    """Another triangle, or a value an origin, on the cells that a triangle observes."""
    zeros = triangle.to_cumulative() * 0.0
    if isinstance(base, Triangle):
        return zeros + base.to_cumulative()
    return zeros + for_origins(base, triangle.origins, name)


def years_before_newest(triangle: Triangle) -> pd.Series:
    """The time from each origin to the newest, in years."""
    return pd.Series((triangle.starts[-1] - np.array(triangle.starts)) / 12, triangle.origins)


class OriginNote(str):
    """A note that bears on some origins only."""

    origins: pd.Index


def origin_note(where: pd.Series, remark: str) -> tuple[str, ...]:
    """One note that names the origins where a condition holds; none if there are none."""
    if not where.any():
        return ()
    origins = where.index[where]
    word = "Origin" if len(origins) == 1 else "Origins"
    note = OriginNote(f"{word} {listed(origins)}: {remark}.")
    note.origins = origins
    return (note,)


def missing_note(values: pd.Series, name: str) -> tuple[str, ...]:
    """A note on the origins that have no result because they lack an input."""
    return origin_note(values.isna(), f"no result, for lack of {name}")
