"""One set of figures against another: the statement, Schedule P and the prior report."""

from collections.abc import Iterable, Mapping
from math import nan

import pandas as pd

from reservekit.core import divide


def tie_out(pairs: Mapping[str, tuple[float, float, float]]) -> pd.DataFrame:
    """Amounts that should agree, each pair with what rounding could account for.

    Columns: amount, against, difference, and ties, which is missing if either amount is.
    """
    columns = ["amount", "against", "rounding"]
    table = pd.DataFrame(list(pairs.values()), list(pairs), columns, dtype=float)
    difference = table["amount"] - table["against"]
    ties = (difference.abs() <= table.pop("rounding")).astype(object)
    return table.assign(difference=difference, ties=ties.where(difference.notna()))


def line_groups(lines_of_segments: Iterable[Iterable[str]]) -> list[frozenset[str]]:
    """The smallest groups of Schedule P lines such that each segment lies within one."""
    groups: list[frozenset[str]] = []
    for lines in map(frozenset, lines_of_segments):
        merged = lines.union(*(group for group in groups if group & lines))
        groups = [*(group for group in groups if not group & lines), merged]
    return groups


def reconcile(
    schedule_p: pd.Series, data_used: pd.Series, explained: pd.Series | None = None
) -> pd.DataFrame:
    """Unexplained = Schedule P + explained adjustments - data used, cell by cell.

    Each Series is indexed by cell, such as a line, or a line, item and accident year; amounts in
    one cell are added. A cell that one side lacks has no such amount, and a blank stays blank.
    """
    sides = {"schedule_p": schedule_p, "data_used": data_used}
    if explained is not None and len(explained):
        sides["explained"] = explained
    summed = {name: _by_cell(amounts) for name, amounts in sides.items()}
    cells = pd.concat(summed.values()).index.unique()
    table = pd.DataFrame({name: s.reindex(cells, fill_value=0.0) for name, s in summed.items()})
    table = table.reindex(columns=["schedule_p", "explained", "data_used"], fill_value=0.0)
    return table.assign(unexplained=table["schedule_p"] + table["explained"] - table["data_used"])


def _by_cell(amounts: pd.Series) -> pd.Series:
    cells = amounts.astype(float).groupby(level=list(range(amounts.index.nlevels)), sort=False)
    return cells.sum().where(cells.count() == cells.size())


def change_in_estimates(
    prior: pd.Series, current: pd.Series, surplus: float = nan
) -> tuple[pd.DataFrame, list]:
    """Current less prior ultimates where both reports have one, and the labels only one has.

    Columns: prior, current, change, share_of_prior and share_of_surplus.
    """
    prior, current = prior.dropna(), current.dropna()
    common = current.index[current.index.isin(prior.index)]
    table = pd.DataFrame({"prior": prior.reindex(common), "current": current.reindex(common)})
    table["change"] = table["current"] - table["prior"]
    table["share_of_prior"] = divide(table["change"], table["prior"])
    table["share_of_surplus"] = table["change"] / (surplus if surplus > 0 else nan)
    return table, [label for label in (*prior.index, *current.index) if label not in common]
