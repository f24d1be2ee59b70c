"""Averages down the columns of a ratio triangle (Hartman & Fallquist; CLRS 1986, Basic I-II)."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from numbers import Integral

import numpy as np
import pandas as pd

from reservekit.core import FULL_PRECISION, Array, InputError, Rounding, Triangle, round_half_up
from reservekit.core.errors import suggest
from reservekit.core.numbers import divide
from reservekit.methods.basic.exclusions import Exclusion, Mask, excluded_mask


def _by_recency(ratios: Array, power: int) -> float:
    weights = np.arange(1, len(ratios) + 1) ** power
    return ratios @ weights / weights.sum()


def _harmonic(ratios: Array) -> float:
    return len(ratios) / (1 / ratios).sum() if (ratios > 0).all() else np.nan


_MEANS: dict[str, Callable[[Array], float]] = {
    "simple": np.mean,
    "linear-weighted": lambda ratios: _by_recency(ratios, 1),
    "square-weighted": lambda ratios: _by_recency(ratios, 2),
    "harmonic": _harmonic,
    "truncated": np.mean,
}
AVERAGE_RULES = ("volume", *_MEANS)


@dataclass(frozen=True)
class Average:
    """A way to average a column of ratios, oldest first.

    `volume` is the sum of the numerators over the sum of the denominators. `linear-weighted` and
    `square-weighted` give the ratios in the window weights 1, 2, 3... and 1, 4, 9... `truncated`
    is `simple` without the high and the low, which are dropped only from three ratios or more.
    """

    rule: str = "volume"
    latest: int | None = None
    """Keep only this many of the newest origins."""
    drop_high_low: bool = False

    def __post_init__(self) -> None:
        if self.rule not in AVERAGE_RULES:
            raise InputError(
                f'"{self.rule}" is not an average. {suggest(self.rule, AVERAGE_RULES)}'
            )
        whole = isinstance(self.latest, Integral) and not isinstance(self.latest, bool)
        if self.latest is not None and not (whole and self.latest >= 1):
            raise InputError(
                f"latest is {self.latest!r}. Give a whole number of origins, 1 or more, or leave "
                "it out to use them all."
            )
        if not isinstance(self.drop_high_low, bool | np.bool_):
            raise InputError(f"drop_high_low is {self.drop_high_low!r}. Give true or false.")

    @classmethod
    def of(cls, average: str | Average) -> Average:
        """An average given as itself, or by the name of its rule over all origins."""
        return average if isinstance(average, Average) else cls(average)

    @property
    def label(self) -> str:
        """The average in words, such as "Volume-weighted, latest 5"."""
        name = {"volume": "volume-weighted", "truncated": "simple"}.get(self.rule, self.rule)
        window = f", latest {self.latest}" if self.latest else ""
        return name.capitalize() + window + (", excluding high and low" if self.trims else "")

    @property
    def trims(self) -> bool:
        """Whether the high and the low are dropped."""
        return self.drop_high_low or self.rule == "truncated"

    def window(self, usable: Mask) -> Mask:
        """The newest `latest` of the usable cells in each column."""
        if self.latest is None:
            return usable
        return usable & (usable[::-1].cumsum(axis=0)[::-1] <= self.latest)

    def used(self, numerators: Array, denominators: Array, decimals: int | None = None) -> Mask:
        """The cells that enter the average."""
        used = self.window(~np.isnan(numerators + denominators))
        ratios = round_half_up(np.where(used, divide(numerators, denominators), np.nan), decimals)
        if self.trims:
            used = used & ~_high_and_low(ratios)
        return used if self.rule == "volume" else used & ~np.isnan(ratios)

    def down(self, numerators: Array, denominators: Array, decimals: int | None = None) -> Array:
        """The average of numerator over denominator in each column; missing if it has none.

        A zero denominator counts in the volume-weighted sums. It has no ratio of its own, so the
        other rules leave it out. `decimals` rounds each ratio first.
        """
        used = self.used(numerators, denominators, decimals)
        if self.rule == "volume":
            return divide(numerators.sum(axis=0, where=used), denominators.sum(axis=0, where=used))
        ratios = round_half_up(divide(numerators, denominators), decimals)
        columns = (column[keep] for column, keep in zip(ratios.T, used.T, strict=True))
        return np.array([_MEANS[self.rule](kept) if kept.size else np.nan for kept in columns])


STANDARD_AVERAGES = (
    Average("volume"),
    Average("volume", 5),
    Average("volume", 3),
    Average("simple"),
    Average("simple", 5),
    Average("simple", 3),
    Average("truncated"),
    Average("linear-weighted"),
    Average("square-weighted"),
    Average("harmonic"),
)


def _high_and_low(ratios: Array) -> Mask:
    """One highest and one lowest ratio of each column that has three or more."""
    count = (~np.isnan(ratios)).sum(axis=0)
    rank = ratios.argsort(axis=0, kind="stable").argsort(axis=0)
    return (count >= 3) & ((rank == 0) | (rank == count - 1))


def link_cells(triangle: Triangle, exclude: Iterable[Exclusion] = ()) -> tuple[Array, Array]:
    """The later and the earlier cell of every link ratio; the later is missing if excluded."""
    values = triangle.to_cumulative().values
    return np.where(excluded_mask(triangle, exclude), np.nan, values[:, 1:]), values[:, :-1]


def link_ratio_averages(
    triangle: Triangle,
    averages: Iterable[str | Average] = STANDARD_AVERAGES,
    *,
    exclude: Iterable[Exclusion] = (),
    rounding: Rounding = FULL_PRECISION,
) -> pd.DataFrame:
    """Averages of the link ratios side by side: a row an average, a column a starting age."""
    later, earlier = link_cells(triangle, exclude)
    return _side_by_side(later, earlier, triangle.ages[:-1], averages, rounding)


def ratio_averages(
    numerator: Triangle,
    denominator: Triangle,
    averages: Iterable[str | Average] = STANDARD_AVERAGES,
) -> pd.DataFrame:
    """Averages of one triangle over another, such as paid over reported, by age."""
    aligned = numerator * 0.0 + denominator
    return _side_by_side(numerator.values, aligned.values, numerator.ages, averages, FULL_PRECISION)


def _side_by_side(
    numerators: Array,
    denominators: Array,
    ages: tuple[int, ...],
    averages: Iterable[str | Average],
    rounding: Rounding,
) -> pd.DataFrame:
    rows = {
        average.label: average.down(numerators, denominators, rounding.ratio_decimals)
        for average in map(Average.of, averages)
    }
    table = pd.DataFrame(rows, pd.Index(ages, name="age")).T.rename_axis("average")
    return round_half_up(table, rounding.factor_decimals)
