"""Cases of claims-made cover, prescribed payouts and mass torts."""

import numpy as np
import pandas as pd

from reservekit.core import Pattern, Rounding, Triangle
from reservekit.methods import basic, claims_made, mass_torts, tax
from tests.case_runners import runner
from tests.case_runners._inputs import by_origin, triangle


def developed(losses, inputs):
    return basic.develop(
        losses,
        latest=inputs.get("latest"),
        tail=inputs.get("tail", 1.0),
        rounding=Rounding(cdf_decimals=inputs.get("round_cdf")),
    )


def projected(estimate, factors, ages, inputs):
    """The ultimates asked for, with any misprinted factor applied to its own origin alone."""
    ultimate = estimate(factors).ultimate.copy()
    for origin, factor in (inputs.get("applied_factor_overrides") or {}).items():
        origin = int(origin)
        ultimate[origin] = estimate(factors.mask(factors.index == ages[origin], factor)).ultimate[
            origin
        ]
    ultimate = ultimate[inputs.get("project", ultimate.index)]
    return {"ultimate": ultimate, "ultimate_total": ultimate.sum(skipna=False)}


@runner("report-year-regrouping")
def regrouping(inputs):
    counts = triangle(inputs["incremental_reported_counts"], cumulative=False).to_cumulative()
    pattern = developed(counts, inputs)
    table = basic.chain_ladder(counts, pattern).by_origin
    reports = claims_made.by_report_year(counts)
    return {
        "factors_12_to_72": pattern.factors.loc[:60],
        "cdf_12_to_60": pattern.cdf.loc[:60],
        "known_by_accident_year": table["latest"],
        "unknown_by_accident_year": table["development"],
        "unknown_total": table["development"].sum(),
        "known_by_report_year": reports,
        "known_total": reports.sum(),
    }


@runner("report-year-development")
def development(inputs):
    losses = triangle(inputs["incurred"])
    pattern = developed(losses, inputs)

    def estimate(cdf):
        return basic.chain_ladder(losses, Pattern.from_cdf(cdf))

    figures = {"factors": pattern.factors, "cdf": pattern.cdf}
    return figures | projected(estimate, pattern.cdf, losses.latest_ages, inputs)


@runner("backward-recursive")
def backward(inputs):
    paid, case = triangle(inputs["paid"]), triangle(inputs["outstanding"])
    table = claims_made.case_runoff(
        paid, case, inputs["tail"], latest=inputs.get("latest"), decimals=inputs.get("round_cdf")
    ).by_age

    def estimate(factors):
        return claims_made.backward_recursive(paid, case, factors)

    return {
        "paid_ratios": table["paid"].iloc[:-1],
        "remaining_ratios": table["remaining"].iloc[:-1],
        "runoff_factors": table["factor"],
    } | projected(estimate, table["factor"], paid.latest_ages, inputs)


@runner("report-year-severity-test")
def severity(inputs):
    """Losses are in thousands, and severities in whole units."""
    reported, counts, prior = (
        by_origin(inputs[key], inputs["origins"])
        for key in ("reported", "counts", "prior_ultimate")
    )
    table = claims_made.severity_test(
        Triangle.from_diagonal(reported, f"{inputs['origins'][-1]}-12-31"),
        counts,
        prior,
        inputs["trend"],
        cdf_decimals=inputs.get("round_ldf"),
        index_decimals=inputs.get("round_index"),
    ).by_origin
    return {
        "prior_severity": 1000 * table["prior_severity"],
        "prior_severity_change": table["change"].iloc[1:],
        "ldf": table["cdf"],
        "claims_exposed": table["exposed"],
        "expected_severity": 1000 * table["severity"],
        "expected_ultimate": table["expected"],
        "development": table["development"],
        "ultimate": table["ultimate"],
        "ultimate_total": table["ultimate"].sum(),
    }


@runner("claims-made-steps", "claims-made-lags", "claims-made-midi-tail")
def steps(inputs):
    lags = inputs.get("lags") or claims_made.lag_shares(
        inputs["cdf"], inputs.get("round_cumulative_lags")
    )
    table = claims_made.step_multipliers(
        lags,
        inputs["trend"],
        inputs["loss_ratio"],
        inputs["fixed_expense_ratio"],
        identified=inputs.get("k", 0.0),
        window=inputs.get("window", 5),
    )
    return {
        "lags": lags,
        "detrended_lags": table["added"],
        "pure_premium_multipliers": table["cost"],
        "rate_multipliers": table["rate"],
        "rate_multipliers_years_1_to_4": table["rate"].reindex(range(1, 5), method="ffill"),
        "rate_multiplier_mature": table["rate"].iloc[-1],
        "first_year_loss_ratio": table["loss_ratio"].iloc[0],
    }


@runner("claims-made-tail")
def tail(inputs):
    final = claims_made.with_adverse_selection(
        inputs["formula_multipliers"], inputs["adverse_selection"]
    )
    return {"final_multipliers": final}


@runner("tax-payout-extension")
def extension(inputs):
    total, years = inputs["total"], inputs["max_years"]
    patterns = {}
    for line, observed in inputs["observed"].items():
        shares = tax.long_pattern_1986(np.divide(observed, total), last_year=years - 1)
        patterns[line] = total * np.pad(shares, (0, years - len(shares)))
    return {"pattern": patterns, "years_11_on": {k: v[10:] for k, v in patterns.items()}}


@runner("reserve-payout-pattern")
def reserve_payout(inputs):
    found = {}
    for line, shares in inputs["accident_year_pattern"].items():
        paid = pd.Series(shares, range(12, 12 * len(shares) + 1, 12)).cumsum()
        payout = claims_made.reserve_payout(Pattern.from_cdf(paid.iloc[-1] / paid)).by_period
        found[line] = 100 * (payout / payout.sum()).reindex([1, 2, 3], fill_value=0.0)
    return {"first_three_years": found}


@runner("calendar-emergence-test")
def calendar(inputs):
    counts = triangle(inputs["incremental"], cumulative=False)
    test = mass_torts.calendar_emergence_test(counts)
    return {"cumulative": counts.to_cumulative(), "indicated_factors": test.factors}


@runner("mass-tort-rollforward")
def rollforward(inputs):
    incurred, paid = (by_origin(inputs[key], inputs["years"]) for key in ("incurred", "paid"))
    return dict(mass_torts.rollforward(inputs["opening"], incurred, paid).items())


@runner("survival-ratio", needs="benchmark_ratio")
def survival(inputs):
    paid, ratio = inputs["paid"], inputs["benchmark_ratio"]
    return {"benchmark_reserve": mass_torts.benchmark_reserve(paid, ratio, min(len(paid), 3))}


@runner("peer-share-ratios", "survival-ratio", needs="anchor")
def peers(inputs):
    anchor, found = inputs["anchor"], {}
    reserves, at = pd.Series(inputs["reserve_ratio"], inputs["companies"]), anchor["company"]
    for suffix in ("", "_3yr"):
        payments = pd.Series(inputs[f"payment_ratio{suffix}"], inputs["companies"])
        key = f"survival{suffix}"
        industry = mass_torts.implied_survival(anchor[key], payments[at], reserves[at])
        found[key] = mass_torts.implied_survival(industry, reserves, payments)
    return found


@runner("mass-tort-market-share")
def market_share(inputs):
    weights = pd.Series(inputs["year_weights"]["values"])
    weights.index += inputs["year_weights"]["first_year"]
    share = mass_torts.weighted_share(inputs["premium_share"], weights)
    ultimates = [mass_torts.market_share(share, u)["ultimate"] for u in inputs["industry_ultimate"]]
    return {"ultimate": ultimates, "year_weights_total": weights.sum()}
