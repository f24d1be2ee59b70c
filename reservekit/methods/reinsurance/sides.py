"""Gross, ceded and net: any two give the third (Donnelly, CLRS 1986, session 2F)."""

from dataclasses import dataclass

import pandas as pd

from reservekit.core import InputError, divide
from reservekit.methods.basic.origins import origin_note


@dataclass(frozen=True, eq=False)
class Sides:
    """Three tables by origin, each with paid, case, reported, ibnr, ultimate and unpaid."""

    gross: pd.DataFrame
    ceded: pd.DataFrame
    net: pd.DataFrame
    derived: str
    """The side that is the sum or difference of the other two."""

    @property
    def flags(self) -> tuple[str, ...]:
        """Results that are possible, but more often a sign of inconsistent selections."""
        small = 1e-6 * self.gross["ultimate"].abs()
        gross, ceded, net = self.gross, self.ceded, self.net
        return (
            *origin_note(ceded["ultimate"] < -small, "the net ultimate is above the gross"),
            *origin_note(ceded["unpaid"] < -small, "the net unpaid is above the gross"),
            *origin_note((ceded["ibnr"] < -small) & (gross["ibnr"] >= 0), "ceded IBNR is negative"),
            *origin_note(
                (net["ibnr"] < -small) & (gross["ibnr"] >= 0), "ceded IBNR is above the gross"
            ),
            *origin_note(
                (net["unpaid"] < -small) & (gross["unpaid"] >= 0), "the net unpaid is negative"
            ),
        )


def gross_ceded_net(**two: pd.DataFrame) -> Sides:
    """From two of `gross`, `ceded` and `net`, each with paid, reported, ultimate and premium."""
    lacking = {"gross", "ceded", "net"} - set(two)
    if len(two) != 2 or len(lacking) != 1:
        raise InputError("Give exactly two of gross, ceded and net.")
    derived = lacking.pop()
    if derived == "gross":
        third = two["ceded"] + two["net"]
    else:
        third = two["gross"] - two["net" if derived == "ceded" else "ceded"]
    tables = {
        side: table.assign(
            case=table["reported"] - table["paid"],
            ibnr=table["ultimate"] - table["reported"],
            unpaid=table["ultimate"] - table["paid"],
            loss_ratio=divide(table["ultimate"], table["premium"]),
        )
        for side, table in (two | {derived: third}).items()
    }
    return Sides(tables["gross"], tables["ceded"], tables["net"], derived)


def by_reinsurer(ceded: pd.DataFrame, lines: pd.Series) -> pd.DataFrame:
    """Ceded amounts split by signed lines, which have the same index and then the reinsurer."""
    keys = list(ceded.index.names)
    parts = divide(lines, lines.groupby(level=keys, sort=False).transform("sum")).fillna(0.0)
    return ceded.reindex(lines.index.droplevel(-1)).set_axis(lines.index).mul(parts, axis=0)
