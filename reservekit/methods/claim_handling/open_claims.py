"""How many claims stay open, and for how long (Rahardo, CAS Forum, Summer 1996)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import InputError, Triangle, divide, round_half_up
from reservekit.core.errors import listed, suggest
from reservekit.methods.basic import for_origins, origin_note, ratio_averages
from reservekit.methods.basic.origins import ByOrigin, on_cells_of

JUMP = 1.25
"""A first projected count this many times what the last actual one implies draws a caution."""


@dataclass(frozen=True, eq=False)
class OpenCounts:
    """Open claims, actual and then projected."""

    ratios: Triangle
    """Open over ultimate claims."""
    average: pd.Series
    selected: pd.Series
    counts: pd.DataFrame
    """Origins down and ages across."""
    ages: pd.Series
    """The last age at which each origin's count is actual."""
    notes: tuple[str, ...] = ()

    @property
    def projected(self) -> pd.DataFrame:
        """The counts after each origin's latest age."""
        return self.counts.where(np.less.outer(self.ages.to_numpy(), self.counts.columns.values))

    @property
    def latest(self) -> pd.Series:
        """The claims now open."""
        now = np.equal.outer(self.ages.to_numpy(), self.counts.columns.values)
        return self.counts.where(now).sum(axis=1, min_count=1)


def open_rates(open_counts: Triangle, claims: Triangle | ByOrigin) -> Triangle:
    """Open claims over a triangle of reported claims, or over one count for each origin."""
    if (negative := (open_counts.to_frame() < 0).any(axis=1)).any():
        raise InputError(
            f"Origin {listed(negative.index[negative])} has more claims closed than reported. "
            "Correct the counts."
        )
    return open_counts / on_cells_of(open_counts, claims, "claim count")


def project_open_counts(
    open_counts: Triangle,
    ultimate_counts: ByOrigin,
    ratios: Mapping[int, float] | None = None,
    *,
    ratio_decimals: int | None = None,
    count_decimals: int | None = None,
) -> OpenCounts:
    """Future open claims = ultimate claims x the simple average share open at that age.

    `ratios` replace the average at some ages. Nothing is rescaled to the latest actual count.
    """
    ultimate = for_origins(ultimate_counts, open_counts.origins, "ultimate count")
    observed = open_rates(open_counts, ultimate)
    base = on_cells_of(open_counts, ultimate, "ultimate count")
    average = round_half_up(ratio_averages(open_counts, base, ["simple"]).iloc[0], ratio_decimals)
    for age in sorted(set(ratios or ()) - set(average.index)):
        raise InputError(f"The counts have no age {age}. {suggest(age, average.index)}")
    selected = pd.Series(ratios, dtype=float).reindex(average.index).fillna(average)
    ages = open_counts.latest_ages
    future = np.less.outer(ages.to_numpy(), open_counts.ages)
    expected = round_half_up(np.outer(ultimate, selected), count_decimals)
    counts = open_counts.to_frame().mask(future, expected)

    off_average = divide(ultimate * ages.map(selected), open_counts.latest)
    jumps = ((off_average > JUMP) | (off_average < 1 / JUMP)) & future.any(axis=1)
    notes = origin_note(
        jumps, "the claims now open are far from the selected share, so the projection jumps"
    )
    late = selected.index > 2 * open_counts.grain
    if len(rising := selected.index[late & (selected.diff() > 0)]):
        notes += (f"The selected share open rises at age {listed(rising)}. Consider typing it.",)
    return OpenCounts(observed, average, selected, counts, ages, notes)


def triangle_durations(reported: Triangle, closed: Triangle) -> pd.DataFrame:
    """The mean age at closing less the mean age at report, in months, for each origin.

    Events fall in the middle of their interval. While claims are open, this is short of the final
    figure. Columns: report_age, closing_age, closed_duration, closed_share.
    """

    def mean_age(counts: Triangle) -> pd.Series:
        middles = np.convolve([0, *counts.ages], [0.5, 0.5], "valid")
        events = counts.incremental().to_frame()
        whole = events.count(axis=1) == counts.latest_columns + 1
        return divide((events * middles).sum(axis=1), events.sum(axis=1)).where(whole)

    report_age, closing_age = mean_age(reported), mean_age(closed)
    return report_age.to_frame("report_age").assign(
        closing_age=closing_age,
        closed_duration=closing_age - report_age,
        closed_share=divide(closed.latest, reported.latest),
    )


def claim_duration(
    closed_duration: pd.Series | float,
    closed_share: pd.Series | float,
    elapsed_years: pd.Series | float,
    further_years: pd.Series | float,
) -> pd.Series | float:
    """Months open on average, counting open claims for the years gone and those expected."""
    open_duration = 12 * (elapsed_years + further_years)
    return closed_share * closed_duration + (1 - closed_share) * open_duration
