"""Division that leaves undefined results missing, and the rounding of printed exhibits."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array = NDArray[np.float64]


def divide(numerator: Any, denominator: Any) -> Any:
    """The quotient of numbers, arrays or pandas objects; missing where the denominator is zero."""
    if isinstance(denominator, pd.Series | pd.DataFrame):
        return numerator / denominator.where(denominator != 0)
    denominator = np.asarray(denominator, dtype=float)
    return numerator / np.where(denominator == 0, np.nan, denominator)[()]


def round_half_up(values: Any, decimals: int | None) -> Any:
    """Round halves away from zero, as a printed exhibit does. `None` keeps full precision."""
    if decimals is None:
        return values
    scale = 10.0**decimals
    # A decimal half such as 1.0005 can sit a few bits below the half in binary.
    scaled = np.abs(values) * scale * (1 + 2e-15)
    return np.sign(values) * np.floor(scaled + 0.5) / scale + 0.0


@dataclass(frozen=True)
class Rounding:
    """Decimal places kept at each step of a calculation, to reproduce a printed exhibit."""

    ratio_decimals: int | None = None
    """Each link ratio, before it is averaged."""
    factor_decimals: int | None = None
    """Each selected factor."""
    cdf_decimals: int | None = None
    """Each factor to ultimate."""
    cdf_stepwise: bool = False
    """Round after every multiplication of the cdf, not only at the end."""
    cell_decimals: int | None = None
    """Each average amount and each projected cell."""
    count_decimals: int | None = None
    """Restated claim counts."""
    paid_decimals: int | None = None
    """Restated payments."""
    unreported_decimals: int | None = None
    """The share still to emerge in Bornhuetter-Ferguson."""
    paid_pct_decimals: int | None = None
    """The cumulative percentage paid in a payout pattern."""
    part_decimals: int | None = None
    """Each state's part of a blended factor."""
    step_decimals: int | None = None
    """Each step of the half-rule tail."""


FULL_PRECISION = Rounding()
