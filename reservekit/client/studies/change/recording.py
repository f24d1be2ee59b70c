"""A client's estimates as they stand, in the form that a run saves."""

from contextlib import suppress

import pandas as pd

from reservekit.client.client import Client
from reservekit.client.interim import earned_shares
from reservekit.client.patterns import development
from reservekit.client.segment import Segment
from reservekit.client.selection import selection
from reservekit.client.studies.change.estimates import (
    RESERVES,
    WORKING,
    Estimates,
    Losses,
    Method,
    SegmentEstimates,
)
from reservekit.client.totals import all_reserves, estimated_segments
from reservekit.core import MissingData, NotEstimable

_PASSES = {"development": None, "bornhuetter_ferguson": 1, "cape_cod": 1, "benktander": 2}

FORMULAS: dict[str, tuple[str | None, int | None]] = {
    f"{measure}_{method}": (measure, passes)
    for measure in ("paid", "reported")
    for method, passes in _PASSES.items()
} | {"expected_loss": (None, 0)}
"""The indications that rest on a pattern and expected losses alone: their losses and passes."""


def estimates_of(client: Client) -> Estimates:
    """Every segment's selection, and every reserve estimated as a whole."""
    segments = {}
    with suppress(MissingData):
        details = {segment.name: _details(segment) for segment in estimated_segments(client)}
        for name, table in all_reserves(client).groupby(level="segment", sort=False):
            segments[name] = SegmentEstimates(
                origins=table.index.get_level_values("origin").tolist(),
                by_origin=table[list(RESERVES)].to_dict("list"),
                **details.get(name) or _as_a_whole(table["ultimate"].iloc[0]),
            )
    return Estimates(
        format=1,
        client=client.name,
        valuation_date=client.valuation_date,
        units=client.settings.unit_name,
        decimals=client.settings.decimals,
        segments=segments,
    )


def _details(segment: Segment) -> dict:
    chosen, losses, methods = selection(segment), {}, {}
    weights = chosen.weights.mul(chosen.by_origin["typed"].isna(), axis=0)
    for measure in segment.losses:
        with suppress(NotEstimable):
            own = development(segment, measure)
            losses[measure] = Losses(
                starts=list(own.triangle.starts),
                ages=list(own.triangle.ages),
                grain=own.triangle.grain,
                values=own.triangle.values.tolist(),
                cdf=own.selected.cdf.to_dict(),
            )
    for name in dict.fromkeys([*FORMULAS, *segment.selections.named_indications()]):
        with suppress(NotEstimable):
            working = segment.indication(name).by_origin.reindex(segment.origins)
            table = working.assign(weight=weights.get(segment.indications[name].label, 0.0))
            measured, passes = FORMULAS.get(name, (None, None))
            methods[name] = Method(by_origin=_working(table), losses=measured, passes=passes)
    newest = segment.data.triangle(segment.losses[0] if segment.losses else "case")
    return {
        "reinsurance": segment.settings.basis.reinsurance,
        "newest_earned": earned_shares(segment, newest).iloc[-1],
        "tail_years": segment.selections.tail_years,
        "losses": losses,
        "methods": methods,
    }


def _as_a_whole(ultimate: float) -> dict:
    table = pd.DataFrame({"weight": [1.0], "ultimate": [ultimate]})
    return {"methods": {"whole": Method(by_origin=_working(table))}}


def _working(table: pd.DataFrame) -> dict[str, list]:
    columns = table.reindex(columns=WORKING).astype(float)
    return columns.fillna({"adjustment": 1.0}).to_dict("list")
