"""From gross losses to the fund (Brown & Price, PCAS 1997, Exhibits 12 to 15 and 25 to 30)."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from reservekit.core import InputError, Pattern, divide
from reservekit.methods.basic.origins import ByOrigin, for_origins
from reservekit.methods.discounting import Interest, discount_factors, payout


def excess_layer(
    unlimited: pd.Series, ratio: ByOrigin, unreported: ByOrigin, reported: ByOrigin = 0.0
) -> pd.DataFrame:
    """Ultimate excess = reported excess + expected unlimited x excess ratio x share unreported.

    `unreported` is of excess losses, which emerge far later than the rest. Columns: unlimited,
    ratio, expected, unreported, ibnr, reported, ultimate.
    """
    given = {"ratio": ratio, "unreported": unreported, "reported": reported}
    ratios, late, known = (for_origins(v, unlimited.index, name) for name, v in given.items())
    if ((ratios < 0) | (ratios > 1) | (late < 0) | (late > 1)).any():
        raise InputError(
            "An excess ratio and a share unreported lie from 0 to 1. Write 3% as 0.03."
        )
    expected = (unlimited * ratios).mask(ratios == 0, 0.0)
    ibnr = (expected * late).mask(expected == 0, 0.0)
    return unlimited.to_frame("unlimited").assign(
        ratio=ratios,
        expected=expected,
        unreported=late,
        ibnr=ibnr,
        reported=known,
        ultimate=known + ibnr,
    )


def retained_reserve(gross: pd.Series, excess: ByOrigin, retained_paid: ByOrigin) -> pd.Series:
    """Gross ultimate - ultimate excess - payments net of the excess already recovered."""
    recoverable = for_origins(excess, gross.index, "ultimate excess")
    return gross - recoverable - for_origins(retained_paid, gross.index, "retained paid")


@dataclass(frozen=True)
class Fund:
    """What a self-insurer needs at a year's end, to close the past years and run one more."""

    unpaid: float
    """Retained losses of past years."""
    coming_year: float
    """Retained losses of the coming year."""
    other: float
    """Every other liability and cost."""
    assets: float

    @property
    def required(self) -> float:
        """The required fund."""
        return self.unpaid + self.coming_year + self.other


def required_fund(
    unpaid: float,
    coming_year: float,
    *,
    coming_excess: float = 0.0,
    other: float = 0.0,
    assets: float = 0.0,
) -> Fund:
    """The retained unpaid, plus the coming year's losses less their excess, plus other items."""
    return Fund(unpaid, coming_year - coming_excess, other, assets)


def excess_premium(unlimited: float, limited: float, load: float) -> float:
    """The expected losses above the retention, undiscounted, with the insurer's load."""
    if limited > unlimited:
        raise InputError("Limited losses cannot exceed unlimited ones. Check the two.")
    return (unlimited - limited) * (1 + load)


def cost_at_levels(
    expected: float, relativities: Mapping[float, float] | pd.Series, premium: float = 0.0
) -> pd.DataFrame:
    """Cost = expected retained losses x the level's relativity + the excess premium.

    Rows: "expected", then each level. Columns: retained, premium, total, and relativity (the
    total over the expected total).
    """
    retained = expected * pd.Series({"expected": 1.0, **dict(relativities)}, dtype=float)
    total = retained + premium
    return retained.to_frame("retained").assign(
        premium=premium, total=total, relativity=divide(total, total.iloc[0])
    )


def payout_discount(
    pattern: Pattern, rate: Interest, tail_years: float, compounding: str = "annual"
) -> pd.DataFrame:
    """How a new year's losses are paid and discounted, by year from its start.

    Columns: cumulative, incremental, discount (to mid-year), and discounted, whose sum is the
    present value of 1 of losses.
    """
    flows = payout(1.0, pd.Series([0]), pattern, tail_years=tail_years)
    shares = flows.by_period.rename_axis("year")
    discount = discount_factors(flows.times, rate, compounding)
    return (
        shares.cumsum()
        .to_frame("cumulative")
        .assign(incremental=shares, discount=discount, discounted=shares * discount)
    )


def security_requirement(tests: Mapping[str, tuple[float, float]]) -> pd.DataFrame:
    """The collateral under each of a state's tests, given as a base and its multiple.

    Columns: base, multiple, amount, and governs, which is true of the largest amount.
    """
    table = pd.DataFrame(list(tests.values()), list(tests), ["base", "multiple"], dtype=float)
    if table.empty or not (table >= 0).all(axis=None):
        raise InputError("Give each test of collateral a base and a multiple of zero or more.")
    amount = table["base"] * table["multiple"]
    return table.assign(amount=amount, governs=table.index == amount.idxmax())
