"""What another judgment would cost (CLRS 1986, Basic Techniques III and Basic Case Study)."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from reservekit.core import Pattern, Triangle, divide
from reservekit.methods.basic.projection import chain_ladder


def tail_sensitivity(
    ultimate: float, paid: float = np.nan, reported: float = np.nan, extra: float = 0.01
) -> pd.DataFrame:
    """The effect of `extra` development in the tail, which falls on the total of all origins.

    Rows: ultimate, unpaid, ibnr. Columns: amount, change, share (the change over the amount).
    """
    amount = pd.Series(
        {"ultimate": ultimate, "unpaid": ultimate - paid, "ibnr": ultimate - reported}
    )
    change = extra * ultimate
    return pd.DataFrame({"amount": amount, "change": change, "share": divide(change, amount)})


def selection_sensitivity(
    triangle: Triangle, selected: Pattern, alternatives: Mapping[str, Pattern]
) -> pd.DataFrame:
    """The change in each origin's ultimate under other patterns, a column for each."""
    base = chain_ladder(triangle, selected).ultimate
    changes = {
        name: chain_ladder(triangle, pattern).ultimate - base
        for name, pattern in alternatives.items()
    }
    return pd.DataFrame(changes, triangle.origins)
