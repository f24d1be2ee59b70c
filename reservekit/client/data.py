"""A segment's triangles and bases, read from its files when first asked for."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from reservekit import intake
from reservekit.client import reading
from reservekit.client.claims import SegmentClaims
from reservekit.client.files import Files
from reservekit.client.schema.client_file import ClientFile
from reservekit.client.schema.data import LABELS, MEASURES, Base, Measure, SegmentFiles
from reservekit.client.schema.fields import ByOrigin
from reservekit.client.schema.sources import TriangleSource
from reservekit.core import InputError, MissingData, Triangle, periods
from reservekit.core.errors import listed, located

_LOSSES: tuple[Measure, ...] = ("paid", "reported", "case")
_BASES: tuple[Base, ...] = ("premium", "exposure")


class SegmentData:
    """The figures that a segment's `data` block names."""

    def __init__(self, client: ClientFile, sources: SegmentFiles, files: Files, place: str):
        self.client = client
        self.sources = sources
        self.files = files
        self.valuation_date = client.valuation_date
        self.place = place
        self._triangles: dict[Measure, Triangle] = {}
        self._bases: dict[Base, intake.ByOrigin] = {}

    def has(self, name: Measure | Base) -> bool:
        """Whether a triangle or base is given, or follows from those that are."""
        return self._given(name) or (name in _LOSSES and sum(map(self._given, _LOSSES)) >= 2)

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
        if not self.has(name):
            raise MissingData(f"{LABELS[name]} (data.{name})")
        if name not in self._bases:
            with located(f"{self.place}.{name}"):
                self._bases[name] = self._read_base(name)
        return self._bases[name].values.reindex(self.origins).rename(name)

    def notes(self, name: Measure | Base) -> tuple[str, ...]:
        """What was assumed in reading a triangle or base."""
        if name == "premium" or name == "exposure":
            self.base(name)
            return self._bases[name].notes
        return self.triangle(name).notes

    def read(self, source: TriangleSource, *, reserves: bool = False) -> Triangle:
        """The triangle in any file that the segment names, in the client's units if it is money.

        `reserves` fall with age, so that is no sign that they are incremental.
        """
        triangle = reading.read_triangle(self.files, source, self.valuation_date, reserves=reserves)
        factor = reading.to_client_units(self.client, getattr(source, "units", None))
        return reading.scaled(triangle, factor)

    def claims(self) -> pd.DataFrame:
        """One row a claim at the valuation date; see `claim_history`."""
        history = self.claim_history()
        latest = history["valuation_date"] == pd.Timestamp(self.valuation_date)
        return history[latest].reset_index(drop=True)

    def claim_history(self) -> pd.DataFrame:
        """One row a claim at each valuation, in the client's units and before any limit.

        The columns are administrator, claim, origin, age and valuation_date, and those that the
        loss run allows of occurrence, accident_date, report_date, policy_date, paid, case,
        reported, paid_alae, case_alae, reported_alae, recovered and closed.
        """
        if self.loss_run is None:
            raise MissingData("a loss run (data.loss_run)")
        return self.loss_run.history.copy()

    @cached_property
    def loss_run(self) -> SegmentClaims | None:
        """The segment's part of a loss run, if it has one."""
        if self.sources.loss_run is None:
            return None
        with located(f"{self.place}.loss_run"):
            claims = SegmentClaims(self.client, self.sources.loss_run, self.files)
            basis = next((s.basis for s in self.client.segments if s.data is self.sources), None)
            if "paid_alae" in claims.measures and basis and basis.alae == "included":
                raise InputError(
                    "basis.alae says that the losses include ALAE, but the loss run has it apart. "
                    'List its columns under paid and case, or set basis.alae to "excluded".'
                )
        return claims

    @cached_property
    def schedule_p(self) -> intake.ScheduleP | None:
        """The segment's Schedule P in the client's units, if it has one."""
        if (source := self.sources.schedule_p) is None:
            return None
        with located(f"{self.place}.schedule_p"):
            read = intake.read_schedule_p(
                self.files.path(source),
                valuation_date=self.valuation_date,
                company=source.company,
                line=source.line,
                premium=source.premium,
                **source.options(),
            )
            reading.check_valued_at(read.paid, source, self.valuation_date)
            reading.log(source, reading.extent_of(read.paid), read)
            factor = reading.to_client_units(self.client, source.units)
        paid, reported, booked = (
            reading.scaled(each, factor) for each in (read.paid, read.reported, read.booked)
        )
        return replace(
            read, paid=paid, reported=reported, booked=booked, premium=read.premium * factor
        )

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
        for name in filter(self.has, _BASES):
            self.base(name)
            warnings += self._bases[name].warnings
        if any(map(self.has, _LOSSES)):
            warnings += self._timing_warnings()
        return list(dict.fromkeys(warnings))

    def _timing_warnings(self) -> list[str]:
        warnings = []
        now = periods.month_of(self.valuation_date)
        for measure in filter(self.has, _LOSSES[:2]):
            triangle = self.triangle(measure)
            ages = triangle.latest_ages
            if len(stale := ages.index[ages + np.array(triangle.starts) - 1 < now]):
                warnings.append(
                    f"The {LABELS[measure]} of {listed(stale)} stop before the valuation date. "
                    "Their last known values stand as the latest."
                )
        return warnings

    def _given(self, name: str) -> bool:
        """Whether a file gives this itself. A loss run's case is derived, where it can be."""
        if self.sources.given(name):
            return True
        if self.sources.schedule_p:
            return name in ("paid", "reported", "premium")
        offered = self.loss_run.measures if self.loss_run else set()
        return name in offered and not (name == "case" and {"paid", "reported"} <= offered)

    def _read_base(self, name: Base) -> intake.ByOrigin:
        source = getattr(self.sources, name)
        if source is None and self.schedule_p:
            return intake.ByOrigin(self.schedule_p.premium)
        if isinstance(source, ByOrigin):
            return intake.ByOrigin(source.on(self.origins))
        read = reading.read_by_origin(self.files, source)
        if read.values.index.intersection(self.origins).empty:
            raise InputError(
                f"{source.path} has origins {listed(read.values.index, 3)}, but the losses have "
                f"{listed(self.origins, 3)}. Give both for the same periods."
            )
        factor = reading.to_client_units(self.client, getattr(source, "units", None))
        return replace(read, values=read.values * factor)

    def _read(self, measure: Measure) -> Triangle:
        if source := getattr(self.sources, measure):
            return self.read(source, reserves=measure == "case")
        if self._given(measure):
            return (
                self.loss_run.triangle(measure)
                if self.loss_run
                else getattr(self.schedule_p, measure)
            )
        if measure == "reported":
            derived, how = self.triangle("paid") + self.triangle("case"), "paid plus case"
        else:
            other: Measure = "paid" if measure == "case" else "case"
            derived = self.triangle("reported") - self.triangle(other)
            how = f"reported less {other}"
        return replace(derived, notes=(f"Derived as {how}.",))
