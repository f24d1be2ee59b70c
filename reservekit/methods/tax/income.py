"""From statutory income to taxable income (26 U.S.C. 832(b); Rosenbaum, 1986)."""

import pandas as pd


def losses_incurred(
    paid: float, change_in_unpaid: float, change_in_salvage: float, proration: float = 0.0
) -> float:
    """The deduction for losses. Payments are net of salvage, and both changes are discounted."""
    return paid + change_in_unpaid - change_in_salvage - proration


def income_bridge(
    statutory: float,
    *,
    reserve_discount_change: float,
    salvage_discount_change: float = 0.0,
    unearned_premium_change: float = 0.0,
    guaranty_premium_change: float = 0.0,
    exempt_interest: float = 0.0,
    dividends_deduction: float = 0.0,
    transition: float = 0.0,
    proration: float = 0.25,
) -> pd.Series:
    """Each step from statutory pre-tax income, and their sum as `taxable`.

    A change is closing less opening. `guaranty_premium_change` is in the unearned premium for
    guaranties of securities that run over five years, and is no part of the other. `transition` is
    the year's instalment from a change of law. Loss carryovers and minimum taxes are left out.
    """
    steps = pd.Series(
        {
            "statutory": statutory,
            "reserve_discount": reserve_discount_change,
            "salvage_discount": -salvage_discount_change,
            "unearned_premium": 0.2 * unearned_premium_change + 0.1 * guaranty_premium_change,
            "exempt_interest": -exempt_interest,
            "dividends_deduction": -dividends_deduction,
            "proration": proration * (exempt_interest + dividends_deduction),
            "transition": transition,
        },
        dtype=float,
    )
    steps["taxable"] = steps.sum(skipna=False)
    return steps


def exempt_break_even(tax_rate: float, proration: float) -> float:
    """The ratio of exempt to taxable yield at which both leave a taxpaying insurer the same."""
    return (1 - tax_rate) / (1 - proration * tax_rate)
