"""From the states of claims to triangles, with limits applied."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from reservekit.core import Origin, Triangle
from reservekit.core.errors import InputError, listed
from reservekit.intake.claim_files import AMOUNTS
from reservekit.intake.histories import Findings
from reservekit.intake.options import check_choice
from reservekit.intake.schedule import Schedule, months_of

Limit = float | Mapping[Origin, float]

BASES = ("accident", "report", "policy")


@dataclass(frozen=True, eq=False)
class Cutter:
    """Each claim at each valuation, ready to be added up in any way."""

    states: pd.DataFrame
    schedule: Schedule
    snapshots: list[int] | None
    found: Findings

    def cut(self, basis: str | None, limit: Limit | None, limit_per: str) -> dict[str, Triangle]:
        """Every triangle that the columns allow."""
        check_choice("basis", basis, BASES)
        check_choice("limit_per", limit_per, ("claim", "occurrence"))
        found = replace(self.found, notes=list(self.found.notes))
        cells = self.states if limit is None else _cap(self.states, limit, limit_per, found)
        if basis is not None:
            days = cells.get(f"{basis}_date")
            if days is None or days.isna().any():
                raise InputError(
                    f"{found.place}: not every claim has a {basis}_date. Give each one."
                )
            cells = cells.assign(start=self.schedule.start(months_of(days)))
            cells = cells[cells["month"] >= cells["start"]]
        cells = cells.assign(reported_counts=1.0)
        if "closed" in cells:
            cells = cells.assign(closed_counts=cells["closed"], open_counts=~cells["closed"])
        names = (*AMOUNTS, "reported_alae", "reported_counts", "closed_counts", "open_counts")
        return {name: self._triangle(cells, name, found) for name in names if name in cells}

    def _triangle(self, cells: pd.DataFrame, name: str, found: Findings) -> Triangle:
        triangle = self.schedule.triangle(found.place, cells, name, changes=False)
        seen = self.snapshots is None or np.isin(triangle.valuation_months, self.snapshots)
        values = np.where(seen, triangle.values, np.nan)
        return replace(
            triangle, values=values, notes=tuple(found.notes), warnings=tuple(found.warnings)
        )


def _cap(states: pd.DataFrame, limit: Limit, per: str, found: Findings) -> pd.DataFrame:
    """Cap paid and reported. The claims of one occurrence share its limit in proportion."""
    given = limit if isinstance(limit, Mapping) else dict.fromkeys(states["origin"].unique(), limit)
    by_label = {str(origin): amount for origin, amount in given.items()}
    if not all(
        isinstance(a, int | float | np.number) and 0 < a <= math.inf for a in by_label.values()
    ):
        raise InputError(f"limit cannot be {limit!r}. Give a positive amount, or one an origin.")
    limits = mapped(states["origin"], lambda origin: by_label.get(str(origin), np.nan))
    if limits.isna().any():
        lacking = listed(sorted(set(states["origin"][limits.isna()])))
        raise InputError(f"limit has no amount for origin {lacking}. Add one for each.")
    keys = [states["id"], states["month"]]
    if per == "occurrence":
        if "occurrence" not in states:
            raise InputError(f"{found.place}: no column for occurrence. Name it under columns.")
        alone = states["id"].where(states["occurrence"].isna(), -1)
        keys = [states["administrator"], states["occurrence"].fillna(""), alone, states["month"]]
        limits = limits.groupby(keys).transform("max")
    if "case" in states and "paid" not in states:
        raise InputError(f"{found.place}: case alone cannot be capped. Name the paid column too.")
    capped, removed = states.copy(), []
    for name in (name for name in ("paid", "reported") if name in states):
        total = states[name].groupby(keys).transform("sum")
        capped[name] = states[name].where(total <= limits, states[name] / total * limits)
        latest = states["month"] == states["month"].max()
        removed.append(f"{(states[name] - capped[name])[latest].sum():,.0f} of {name}")
    if "case" in states:
        capped["case"] = capped["reported"] - capped["paid"]
    size = "its origin's limit" if isinstance(limit, Mapping) else f"{limit:,.0f}"
    found.notes.append(
        f"The loss of each {per} was capped at {size}, which removes {listed(removed)} from the "
        "latest diagonal. Expense and recoveries are outside the limit."
    )
    return capped


def mapped(values: pd.Series, function: Callable) -> pd.Series:
    """A function of each value, worked out once for each distinct one."""
    return values.map({value: function(value) for value in values.unique()})
