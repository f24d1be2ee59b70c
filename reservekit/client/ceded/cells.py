"""The gross claims behind each cell of a segment's triangles."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.client.ceded.claims import claim_history
from reservekit.client.ceded.contracts import block
from reservekit.client.schema.data import Measure
from reservekit.client.segment import Segment, once
from reservekit.core import Array, InputError, Origin, Triangle
from reservekit.core.errors import listed
from reservekit.methods.reinsurance import Claims

_ROUNDING = 1e-3
"""Claims may pass a triangle by this share, which rounding of the triangle explains."""


@dataclass(frozen=True, eq=False)
class Cell:
    """One origin at one age. A last column holds whatever no listed claim accounts for."""

    amounts: Array
    claims: Claims
    closed: Array


def uses_claims(segment: Segment) -> bool:
    """Whether any treaty applies claim by claim."""
    return any(entry.needs_claims for entry in block(segment).treaties or ())


def gross_triangles(segment: Segment, measure: Measure) -> tuple[Triangle, Triangle]:
    """Paid or reported loss and ALAE. Without case reserves for ALAE, reported ALAE is paid."""
    loss, has = segment.data.triangle(measure), segment.data.has
    alae = loss * 0.0
    if has("paid_alae"):
        is_reported = measure == "reported" and has("reported_alae")
        alae += segment.data.triangle("reported_alae" if is_reported else "paid_alae")
    return loss, alae


@once
def cells(segment: Segment, measure: Measure) -> dict[tuple[Origin, int], Cell]:
    """By origin and age, the cells that both the triangles and any claims needed describe."""
    loss, alae = gross_triangles(segment, measure)
    totals = pd.concat([loss.to_frame().stack(), alae.to_frame().stack()], axis=1).dropna()
    if not uses_claims(segment):
        nothing = np.zeros(1, bool)
        return {key: Cell(row[:, None], Claims(), nothing) for key, row in _rows(totals)}
    history = claim_history(segment).assign(no_alae=0.0)
    alae_column = next((c for c in (f"{measure}_alae", "paid_alae") if c in history), "no_alae")
    groups = dict(iter(history.groupby(["origin", "age"])))
    valued = set(history["valuation_date"].dt.year * 12 + history["valuation_date"].dt.month - 1)
    starts, found = dict(zip(loss.origins, loss.starts, strict=True)), {}
    for (origin, age), total in _rows(totals):
        if starts[origin] + age - 1 in valued:
            frame = groups.get((origin, age), history[:0])
            amounts = frame[[measure, alae_column]].to_numpy(float).T
            rest = total - amounts.sum(axis=1)
            if (rest < -_ROUNDING * np.abs(total) - 1e-6).any() and age == loss.latest_ages[origin]:
                raise InputError(
                    f"{segment.place}.data: the claims of {origin} come to more than its {measure} "
                    "losses or ALAE. Treaties need gross data: remove any limit, or correct them."
                )
            rest[np.abs(rest) < 1e-9 * np.abs(total)] = 0.0
            frame = frame.assign(listed=1.0).reset_index(drop=True).reindex(range(len(frame) + 1))
            frame = frame.fillna({"listed": 0.0, "years_open": 0.0})
            closed = frame["closed"].eq(True).to_numpy()
            found[origin, age] = Cell(np.c_[amounts, rest], Claims.from_frame(frame), closed)
    return found


def _rows(table: pd.DataFrame) -> zip:
    return zip(table.index, table.to_numpy(float), strict=True)


@once
def latest_cells(segment: Segment, measure: Measure) -> dict[Origin, Cell]:
    """Each origin's cell at its latest age."""
    ages = segment.data.triangle(measure).latest_ages.reindex(segment.origins)
    found = cells(segment, measure)
    if lacking := [origin for origin, age in ages.items() if (origin, age) not in found]:
        raise InputError(
            f"{segment.place}.data: the latest {measure} losses of {listed(lacking)} are missing, "
            "or have no ALAE or claims of the same date. Give them all at the valuation date."
        )
    return {origin: found[origin, age] for origin, age in ages.items()}
