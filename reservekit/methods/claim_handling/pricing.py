"""Fees for handling claims, and a reserve for reported claims only (Rahardo, 1996)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import InputError, divide


@dataclass(frozen=True)
class TieredCosts:
    """The cost of a claim by month: intake in the first, an early rate, then a steady one."""

    monthly: float
    intake: float | None = None
    """By default the first month costs what a steady one does."""
    early: float = 0.0
    early_months: int = 0

    def after_intake(self, duration: float) -> float:
        """The cost from the second month on, of a claim that is open for `duration` months."""
        steady_months = duration - 1 - self.early_months
        if steady_months < 0:
            raise InputError(
                f"A duration of {duration:g} months is shorter than intake and the early months. "
                f"Give {1 + self.early_months} or more."
            )
        return self.early * self.early_months + self.monthly * steady_months


def handle_to_conclusion(costs: TieredCosts, duration: float) -> float:
    """Fee = intake + early rate x early months + monthly cost x the months that remain."""
    return (costs.monthly if costs.intake is None else costs.intake) + costs.after_intake(duration)


def limited_time_fee(full_fee: float, open_share: float) -> float:
    """The fee for service up to a time limit: the full fee on the share closed by then."""
    return (1 - open_share) * full_fee


def remaining_months(reserve: float, open_claims: float, monthly_cost: float) -> float:
    """The months of service that a reserve holds for each open claim."""
    return float(divide(reserve, open_claims * monthly_cost))


def take_over_fee(months: float, monthly_cost: float) -> float:
    """The single fee for running off a claim that is already open."""
    return months * monthly_cost


def roll_forward(
    reported: pd.Series,
    open_months: pd.Series,
    duration: float,
    costs: TieredCosts,
    opening: float = 0.0,
    *,
    first_months: pd.Series | float = 0.0,
    early_months: pd.Series | float = 0.0,
) -> pd.DataFrame:
    """Set aside a claim's whole cost when it is reported, and release it month by month.

    `open_months` is each period's sum of the claims open at its month ends. Of those,
    `first_months` were in their month of report and `early_months` at the early rate. Where there
    is an intake cost, it is spent at once: it is not set aside, and that month releases nothing.
    Columns: reported, open_months, opening, per_claim, additions, releases, reserve.
    """
    tiered = costs.intake is not None
    per_claim = costs.after_intake(duration) if tiered else handle_to_conclusion(costs, duration)
    steady = open_months - early_months - (first_months if tiered else 0)
    if np.any(steady < 0):
        raise InputError("More claims are in their first months than are open. Correct the counts.")
    additions, releases = reported * per_claim, early_months * costs.early + steady * costs.monthly
    reserve = opening + (additions - releases).cumsum()
    return reported.to_frame("reported").assign(
        open_months=open_months,
        opening=reserve.shift(fill_value=opening),
        per_claim=per_claim,
        additions=additions,
        releases=releases,
        reserve=reserve,
    )
