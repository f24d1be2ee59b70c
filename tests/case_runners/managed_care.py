"""Cases of managed care: savings, capitation, dividends, fees and protocols."""

import pandas as pd

from reservekit.core import Pattern
from reservekit.methods import managed_care as care
from reservekit.methods.basic import expected_losses
from reservekit.methods.basic.timing import emerged_at
from tests.case_runners import runner
from tests.case_runners._inputs import series, yearly_ages


def one(value):
    return pd.Series([value], dtype=float)


def yearly(values):
    return series(values, yearly_ages(len(values)))


def pattern_of(shares):
    return Pattern.from_cdf(1 / shares)


def paid_pattern(inputs, key="pct_paid"):
    return pattern_of(pd.Series(inputs[key], inputs["ages"]))


def capitated_share(inputs):
    return care.paid_within(paid_pattern(inputs), inputs["capitation_years"])


@runner("managed-care-severity")
def severity(inputs):
    history, penetration = pd.Series(inputs["history"]), pd.Series(inputs["penetration"])
    phased = care.phased_severity(
        history,
        inputs["saving"],
        penetration.set_axis(penetration.index + len(history)),
        trend=inputs.get("trend"),
        trend_decimals=inputs.get("trend_digits"),
    )
    fitted = phased.fit and phased.fit.factor - 1
    return {"fitted_trend": fitted, "base_severity": phased.base, **phased.by_year}


@runner("benefit-mix-pattern")
def benefit_mix(inputs):
    mix = care.benefit_mix(
        yearly(inputs["combined_pattern"]),
        yearly(inputs["temporary_pattern"]),
        inputs["temporary_share"],
        yearly(inputs["temporary_reduction"]),
    )
    return {
        **mix.by_age.add_suffix("_pattern"),
        "new_temporary_share": mix.temporary_share,
        "cdf_before": mix.by_age["cdf"],
        "cdf_after": mix.by_age["new_cdf"],
    }


@runner("capitation-expected-retained")
def expected_retained(inputs):
    before = expected_losses(one(inputs["earned_premium"]), inputs["medical_loss_ratio"])
    after = care.adjusted_expected(before, inputs["saving"], one(1))["expected"]
    share = capitated_share(inputs)
    return {
        "expected_without": before[0],
        "expected_with": after[0],
        "capitated_share": share,
        "retained_share": care.expected_retained(one(1), share)[0],
        "retained": care.expected_retained(after, share)[0],
    }


@runner("capitation-known-payments")
def known_payments(inputs):
    row = care.known_payments(
        one(inputs["insurer_paid"]),
        one(inputs["vendor_paid"]),
        inputs["vendor_discount"],
        one(inputs["paid_cdf"]),
        capitated_share(inputs),
        one(inputs.get("selected_ultimate")),
    ).by_origin.iloc[0]
    return {
        "restated_paid": row["restated"],
        "developed_ultimate": row["developed"],
        "capitated_share": row["capitated"],
        "retained": row["ultimate"],
    }


@runner("capitation-post-period")
def post_period(inputs):
    age, share = one(inputs["age_months"]), capitated_share(inputs)
    pattern = paid_pattern(inputs, "pct_reported" if "pct_reported" in inputs else "pct_paid")
    estimate = care.post_period(
        one(inputs["amount"]),
        emerged_at(pattern, age, None),
        one(share),
        care.still_running(age, inputs["capitation_years"]),
    )
    return {"capitated_share": share, "retained_ultimate": estimate.ultimate[0]}


def dividend(target, actual, inputs):
    guarantee = inputs.get("guarantee", 0)
    table = care.dividend(target["target"], one(actual), inputs["sharing"], guarantee=guarantee)
    return dict(target.join(table).iloc[0])


@runner("mco-dividend-loss-ratio")
def loss_ratio_dividend(inputs):
    target = care.loss_ratio_target(
        one(inputs["earned_premium"]),
        inputs["target_loss_ratio"],
        inputs["excess_ratio"],
        inputs["pct_reported"],
    )
    found = dividend(target, inputs["actual_limited_reported"], inputs)
    return found | {"expected_limited_ultimate": found["limited"]}


@runner("mco-dividend-severity")
def severity_dividend(inputs):
    target = care.severity_target(
        one(inputs["reported_claims"]), inputs["ultimate_severity"], inputs["relative_severity"]
    )
    found = dividend(target, inputs["actual_reported"], inputs)
    return found | {"target_severity": found["severity"]}


@runner("managed-care-fee-reserve")
def fee_reserve(inputs):
    paid = pattern_of(yearly(inputs["incremental_medical_pattern"]).cumsum())
    age, work = one(inputs["age_months"]), inputs["case_management_by_injury_year"]
    share = emerged_at(paid, age, None)
    review = care.bill_review_reserve(
        one(1), inputs["bill_review_rate"], inputs["bill_review_years"], paid, share
    )
    network = care.network_reserve(
        one(1), inputs["network_saving"], inputs["network_fee_share"], share
    )
    cases = care.case_management_reserve(
        one(1), inputs["managed_share"], inputs["hours"], inputs["hourly_rate"], work, age
    )
    return {
        "case_management_by_accident_year": care.by_origin_year(work),
        "bill_review_unexpired": review["unperformed"][0],
        "bill_review_per_premium": review["reserve"][0],
        "network_per_ultimate_medical": network["reserve"][0],
        "case_management_per_claim": cases["reserve"][0],
    }


@runner("treatment-protocol-cost")
def protocol(inputs):
    rows = [
        (stage, place, branch["probability"], *procedure)
        for stage, branches in inputs["stages"].items()
        for place, branch in enumerate(branches)
        for procedure in branch["procedures"]
    ]
    columns = ["stage", "branch", "branch_probability", "probability", "services", "price"]
    table = care.protocol_cost(pd.DataFrame(rows, columns=columns), ["stage", "branch"])
    return {
        "subtotals": {stage: table.loc[stage, "subtotal"] for stage in inputs["stages"]},
        "total": table["cost"].groupby("stage").sum(),
    }


@runner("capitated-rate")
def capitated_rate(inputs):
    injuries = inputs["injuries"]
    rows = [(place, *course) for place, each in enumerate(injuries) for course in each["courses"]]
    table = care.capitated_rate(
        pd.DataFrame(rows, columns=["injury", "probability", "cost"]),
        pd.Series([each["frequency"] for each in injuries]),
        inputs.get("load", 0),
    )
    return {"cost_per_injury": table["cost"], "rate": table["rate"].sum()}
