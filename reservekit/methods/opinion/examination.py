"""An examiner's quick screens of the reserve now carried (Horowitz; Blodget; CLRS 1986)."""

from math import nan

import numpy as np
import pandas as pd

from reservekit.core import Estimate, Pattern, Rounding, Triangle, divide, round_half_up
from reservekit.methods.basic import Average, chain_ladder, develop

_THREE_PLACES = Rounding(ratio_decimals=3, factor_decimals=3, cdf_decimals=3)


def prospective_reserve_test(
    paid: Triangle, incurred: pd.Series, premium: pd.Series
) -> pd.DataFrame:
    """By age: the newest year's reserve over its premium, and the mean of the older years'.

    An older year's reserve is in hindsight: its incurred today less what it had paid at that age.
    Columns: origin, newest, older and difference.
    """
    reserves = paid.to_frame().rsub(incurred, axis=0)
    ratios = reserves.div(premium.where(premium > 0), axis=0)
    rows = {}
    for age, observed in paid.to_frame().notna().items():
        column = ratios.loc[observed[observed].index, age]
        if len(column) > 1:
            rows[age] = (column.index[-1], column.iloc[-1], column.iloc[:-1].mean())
    table = pd.DataFrame(list(rows.values()), list(rows), ["origin", "newest", "older"])
    return table.assign(difference=table["newest"] - table["older"]).rename_axis("age")


def examiner_development_test(
    triangle: Triangle,
    carried: pd.Series,
    average_of: int,
    drop_high_low: bool = False,
    reported_at_last_age: pd.Series | None = None,
    latest: pd.Series | None = None,
) -> tuple[Pattern, Estimate]:
    """A chain ladder at three decimals against carried incurred, IBNR included.

    Each factor is the simple mean of the latest `average_of` ratios, less the high and low only if
    there are that many. The tail is the mean of reported over the triangle at its last age, or 1.
    `latest` replaces the triangle's diagonal where the statement prints other amounts. An origin
    that is past the last age stays at carried. The estimate adds `carried` and `savings`.
    """
    counts = triangle.link_ratios().count()
    averages = {
        age: Average("simple", average_of, bool(drop_high_low and count >= average_of))
        for age, count in counts.items()
    }
    tail = nan
    if reported_at_last_age is not None:
        ratios = divide(reported_at_last_age, triangle.to_frame().iloc[:, -1])
        tail = round_half_up(round_half_up(ratios, 3).mean(), 3)
    pattern = develop(
        triangle, factors=averages, tail=tail if tail > 0 else 1.0, rounding=_THREE_PLACES
    )
    projected = chain_ladder(triangle, pattern)
    months = triangle.valuation_months
    older = pd.Series(months[:, -1] < months[~np.isnan(triangle.values)].max(), triangle.origins)
    table = projected.by_origin.drop(columns="development").assign(carried=carried)
    if latest is not None:
        table["latest"] = latest
    table["cdf"] = table["cdf"].mask(older)
    ultimate = round_half_up(table["latest"] * table["cdf"], 0)
    table["ultimate"] = ultimate.mask(older, table["carried"])
    table["savings"] = table["carried"] - table["ultimate"]
    notes = projected.notes
    if reported_at_last_age is not None and not tail > 0:
        notes += ("The last age gives no ratio of reported to paid, so there is no tail.",)
    return pattern, Estimate(table, notes)


def deficiency_restatement(
    deficiency: float,
    *,
    reserves: float,
    surplus: float,
    premium: float = nan,
    assets: float = nan,
    liabilities: float = nan,
    tax_rate: float = 0.0,
) -> pd.DataFrame:
    """Leverage as `reported`, and `restated` with a supposed deficiency added to reserves.

    Any tax saved reduces liabilities. Rows: reserves, liabilities, surplus, then premium, reserves
    and assets to surplus, and surplus_to_reserves, the error that would use up the surplus.
    """
    cost = deficiency * (1 - tax_rate)
    table = pd.DataFrame(
        {
            "reserves": [reserves, reserves + deficiency],
            "liabilities": [liabilities, liabilities + cost],
            "surplus": [surplus, surplus - cost],
        },
        ["reported", "restated"],
    )
    positive = table["surplus"].where(table["surplus"] > 0)
    return table.assign(
        premium_to_surplus=premium / positive,
        reserves_to_surplus=table["reserves"] / positive,
        assets_to_surplus=assets / positive,
        surplus_to_reserves=divide(table["surplus"], table["reserves"]),
    ).T
