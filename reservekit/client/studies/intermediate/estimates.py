"""The intermediate methods of estimation, applied to a segment as its client file chooses."""

import math
from dataclasses import replace

import pandas as pd

from reservekit.client.interim import earned_shares
from reservekit.client.patterns import Development, develop_as_chosen, development, for_restated
from reservekit.client.schema.data import Measure
from reservekit.client.schema.patterns import PatternChoice
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves
from reservekit.client.studies.basic.estimates import settlement_rate
from reservekit.client.studies.intermediate import inputs
from reservekit.client.studies.intermediate.inputs import block
from reservekit.core import Estimate, InputError, MissingData, NotEstimable, Triangle
from reservekit.methods import basic, intermediate
from reservekit.methods.basic.origins import years_before_newest


def base(segment: Segment) -> pd.Series:
    """Premium, or failing that exposure."""
    by_exposure = segment.data.has("exposure") and not segment.data.has("premium")
    return segment.exposure if by_exposure else segment.premium


def clark(segment: Segment, measure: Measure, cape_cod: bool = False) -> intermediate.Clark:
    choice, triangle = block(segment).clark, segment.data.triangle(measure)
    with segment.at("intermediate.clark"):
        if choice.final_age and choice.final_age < triangle.ages[-1]:
            raise InputError(f"final_age must be {triangle.ages[-1]} months or more.")
    return intermediate.clark(
        triangle,
        choice.curve,
        exposure=base(segment) if cape_cod else None,
        final_age=choice.final_age,
        earned=earned_shares(segment, triangle),
    )


@once
def _munich(segment: Segment) -> intermediate.Munich:
    paid, reported = development(segment, "paid"), development(segment, "reported")
    if paid.history is not paid.triangle:
        raise NotEstimable("The Munich method needs earlier valuations at the same time of year.")
    last = pd.Series(paid.triangle.ages[-1:])
    tails = paid.pattern.cdf_at(last).iloc[0], reported.pattern.cdf_at(last).iloc[0]
    return intermediate.munich(paid.triangle, reported.triangle, tails=tails)


def munich(segment: Segment, measure: Measure) -> intermediate.MunichSide:
    """The Munich projection to the last age, times the selected tail and the share earned."""
    side = getattr(_munich(segment), measure)
    earned = earned_shares(segment, segment.paid)
    table = side.by_origin.assign(earned=earned, ultimate=side.ultimate * earned)
    return replace(side, by_origin=table)


def case_adequacy(
    segment: Segment, trend: float | None = None, settlement: bool = False
) -> tuple[intermediate.CaseAdequacy, Development]:
    """Reported losses restated to the latest level of case reserves, and their development.

    With `settlement`, payments and open claims are first restated to the latest speed of closing.
    """
    choice, paid, reported = block(segment).case_adequacy, segment.paid, segment.reported
    opened = inputs.open_counts(segment)
    averages = intermediate.average_case(paid, reported, opened)
    if settlement:
        restated, _ = settlement_rate(segment)
        still_open = segment.data.triangle("reported_counts") - restated.closed
        case = (averages * still_open).to_frame().clip(lower=0).fillna((reported - paid).to_frame())
        paid, reported = restated.paid, reported.with_values(case) + restated.paid
    with segment.at("intermediate.case_adequacy"):
        year, first = choice.unchanged_from, reported.valuation_months[0, 0] // 12
        if year and not first < year <= segment.client.valuation_date.year:
            raise InputError(f"unchanged_from is {year}. Give a year of valuation after {first}.")
    adjustment = intermediate.adjust_case_adequacy(
        paid,
        reported,
        averages,
        inputs.severity_trend(segment) if trend is None else trend,
        unchanged_from=year,
    )
    pattern = choice.pattern or for_restated(segment, "reported")
    key = "intermediate.case_adequacy.pattern"
    own = develop_as_chosen(segment, "reported", adjustment.reported, pattern, key)
    return adjustment, replace(own, name="restated reported losses")


def case_adequacy_adjusted(segment: Segment, settlement: bool = False) -> Estimate:
    adjustment, restated = case_adequacy(segment, settlement=settlement)
    notes = settlement_rate(segment)[0].notes if settlement else ()
    estimate = restated.estimate
    return Estimate(estimate.by_origin, (*notes, *adjustment.notes, *estimate.notes))


def trend_sensitivity(segment: Segment) -> pd.Series:
    """The adjusted reported ultimate at trends around the selected one."""
    trends = [inputs.severity_trend(segment) + step for step in (-0.04, -0.02, 0, 0.02, 0.04)]
    usable = [trend for trend in trends if abs(trend) < 1]
    return pd.Series({t: case_adequacy(segment, t)[1].estimate.total_ultimate for t in usable})


def count_severity(segment: Segment) -> Estimate:
    counts = development(segment, "reported_counts").estimate.ultimate
    own = development(segment, segment.losses[-1])
    years, trend = years_before_newest(own.triangle), inputs.severity_trend(segment)
    return intermediate.count_severity(own.estimate, counts, years, trend, 12 // own.triangle.grain)


@once
def part_developments(segment: Segment) -> dict[str, Development]:
    """Each part's reported losses, developed on their own."""
    developed = {}
    for name, part in inputs.parts(segment).items():
        choice = block(segment).parts[name].pattern or for_restated(segment, "reported")
        key = f"intermediate.parts.{name}.pattern"
        own = develop_as_chosen(segment, "reported", part, choice, key)
        developed[name] = replace(own, name=f"{name} reported losses")
    return developed


def parts_developed(segment: Segment) -> Estimate:
    """The parts' factors to ultimate, weighted by each origin's own mix."""
    parts, reported = part_developments(segment), segment.reported
    tables = pd.concat({name: own.estimate.by_origin for name, own in parts.items()}, axis=1)
    latest, cdf = (tables.xs(key, axis=1, level=1) for key in ("latest", "cdf"))
    shares = latest.div(latest.sum(axis=1).where(lambda total: total != 0), axis=0)
    usual = {name: _usual_share(own.triangle, reported) for name, own in parts.items()}
    table = intermediate.segment_mix(reported.latest, shares, cdf, pd.DataFrame(usual))
    table["ibnr"] = table["ibnr"].mask(table["reported"] == 0, 0.0)
    table = table.assign(latest=table["reported"], ultimate=table["reported"] + table["ibnr"])
    notes = [f"{name}: {note}" for name, own in parts.items() for note in own.estimate.notes]
    return Estimate(table.join(shares.add_prefix("share of ")), tuple(notes))


def _usual_share(part: Triangle, whole: Triangle) -> pd.Series:
    """The part's share of all origins' losses, at each origin's age."""
    return whole.latest_ages.map(basic.ratio_averages(part, whole, ["volume"]).iloc[0])


def large_loss_loaded(segment: Segment) -> Estimate:
    limited, choice = development(segment, "limited_reported"), block(segment).large_losses
    reported = development(segment, "reported")
    cdf = reported.estimate.by_origin["cdf"]
    if choice.cdf:
        with segment.at("intermediate.large_losses.cdf"):
            cdf = choice.cdf.on(segment.origins).fillna(cdf)
            if (cdf <= 0).any():
                raise InputError("a factor to ultimate must be positive.")
    return intermediate.large_loss_load(
        limited.estimate.ultimate,
        reported.triangle.latest - limited.triangle.latest,
        base(segment),
        cdf,
        (1 + choice.trend) ** years_before_newest(reported.triangle),
    )


@once
def premium_development(segment: Segment) -> Development:
    """The development of the premium triangle."""
    if not (choice := block(segment).premium_development):
        raise MissingData("a triangle of premium (intermediate.premium_development)")
    key, pattern = "premium_development.premium", choice.premium.pattern or PatternChoice()
    triangle = inputs.read(segment, choice.premium, key)
    own = develop_as_chosen(segment, "premium", triangle, pattern, f"intermediate.{key}.pattern")
    return replace(own, name="premium")


def premium_matched(segment: Segment) -> Estimate:
    def whole(own: Development) -> Estimate:
        ultimate = own.estimate.ultimate / earned_shares(segment, own.triangle)
        return Estimate(own.estimate.by_origin.assign(ultimate=ultimate))

    premium, losses = premium_development(segment), development(segment, segment.losses[-1])
    choice, earned = block(segment).premium_development, None
    if choice and choice.earned:
        with segment.at("intermediate.premium_development.earned"):
            earned = choice.earned.on(segment.origins)
            if not earned.between(0, 1).all():
                raise InputError("give every origin a share from 0 to 1, as {all: 1, 2025: 45%}.")
    return intermediate.premium_matched(whole(losses), whole(premium), earned)


def aggregate_layer(segment: Segment) -> pd.DataFrame:
    """The stated aggregate terms, applied to the selected ultimates of the origins they name."""
    if not (terms := block(segment).aggregate):
        raise MissingData("aggregate terms (intermediate.aggregate)")
    with segment.at("intermediate.aggregate"):
        attachment = terms.attachment.on(segment.origins).dropna()
        limit = terms.limit.on(segment.origins)[attachment.index] if terms.limit else math.inf
        if pd.Series(limit).hasnans:
            raise InputError("give a limit for every origin that has an attachment.")
        table = reserves(segment).loc[attachment.index]
        return intermediate.aggregate_layer(table["reported"], table["ultimate"], attachment, limit)
