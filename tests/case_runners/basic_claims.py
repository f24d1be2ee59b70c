"""Cases of the basic study: counts, claim handling and adjustment expense."""

from reservekit.core import Pattern, Triangle
from reservekit.methods import basic
from tests.case_runners import by_origin, rounding, runner, triangle
from tests.case_runners.basic import (
    link_statistics,
    pattern_from_cdf,
    reserves,
    rounding_ratios_too,
    selected_pattern,
    total,
)


def first_column(values, origins, age=12):
    return Triangle.from_rows([[value] for value in values], origins, [age])


@runner("counts-and-averages", "count-development", "square-triangle", needs=["incurred", "counts"])
def counts_and_averages(inputs):
    losses, counts = triangle(inputs["incurred"]), triangle(inputs["counts"])
    steps = rounding_ratios_too(inputs)
    parts = {"count": counts, "severity": basic.severities(losses, counts, rounding=steps)}
    patterns = {name: selected_pattern(data, inputs, steps=steps) for name, data in parts.items()}
    estimate = basic.counts_and_averages(losses, counts, *patterns.values(), rounding=steps)
    amounts = {key: by_origin(inputs[key], losses.origins) for key in ("paid", "premium")}
    found = reserves(estimate.ultimate, **amounts)
    for name, data in parts.items():
        found[f"{name}_link_ratios"] = data.link_ratios()
        found[f"{name}_selected"] = patterns[name].factors
        found[f"{name}_cdf"] = patterns[name].cdf
        found[f"{name}_square"] = getattr(estimate, f"{name}_square").drop(columns="ultimate")
    return found


@runner(
    "average-value-projection",
    "settlement-rate-adjustment",
    needs=["paid", "ultimate_counts", "scale"],
)
def average_values(inputs):
    paid, scale = triangle(inputs["paid"]), inputs["scale"]
    counts = by_origin(inputs["ultimate_counts"], paid.origins)
    frame = paid.to_frame()
    frame[paid.ages[0]] = inputs.get("restated_first_age_paid", frame[paid.ages[0]])
    restated = Triangle.from_frame(frame)
    projected = paid if inputs.get("restated_used_for") == "trends only" else restated
    estimate = basic.project_averages(projected, counts, inputs["tail"], trend_triangle=restated)
    trends, severity = estimate.trends, scale * estimate.by_origin["ultimate_average"]
    return {
        "average_square": scale * estimate.square,
        "raw_trend": trends["cumulative"],
        "trend_r2": trends["cumulative_r2"],
        "base_trend": estimate.base_trend,
        "selected_trend": trends["selected"],
        "incremental_average": scale * estimate.increments,
        "incremental_raw_trend": trends["incremental"],
        "incremental_r2": trends["incremental_r2"],
        "ultimate_severity": severity,
        "ultimate": estimate.ultimate,
        "total_ultimate": estimate.total_ultimate,
        "trend_first_column": scale * basic.project_averages(restated, counts).square.iloc[:, 0],
        "first_age_raw_trend": trends["cumulative"].iloc[0],
        "first_age_r2": trends["cumulative_r2"].iloc[0],
        "latest_origin_severity": severity.iloc[-1],
        "latest_origin_ultimate": estimate.ultimate.iloc[-1],
    }


@runner("closure-ratios", needs=["closed", "reported_first_age", "ultimate_counts"])
def closure_ratios(inputs):
    closed = triangle(inputs["closed"])
    reported = first_column(inputs["reported_first_age"], closed.origins, closed.ages[0])
    of_reported = basic.closure_ratios(closed, reported)
    of_ultimate = basic.closure_ratios(closed, by_origin(inputs["ultimate_counts"], closed.origins))
    return {
        "closed_to_reported_pct": 100 * of_reported.ratios.values[:, 0],
        "prior_years_pooled_pct": 100 * of_reported.by_age["earlier"].iloc[0],
        "disposal_ratios": of_ultimate.ratios,
    }


@runner("frequency-severity-trends", needs=["first_age_paid", "ultimate_counts", "exposure"])
def frequency_severity(inputs):
    origins = inputs["origins"]
    result = basic.frequency_severity(
        first_column(inputs["first_age_paid"], origins) * inputs["scale"],
        by_origin(inputs["ultimate_counts"], origins),
        by_origin(inputs["exposure"], origins),
    )
    found = dict(result.by_origin.items())
    for name, row in result.trends.iterrows():
        found[f"{name}_trend"], found[f"{name}_r2"] = row["trend"], row["r2"]
        found[f"{name}_last_change_pct"] = 100 * row["last_change"]
    return found | {"frequency": inputs["frequency_per"] * found["frequency"]}


@runner(
    "settlement-rate-adjustment",
    "closure-ratios",
    "count-development",
    "paid-development",
    needs=["paid", "closed", "adjust_ages"],
)
def settlement_rate(inputs):
    paid, found = triangle(inputs["paid"]), {}
    if "incurred_counts" in inputs:
        reported = triangle(inputs["incurred_counts"])
        count_pattern = Pattern.from_factors(inputs["count_selected"], reported.ages)
        counts = basic.chain_ladder(reported, count_pattern).ultimate
        found = {"count_link_ratios": reported.link_ratios(), "count_cdf": count_pattern.cdf}
    else:
        counts = by_origin(inputs["ultimate_counts"], paid.origins)
    adjusted = basic.adjust_settlement_rate(
        paid,
        triangle(inputs["closed"]),
        counts,
        ages=inputs["adjust_ages"],
        rounding=rounding(inputs),
    )
    pattern = selected_pattern(adjusted.paid, inputs)
    ultimate = basic.chain_ladder(adjusted.paid, pattern).ultimate
    statistics = link_statistics(adjusted.paid)
    return {
        **found,
        **statistics,
        **{f"first_{name}": values[paid.ages[0]] for name, values in statistics.items()},
        **reserves(ultimate, paid=paid.latest),
        "ultimate_counts": counts,
        "disposal_pct": adjusted.ratios * 100,
        "target_pct": adjusted.targets * 100,
        "adjusted_counts": adjusted.closed,
        "adjusted_paid": adjusted.paid,
        "first_age_paid": adjusted.paid.values[:, 0],
        "selected": pattern.factors,
        "cdf": pattern.cdf,
        "first_age_cdf": pattern.cdf.iloc[0],
        "latest_origin_ultimate": ultimate.iloc[-1],
    }


@runner("case-reserve-adjustment", needs=["paid", "incurred", "ultimate_counts", "cdf"])
def case_reserves(inputs):
    origins, scale = inputs["origins"], inputs["scale"]
    estimate = basic.adjust_latest_case(
        first_column(inputs["paid"], origins),
        first_column(inputs["incurred"], origins),
        by_origin(inputs["ultimate_counts"], origins),
        Pattern.from_cdf({12: inputs["cdf"]}),
    )
    newest = estimate.by_origin.iloc[-1]
    return {
        **newest[["fitted_case", "ultimate", "change"]],
        "case_outstanding": estimate.by_origin["case"],
        "average_case": scale * estimate.by_origin["average_case"],
        "trend": estimate.trend.factor,
        "r2": estimate.trend.r2,
        "fitted_average": scale * newest["fitted_average"],
        "restated_incurred": newest["restated"],
    }


@runner(
    "alae-ratio-development",
    "link-ratio-averages",
    "tail-repeat-factor",
    needs=["alae", "paid", "ultimate_loss"],
)
def alae_ratio(inputs):
    alae, paid = triangle(inputs["alae"]), triangle(inputs["paid"])
    ratios, loss = alae / paid, by_origin(inputs["ultimate_loss"], alae.origins)
    pattern = selected_pattern(ratios, inputs)
    estimate = basic.alae_ratio_development(alae, paid, loss, pattern)
    return link_statistics(ratios) | {
        "ratio_pct": ratios * 100,
        "cdf": pattern.cdf,
        "ultimate_ratio_pct": 100 * estimate.by_origin["ultimate_ratio"],
        "ultimate": estimate.ultimate,
        "unpaid": estimate.by_origin["unpaid"],
        "total_ultimate": estimate.total_ultimate,
        "total_unpaid": total(estimate.by_origin["unpaid"]),
    }


@runner("alae-incremental-ratio", needs=["alae", "paid", "selected_ratio_pct"])
def alae_incremental(inputs):
    alae = triangle(inputs["alae"])
    *ratios, tail_ratio = (percent / 100 for percent in inputs["selected_ratio_pct"])
    estimate = basic.alae_incremental_ratio(
        alae,
        triangle(inputs["paid"]),
        by_origin(inputs["unpaid_loss"], alae.origins),
        pattern_from_cdf(alae.ages, inputs["paid_cdf"]),
        ratios=dict(zip(alae.ages, ratios, strict=True)),
        tail_ratio=tail_ratio,
        rounding=rounding(inputs),
    )
    percent = 100 * estimate.by_interval
    return {
        "incremental_ratio_pct": estimate.ratios * 100,
        "paid_pct": percent["paid_share"],
        "payout_pct": percent["payout"],
        "weighted_ratio_pct": percent["weighted_ratio"],
        "applied_ratio_pct": 100 * estimate.by_origin["applied_ratio"],
        "unpaid": estimate.by_origin["unpaid"],
        "total_unpaid": total(estimate.by_origin["unpaid"]),
    }
