"""What was read from where, what was assumed in reading it, and the claims behind a segment."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

import pandas as pd
from pydantic import BaseModel

from reservekit.client import reading
from reservekit.client.client import Client
from reservekit.client.schema.fields import FileSource
from reservekit.client.schema.sources import TableSource
from reservekit.client.segment import Segment
from reservekit.client.studies.data_review.checks import label
from reservekit.core import InputError, MissingData

COMPANY = "Company"


def readings(client: Client) -> pd.DataFrame:
    """One row a use of a file: segment, data, file, extent, settings, notes and warnings."""
    fresh = Client(
        client.contents, client.files.base_dir, client.file_name, client.studies.values()
    )
    rows, others = [], list(_named(fresh.settings, skip="segments"))
    for segment in fresh.segments:
        with reading.logged() as log:
            segment.data.check()
        run = segment.data.loss_run
        own = [("loss_run", source) for source in (run.settings.files if run else ())]
        for key, source in (*own, *_named(segment.settings)):
            if read := next((read for read in log if read.source is source), None):
                rows.append(_row(segment.name, key, read, flagged=True))
            else:
                others.append((f"{segment.name}\n{key}", source))
    others = [(key, source) for key, source in others if not key.startswith("loss_runs")]
    with reading.logged() as log:
        for job in fresh.jobs_with_data() if others else ():
            with suppress(InputError):  # A study that is not being run may have faults of its own.
                job.study.check(job.segment or fresh)
    for place, source in others:
        unread = reading.Read(source, "See the study that uses it", (), ())
        name, _, key = place.rpartition("\n")
        read = next((read for read in log if read.source is source), unread)
        rows.append(_row(name or COMPANY, key, read, flagged=False))
    if not rows:
        raise MissingData("a data file")
    return pd.DataFrame(rows)


def assumptions(files: pd.DataFrame) -> pd.DataFrame:
    """Every setting, note and warning of `readings`, once each, by segment and data."""
    rows = [
        (row.segment, row.data, text)
        for row in files.itertuples()
        for text in (*row.settings, *row.notes, *row.warnings)
    ]
    return pd.DataFrame(rows, columns=["segment", "data", "note"]).drop_duplicates()


def odd_claims(segments: list[Segment]) -> pd.DataFrame:
    """The claims of every loss run that vanish, repeat, change date or have a negative reserve."""
    frames = [
        s.data.loss_run.run.anomalies.assign(segment=s.name) for s in segments if s.data.loss_run
    ]
    table = pd.concat(frames)
    return table.assign(claim=_claim_names(table), problem=table["problem"].str.capitalize())


def largest_claims(segment: Segment, most: int = 10) -> pd.DataFrame:
    """The largest claims before any limit, each with its share of its origin's losses."""
    claims = segment.data.claims()
    size = "reported" if "reported" in claims else "paid"
    if size not in claims:
        raise MissingData("paid or reported losses in the loss run")
    totals = claims.groupby("origin")[size].transform("sum")
    claims = claims.assign(
        claim=_claim_names(claims), share=claims[size] / totals.where(totals > 0)
    )
    return claims.nlargest(most, size).set_index("claim")


def _claim_names(table: pd.DataFrame) -> list[str]:
    pairs = zip(table["claim"], table["administrator"], strict=True)
    return [f"{claim} ({source})" if source else claim for claim, source in pairs]


def _row(segment: str, key: str, read: reading.Read, flagged: bool) -> dict[str, object]:
    source = read.source
    stated = source.model_dump(exclude_unset=True, exclude={"path", "columns", "where"})
    parts = [f"{name} {stated.pop(name)}" for name in ("sheet", "range") if name in stated]
    settings = "; ".join(
        f"{name}: {v}" for name, v in stated.items() if not isinstance(v, dict | list)
    )
    return {
        "segment": segment,
        "data": label(key.removeprefix("data.").replace(".", ", ")).replace(
            "schedule p", "Schedule P"
        ),
        "file": ", ".join([source.path, *parts]),
        "extent": read.extent,
        "settings": (f"The client file sets, for {source.path}, {settings}.",) * bool(settings),
        "notes": read.notes,
        "warnings": read.warnings,
        "flagged": flagged,
    }


def _named(settings: object, key: str = "", skip: str = "") -> Iterator[tuple[str, FileSource]]:
    """Every table that some settings name, with the path of keys that leads to it."""
    if isinstance(settings, TableSource):
        yield key, settings
    elif isinstance(settings, BaseModel | Mapping):
        for name, value in (
            vars(settings) if isinstance(settings, BaseModel) else settings
        ).items():
            if name != skip:
                yield from _named(value, f"{key}.{name}".lstrip("."))
    elif isinstance(settings, list):
        for item in settings:
            yield from _named(item, key)
