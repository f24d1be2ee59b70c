"""When a segment's ceded unpaid will be recovered."""

import numpy as np
import pandas as pd

from reservekit.client.ceded.cessions import treaty_years
from reservekit.client.ceded.contracts import Contract
from reservekit.client.ceded.layers import layer_projections, thin_development
from reservekit.client.ceded.sides import WHOLE_PROGRAMME, other_name, recoveries, side_triangles
from reservekit.client.patterns import selected_pattern
from reservekit.client.payout import selected_payout
from reservekit.client.schema.patterns import PatternChoice
from reservekit.client.segment import Segment, once
from reservekit.core import Pattern


@once
def ceded_payments(segment: Segment) -> pd.DataFrame:
    """Recoveries by reinsurer (down) and future year (across), on each cover's own paid pattern."""
    shares = _whole_programme(segment) if other_name(segment) else _by_treaty(segment)
    rows: dict[str, list[pd.Series]] = {}
    for (treaty, origin, reinsurer), unpaid in recoveries(segment)["unpaid"].items():
        own = shares[treaty, origin] * unpaid if unpaid else pd.Series({1: 0.0})
        rows.setdefault(reinsurer, []).append(own)
    years = range(1, max((len(own) for parts in rows.values() for own in parts), default=1) + 1)
    totals = {
        name: sum(own.reindex(years, fill_value=0.0) for own in parts)
        for name, parts in rows.items()
    }
    return pd.DataFrame(totals, years).T.rename_axis("reinsurer")


def _shares(segment: Segment, pattern: Pattern) -> pd.DataFrame:
    return selected_payout(segment, pd.Series(1.0, segment.origins), pattern).by_origin


def _whole_programme(segment: Segment) -> dict[tuple, pd.Series]:
    ceded = side_triangles(segment, "paid")["ceded"]
    pattern = thin_development(segment, "paid", ceded, PatternChoice(), "reinsurance").pattern
    return {(WHOLE_PROGRAMME, origin): row for origin, row in _shares(segment, pattern).iterrows()}


def _by_treaty(segment: Segment) -> dict[tuple, pd.Series]:
    gross, found = _shares(segment, selected_pattern(segment, "paid")), {}
    of_layer: dict[Contract, pd.DataFrame] = {}
    for projection in layer_projections(segment):
        if projection.contracts[0].settings.type == "excess":
            of_layer |= dict.fromkeys(
                projection.contracts, _shares(segment, projection.paid_pattern)
            )
    for year in treaty_years(segment):
        shares = of_layer.get(year.contract, gross).loc[year.contract.origin]
        if year.contract.settings.has_aggregate:
            # A deductible delays recoveries and a limit ends them, so pass cumulative payments.
            path = [year.mean(year.treaty.aggregate, paid) for paid in (0.0, *shares.cumsum())]
            if abs(path[-1] - path[0]) > 1e-9 * abs(year.total("ultimate")):
                shares = pd.Series(np.diff(path) / (path[-1] - path[0]), shares.index)
        found[year.treaty.name, year.contract.origin] = shares
    return found
