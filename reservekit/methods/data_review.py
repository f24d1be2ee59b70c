"""Tests of a segment's data, made before anything is projected from them.

Each test gives the cells that fail it, as rows of origin, age, value and benchmark. Actuarial
Standard of Practice No. 23 asks for such a review; it is not an audit.
"""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reservekit.core import Array, Triangle, divide
from reservekit.methods.intermediate import regular_history

_ROUNDING = 1e-9


def exceeding(part: Triangle, whole: Triangle) -> pd.DataFrame:
    """Where a part is above its whole: paid above reported, or closed above reported claims."""
    bound = whole.to_frame().reindex(index=part.origins, columns=part.ages).to_numpy()
    return _cells(part, part.values - bound > _ROUNDING * np.abs(bound), part.values, bound)


def differing(given: Triangle, derived: Triangle, tolerance: float) -> pd.DataFrame:
    """Where two triangles that should be equal differ by more than `tolerance`."""
    other = derived.to_frame().reindex(index=given.origins, columns=given.ages).to_numpy()
    return _cells(given, np.abs(given.values - other) > tolerance, given.values, other)


def negative(triangle: Triangle) -> pd.DataFrame:
    """Where a cumulative amount is below zero."""
    return _cells(triangle, triangle.values < 0, triangle.values, np.zeros_like(triangle.values))


def falling(triangle: Triangle) -> pd.DataFrame:
    """Where a cumulative amount is below the one before it."""
    before = triangle.to_frame().shift(axis=1).to_numpy()
    return _cells(
        triangle, before - triangle.values > _ROUNDING * np.abs(before), triangle.values, before
    )


def gaps(triangle: Triangle) -> pd.DataFrame:
    """Cells not observed between the first valuation and the last."""
    missing, months = np.isnan(triangle.values), triangle.valuation_months
    within = (months >= months[~missing].min()) & (months <= months[~missing].max())
    # One June among year ends does not mean that every earlier June is missing.
    in_step = np.isin(triangle.ages, regular_history(triangle).ages)
    within &= in_step | np.isin(months, months[~missing])
    return _cells(triangle, missing & within, triangle.values, triangle.values)


def outlying_ratios(triangle: Triangle, score: float = 3.5, least: float = 0.1) -> pd.DataFrame:
    """Link ratios far from the median of their column, at their starting age.

    Far is a modified z-score above `score`, 0.6745 × deviation / median absolute deviation
    (Iglewicz & Hoaglin, 1993), on logarithms, and at least the share `least` from the median.
    A column needs five positive ratios.
    """
    ratios = triangle.link_ratios().reindex(columns=triangle.ages)
    logs = np.log(ratios.where(ratios > 0))
    deviations = (logs - logs.median()).abs()
    far = (0.6745 * deviations > score * deviations.median()) & (deviations > np.log1p(least))
    medians = np.broadcast_to(np.exp(logs.median().to_numpy()), ratios.shape)
    return _cells(
        triangle, far.to_numpy() & (logs.count() >= 5).to_numpy(), ratios.to_numpy(), medians
    )


def reconcile(data: pd.Series, control: pd.Series, tolerance: float) -> pd.DataFrame:
    """Totals of the data against control totals. `agrees` is within a share of the control."""
    table = pd.DataFrame({"data": data.reindex(control.index), "control": control})
    table["difference"] = table["data"] - table["control"]
    table["share"] = divide(table["difference"].to_numpy(), table["control"].to_numpy())
    return table.assign(agrees=table["difference"].abs() <= (tolerance + _ROUNDING) * control.abs())


def _cells(
    triangle: Triangle, failing: NDArray[np.bool_], value: Array, benchmark: Array
) -> pd.DataFrame:
    rows, columns = np.nonzero(failing)
    return pd.DataFrame(
        {
            "origin": triangle.origins[rows],
            "age": np.array(triangle.ages)[columns],
            "value": value[rows, columns],
            "benchmark": benchmark[rows, columns],
            "latest": columns == triangle.latest_columns[rows],
        }
    )
