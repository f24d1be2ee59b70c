"""The indemnity payment pattern when temporary benefits shrink (Witcraft, 1996)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import InputError, divide
from reservekit.core.errors import listed


@dataclass(frozen=True, eq=False)
class BenefitMix:
    """Shares paid before and after the reduction."""

    by_age: pd.DataFrame
    """Columns: combined, temporary, other, reduction, new_temporary, new_combined, cdf, new_cdf."""
    temporary_share: float
    """Temporary benefits as a share of indemnity, after the reduction."""
    notes: tuple[str, ...] = ()


def benefit_mix(
    combined: pd.Series, temporary: pd.Series, temporary_share: float, reduction: pd.Series
) -> BenefitMix:
    """Cut each period's temporary payments by `reduction`, and blend the two benefits again.

    `combined` and `temporary` are cumulative shares paid, on the same ages as `reduction`.
    """
    if not 0 <= temporary_share < 1:
        raise InputError(f"The temporary share is {temporary_share:g}. Give one from 0 to under 1.")
    paid_in_period = temporary - temporary.shift(fill_value=0.0)
    if not (np.isclose(temporary.iloc[-1], 1) and (paid_in_period >= 0).all()):
        raise InputError(
            "The share of temporary benefits paid must never fall, and must reach 100% by age "
            f"{temporary.index[-1]}. Correct the pattern."
        )
    other = (combined - temporary_share * temporary) / (1 - temporary_share)
    reduced = (paid_in_period * (1 - reduction)).cumsum()
    kept = reduced.iloc[-1]
    new_total = temporary_share * kept + 1 - temporary_share
    new_combined = (temporary_share * reduced + (1 - temporary_share) * other) / new_total
    table = pd.DataFrame(
        {
            "combined": combined,
            "temporary": temporary,
            "other": other,
            "reduction": reduction,
            "new_temporary": divide(reduced, kept),
            "new_combined": new_combined,
            "cdf": divide(1.0, combined),
            "new_cdf": divide(1.0, new_combined),
        }
    )
    falling = other.index[other < other.shift(fill_value=0.0) - 1e-12]
    note = (
        f"Other benefits come out negative in the period to age {listed(falling)}: the temporary "
        "share or its pattern does not fit the combined pattern."
    )
    share = float(temporary_share * kept / new_total)
    return BenefitMix(table, share, (note,) if len(falling) else ())
