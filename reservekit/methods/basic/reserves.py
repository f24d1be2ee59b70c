"""What an ultimate means for the reserves (CLRS 1986, Basic Techniques II and III)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import divide
from reservekit.methods.basic.origins import ByOrigin, for_origins


def reserve_summary(
    ultimate: pd.Series,
    *,
    paid: ByOrigin | None = None,
    reported: ByOrigin | None = None,
    premium: ByOrigin | None = None,
) -> pd.DataFrame:
    """Columns: premium, paid, case, reported, ibnr (broad), ultimate, unpaid, loss_ratio.

    A column that rests on something not given is missing.
    """
    given = {"premium": premium, "paid": paid, "reported": reported}
    table = pd.DataFrame(
        {
            name: for_origins(np.nan if values is None else values, ultimate.index, name)
            for name, values in given.items()
        }
    )
    table.insert(2, "case", table["reported"] - table["paid"])
    return table.assign(
        ibnr=ultimate - table["reported"],
        ultimate=ultimate,
        unpaid=ultimate - table["paid"],
        loss_ratio=divide(ultimate, table["premium"]),
    )


def split_ibnr(reported: pd.Series, known_ultimate: ByOrigin, ultimate: ByOrigin) -> pd.DataFrame:
    """Broad IBNR in two parts. Columns: known_development, pure, broad.

    `known_ultimate` is the later value of the claims in `reported`, as report-year development
    gives it. `ultimate` is the later value of all claims.
    """
    known = for_origins(known_ultimate, reported.index, "ultimate of known claims")
    whole = for_origins(ultimate, reported.index, "ultimate")
    return pd.DataFrame(
        {"known_development": known - reported, "pure": whole - known, "broad": whole - reported}
    )


@dataclass(frozen=True)
class ReserveGap:
    """Indicated less carried reserves. A positive deficiency means too little is carried."""

    deficiency: float
    share_of_carried: float
    share_of_surplus: float
    exceeds_surplus: bool


def reserve_gap(indicated: float, carried: float, surplus: float = np.nan) -> ReserveGap:
    """The indicated reserve against the one carried, and against surplus if it is given."""
    deficiency = indicated - carried
    return ReserveGap(
        deficiency,
        float(divide(deficiency, carried)),
        float(divide(deficiency, surplus)),
        bool(deficiency > 0 and deficiency > surplus),
    )
