"""A segment's programme as its exhibits show it, and the doubts that a reader must know of."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import pandas as pd

from reservekit.client.ceded.cells import latest_cells, uses_claims
from reservekit.client.ceded.cessions import MEASURES, known_cessions, treaty_years
from reservekit.client.ceded.contracts import block, programme
from reservekit.client.ceded.layers import layer_projections
from reservekit.client.ceded.sides import other_name, other_side, recoveries, sides
from reservekit.client.patterns import Development, development
from reservekit.client.payout import origin_ages
from reservekit.client.schema.treaties import TreatySettings
from reservekit.client.segment import Segment
from reservekit.client.totals import selection_warnings, sum_by
from reservekit.core import divide
from reservekit.core.errors import listed

_ALAE = {"excluded": "Excluded", "pro-rata": "Pro rata in addition", "included": "Included"}


def _sum(stated: float | str | None) -> str:
    return stated if isinstance(stated, str) else f"{stated:,.15g}" if stated is not None else ""


def _rate(share: float) -> str:
    return f"{100 * share:.4g}%"


def _clauses(own: TreatySettings) -> Iterator[str]:
    layer = f"{_sum(own.limit) or 'Unlimited'} excess of {_sum(own.retention)}"
    yield {
        "quota-share": "Quota share",
        "surplus": f"Surplus of {_sum(own.lines)} lines of {_sum(own.retention)}",
        "excess": f"{layer} each {own.per}",
        "stop-loss": f"Stop loss of {layer}",
    }[own.type]
    sums = {
        "retention rises by {} a year open": own.index_step,
        "up to {} each occurrence": own.occurrence_cap,
        "aggregate deductible {}": own.aggregate_deductible,
        "aggregate limit {}": own.aggregate_limit,
    }
    yield from (words.format(_sum(value)) for words, value in sums.items() if value is not None)
    if band := own.corridor:
        yield f"cedent keeps {_rate(band.kept)} from {_sum(band.start)} to {_sum(band.end)}"
    if own.order:
        yield f"in the order {', '.join(own.order)}"
    if (rates := own.reinstatements) is not None:
        yield f"reinstated at {listed(map(_rate, rates))}" if rates else "no reinstatement"
    if own.commission:
        yield f"commission {_rate(own.commission)}"
    if scale := own.sliding_scale:
        points = (f"{_rate(c)} at {_rate(ratio)}" for ratio, c in sorted(scale.points.items()))
        yield f"sliding through {listed(points)}"
    if profit := own.profit_commission:
        yield f"profit commission {_rate(profit.share)} after a margin of {_rate(profit.margin)}"
    if swing := own.swing:
        ends = f"from {_sum(swing.minimum)} to {_sum(swing.maximum)}"
        yield f"premium {swing.load:g} × losses, {ends}"
    if own.basis != "losses-occurring":
        yield own.basis.replace("-", " ")


def register(segment: Segment) -> pd.DataFrame:
    """Each treaty's terms in words, in inuring order."""
    rows = [
        {
            "treaty": own.name,
            "origins": own.origins.capitalize() if own.origins == "all" else own.origins,
            "tier": own.tier,
            "terms": "; ".join(_clauses(own)),
            "alae": _ALAE[own.alae] if own.alae else "Shared",
            "placed": own.placed,
        }
        for own in sorted(block(segment).treaties or (), key=lambda own: own.tier)
    ]
    return pd.DataFrame(rows).set_index("treaty")


def waterfall(segment: Segment) -> pd.DataFrame:
    """From gross to net by treaty, all origins together. What is ceded is negative."""
    whole, order = sides(segment), register(segment).index.unique()
    ceded = sum_by(recoveries(segment), "treaty").loc[order]
    gross = whole.gross[ceded.columns].sum(skipna=False).to_frame("Gross").T
    return pd.concat([gross, -ceded]).rename_axis("treaty")


def aggregates(segment: Segment) -> pd.DataFrame:
    """By treaty and origin, at 100%: the losses that aggregate terms see, and what they leave."""
    rows = {}
    for year in sorted(treaty_years(segment), key=lambda year: year.contract.position):
        contract, term = year.contract, year.treaty.aggregate
        if contract.settings.has_aggregate:
            seen = {measure: year.total(measure) for measure in MEASURES}
            row = seen | {"cv": contract.cv, "point": term.of(seen["ultimate"])}
            row["expected"] = year.mean(term)
            limit, deductible = contract.annual_limit, contract.deductible
            for measure, total in seen.items():
                left = row["expected"] if measure == "ultimate" else term.of(total)
                row[f"limit_{measure}"] = divide(left, limit) if limit < math.inf else math.nan
                row[f"deductible_{measure}"] = divide(min(total, deductible), deductible)
            rows[year.treaty.name, contract.origin] = row | {
                "limit": limit,
                "deductible": deductible,
            }
    index = pd.MultiIndex.from_tuples(rows, names=["treaty", "origin"])
    return pd.DataFrame(list(rows.values()), index, dtype=float)


def other_development(segment: Segment, measure: str) -> Development:
    """The development of the second set of triangles, under the name of its side."""
    own = development(other_side(segment), measure)
    return replace(own, name=f"{other_name(segment)} {own.name}")


def programme_changes(segment: Segment) -> list:
    """The origins whose treaties are not those of the origin before."""
    years = {o: [own.position for own in year] for o, year in programme(segment).items()}
    return [later for earlier, later in pairwise(years) if years[earlier] != years[later]]


def unlisted(segment: Segment) -> float:
    """Reported loss and ALAE that is in the triangles but in no claim of the loss run."""
    return sum(cell.amounts[:, -1].sum() for cell in latest_cells(segment, "reported").values())


def beyond_policy_limits(segment: Segment) -> float:
    """Reported loss above policy limits, which no treaty sees."""
    latest = known_cessions(segment)["reported"].values()
    return sum((cession.gross - cession.insured).sum() for cession in latest)


def warnings(segment: Segment) -> Iterator[str]:
    """Doubts about the ceded figures."""
    yield from sides(segment).flags
    if name := other_name(segment):
        other = other_side(segment)
        own = (*other.data.check(), *selection_warnings(other))
        yield from (f"{name.capitalize()} data: {warning}" for warning in own)
        if name != "ceded":
            gross, net = (other, segment) if name == "gross" else (segment, other)
            for measure in (measure for measure in gross.losses if measure in net.losses):
                high, low = (development(each, measure).selected.tail for each in (gross, net))
                if low > high:
                    yield f"The net {measure} tail is above the gross. Only a limit explains that."
        return
    for projection in layer_projections(segment):
        yield from projection.warnings
    if uses_claims(segment) and unlisted(segment) > 1e-3 * sides(segment).gross["reported"].sum():
        yield "Some gross losses are in no listed claim. They are taken to reach no retention."
    young = origin_ages(segment).iloc[-1] < 12
    if young and not all(own.settings.is_linear for own in programme(segment)[segment.origins[-1]]):
        yield (
            f"Terms on the total of {segment.origins[-1]} are applied to its losses so far, with "
            "amounts not scaled down for the part of the year still to run."
        )
