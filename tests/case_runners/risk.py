"""Cases of aggregate distributions, the link ratio simulation and capital."""

import numpy as np
import pandas as pd

from reservekit.core import Pattern
from reservekit.methods import risk
from reservekit.methods.risk.link_simulation import CUTOFF
from tests.case_runners import runner

LINKS, INFLATION, TABLE_M = (
    "link-ratio-simulation",
    "inflation-strip-restore",
    "table-m-reserve-range",
)


def severity(inputs):
    return risk.TabularSeverity(inputs["severity"]["amounts"], inputs["severity"]["cdf"])


@runner("collective-risk", needs="expected_loss")
def collective_risk(inputs):
    sizes = severity(inputs)
    claims = risk.Claims(inputs["expected_loss"], sizes, inputs.get("contagion", 0))
    total = risk.CollectiveRisk(claims, mixing=inputs.get("mixing", 0))
    table = total.table(inputs["entry_ratios"])
    return {
        "severity_mean": sizes.mean,
        "severity_sd": sizes.standard_deviation,
        "count_mean": claims.count,
        "count_sd": claims.count_deviation,
        "aggregate_sd": total.standard_error,
        "cdf": table["probability"],
        "excess_premium": table["excess_premium"],
    }


@runner(TABLE_M, needs="anchors")
def percentile_table(inputs):
    anchors = pd.DataFrame(inputs["anchors"]).set_index("reserves")
    return dict(risk.percentile_ratios(anchors, inputs["reserves"]).items())


@runner(TABLE_M, "collective-risk", needs=["parameters", "paid_share"])
def runoff_percentiles(inputs):
    parameters = pd.DataFrame(inputs["parameters"]).set_index("amounts")
    ultimate, figures = inputs["expected_ultimate"], {}
    for age, share in inputs["paid_share"].items():
        own = risk.table_m_range(ultimate, ultimate * share, severity(inputs), parameters)
        for level in (5, 10, 25, 50, 75, 90, 95, 99):
            figures[f"p{level}_at_{age}"] = own.ultimate.percentile(level / 100) / 1e6
    return figures


@runner(LINKS, needs="link_ratios")
def one_column(inputs):
    row = risk.link_lognormals(pd.DataFrame({12: inputs["link_ratios"]})).iloc[0]
    return dict(row) | {"sd": row["deviation"]}


@runner(LINKS, needs="link_ratio_columns")
def columns(inputs):
    ratios = pd.concat(map(pd.Series, inputs["link_ratio_columns"]), axis=1)
    table = risk.link_lognormals(ratios)
    early = inputs["early_columns"]
    parts = {"early": table.iloc[:early], "late": table.iloc[early:]}
    return {f"{key}_{name}": part[key] for name, part in parts.items() for key in ("mu", "sigma")}


def tail_of(inputs):
    years, factors = inputs["fit_years"], np.array(inputs["simulated_factors"])
    logs = inputs.get("log_development") or np.log(factors[np.array(years) - 1] - 1)
    tail = risk.PowerTail.fit(years, logs)
    return tail, tail.extend(factors, inputs["cutoff"], max(CUTOFF[1], inputs["cutoff"]))


@runner(LINKS, needs="simulated_factors")
def inverse_power(inputs):
    tail, selected = tail_of(inputs)
    return {
        "log_a": tail.log_a,
        "a": np.exp(tail.log_a),
        "b": tail.b,
        "fitted_factors": tail.at(range(1, len(inputs["simulated_factors"]) + 1)),
        "selected_factors": selected,
    }


@runner(LINKS, needs=["simulated_factors", "paid_to_date"])
def single_run(inputs):
    paid = pd.Series(inputs["paid_to_date"], range(1, len(inputs["paid_to_date"]) + 1))
    table = risk.value_run_off(tail_of(inputs)[1], paid, inputs["discount_rate"])
    return {
        "age_to_ultimate": table["cdf"],
        "reserves": table["unpaid"],
        "pv_factors": table["pv_factor"],
        "total_reserve": table["unpaid"].sum(),
        "total_present_value": table["present_value"].sum(),
    }


@runner(INFLATION, needs="years")
def index(inputs):
    return {"index_to_latest": risk.price_index(pd.Series(inputs["inflation"], inputs["years"]))}


@runner(INFLATION, needs="age_to_ultimate")
def restore(inputs):
    pattern = Pattern.from_cdf(dict(enumerate(inputs["age_to_ultimate"], 1)))
    terms = inputs["discount_rate"], inputs["inflation"], inputs.get("first_inflation_period", 1)
    table = risk.unit_run_off([*pattern.steps, pattern.tail], *terms).iloc[:-1]
    return {
        "real_pattern": table["share"],
        "paid_share": 1 / table["cdf"],
        "inflated_age_to_ultimate": table["cdf"],
        "pv_factors_first_11": table["pv_factor"].iloc[:11],
    }


@runner("epd-capital")
def deficit(inputs):
    own = risk.epd_capital(inputs["losses"], inputs["target_ratio"], inputs.get("probabilities"))
    return vars(own) | {"expected_loss": own.expected, "capital": own.capital}


@runner("retro-net-reserve", "capital-need")
def capital_need(inputs):
    simple, retro = risk.capital_need(**inputs["simple"]), risk.capital_need(**inputs["retro"])
    on_paid = risk.capital_need(**inputs["retro"], paid_plans=True)
    return {
        "deficiency": simple.deficiency,
        "uncertainty": simple.uncertainty,
        "capital_before_margin": simple.before_offsets,
        "capital_after_margin": simple.need,
        "capital_without_retro": risk.capital_need(**inputs["retro"] | {"retro_share": 0}).need,
        "additional_premium": retro.extra_premium,
        "spare_cushion": -retro.need,
        "paid_retro_premium_pv": on_paid.extra_premium,
    }


@runner("naic-reserve-charge")
def worst_case(inputs):
    years = inputs["statement_years"]
    rows = [[None] * (len(years) - len(row)) + row for row in inputs["incurred"]["values"]]
    own = risk.worst_case_charge(
        pd.DataFrame(rows, columns=years, dtype=float),
        pd.Series(dict(zip(years, inputs["reserves_held"], strict=False))),
        inputs["accident_year_pattern"],
        inputs["discount_rate"],
    )
    return {
        "adverse_development": own.by_statement["development"],
        "ratios": own.by_statement["ratio"],
        "worst_ratio": own.worst,
        "reserve_payout": own.payout,
        "discount_factor": own.discount_factor,
        "charge": own.charge,
    }


@runner("tabular-discount-unwinding")
def unwinding(inputs):
    keys = ("payment", "years_to_payment", "years_observed", "tabular_rate", "formula_rate")
    own, pension = risk.tabular_unwinding(*(inputs[key] for key in keys)), inputs["pension"]

    def bulk(value):
        return risk.unidentified_pensions(pension["expected_new"], value, pension["ordinary"])

    return {
        "held_first_three_years": own.held[:3],
        "held_at_observation": own.held_now,
        "observed_development": own.observed,
        "future_unwinding": own.to_come,
        "total_development": own.total,
        "formula_factor": own.formula_factor,
        "remaining_tabular_factor": own.remaining_factor,
        "adjusted_factor": own.adjusted_factor,
        "bulk_undiscounted": bulk(pension["full"]),
        "bulk_discounted": bulk(pension["discounted"]),
    }
