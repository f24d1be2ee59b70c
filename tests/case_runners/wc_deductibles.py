"""Cases of high deductibles, benefit changes and changing volume."""

import numpy as np
import pandas as pd

from reservekit.core import Pattern, Triangle
from reservekit.methods import basic, deductibles
from tests.case_runners import by_origin, runner, triangle
from tests.case_runners._inputs import series, yearly_ages


def ragged(rows):
    return pd.DataFrame([series(row) for row in rows])


def each(values):
    """One number for every row, or a number a row."""
    return series(values) if isinstance(values, list) else values


def columns(table, **names):
    return {key: table[name] for key, name in names.items()}


@runner("deductible-loss-ratio")
def loss_ratio(inputs):
    ratios = (each(inputs[key]) for key in ("elr", "excess_ratio", "aggregate_ratio"))
    table = deductibles.deductible_charges(series(inputs["premium"]), *ratios)
    return columns(
        table,
        expected_loss="expected",
        occurrence_charge="occurrence",
        aggregate_charge="aggregate",
    ) | {
        "totals": table[["premium", "expected", "occurrence", "aggregate"]].sum(),
        "total_ratios": deductibles.charge_ratios(table),
    }


@runner("indexed-limits")
def indexed_limits(inputs):
    back, selected = inputs["years_back"], inputs["count_selected"]
    levels = deductibles.cost_levels(pd.Series(inputs["index"] - 1, range(max(back), -1, -1)))
    simple = basic.Average("simple")
    links = ragged(inputs["count_links"]).T.to_numpy()
    pattern = Pattern.from_factors(selected, yearly_ages(len(selected) + 1))
    return {
        "indexed_limit": deductibles.indexed_limits([inputs["limit"]], levels).loc[back].iloc[:, 0],
        "count_average": simple.down(links, np.ones_like(links), None),
        "count_cdf": pattern.cdf.iloc[:-1],
    }


@runner("severity-relativity-partition")
def partition(inputs):
    links, relativities = (ragged(inputs[k]) for k in ("unlimited_links", "relativities"))
    split = deductibles.partition(links, relativities)
    return {
        "relativity_change": split.change,
        "limited_links": split.limited,
        "excess_links": split.excess,
        "unlimited_average": split.unlimited.mean(),
        "relativity_average": split.relativities.mean(),
        "change_average": split.change.mean(),
        "limited_average": split.limited.mean(),
        "excess_average": split.excess.mean(),
    }


@runner("weibull-layer-development")
def weibull(inputs):
    limits, count_cdf = pd.Series(inputs["limits"], inputs["limits"]), inputs.get("count_cdf", 1.0)
    given = [
        (inputs[key]["mean"], pd.Series(inputs[key]["limited_severity"], limits.index))
        for key in ("at_age", "ultimate")
    ]
    fits = [deductibles.fit_weibull(mean, own.loc[inputs["fit_limits"]]) for mean, own in given]
    fitted = deductibles.weibull_factors(*fits, limits, count_cdf)
    observed = deductibles.layer_factors(*given[0], *given[1], count_cdf)
    found = {"unlimited_cdf": fitted["unlimited_cdf"].iloc[0]}
    for name, prefix, fit in zip(("age", "ultimate"), ("", "ultimate_"), fits, strict=True):
        found |= {f"{name}_{key}": getattr(fit, key) for key in ("shape", "scale", "cv")}
        found |= {f"{name}_{k}": fitted[prefix + k] for k in ("limited", "relativity", "excess")}
        found[f"{name}_observed_relativity"] = observed[f"{prefix}relativity"]
    for key in ("limited_cdf", "excess_cdf"):
        found |= {key: fitted[key], f"observed_{key}": observed[key]}
    return found


@runner("aggregate-excess-development")
def aggregate_development(inputs):
    now, ultimate = (deductibles.Weibull(**inputs[key]) for key in ("at_age", "ultimate"))
    limits, aggregates = inputs["deductibles"], inputs["aggregates"]

    def model(deductible, aggregate):
        expected = inputs["expected_unlimited"]
        return deductibles.aggregate_development(expected, now, ultimate, deductible, aggregate)

    grid = [[model(limit, aggregate) for limit in limits] for aggregate in aggregates]
    found = {
        "cdf": [[cell.cdf for cell in row] for row in grid],
        "excess_at_age": [[cell.now for cell in row] for row in grid],
        "excess_ultimate": [[cell.ultimate for cell in row] for row in grid],
    }
    if published := inputs.get("published_limited_mean_at_age"):
        # The paper's means are above its own Weibull's. The case allows for that; no method does.
        gaps = {d: mean - model(d, 0).now for d, mean in zip(limits, published, strict=True)}
        found["shifted_excess_at_age"] = [
            [model(d, aggregate - gaps[d]).now for d in limits] for aggregate in aggregates
        ]
    return found


@runner("aggregate-excess-bf")
def aggregate_bornhuetter_ferguson(inputs):
    table = deductibles.aggregate_bornhuetter_ferguson(
        *(each(inputs[key]) for key in ("known_limited", "aggregate", "expected", "cdf"))
    )
    return columns(table, known_excess="known", ibnr="ibnr", ultimate="ultimate")


@runner("table-m-ibnr")
def table_m(inputs):
    keys = "expected_unlimited", "aggregate", "claims", "limited_severity", "ultimate_severity"
    entries = deductibles.table_m_entries(*(each(inputs[key]) for key in keys))
    entries["charge"] = inputs["insurance_charge"]
    now, ultimate = (entries.iloc[[row]].reset_index(drop=True) for row in (0, 1))
    result = deductibles.table_m_ibnr(now, ultimate).iloc[0]
    return {
        **entries,
        **columns(entries, limited_loss="limited", occurrence_charge="eliminated"),
        "charge_amount": result[["amount_now", "amount_ultimate"]],
        "ibnr": result["ibnr"],
    }


@runner("service-revenue-asset")
def service_revenue(inputs):
    keys = "known_limited", "limited_cdf", "ultimate_aggregate_excess", "multiplier", "recovered"
    table = deductibles.service_revenue(*(each(inputs[key]) for key in keys))
    return {
        **table,
        **columns(table, ultimate_limited="limited_ultimate", net_of_aggregate="insured"),
        "totals": table[["limited_ultimate", "insured", "revenue", "asset"]].sum(),
    }


@runner("bf-off-balance")
def off_balance(inputs):
    ages = yearly_ages(len(inputs["premium"]))
    origins = range(2025, 2025 - len(ages), -1)
    premium, reported = (by_origin(inputs[key], origins) for key in ("premium", "reported"))
    ratio = inputs["a_priori_loss_ratio"]
    varies = isinstance(ratio, list)
    estimate = deductibles.off_balance_bornhuetter_ferguson(
        Triangle.from_diagonal(reported, "2025-12-31"),
        basic.expected_losses(premium, by_origin(ratio, origins) if varies else ratio),
        Pattern.from_cdf(1 / pd.Series(inputs["pct_reported"], ages)),
        inputs["weight"],
    )
    table = estimate.by_origin.loc[origins]
    overall = table.sum() / premium.sum()
    return columns(
        table,
        expected_reported="expected_to_date",
        off_balance_by_year="off_balance",
        ultimate="standard",
        adjusted_expected_reported="adjusted_to_date",
        adjusted_ultimate="ultimate",
    ) | {
        "off_balance": estimate.ratio,
        "loss_ratio": overall["standard"],
        "adjusted_a_priori": table["adjusted"] / premium if varies else overall["adjusted"],
        "adjusted_loss_ratio": overall["ultimate"],
    }


@runner("deductible-mix-bias")
def mix_bias(inputs):
    primary, new = triangle(inputs["primary_triangle"]), inputs["new_origins"]
    share = deductibles.excess_loss_share(
        by_origin(inputs["excess_premium_share"], new),
        inputs["primary_loss_ratio"],
        inputs["excess_loss_ratio"],
    )
    excess = Pattern.from_cdf(dict(zip(yearly_ages(99), inputs["excess_cdf"], strict=False)))
    blended, needed = deductibles.blended_book(
        primary, by_origin(inputs["total_ultimate"], new), share, excess
    )
    bias = deductibles.mix_bias(blended, needed, by_origin(inputs["paid"], blended.origins))
    own, total = basic.develop(primary), bias.by_origin.sum(skipna=False)
    return {
        "primary_factors": own.factors,
        "primary_cdf": own.cdf,
        "excess_loss_share": share,
        "blended_latest": blended.latest.loc[new],
        "blended_cdf": bias.pattern.cdf,
        "indicated_ultimate": bias.by_origin["indicated"],
        "indicated_reserve": total["indicated_unpaid"],
        "needed_reserve": total["needed_unpaid"],
        "shortfall": total["shortfall"],
        "shortfall_share_of_needed": bias.share,
    }


@runner("law-amendment-factor")
def law_amendment(inputs):
    examples = (zip(*pairs, strict=True) for pairs in inputs["changes"])
    return {"factor": [deductibles.law_amendment_factor(*example) for example in examples]}


@runner("law-wage-severity", "severity-backtest")
def law_wage(inputs):
    years = inputs["years"]
    total, wage = (by_origin(inputs[key], years) for key in ("total_law", "wage"))
    actual = by_origin(inputs["actual"], years[: len(inputs["actual"])])
    law = deductibles.indemnity_law_change(total, inputs["indemnity_multiple"])
    found = {"indemnity_law": law}
    for name, share in (("full", 1.0), ("partial", inputs["wage_share"])):
        predicted = deductibles.predicted_change(law, wage, share)
        test = deductibles.severity_backtest(actual, predicted, inputs["test_years"])
        found[f"{name}_predicted"] = predicted
        found |= {f"{name}_error": test.errors, f"{name}_mean_error": test.mean}
    return found


@runner("law-wage-regression")
def regression(inputs):
    data = [series(inputs[key]) for key in ("actual", "law", "wage")]
    fit = deductibles.law_wage_regression(*data)
    return {
        "constant": fit.coefficients["constant"],
        "coefficients": fit.coefficients[["law", "wage"]],
        "standard_errors": fit.standard_errors[["law", "wage"]],
        "residual_se": fit.residual_error,
        "r_squared": fit.r2,
        "no_constant": deductibles.law_wage_regression(*data, constant=False).coefficients,
    }


@runner("average-accident-date")
def accident_date(inputs):
    table = deductibles.average_accident_date(inputs["monthly_counts"])
    return {
        **columns(table.drop("Year"), quarter_date="date", quarter_shift="shift"),
        **columns(table.loc["Year"], year_date="date", year_shift="shift"),
    }
