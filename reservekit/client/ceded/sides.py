"""A segment gross, ceded and net, and its ceded amounts by treaty and reinsurer."""

import numpy as np
import pandas as pd

from reservekit.client.ceded.cells import gross_triangles
from reservekit.client.ceded.cessions import MEASURES, ceded_triangle, commuted, treaty_years
from reservekit.client.ceded.contracts import NOT_NAMED, block, check_declared
from reservekit.client.expenses import alae_selection
from reservekit.client.schema.data import Measure
from reservekit.client.schema.segment import SegmentSettings
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves
from reservekit.client.totals import sum_by
from reservekit.core import InputError, MissingData, Triangle
from reservekit.methods import reinsurance
from reservekit.methods.reinsurance import Sides

AMOUNTS = [*MEASURES, "ultimate_loss", "premium"]
"""All but the last two are of loss and ALAE together."""
WHOLE_PROGRAMME = "All treaties"


def own_figures(segment: Segment) -> pd.DataFrame:
    """`AMOUNTS` by origin, as the segment's own data and selection have them."""
    table = reserves(segment).assign(ultimate_loss=reserves(segment)["ultimate"])[AMOUNTS].copy()
    if segment.data.has("paid_alae"):
        table["ultimate"] += alae_selection(segment).ultimate
        for measure in segment.losses:
            table[measure] += gross_triangles(segment, measure)[1].latest
    return table


def other_name(segment: Segment) -> str | None:
    """Which of gross, ceded and net the block gives triangles for."""
    return next(filter(block(segment).given, ("gross", "ceded", "net")), None)


@once
def other_side(segment: Segment) -> Segment:
    """The second set of triangles, as a segment of its own."""
    if (name := other_name(segment)) is None:
        raise MissingData("a second set of triangles (reinsurance.gross, .ceded or .net)")
    given, place = getattr(block(segment), name), f"{segment.place}.reinsurance.{name}"
    settings = SegmentSettings.model_construct(
        name=segment.name,
        basis=segment.settings.basis,
        data=given.data,
        selections=given.selections,
    )
    client = segment.client.model_copy(update={"segments": [settings]})
    other = Segment(client, 0, segment.files, "", segment.indications)
    other.place, other.data.place = place, f"{place}.data"
    with segment.at(f"reinsurance.{name}"):
        check_declared(segment, list(given.reinsurers))
        if not other.losses or not other.origins.equals(segment.origins):
            raise InputError("give paid or reported losses for the same origins as the segment's.")
        ours, theirs = (each.data.has("paid_alae") for each in (segment, other))
        if ours != theirs and (theirs or name != "ceded"):
            raise InputError("only one side has ALAE apart. Give paid_alae for both or neither.")
    return other


def own_side(segment: Segment) -> str:
    """Whether the segment's own data are gross or net, which must suit its block."""
    side, other = segment.settings.basis.reinsurance, other_name(segment)
    allowed = (
        ["gross"]
        if block(segment).treaties
        else [name for name in ("gross", "net") if name != other]
    )
    if side not in allowed:
        raise InputError(
            f"{segment.place}.basis.reinsurance: reinsurance.{other or 'treaties'} needs the "
            f"segment's own data to be {' or '.join(allowed)}. If they are, say so here."
        )
    return str(side)


@once
def sides(segment: Segment) -> Sides:
    """Gross, ceded and net by origin."""
    if not block(segment).cedes:
        raise MissingData("a program (reinsurance.treaties), or ceded or net triangles")
    own = {own_side(segment): own_figures(segment)}
    if name := other_name(segment):
        return reinsurance.gross_ceded_net(**own, **{name: own_figures(other_side(segment))})
    ceded = sum_by(recoveries(segment), "origin").reindex(segment.origins, fill_value=0.0)
    return reinsurance.gross_ceded_net(**own, ceded=ceded[AMOUNTS])


@once
def recoveries(segment: Segment) -> pd.DataFrame:
    """Ceded `AMOUNTS`, case, ibnr and unpaid, by treaty, origin and reinsurer."""
    ceded, lines = {}, {}
    ended: dict[tuple, float] = {}
    if name := other_name(segment):
        signed = getattr(block(segment), name).reinsurers
        rest = 1 - sum(signed.values())
        for origin, row in sides(segment).ceded[AMOUNTS].iterrows():
            ceded[WHOLE_PROGRAMME, origin] = list(row)
            lines[WHOLE_PROGRAMME, origin] = signed | ({NOT_NAMED: rest} if rest > 1e-9 else {})
    for year in (
        sorted(treaty_years(segment), key=lambda y: y.contract.position) if not name else ()
    ):
        contract, key = year.contract, (year.treaty.name, year.contract.origin)
        amounts = [year.ceded[measure].sum() for measure in MEASURES]
        ceded[key] = [*amounts, year.ceded["ultimate"][0], contract.premium * year.treaty.share]
        lines[key] = contract.settings.reinsurers or {NOT_NAMED: 1.0}
        ended |= {(*key, reinsurer): paid for reinsurer, paid in commuted(contract).items()}
    shares = {(*key, who): share for key, own in lines.items() for who, share in own.items()}
    index = pd.MultiIndex.from_tuples(shares, names=["treaty", "origin", "reinsurer"])
    by_year = pd.MultiIndex.from_tuples(ceded, names=["treaty", "origin"])
    table = reinsurance.by_reinsurer(
        pd.DataFrame(list(ceded.values()), by_year, AMOUNTS, dtype=float),
        pd.Series(list(shares.values()), index, dtype=float),
    )
    for line, paid in ended.items():
        table.loc[line, AMOUNTS[:-1]] = paid
    for measure in {"paid", "reported"} - set(segment.losses):
        table[measure] = np.nan
    return reinsurance.with_reserves(table)


def side_triangles(segment: Segment, measure: Measure) -> dict[str, Triangle]:
    """Gross, ceded and net loss and ALAE in every cell."""

    def whole(each: Segment) -> Triangle:
        loss, alae = gross_triangles(each, measure)
        return loss + alae

    two, name = {own_side(segment): whole(segment)}, other_name(segment)
    two[name or "ceded"] = whole(other_side(segment)) if name else ceded_triangle(segment, measure)
    return reinsurance.third_side(two)
