"""A segment's selected figures, gross and net of reinsurance."""

import pandas as pd

from reservekit.client.expenses import unpaid_with_expenses
from reservekit.client.segment import Segment
from reservekit.client.selection import reserves


def gross_and_net(segment: Segment) -> pd.DataFrame:
    """By origin: gross_ultimate, net_ultimate, gross_unpaid and net_unpaid.

    The ultimates are losses; the unpaid includes any expense that the segment estimates. A side
    that the client file does not establish is missing.
    """
    sides = [f"{side}_{name}" for name in ("ultimate", "unpaid") for side in ("gross", "net")]
    table = pd.DataFrame(index=segment.origins, columns=sides, dtype=float)
    if side := segment.settings.basis.reinsurance:
        table[f"{side}_ultimate"] = reserves(segment)["ultimate"]
        table[f"{side}_unpaid"] = unpaid_with_expenses(segment)["total"]
    return table
