"""The newest origin's case reserves, restated to the trend (CLRS 1986, Basic Techniques II)."""

from dataclasses import dataclass

from reservekit.core import Estimate, NotEstimable, Pattern, Triangle, divide
from reservekit.methods.basic.origins import ByOrigin, for_origins, on_cells_of, years_before_newest
from reservekit.methods.basic.projection import chain_ladder
from reservekit.methods.basic.trend import Trend, fit_trend


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CaseAdjustment(Estimate):
    """An estimate with the trend in the earlier origins' average case reserves."""

    age: int
    """The newest origin's age, at which all origins are compared."""
    trend: Trend


def adjust_latest_case(
    paid: Triangle, reported: Triangle, ultimate_counts: ByOrigin, pattern: Pattern
) -> CaseAdjustment:
    """Reported development, with the newest origin's average case reserve put back on trend.

    For a change in adequacy confined to that origin, so `pattern` is the unadjusted one. Columns:
    those of the chain ladder; case, ultimate_count, average_case, fitted_average and fitted_case,
    at the newest origin's age; restated, unadjusted (the ultimate before) and change.
    """
    plain, age = chain_ladder(reported, pattern), int(reported.latest_ages.iloc[-1])
    if not age:
        raise NotEstimable("The newest origin has no reported value to restate.")
    case = (reported.to_cumulative() - on_cells_of(reported, paid, "paid")).to_frame()[age]
    counts = for_origins(ultimate_counts, reported.origins, "ultimate count")
    average, years = divide(case, counts), -years_before_newest(reported)
    if average.isna().iloc[-1]:
        raise NotEstimable(f"The newest origin needs paid at age {age} and an ultimate count.")
    trend = fit_trend(average.iloc[:-1], x=years.iloc[:-1])
    fitted_case = trend.at(years) * counts
    latest = plain.by_origin["latest"]
    restated = latest.mask(years == 0, latest - case + fitted_case)
    ultimate = restated * plain.by_origin["cdf"]
    table = plain.by_origin.assign(
        case=case,
        ultimate_count=counts,
        average_case=average,
        fitted_average=trend.at(years),
        fitted_case=fitted_case,
        restated=restated,
        unadjusted=plain.ultimate,
        ultimate=ultimate,
        development=ultimate - latest,
        change=ultimate - plain.ultimate,
    )
    return CaseAdjustment(table, plain.notes, age=age, trend=trend)
