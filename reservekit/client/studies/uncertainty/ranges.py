"""The predictive distribution of unpaid: of a segment under each model, and of the company."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from reservekit.client.client import Client
from reservekit.client.expenses import unpaid_with_expenses
from reservekit.client.schema.uncertainty import Model
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves
from reservekit.client.studies.reinsurance.indications import reserved_shares
from reservekit.client.studies.uncertainty import models
from reservekit.client.totals import by_segment, estimated_segments
from reservekit.core import NotEstimable
from reservekit.core.errors import listed
from reservekit.methods.uncertainty import Distribution, Simulated, from_moments
from reservekit.methods.uncertainty.combining import Rescaled, correlated_sum, with_addition

LABELS: dict[Model, str] = {
    "calibrated": "Calibrated",
    "mack": "Mack",
    "bootstrap": "ODP bootstrap",
}
COVERS: dict[Model, str] = {
    "calibrated": "process, parameter and model error",
    "mack": "process and parameter error, but not model error",
    "bootstrap": "process and parameter error, but not model error",
}


@dataclass(frozen=True, eq=False)
class UnpaidRange:
    """What the undiscounted unpaid may turn out to be, on the basis of the carried reserve."""

    distribution: Distribution
    """Losses to ultimate, with any expense that is estimated apart."""
    selected: float
    """The selected unpaid on the same basis."""
    carried: float
    """Missing if it is not given."""
    method: str
    """How the range was made, to follow the words "The range is from"."""
    notes: tuple[str, ...]
    """What it covers and leaves out."""
    warnings: tuple[str, ...]
    parts: dict[str, "UnpaidRange"] = field(default_factory=dict)
    """For the company, the range of each segment that has one."""

    @property
    def about_selection(self) -> Distribution:
        """The same spread, shifted so that its mean is the selected unpaid."""
        return Rescaled(self.distribution, plus=self.selected - self.distribution.mean)


@dataclass(frozen=True, eq=False)
class LossRanges:
    """One model's unpaid losses to ultimate, without expenses estimated apart."""

    total: Distribution
    by_origin: dict[object, Distribution]
    warnings: tuple[str, ...]


@once
def loss_ranges(segment: Segment, model: Model) -> LossRanges:
    """A model's distributions, with the selected paid tail and only the accidents to date."""
    paid, tail = models.losses(segment, "paid"), models.tail(segment, "paid")
    origins: list[Distribution]
    if model == "mack":
        fit = models.mack(segment, "paid")
        moments = fit.by_origin[["development", "standard_error"]].to_numpy()
        total, origins = fit.distribution, [from_moments(*row) for row in moments]
        tail, warnings = 1.0, fit.tail.warnings
    elif model == "bootstrap":
        run = models.bootstrap(segment)
        total, origins, warnings = run.distribution, [*map(Simulated, run.draws)], run.warnings
    else:
        blend = models.calibrated(segment)
        total, origins, warnings = blend.distribution, [*blend.origins], blend.warnings
    latest, earned = paid.latest.to_numpy(), reserved_shares(segment)[paid.origins].to_numpy()
    parts = zip(latest, origins, earned, strict=True)
    unearned = tail * sum((x + own.mean) * (1 - share) for x, own, share in parts if share < 1)
    total = with_addition(Rescaled(total, tail, latest.sum() * (tail - 1)), -unearned)
    by_origin: dict[object, Distribution] = {
        origin: Rescaled(own, scale, amount * (scale - 1))
        for origin, own, amount, scale in zip(
            paid.origins, origins, latest, tail * earned, strict=True
        )
    }
    return LossRanges(total, by_origin, warnings)


def model_range(segment: Segment, model: Model) -> UnpaidRange:
    """A segment's range under one model, about that model's own mean."""
    losses, selected = loss_ranges(segment, model), unpaid_with_expenses(segment).sum(skipna=False)
    if len(absent := segment.origins.difference(segment.paid.origins)):
        raise NotEstimable(f"Origin {listed(absent)} has no paid losses, so the range lacks it.")
    expenses = selected.drop(["loss", "total"])
    if expenses.hasnans:
        raise NotEstimable("The unpaid expenses are not known, so the range would be too low.")
    carried = segment.settings.carried
    return UnpaidRange(
        with_addition(losses.total, expenses.sum()),
        selected["total"],
        np.nan if carried is None else carried,
        f"the {LABELS[model].replace('Calibrated', 'calibrated')} model",
        tuple(_scope(segment, model, expenses)),
        (*losses.warnings, *_beyond_last_age(segment)),
    )


@once
def segment_range(segment: Segment) -> UnpaidRange:
    """A segment's range as its client file chooses. Raises `NotEstimable` if it has none."""
    choice = models.block(segment)
    own = model_range(segment, choice.model)
    if choice.center == "model":
        return own
    method = f"{own.method}, shifted so that its mean is the selected unpaid"
    return UnpaidRange(
        own.about_selection, own.selected, own.carried, method, own.notes, own.warnings
    )


def company_range(client: Client, correlation: float | None = None) -> UnpaidRange:
    """All segments and provisions together, by default under the client file's correlation.

    A reserve with no range of its own counts at its selected amount, with a warning.
    """
    shared, totals = client.settings.uncertainty, by_segment(client)
    correlation = shared.correlation if correlation is None else correlation
    parts, reasons = {}, []
    for segment in estimated_segments(client):
        try:
            parts[segment.name] = segment_range(segment)
        except NotEstimable as refusal:
            reasons.append(f"{segment.name}: {refusal}")
    if not parts:
        raise NotEstimable(" ".join(["No segment has a range.", *reasons]))
    fixed = totals["total_unpaid"].drop(list(parts))
    if fixed.hasnans:
        unknown = listed(fixed.index[fixed.isna()])
        raise NotEstimable(f"The unpaid of {unknown} is not known, so the company has no range.")
    own = [part.distribution for part in parts.values()]
    total = correlated_sum(own, correlation, shared.simulations, shared.seed)
    method = " and ".join(dict.fromkeys(part.method for part in parts.values()))
    if len(parts) > 1:
        method += f", with a correlation of {100 * correlation:g}% between segments"
    by_note: dict[str, list[str]] = {}
    for name, part in parts.items():
        for note in part.notes:
            by_note.setdefault(note, []).append(name)
    warnings = [
        f"There is no range for {listed(fixed.index)}. Only the selected amount is counted, so "
        "the company's range is too narrow."
    ] * bool(len(fixed))
    return UnpaidRange(
        Rescaled(total, plus=fixed.sum()),
        totals["total_unpaid"].sum(skipna=False),
        totals["carried"].sum(skipna=False),
        method,
        tuple(n if len(of) == len(parts) else f"{listed(of)}: {n}" for n, of in by_note.items()),
        tuple(warnings),
        parts,
    )


def _beyond_last_age(segment: Segment) -> Iterator[str]:
    """A warning if the selection expects much to be paid later than the range reaches."""
    oldest, paid = reserves(segment).iloc[0], segment.paid
    held = oldest[["ultimate", "reported"]].max()
    if models.tail(segment, "paid") == 1 and held > 0 and oldest["paid"] < 0.97 * held:
        yield (
            f"The range stops at age {paid.ages[-1]}, when {1 - oldest['paid'] / held:.0%} of "
            f"{oldest.name} is still unpaid, so it is too low. Select a paid tail."
        )


def _scope(segment: Segment, model: Model, expenses: pd.Series) -> Iterator[str]:
    paid = segment.paid
    yield f"The range covers {COVERS[model]}."
    if models.tail(segment, "paid") == 1:
        yield f"Payments after age {paid.ages[-1]} are left out: no paid tail is selected."
    elif model == "mack":
        yield "It includes the selected paid tail, with the tail's error."
    else:
        yield "It includes the selected paid tail, but not error in the tail."
    if len(expenses):
        names = " and ".join(str(name).upper() for name in expenses.index)
        yield f"The selected unpaid {names} is included, and is taken to move with the losses."
    for origin in segment.origins[reserved_shares(segment) < 1]:
        yield f"Origin {origin} is scaled down to its accidents so far."
    for measure in segment.losses if model == "calibrated" else ("paid",):
        choice = getattr(segment.selections, measure)
        if name := choice.fallback or choice.benchmark:
            yield f'Any {measure} factor that the data do not define is from "{name}".'
