"""When volume is changing: accident dates and quarters (Golz, CLRS 1986, session 2E)."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import InputError, Triangle, divide, periods
from reservekit.methods.basic import chain_ladder, develop


def average_accident_date(monthly_counts: ArrayLike) -> pd.DataFrame:
    """For each quarter and the year: claims, their mean `date` in years, and its `shift`.

    The shift is from the middle of the period, as a share of its length. A negative one means
    that the period is older than its age says, so that ordinary factors overstate it.
    """
    counts = np.asarray(monthly_counts, dtype=float)
    if counts.shape != (12,) or not (counts >= 0).all():
        raise InputError("Give a count of 0 or more for each of twelve months.")
    middles = (np.arange(12) + 0.5) / 12
    spans = {f"Quarter {q + 1}": slice(3 * q, 3 * q + 3) for q in range(4)} | {"Year": slice(12)}
    rows = {}
    for name, span in spans.items():
        own, when = counts[span], middles[span]
        date = divide(own @ when, own.sum())
        rows[name] = own.sum(), date, (date - when.mean()) * 12 / len(own)
    return pd.DataFrame(rows, ["claims", "date", "shift"]).T.rename_axis("period")


def accident_quarter_comparison(
    quarterly: Triangle, valuations: int = 4, latest_years: int = 2
) -> pd.DataFrame:
    """Chain ladder ultimates by accident year and by quarter, at the latest year-ends.

    Both take the simple mean of the link ratios of the `latest_years`. A year is four quarters
    counted back from the newest, and an incomplete one is left out. Both stop at the age that the
    oldest year has reached at the first valuation shown, so that the valuations compare.
    The index is origin and valuation; the columns are age, by_year, by_quarter and difference.
    """
    paid = quarterly.to_cumulative()
    regular = paid.ages == tuple(range(3, 3 * len(paid.ages) + 1, 3))
    if paid.grain != 3 or not regular or (np.diff(paid.starts) != 3).any():
        raise InputError("Give every accident quarter, at ages 3, 6, 9... months.")
    skip = len(paid.starts) % 4
    years = min(len(paid.starts) - skip, len(paid.ages)) // 4
    if years < 2:
        raise InputError("Give at least eight accident quarters, developed to 24 months.")
    valuations = min(valuations, years - 1)
    width = 4 * (years - valuations + 1)
    cells, starts = paid.values[skip:, :width], paid.starts[skip:]
    # At each of a year's valuations, its later quarters are one, two and three steps younger.
    annual = sum(cells[q::4, 3 - q :: 4] for q in range(4))
    by_year = Triangle(np.asarray(annual), starts[::4], paid.ages[3:width:4])
    by_quarter = Triangle(cells, starts, paid.ages[:width], 3)
    tables = {}
    for back in reversed(range(valuations)):
        day = periods.month_end(starts[-1] + 2 - 12 * back)
        yearly, finer = by_year.as_of(day), by_quarter.as_of(day)
        whole = chain_ladder(yearly, develop(yearly, "simple", latest_years)).ultimate
        steps = develop(finer, "simple", 4 * latest_years)
        # A year stops at one date, at which its quarters have different ages.
        short_of_end = np.tile(steps.to_ultimate[:-5:-1], len(whole))
        parts = chain_ladder(finer, steps).ultimate.to_numpy() / short_of_end
        ended = (yearly.latest_ages == yearly.ages[-1]).to_numpy()
        summed = np.where(ended, whole, parts.reshape(-1, 4).sum(axis=1))
        tables[day] = pd.DataFrame({"by_year": whole, "by_quarter": summed})
    table = pd.concat(tables, names=["valuation"]).swaplevel().sort_index()
    return table.assign(age=3 * width, difference=table["by_year"] - table["by_quarter"])
