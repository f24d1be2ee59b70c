"""Cases of the basic study: development, tails and expected losses."""

from dataclasses import replace

import pandas as pd

from reservekit.core import Pattern, Triangle
from reservekit.methods import basic
from tests.case_runners import by_origin, rounding, runner, triangle

RULES = ("simple", "linear_weighted", "square_weighted", "truncated", "harmonic", "volume")
AVERAGES = [*RULES, *(f"{rule}_latest_{count}" for rule in RULES for count in range(2, 6))]
DEVELOPMENT = ("paid-development", "incurred-development", "count-development", "alae-development")


def average(name):
    """The Average that a name such as square_weighted_latest_4 stands for."""
    rule, _, latest = name.partition("_latest_")
    return basic.Average(rule.replace("_", "-"), int(latest) if latest else None)


def selected_pattern(data, inputs, key="selected", steps=None):
    """The pattern that a case selects, by typed factors, named averages or one average."""
    picks = [average(pick) if isinstance(pick, str) else pick for pick in inputs.get(key, [])]
    return basic.develop(
        data,
        inputs.get("average", "volume"),
        tail=inputs.get("tail", 1.0),
        factors=dict(zip(data.ages[:-1], picks, strict=True)) if picks else None,
        rounding=steps or rounding(inputs),
    )


def rounding_ratios_too(inputs):
    """For the sources whose factor_decimals applies to each link ratio as well."""
    steps = rounding(inputs)
    return replace(steps, ratio_decimals=steps.factor_decimals)


def pattern_from_cdf(ages, cdf):
    return Pattern.from_cdf(dict(zip(ages, cdf, strict=True)))


def total(values):
    return values.sum(skipna=False)


def column_statistics(ratios, table_of_averages):
    """Every average and trend statistic of a ratio triangle, under the cases' names."""
    found = {name: table_of_averages([average(name)]).iloc[0] for name in AVERAGES}
    for form in ("linear", "exponential"):
        trends = basic.column_trends(ratios, form)
        found |= {f"{form}_{statistic}": row for statistic, row in trends.iterrows()}
    return found | {"exponential_slope_pct": 100 * found["exponential_slope"]}


def link_statistics(data):
    ratios = data.link_ratios()
    statistics = column_statistics(ratios, lambda rules: basic.link_ratio_averages(data, rules))
    return statistics | {"link_ratios": ratios}


def reserves(ultimate, **amounts):
    """The columns of the reserve summary, and their totals."""
    table = basic.reserve_summary(ultimate, **amounts)
    return dict(table.items()) | {f"total_{name}": total(table[name]) for name in table}


@runner(*DEVELOPMENT, "link-ratio-averages", "column-trend", "square-triangle", needs=["triangle"])
def development(inputs):
    data = triangle(inputs["triangle"])
    pattern = selected_pattern(data, inputs)
    table = basic.chain_ladder(data, pattern).by_origin
    return link_statistics(data) | {
        "selected": pattern.factors,
        "cdf": pattern.cdf,
        "square": basic.square_triangle(data, pattern, rounding=rounding(inputs)),
        "ultimate": table["ultimate"],
        "ultimate_less_latest": table["development"],
        "total_latest": total(table["latest"]),
        "total_ultimate": total(table["ultimate"]),
        "total_ultimate_less_latest": total(table["development"]),
    }


@runner("paid-to-incurred-ratio", "link-ratio-averages", "column-trend", needs=["paid", "incurred"])
def paid_to_reported(inputs):
    paid, reported = triangle(inputs["paid"]), triangle(inputs["incurred"])
    ratios = (paid / reported).to_frame()
    statistics = column_statistics(
        ratios, lambda rules: basic.ratio_averages(paid, reported, rules)
    )
    return statistics | {"ratios": ratios}


def develop_one_value(value, pattern):
    diagonal = Triangle.from_rows([[value]], [2001], pattern.ages[:1])
    return basic.chain_ladder(diagonal, pattern).total_ultimate


@runner("external-ldf", needs=["history", "state_ldfs"])
def outside_factor(inputs):
    history = [inputs["history"]["first"], inputs["history"]["later"]]
    own = basic.develop(Triangle.from_rows([history], [2000], [12, 24]))
    states = [Pattern.from_cdf({12: cdf}) for cdf in inputs["state_ldfs"]]
    return {
        "own_ldf": own.cdf[12],
        "own_ultimate": develop_one_value(inputs["current_incurred"], own),
        "state_ultimates": [develop_one_value(inputs["state_incurred"], each) for each in states],
    }


@runner("blended-state-ldf", needs=["states", "payroll", "state_ldfs"])
def blended_states(inputs):
    states, typed = inputs["states"], not inputs.get("normalize_weights", True)
    cdfs = zip(states, inputs["state_ldfs"], strict=True)
    blend = basic.blend_states(
        pd.Series(inputs["payroll"], states),
        {state: Pattern.from_cdf({12: cdf}) for state, cdf in cdfs},
        shares=pd.Series(inputs["printed_share_pct"], states) / 100 if typed else None,
        rounding=rounding(inputs),
    )
    return {
        "total_payroll": total(blend.by_state["payroll"]),
        "parts": blend.parts[12],
        "blended_ldf": blend.pattern.cdf[12],
        "ultimate": develop_one_value(inputs["incurred"], blend.pattern),
    }


@runner("tail-half-rule", "tail-repeat-factor", "tail-repeat-amount", needs=["ages", "paid"])
def simple_tails(inputs):
    found = {}
    for basis in {"paid", "incurred"} & set(inputs):
        pattern = basic.develop(Triangle.from_rows([inputs[basis]], [2000], inputs["ages"]))
        found |= {
            f"{basis}_repeat_factor": basic.repeat_factor_tail(pattern),
            f"{basis}_repeat_amount": basic.repeat_amount_tail(pattern),
            f"{basis}_half_rule": basic.half_rule_tail(pattern, rounding(inputs)),
            f"{basis}_half_rule_steps": basic.half_rule_factors(pattern, rounding(inputs)),
        }
    return found


@runner("tail-exponential", needs=["selected", "start_ages"])
def exponential_tail(inputs):
    starts = inputs["start_ages"]
    ages = [*starts, 2 * starts[-1] - starts[-2]]
    curve = basic.fit_tail(Pattern.from_factors(inputs["selected"], ages))
    extended = curve.extended(inputs["periods_shown"])
    return {
        "a": curve.a,
        "b": curve.b,
        "fitted": [*extended.factors.loc[ages[-1] :], extended.tail],
        "fitted_cdf": extended.cdf.loc[ages[-1] :],
        "oldest_four_cdf": extended.cdf[ages[::-1][:4]],
    }


@runner("tail-incurred-to-paid", needs=["paid", "incurred", "incurred_cdf"])
def tail_from_case_reserves(inputs):
    paid, reported = triangle(inputs["paid"]), triangle(inputs["incurred"])
    patterns = basic.develop(paid), pattern_from_cdf(reported.ages, inputs["incurred_cdf"])
    implied, simple = (
        basic.implied_paid_pattern(paid, reported, *patterns, inputs["from_age"], rule)
        for rule in (inputs["average"], "simple")
    )
    return {
        "ratios": implied.ratios,
        "simple": simple.by_age["ratio"],
        "selected_ratio": implied.by_age["ratio"],
        "paid_cdf": implied.pattern.cdf.loc[inputs["from_age"] :],
    }


@runner("tail-sensitivity", needs=["ultimate", "extra_development"])
def tail_sensitivity(inputs):
    amounts = (inputs[key] for key in ("ultimate", "paid", "incurred", "extra_development"))
    table = basic.tail_sensitivity(*amounts)
    shares = {f"pct_of_{name}": 100 * share for name, share in table["share"].items()}
    return {**table["amount"], **shares, "change": table.loc["ultimate", "change"]}


@runner(
    "bornhuetter-ferguson",
    "expected-loss-ratio",
    "incurred-development",
    needs=["incurred", "premium", "elr"],
)
def bornhuetter_ferguson(inputs):
    reported, steps = triangle(inputs["incurred"]), rounding_ratios_too(inputs)
    paid, premium, elr = (
        by_origin(inputs[k], reported.origins) for k in ("paid", "premium", "elr")
    )
    pattern = selected_pattern(reported, inputs, steps=steps)
    expected = basic.expected_losses(premium, elr)
    estimate = basic.bornhuetter_ferguson(reported, expected, pattern, rounding=steps)
    found = reserves(estimate.ultimate, paid=paid, reported=reported.latest, premium=premium)
    by_elr = reserves(basic.expected_loss_method(reported, expected).ultimate, paid=paid)
    developed = reserves(basic.chain_ladder(reported, pattern).ultimate, paid=paid)
    return found | {
        "link_ratios": reported.link_ratios(),
        "selected": pattern.factors,
        "cdf": pattern.cdf,
        "unreported_factor": estimate.by_origin["unreported"],
        "expected_losses": expected,
        "total_expected": total(expected),
        "case_outstanding": found["case"],
        "elr_total_unpaid": by_elr["total_unpaid"],
        "development_total_ultimate": developed["total_ultimate"],
        "development_total_unpaid": developed["total_unpaid"],
    }


@runner("ibnr-split", needs=["all_report_years", "reported_in_first_year"])
def ibnr_split(inputs):
    known, every = inputs["reported_in_first_year"], inputs["all_report_years"]
    first = pd.Series([known[0]])
    split = basic.split_ibnr(first, known[-1], every[-1]).iloc[0]
    later = {
        f"newly_reported_by_{age}": basic.split_ibnr(first, *values)["pure"][0]
        for age, *values in zip(inputs["ages"], known, every, strict=True)
    }
    return {**split, **later, "known_claim_development": split["known_development"]}


@runner("method-blend", needs=["ultimates", "weights"])
def method_blend(inputs):
    origins, weights = inputs["origins"], inputs["weights"]
    ultimates = pd.DataFrame(inputs["ultimates"], origins)
    blend = basic.blend(ultimates, None if weights == "equal" else weights)
    found = reserves(blend.ultimate, paid=by_origin(inputs["paid"], origins))
    return found | {"method_totals": total(blend.indications)}
