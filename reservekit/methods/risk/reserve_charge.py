"""The worst-year charge for reserve risk, as the NAIC's 1994 capital formula derived it.

Hodes, Feldblum & Blumsohn, CAS Forum, Summer 1996, appendix A.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError, NotEstimable
from reservekit.methods.discounting.interest import discount_factors, present_value

FORMULA_RATE = 0.05


@dataclass(frozen=True, eq=False)
class ReserveCharge:
    """`by_statement` has held, development and ratio."""

    by_statement: pd.DataFrame
    worst: float
    payout: Array
    """The share of a steady book's reserves that is paid in each future year."""
    discount_factor: float
    unfloored: float

    @property
    def charge(self) -> float:
        """As a share of reserves; never below zero."""
        return max(self.unfloored, 0.0)


def worst_case_charge(
    incurred: pd.DataFrame,
    held: pd.Series,
    pattern: ArrayLike,
    rate: float = FORMULA_RATE,
    unwinding: float = 0.0,
) -> ReserveCharge:
    """(1 + worst development) x (1 + tabular discount still to unwind) x discount factor - 1.

    `incurred` has origins down, any prior row included, and statement years across. `held` is each
    statement's reserves. `pattern` is the share of an origin paid in each of its years.
    """
    past = incurred.iloc[:, :-1]
    development = past.rsub(incurred.iloc[:, -1], axis=0).sum(min_count=1)
    table = pd.DataFrame({"held": held.reindex(past.columns), "development": development})
    table["ratio"] = development / table["held"].where(table["held"] > 0)
    if table["ratio"].isna().all():
        raise NotEstimable("The worst year needs an earlier statement with positive reserves.")
    later = np.asarray(pattern, dtype=float)[:0:-1].cumsum()[::-1]
    if not later.sum() > 0:
        raise NotEstimable("The payment pattern leaves nothing unpaid after its first year.")
    payout, worst = later / later.sum(), float(table["ratio"].max())
    factor = float(present_value(payout, rate))
    return ReserveCharge(table, worst, payout, factor, (1 + worst) * (1 + unwinding) * factor - 1)


@dataclass(frozen=True, eq=False)
class TabularUnwinding:
    """A known payment whose discounted reserve seems to develop."""

    held: Array
    """The reserve at the start, and after each year up to the payment."""
    held_now: float
    observed: float
    """The apparent development so far, as a share of the first reserve."""
    to_come: float
    total: float
    """The apparent development by the time of payment."""
    formula_factor: float
    remaining_factor: float

    @property
    def adjusted_factor(self) -> float:
        """The formula's discount, net of the tabular. Use this or add `to_come`, never both."""
        return self.formula_factor / self.remaining_factor


def tabular_unwinding(
    payment: float, years: float, elapsed: float, rate: float, formula_rate: float = FORMULA_RATE
) -> TabularUnwinding:
    """A payment due in `years`, discounted at the tabular `rate`, seen after `elapsed` years."""
    if not 0 <= elapsed <= years:
        raise InputError(f"{elapsed} years have elapsed. Give from 0 to {years}, when it is paid.")
    first, now = discount_factors([years, years - elapsed], rate).tolist()
    return TabularUnwinding(
        held=payment * discount_factors(np.arange(years, -1e-9, -1), rate),
        held_now=payment * now,
        observed=now / first - 1,
        to_come=payment * (1 - now),
        total=1 / first - 1,
        formula_factor=float(discount_factors(years, formula_rate)),
        remaining_factor=now,
    )


def unidentified_pensions(count: float, pension: float, case_reserve: float) -> float:
    """The bulk reserve for claims that will become pensions, at the pension's value as given."""
    return count * (pension - case_reserve)
