"""Past statements in the light of what followed (Horowitz; Zimmerman; CLRS 1986, 6E and 6G).

Tables here have a year down, and the years since it across, from 0. Savings are favourable when
positive, which is the opposite of the IRIS ratios.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Triangle, divide


def by_statement_year(triangle: Triangle) -> pd.DataFrame:
    """For each year-end, the sum over the accident years then begun, as valued 0, 1... years on.

    The triangle is annual. A row holds only the accident years that are observed both at its
    year-end and at the latest, so that it follows the same years throughout.
    """
    cells = triangle.to_frame().stack().dropna()
    origin, age = (cells.index.get_level_values(level) for level in (0, 1))
    cells.index = pd.MultiIndex.from_arrays([origin, origin + age // 12 - 1])
    valued = cells.unstack()
    rows = {
        year: valued.loc[valued[year].notna() & valued.iloc[:, -1].notna(), year:]
        .sum(skipna=False, min_count=1)
        .rename(lambda later, year=year: later - year)
        for year in valued.columns
    }
    return pd.DataFrame(rows).T.rename_axis(index="year_end", columns=None).dropna(how="all")


@dataclass(frozen=True)
class RetrospectiveSurplus:
    """Each year-end's surplus, had later estimates been booked."""

    savings: pd.DataFrame
    restated: pd.DataFrame
    first_negative: pd.Series
    """The years it took for restated surplus to fall below zero; missing if it never did."""


def retrospective_surplus(incurred: pd.DataFrame, surplus: pd.Series) -> RetrospectiveSurplus:
    """Restated surplus = reported surplus + incurred as first booked - incurred as re-estimated."""
    savings = incurred.iloc[:, 1:].rsub(incurred.iloc[:, 0], axis=0)
    restated = savings.add(surplus.reindex(savings.index), axis=0)
    years = (restated < 0).mul(restated.columns.to_numpy(float)).where(restated < 0)
    return RetrospectiveSurplus(savings, restated, years.min(axis=1))


@dataclass(frozen=True)
class Runoff:
    """Each year-end's reserve against what has since been paid and is still reserved."""

    developed: pd.DataFrame
    savings: pd.DataFrame
    share: pd.DataFrame
    """Savings over the reserve."""
    indices: pd.DataFrame
    """The reserve, with to_premium of that year and to_payments made on it in the next."""


def reserve_runoff(
    reserve: pd.Series, paid_since: pd.DataFrame, remaining: pd.DataFrame, premium: pd.Series
) -> Runoff:
    """Savings = reserve - (paid since + remaining reserve). The columns start at 1."""
    developed = paid_since + remaining
    savings = developed.rsub(reserve, axis=0)
    indices = pd.DataFrame(
        {
            "reserve": reserve,
            "to_premium": divide(reserve, premium.reindex(reserve.index)),
            "to_payments": divide(reserve, paid_since.iloc[:, 0]),
        }
    )
    return Runoff(developed, savings, savings.div(reserve.where(reserve != 0), axis=0), indices)


@dataclass(frozen=True)
class CalendarDevelopment:
    """How each accident year's first reserve has moved, and when the changes were booked."""

    by_origin: pd.DataFrame
    """initial, latest, change, share_of_initial, balance, deficiency, share_of_balance and
    corrected_share, which is latest plus deficiency over initial."""
    changes: pd.DataFrame
    """Accident years down, the calendar year in which the change was booked across."""
    by_calendar_year: pd.Series


def calendar_year_development(
    reestimates: pd.DataFrame, balance: pd.Series, deficiency: pd.Series
) -> CalendarDevelopment:
    """Yearly changes in each re-estimated reserve (paid since + remaining), summed by diagonal."""
    initial, latest = reestimates.iloc[:, 0], reestimates.ffill(axis=1).iloc[:, -1]
    steps = reestimates.diff(axis=1).iloc[:, 1:]
    changes = pd.DataFrame(
        {year: row.dropna().rename(lambda lag, y=year: y + lag) for year, row in steps.iterrows()}
    ).T.rename_axis("origin")
    changes = changes.reindex(columns=np.sort(changes.columns))
    table = pd.DataFrame({"initial": initial, "latest": latest, "change": latest - initial})
    table = table.assign(
        share_of_initial=divide(latest, initial),
        balance=balance,
        deficiency=deficiency,
        share_of_balance=divide(deficiency, balance),
        corrected_share=divide(latest + deficiency, initial),
    )
    return CalendarDevelopment(table, changes, changes.sum())
