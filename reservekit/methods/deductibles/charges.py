"""Expected losses and fees of deductible accounts (Siewert, CAS Forum, Summer 1996)."""

from datetime import date
from typing import Any

import numpy as np
import pandas as pd


def deductible_charges(
    premium: pd.Series, loss_ratio: Any, excess_ratio: Any, aggregate_charge: Any
) -> pd.DataFrame:
    """The insurer's expected loss, P E x above the deductible and P E (1 - x) phi below it.

    `loss_ratio` is for full coverage, and `aggregate_charge` is a share of the limited loss.
    Columns: premium, expected, limited, occurrence, aggregate, ultimate.
    """
    expected = premium * loss_ratio
    occurrence = expected * excess_ratio
    aggregate = (expected - occurrence) * aggregate_charge
    return pd.DataFrame(
        {
            "premium": premium,
            "expected": expected,
            "limited": expected - occurrence,
            "occurrence": occurrence,
            "aggregate": aggregate,
            "ultimate": occurrence + aggregate,
        }
    )


def charge_ratios(charges: pd.DataFrame) -> pd.Series:
    """The loss_ratio, excess_ratio and aggregate_charge of all rows together."""
    total = charges.sum(skipna=False)
    ratios = total[["expected", "occurrence", "aggregate"]].to_numpy() / (
        total[["premium", "expected", "limited"]].replace(0, np.nan).to_numpy()
    )
    return pd.Series(ratios, ["loss_ratio", "excess_ratio", "aggregate_charge"])


def earn_policies(amounts: pd.Series, effective: pd.Series, valuation_date: date) -> pd.Series:
    """Amounts of one-year policies, earned by the day into accident years up to the valuation."""
    ends, now = (
        effective + pd.DateOffset(years=1),
        pd.Timestamp(valuation_date) + pd.Timedelta("1D"),
    )
    earned = {}
    for year in range(effective.min().year, valuation_date.year + 1):
        first, last = pd.Timestamp(year, 1, 1), min(pd.Timestamp(year + 1, 1, 1), now)
        share = (ends.clip(first, last) - effective.clip(first, last)) / (ends - effective)
        earned[year] = (amounts * share)[share > 0].sum(skipna=False)
    return pd.Series(earned, dtype=float).rename_axis("accident_year")


def service_revenue(
    limited: pd.Series, limited_cdf: Any, aggregate_excess: Any, multiplier: Any, recovered: Any
) -> pd.DataFrame:
    """Fees still to collect: a multiple of the insured's ultimate losses, less fees recovered.

    It is an asset, and is not netted from the reserve.
    Columns: limited_ultimate, aggregate_excess, insured, multiplier, revenue, recovered, asset.
    """
    ultimate = limited * limited_cdf
    revenue = multiplier * (ultimate - aggregate_excess)
    return pd.DataFrame(
        {
            "limited_ultimate": ultimate,
            "aggregate_excess": aggregate_excess,
            "insured": ultimate - aggregate_excess,
            "multiplier": multiplier,
            "revenue": revenue,
            "recovered": recovered,
            "asset": revenue - recovered,
        }
    )
