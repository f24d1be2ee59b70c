"""Case reserves tested without using them (Fisher & Lange, 1973; Krause, CLRS 1986)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable, Triangle, divide
from reservekit.methods.basic import Average
from reservekit.methods.basic.origins import ByOrigin, Working, for_origins, origin_note


@dataclass(frozen=True, eq=False, kw_only=True)
class ReportYearTest(Working):
    """Columns of `by_origin`: claims, pending, case, required, margin."""

    by_age: pd.DataFrame
    """Columns: disposal, severity (the newest at that age), trend."""


def report_year_test(
    counts: ByOrigin,
    closed: Triangle,
    paid: Triangle,
    case: ByOrigin,
    trend: float | pd.Series,
    *,
    speed: float = 1.0,
) -> ReportYearTest:
    """Close each report year's pending claims at past rates, and price them at trended severities.

    `paid` is on closed claims only; partial payments belong in `case`. `trend` is yearly, for all
    ages or by age. `speed` multiplies the pooled ratios of closed to pending. All that remain close
    at the last age with a closing.
    """
    ages, origins = pd.Index(closed.ages, name="age"), closed.origins
    trends = pd.Series(trend, ages, dtype=float)
    if not trends.between(-1, 1, inclusive="neither").all():
        raise InputError("Give a yearly trend for every age, such as 0.05 for 5%.")
    claims = for_origins(counts, origins, "claim count")
    closings, amounts = closed.incremental().values, paid.incremental().values
    at_start = claims.to_numpy()[:, None] - closed.to_cumulative().values + closings
    priced = np.flatnonzero((closings > 0).any(axis=0))
    if not priced.size:
        raise NotEstimable("The report-year test needs claims that have closed.")
    ratios = pd.Series(Average().down(closings, at_start), ages)
    rates = (speed * ratios.reindex(ages)).clip(upper=1).fillna(0.0).to_numpy(copy=True)
    rates[priced[-1] :] = 1.0
    newest = np.where(closings > 0, np.arange(len(origins))[:, None], 0).max(axis=0)
    severity = divide(amounts, closings)[newest, np.arange(len(ages))]
    years = np.subtract.outer(closed.starts, np.array(closed.starts)[newest]) / 12
    prices = severity * (1 + trends.to_numpy()) ** years

    pending = claims - closed.latest
    left, required = pending.to_numpy(copy=True), np.zeros(len(origins))
    for j in range(priced[-1] + 1):
        closing = np.where(closed.latest_columns < j, left * rates[j], 0.0)
        required += np.where(closing == 0, 0.0, closing * prices[:, j])
        left -= closing
    untested = pd.Series(left > 1e-9, origins)
    table = pd.DataFrame({"claims": claims, "pending": pending}).assign(
        case=for_origins(case, origins, "case reserve"),
        required=pd.Series(required, origins).mask(untested),
    )
    return ReportYearTest(
        table.assign(margin=table["case"] - table["required"]),
        origin_note(untested, "not tested, as claims are open past the last age with a closing"),
        by_age=pd.DataFrame({"disposal": rates, "severity": severity, "trend": trends}, ages),
    )
