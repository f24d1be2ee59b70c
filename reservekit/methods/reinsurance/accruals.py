"""What a reinsurer books before its cedents report (Pinto, CLRS 1986, session 1F)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError


def estimated_accounts(accounts: pd.DataFrame) -> pd.DataFrame:
    """Accounts not yet received, from their estimated premium, loss_ratio and commission rate.

    Once actual_premium and actual_loss arrive, the estimate is released and compared with them.
    """
    actual = accounts.reindex(columns=["actual_premium", "actual_loss"]).astype(float)
    received = actual.notna().all(axis=1)
    if (actual.notna().any(axis=1) & ~received).any():
        raise InputError("An account has only one of actual_premium and actual_loss. Give both.")
    premium = accounts["premium"]
    loss, commission = premium * accounts["loss_ratio"], premium * accounts["commission"]
    return accounts.assign(
        loss=loss,
        commission=commission,
        result=premium - loss - commission,
        accrued_loss=loss.mask(received, 0.0),
        premium_difference=actual["actual_premium"] - premium,
        loss_difference=actual["actual_loss"] - loss,
    )


@dataclass(frozen=True, eq=False)
class CatastropheShare:
    """A company's part of past events."""

    share: float
    """Of all the events together."""
    by_event: Array


def catastrophe_share(ultimates: ArrayLike, first_estimates: ArrayLike) -> CatastropheShare:
    """The company's developed losses over the industry estimates first published for them.

    First estimates run low, so the share holds their growth and suits a new event's first estimate.
    """
    own, industry = np.asarray(ultimates, dtype=float), np.asarray(first_estimates, dtype=float)
    if not own.size or own.shape != industry.shape or not (industry > 0).all():
        raise InputError("Give each past event an ultimate and a positive industry estimate.")
    return CatastropheShare(float(own.sum() / industry.sum()), own / industry)
