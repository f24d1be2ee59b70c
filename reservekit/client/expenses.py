"""A segment's unpaid loss adjustment expense."""

from collections.abc import Callable

import pandas as pd

from reservekit.client.patterns import development, selected_pattern
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves, select
from reservekit.core import Estimate, InputError, MissingData, NotEstimable
from reservekit.methods import basic


@once
def alae_ratio_development(segment: Segment) -> Estimate:
    """The developed ratio of paid ALAE to paid loss, applied to the selected ultimate loss."""
    return basic.alae_ratio_development(
        segment.data.triangle("paid_alae"),
        segment.paid,
        reserves(segment)["ultimate"],
        selected_pattern(segment, "alae_ratio"),
    )


@once
def alae_incremental_ratio(segment: Segment) -> basic.IncrementalAlae:
    """Incremental paid-to-paid ratios, applied to the selected unpaid loss."""
    choice = segment.selections.alae
    with segment.at("selections.alae"):
        return basic.alae_incremental_ratio(
            segment.data.triangle("paid_alae"),
            segment.paid,
            reserves(segment)["unpaid"],
            selected_pattern(segment, "paid"),
            ratios=choice.incremental_ratios,
            tail_ratio=choice.tail_ratio,
            rounding=segment.rounding,
        )


_ALAE: dict[str, tuple[str, Callable[[Segment], Estimate]]] = {
    "paid_development": ("Paid development", lambda s: development(s, "paid_alae").estimate),
    "reported_development": (
        "Reported development",
        lambda s: development(s, "reported_alae").estimate,
    ),
    "ratio_development": ("Ratio development", alae_ratio_development),
    "incremental_ratio": ("Incremental ratio", alae_incremental_ratio),
}


@once
def alae_selection(segment: Segment) -> basic.Blend:
    """The selected ultimate ALAE, with paid ALAE as `latest` and the difference as `unpaid`."""
    paid = segment.data.triangle("paid_alae").latest
    default = ["paid_development"]
    default += ["reported_development"] * segment.data.has("reported_alae")
    ratios = ["ratio_development", "incremental_ratio"] * segment.data.has("paid")
    default += [name for name in ratios if _is_complete(segment, name)]
    blended = select(
        segment,
        segment.selections.alae,
        "selections.alae",
        lambda name: _ALAE[name][1](segment),
        {name: label for name, (label, _) in _ALAE.items()},
        default,
    )
    blended.by_origin["latest"] = paid
    blended.by_origin["unpaid"] = blended.ultimate - blended.by_origin["latest"]
    return blended


def _is_complete(segment: Segment, method: str) -> bool:
    """Whether an ALAE method gives every origin a figure, as one weighted by default must."""
    try:
        return not _ALAE[method][1](segment).ultimate.hasnans
    except NotEstimable:
        return False


def ibnr_split(segment: Segment) -> pd.DataFrame:
    """IBNR in total, as development on known claims and pure IBNR, from report-year development."""
    known = development(segment, "report_year_reported").estimate
    totals = reserves(segment).sum(skipna=False)
    latest = known.by_origin["latest"].sum(skipna=False)
    if not abs(latest - totals["reported"]) <= 0.001 * abs(totals["reported"]):
        raise NotEstimable(
            f"Reported losses are {latest:,.0f} by report year and {totals['reported']:,.0f} by "
            "origin. The two triangles must hold the same claims."
        )
    reported = pd.Series({"All origins": totals["reported"]})
    known_ultimate = totals["reported"] + known.total_ultimate - latest
    split = basic.split_ibnr(reported, known_ultimate, totals["ultimate"])
    return split.assign(case=totals["case"], unpaid=totals["unpaid"])


def ulae(segment: Segment) -> basic.Working:
    """Unpaid ULAE by the fifty-fifty rule. Known claims' growth is spread as case reserves are."""
    choice = segment.selections.ulae
    if choice is None:
        raise MissingData("a ULAE ratio (selections.ulae)")
    if not segment.data.has("case"):
        raise InputError(
            f"{segment.place}.selections.ulae: the fifty-fifty rule needs case reserves. Give "
            "both paid and reported losses."
        )
    table, growth = reserves(segment), None
    if segment.data.has("report_year_reported") and table["case"].sum():
        growth = (
            ibnr_split(segment)["known_development"].iloc[0] * table["case"] / table["case"].sum()
        )
    return basic.ulae_fifty_fifty(choice.ratio, table["case"], table["ibnr"], growth)


@once
def unpaid_with_expenses(segment: Segment) -> pd.DataFrame:
    """Unpaid by origin: `loss`, `alae` and `ulae` if the segment estimates them, and `total`."""
    table = reserves(segment)[["unpaid"]].rename(columns={"unpaid": "loss"})
    if segment.data.has("paid_alae") or segment.selections.given("alae"):
        table["alae"] = alae_selection(segment).by_origin["unpaid"]
    if segment.selections.ulae:
        table["ulae"] = ulae(segment).by_origin["unpaid"]
    for study in segment.studies:
        for name, unpaid in study.expenses(segment):
            if name == "ulae" and name in table:
                raise InputError(
                    f"{segment.place}: the {study.name} study estimates ULAE, and so does another "
                    "setting such as selections.ulae. Keep one, or it would be counted twice."
                )
            table[name] = table.get(name, 0.0) + unpaid.reindex(table.index)
    return table.assign(total=table.sum(axis=1, skipna=False))
