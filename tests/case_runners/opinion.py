"""Cases of the opinion's tests and the examiner's."""

import pandas as pd

from reservekit.methods import opinion
from tests.case_runners import by_origin, runner, triangle


def by_lag(table):
    """A frame of years down and years since across."""
    rows = [dict(zip(table["ages"], row, strict=False)) for row in table["values"]]
    return pd.DataFrame(rows, table["origins"], table["ages"], dtype=float)


@runner("rmad-indicators", needs="total_adjusted_capital")
def bright_line(inputs):
    screen = opinion.bright_line(
        inputs["net_reserves"], inputs["total_adjusted_capital"], inputs["authorized_control_level"]
    )
    return {
        "ten_percent_of_reserves": screen.amount,
        "capital_above_action_level": screen.limit,
        "triggered": screen.triggered,
    }


@runner("carried-position", "rmad-indicators", needs=["carried", "materiality"])
def position_and_range_screen(inputs):
    low, high, amounts = inputs["low"], inputs["high"], inputs["carried"]
    screens = [opinion.range_screen(carried, inputs["materiality"], high) for carried in amounts]
    return {
        "position": [opinion.carried_position(each, low, high=high).place for each in amounts],
        "carried_plus_materiality": [screen.amount for screen in screens],
        "rmad_indicator": [screen.triggered for screen in screens],
    }


@runner("opinion-summary", "carried-position", needs=["net", "gross"])
def summary(inputs):
    net, gross = (opinion.carried_position(**inputs[side]) for side in ("net", "gross"))
    test = opinion.adverse_years(
        pd.Series(inputs["one_year_development"]), pd.Series(inputs["prior_surplus"])
    )
    return {
        "net_differences": net.table["difference"],
        "gross_differences": gross.table["difference"],
        "net_position": net.place,
        "gross_position": gross.place,
        "development_pct": 100 * test.table["ratio"],
        "years_over": test.years_over,
        "explanation_required": test.triggered,
    }


@runner("iris-reserve-ratios")
def iris_11(inputs):
    unknown = float("nan")
    surplus = [unknown, inputs["prior_surplus"], inputs["current_surplus"]]
    history = [unknown] * 3
    iris = opinion.iris_ratios(inputs["one_year_development"], unknown, history, history, surplus)
    row = iris.table.loc["one_year"]
    return {"ratio_11_pct": 100 * row["ratio"], "unusual": row["unusual"]}


@runner("schedule-p-reconciliation")
def reconciliation(inputs):
    explained = inputs["explained"]
    table = opinion.reconcile(
        pd.Series(inputs["schedule_p"]),
        pd.Series(inputs["data_used"]).rename(inputs["line_of_segment"]),
        pd.Series([item["amount"] for item in explained], [item["line"] for item in explained]),
    )
    return {
        "schedule_p_total": table["schedule_p"].sum(),
        "data_total": table["data_used"].sum(),
        "unexplained": table["unexplained"],
    }


@runner("change-in-estimates")
def change(inputs):
    table, _ = opinion.change_in_estimates(
        pd.Series(inputs["prior"]), pd.Series(inputs["current"]), inputs["surplus"]
    )
    return {
        "change": table["change"],
        "total_change": table["change"].sum(),
        "total_pct_of_surplus": 100 * table["share_of_surplus"].sum(),
    }


@runner("retrospective-surplus")
def surplus_in_hindsight(inputs):
    incurred = by_lag(inputs["incurred"])
    result = opinion.retrospective_surplus(incurred, by_origin(inputs["surplus"], incurred.index))
    return {"savings": result.savings, "restated_surplus": result.restated}


@runner("reserve-runoff")
def runoff(inputs):
    paid = by_lag(inputs["paid_since"])
    result = opinion.reserve_runoff(
        by_origin(inputs["initial_reserve"], paid.index),
        paid,
        by_lag(inputs["remaining_reserve"]),
        by_origin(inputs["earned_premium"], paid.index),
    )
    return {
        "developed": result.developed,
        "savings": result.savings,
        "savings_pct": 100 * result.share,
        "reserve_to_premium": result.indices["to_premium"],
        "reserve_to_next_year_paid": result.indices["to_payments"],
    }


@runner("examiner-development-test")
def examiner(inputs):
    data = triangle(inputs["triangle"])
    recent = data.origins[-len(inputs["latest"]) :]
    reported = inputs.get("paid_plus_outstanding_at_last_age")
    pattern, estimate = opinion.examiner_development_test(
        data,
        by_origin(inputs["carried_incurred"], recent),
        inputs["average_last"],
        inputs["drop_high_low"],
        reported and by_origin(reported, data.origins[: len(reported)]),
        by_origin(inputs["latest"], recent),
    )
    table = estimate.by_origin.loc[recent]
    return {
        "selected": [*pattern.steps, pattern.tail],
        "cumulative": pattern.cdf,
        "ultimate": table["ultimate"],
        "savings": table["savings"],
        "total_ultimate": table["ultimate"].sum() + inputs["prior_years_incurred"],
        "total_savings": table["savings"].sum(),
    }


@runner("calendar-year-development")
def calendar(inputs):
    reestimates = by_lag(inputs["reestimated_reserves"])
    result = opinion.calendar_year_development(
        reestimates,
        by_origin(inputs["balance"], reestimates.index),
        by_origin(inputs["deficiency"], reestimates.index),
    )
    table = result.by_origin
    return {
        "cumulative_change": table["change"],
        "latest_pct_of_initial": 100 * table["share_of_initial"],
        "calendar_total": result.by_calendar_year,
        "deficiency_pct_of_balance": 100 * table["share_of_balance"],
        "total_deficiency_pct": 100 * table["deficiency"].sum() / table["balance"].sum(),
        "ultimate_pct_of_initial": 100 * table["corrected_share"],
    }
