"""The funding study's estimates of a segment's past and coming losses, before excess cover."""

from dataclasses import replace

import numpy as np
import pandas as pd

from reservekit.client.patterns import selected_pattern
from reservekit.client.payout import selected_payout
from reservekit.client.schema.fields import spread
from reservekit.client.segment import Segment, once
from reservekit.client.studies.self_insurance import inputs
from reservekit.client.studies.self_insurance.inputs import at, block, cdf, needed, years
from reservekit.core import Estimate, InputError, MissingData, NotEstimable
from reservekit.core.errors import listed, suggest
from reservekit.methods import basic
from reservekit.methods import self_insurance as methods
from reservekit.methods.basic.origins import Working, overrides


@once
def class_losses(segment: Segment) -> methods.ClassLosses:
    """Payroll times loss costs, for the origins and the coming year."""
    choice, payroll = needed(segment, "loss_costs"), inputs.payroll(segment)
    with at(segment, "loss_costs.classes"):
        if choice.year is None:
            costs = pd.DataFrame({n: cost.on(payroll.index) for n, cost in choice.classes.items()})
        else:
            single = {name: cost.root["all"] for name, cost in choice.classes.items()}
            costs = methods.trended_loss_costs(single, choice.year, choice.trend, payroll.index)
        return methods.class_loss_cost(payroll, costs)


def class_bornhuetter_ferguson(segment: Segment) -> Estimate:
    """Reported losses, plus the unreported share of payroll times loss costs."""
    expected, reporting = class_losses(segment).ultimate, selected_pattern(segment, "reported")
    return basic.bornhuetter_ferguson(
        segment.reported, expected, reporting, rounding=segment.rounding
    )


@once
def pure_premium(segment: Segment) -> Estimate:
    """Mature years' losses per payroll, trended to the later origins and the coming year."""
    choice = needed(segment, "pure_premium")
    if not segment.losses:
        raise MissingData("paid or reported losses (data.paid, data.reported)")
    with at(segment, "pure_premium.origins"):
        mature = list(spread({choice.origins: True}, segment.origins))
    developed = {m: segment.indication(f"{m}_development").ultimate for m in segment.losses}
    payroll = inputs.payroll(segment).sum(axis=1, skipna=False)
    return methods.trended_pure_premium(
        pd.DataFrame(developed).reindex(mature), payroll, needed(segment, "loss_trend")
    )


def count_severity(segment: Segment) -> Estimate:
    """Whole claims times their average cost."""
    counts = segment.data.triangle("reported_counts")
    if segment.client.units is None:
        raise MissingData("the units of the data (units)")
    patterns = selected_pattern(segment, "reported_counts"), selected_pattern(segment, "severity")
    return methods.count_severity(segment.reported, counts, *patterns, scale=segment.client.scale)


def case_development(segment: Segment) -> Working:
    """Case reserves times a factor, with large claims taken out and added back as valued."""
    case, claims = inputs.case_reserves(segment), block(segment).large_claims.values()
    listing = pd.DataFrame(map(vars, claims), columns=["origin", "case", "unpaid"])
    large = listing.groupby("origin").sum()
    with at(segment, "large_claims"):
        held, valued = (overrides(large[k], case.index, "claim").fillna(0.0) for k in large)
        if (over := (held > 0) & (held > case * (1 + 1e-9))).any():
            raise InputError(
                f"the claims of {listed(case.index[over])} have more than that origin's case "
                f"reserves. Give them in {segment.client.unit_name}."
            )
    rest = methods.case_reserve_development(
        case - held, cdf(segment, "paid"), cdf(segment, "reported")
    )
    table = rest.by_origin.assign(large=valued, unpaid=rest.by_origin["unpaid"] + valued)
    return replace(rest, by_origin=table)


def calendar_payments(segment: Segment) -> methods.CalendarPayments:
    """The unpaid that yearly payments imply. `cost_change` is the effect of any future trend."""
    choice, paid = needed(segment, "calendar_payments"), inputs.yearly_payments(segment)
    factors, growth = cdf(segment, "paid"), inputs.growth(segment)
    with at(segment, "calendar_payments"):
        if choice.given("latest") and choice.latest > len(paid):
            raise InputError(f"there are only {len(paid)} years. Lower `latest`.")
        latest = list(paid.index[-choice.latest :])
        result = methods.calendar_year_payments(paid, factors, growth, latest)
    unpaid, change = result.by_origin["unpaid"], 0.0
    if choice.future_trend:
        flows = selected_payout(segment, unpaid, inputs.pattern(segment, "paid"))
        change = flows.by_origin @ (1 + choice.future_trend) ** flows.times - unpaid
    table = result.by_origin.assign(cost_change=change, unpaid=unpaid + change)
    return replace(result, by_origin=table)


def latest_projections(segment: Segment) -> pd.DataFrame:
    """The newest origin by paid and by reported development."""
    typed, known = needed(segment, "latest_year").paid, segment.data.latest["paid"].iloc[-1]
    if typed is not None and pd.notna(known):
        with at(segment, "latest_year.paid"):
            raise InputError("the segment's data already give this. Remove the key.")
    if typed is None and pd.isna(known):
        raise MissingData("the newest origin's payments (self_insurance.latest_year.paid)")
    return methods.latest_year_projections(
        known if typed is None else typed,
        inputs.case_reserves(segment).iloc[-1],
        cdf(segment, "paid").iloc[-1],
        cdf(segment, "reported").iloc[-1],
    )


def latest_ultimate(segment: Segment) -> float:
    """The newest origin's ultimate: as typed, or the mean of its two projections."""
    typed = needed(segment, "latest_year").ultimate
    return latest_projections(segment)["ultimate"].mean(skipna=False) if typed is None else typed


def detrended(segment: Segment) -> Working:
    """Bornhuetter-Ferguson with expected losses trended back from the newest origin."""
    growth = needed(segment, "latest_year").growth
    return methods.detrended_bornhuetter_ferguson(
        inputs.case_reserves(segment),
        cdf(segment, "reported"),
        latest_ultimate(segment),
        inputs.growth(segment) if growth is None else growth,
    )


def _latest_trended(segment: Segment) -> float:
    trends = needed(segment, "loss_trend"), needed(segment, "exposure_trend")
    return methods.coming_year_losses(latest_ultimate(segment), *trends)


_COMING = {
    "class_loss_cost": ("loss_costs", lambda s: class_losses(s).ultimate.iloc[-1]),
    "trended_pure_premium": ("pure_premium", lambda s: pure_premium(s).ultimate.iloc[-1]),
    "latest_year": ("latest_year", _latest_trended),
}
"""Each estimate of the coming year, with the key that sets it up."""


@once
def coming_year(segment: Segment) -> basic.Blend:
    """The coming year's losses: one row, with its indications and their weights."""
    own, year = block(segment), years(segment)[-1:]
    choice, typed = own.coming_year, own.coming_year.losses is not None
    given = [name for name, (key, _) in _COMING.items() if getattr(own, key)]
    weights = choice.weights or {name: 0.0 if typed else 1 / len(given) for name in given}
    with at(segment, "coming_year"):
        if not weights and not typed:
            raise InputError(
                'nothing estimates the coming year. Type its "losses", or give self_insurance '
                "one of loss_costs, pure_premium and latest_year."
            )
        for name in [name for name in weights if name not in _COMING]:
            raise InputError(f'unknown indication "{name}". {suggest(name, _COMING)}')
    amounts = {name: _COMING[name][1](segment) for name in dict.fromkeys([*given, *weights])}
    table = pd.DataFrame(amounts or {"typed": np.nan}, year)
    chosen = basic.blend(table, weights, typed={year[0]: choice.losses} if typed else None)
    if chosen.ultimate.hasnans:
        raise NotEstimable(" ".join(["The coming year has no estimate.", *chosen.notes]))
    return chosen
