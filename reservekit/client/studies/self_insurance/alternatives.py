"""Other ways to finance the coming year: another retention, or full insurance."""

import numpy as np
import pandas as pd

from reservekit.client.studies.self_insurance.funding import Funding
from reservekit.core import MissingData
from reservekit.methods import self_insurance as methods
from reservekit.methods.uncertainty import from_moments


def retentions(funding: Funding) -> tuple[pd.DataFrame, pd.Series]:
    """The columns of `cost_at_levels` by retention and level; and each one's chance over budget."""
    choice, whole = funding.choice, funding.losses["coming"].sum()
    if not choice.retentions:
        raise MissingData("covers to compare (self_insurance.fund.retentions)")
    costs, over = {}, pd.Series(np.nan, list(choice.retentions))
    for name, option in choice.retentions.items():
        kept, premium = whole * (1 - option.excess_ratio), option.premium
        if premium is None:
            premium = methods.excess_premium(whole, kept, option.load or 0)
        relativities = dict(sorted((option.relativities or {}).items()))
        if option.cv is not None:
            relativities = dict(from_moments(1, option.cv).percentiles(funding.levels))
            if choice.budget:
                losses = from_moments(kept, kept * option.cv)
                over[name] = 1 - losses.percentile_of(choice.budget - premium)
        costs[name] = methods.cost_at_levels(kept, relativities, premium)
    return pd.concat(costs, names=["retention", "level"]), over


def insure_or_retain(funding: Funding) -> pd.Series:
    """The coming year's expected cost: losses, costs, excess, retain, insure, and the saving.

    Losses are at present value if the fund has an interest rate. Where no excess premium is
    given, the expected `excess` losses stand in for it, since full insurance would pay them too.
    """
    if (premium := funding.choice.insurance_premium) is None:
        raise MissingData("a quote for full insurance (self_insurance.fund.insurance_premium)")
    losses = (funding.discounted() if funding.choice.interest else funding.expected).coming_year
    costs = funding.costs.sum()
    excess = 0.0 if funding.choice.costs.excess_premium else funding.losses["coming_excess"].sum()
    retain = losses + costs + excess
    return pd.Series(
        [losses, costs, excess, retain, premium, premium - retain],
        ["losses", "costs", "excess", "retain", "insure", "saving"],
    )
