"""A segment's claims, with what treaties need to know that a loss run does not say."""

import numpy as np
import pandas as pd

from reservekit.client.ceded.contracts import block, programme
from reservekit.client.reading import read_list
from reservekit.client.segment import Segment, once
from reservekit.core import InputError
from reservekit.core.errors import listed

_DETAILS = {
    "risk": "text",
    "insured_value": "number",
    "policy_limit": "number",
    "closed_date": "date",
}


@once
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
    event = history.get("occurrence", pd.Series(np.nan, history.index))
    keys = [history["administrator"], event, history["claim"].where(event.isna())]
    history["occurrence"] = history.groupby(keys, dropna=False).ngroup()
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
