"""Selecting ultimates from several indications (CLRS 1986, Basic Techniques I)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Estimate, InputError
from reservekit.core.errors import listed, suggest
from reservekit.methods.basic.origins import ByOrigin, for_origins, origin_note, overrides


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Blend(Estimate):
    """Selected ultimates, with the indications and their weights by origin and method."""

    indications: pd.DataFrame
    weights: pd.DataFrame


def blend(
    indications: pd.DataFrame | Mapping[str, pd.Series],
    weights: pd.DataFrame | Mapping[str, float] | None = None,
    *,
    typed: pd.Series | Mapping | None = None,
    latest: ByOrigin = np.nan,
) -> Blend:
    """Each origin's ultimate is its `typed` value, or else the weighted sum of its indications.

    `indications` and `weights` have a row an origin and a column a method; weights by method alone
    hold for every origin, and are equal by default. An origin's weights must total 1. If a weighted
    indication is missing, so is the result: its weight is never passed to the others.
    Columns: latest, low, high, spread, weighted, typed, ultimate.
    """
    ultimates = pd.DataFrame(indications, dtype=float)
    if ultimates.empty:
        raise InputError("There is nothing to select from. Give at least one indication.")
    chosen = overrides(typed, ultimates.index, "typed ultimate")
    shares = _weights_by_origin(weights, ultimates)
    _check_totals(shares, chosen.notna())
    parts = (ultimates * shares).mask(shares == 0, 0.0)
    weighted = parts.sum(axis=1, skipna=False).where(shares.any(axis=1))
    low, high = ultimates.min(axis=1), ultimates.max(axis=1)
    table = pd.DataFrame(
        {
            "latest": for_origins(latest, ultimates.index, "latest value"),
            "low": low,
            "high": high,
            "spread": high - low,
            "weighted": weighted,
            "typed": chosen,
            "ultimate": chosen.fillna(weighted),
        }
    )
    notes = origin_note(
        (chosen < low) | (chosen > high), "the typed ultimate lies outside the indications"
    )
    for method, part in parts.items():
        remark = f"no ultimate, because {method} has weight but gives no indication"
        notes += origin_note(part.isna() & chosen.isna(), remark)
    if ultimates.notna().any().sum() == 1:
        notes += ("Only one method gives an indication, so nothing checks it.",)
    return Blend(table, notes, indications=ultimates, weights=shares)


def _weights_by_origin(
    weights: pd.DataFrame | Mapping[str, float] | None, ultimates: pd.DataFrame
) -> pd.DataFrame:
    origins, methods = ultimates.index, ultimates.columns
    if weights is None:
        return pd.DataFrame(1 / len(methods), origins, methods)
    table = weights if isinstance(weights, pd.DataFrame) else pd.DataFrame(dict(weights), origins)
    for method in table.columns.difference(methods):
        raise InputError(f'"{method}" has a weight but no indication. {suggest(method, methods)}')
    columns = {m: overrides(table.get(m), origins, f"weight of {m}") for m in methods}
    return pd.DataFrame(columns).fillna(0.0)


def _check_totals(weights: pd.DataFrame, typed: pd.Series) -> None:
    """Weights are shares that total 1; an origin with a typed ultimate may have none."""
    if (negative := (weights < 0).any(axis=1)).any():
        origins = listed(weights.index[negative])
        raise InputError(f"Origin {origins} has a negative weight. Give weights from 0 to 1.")
    totals = weights.sum(axis=1)
    wrong = totals[((totals - 1).abs() > 1e-9) & ~(typed & (totals == 0))]
    if len(wrong):
        raise InputError(
            f"The weights of origin {listed(wrong.index)} total "
            f"{listed(f'{total:.10g}' for total in wrong.unique())}. Make them total 1."
        )
