"""Whether reinsurers will pay (Marren and Donnelly, CLRS 1986, session 2F)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import InputError, divide
from reservekit.methods.layers import layer


@dataclass(frozen=True)
class Allowance:
    """Expected losses on one reinsurer's balance. This is not the Schedule F provision."""

    credit: float
    dispute: float


def uncollectible(
    recoveries: ArrayLike,
    default_probability: float,
    recovery_rate: float,
    *,
    collateral: float = 0.0,
    billed: float = 0.0,
    disputed: float = 0.0,
    chance_of_losing: float = 0.0,
) -> Allowance:
    """The chance of default in each year, times the loss on the unsecured balance at its start.

    `recoveries` are by future year. `billed` is due now and undisputed; `disputed` is apart from
    it. `collateral` includes offsets, and stays level.
    """
    q = default_probability
    if not all(0 <= share <= 1 for share in (q, recovery_rate, chance_of_losing)):
        raise InputError("Give each probability and the recovery rate as a share from 0 to 1.")
    due = np.append(np.asarray(recoveries, dtype=float), 0.0)
    due[0] += billed + disputed * (1 - chance_of_losing)
    balance = due[::-1].cumsum()[::-1]
    defaults = q * (1 - q) ** np.arange(len(due))
    credit = defaults @ layer(balance, collateral) * (1 - recovery_rate)
    return Allowance(float(credit), disputed * chance_of_losing)


def security_ratios(statements: pd.DataFrame) -> pd.DataFrame:
    """A reinsurer's leverage, growth and results by year, oldest first.

    Needs surplus, gross_written and net_written. May have unrecorded (premium written but not yet
    booked), earned, incurred, expenses, accident_year_ratio, rate_change and largest_risk.
    """
    optional = ["earned", "incurred", "expenses", "accident_year_ratio", "rate_change"]
    more = statements.reindex(columns=[*optional, "largest_risk", "unrecorded"]).astype(float)
    surplus, gross, net = (statements[key] for key in ("surplus", "gross_written", "net_written"))
    losses, expenses = divide(more["incurred"], more["earned"]), divide(more["expenses"], net)
    ratios = {
        "surplus": surplus,
        "gross_leverage": divide(gross + more["unrecorded"].fillna(0.0), surplus),
        "net_leverage": divide(net, surplus),
        "retroceded": 1 - divide(net, gross),
        "gross_growth": divide(gross, gross.shift()) - 1,
        "net_growth": divide(net, net.shift()) - 1,
        "loss_ratio": losses,
        "expense_ratio": expenses,
        "combined_ratio": losses + expenses,
        "break_even": 1 - expenses,
        "accident_year_ratio": more["accident_year_ratio"],
        "unexplained_fall": more["accident_year_ratio"].shift()
        / (1 + more["rate_change"].fillna(0.0))
        - more["accident_year_ratio"],
        "largest_risk": divide(more["largest_risk"], surplus),
    }
    return pd.DataFrame(ratios)
