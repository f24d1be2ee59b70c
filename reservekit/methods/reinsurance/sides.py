"""Gross, ceded and net: any two give the third (Donnelly, CLRS 1986, session 2F)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from reservekit.core import InputError, divide
from reservekit.methods.basic.origins import origin_note

_SIDES = ("gross", "ceded", "net")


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
        """Results that are possible, but more often a sign of inconsistent selections.

        Amounts under a thousandth of the origin's gross ultimate are passed over.
        """
        small = 1e-3 * self.gross["ultimate"].abs()
        gross, ceded, net = self.gross, self.ceded, self.net
        return (
            *origin_note(ceded["ultimate"] < -small, "the net ultimate is above the gross"),
            *origin_note(ceded["unpaid"] < -small, "the net unpaid is above the gross"),
            *origin_note((ceded["ibnr"] < -small) & (gross["ibnr"] >= 0), "ceded IBNR is negative"),
            *origin_note(
                (net["ibnr"] < -small) & (gross["ibnr"] >= 0),
                "ceded IBNR is above the gross, so net IBNR is negative",
            ),
            *origin_note(
                (net["unpaid"] < -small) & (gross["unpaid"] >= 0), "the net unpaid is negative"
            ),
        )


def third_side(two: Mapping[str, Any]) -> dict[str, Any]:
    """Gross, ceded and net from any two of them, which may be tables or triangles."""
    if len(two) != 2 or not set(two) < set(_SIDES):
        raise InputError("Give exactly two of gross, ceded and net.")
    gross = two["gross"] if "gross" in two else two["ceded"] + two["net"]
    ceded = two["ceded"] if "ceded" in two else gross - two["net"]
    return {"gross": gross, "ceded": ceded, "net": two["net"] if "net" in two else gross - ceded}


def with_reserves(table: pd.DataFrame) -> pd.DataFrame:
    """A table of paid, reported and ultimate, with case, ibnr and unpaid as their differences."""
    paid, reported, ultimate = table["paid"], table["reported"], table["ultimate"]
    return table.assign(case=reported - paid, ibnr=ultimate - reported, unpaid=ultimate - paid)


def gross_ceded_net(**two: pd.DataFrame) -> Sides:
    """From two of `gross`, `ceded` and `net`, each with paid, reported, ultimate and premium."""
    gross, ceded, net = (
        with_reserves(table).assign(loss_ratio=divide(table["ultimate"], table["premium"]))
        for table in third_side(two).values()
    )
    return Sides(gross, ceded, net, next(side for side in _SIDES if side not in two))


def by_reinsurer(ceded: pd.DataFrame, lines: pd.Series) -> pd.DataFrame:
    """Ceded amounts split by signed lines, which have the same index and then the reinsurer."""
    keys = list(ceded.index.names)
    parts = divide(lines, lines.groupby(level=keys, sort=False).transform("sum")).fillna(0.0)
    return ceded.reindex(lines.index.droplevel(-1)).set_axis(lines.index).mul(parts, axis=0)
