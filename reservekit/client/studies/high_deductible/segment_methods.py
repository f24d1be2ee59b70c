"""The methods that work on a segment's own triangles: off-balance, mix, law and wages."""

from dataclasses import replace

import pandas as pd

from reservekit.client.benchmarks import benchmark_pattern
from reservekit.client.expected import expected_losses
from reservekit.client.lists import refuse_rows
from reservekit.client.patterns import development, selected_pattern
from reservekit.client.reading import read_list
from reservekit.client.schema.fields import spread
from reservekit.client.schema.high_deductible import BenefitChanges, OffBalanceChoice
from reservekit.client.segment import Segment, once
from reservekit.client.selection import selection
from reservekit.client.studies.high_deductible.inputs import (
    block,
    needed,
    refuse_outside,
)
from reservekit.core import Estimate, InputError, MissingData, NotEstimable, Triangle, divide
from reservekit.core.errors import suggest
from reservekit.methods import basic, deductibles, lifetime

_CHANGES = ("wage", "total_law", "indemnity_law", "actual")


def off_balance_weight(segment: Segment) -> float:
    """The weight that the off-balance is given."""
    return (block(segment).off_balance or OffBalanceChoice()).weight


def off_balance(segment: Segment) -> deductibles.OffBalance:
    """Off-balance Bornhuetter-Ferguson on reported losses."""
    own = development(segment, "reported")
    return deductibles.off_balance_bornhuetter_ferguson(
        own.triangle, expected_losses(segment)["expected"], own.pattern, off_balance_weight(segment)
    )


def first_dollar_name(segment: Segment) -> str:
    """The name of the first-dollar segment, which must be another of the client's."""
    name = needed(segment, "first_dollar")
    others = [other.name for other in segment.client.segments if other.name != segment.name]
    if name not in others:
        with segment.at("high_deductible.first_dollar"):
            raise InputError(f'there is no other segment "{name}". {suggest(name, others)}')
    return name


def mix_bias(segment: Segment, first_dollar: Segment) -> deductibles.MixBias:
    """Both books in one triangle, against first-dollar development plus this selection.

    Before this segment's first origin the combined book is the first-dollar one alone.
    """
    primary, own = first_dollar.reported, segment.reported
    origins, tail = primary.origins, selected_pattern(first_dollar, "reported").tail
    if not (own.origins.isin(origins).all() and set(own.ages) <= set(primary.ages)):
        raise NotEstimable(f'"{first_dollar.name}" lacks some of this segment\'s origins or ages.')

    def or_zero(values: pd.Series) -> pd.Series:
        return values.reindex(origins, fill_value=0.0)

    cells = own.to_frame().reindex(columns=primary.ages).reindex(origins, fill_value=0.0)
    apart = basic.chain_ladder(primary, basic.develop(primary, tail=tail)).ultimate
    return deductibles.mix_bias(
        primary + Triangle.from_frame(cells, grain=primary.grain),
        apart + or_zero(selection(segment).ultimate),
        first_dollar.data.latest["paid"] + or_zero(segment.data.latest["paid"]),
        tail,
    )


def emergence(segment: Segment) -> pd.DataFrame:
    """The selected reported pattern beside the benchmarks named."""
    names = needed(segment, "compare_patterns")
    with segment.at("high_deductible.compare_patterns"):
        outside = {name: benchmark_pattern(segment, name, "reported") for name in names}
    own = (
        {"Selected": selected_pattern(segment, "reported")} if segment.data.has("reported") else {}
    )
    return lifetime.compare_emergence(own | outside)


@once
def law_and_wages(segment: Segment) -> pd.DataFrame:
    """By origin: law, wage, the `predicted` and `actual` change in severity, and `kept`."""
    choice: BenefitChanges = needed(segment, "benefit_changes")
    source, kinds = choice.file, {"origin": "origin"} | dict.fromkeys(_CHANGES, "number")
    with segment.at("high_deductible.benefit_changes"):
        rows = read_list(segment.files, source, kinds, _CHANGES[1:]).reindex(columns=list(kinds))
        refuse_outside(source, rows, dict.fromkeys(_CHANGES, (-0.9, 0.9)))
        refuse_rows(source, rows["origin"].duplicated(), "this origin is already listed.")
        from_total = deductibles.indemnity_law_change(rows["total_law"], choice.indemnity_multiple)
        rows["law"] = rows["indemnity_law"].fillna(from_total)
        refuse_rows(source, rows["law"].isna(), "give total_law or indemnity_law, 0 if none.")
        rows = rows.set_index("origin").sort_index()
        left_out = spread(choice.exclude, rows.index)
    if segment.data.has("reported") and segment.data.has("reported_counts"):
        severity = _developed(segment)["severity"]
        rows["actual"] = rows["actual"].fillna(divide(severity, severity.shift()) - 1)
    predicted = deductibles.predicted_change(rows["law"], rows["wage"], choice.wage_share)
    return rows.assign(predicted=predicted, kept=~rows.index.isin(list(left_out)))


def law_wage_severity(segment: Segment) -> Estimate:
    """Developed counts times a blend of forecast and developed severity."""
    if not (weights := needed(segment, "benefit_changes").forecast_weight):
        raise MissingData("weights (high_deductible.benefit_changes.forecast_weight)")
    own, change = _developed(segment), law_and_wages(segment)["predicted"]
    with segment.at("high_deductible.benefit_changes.forecast_weight"):
        weight = weights.on(own.index).fillna(0.0)
        estimate = deductibles.law_wage_severity(own["counts"], own["severity"], change, weight)
    return replace(estimate, by_origin=estimate.by_origin.assign(latest=segment.reported.latest))


@once
def accident_quarters(segment: Segment) -> pd.DataFrame:
    """Paid development by accident year and by accident quarter, at the latest year-ends."""
    source = needed(segment, "quarterly_paid")
    with segment.at("high_deductible.quarterly_paid"):
        return deductibles.accident_quarter_comparison(segment.data.read(source), valuations=3)


def _developed(segment: Segment) -> pd.DataFrame:
    counts = development(segment, "reported_counts").estimate.ultimate.reindex(segment.origins)
    losses = development(segment, "reported").estimate.ultimate
    return pd.DataFrame({"counts": counts, "severity": divide(losses, counts)})
