"""Every triangle of a loss run, and the claims behind them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal, Unpack

import pandas as pd

from reservekit.core import Triangle
from reservekit.core.errors import InputError, listed
from reservekit.core.periods import month_end, origin_label
from reservekit.intake import histories
from reservekit.intake.claim_files import AMOUNTS, ClaimFile, ClaimRows, Codes, read_claim_file
from reservekit.intake.cutting import BASES, Cutter, Limit, mapped
from reservekit.intake.files import FilePath
from reservekit.intake.histories import Findings
from reservekit.intake.options import Options, check_choice
from reservekit.intake.schedule import Schedule, months_of
from reservekit.intake.transactions import history_warnings, known_by_valuation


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
    rows: tuple[int, ...]
    """How many rows were read from each file."""
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    _cutter: Cutter = field(repr=False)

    def cut(
        self,
        *,
        basis: Literal["accident", "report", "policy"] | None = None,
        limit: Limit | None = None,
        limit_per: Literal["claim", "occurrence"] = "claim",
    ) -> dict[str, Triangle]:
        """The same claims as other triangles: on another basis, or with another limit or none.

        Limits by origin refer to the origins of `claims`.
        """
        return self._cutter.cut(basis, limit, limit_per)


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
    check_choice("basis", basis, BASES)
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
    states["origin"] = mapped(states["start"], lambda start: origin_label(start, schedule.grain))
    cutter = Cutter(states, schedule, snapshots, found)
    triangles = cutter.cut(None, limit, limit_per)
    listing = _dated(states.assign(age=states["month"] + 1 - states["start"]))
    first = ["administrator", "claim", "origin", "age", "valuation_date"]
    rest = [name for name in listing if name not in (*first, "id", "start")]
    headings = ["administrator", "claim", "valuation_date", "problem", "detail"]
    odd = _dated(pd.concat(found.anomalies)) if found.anomalies else pd.DataFrame(columns=headings)
    some = triangles["reported_counts"]
    counts = tuple(int(each.frame["rows"].sum()) for each in read)
    return LossRun(
        triangles, listing[first + rest], odd[headings], counts, some.notes, some.warnings, cutter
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


def _dated(frame: pd.DataFrame) -> pd.DataFrame:
    frame = frame.reset_index(drop=True)
    days = mapped(frame.pop("month"), lambda month: pd.Timestamp(month_end(month)))
    return frame.assign(valuation_date=days)
