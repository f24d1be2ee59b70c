"""The estimates that the actuary adopts, and where the carried reserves stand against them."""

from contextlib import suppress
from functools import lru_cache
from math import isnan, nan

import pandas as pd

from reservekit.client import totals
from reservekit.client.schema.opinion import Adopted, RangeEnd
from reservekit.client.schema.opinion_figures import Side
from reservekit.client.studies.opinion.filing import Filing, known
from reservekit.client.studies.reinsurance.company import unpaid_by_side
from reservekit.client.studies.uncertainty import company_range
from reservekit.core import InputError, NotEstimable, round_half_up
from reservekit.methods.opinion import Position, carried_position


def selected_unpaid(filing: Filing) -> pd.DataFrame:
    """Each segment, provision and other amount: net, gross, net_carried and gross_carried.

    An amount is missing on a side that the client file does not establish.
    """
    carried, bases = pd.Series(filing.carried_by_segment(), dtype=float), _bases(filing)
    table = pd.DataFrame(index=carried.index, columns=["net", "gross"], dtype=float)
    with suppress(NotEstimable):
        table = unpaid_by_side(filing.client).reindex_like(table).astype(float)
    for name, other in filing.settings.estimates.other.items():
        if name in bases:
            with filing.at("estimates.other"):
                raise InputError(f'"{name}" is already in the study. Give it another name.')
        table.loc[name], bases[name] = (other.net, known(other.gross)), "net"
    for side in ("net", "gross"):
        table[f"{side}_carried"] = carried.where(carried.index.map(bases) == side)
    return table.rename_axis("segment")


def _bases(filing: Filing) -> dict[str, str | None]:
    """Whether each segment's and provision's own figures are net or gross."""
    client, carried = filing.client, filing.carried_by_segment()
    bases: dict[str, str | None] = {
        s.name: s.settings.basis.reinsurance for s in client.segments if s.name in carried
    }
    return bases | {item.name: item.reinsurance for item in totals.provisions(client)}


@lru_cache(maxsize=2)
def position(filing: Filing, side: Side) -> Position:
    """The carried reserve against the adopted estimates. What is not adopted is missing."""
    adopted: Adopted = getattr(filing.settings.estimates, side)
    if adopted.point == "selected":
        point = selected_unpaid(filing)[side].sum(skipna=False, min_count=1)
    else:
        point = known(adopted.point)
    with filing.at(f"estimates.{side}"):
        low, high = (_end(filing, side, end, point) for end in (adopted.low, adopted.high))
        low, point, high = (_to_whole_units(filing, amount) for amount in (low, point, high))
        result = carried_position(filing.carried(side), low, point, high, filing.amount("surplus"))
        if point < low or point > high:
            modelled = any(end and end.percentile for end in (adopted.low, adopted.high))
            raise InputError(
                f"the point estimate, {point:,.0f}, lies outside the range. Correct one of them; "
                f"all are in {filing.client.settings.unit_name}."
                + " For percentiles about the selection, give each segment `uncertainty: {center: "
                "selected}`." * modelled
            )
    return result


def position_of_remainder(filing: Filing, side: Side) -> Position:
    """The same, for the carried reserve less any items that a qualified opinion excepts."""
    whole = position(filing, side)
    excepted = getattr(filing.settings.conclusions, side).excepted or ()
    rest = whole.carried - sum(item.carried for item in excepted)
    low, point, high = whole.table["estimate"]
    return carried_position(rest, low, point, high, filing.amount("surplus"))


def how_adopted(filing: Filing, side: Side) -> dict[str, str]:
    """Where each adopted estimate comes from, in words."""
    adopted: Adopted = getattr(filing.settings.estimates, side)
    sources = {}
    if adopted.point is not None:
        sources["point"] = "The study's total" if adopted.point == "selected" else "Entered"
    for name, end in (("low", adopted.low), ("high", adopted.high)):
        if end and end.of_point:
            sources[name] = f"{100 * end.of_point:g}% of the point estimate"
        elif end:
            level = end.percentile
            sources[name] = f"Percentile {100 * level:g} of outcomes" if level else "Entered"
    return sources


def _end(filing: Filing, side: Side, end: RangeEnd | None, point: float) -> float:
    if end is None:
        return nan
    if end.percentile:
        return _percentile(filing, side, end.percentile)
    return point * end.of_point if end.of_point else known(end.amount)


def _percentile(filing: Filing, side: Side, level: float) -> float:
    """The uncertainty study's percentile plus the other amounts; missing if not of this side."""
    if set(_bases(filing).values()) != {side}:
        return nan
    others = sum(known(getattr(other, side)) for other in filing.settings.estimates.other.values())
    try:
        return company_range(filing.client).distribution.percentile(level) + others
    except NotEstimable:
        return nan


def _to_whole_units(filing: Filing, amount: float) -> float:
    """An estimate as the documents print it, so that their differences are exact."""
    settings = filing.client.settings
    if settings.units is None or isnan(amount):
        return amount
    return round_half_up(amount * settings.scale, 0) / settings.scale
