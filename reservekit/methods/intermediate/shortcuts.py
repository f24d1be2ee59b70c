"""Shortcuts that understate reserves, each beside what exposes it (Sherman, CLRS 1986)."""

from dataclasses import dataclass

import pandas as pd

from reservekit.core import InputError, Triangle, divide
from reservekit.methods.basic import ratio_averages
from reservekit.methods.intermediate.hindsight import by_calendar_year


def hindsight_average_reserve(
    paid: pd.Series, closed: pd.Series, final_reserve: float, final_open: float
) -> pd.DataFrame:
    """What a mature origin's open claims went on to cost, against what its closed ones had.

    `paid` and `closed` are increments by age. Columns: paid, closed, average_paid,
    cumulative_average, reserve, open (with claims not yet reported), average_reserve.
    """
    reserve = paid.sum() + final_reserve - paid.cumsum()
    remaining = closed.sum() + final_open - closed.cumsum()
    return pd.DataFrame({"paid": paid, "closed": closed}).assign(
        average_paid=divide(paid, closed),
        cumulative_average=divide(paid.cumsum(), closed.cumsum()),
        reserve=reserve,
        open=remaining,
        average_reserve=divide(reserve, remaining),
    )


@dataclass(frozen=True, eq=False)
class ClosedClaims:
    """Savings on closure, and the runoff of all claims that gives them the lie."""

    by_year: pd.DataFrame
    """By closing year. Columns: paid, final_reserve, savings."""
    savings: float
    all_claims: pd.Series
    """Reported losses on every claim, at each year end."""


def closed_claim_test(reported: pd.DataFrame, year_closed: pd.Series) -> ClosedClaims:
    """Savings = 1 - the cost of claims closed in a year / their value at the year end before.

    `reported` has claims down and year ends across. The test is biased toward redundancy, because
    the claims that will prove costly are the ones still open. It is never an estimate.
    """
    rows = {}
    for before, year in zip(reported.columns, reported.columns[1:], strict=False):
        closing = reported[(year_closed == year) & reported[before].notna()]
        rows[year] = closing[year].sum(), closing[before].sum()
    table = pd.DataFrame.from_dict(rows, orient="index", columns=["paid", "final_reserve"])
    table["savings"] = 1 - divide(table["paid"], table["final_reserve"])
    savings = 1 - divide(table["paid"].sum(), table["final_reserve"].sum())
    return ClosedClaims(table, float(savings), reported.sum())


def settled_claims_rate(
    reported: pd.DataFrame, year_closed: pd.Series, test_year: int, through: int
) -> pd.Series:
    """The tax authorities' old test: reserves at a test date on claims since settled, over cost.

    The Casualty Actuarial Society's Committee on Reserves found it unsound in 1984. Gives reserved,
    paid, rate and redundancy.
    """
    if test_year not in reported or through not in reported:
        raise InputError(f"Give the claims' values at the ends of {test_year} and {through}.")
    settled = reported[year_closed.between(test_year + 1, through) & reported[test_year].notna()]
    reserved, paid = settled[test_year].sum(), settled[through].sum()
    rates = {"rate": divide(reserved, paid), "redundancy": 1 - divide(paid, reserved)}
    return pd.Series({"reserved": reserved, "paid": paid, **rates})


@dataclass(frozen=True, eq=False)
class AlaeShortcut:
    """Unpaid ALAE at the latest calendar year's ratio to loss, and at each age's own."""

    ratio_by_age: pd.Series
    calendar_ratio: float
    loss_reserve: float
    at_calendar_ratio: float
    required: float

    @property
    def deficiency(self) -> float:
        """Required over the calendar ratio's reserve, less 1."""
        return float(divide(self.required, self.at_calendar_ratio) - 1)


def alae_calendar_ratio(alae: Triangle, paid: Triangle, future_loss: pd.Series) -> AlaeShortcut:
    """Compare the two, given the loss still to be paid in the interval that ends at each age."""
    by_age = ratio_averages(alae.incremental(), paid.incremental(), ["volume"]).iloc[0]
    latest = [by_calendar_year(each).dropna().iloc[-1] for each in (alae, paid)]
    ratio, reserve = float(divide(*latest)), float(future_loss.sum(skipna=False))
    required = (future_loss * by_age).mask(future_loss == 0, 0.0).sum(skipna=False)
    return AlaeShortcut(by_age, ratio, reserve, ratio * reserve, float(required))


def statutory_minimum(
    premium: pd.Series, paid: pd.Series, case_basis: pd.Series, ratio: float, older: float = 0.0
) -> tuple[pd.DataFrame, float]:
    """The old Schedule P floor on the latest three origins, and the total with `older` years.

    Columns: formula_losses, remainder, reserve.
    """
    remainder = (ratio * premium - paid).clip(lower=0)
    reserve = case_basis.copy()
    reserve.iloc[-3:] = case_basis.clip(lower=remainder).iloc[-3:]
    columns = {"formula_losses": ratio * premium, "remainder": remainder, "reserve": reserve}
    return pd.DataFrame(columns), float(reserve.sum() + older)
