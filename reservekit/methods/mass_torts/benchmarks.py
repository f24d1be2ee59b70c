"""Mass tort reserves against payments and peers (Brown, Godown & Kappeler, CAS Forum, 1996)."""

import math
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import InputError, NotEstimable, divide


def rollforward(opening: float, incurred: pd.Series, paid: pd.Series) -> pd.DataFrame:
    """By calendar year: beginning + incurred - paid = ending, which begins the next year."""
    ending = opening + (incurred - paid).cumsum(skipna=False)
    table = {"beginning": ending.shift(fill_value=opening), "incurred": incurred, "paid": paid}
    return pd.DataFrame(table | {"ending": ending})


def average_payment(paid: ArrayLike, years: int = 1) -> float:
    """The mean of the last years' payments; missing if there are fewer, or it is not positive."""
    if years < 1:
        raise InputError(f"years is {years}. Average over 1 year or more.")
    last = np.asarray(paid, dtype=float)[-years:]
    return float(last.mean()) if len(last) == years and last.mean() > 0 else math.nan


def survival_ratio(reserve: float, paid: ArrayLike, years: int = 1) -> float:
    """The latest reserve / the average payment. For a group, pass its totals."""
    return reserve / average_payment(paid, years)


def benchmark_reserve(paid: ArrayLike, ratio: float, years: int = 1) -> float:
    """A peer survival ratio x own payments, averaged over as many years as the peers' were."""
    if math.isnan(payment := average_payment(paid, years)):
        raise NotEstimable(
            f"A survival benchmark needs {years} year(s) of payments with a positive average."
        )
    return ratio * payment


def peer_shares(company: pd.DataFrame, industry: pd.DataFrame, years: int = 1) -> pd.Series:
    """For each column, the company's sum over its last years / the industry's in the same years."""
    own = company.reindex(range(company.index[-1] - years + 1, company.index[-1] + 1))
    return divide(own.sum(skipna=False), industry.reindex(own.index).sum(skipna=False))


def implied_survival(industry_survival: Any, reserve_share: Any, payment_share: Any) -> Any:
    """A company's survival ratio from the industry's. Swap the shares to go the other way."""
    return industry_survival * divide(reserve_share, payment_share)


def thinly_reserved(
    reserve_share: Any, payment_share: Any, premium_share: Any, threshold: float = 0.5
) -> Any:
    """Whether the share of reserves is under `threshold` x the share of payments or of premium."""
    return reserve_share < threshold * np.fmax(payment_share, premium_share)


def weighted_share(shares: pd.Series | float, costs: pd.Series) -> float:
    """Premium shares by year, weighted by the industry's cost. A year not written has none."""
    if (costs < 0).any() or not costs.sum() > 0:
        raise InputError("Give weights by year of 0 or more, with a positive total.")
    by_year = pd.Series(shares, costs.index, dtype=float).fillna(0.0)
    return float(by_year @ costs / costs.sum())


def market_share(
    share: float, industry_ultimate: float, paid: float = 0.0, held: float = math.nan
) -> pd.Series:
    """Ultimate = share x the industry's; unpaid = that - paid; deficiency = that - held."""
    if not 0 <= share <= 1:
        raise InputError(f"The market share is {share:g}. Give a share, such as 0.01 for 1%.")
    ultimate = share * industry_ultimate
    unpaid = ultimate - paid
    return pd.Series({"ultimate": ultimate, "unpaid": unpaid, "deficiency": unpaid - held})
