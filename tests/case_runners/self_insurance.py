"""Cases of the self-insurance study."""

import pandas as pd

from reservekit.core import Pattern, Rounding, Triangle, round_half_up
from reservekit.methods import basic
from reservekit.methods import self_insurance as si
from tests.case_runners import by_origin, runner, triangle

PARTS = ("medical", "indemnity")
THOUSAND = 1000


def pattern(data, factors, tail=1.0, digits=3):
    """Typed factors, with the factor to ultimate rounded at each step as the source does."""
    steps = Rounding(cdf_decimals=digits, cdf_stepwise=True)
    typed = dict(zip(data.ages[:-1], factors, strict=True))
    return basic.develop(data, factors=typed, tail=tail, rounding=steps)


def link_ratios(data, selected, prefix=""):
    averages = basic.link_ratio_averages(data, ["simple", "volume"])
    return {
        f"{prefix}link_ratios": data.link_ratios(),
        f"{prefix}simple_average": averages.iloc[0],
        f"{prefix}volume_weighted": averages.iloc[1],
        f"{prefix}cdf": selected.cdf,
    }


def labelled(block, key, labels):
    return by_origin(block[key], labels)


def class_losses(by_class, origins, choice):
    payroll = si.with_coming_year(pd.DataFrame(by_class, origins), choice["payroll_growth"])
    costs = si.trended_loss_costs(
        choice["loss_cost"], choice["loss_cost_year"], choice["loss_cost_trend"], payroll.index
    )
    return si.class_loss_cost(payroll, costs)


def mean_of(amounts):
    return basic.blend(pd.DataFrame([amounts])).ultimate.iloc[0]


def selection(indications, inputs):
    use = {origin: dict.fromkeys(names, 1 / len(names)) for origin, names in inputs["use"].items()}
    weights = pd.DataFrame.from_dict(use, orient="index")
    return basic.blend(indications, weights, typed=inputs.get("overrides")).by_origin


def funded(chosen, selected, excess, paid, coming, coming_excess):
    reserve = si.retained_reserve(selected, excess, paid)
    fund = si.required_fund(reserve.sum(skipna=False), coming, coming_excess=coming_excess)
    return {
        "selected": selected,
        "rule_selected": chosen["weighted"],
        "selected_total": selected.sum(skipna=False),
        "excess_total": excess.sum(skipna=False),
        "reserve": reserve,
        "reserve_total": fund.unpaid,
        "next_year_gross": coming,
        "next_year_retained": fund.coming_year,
        "required_fund": fund.required,
    }


@runner("si-development")
def development(inputs):
    data = triangle(inputs["triangle"])
    selected = pattern(data, inputs["selected"], inputs.get("tail", 1), inputs.get("cdf_digits"))
    estimate = basic.chain_ladder(data, selected)
    return link_ratios(data, selected) | {
        "ultimate": estimate.ultimate,
        "latest_total": data.latest.sum(),
        "ultimate_total": estimate.total_ultimate,
    }


@runner("si-count-severity")
def count_severity(inputs):
    losses, counts = triangle(inputs["incurred"]), triangle(inputs["counts"])
    severity = basic.severities(losses * THOUSAND, counts)
    of_counts = pattern(counts, inputs["count_selected"])
    of_severity = pattern(severity, inputs["severity_selected"])
    estimate = si.count_severity(losses, counts, of_counts, of_severity, THOUSAND)
    table = estimate.by_origin
    payroll = pd.DataFrame(inputs["payroll_by_class"], losses.origins).sum(axis=1)
    frequency = si.claim_frequency(table["count"], payroll, THOUSAND)
    return {
        **link_ratios(counts, of_counts, "count_"),
        **link_ratios(severity, of_severity, "severity_"),
        "ultimate_counts": table["count"],
        "payroll": payroll,
        "frequency": frequency,
        "frequency_trend": basic.fit_trend(frequency).factor - 1,
        "severity_triangle": severity,
        "ultimate_severity": table["severity"],
        "severity_trend": basic.fit_trend(table["severity"]).factor - 1,
        "ultimate": estimate.ultimate,
        "ultimate_total": estimate.total_ultimate,
    }


@runner("class-loss-cost")
def class_loss_cost(inputs):
    result = class_losses(inputs["payroll_by_class"], inputs["years"][:-1], inputs)
    return {
        "next_payroll": result.payroll.iloc[-1],
        "loss_cost": result.loss_costs,
        "expected_by_class": result.by_class,
        "expected": result.ultimate,
    }


@runner("trended-pure-premium")
def trended_pure_premium(inputs):
    base, target = inputs["base_years"], inputs["target_years"]
    projections = pd.DataFrame({k: inputs[f"{k}_ultimate"] for k in ("paid", "incurred")}, base)
    payroll = by_origin(inputs["base_payroll"] + inputs["target_payroll"], base + target)
    table = si.trended_pure_premium(projections, payroll, inputs["trend"]).by_origin
    return dict(table.loc[base].items()) | {
        "base_ultimate": table.loc[base, "base"],
        "selected_pure_premium": table.loc[target, "selected"],
        "ultimate": table.loc[target, "ultimate"],
    }


@runner("si-bornhuetter-ferguson")
def bornhuetter_ferguson(inputs):
    labels = inputs["labels"]
    data = Triangle.from_diagonal(labelled(inputs, "reported", labels), f"{labels[-1]}-12-31", 12)
    outside = Pattern.from_cdf(dict(zip(data.latest_ages, inputs["cdf"], strict=True)))
    table = basic.bornhuetter_ferguson(
        data, labelled(inputs, "expected", labels), outside
    ).by_origin
    return dict(table.items()) | {"ibnr": table["development"]}


@runner("excess-layer-bf")
def excess_layer(inputs):
    keys = ("expected_unlimited", "excess_ratio", "unreported", "reported_excess")
    table = si.excess_layer(*(labelled(inputs, key, inputs["labels"]) for key in keys))
    return {
        "expected_excess": table["expected"],
        "ibnr": table["ibnr"],
        "ultimate_excess": table["ultimate"],
    }


@runner("retained-reserve", "required-fund", needs=["indications"])
def selection_and_fund(inputs):
    origins = inputs["origins"]
    chosen = selection(pd.DataFrame(inputs["indications"], origins, dtype=float), inputs)
    return funded(
        chosen,
        round_half_up(chosen["ultimate"], 0),
        labelled(inputs, "ultimate_excess", origins),
        labelled(inputs, "retained_paid", origins),
        mean_of(inputs["next_year_indications"]),
        inputs["next_year_excess"],
    )


@runner("required-fund", needs=["unpaid_indications"])
def required_fund(inputs):
    fund = si.required_fund(
        mean_of(inputs["unpaid_indications"]),
        mean_of(inputs["next_year_indications"]),
        coming_excess=inputs.get("next_year_excess", 0),
    )
    return {"unpaid": fund.unpaid, "required_fund": fund.required}


@runner("funding-study")
def funding_study(inputs):
    paid, incurred, counts = (triangle(inputs[key]) for key in ("paid", "incurred", "counts"))
    picks, origins, own = inputs["selections"], paid.origins, inputs["pure_premium"]
    reporting = pattern(incurred, picks["incurred"], picks["incurred_tail"])
    classes = class_losses(inputs["payroll_by_class"], origins, inputs["loss_costs"])
    patterns = pattern(counts, picks["count"]), pattern(incurred, picks["severity"])
    estimates = {
        "paid": basic.chain_ladder(paid, pattern(paid, picks["paid"], picks["paid_tail"])),
        "incurred": basic.chain_ladder(incurred, reporting),
        "severity": si.count_severity(incurred, counts, *patterns, THOUSAND),
        "expected_loss": classes,
        "bf": basic.bornhuetter_ferguson(incurred, classes.ultimate, reporting),
    }
    table = pd.DataFrame({name: estimate.ultimate for name, estimate in estimates.items()})
    table["pure_premium"] = si.trended_pure_premium(
        table.loc[own["base_years"], ["paid", "incurred"]],
        classes.by_origin["payroll"],
        own["trend"],
    ).ultimate
    layer, coming = inputs["excess"], si.coming_origin(origins)
    terms = ("excess_ratio", "unreported", "reported_excess")
    excess = si.excess_layer(
        classes.ultimate[layer["years"]], *(labelled(layer, key, layer["years"]) for key in terms)
    )["ultimate"]
    chosen = selection(table.loc[origins], inputs)
    return funded(
        chosen,
        chosen["ultimate"],
        excess.reindex(origins, fill_value=0.0),
        paid.latest,
        mean_of(table.loc[coming, ["expected_loss", "pure_premium"]].tolist()),
        excess[coming],
    )


def both_parts(inputs, compute):
    """Each part's figures under its name, and their sum as `combined`."""
    parts = {name: compute(inputs[name]) for name in PARTS if name in inputs}
    parts["combined"] = {
        key: sum(part[key] for part in parts.values()) for key in next(iter(parts.values()))
    }
    return {f"{name}_{key}": v for name, part in parts.items() for key, v in part.items()}


@runner("case-reserve-development")
def case_reserve_development(inputs):
    def compute(part):
        given = (labelled(part, k, inputs["labels"]) for k in ("case", "paid_cdf", "incurred_cdf"))
        table = si.case_reserve_development(*given).by_origin
        return dict(table.items()) | dict(table.sum(skipna=False).add_suffix("_total"))

    return both_parts(inputs, compute)


@runner("calendar-year-payment")
def calendar_year_payments(inputs):
    def compute(part):
        result = si.calendar_year_payments(
            pd.Series(part["calendar_paid"], dtype=float),
            labelled(part, "paid_cdf", inputs["origins"]),
            part["growth"],
            inputs["use_years"],
        )
        return {
            "cumulative": result.by_origin["paid_share"].iloc[::-1],
            "incremental": result.increments,
            "grid": result.grid,
            "future": result.by_origin["future"],
            "grid_total": result.by_year["modelled"],
            "future_total": result.by_origin["future"].sum(),
            "factor": result.by_year["factor"],
            "unpaid": result.by_year["unpaid"],
            "selected": result.unpaid,
        }

    return both_parts(inputs, compute)


@runner("detrended-bf")
def detrended(inputs):
    def compute(part):
        case, cdf = (labelled(part, key, inputs["labels"]) for key in ("case", "incurred_cdf"))
        latest = part["selected_latest_ultimate"]
        table = si.detrended_bornhuetter_ferguson(case, cdf, latest, part["growth"]).by_origin
        projections = si.latest_year_projections(
            part["latest_paid"], case.iloc[-1], part["latest_paid_cdf"], cdf.iloc[-1]
        )["ultimate"]
        return {
            **dict(table.items()),
            **dict(table.sum(skipna=False).add_suffix("_total")),
            "prior": table["expected"],
            "paid_projection": projections["paid"],
            "incurred_projection": projections["reported"],
            "next_year": si.coming_year_losses(
                latest, part["loss_trend"], inputs["exposure_trend"]
            ),
        }

    return both_parts(inputs, compute)


@runner("probability-level-funding")
def probability_levels(inputs):
    unlimited, limited = inputs["expected_unlimited"], inputs["expected_limited"]
    bare, covered = (
        dict(zip(inputs["labels"], inputs[f"{name}_relativity"], strict=True))
        for name in ("unlimited", "limited")
    )
    premium = si.excess_premium(unlimited, limited, inputs["excess_load"])
    cost = si.cost_at_levels(limited, covered, premium)
    return {
        "unlimited": si.cost_at_levels(unlimited, bare)["total"],
        "retained": cost["retained"],
        "expected_excess": si.excess_premium(unlimited, limited, 0),
        "excess_premium": premium,
        "total_cost": cost["total"],
        "total_relativity": cost["relativity"],
    }


@runner("payout-discount")
def payout_discount(inputs):
    paid = Pattern.from_cdf({12 * year: cdf for year, cdf in enumerate(inputs["paid_cdf"], 1)})
    table = si.payout_discount(paid, inputs["rate"], inputs["tail_years"])
    return dict((100 * table).add_suffix("_pct").items()) | {"factor": table["discounted"].sum()}
