"""Run every diagnostic on a book, and rank what is found."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reservekit.core import InputError, MissingData, NotEstimable, divide
from reservekit.core.errors import listed, suggest
from reservekit.methods.pitfalls.catalogue import DIAGNOSTICS, Diagnostic
from reservekit.methods.pitfalls.evidence import Evidence, Reading

Status = Literal["Found", "Not found", "Not tested"]

IMPORTANT = 0.05
"""The share of the unpaid from which a finding is important. One of unknown size ranks here."""
_TREATED_BY = {
    "case-weakening": "case_adequacy_adjusted",
    "settlement-shift": "settlement_rate_adjusted",
    "mix-shift": "parts_developed",
    "thin-tail": None,
    "smoothed-spikes": None,
    "large-loss-removed": None,
}


@dataclass(frozen=True)
class Finding:
    """The outcome of one diagnostic."""

    name: str
    diagnostic: Diagnostic
    status: Status
    threshold: float
    reading: Reading
    """If not tested, its text says why."""
    share: float = np.nan
    """The size over the selected unpaid."""

    @property
    def bias(self) -> str:
        """Which estimate is put out, and which way."""
        return self.reading.bias or self.diagnostic.bias

    @property
    def importance(self) -> float:
        """What findings are ranked by: the size as a share of the unpaid."""
        if self.status != "Found":
            return 0.0
        return IMPORTANT if np.isnan(self.share) else abs(self.share)


def review(
    book: Evidence,
    thresholds: Mapping[str, float] | None = None,
    only: Iterable[str] = DIAGNOSTICS,
) -> dict[str, Finding]:
    """Each diagnostic's outcome by name: findings first, the largest leading; the untested last."""
    thresholds, names = thresholds or {}, list(only)
    for name in (*thresholds, *names):
        if name not in DIAGNOSTICS:
            raise InputError(f'"{name}" is not a diagnostic. {suggest(name, DIAGNOSTICS)}')
    outcomes: list[Finding] = []
    for name in (name for name in DIAGNOSTICS if name in names):
        threshold = thresholds.get(name, DIAGNOSTICS[name].threshold)
        outcomes.append(_outcome(book, name, threshold, outcomes))
    order = "Found", "Not found", "Not tested"
    outcomes.sort(key=lambda each: (order.index(each.status), -each.importance))
    return {each.name: each for each in outcomes}


def _outcome(book: Evidence, name: str, threshold: float, earlier: list[Finding]) -> Finding:
    diagnostic = DIAGNOSTICS[name]
    try:
        reading = diagnostic.read(book) if diagnostic.read else _one_sided(book, earlier)
        if not np.isfinite(reading.statistic):
            raise NotEstimable("The data do not define its statistic.")
    except NotEstimable as refusal:
        why = f"Needs {refusal.needs}." if isinstance(refusal, MissingData) else str(refusal)
        return Finding(name, diagnostic, "Not tested", threshold, Reading(np.nan, why, ""))
    found = reading.regardless or (reading.confirmed and reading.statistic > threshold)
    share = np.nan if np.isnan(reading.size) else float(divide(reading.size, abs(book.reserve)))
    return Finding(name, diagnostic, "Found" if found else "Not found", threshold, reading, share)


def _one_sided(book: Evidence, findings: list[Finding]) -> Reading:
    applied = book.need("adjustments")
    untreated = [
        each
        for each in findings
        if each.status == "Found"
        and each.reading.size < 0
        and each.name in _TREATED_BY
        and _TREATED_BY[each.name] not in applied
    ]
    lowering = all(change < 0 for change in applied.values())
    titles = listed(each.name for each in untreated) or "none"
    text = (
        f"{'Every' if lowering else 'Not every'} adjustment given weight lowers the reserve. "
        f"Untreated findings that would raise it: {titles}."
    )
    size = sum(each.reading.size for each in untreated)
    return Reading(len(untreated), text, "The selection", size=size, confirmed=lowering)
