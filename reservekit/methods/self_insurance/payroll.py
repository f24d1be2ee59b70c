"""Expected losses from payroll (Brown & Price, PCAS 1997, Exhibits 3 to 10)."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from reservekit.core import (
    Estimate,
    InputError,
    NotEstimable,
    Origin,
    Pattern,
    Triangle,
    periods,
    round_half_up,
)
from reservekit.core.errors import listed
from reservekit.methods.basic import chain_ladder, severities
from reservekit.methods.basic.origins import missing_note


def coming_origin(origins: pd.Index) -> Origin:
    """The year after the newest origin."""
    return periods.origin_label(periods.origin_period(origins[-1])[0] + 12, 12)


def trend_from(base: Origin, origins: pd.Index, rate: float) -> pd.Series:
    """(1 + rate) to the power of the years from `base` to each origin."""
    start = periods.origin_period(base)[0]
    years = [(periods.origin_period(origin)[0] - start) / 12 for origin in origins]
    return (1 + rate) ** pd.Series(years, origins, dtype=float)


def with_coming_year(payroll: pd.DataFrame, growth: float) -> pd.DataFrame:
    """Payroll by origin and class, with one more year: the latest x (1 + growth)."""
    coming = payroll.iloc[-1:].set_axis([coming_origin(payroll.index)]) * (1 + growth)
    return pd.concat([payroll, coming]).rename_axis("origin")


def trended_loss_costs(
    costs: Mapping[str, float], year: Origin, trend: float, origins: pd.Index
) -> pd.DataFrame:
    """Each class's loss cost, published for `year`, at the cost level of each origin."""
    level = trend_from(year, origins, trend)
    return pd.DataFrame({name: cost * level for name, cost in costs.items()})


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ClassLosses(Estimate):
    """An estimate with its working by origin and class."""

    payroll: pd.DataFrame
    loss_costs: pd.DataFrame
    by_class: pd.DataFrame


def class_loss_cost(payroll: pd.DataFrame, loss_costs: pd.DataFrame) -> ClassLosses:
    """Ultimate = the sum over classes of payroll / 100 x loss cost. Columns: payroll, ultimate."""
    if len(unpriced := payroll.columns.difference(loss_costs.columns)):
        raise InputError(f"Class {listed(unpriced)} has payroll but no loss cost. Give it one.")
    costs = loss_costs.reindex_like(payroll)
    by_class = (payroll / 100 * costs).mask(payroll == 0, 0.0)
    sums = {"payroll": payroll, "ultimate": by_class}
    table = pd.DataFrame({name: part.sum(axis=1, skipna=False) for name, part in sums.items()})
    notes = missing_note(table["ultimate"], "payroll or a loss cost")
    return ClassLosses(table, notes, payroll=payroll, loss_costs=costs, by_class=by_class)


def trended_pure_premium(projections: pd.DataFrame, payroll: pd.Series, trend: float) -> Estimate:
    """Later years at the mean trended loss per 100 of payroll of some mature years.

    `projections` has a row for each mature year, whose ultimate is the mean across the row.
    Columns: payroll; base, pure_premium and trended (to the first later year) for the mature
    years; selected and ultimate for the later ones.
    """
    mature, level = projections.index, trend_from(projections.index[-1], payroll.index, trend)
    base = projections.mean(axis=1, skipna=False)
    if base.hasnans or not (payroll.reindex(mature) > 0).all():
        raise NotEstimable("Each base year of the pure premium needs an ultimate and payroll.")
    later = trend_from(mature[-1], payroll.index, 1.0) > 1
    if not later.any():
        raise NotEstimable("There is no payroll after the base years of the pure premium.")
    level /= level[later].iloc[0]
    pure_premium = 100 * base.reindex(payroll.index) / payroll
    trended = pure_premium / level
    selected = (trended.mean() * level).where(later)
    table = payroll.to_frame("payroll").assign(
        base=base,
        pure_premium=pure_premium,
        trended=trended,
        selected=selected,
        ultimate=selected * payroll / 100,
    )
    return Estimate(table, missing_note(payroll[later], "payroll"))


def count_severity(
    losses: Triangle,
    counts: Triangle,
    count_pattern: Pattern,
    severity_pattern: Pattern,
    scale: float = 1,
) -> Estimate:
    """Ultimate = developed count, in whole claims, x developed severity, in whole currency units.

    `scale` is 1,000 if the losses are in thousands. Columns: latest, count, severity, ultimate.
    """
    claims = chain_ladder(counts, count_pattern)
    size = chain_ladder(severities(losses * scale, counts), severity_pattern)
    count, severity = (round_half_up(each.ultimate, 0) for each in (claims, size))
    table = losses.latest.to_frame().assign(
        count=count, severity=severity, ultimate=count * severity / scale
    )
    return Estimate(table, tuple(dict.fromkeys(claims.notes + size.notes)))


def claim_frequency(counts: pd.Series, payroll: pd.Series, scale: float = 1) -> pd.Series:
    """Claims for each million of payroll. `scale` is 1,000 if payroll is in thousands."""
    return counts / (payroll.where(payroll > 0) * scale / 1e6)
