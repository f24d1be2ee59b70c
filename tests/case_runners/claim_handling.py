"""Cases of claim-handling expense."""

import pandas as pd

from reservekit.core import Triangle
from reservekit.methods import claim_handling as handling
from tests.case_runners import by_origin, runner, triangle


@runner("open-count-projection", needs=["open_counts"])
def open_counts(inputs):
    counts = triangle(inputs["open_counts"])
    projection = handling.project_open_counts(
        counts,
        by_origin(inputs["ultimate_claims"], counts.origins),
        ratio_decimals=inputs.get("ratio_digits"),
        count_decimals=inputs.get("count_digits"),
    )
    return {
        "average_ratio": projection.average,
        "projected_open": {o: row.dropna() for o, row in projection.projected.iterrows()},
    }


@runner("ulae-open-claim", "open-count-projection", "ulae-tabular-tail", needs=["actual_open"])
def open_claim_reserve(inputs):
    origin, actual, ratios = inputs["origin"], inputs["actual_open"], inputs["future_open_ratio"]
    ages = range(3, 3 * (len(actual) + len(ratios)) + 1, 3)
    whole, places = (0, 4) if inputs.get("source_rounding") else (None, None)
    projection = handling.project_open_counts(
        Triangle.from_rows([actual], [origin], ages),
        inputs["ultimate_claims"],
        dict(zip(ages[len(actual) :], ratios, strict=True)),
        count_decimals=whole,
    )
    cost = handling.UnitCost(
        inputs["quarterly_cost"], inputs["cost_year"], inputs["inflation"], whole
    )
    tail = handling.LifetimeTail(inputs["tabular_share"], inputs["tail_years"], decimals=places)
    found = handling.open_claim_reserve(projection, cost, tail, count_decimals=whole)
    return {
        "open": projection.counts.loc[origin],
        "average_open": found.in_force.loc[origin],
        "unit_cost_by_year": found.unit_cost.loc[origin].iloc[::4],
        "quarter_cost": found.cost.loc[origin],
        "reserve_before_tail": found.before_tail.loc[origin],
        "tail": found.tail.loc[origin, "tail"],
        "reserve": found.with_tail.loc[origin],
    }


@runner("ulae-tabular-tail", needs=["open_at_end"])
def tabular_tail(inputs):
    table = handling.tabular_tail(
        pd.Series(inputs["open_at_end"]),
        pd.Series(inputs["last_quarterly_cost"]),
        inputs["inflation"],
        handling.LifetimeTail(
            inputs["tabular_share"], inputs["years"], decimals=inputs.get("factor_digits")
        ),
    )
    return {
        "inflation_factor": table["factor"][0],
        "tail_at_full_cost": table["full_cost"],
        "tail": table["tail"],
    }


@runner("claim-duration")
def duration(inputs):
    keys = "closed_duration_months", "closed_share", "elapsed_years", "further_years"
    return {"duration_months": handling.claim_duration(*(inputs[key] for key in keys))}


@runner("ulae-per-claim-rollforward")
def roll_forward(inputs):
    table = handling.roll_forward(
        pd.Series(inputs["reported"]),
        pd.DataFrame(inputs["open_at_month_ends"]).sum(axis=1),
        inputs["duration_months"],
        handling.TieredCosts(inputs["monthly_cost"]),
        inputs.get("opening_reserve", 0),
    )
    return {"reserve_per_claim": table["per_claim"][0], **table}


@runner("claim-service-pricing")
def pricing(inputs):
    return {
        "limited_time_fee": handling.limited_time_fee(
            inputs["handle_to_conclusion_fee"], inputs["open_share_at_limit"]
        ),
        "take_over_fee": handling.take_over_fee(inputs["remaining_months"], inputs["monthly_cost"]),
    }


@runner("open-rate-monitor")
def open_rate(inputs):
    counts = triangle(inputs["open_counts"])
    return {"open_rate": handling.open_rates(counts, by_origin(inputs["reported"], counts.origins))}
