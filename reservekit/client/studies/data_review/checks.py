"""The tests of the data review, applied to whatever triangles a segment has."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from reservekit.client.schema.data import LABELS, MEASURES, Measure
from reservekit.client.segment import Segment, once
from reservekit.core import InputError, MissingData, periods
from reservekit.core.errors import listed
from reservekit.methods import data_review as review

_PARTS: tuple[tuple[Measure, Measure, str], ...] = (
    ("paid", "reported", "Paid above reported"),
    ("paid_alae", "reported_alae", "Paid above reported"),
    ("closed_counts", "reported_counts", "Closed above reported"),
    ("limited_reported", "reported", "Limited above unlimited"),
)
OUTLIER = "Outlying link ratio"
GAP = "Cell not observed"


@dataclass(frozen=True, eq=False)
class Test:
    """One test of one triangle, and the cells that fail it."""

    name: str
    measure: Measure
    failures: pd.DataFrame
    serious: bool = False
    """Whether a failure on the latest diagonal calls for a warning."""


@once
def tests(segment: Segment) -> list[Test]:
    """Every test that the segment's data allow."""
    return list(_tests(segment))


def _tests(segment: Segment) -> Iterator[Test]:
    data, triangle = segment.data, segment.data.triangle
    for part, whole, name in _PARTS:
        if data.has(part) and data.has(whole):
            yield Test(name, part, review.exceeding(triangle(part), triangle(whole)), True)
    if data.sources.given("case") and data.has("paid"):
        added = triangle("paid") + triangle("case")
        failures = review.differing(triangle("reported"), added, 1.5 * 10**-segment.client.decimals)
        yield Test("Reported is not paid plus case", "reported", failures, True)
    for measure in (m for m in MEASURES if m != "case" and data.has(m)):
        yield Test("Negative total", measure, review.negative(triangle(measure)))
        if not np.isnan(triangle(measure).values).all():
            yield Test(GAP, measure, review.gaps(triangle(measure)))
        if measure in ("paid", "paid_alae", "reported_counts"):
            yield Test("Total falls", measure, review.falling(triangle(measure)))
        if measure in ("paid", "reported"):
            yield Test(OUTLIER, measure, review.outlying_ratios(triangle(measure)))


def tally(segments: list[Segment]) -> pd.DataFrame:
    """For each test, the segments that it was made on and the cells that fail it."""
    rows: dict[str, dict[str, int]] = {}
    for segment in segments:
        for test in tests(segment):
            by_segment = rows.setdefault(test.name, {})
            by_segment[segment.name] = by_segment.get(segment.name, 0) + len(test.failures)
    if not rows:
        raise MissingData("a triangle (data.paid, data.reported)")
    table = [
        (name, len(found), sum(found.values()), "; ".join(s for s, cells in found.items() if cells))
        for name, found in rows.items()
    ]
    return pd.DataFrame(table, columns=["test", "tested", "cells", "where"]).set_index("test")


def failures(segments: list[Segment]) -> pd.DataFrame:
    """Every failing cell, with its segment, test and triangle."""
    frames = [
        test.failures.assign(segment=segment.name, test=test.name, data=label(test.measure))
        for segment in segments
        for test in tests(segment)
        if len(test.failures)
    ]
    columns = ["segment", "test", "data", "origin", "age", "value", "benchmark"]
    return pd.concat(frames)[columns] if frames else pd.DataFrame(columns=columns)


def warnings(segment: Segment) -> Iterator[str]:
    """What is over 0.1% wrong on the latest diagonal, and data out of scale with each other."""
    for test in tests(segment):
        cells = test.failures
        gap = (cells["value"] - cells["benchmark"]).abs()
        rounding = 0 if test.measure.endswith("counts") else 0.001 * cells["benchmark"].abs()
        origins = cells["origin"][cells["latest"] & (gap > rounding)]
        if test.serious and len(origins):
            data = LABELS[test.measure]
            yield f"{test.name} at the latest valuation, for {listed(origins)} ({data})."
    if len(segment.losses) == 2:
        paid, reported = segment.data.latest[["paid", "reported"]].dropna().sum()
        if 0 < paid < 0.005 * reported:
            yield (
                f"Paid losses are {paid / reported:.2%} of reported. Check that both are in the "
                "same units."
            )
    if segment.data.has("premium") and segment.losses:
        premium = segment.premium
        losses = segment.data.triangle(segment.losses[-1]).latest.reindex(premium.index)
        if len(odd := premium.index[premium <= 0]):
            yield f"Premium is zero or negative for {listed(odd)}."
        known = (premium > 0) & losses.notna()
        if losses[known].sum() > 0 and not 0.005 < losses[known].sum() / premium[known].sum() < 20:
            yield (
                f"Losses to date are {losses[known].sum() / premium[known].sum():,.2%} of premium. "
                "Check that both are in the same units."
            )


def reconciliation(segment: Segment) -> pd.DataFrame:
    """The segment's totals against its control totals, by the key of each."""
    given = segment.settings.data.control_totals
    if given is None:
        raise MissingData("totals from an outside record (data.control_totals)")
    control = pd.Series(given.model_dump(exclude={"source", "tolerance"}, exclude_none=True))
    with segment.at("data.control_totals"):
        if control.empty:
            raise InputError("there is no total. Give one, such as paid.")
        totals = pd.Series({key: _total(segment, key) for key in control.index})
    return review.reconcile(totals, control, given.tolerance)


def label(key: str) -> str:
    """A triangle, base or control total as a table names it."""
    words = LABELS.get(key, key.replace("_", " "))
    return words[0].upper() + words[1:]


def _total(segment: Segment, key: str) -> float:
    data = segment.data
    name: Any = key.removesuffix("_in_year")
    if not data.has(name):
        raise InputError(f"the segment has no {LABELS[name]} to compare. Remove {key}.")
    if name == "premium":
        return float(segment.premium.sum(skipna=False))
    triangle = data.triangle(name)
    if data.loss_run and name in data.loss_run.run.triangles and not data.sources.given(name):
        triangle = data.loss_run.unlimited(name)
    total = triangle.latest.sum(skipna=False)
    if key == "paid_in_year":
        year_ago = periods.month_of(segment.client.valuation_date) - 12
        cells = triangle.values[triangle.valuation_months == year_ago]
        if (
            len(cells) != sum(start <= year_ago for start in triangle.starts)
            or np.isnan(cells).any()
        ):
            raise InputError(f"paid losses a year earlier are not all known. Remove {key}.")
        total -= cells.sum()
    return float(total)
