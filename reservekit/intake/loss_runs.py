"""Every triangle of a loss run, and the claims behind them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal, Unpack

import numpy as np
import pandas as pd

from reservekit.core import Origin, Triangle
from reservekit.core.errors import InputError, listed
from reservekit.core.periods import month_end, origin_label
from reservekit.intake import histories
from reservekit.intake.claim_files import AMOUNTS, ClaimFile, ClaimRows, Codes, read_claim_file
from reservekit.intake.files import FilePath
from reservekit.intake.histories import Findings
from reservekit.intake.options import Options, check_choice
from reservekit.intake.schedule import Schedule, months_of
from reservekit.intake.transactions import history_warnings, known_by_valuation

Limit = float | Mapping[Origin, float]


@dataclass(frozen=True, eq=False)
class LossRun:
    """A loss run as triangles, as a list of claims, and as a list of what is odd in it."""

    triangles: dict[str, Triangle]
    """Those that the columns allow of paid, case, reported, paid_alae, case_alae, reported_alae,
    recovered, reported_counts, closed_counts and open_counts."""
    claims: pd.DataFrame
    """One row a claim at each valuation: administrator, claim, origin, age and valuation_date,
    then those it has of occurrence, the dates, the amounts (cumulative, before any limit) and
    closed."""
    anomalies: pd.DataFrame
    """administrator, claim, valuation_date, problem and detail."""
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def read_loss_run(
    files: FilePath | ClaimFile | Sequence[FilePath | ClaimFile],
    *,
    valuation_date: date | str,
    columns: Codes | None = None,
    basis: Literal["accident", "report", "policy"] = "accident",
    development: str | None = None,
    limit: Limit | None = None,
    limit_per: Literal["claim", "occurrence"] = "claim",
    vanished: Literal["drop", "carry"] = "drop",
    repeated: Literal["once", "add"] = "once",
    **options: Unpack[Options],
) -> LossRun:
    """Triangles from claim transactions, or from a stack of snapshots.

    `columns` and the options serve every file that does not give its own (see `ClaimFile`).
    `basis` chooses the date that puts a claim in an origin. `limit`, one amount or one an origin,
    caps the paid and the reported loss of each claim or occurrence at every valuation. `vanished`
    and `repeated` say what to do with a claim that a later snapshot lacks, and with identical rows.
    """
    check_choice("basis", basis, ("accident", "report", "policy"))
    check_choice("limit_per", limit_per, ("claim", "occurrence"))
    check_choice("vanished", vanished, ("drop", "carry"))
    check_choice("repeated", repeated, ("once", "add"))
    schedule, dating = Schedule.of(valuation_date, development, options), f"{basis}_date"
    read = []
    for each in files if isinstance(files, list | tuple) else [files]:
        file = each if isinstance(each, ClaimFile) else ClaimFile(each)  # type: ignore[arg-type]
        file = replace(file, columns=file.columns or columns or {})
        read.append(read_claim_file(file, dating, schedule, options))
    if not read:
        raise InputError("A loss run needs at least one file. Give its path.")
    found = Findings(listed(dict.fromkeys(each.head.name for each in read), 2))
    rows, snapshots = _stack(read, schedule, found)
    claims = histories.describe_claims(rows, found)
    claims["start"] = schedule.start(months_of(claims[dating]))
    schedule.starts(found.place, int(claims["start"].min()))
    if snapshots is None:
        found.warnings += history_warnings(
            found.place, rows.join(claims["start"], on="id"), schedule
        )
        states = histories.from_transactions(rows, claims, schedule, found)
    else:
        states = histories.from_snapshots(rows, snapshots, found, vanished, repeated)
    states = states.join(claims, on="id")
    states = histories.complete(states[states["month"] >= states["start"]].copy(), found)
    states["origin"] = _mapped(states["start"], lambda start: origin_label(start, schedule.grain))
    capped = states if limit is None else _cap(states, limit, limit_per, found)
    triangles = _triangles(capped, schedule, snapshots, found)
    listing = _dated(states.assign(age=states["month"] + 1 - states["start"]))
    first = ["administrator", "claim", "origin", "age", "valuation_date"]
    rest = [name for name in listing if name not in (*first, "id", "start")]
    headings = ["administrator", "claim", "valuation_date", "problem", "detail"]
    odd = _dated(pd.concat(found.anomalies)) if found.anomalies else pd.DataFrame(columns=headings)
    return LossRun(
        triangles, listing[first + rest], odd[headings], tuple(found.notes), tuple(found.warnings)
    )


def _stack(
    read: list[ClaimRows], schedule: Schedule, found: Findings
) -> tuple[pd.DataFrame, list[int] | None]:
    """The rows of all the files up to the valuation date, and the months of the snapshots."""
    if len({each.snapshots is None for each in read}) > 1:
        raise InputError(f"{found.place}: transactions and snapshots are mixed. Give one kind.")
    frames = [histories.add_third_amount(r.frame, r.head.name, found.warnings) for r in read]
    for each, frame in zip(read, frames, strict=True):
        for name in (name for name in AMOUNTS if name not in frame):
            if any(name in other for other in frames):
                problem = f"no column for {name}, which other files have. Name it under columns."
                raise each.head.refuse(each.head.header, None, problem)
    report = replace(read[0].head, name=found.place, notes=[])
    rows = known_by_valuation(report, pd.concat(frames, ignore_index=True), schedule)
    for each in read:
        prefix = f"{each.head.name}: " if len(read) > 1 else ""
        found.notes += [prefix + note for note in each.head.notes]
        found.warnings += each.head.warnings
    found.notes += report.notes
    months = None
    if read[0].snapshots is not None:
        held = sorted({m for each in read for m in each.snapshots or () if m <= schedule.valuation})
        if held[-1] != schedule.valuation:
            raise InputError(
                f"{found.place}: no snapshot is valued at {month_end(schedule.valuation)}; the "
                f"latest before it is {month_end(held[-1])}. Add one, or correct the date."
            )
        months = [month for month in held if schedule.next_valuation(month) == month]
        if between := [month_end(month) for month in held if month not in months]:
            found.notes.append(
                f"Snapshots at {listed(between)} fall between valuations, and were left out "
                "(setting: development)."
            )
        rows = rows[rows["month"].isin(months)]
        if rows.empty:
            raise InputError(f"{found.place}: no claim is valued on schedule. Set development.")
    rows = rows.assign(id=rows.groupby(["administrator", "claim"]).ngroup())
    order = [name for name in ("id", "month", "last", "status") if name in rows]
    order += [name for name in rows if name not in order]
    return rows.sort_values(order, ignore_index=True), months


def _cap(states: pd.DataFrame, limit: Limit, per: str, found: Findings) -> pd.DataFrame:
    """Cap paid and reported. The claims of one occurrence share its limit in proportion."""
    given = limit if isinstance(limit, Mapping) else dict.fromkeys(states["origin"].unique(), limit)
    by_label = {str(origin): amount for origin, amount in given.items()}
    if not all(
        isinstance(a, int | float | np.number) and 0 < a <= math.inf for a in by_label.values()
    ):
        raise InputError(f"limit cannot be {limit!r}. Give a positive amount, or one an origin.")
    limits = _mapped(states["origin"], lambda origin: by_label.get(str(origin), np.nan))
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


def _triangles(
    states: pd.DataFrame, schedule: Schedule, snapshots: list[int] | None, found: Findings
) -> dict[str, Triangle]:
    cells = states.assign(reported_counts=1.0)
    if "closed" in cells:
        cells = cells.assign(closed_counts=cells["closed"], open_counts=~cells["closed"])
    names = (*AMOUNTS, "reported_alae", "reported_counts", "closed_counts", "open_counts")
    triangles = {}
    for name in (name for name in names if name in cells):
        triangle = schedule.triangle(found.place, cells, name, changes=False)
        seen = snapshots is None or np.isin(triangle.valuation_months, snapshots)
        triangles[name] = replace(
            triangle,
            values=np.where(seen, triangle.values, np.nan),
            notes=tuple(found.notes),
            warnings=tuple(found.warnings),
        )
    return triangles


def _dated(frame: pd.DataFrame) -> pd.DataFrame:
    frame = frame.reset_index(drop=True)
    days = _mapped(frame.pop("month"), lambda month: pd.Timestamp(month_end(month)))
    return frame.assign(valuation_date=days)


def _mapped(values: pd.Series, function: Callable) -> pd.Series:
    return values.map({value: function(value) for value in values.unique()})
