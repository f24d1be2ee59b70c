"""A segment's selected figures, gross and net of reinsurance."""

from contextlib import suppress

import pandas as pd

from reservekit.client.ceded.contracts import block
from reservekit.client.ceded.sides import sides
from reservekit.client.expenses import unpaid_with_expenses
from reservekit.client.segment import Segment
from reservekit.client.selection import reserves
from reservekit.core import NotEstimable


def gross_and_net(segment: Segment) -> pd.DataFrame:
    """By origin: gross_ultimate, net_ultimate, gross_unpaid and net_unpaid.

    The ultimates are losses; the unpaid includes any expense that the segment estimates. ULAE is
    never ceded, and the net is before any allowance for uncollectible reinsurance. A side that the
    client file does not establish is missing.
    """
    names = [f"{side}_{name}" for name in ("ultimate", "unpaid") for side in ("gross", "net")]
    table = pd.DataFrame(index=segment.origins, columns=names, dtype=float)
    if side := segment.settings.basis.reinsurance:
        table[f"{side}_ultimate"] = reserves(segment)["ultimate"]
        table[f"{side}_unpaid"] = unpaid_with_expenses(segment)["total"]
    if block(segment).cedes:
        with suppress(NotEstimable):
            ceded = sides(segment).ceded
            other, sign = ("net", -1) if side == "gross" else ("gross", 1)
            table[f"{other}_ultimate"] = table[f"{side}_ultimate"] + sign * ceded["ultimate_loss"]
            table[f"{other}_unpaid"] = table[f"{side}_unpaid"] + sign * ceded["unpaid"]
    for study in segment.studies:
        for recovered in study.recoveries(segment):
            for name in ("ultimate", "unpaid"):
                table[f"net_{name}"] = table[f"gross_{name}"] - recovered[name]
    return table
