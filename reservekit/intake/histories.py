"""The state of each claim at each valuation, from its transactions or from snapshots of it.

Every frame here has `id`, a number for each claim, and `month`, a valuation.
"""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from reservekit.core.errors import count, listed
from reservekit.intake.claim_files import AMOUNTS, DATES
from reservekit.intake.options import check_limit
from reservekit.intake.schedule import Schedule, months_of


@dataclass
class Findings:
    """What was assumed about a loss run, and the claims in it that misbehave."""

    place: str
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    anomalies: list[pd.DataFrame] = field(default_factory=list)

    def add(self, rows: pd.DataFrame, problem: str, detail: object, treatment: str) -> None:
        """List some claims, and warn of them once."""
        if len(rows):
            columns = rows[["administrator", "claim", "month"]]
            self.anomalies.append(columns.assign(problem=problem, detail=detail))
            names = rows.drop_duplicates("id")["claim"]
            who = f"{count(len(names), 'claim')} {problem} ({listed(names, 3)})"
            self.warnings.append(f"{self.place}: {who}. {treatment}")


def describe_claims(rows: pd.DataFrame, found: Findings) -> pd.DataFrame:
    """One row a claim, with the dates and occurrence that it was last given."""
    for name in (name for name in DATES if name in rows):
        before = rows[name].groupby(rows["id"]).ffill().groupby(rows["id"]).shift()
        changed = (rows[name] != before) & rows[name].notna() & before.notna()
        detail = before[changed].dt.strftime("%Y-%m-%d to ") + rows[name][changed].dt.strftime(
            "%Y-%m-%d"
        )
        treatment = "The latest date is used at every valuation."
        found.add(rows[changed], f"changed {name.replace('_', ' ')}", detail, treatment)
    names = [name for name in ("administrator", "claim", "occurrence", *DATES) if name in rows]
    return rows.groupby("id")[names].last()


def from_transactions(
    rows: pd.DataFrame, claims: pd.DataFrame, schedule: Schedule, found: Findings
) -> pd.DataFrame:
    """Running totals from each claim's report, or its first transaction if that is earlier."""
    amounts = [name for name in AMOUNTS if name in rows]
    first = rows.groupby("id")["month"].min()
    if "report_date" in claims:
        reported = schedule.next_valuation(months_of(claims["report_date"]))
        first = np.fmin(first, reported).astype(np.int64)
    index = _every_valuation(
        first, np.arange(schedule.valuation, first.min() - 1, -schedule.step)[::-1], found
    )
    changes = rows.groupby(["id", "month"])[amounts].sum().reindex(index, fill_value=0.0)
    states = changes.groupby("id").cumsum().round(8) + 0.0
    if "case" in rows:
        found.notes.append("Each case amount was read as the change in the claim's case reserve.")
    if "closed_date" in rows:
        closing = months_of(rows.groupby("id")["closed_date"].last())
        states["closed"] = closing.reindex(index, level="id") <= index.get_level_values("month")
    elif "status" in rows and (rows.groupby("id")["status"].nunique() > 1).any():
        status = rows.groupby(["id", "month"])["status"].last().reindex(index)
        states["closed"] = status.groupby("id").ffill() == 1
    elif "status" in rows:
        found.notes.append(
            "No claim's status ever changes, so it tells nothing of when claims closed."
        )
    return states.reset_index()


def from_snapshots(
    rows: pd.DataFrame, months: list[int], found: Findings, vanished: str, repeated: str
) -> pd.DataFrame:
    """Each claim as each snapshot has it."""
    amounts = [name for name in AMOUNTS if name in rows]
    if "status" in rows or "closed_date" in rows:
        closed = rows.get("status", pd.Series(np.nan, rows.index))
        if "closed_date" in rows:
            closed = closed.fillna((months_of(rows["closed_date"]) <= rows["month"]).astype(float))
        rows = rows.assign(closed=closed)
    same = rows.groupby([c for c in rows if c not in ("rows", "closed")], dropna=False, sort=False)
    copies = same["rows"].transform("sum")
    rows = rows.assign(rows=copies)[same.cumcount() == 0]
    twins = rows[rows["rows"] > 1]
    treatment = (
        "The rows were added."
        if repeated == "add"
        else "Each was counted once (setting: repeated)."
    )
    found.add(
        twins, "repeated in a snapshot", twins["rows"].astype(str) + " identical rows", treatment
    )
    if repeated == "add":
        rows = rows.assign(**{name: rows[name] * rows["rows"] for name in amounts})
    again = rows[rows.duplicated(["id", "month", *(["type"] if "type" in rows else [])])]
    treatment = "The rows were added, and the claim counted once."
    found.add(again, "repeated with other figures", "rows that differ", treatment)
    by_claim = rows.groupby(["id", "month"])
    states = by_claim[amounts].sum()
    if "closed" in rows:
        states["closed"] = by_claim["closed"].min()
    index = _every_valuation(rows.groupby("id")["month"].min(), np.array(months), found)
    present = pd.Series(index.isin(states.index), index)
    carried = states.reindex(index).groupby("id").ffill()
    gone = carried[~present & present.shift(fill_value=False)].reset_index()
    gone = gone.join(rows.groupby("id")[["administrator", "claim"]].first(), on="id")
    shown = [name for name in ("paid", "reported") if name in gone]
    detail = [
        f"last seen with {listed(f'{name} {row[name]:,.0f}' for name in shown) or 'no amounts'}"
        for row in gone.to_dict("records")
    ]
    treatment = {
        "drop": "Each counts only where listed. To keep purged claims, set vanished to carry.",
        "carry": "Each was carried forward as last seen.",
    }[vanished]
    found.add(gone, "vanished from a snapshot", detail, treatment)
    return (carried if vanished == "carry" else carried[present]).reset_index()


def complete(states: pd.DataFrame, found: Findings) -> pd.DataFrame:
    """Add reported ALAE, and whether a claim is closed if the files do not say."""
    if "paid_alae" in states and "case_alae" in states:
        states["reported_alae"] = states["paid_alae"] + states["case_alae"]
    if "case" in states:
        negative = states[states["case"] < -0.005].drop_duplicates("id")
        detail = negative["case"].map("case {:,.2f}".format).astype(object)
        found.add(negative, "had a negative case reserve", detail, "It was kept as it stands.")
    closed = states.get("closed", pd.Series(np.nan, states.index)).astype(float)
    if closed.isna().any() and "case" in states:
        reserved = states["case"].abs() + np.abs(states.get("case_alae", 0.0)) >= 0.005
        closed = closed.fillna((~reserved).astype(float))
        found.notes.append("Where no status says, a claim with no case reserve counts as closed.")
    elif 0 < closed.isna().sum() < len(closed):
        closed = closed.fillna(0.0)
        found.notes.append("A claim with no status counts as open.")
    states = states.drop(columns="closed", errors="ignore")
    return states.assign(closed=closed == 1) if closed.notna().all() else states


def add_third_amount(rows: pd.DataFrame, place: str, warnings: list[str]) -> pd.DataFrame:
    """Work out whichever of paid, case and reported a file lacks, or check that they agree."""
    given = {"paid", "case", "reported"} & set(rows)
    if len(given) == 3:
        odd = rows[(rows["paid"] + rows["case"] - rows["reported"]).abs() > 1]
        if len(odd):
            warnings.append(
                f"{place}: reported is not paid plus case for claim "
                f"{listed(sorted(set(odd['claim'])), 3)}. "
                "All three were kept. Check whether reported includes expense or recoveries."
            )
    elif given == {"paid", "case"}:
        return rows.assign(reported=rows["paid"] + rows["case"])
    elif len(given) == 2:
        (part,), (lacking,) = given - {"reported"}, {"paid", "case"} - given
        return rows.assign(**{lacking: rows["reported"] - rows[part]})
    return rows


def _every_valuation(first: pd.Series, months: np.ndarray, found: Findings) -> pd.MultiIndex:
    """Each claim at each of `months` from its first on."""
    skipped = np.searchsorted(months, first.to_numpy())
    counts = len(months) - skipped
    cure = "Use a longer development period, or read one segment at a time."
    check_limit(found.place, "claim valuations", int(counts.sum()), cure)
    position = np.arange(counts.sum()) - np.repeat(counts.cumsum() - len(months), counts)
    ids = np.repeat(first.index.to_numpy(), counts)
    return pd.MultiIndex.from_arrays([ids, months[position]], names=["id", "month"])
