"""What lifetime claims do to a treaty and to a pattern (Steeneck, CAS Forum, Summer 1996)."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import InputError, Pattern, divide

_SELF_RATED, _PORTFOLIO_RATED = 5, 3


def treaty_balance(premium: pd.Series, width: Any) -> pd.DataFrame:
    """Balance = a layer's yearly premium / its width, and the experience that can rate it."""
    balance = divide(premium, width)
    rated = np.select(
        [balance > _SELF_RATED, balance < _PORTFOLIO_RATED, balance.notna()],
        ["Its own experience", "The reinsurer's portfolio", "Judgment"],
        "",
    )
    return pd.DataFrame({"premium": premium, "width": width, "balance": balance, "rated": rated})


def largest_retention_notified(incurred: Any, notice_share: float = 0.5) -> Any:
    """A claim is reportable under any retention below this: paid plus reserve / notice share."""
    if not 0 < notice_share <= 1:
        raise InputError(f"The notice share is {notice_share}. Give a share such as 0.5.")
    return incurred / notice_share


def compare_emergence(patterns: Mapping[str, Pattern]) -> pd.DataFrame:
    """By age, each pattern's cdf, emerged (1 / cdf) and ibnr (1 - 1 / cdf), under those headings.

    Where case reserves allow for inflation, savings on settlement can make the IBNR negative.
    """
    cdf = pd.DataFrame({name: pattern.cdf for name, pattern in patterns.items()}).sort_index()
    emerged = divide(1.0, cdf)
    return pd.concat({"cdf": cdf, "emerged": emerged, "ibnr": 1 - emerged}, axis=1)


def injury_mix(types: pd.DataFrame) -> pd.DataFrame:
    """To each type's frequency and average indemnity and medical, add its share of the whole.

    Columns added: severity, cost, count_share, cost_share, indemnity_share, and overall (the
    average severity of all types).
    """
    frequency, severity = types["frequency"], types["indemnity"] + types["medical"]
    cost, indemnity = frequency * severity, frequency * types["indemnity"]
    return types.assign(
        severity=severity,
        cost=cost,
        count_share=divide(frequency, frequency.sum()),
        cost_share=divide(cost, cost.sum()),
        indemnity_share=divide(indemnity, indemnity.sum()),
        overall=divide(cost.sum(), frequency.sum()),
    )
