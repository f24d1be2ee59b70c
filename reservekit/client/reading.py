"""The files that settings name, read through `intake`, with a log of what was read."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import pandas as pd

from reservekit import intake
from reservekit.client.files import Files
from reservekit.client.schema.client_file import ClientFile
from reservekit.client.schema.fields import FileSource
from reservekit.client.schema.sources import ListSource, Reading, TriangleSource, ValueSource
from reservekit.core import InputError, Triangle
from reservekit.core.errors import count
from reservekit.intake.diagonal import LOOKS_INCREMENTAL

SCALES = {"whole": 1, "thousands": 1_000, "millions": 1_000_000}


@dataclass(frozen=True)
class Read:
    """One reading of a file: how much it held, what was assumed and what looks wrong."""

    source: FileSource
    extent: str
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


_LOG: ContextVar[list[Read]] = ContextVar("log")


@contextmanager
def logged() -> Iterator[list[Read]]:
    """A list that gathers every reading made inside the block."""
    token = _LOG.set([])
    try:
        yield _LOG.get()
    finally:
        _LOG.reset(token)


def log(source: FileSource, extent: str, result: Any = None) -> None:
    """Put a reading, with its result's notes and warnings, in the log if one is being kept."""
    notes, warnings = getattr(result, "notes", ()), getattr(result, "warnings", ())
    _LOG.get([]).append(Read(source, extent, notes, warnings))


def read_triangle(
    files: Files, source: TriangleSource, valuation_date: date, *, reserves: bool = False
) -> Triangle:
    """The cumulative triangle that a setting names. Its newest cell is at the valuation date.

    `reserves` fall with age, so that is no sign that they are incremental.
    """
    options = source.options(TriangleSource)
    triangle = intake.read_triangle(files.path(source), valuation_date=valuation_date, **options)
    check_valued_at(triangle, source, valuation_date)
    if reserves:
        warnings = tuple(w for w in triangle.warnings if LOOKS_INCREMENTAL not in w)
        triangle = replace(triangle, warnings=warnings)
    log(source, extent_of(triangle), triangle)
    return triangle


def read_by_origin(files: Files, source: ValueSource) -> intake.ByOrigin:
    """The amounts by origin that a setting names."""
    result = intake.read_by_origin(files.path(source), **source.options(ValueSource))
    log(source, _span(result.values.index), result)
    return result


def read_list(
    files: Files, source: ListSource, columns: Mapping[str, Any], optional: tuple[str, ...] = ()
) -> pd.DataFrame:
    """The list that a setting names. `columns` gives each column's kind, as `read_table` takes."""
    result = intake.read_table(
        files.path(source),
        columns,
        optional=optional,
        rename=source.columns,
        **source.options(Reading),
    )
    log(source, count(len(result.frame), "row"), result)
    return result.frame


def check_valued_at(triangle: Triangle, source: FileSource, valuation_date: date) -> None:
    """Refuse a triangle that stops short of the valuation date."""
    if triangle.valuation_date != valuation_date:
        raise InputError(
            f"{source.path} is valued at {triangle.valuation_date}, but the valuation date is "
            f"{valuation_date}. Correct the date, or the file's origins and ages. For fiscal "
            "years set year_end."
        )


def extent_of(triangle: Triangle) -> str:
    """A triangle's origins and ages in words."""
    return f"{_span(triangle.origins)}, at {_span(pd.Index(triangle.ages))} months"


def to_client_units(client: ClientFile, units: str | None) -> float:
    """The factor that turns amounts in a file's stated units into the client's."""
    if units is None:
        return 1.0
    if client.units is None:
        raise InputError("units cannot be converted. State the client's units at the top too.")
    return SCALES[units] / client.scale


def scaled(triangle: Triangle, factor: float) -> Triangle:
    """A triangle in other units, with its notes."""
    return replace(triangle, values=triangle.values * factor)


def _span(labels: pd.Index) -> str:
    return str(labels[0]) if len(labels) == 1 else f"{labels[0]} to {labels[-1]}"
