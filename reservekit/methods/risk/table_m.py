"""Percentiles that depend only on the size of a reserve (Philbrick; Evans; CLRS 1986, 6F)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable
from reservekit.methods.risk.collective import Claims, CollectiveRisk
from reservekit.methods.risk.severity import TabularSeverity
from reservekit.methods.uncertainty.combining import Rescaled
from reservekit.methods.uncertainty.distributions import Distribution


@dataclass(frozen=True, eq=False)
class SizeRange:
    """A range that ignores how well its mean was estimated, and which claims have emerged."""

    unpaid: CollectiveRisk
    ultimate: Distribution
    contagion: float
    mixing: float
    warnings: tuple[str, ...]


def table_m_range(
    ultimate: float, paid: float, severity: TabularSeverity, parameters: pd.DataFrame
) -> SizeRange:
    """Collective risk about the unpaid, with parameters read at its size.

    `parameters` has contagion and mixing by expected amount, and is read in the logarithm.
    """
    if not (unpaid := ultimate - paid) > 0:
        raise NotEstimable("A range by size of reserve needs a positive unpaid amount.")
    table = parameters.sort_index()
    sizes = _logarithms(table.index)
    contagion, mixing = (
        float(np.interp(np.log(unpaid), sizes, table[key])) for key in ("contagion", "mixing")
    )
    outside = not table.index[0] <= unpaid <= table.index[-1]
    warning = f"The unpaid of {unpaid:,.0f} is outside the table, so its nearest row is used."
    total = CollectiveRisk(Claims(unpaid, severity, contagion), mixing=mixing)
    return SizeRange(total, Rescaled(total, plus=paid), contagion, mixing, (warning,) * outside)


def percentile_ratios(anchors: pd.DataFrame, reserves: Any) -> pd.DataFrame:
    """Percentiles over the mean, on lines in ln(reserve) through the anchors' rows."""
    if anchors.index.nunique() < 2:
        raise InputError("Give percentiles at two or more sizes of reserve.")
    slope, intercept = np.polyfit(_logarithms(anchors.index), anchors.to_numpy(float), 1)
    ratios = intercept + np.outer(_logarithms(reserves), slope)
    return pd.DataFrame(ratios, pd.Index(reserves, name="reserve"), anchors.columns)


def entry_ratio_load(entry_ratio: Any, base: Any, remaining: Any = 1.0) -> Any:
    """(entry ratio - 1) x unpaid; or, after Khury, x ultimate x a share that falls with age."""
    return (entry_ratio - 1) * base * remaining


def _logarithms(amounts: Any) -> np.ndarray:
    values = np.asarray(amounts, dtype=float)
    if not (values.size and (values > 0).all()):
        raise InputError("Sizes of reserve must be positive.")
    return np.log(values)
