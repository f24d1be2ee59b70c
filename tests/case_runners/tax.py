"""Cases of tax discounting."""

import numpy as np
import pandas as pd

from reservekit.methods import discounting, tax
from tests.case_runners import runner

FACTORS = "tax-discount-factors"


def working(pattern, inputs):
    """A pattern, and its factors if the case has a rate, as the cases name them."""
    table = tax.factor_table(pattern, inputs.get("rate", 0), inputs.get("compounding", "annual"))
    figures = {"pattern_pct": 100 * table["paid"], "unpaid_pct": 100 * table["unpaid"]}
    if "rate" in inputs:
        figures["discounted_unpaid_pct"] = 100 * table["discounted"]
        figures |= {"factor": table["factor"], "factor_pct": 100 * table["factor"]}
    return figures


def from_statement(inputs, extend):
    ratios = tax.paid_ratios(inputs["paid"], inputs["incurred"])
    return {"cumulative_pct": 100 * ratios} | working(extend(tax.differenced(ratios)), inputs)


@runner("tax-pattern-differencing", needs=["paid", "incurred"])
def differencing(inputs):
    ratios = tax.paid_ratios(inputs["paid"], inputs["incurred"])
    return {"cumulative_pct": 100 * ratios, "pattern_pct": 100 * tax.differenced(ratios)}


@runner("tax-pattern-differencing", "tax-pattern-long-1986", FACTORS, needs=["paid", "incurred"])
def long_1986(inputs):
    return from_statement(inputs, tax.long_pattern_1986)


@runner(
    *("tax-pattern-differencing", "tax-pattern-smoothing", "tax-pattern-long-2017", FACTORS),
    needs=["paid", "incurred"],
)
def long_2017(inputs):
    return from_statement({"compounding": "semiannual"} | inputs, tax.long_pattern)


@runner("tax-pattern-schedule-o", "tax-pattern-short", FACTORS, needs="paid_in_year")
def schedule_o(inputs):
    rates = tax.disposal_rates(
        inputs["paid_in_year"], inputs.get("salvage_in_year", 0), inputs["unpaid"]
    )
    return {"disposal_pct": 100 * rates} | working(tax.schedule_o_pattern(rates), inputs)


@runner("tax-pattern-short", FACTORS, needs="cumulative_pct")
def short(inputs):
    observed = tax.differenced(np.divide(inputs["cumulative_pct"], 100))
    return working(tax.short_pattern(observed), inputs)


@runner(FACTORS, needs="rows")
def pattern_free(inputs):
    kinds = {"half_year": ([], 0), "three_year_line_age_1": ([0.5, 0.25], 1)}

    def factor(row):
        observed, age = kinds[row["kind"]]
        pattern = tax.statutory_pattern(observed, tax.PRESENT_LAW)
        return tax.tax_discount_factors(pattern, row["rate"], row["compounding"])[age]

    return {"factor_pct": [100 * factor(row) for row in inputs["rows"]]}


@runner("tax-runoff", needs="payments")
def runoff(inputs):
    reserve = discounting.unwinding(inputs["payments"], inputs["rate"], inputs["compounding"])
    table = tax.tax_runoff(inputs["payments"], reserve["opening"], inputs["tax_rate"])
    return {
        "discounted_reserve": reserve["opening"],
        "deduction": table["deduction"],
        "opening_deferred_tax_asset": table["deferred_tax"][0],
        "tax_recovered": table["tax_recovered"][1:],
    }


@runner("tax-fresh-start", needs="scenarios")
def fresh_start(inputs):
    figures = {"strengthening": [], "income": []}
    for line in map(pd.DataFrame, inputs["scenarios"]):
        reinsurance = {key: line[key].fillna(0) for key in ("ceded", "assumed") if key in line}
        raised = tax.strengthening(line["opening"], line["paid"], line["closing"], **reinsurance)
        figures["strengthening"].append(raised)
        figures["income"].append(tax.fresh_start(line["closing"], line["factor"], raised)["income"])
    return figures


@runner("tax-amt-1986", needs="exempt_income")
def minimum_tax(inputs):
    taxable = np.add(inputs["underwriting_income"], inputs["taxable_investment_income"])
    return tax.minimum_tax(taxable + inputs["exempt_income"], taxable, inputs["tax_rate"])


@runner("tax-exempt-mix", needs="exempt_share")
def exempt_mix(inputs):
    table = tax.exempt_mix(
        inputs["assets"],
        inputs["taxable_yield"],
        inputs["exempt_yield"],
        inputs["exempt_share"],
        underwriting=inputs.get("underwriting_income", 0),
        tax_rate=inputs["tax_rate"],
        proration=inputs["proration"],
    )
    return {
        **table,
        "pretax": table["book"],
        "minimum_tax": table["tentative_minimum_tax"],
        "minimum_rate_on_exempt_pct": 100 * tax.minimum_rate_on_exempt(inputs["proration"]),
    }
