"""The volume-weighted chain ladder and Mack's variances, on bare arrays.

Origins run down the first axis and ages along the second. Any further axis holds other triangles
of the same shape, so that many cost little more than one.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reservekit.core import Array, InputError, NotEstimable, Pattern, Triangle, divide
from reservekit.core.errors import listed, suggest
from reservekit.methods.basic import origin_note

SIGMA_RULES = {"mack": "Mack's rule", "log-linear": "log-linear extrapolation"}


@dataclass(frozen=True, eq=False)
class Links:
    """What the link ratios say about each step from one age to the next."""

    factor: Array
    """Missing where the starting values come to zero."""
    sigma2: Array
    """The variance of a step per unit of its starting value; missing with under two ratios."""
    volume: Array
    """The sum of the starting values."""
    size: Array
    """The sum of their sizes, which differs from the volume only with negative values."""
    count: Array
    """How many link ratios there are."""

    def factor_variance(self, sigma2: Array) -> Array:
        """The variance of each estimated factor; zero for one that the data do not give."""
        return sigma2 * self.size / np.where(self.volume == 0, np.inf, self.volume) ** 2


def links(values: Array) -> Links:
    """Mack's (1993) estimates, with the variance proportional to the size of the starting value."""
    both = ~np.isnan(values[:, :-1] + values[:, 1:])
    earlier, later = np.where(both, values[:, :-1], 0.0), np.where(both, values[:, 1:], 0.0)
    return links_of(earlier, later, lambda cells: cells.sum(axis=0), slice(None))


def links_of(earlier: Array, later: Array, by_step: Callable[[Any], Array], step: Any) -> Links:
    """`links` from pairs of cells in any layout. It overwrites them, which saves much time.

    `by_step` adds up the cells of each step, and `step` indexes a figure by step back to its cells.
    """
    volume = by_step(earlier)
    factor = by_step(later) / np.where(volume == 0, np.nan, volume)
    later -= np.where(volume == 0, 0.0, factor)[step] * earlier
    later *= later
    sizes = np.abs(earlier, out=earlier)
    ratios = (sizes > 0).astype(float)
    size, count = by_step(sizes), by_step(ratios)
    later *= ratios
    sizes += np.subtract(1, ratios, out=ratios)
    later /= sizes
    sigma2 = by_step(later) / np.where((count > 1) & (volume != 0), count - 1, np.nan)
    return Links(factor, sigma2, volume, size, count)


def complete_sigmas(sigma2: Array, rule: str) -> Array:
    """Fill in the variances of steps that have fewer than two link ratios.

    Mack's rule takes the least of b²/a, a and b, the two variances before it; with only b, that.
    The log-linear rule extends a line through the logarithms of the positive ones, if it has two.
    """
    if rule not in SIGMA_RULES:
        raise InputError(f'"{rule}" is not a sigma rule. {suggest(rule, SIGMA_RULES)}')
    filled = sigma2.copy()
    if rule == "log-linear":
        filled = np.where(np.isnan(sigma2), _log_linear(sigma2), sigma2)
    gaps = np.isnan(filled[1:]).any(axis=tuple(range(1, filled.ndim)))
    for step in (np.flatnonzero(gaps) + 1).tolist():
        a, b = filled[max(step - 2, 0)], filled[step - 1]
        least = np.fmin(b * b / np.where(a > 0, a, np.nan), np.fmin(a, b))
        filled[step] = np.where(np.isnan(filled[step]), least, filled[step])
    return filled


def _log_linear(sigma2: Array) -> Array:
    used = sigma2 > 0
    count = np.where(used.sum(axis=0) > 1, used.sum(axis=0), np.nan)
    steps, logs = _along_first(len(sigma2), sigma2.ndim), np.log(np.where(used, sigma2, 1.0))
    centred = steps - (steps * used).sum(axis=0) / count
    slope = (centred * logs).sum(axis=0) / (centred**2 * used).sum(axis=0)
    return np.exp(logs.sum(axis=0) / count + slope * centred)


def latest_cells(values: Array) -> tuple[Array, NDArray[np.intp]]:
    """Each origin's last observed value, and its column."""
    columns = (~np.isnan(values) * _along_first(values.shape[1], values.ndim - 1)).max(axis=1)
    return np.take_along_axis(values, columns[:, None], axis=1)[:, 0], columns


def project(latest: Array, columns: NDArray[np.intp], factor: Array) -> Array:
    """Each origin's expected value at its latest age and every later one; zero at earlier ages."""
    ages = _along_first(len(factor) + 1, factor.ndim)
    square = np.where(columns[:, None] == ages, latest[:, None], 0.0)
    for step in range(len(factor)):
        square[:, step + 1] += square[:, step] * factor[step]
    return square


def later_growth(factor: Array) -> Array:
    """For each step, the product of the factors after it."""
    growth = np.ones_like(factor)
    growth[:-1] = np.cumprod(factor[:0:-1], axis=0)[::-1]
    return growth


def mack_variances(
    square: Array, factor: Array, sigma2: Array, factor_variance: Array
) -> tuple[Array, Array, Array]:
    """The process and the parameter variance of each origin, and the total's parameter variance.

    This is Mack's (1999) recursion unrolled, so that nothing is divided by a value or a factor.
    """
    starts, growth2 = square[:, :-1], later_growth(factor) ** 2
    process = (np.abs(starts) * (sigma2 * growth2)).sum(axis=1)
    shared = factor_variance * growth2
    return process, (starts**2 * shared).sum(axis=1), (starts.sum(axis=0) ** 2 * shared).sum(axis=0)


def cumulative_values(triangle: Triangle) -> Array:
    """The cumulative cells of a triangle in which every origin has at least one."""
    if not isinstance(triangle, Triangle):
        raise InputError("Give a Triangle. Make one with Triangle.from_frame or read_triangle.")
    values = triangle.to_cumulative().values
    if (empty := np.isnan(values).all(axis=1)).any():
        raise NotEstimable(
            f"Origin {listed(triangle.origins[empty])} has no observed value. Give it one, or "
            "remove it."
        )
    return values


def complete_factors(
    triangle: Triangle, factor: Array, needed: NDArray[np.bool_], fallback: Pattern | None
) -> tuple[Array, tuple[str, ...]]:
    """The factors, with the benchmark's where the data give none. A needed one must exist."""
    gaps = np.isnan(factor) & needed
    if not gaps.any():
        return factor, ()
    ages = np.array(triangle.ages[:-1])
    if fallback is not None:
        factor = np.where(gaps, benchmark_steps(triangle.ages, fallback), factor)
    if (missing := np.isnan(factor) & needed).any():
        raise NotEstimable(no_factor(ages[missing]))
    return factor, (
        f"The data give no factor from age {listed(ages[gaps])}. The benchmark's is used, and "
        "error in it is left out.",
    )


def benchmark_steps(ages: tuple[int, ...], benchmark: Pattern | None) -> Array:
    """A benchmark's factor from each age to the next; missing where it gives none."""
    if benchmark is None:
        return np.full(len(ages) - 1, np.nan)
    if not isinstance(benchmark, Pattern):
        raise InputError("The fallback must be a Pattern. Make one with Pattern.from_cdf.")
    cdf = benchmark.cdf_at(pd.Series(ages)).to_numpy()
    return divide(cdf[:-1], cdf[1:])


def stuck_note(triangle: Triangle, latest: Array) -> tuple[str, ...]:
    """A note on the origins that cannot develop because they stand at zero."""
    stuck = (latest == 0) & (triangle.latest_columns < len(triangle.ages) - 1)
    if not stuck.any():
        return ()
    why = "the latest value is zero, so the chain ladder gives no development and no error"
    return tuple(origin_note(pd.Series(stuck, triangle.origins), why))


def no_factor(ages: object) -> str:
    """The reason for giving no figure when the factors from these ages are undefined."""
    return (
        f"The data give no factor from age {listed(np.asarray(ages).tolist())}: the values it "
        "would start from are missing or come to zero. Name a benchmark pattern as the fallback."
    )


def _along_first(length: int, dimensions: int) -> NDArray[np.intp]:
    return np.arange(length).reshape(length, *[1] * (dimensions - 1))
