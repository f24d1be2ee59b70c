"""The worked cases of the intermediate techniques."""

import pandas as pd

from reservekit.core import Pattern, Rounding, Triangle, periods
from reservekit.methods import basic, intermediate
from tests.case_runners import by_origin, runner, triangle
from tests.case_runners._inputs import series


def as_printed(losses, tail=1.0):
    """The seminar's exhibits select simple averages to three places."""
    pattern = basic.develop(losses, "simple", tail=tail, rounding=Rounding(factor_decimals=3))
    return pattern, basic.chain_ladder(losses, pattern)


def unpaid(estimate, paid):
    return basic.reserve_summary(estimate.ultimate, paid=paid)["unpaid"].sum()


def squared(losses, pattern):
    return Triangle.from_frame(basic.square_triangle(losses, pattern).drop(columns="ultimate"))


@runner("aggregate-layer", needs="ground_up")
def aggregate(inputs):
    losses = series(inputs["ground_up"])
    table = intermediate.aggregate_layer(losses, losses, inputs["attachment"], inputs["limit"])
    return {"layer_losses": table["layer_reported"]}


@runner("alae-paid-ratio")
def alae(inputs):
    paid, expense = (triangle(inputs[key], cumulative=False) for key in ("paid_loss", "paid_alae"))
    future = series(inputs["future_loss_by_age"], paid.ages)
    result = intermediate.alae_calendar_ratio(expense, paid, future)
    return {
        "ratio_by_age": result.ratio_by_age,
        "calendar_ratio": result.calendar_ratio,
        "loss_reserve": result.loss_reserve,
        "calendar_method_reserve": result.at_calendar_ratio,
        "required_reserve": result.required,
        "deficiency_pct": 100 * result.deficiency,
    }


@runner("case-adequacy-adjustment", needs="average_case")
def case_adequacy(inputs):
    paid, reported, averages = (triangle(inputs[k]) for k in ("paid", "incurred", "average_case"))
    year = inputs.get("first_unchanged_calendar_year")
    result = intermediate.adjust_case_adequacy(
        paid, reported, averages, inputs["trend"], unchanged_from=year
    )
    pattern, estimate = as_printed(result.reported, inputs["tail"])
    changed = averages.valuation_months // 12 == (year or reported.valuation_date.year)
    jumps = intermediate.yearly_changes(averages).where(changed).max().dropna()
    return {
        "diagonal_jump_pct": 100 * jumps,
        "adjusted_case": result.case,
        "adjusted_incurred": result.reported,
        "factors": pattern.factors,
        "ultimate": estimate.ultimate,
        "reserve": unpaid(estimate, paid.latest),
    }


@runner("closed-claim-test")
def closed_claims(inputs):
    claims = pd.DataFrame(inputs["incurred_by_claim"], columns=inputs["year_ends"], dtype=float)
    closed = series(inputs["year_closed"])
    result = intermediate.closed_claim_test(claims, closed)
    rate = intermediate.settled_claims_rate(
        claims, closed, inputs["test_year"], inputs["settled_through"]
    )
    return {
        "paid_on_closure": result.by_year["paid"],
        "final_reserve": result.by_year["final_reserve"],
        "savings_pct": 100 * result.by_year["savings"],
        "total_savings_pct": 100 * result.savings,
        "total_incurred": result.all_claims,
        "test_reserved": rate["reserved"],
        "test_paid": rate["paid"],
        "indicated_redundancy_pct": 100 * rate["redundancy"],
    }


@runner("elr-direction-test")
def direction(inputs):
    given = pd.DataFrame(inputs["scenarios"], dtype=float)
    table = intermediate.loss_ratio_direction(
        given["premium"], given["elr"], given["reported"], given["cdf"]
    )
    return {
        "elr_ibnr": table["loss_ratio_ibnr"],
        "development_ibnr": table["development_ibnr"],
        "development_loss_ratio": table["developed_ratio"],
    }


@runner("emergence-test", needs="factor_applied")
def emergence(inputs):
    origins, year = inputs["origins"], inputs["valuation_year"]
    reported, date = by_origin(inputs["reported"], origins), f"{year}-12-31"
    modelled = Triangle.from_diagonal(reported, date)
    applied = Pattern.from_cdf(series(inputs["factor_applied"], modelled.latest_ages))
    ultimate = basic.chain_ladder(modelled, applied).ultimate
    cdf = series(inputs["cdf"], range(12, 12 * len(inputs["cdf"]) + 1, 12))
    pattern = Pattern.from_cdf(cdf)
    if year not in origins:
        reported[year] = inputs.get("unmodelled_reported", 0)
    result = intermediate.emergence_test(Triangle.from_diagonal(reported, date), ultimate, pattern)
    premium = by_origin(inputs["premium"], origins)
    return {
        "ultimate": ultimate,
        "loss_ratio_pct": 100 * basic.reserve_summary(ultimate, premium=premium)["loss_ratio"],
        "incremental_share": (result.expected / ultimate).incremental().values[0],
        "expected_to_date": result.by_origin["expected"],
        "expected_by_calendar_year": intermediate.by_calendar_year(result.expected).loc[:year],
        "expected_next_year_latest_origin": result.by_origin["next_period"][origins[-1]],
        "expected_total": result.by_origin["expected"].sum(),
        "actual_total": result.by_origin["actual"].sum(),
        "excess_pct": 100 * result.excess,
    }


@runner("hindsight-runoff", "hindsight-ratios", "emergence-test", needs="carried_ibnr_ratio")
def hindsight(inputs):
    paid, reported = triangle(inputs["paid"]), triangle(inputs["incurred"])
    premium = by_origin(inputs["premium"], paid.origins)
    paid_pattern, reported_pattern = (basic.develop(each, "simple") for each in (paid, reported))
    ultimate = basic.chain_ladder(paid, paid_pattern).ultimate
    ratios = series(inputs["carried_ibnr_ratio"], reported.ages)
    booked = intermediate.booked_at_ratios(reported, premium, ratios)
    runoff = intermediate.hindsight_runoff(paid, reported, ultimate, booked)
    month = periods.valuation_month(f"{inputs['test_year_end']}-12-31")
    cell = runoff.at(month).loc[inputs["test_origin"]]

    def oldest(base):
        return {name: 100 * part.values[0] for name, part in runoff.ratios(base).items()}

    return {
        "paid_factors": paid_pattern.factors,
        "incurred_factors": reported_pattern.factors,
        "paid_ultimate": ultimate,
        "incurred_ultimate": basic.chain_ladder(reported, reported_pattern).ultimate,
        "carried_ibnr": runoff.carried - runoff.case,
        "booked_incurred": booked,
        "required_ibnr": runoff.required_ibnr,
        "required_total": runoff.required,
        "test_cell": cell.rename({"paid_since": "subsequent_paid"}),
        "calendar_paid": intermediate.by_calendar_year(squared(paid, paid_pattern)),
        "calendar_incurred": intermediate.by_calendar_year(squared(reported, reported_pattern)),
        "oldest_year_pct_of_ultimate": oldest(ultimate),
        "oldest_year_pct_of_premium": oldest(premium),
    }


@runner("hindsight-average-reserve")
def average_reserve(inputs):
    table = intermediate.hindsight_average_reserve(
        series(inputs["paid"]),
        series(inputs["closed"]),
        inputs["final_reserve"],
        inputs["final_open"],
    )
    # Amounts are in thousands, and averages in dollars.
    return {
        "average_paid": 1000 * table["average_paid"],
        "cumulative_average_paid": 1000 * table["cumulative_average"],
        "hindsight_reserve": table["reserve"],
        "open_and_ibnr": table["open"],
        "average_hindsight_reserve": 1000 * table["average_reserve"],
    }


@runner("inverse-power-tail", "repeat-last-tail", needs="series")
def inverse_power(inputs):
    """Each factor's t stands as its age, so that a and c come out in the source's own years."""
    results = {}
    for name, given in inputs["series"].items():
        first, factors = given["first_t"], given["factors"]
        pattern = Pattern.from_factors(factors, range(first, first + len(factors) + 1))
        offsets = given["c"] if isinstance(given["c"], list) else [given["c"]]
        final = given.get("last_t", pattern.ages[-1]) + 1
        curve = intermediate.search_offset(pattern, final, offsets=offsets).best
        own = {"a": curve.a, "b": curve.b, "c": curve.offset, "r2": curve.r2}
        own["fitted"] = curve.factor_at(series(given.get("report_t", [])))
        own["tail"] = [intermediate.tail_from(curve, t) for t in given.get("tail_from_t", [])]
        own["repeat_last"] = basic.repeat_factor_tail(pattern)
        if span := given.get("observed_product_t"):
            own["observed_product"] = intermediate.development_between(
                pattern, span[0], span[1] + 1
            )
        results |= {f"{name}_{key}": value for key, value in own.items()}
    return results


@runner("link-ratio-trend")
def link_ratio_trend(inputs):
    losses = triangle(inputs["triangle"])
    averages = basic.link_ratio_averages(losses, ["simple", "linear-weighted"])
    line, curve = (basic.column_trends(losses.link_ratios(), f) for f in ("linear", "exponential"))
    _, estimate = as_printed(losses, inputs["tail"])
    return {
        "average": averages.iloc[0],
        "weighted_average": averages.iloc[1],
        **{f"linear_{row}": values for row, values in line.iterrows()},
        **{f"exp_{row}": values for row, values in curve.iterrows()},
        "exp_slope_pct": 100 * curve.loc["slope"],
        "ultimate": estimate.ultimate,
        "reserve": unpaid(estimate, by_origin(inputs["paid_to_date"], losses.origins)),
    }


@runner("log-interpolation", "interim-factor-revision")
def interpolation(inputs):
    pattern, ages = (
        Pattern.from_cdf(series(inputs["cdf"], inputs["months"])),
        inputs["interim_months"],
    )
    fit = intermediate.log_interpolation(pattern, ages)
    results = {
        "a": fit.line.intercept,
        "b": fit.line.slope,
        "r2": fit.line.r2,
        "se_y": fit.standard_error,
        "se_b": fit.slope_error,
        "fitted_at_knots": fit.fitted,
        "fitted_reported": fit.emerged,
        "interpolated_cdf": fit.cdf,
    }
    if "mid_year_losses" not in inputs:
        return results
    table = intermediate.revise_interim(
        pattern.cdf.reindex(ages, method="ffill"),
        fit.cdf,
        series(inputs["year_end_losses"], ages),
        series(inputs["mid_year_losses"], ages),
        inputs["weight_on_actual"],
    )
    return results | dict(table.add_suffix("_development")) | {"revised_cdf": table["revised_cdf"]}


@runner("premium-matched-ibnr")
def premium_matched(inputs):
    premium, losses = triangle(inputs["premium"]), triangle(inputs["losses"])
    selected = Pattern.from_factors(inputs["selected_premium_factors"], premium.ages)
    written = basic.chain_ladder(premium, selected)
    pattern, developed = as_printed(losses, inputs["loss_tail"])
    table = intermediate.premium_matched(developed, written).by_origin
    earned = by_origin(inputs["share_earned"], premium.origins)
    accrued = intermediate.premium_matched(developed, written, earned).by_origin
    return {
        "average_premium_factors": basic.develop(premium, "simple").factors,
        "ultimate_premium": table["ultimate_premium"],
        "earned_ultimate_premium": accrued["booked_premium"],
        "loss_factors": pattern.factors,
        "loss_cdf": pattern.cdf,
        "ultimate_loss": table["ultimate_loss"],
        "loss_ratio_pct": 100 * table["loss_ratio"],
        "latest_matched_ultimate": table["ultimate"].iloc[-1],
        "latest_ibnr": table["ibnr"].iloc[-1],
    }


@runner("runoff-by-component")
def components(inputs):
    known, unreported = (pd.DataFrame(inputs[k]) for k in ("known_claims", "unreported_claims"))
    table = intermediate.runoff_by_component(known, unreported)
    return dict(table) | dict(table.add_prefix("total_")) | {"total_carried": table["carried"][0]}


@runner("segment-mix")
def mix(inputs):
    cdf = pd.DataFrame(inputs["segment_cdf"], dtype=float).T
    cdf.index += 1
    past = series(inputs["historical_shares"])
    totals = pd.DataFrame(
        intermediate.segment_mix(
            series(each["reported"]),
            pd.DataFrame(each["shares"]),
            cdf.reindex(each["ages"], fill_value=1.0).reset_index(drop=True),
            past,
        ).sum()
        for each in inputs["valuations"]
    )
    by_age = intermediate.segment_mix(series(1, cdf.index), past, cdf, past)
    gaps = map(basic.reserve_gap, totals["ibnr"], totals["historical_ibnr"])
    return {
        "combined_cdf": by_age["historical_cdf"],
        "traditional_ibnr": totals["historical_ibnr"],
        "segmented_ibnr": totals["ibnr"],
        "difference_pct": [100 * gap.share_of_carried for gap in gaps],
    }


@runner("settlement-rate-adjustment", needs="reference_origin")
def settlement(inputs):
    paid = triangle(inputs["paid"])
    restated = intermediate.adjust_settlement_by_line(
        paid,
        triangle(inputs["closed_ratio"]),
        inputs["reference_origin"],
        inputs["reference_points"],
    )
    printed = inputs.get("adjusted_paid_as_printed")
    _, before = as_printed(paid, inputs["unadjusted_tail"])
    pattern, after = as_printed(triangle(printed) if printed else restated, inputs["adjusted_tail"])
    return {
        "unadjusted_ultimate": before.ultimate,
        "unadjusted_reserve": unpaid(before, paid.latest),
        "adjusted_paid": restated,
        "adjusted_factors": pattern.factors,
        "adjusted_ultimate": after.ultimate,
        "adjusted_reserve": unpaid(after, paid.latest),
    }


@runner("statutory-minimum-reserve")
def statutory(inputs):
    premium, paid, case = (series(inputs[key]) for key in ("premium", "paid", "case_basis"))
    table, total = intermediate.statutory_minimum(
        premium, paid, case, inputs["ratio"], inputs["older_years_reserve"]
    )
    return dict(table) | {"total_reserve": total}
