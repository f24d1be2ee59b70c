"""The gross claims behind each cell of a segment's triangles."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.client.ceded.contracts import block, programme
from reservekit.client.reading import read_list
from reservekit.client.schema.data import Measure
from reservekit.client.segment import Segment, once
from reservekit.core import Array, InputError, Origin, Triangle
from reservekit.core.errors import listed
from reservekit.methods.reinsurance import Claims

_DETAILS = {"risk": "text", "insured_value": "number", "policy_limit": "number"}
_DETAILS |= {"closed_date": "date"}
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
    history = claim_history(segment)
    alae_column = next((c for c in (f"{measure}_alae", "paid_alae") if c in history), "no_alae")
    groups = dict(iter(history.assign(no_alae=0.0).groupby(["origin", "age"])))
    valued = set(history["valuation_date"].dt.year * 12 + history["valuation_date"].dt.month - 1)
    starts, found = dict(zip(loss.origins, loss.starts, strict=True)), {}
    for (origin, age), total in _rows(totals):
        if starts[origin] + age - 1 in valued:
            frame = groups.get((origin, age), history.assign(no_alae=0.0)[:0])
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


def claim_history(segment: Segment) -> pd.DataFrame:
    """The loss run with `claim_details`, refused if it lacks what the treaties need."""
    history = segment.data.claim_history()
    entries = block(segment).treaties or []
    with segment.at("data.loss_run"):
        if not {"paid", "reported"} <= set(history):
            raise InputError("treaties need each claim's paid and reported loss. Name the columns.")
        covers_alae = any(entry.needs_claims and entry.alae != "excluded" for entry in entries)
        if covers_alae and segment.data.has("paid_alae") and "paid_alae" not in history:
            raise InputError("the treaties cover ALAE, so need each claim's. Name its column.")
        if strange := sorted(set(history["origin"]) - set(segment.origins), key=str):
            raise InputError(f"the triangles lack its origins {listed(strange)}. Add them.")
    alone = history["administrator"] + "\0claim\0" + history["claim"]
    event = history.get("occurrence", pd.Series(None, history.index, dtype="str"))
    history["occurrence"] = (history["administrator"] + "\0" + event.astype("str")).where(
        event.notna(), alone
    )
    with segment.at("reinsurance.claim_details"):
        history = history.join(_details(segment, history), on="claim")
        _check_insured_values(segment, history)
        indexed = any(entry.index_step for entry in entries)
        history["years_open"] = _years_open(segment, history) if indexed else 0.0
    return history


def _details(segment: Segment, history: pd.DataFrame) -> pd.DataFrame:
    if (source := block(segment).claim_details) is None:
        return pd.DataFrame(index=pd.Index([], dtype="str"))
    table = read_list(segment.files, source, {"claim": "text", **_DETAILS}, tuple(_DETAILS))
    table = table[table["claim"].isin(history["claim"])].drop_duplicates()
    if table.empty or len(table.columns) == 1:
        raise InputError(f"it gives no {listed(_DETAILS)} for the loss run's claims. Check it.")
    shared = history.groupby("claim")["administrator"].nunique()
    if len(twice := table["claim"][table["claim"].duplicated() | table["claim"].map(shared).gt(1)]):
        raise InputError(f"claim {listed(twice, 3)} means more than one claim. Give each once.")
    money = table.columns.intersection(["insured_value", "policy_limit"])
    if len(odd := table.index[(table[money] <= 0).any(axis=1)]):
        raise InputError(f"row {listed(odd, 3)} has an amount of zero or less. Leave it empty.")
    table[money] = table[money] / segment.client.scale
    return table.set_index("claim")


def _check_insured_values(segment: Segment, history: pd.DataFrame) -> None:
    years = programme(segment).items()
    surplus = [origin for origin, own in years if any(c.settings.type == "surplus" for c in own)]
    lacking = history.reindex(columns=["insured_value"])["insured_value"].isna()
    if len(claims := history["claim"][lacking & history["origin"].isin(surplus)].unique()):
        raise InputError(f"a surplus treaty needs insured_value for {listed(claims, 3)}. Add it.")


def _years_open(segment: Segment, history: pd.DataFrame) -> pd.Series:
    """Full years from report to closing, or to the valuation while a claim is open."""
    if "report_date" not in history or history["report_date"].hasnans:
        raise InputError("an indexed retention needs every claim's report_date in the loss run.")
    closing = history.get("closed_date", pd.Series(pd.NaT, history.index))
    lowest = min(float(e.retention or 0) for e in block(segment).treaties or () if e.index_step)
    amounts = history[["reported", *history.columns.intersection(["paid_alae"])]].sum(axis=1)
    size = amounts.groupby([history["occurrence"], history["valuation_date"]]).transform("sum")
    now = history["valuation_date"] == history["valuation_date"].max()
    large = size * segment.client.scale > lowest
    if len(claims := history["claim"][now & large & history["closed"] & closing.isna()]):
        raise InputError(f"an indexed retention needs closed_date for {listed(claims, 3)}. Add it.")
    settled = history["closed"] & (closing <= history["valuation_date"])
    end, start = closing.where(settled, history["valuation_date"]).dt, history["report_date"].dt
    early = 100 * end.month + end.day < 100 * start.month + start.day
    return (end.year - start.year - early).clip(lower=0).astype(float)
