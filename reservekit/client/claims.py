"""A segment's part of a loss run, in the client's units."""

import math
from functools import cached_property
from typing import cast

import pandas as pd

from reservekit import intake
from reservekit.client import reading
from reservekit.client.files import Files
from reservekit.client.schema.client_file import ClientFile
from reservekit.client.schema.loss_runs import ClaimSource, LossRunPart
from reservekit.core import InputError, Triangle
from reservekit.core.errors import count, listed, suggest
from reservekit.intake.claim_files import AMOUNTS


class SegmentClaims:
    """The triangles and the claims that `data.loss_run` gives a segment."""

    def __init__(self, client: ClientFile, part: LossRunPart, files: Files) -> None:
        if part.name not in client.loss_runs:
            add = "Add that block at the top of the file, to name its files and columns."
            hint = suggest(part.name, client.loss_runs) if client.loss_runs else add
            raise InputError(f'there is no "{part.name}" under loss_runs. {hint}')
        self.part, self.settings = part, client.loss_runs[part.name]
        if client.scale != 1 and self.settings.units is None:
            raise InputError(
                f"the client's units are {client.units}, and loss runs seldom are. Give "
                f'loss_runs.{part.name} its own, such as "units: whole".'
            )
        self.factor = reading.to_client_units(client, self.settings.units)
        self.run = intake.read_loss_run(
            [self._file(files, source) for source in self.settings.files],
            valuation_date=client.valuation_date,
            basis=part.origin_basis,
            development=self.settings.development,
            vanished=self.settings.vanished,
            repeated=self.settings.repeated,
            **self.settings.options(),
        )
        self._limit = self._limits(math.inf) if part.limit else None
        self._cut = self.run.cut(limit=self._limit, limit_per=part.limit_per)
        for source, rows in zip(self.settings.files, self.run.rows, strict=True):
            reading.log(source, count(rows, "row"), self._cut["reported_counts"])

    @cached_property
    def measures(self) -> set[str]:
        """The triangles that the loss run can give."""
        names, claims = set(self._cut), self.run.claims
        if self.part.limited_to and "reported" not in names:
            raise InputError("limited_to needs reported losses. Name their column, or remove it.")
        if self.part.limited_to:
            names.add("limited_reported")
        dated = "report_date" in claims and claims["report_date"].notna().all()
        if "reported" in names and dated and self.part.origin_basis != "report":
            names.add("report_year_reported")
        return names

    def triangle(self, measure: str) -> Triangle:
        """One of `measures`."""
        per = self.part.limit_per
        if measure == "limited_reported":
            limit = self._limits(self.part.limited_to or math.inf)
            triangle = self.run.cut(limit=limit, limit_per=per)["reported"]
        elif measure == "report_year_reported":
            triangle = self.run.cut(basis="report", limit=self._limit, limit_per=per)["reported"]
        else:
            triangle = self._cut[measure]
        return self._in_client_units(measure, triangle)

    def unlimited(self, measure: str) -> Triangle:
        """A triangle as the loss run has it, before any limit."""
        return self._in_client_units(measure, self.run.triangles[measure])

    def _in_client_units(self, measure: str, triangle: Triangle) -> Triangle:
        return triangle if measure.endswith("counts") else reading.scaled(triangle, self.factor)

    @cached_property
    def history(self) -> pd.DataFrame:
        """One row a claim at each valuation, before any limit."""
        claims = self.run.claims
        amounts = claims.columns.intersection([*AMOUNTS, "reported_alae"])
        return claims.assign(**{name: claims[name] * self.factor for name in amounts})

    def _limits(self, most: float) -> dict | float:
        """Each origin's limit, but no more than `most`, in the loss run's units."""
        scale = reading.SCALES[self.settings.units or "whole"]
        if self.part.limit is None:
            return most / scale
        limits = self.part.limit.on(next(iter(self.run.triangles.values())).origins)
        if not (limits > 0).all():
            lacking = listed(limits.index[~(limits > 0)])
            raise InputError(
                f"limit has no positive amount for {lacking}. Add one, or one for all."
            )
        limits = limits.clip(upper=most) / scale
        return float(limits.iloc[0]) if limits.nunique() == 1 else limits.to_dict()

    def _file(self, files: Files, source: ClaimSource) -> intake.ClaimFile:
        shared, options = self.settings, source.options()
        if {"grain", "year_end"} & set(options):
            raise InputError(
                f"{source.path}: grain and year_end belong to the whole loss run. Move them."
            )
        columns = source.columns or shared.columns
        headings = columns.model_dump(exclude_none=True) if columns else {}
        where = {**(shared.where or {}), **(source.where or {})}
        for heading, wanted in (self.part.where or {}).items():
            where[source.headings.get(heading, heading)] = wanted
        return intake.ClaimFile(
            files.path(source),
            headings,
            source.valuation_date,
            source.administrator or "",
            source.types or shared.types or {},
            {str(k): codes for k, codes in (source.statuses or shared.statuses or {}).items()},
            cast(intake.Options, options | {"where": where}),
        )
