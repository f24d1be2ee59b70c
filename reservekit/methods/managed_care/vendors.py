"""What is owed to a vendor: dividends (Brown & Saunders, 1996) and fees (Witcraft, 1996)."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from reservekit.core import InputError, Pattern
from reservekit.methods.managed_care.capitation import paid_within, share_outstanding


def loss_ratio_target(
    premium: pd.Series,
    loss_ratio: pd.Series | float,
    excess_ratio: pd.Series | float,
    emerged: pd.Series | float,
) -> pd.DataFrame:
    """Target = premium x loss ratio x (1 - excess ratio) x the share expected to be reported.

    Columns: premium, loss_ratio, limited (the ultimate within the plan's cap), emerged, target.
    """
    limited = premium * loss_ratio * (1 - excess_ratio)
    return premium.to_frame("premium").assign(
        loss_ratio=loss_ratio, limited=limited, emerged=emerged, target=limited * emerged
    )


def severity_target(
    claims: pd.Series, ultimate_severity: pd.Series | float, emerged: pd.Series | float
) -> pd.DataFrame:
    """Target = claims actually reported x ultimate severity x its relative size at this age.

    A row may be an origin or a type of injury. Columns: claims, emerged, severity, target.
    """
    severity = ultimate_severity * emerged
    return claims.to_frame("claims").assign(
        emerged=emerged, severity=severity, target=claims * severity
    )


def dividend(
    target: pd.Series,
    actual: pd.Series,
    sharing: float,
    *,
    guarantee: float = 0.0,
    paid: pd.Series | float = 0.0,
) -> pd.DataFrame:
    """The vendor takes `sharing` of any saving, and repays `guarantee` of any overrun.

    Columns: actual, savings, dividend, paid, accrual (negative if the vendor owes the insurer).
    """
    savings = target - actual
    earned = savings * np.where(savings > 0, sharing, guarantee) + 0.0
    return actual.to_frame("actual").assign(
        savings=savings, dividend=earned, paid=paid, accrual=earned - paid
    )


def bill_review_reserve(
    premium: pd.Series,
    rate: pd.Series | float,
    years: float,
    paid: Pattern,
    paid_share: pd.Series,
    grain: int = 12,
) -> pd.DataFrame:
    """Premium x fee rate x the share of the covered years' bills that is yet to be reviewed."""
    unperformed = share_outstanding(paid_share, paid_within(paid, years, grain))
    return _fees(premium, rate, unperformed)


def network_reserve(
    ultimate_medical: pd.Series, saving: pd.Series | float, fee_share: float, paid_share: pd.Series
) -> pd.DataFrame:
    """Ultimate medical x the saving x the vendor's share of it x the share unpaid."""
    return _fees(ultimate_medical, saving * fee_share, 1 - paid_share)


def by_origin_year(by_injury_year: Sequence[float]) -> pd.Series:
    """Shares of work in each year since injury, as shares in the year to each origin age."""
    if not np.isclose(total := sum(by_injury_year), 1, atol=1e-3):
        raise InputError(f"The yearly shares of the work add to {total:.1%}. Make them 100%.")
    shares = np.convolve(by_injury_year, [0.5, 0.5])
    return pd.Series(shares, pd.Index(12 * np.arange(1, len(shares) + 1), name="age"))


def case_management_reserve(
    claims: pd.Series,
    managed_share: pd.Series | float,
    hours: float,
    hourly_rate: float,
    by_injury_year: Sequence[float],
    ages: pd.Series,
) -> pd.DataFrame:
    """Claims x share managed x hours x hourly rate x the share of the work not yet done."""
    done = by_origin_year(by_injury_year).cumsum()
    performed = np.interp(ages, [0, *done.index], [0, *done / done.iloc[-1]])
    unperformed = 1 - pd.Series(performed, ages.index)
    return _fees(claims, managed_share * hours * hourly_rate, unperformed)


def _fees(base: pd.Series, rate: pd.Series | float, unperformed: pd.Series) -> pd.DataFrame:
    return base.to_frame("base").assign(
        fees=base * rate, unperformed=unperformed, reserve=base * rate * unperformed
    )
