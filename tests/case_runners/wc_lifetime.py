"""Cases of lifetime claims."""

import math

import pandas as pd

from reservekit.core import Pattern
from reservekit.methods import lifetime
from tests.case_runners import runner


@runner("tabular-layer-reserve")
def tabular(inputs):
    table = lifetime.LifeTable.from_survivors("Case", pd.Series(inputs["lx"]))
    alive, streams = lifetime.survival(table, [0]), inputs["streams"]
    payments = sum(lifetime.inflated(s["amounts"], s["inflation"], alive.shape[1]) for s in streams)
    layers = [
        lifetime.Layer(f"Layer {number}", attachment, math.inf if width is None else width)
        for number, (attachment, width) in enumerate(inputs["layers"])
    ]
    valued = lifetime.tabular_reserve(payments, alive, layers).by_layer
    columns = lifetime.commutation(inputs["lx"], streams[0]["inflation"])
    return {
        "gross": valued.loc[lifetime.GROUND_UP, "reserve"],
        "maximum": valued.loc[lifetime.GROUND_UP, "maximum"],
        "layer": valued["ceded"].iloc[1:],
        "Dx": columns["D"],
        "Nx": columns["N"],
    }


@runner("layer-diagnostics")
def layer_diagnostics(inputs):
    total = sum(inputs["layer_amounts"])
    notified = lifetime.largest_retention_notified(total, inputs["notice_fraction"])
    return {
        "balance": lifetime.treaty_balance(pd.Series(inputs["premium"]), inputs["width"])[
            "balance"
        ],
        "reinsured_total": total,
        "largest_retention_notified": notified,
    }


@runner("emergence-comparison")
def emergence(inputs):
    ages = range(12, 12 * len(inputs["links"]) + 13, 12)
    pattern = Pattern.from_factors(inputs["links"], ages, inputs["tail"])
    table = lifetime.compare_emergence({"case": pattern})
    return {"cdf": table["cdf", "case"], "ibnr_factor": table["ibnr", "case"]}


@runner("injury-type-mix")
def injury_mix(inputs):
    keys = "frequency", "indemnity", "medical"
    table = lifetime.injury_mix(pd.DataFrame({key: inputs[key] for key in keys}))
    percentages, overall = 100 * table["cost_share"], table["overall"].iloc[0]
    return {**table, "cost_pct": percentages, "average_severity": overall}


@runner("catastrophic-claim-cost")
def catastrophic(inputs):
    item, expectancy = lifetime.CareItem, inputs["life_expectancy"]
    items = [
        *(item(name, cost, recurring=False) for name, cost in inputs["initial"].items()),
        *(item(name, *use, recurring=False) for name, use in inputs["one_time"].items()),
        *(item(name, *use) for name, use in inputs["recurring"].items()),
    ]
    first = lifetime.care_schedule(items, 1, first_year=inputs["year_fraction"])
    yearly = lifetime.yearly_indemnity(inputs["weekly_indemnity"])
    payments = lifetime.inflated([yearly], 0.0, math.ceil(expectancy))
    return {
        "first_year_medical": first.loc[1].sum(),
        "annual_indemnity": yearly,
        "indemnity_after_year_6": lifetime.to_life_expectancy(payments, expectancy, after=6)[0],
    }
