"""A predictive distribution of unpaid losses whose width is calibrated to real outcomes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reservekit.core import Array, InputError, NotEstimable, Pattern, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods.uncertainty import ladder
from reservekit.methods.uncertainty.calibrated_model import FITTED, Evidence, Projection, project
from reservekit.methods.uncertainty.distributions import CubeRoot, random_generator

Premium: TypeAlias = pd.Series | Mapping | Sequence[float] | Array


@dataclass(frozen=True, eq=False, repr=False)
class Calibrated:
    """The payments still to come up to the triangle's last age."""

    paid: Triangle
    evidence: Evidence
    projection: Projection
    distribution: CubeRoot
    """Of the total."""
    total: Array
    """Simulated totals."""
    left_out: tuple[str, ...]

    @cached_property
    def origins(self) -> list[CubeRoot]:
        """Each origin's own distribution."""
        return list(map(CubeRoot, self.projection.unpaid.tolist(), self.projection.error.tolist()))

    @cached_property
    def by_origin(self) -> pd.DataFrame:
        """Columns: latest; the two estimates, by_case and by_pattern; and their blend, unpaid,
        which is the median."""
        work = self.projection
        table = {
            "latest": self.paid.latest,
            "by_case": np.nan if self.evidence.reported is None else work.by_case,
            "by_pattern": work.by_pattern,
            "unpaid": work.unpaid,
        }
        return pd.DataFrame(table, self.paid.origins)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Those of the notes that cast doubt on the figures."""
        data, doubts = self.evidence, [*self.left_out, *self._undefined(from_benchmark=False)]
        if data.reported is not None and np.nansum(data.reported - data.paid) < 0:
            doubts.append(
                "Reported losses are below paid losses on the whole. Check that they include the "
                "payments, and that the two triangles are not exchanged."
            )
        return tuple(doubts)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What was left out or filled in."""
        notes = [*self.warnings, *self._undefined(from_benchmark=True)]
        if self.evidence.reported is None:
            notes.append("Without reported losses the estimate rests on payments, and is wider.")
        if (unpriced := self.evidence.premium == 0).any():
            where = "" if unpriced.all() else f" for {listed(self.paid.origins[unpriced])}"
            notes.append(f"Without positive premium{where}, the chain ladder replaces Cape Cod.")
        at_face = float(project(self.evidence, replace(FITTED, credibility=1e-9)).unpaid.sum())
        if at_face > 1.05 * self.distribution.median > 0:
            notes.append(
                "Late factors rest on few ratios and get little credibility. At face value they "
                f"would add {at_face / self.distribution.median - 1:.0%} to the unpaid. If such "
                "late development is usual for this book, the estimate is low."
            )
        return tuple(notes)

    def _undefined(self, from_benchmark: bool) -> Iterator[str]:
        data, work, ages = self.evidence, self.projection, np.array(self.paid.ages[:-1])
        needed = np.arange(len(ages)) >= data.columns.min()
        for name, undefined, benchmark, rule in (
            ("paid", work.paid_undefined, data.paid_benchmark, "earlier growth dies away"),
            ("reported", work.reported_undefined, data.reported_benchmark, "there is no growth"),
        ):
            if (gaps := undefined & needed & ((benchmark > 0) == from_benchmark)).any():
                cure = f"The model assumes that {rule}. Name a benchmark pattern as the fallback."
                yield (
                    f"The data give no positive {name} factor from age {listed(ages[gaps])}. "
                    + ("The benchmark's is used." if from_benchmark else cure)
                )

    def __repr__(self) -> str:
        low, middle, high = self.distribution.percentiles([0.05, 0.5, 0.95])
        total = f"Total: median {middle:,.2f}, 90% interval {low:,.2f} to {high:,.2f}"
        return "\n".join([self.by_origin.to_string(na_rep=""), total, *self.notes])


def calibrated_unpaid(
    paid: Triangle,
    reported: Triangle | None = None,
    premium: Premium | None = None,
    simulations: int = 10_000,
    seed: int = 0,
    *,
    fallback: Pattern | None = None,
    reported_fallback: Pattern | None = None,
) -> Calibrated:
    """The distribution of future payments, up to the last age of `paid`.

    `reported` is paid plus case. `premium` is by origin, or a list from the oldest. Give what there
    is: the range widens without them. The fallbacks supply factors that the data do not define.
    """
    random = random_generator(simulations, seed)
    evidence, left_out = gather(paid, reported, premium, fallback, reported_fallback)
    work = project(evidence)
    total = CubeRoot(float(work.unpaid.sum()), float(work.total_error))
    return Calibrated(paid, evidence, work, total, total.sample(simulations, random), left_out)


def gather(
    paid: Triangle,
    reported: Triangle | None,
    premium: Premium | None,
    fallback: Pattern | None = None,
    reported_fallback: Pattern | None = None,
) -> tuple[Evidence, tuple[str, ...]]:
    """The data on the paid triangle's grid, and the reason if reported losses cannot be used."""
    values = ladder.cumulative_values(paid)
    latest, columns = ladder.latest_cells(values)
    needed = np.arange(values.shape[1] - 1) >= columns.min()
    benchmarks = [ladder.benchmark_steps(paid.ages, each) for each in (fallback, reported_fallback)]
    if (unseen := _unseen(values) & needed & np.isnan(benchmarks[0])).any():
        raise NotEstimable(ladder.no_factor(np.array(paid.ages[:-1])[unseen]))
    if len(paid.ages) < 2 or (~np.isnan(np.diff(values, prepend=0))).sum() < len(paid.ages) + 3:
        raise NotEstimable(
            "The triangle is too small to show how payments vary. It needs three origins with "
            "their history."
        )
    other, contrast, left_out = None, 0.0, []
    if reported is not None:
        other = _on_grid(reported, paid)
        current = other[np.arange(len(columns)), columns]
        if np.isnan(current).any() or (_unseen(other - values) & needed).any():
            other = None
            left_out.append(
                "Reported losses are not used, because they lack a latest value or the history "
                "of an age that paid losses have."
            )
        else:
            both = np.stack([values, other], axis=2), np.stack([latest, current], axis=1)
            variances = _mack_variances(*both, columns)
            contrast = np.nan_to_num(divide(variances[0] - variances[1], variances.sum()))
    starts, ages = np.array(paid.starts) / 12, np.array(paid.ages) / 12
    amounts = _premium(premium, paid)
    evidence = Evidence(
        values, other, amounts, np.asarray(contrast), starts, ages, columns, *benchmarks
    )
    return evidence, tuple(left_out)


def _unseen(values: Array) -> NDArray[np.bool_]:
    return np.asarray(np.isnan(np.diff(values)).all(axis=0))


def _on_grid(reported: Triangle, paid: Triangle) -> Array:
    if not isinstance(reported, Triangle) or reported.grain != paid.grain:
        raise InputError("Give reported losses as a Triangle with the same grain as paid losses.")
    reported = reported.to_cumulative()
    if (reported.starts, reported.ages) == (paid.starts, paid.ages):
        values = reported.values
    else:
        values = reported.to_frame().reindex(index=paid.origins, columns=paid.ages).to_numpy()
    return np.where(np.isnan(paid.to_cumulative().values), np.nan, values)


def _mack_variances(values: Array, latest: Array, columns: NDArray[np.intp]) -> Array:
    """Of each triangle's total, over the steps that the data define."""
    steps = ladder.links(values)
    factor = np.where(np.isnan(steps.factor), 1.0, steps.factor)
    sigma2 = np.nan_to_num(ladder.complete_sigmas(steps.sigma2, "mack"))
    square = ladder.project(latest, columns[:, None], factor)
    process, _, shared = ladder.mack_variances(
        square, factor, sigma2, steps.factor_variance(sigma2)
    )
    return process.sum(axis=0) + shared


def _premium(premium: Premium | None, paid: Triangle) -> Array:
    if premium is None:
        return np.zeros(len(paid.starts))
    if isinstance(premium, pd.Series | Mapping):
        by_label = {str(origin): amount for origin, amount in premium.items()}
        labels = [str(origin) for origin in paid.origins]
        if len(by_label) != len(premium) or by_label.keys().isdisjoint(labels):
            raise InputError(
                f"The premium is for {listed(premium.keys(), 3)}, but the origins are "
                f"{listed(labels, 3)}. Give one amount an origin, under the same labels."
            )
        premium = [by_label.get(label, np.nan) for label in labels]
    try:
        amounts = np.array(premium, dtype=float)
    except (TypeError, ValueError):
        amounts = np.array(np.nan)
    if amounts.shape != (len(paid.starts),) or np.isinf(amounts).any():
        raise InputError(f"Give the premium as a number for each of {len(paid.starts)} origins.")
    return np.where(amounts > 0, amounts, 0.0)
