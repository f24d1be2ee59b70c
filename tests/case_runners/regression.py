"""Cases of regression reserving."""

import numpy as np

from reservekit.core import Triangle
from reservekit.methods import discounting, regression
from reservekit.methods.basic import chain_ladder, develop
from tests.case_runners import runner

DIAGNOSTICS = "residual-diagnostics"


def yearly(table, **options):
    """A triangle whose ages the case counts in years, from 0 or from 1."""
    ages = [12 * (age - table["ages"][0] + 1) for age in table["ages"]]
    return Triangle.from_rows(table["values"], table["origins"], ages, **options)


@runner("loglinear-reserve", needs="cumulative_paid")
def baseline(inputs):
    paid = yearly(inputs["cumulative_paid"])
    pattern = develop(paid)
    ultimate = chain_ladder(paid, pattern).ultimate
    unpaid = ultimate - paid.latest
    payout = discounting.payout(unpaid, paid.latest_ages, pattern, tail_years=1)
    return {
        "factors": pattern.factors,
        "ultimates": ultimate,
        "reserves": unpaid,
        "payments_by_future_year": payout.by_period,
        "total_reserve": unpaid.sum(),
    }


@runner("loglinear-reserve", DIAGNOSTICS, needs=["cumulative_paid", "model"])
def loglinear(inputs):
    paid = yearly(inputs["cumulative_paid"])
    exposure = inputs.get("exposure") and dict(zip(paid.origins, inputs["exposure"], strict=True))
    model = regression.loglinear(paid, inputs["model"], exposure=exposure)
    level, cell = model.fit.parameters.iloc[0], model.by_cell.iloc[0]
    by_origin = regression.observed_and_expected(model, "origin")
    by_year = regression.observed_and_expected(model, "calendar_year")
    return {
        "alpha": level["estimate"],
        "alpha_se": level["standard_error"],
        "t_ratio": level["t_ratio"],
        "s_squared": model.fit.variance,
        "aic": model.fit.aic,
        "cell_median": regression.residuals(model)["expected"].iloc[0],
        "cell_mean": cell["mean"],
        "cell_se": cell["standard_error"],
        "reserves": model.by_origin["unpaid"],
        "reserve_se": model.by_origin["standard_error"],
        "payments_by_future_year": model.by_period["payments"],
        "payment_se": model.by_period["standard_error"],
        "total_reserve": model.unpaid,
        "total_se": model.standard_error,
        "expected_by_origin": by_origin["expected"],
        "observed_by_payment_year": by_year["observed"],
    }


@runner("panning-wls", DIAGNOSTICS, needs="log_incremental_paid")
def panning(inputs):
    logs = yearly(inputs["log_incremental_paid"], cumulative=False)
    paid, size = logs.with_values(np.exp(logs.values)), len(logs.ages)
    model = regression.panning(paid, inputs["tail_differences"], published=True)
    fit, table, periods = model.fit, model.by_origin, model.by_period
    estimate, error = fit.parameters["estimate"], fit.parameters["standard_error"]
    return {
        "n": len(fit.response),
        "df": fit.degrees_of_freedom,
        "intercept": estimate.iloc[0],
        "intercept_se": error.iloc[0],
        "origin_coef": estimate.filter(like="Origin"),
        "origin_se": error.filter(like="Origin"),
        "age_coef": estimate.filter(like="Age"),
        "age_se": error.filter(like="Age"),
        "sse_unweighted": fit.residuals @ fit.residuals,
        "sse_weighted": fit.sum_of_squares,
        "s_unweighted": model.unweighted_variance**0.5,
        "s_weighted": fit.variance**0.5,
        "durbin_watson_unweighted": regression.durbin_watson(fit.residuals),
        "durbin_watson_weighted": regression.durbin_watson(fit.standardized),
        "tail_ratio": model.tail_ratio,
        "tail_multiple": model.tail_multiple,
        "tail_share": model.pattern["Tail"],
        "tail_variance_multiple": model.tail_variance_multiple,
        "final_intercept": model.final_intercept,
        "final_pattern": model.pattern,
        "expected_ultimates": table["expected"],
        "revised_ultimates": table["ultimate"],
        "reserves": table["unpaid"],
        "total_reserve": model.unpaid,
        "payments_by_future_year": periods["payments"].iloc[:size],
        "reserve_cv": table["standard_error"] / table["unpaid"],
        "total_sd": model.standard_error,
        "first_two_payment_years_cv": (periods["standard_error"] / periods["payments"]).iloc[:2],
    }
