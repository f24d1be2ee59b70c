"""How figures are printed."""

import math
from dataclasses import dataclass
from datetime import date
from numbers import Real
from typing import Literal

import numpy as np
import pandas as pd

from reservekit.core import round_half_up
from reservekit.core.periods import long_date as long_date


@dataclass(frozen=True)
class Format:
    """The printed form of a cell. Negative figures stand in parentheses; missing ones are blank."""

    kind: Literal["number", "percent", "text"] = "number"
    decimals: int = 0

    def __call__(self, value: object) -> str:
        if isinstance(value, bool | np.bool_):
            return "Yes" if value else "No"
        if isinstance(value, str):
            return value
        if pd.isna(value) is True:
            return ""
        if isinstance(value, date):
            return f"{value:%Y-%m-%d}"
        if not isinstance(value, Real):
            return str(value)
        number = float(value)
        if math.isinf(number):
            return "Unlimited" if number > 0 else "(Unlimited)"
        if self.kind == "text":
            return f"{number:.15g}"
        scale, sign = (100, "%") if self.kind == "percent" else (1, "")
        rounded = round_half_up(number * scale, self.decimals)
        digits = f"{abs(rounded):,.{self.decimals}f}{sign}"
        return f"({digits})" if rounded < 0 else digits


AMOUNT = Format("number", 0)
"""Money in the client's units, which also decide its decimals."""
COUNT = Format("number", 0)
FACTOR = Format("number", 3)
PERCENT = Format("percent", 1)
TEXT = Format("text")


def caption(client: str, segment: str, valuation_date: date, units: str) -> str:
    """The line under an exhibit's title."""
    parts = [client, segment, f"Valued {long_date(valuation_date)}", units]
    return " · ".join(filter(None, parts))
