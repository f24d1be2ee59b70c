"""A segment's triangles and bases, read from its files when first asked for."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import Any

import pandas as pd

from reservekit import intake
from reservekit.client.files import Files
from reservekit.client.schema.client_file import ClientFile
from reservekit.client.schema.data import (
    LABELS,
    MEASURES,
    Base,
    ListSource,
    Measure,
    SegmentFiles,
    TriangleSource,
)
from reservekit.client.schema.fields import ByOrigin
from reservekit.core import InputError, MissingData, Triangle, periods
from reservekit.core.errors import listed, located

_LOSSES: tuple[Measure, ...] = ("paid", "reported", "case")


def read_triangle(files: Files, source: TriangleSource, valuation_date: date) -> Triangle:
    """The cumulative triangle that a setting names. Its newest cell is at the valuation date."""
    options = source.model_dump(exclude={"path", "drop_later"})
    triangle = intake.read_triangle(files.path(source), valuation_date=valuation_date, **options)
    if triangle.valuation_date > valuation_date and source.drop_later:
        triangle = triangle.as_of(valuation_date)
    if triangle.valuation_date != valuation_date:
        later = ', or set "drop_later: true"' * (triangle.valuation_date > valuation_date)
        raise InputError(
            f"{source.path} is valued at {triangle.valuation_date}, but the valuation date is "
            f"{valuation_date}. Correct the date, or the file's origins and ages{later}."
        )
    return triangle


def read_list(
    files: Files, source: ListSource, columns: Mapping[str, Any], optional: tuple[str, ...] = ()
) -> pd.DataFrame:
    """The list that a setting names. `columns` gives each column's kind, as `read_table` takes."""
    options = source.model_dump(exclude={"path", "columns"})
    path = files.path(source)
    return intake.read_table(
        path, columns, optional=optional, rename=source.columns, **options
    ).frame


class SegmentData:
    """The figures that a segment's `data` block names."""

    def __init__(self, client: ClientFile, sources: SegmentFiles, files: Files, place: str):
        self.client = client
        self.sources = sources
        self.files = files
        self.valuation_date = client.valuation_date
        self.place = place
        self._triangles: dict[Measure, Triangle] = {}

    def has(self, name: Measure | Base) -> bool:
        """Whether a triangle or base is given, or follows from those that are."""
        derived = name in _LOSSES and sum(map(self.sources.given, _LOSSES)) >= 2
        return derived or self.sources.given(name)

    def triangle(self, measure: Measure) -> Triangle:
        """A cumulative triangle."""
        if not self.has(measure):
            raise MissingData(f"{LABELS[measure]} (data.{measure})")
        if measure not in self._triangles:
            with located(f"{self.place}.{measure}"):
                self._triangles[measure] = self._read(measure)
        return self._triangles[measure]

    def base(self, name: Base) -> pd.Series:
        """Premium or exposure for each of the segment's origins; missing where not given."""
        source = getattr(self.sources, name)
        if source is None:
            raise MissingData(f"{LABELS[name]} (data.{name})")
        with located(f"{self.place}.{name}"):
            if isinstance(source, ByOrigin):
                return source.on(self.origins).rename(name)
            options = source.model_dump(exclude={"path"})
            values = intake.read_by_origin(self.files.path(source), **options).values
            if values.index.intersection(self.origins).empty:
                raise InputError(
                    f"{source.path} has origins {listed(values.index, 3)}, but the losses have "
                    f"{listed(self.origins, 3)}. Give both for the same periods."
                )
            return values.reindex(self.origins).rename(name)

    @cached_property
    def origins(self) -> pd.Index:
        """Every origin for which there are losses, oldest first."""
        triangles = [self.triangle(measure) for measure in _LOSSES if self.has(measure)]
        if not triangles:
            raise MissingData("paid or reported losses (data.paid, data.reported)")
        if len({(t.grain, t.starts[0] % t.grain) for t in triangles}) > 1:
            raise InputError(
                f"{self.place}: the loss triangles have origin periods of different lengths or "
                "year-ends. Give them all on one basis."
            )
        starts = sorted({start for triangle in triangles for start in triangle.starts})
        return pd.Index(
            [periods.origin_label(s, triangles[0].grain) for s in starts], name="origin"
        )

    @cached_property
    def latest(self) -> pd.DataFrame:
        """Paid, case and reported losses of each origin at its latest valuation."""
        table = pd.DataFrame(index=self.origins, columns=["paid", "case", "reported"], dtype=float)
        for measure in filter(self.has, _LOSSES):
            table[measure] = self.triangle(measure).latest
        return table

    def check(self) -> list[str]:
        """Read everything, and return the warnings that a reader of the report must see."""
        warnings = [w for m in filter(self.has, MEASURES) for w in self.triangle(m).warnings]
        for name in ("premium", "exposure"):
            if self.has(name):
                self.base(name)
        if any(map(self.has, _LOSSES)):
            warnings += self._timing_warnings()
        return list(dict.fromkeys(warnings))

    def _timing_warnings(self) -> list[str]:
        warnings = []
        now = periods.month_of(self.valuation_date)
        for measure in filter(self.has, _LOSSES[:2]):
            triangle = self.triangle(measure)
            ages = triangle.latest_ages
            if len(stale := ages.index[ages + triangle.starts - 1 < now]):
                warnings.append(
                    f"The {LABELS[measure]} of {listed(stale)} stop before the valuation date. "
                    "Their last known values stand as the latest."
                )
            if len(young := ages.index[ages.between(1, triangle.grain - 1)]):
                warnings.append(
                    f"Origin {listed(young)} is not complete at the valuation date. Development "
                    "projects the whole period, accidents still to happen included."
                )
        return warnings

    def _read(self, measure: Measure) -> Triangle:
        if source := getattr(self.sources, measure):
            return read_triangle(self.files, source, self.valuation_date)
        if measure == "reported":
            derived, how = self.triangle("paid") + self.triangle("case"), "paid plus case"
        else:
            other: Measure = "paid" if measure == "case" else "case"
            derived = self.triangle("reported") - self.triangle(other)
            how = f"reported less {other}"
        return replace(derived, notes=(f"Derived as {how}.",))
