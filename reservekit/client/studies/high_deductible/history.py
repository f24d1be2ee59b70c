"""Full-coverage history at several limits, and the size of loss that it gives at each age.

Limits and severities are in whole currency units, at the newest origin's cost level.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import pandas as pd

from reservekit.client.claims import SegmentClaims
from reservekit.client.reading import SCALES, scaled
from reservekit.client.schema.high_deductible import LimitHistory
from reservekit.client.schema.loss_runs import LossRunPart
from reservekit.client.segment import Segment, once
from reservekit.client.studies.high_deductible.inputs import needed
from reservekit.core import InputError, NotEstimable, Pattern, Triangle
from reservekit.core.errors import listed
from reservekit.methods import basic, deductibles

UNLIMITED = math.inf
_KEY = "high_deductible.history"


def limit_name(limit: float) -> str:
    """A limit as an exhibit prints it."""
    return "Unlimited" if limit == UNLIMITED else f"{limit:,.0f}"


@dataclass(frozen=True, eq=False)
class History:
    """Triangles and selected patterns by limit, the last being `UNLIMITED`."""

    levels: pd.Series
    counts: Triangle
    triangles: dict[float, Triangle]
    count_pattern: Pattern
    patterns: dict[float, Pattern]
    tails: deductibles.LimitTails | None

    @property
    def limits(self) -> list[float]:
        """The finite limits, lowest first."""
        return list(self.triangles)[:-1]

    @property
    def cdfs(self) -> pd.DataFrame:
        """Factors to ultimate: ages down, limits across."""
        return pd.DataFrame({limit: pattern.cdf for limit, pattern in self.patterns.items()})

    @property
    def ultimates(self) -> pd.DataFrame:
        """Developed losses: origins down, limits across."""
        developed = map(basic.chain_ladder, self.triangles.values(), self.patterns.values())
        return pd.DataFrame(dict(zip(self.patterns, (d.ultimate for d in developed), strict=True)))

    @property
    def claims(self) -> pd.Series:
        """Developed counts by origin."""
        return basic.chain_ladder(self.counts, self.count_pattern).ultimate

    def reversals(self) -> Iterator[str]:
        """Where a higher limit has the smaller factor or the smaller ultimate."""
        for what, table in (("factor at age", self.cdfs), ("ultimate of", self.ultimates)):
            for lower, higher, rows in deductibles.reversals(table):
                yield (
                    f"The {what} {listed(rows)} is larger at the limit {limit_name(lower)} than "
                    f"at {limit_name(higher).lower()}."
                )


@once
def history(segment: Segment) -> History:
    """The history, developed by one average, with tails that stop at a common age."""
    choice: LimitHistory = needed(segment, "history")
    with segment.at(_KEY):
        counts, triangles = (_from_loss_run if choice.loss_run else _from_files)(segment, choice)
        average = basic.Average(choice.average, choice.latest, choice.drop_high_low)
        patterns = {limit: basic.develop(own, average) for limit, own in triangles.items()}
    tails = None
    if choice.tail is not None:
        with segment.at(f"{_KEY}.tail"):
            tails, chosen = _tails(choice, choice.tail, patterns)
        patterns = {limit: own.with_tail(chosen[limit]) for limit, own in patterns.items()}
    levels = _levels(segment, choice, counts)
    return History(levels, counts, triangles, basic.develop(counts, average), patterns, tails)


@dataclass(frozen=True, eq=False)
class SizeOfLoss:
    """Severities by limit as the selected patterns imply them, and the Weibulls fitted to them."""

    by_age: pd.DataFrame
    at_ultimate: pd.Series
    fit_limits: list[float]
    fits: dict[int, deductibles.Weibull]
    """By age; an age that cannot be fitted is absent."""
    ultimate: deductibles.Weibull


@once
def size_of_loss(segment: Segment) -> SizeOfLoss:
    """Ultimate severity is all origins' losses over their claims; the patterns give the rest."""
    own = history(segment)
    leveled = own.ultimates.div(own.levels, axis=0) * segment.client.scale
    known = leveled.notna().all(axis=1) & (own.claims > 0)
    at_ultimate = leveled[known].sum() / own.claims[known].sum()
    by_age = (at_ultimate / own.cdfs).mul(own.count_pattern.cdf, axis=0)
    limits = sorted(set(needed(segment, "history").fit_limits)) or own.limits

    def fit(severities: pd.Series) -> deductibles.Weibull:
        return deductibles.fit_weibull(severities.loc[UNLIMITED], severities.loc[limits])

    fits = {}
    for age in by_age.index:
        with suppress(NotEstimable):
            fits[age] = fit(by_age.loc[age])
    return SizeOfLoss(by_age, at_ultimate, limits, fits, fit(at_ultimate))


def _levels(segment: Segment, choice: LimitHistory, triangle: Triangle) -> pd.Series:
    with segment.at(f"{_KEY}.trend"):
        trend = choice.trend.on(triangle.origins)
        if (trend >= 1).any():
            raise InputError(f"{trend.max():g} is not a yearly trend. Write 5% as 0.05 or 5%.")
        return deductibles.cost_levels(trend, triangle.grain)


def _from_files(segment: Segment, choice: LimitHistory) -> tuple[Triangle, dict[float, Triangle]]:
    assert choice.reported_counts and choice.unlimited
    counts = segment.data.read(choice.reported_counts)
    triangles: dict[float, Triangle] = {}
    for limit, source in [*sorted(choice.limited.items()), (UNLIMITED, choice.unlimited)]:
        triangles[limit] = own = segment.data.read(source)
        if (own.starts, own.ages) != (counts.starts, counts.ages):
            raise InputError(f"{source.path} and the counts differ in origins or ages. Match them.")
    latest = pd.DataFrame({limit: own.latest for limit, own in triangles.items()})
    for lower, higher, origins in deductibles.reversals(latest):
        raise InputError(
            f"the losses of {listed(origins)} are larger at the limit {limit_name(lower)} than at "
            f"{limit_name(higher).lower()}. Check which file is given for which limit."
        )
    return counts, triangles


def _from_loss_run(
    segment: Segment, choice: LimitHistory
) -> tuple[Triangle, dict[float, Triangle]]:
    part = LossRunPart(name=choice.loss_run or "", where=choice.where)
    claims = SegmentClaims(segment.client, part, segment.files)
    if lacking := {choice.measure, "reported_counts"} - claims.measures:
        raise InputError(f"the loss run gives no {listed(sorted(lacking))}. Name its columns.")
    counts = claims.triangle("reported_counts")
    caps = deductibles.indexed_limits(sorted(choice.limits), _levels(segment, choice, counts))
    caps /= SCALES[claims.settings.units or "whole"]
    triangles = {
        limit: scaled(claims.run.cut(limit=caps[limit].to_dict())[choice.measure], claims.factor)
        for limit in sorted(choice.limits)
    }
    return counts, triangles | {UNLIMITED: claims.triangle(choice.measure)}


def _tails(
    choice: LimitHistory, tail: float, patterns: dict[float, Pattern]
) -> tuple[deductibles.LimitTails | None, dict[float, float]]:
    """The curves if any limit needs one, and each limit's tail."""
    typed = {float(limit): own for limit, own in choice.limited_tails.items()} | {UNLIMITED: tail}
    if tail == 1 or len(typed) == len(patterns):
        return None, dict.fromkeys(patterns, 1.0) | typed
    try:
        fitted = deductibles.limit_tails(patterns[UNLIMITED], patterns, tail)
    except NotEstimable as why:
        raise InputError(f"{why} Type each limit's tail under limited_tails.") from None
    tails = {limit: fitted.by_limit.loc[limit, "tail"] for limit in patterns} | typed
    if lacking := [f"{limit:.0f}" for limit, own in tails.items() if pd.isna(own)]:
        raise InputError(
            f"the factors at the limit {listed(lacking)} give no decaying curve. Type that tail "
            "under limited_tails."
        )
    return fitted, tails
