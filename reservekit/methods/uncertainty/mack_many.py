"""Mack's totals for many triangles in one pass."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reservekit.core import Array, InputError, Pattern, Triangle
from reservekit.methods.uncertainty import ladder
from reservekit.methods.uncertainty.mack_model import NO_SIGMA


def mack_batch(
    triangles: Sequence[Triangle] | Mapping[Hashable, Triangle],
    *,
    sigma_rule: str = "mack",
    fallback: Pattern | None = None,
) -> pd.DataFrame:
    """Mack's totals, with no tail, for many triangles that share their ages and their size.

    Columns: development, standard_error, and the reason where those are missing.
    """
    batch = list(triangles.values() if isinstance(triangles, Mapping) else triangles)
    arrays = [each.values if each.cumulative else each.to_cumulative().values for each in batch]
    ages = batch[0].ages if batch else ()
    if len(set(map(len, arrays))) != 1 or [each.ages for each in batch].count(ages) < len(batch):
        raise InputError("Give one or more triangles with the same ages and number of origins.")
    values = np.concatenate(arrays).reshape(len(batch), -1, len(ages))
    unseen, outside = np.isnan(values), ladder.benchmark_steps(ages, fallback)
    totals, codes = np.empty((2, len(batch))), np.empty(len(batch), np.intp)
    waiting = np.ones(len(batch), bool)
    while waiting.any():
        same = unseen == unseen[waiting.argmax()]
        rows = slice(None) if same.all() else same.all(axis=(1, 2))
        totals[:, rows], codes[rows] = _alike(values[rows], sigma_rule, outside)
        waiting[rows] = False
    table = {
        "development": totals[0],
        "standard_error": totals[1],
        "reason": _reasons(ages).take(codes),
    }
    index = list(triangles) if isinstance(triangles, Mapping) else None
    return pd.DataFrame(table, index, copy=False)


@cache
def _reasons(ages: tuple[int, ...]) -> pd.api.extensions.ExtensionArray:
    """One for each step's missing factor, then the others, the last being none."""
    by_step = (ladder.no_factor([age]) for age in ages[:-1])
    return pd.array([*by_step, "An origin has no observed value.", NO_SIGMA, ""], dtype=str)


def _alike(values: Array, sigma_rule: str, outside: Array) -> tuple[Array, NDArray[np.intp]]:
    """The development and error of triangles, one a row, that have the same cells observed.

    With them comes the position of each one's reason. Only observed cells are worked on, and the
    origins are carried forward together by Mack's (1999) recursion.
    """
    count, seen, last = len(values), ~np.isnan(values[0]), values.shape[2] - 1
    if not (seen.any(axis=1).all() and last):
        return np.full((2, count), np.nan), np.full(count, -2 if seen.all() else -3)
    cells = values.transpose(1, 2, 0)
    step, origin = np.nonzero((seen[:, :-1] & seen[:, 1:]).T)
    by_step = (step == np.arange(last)[:, None]).astype(float).dot
    links = ladder.links_of(cells[origin, step], cells[origin, step + 1], by_step, step)
    factor = np.where(np.isnan(links.factor), outside[:, None], links.factor)
    sigma2 = ladder.complete_sigmas(links.sigma2, sigma_rule)
    variance, factor2 = links.factor_variance(sigma2), factor**2
    columns = ladder.latest_cells(values[0])[1]
    latest = cells[np.arange(len(columns)), columns]
    at_age = (columns == np.arange(last)[:, None]).astype(float)
    joining, joining_size = at_age @ latest, at_age @ np.abs(latest)
    total, size, error2 = np.zeros((3, count))
    for j in range(columns.min(), last):
        total += joining[j]
        size += joining_size[j]
        error2 = error2 * factor2[j] + size * sigma2[j] + total * total * variance[j]
        total *= factor[j]
        size *= np.abs(factor[j])
    failed = np.isnan(error2)
    gaps = np.isnan(factor) & (np.arange(last) >= columns.min())[:, None]
    codes = np.where(gaps.any(axis=0), gaps.argmax(axis=0), np.where(failed, -2, -1))
    development = np.where(failed, np.nan, total - joining.sum(axis=0))
    return np.array([development, np.sqrt(error2)]), codes
