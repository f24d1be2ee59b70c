"""One file of a loss run, read to one row a claim and valuation under our own column names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd

from reservekit.core.errors import InputError, suggest
from reservekit.core.periods import valuation_month
from reservekit.intake.files import FilePath
from reservekit.intake.grid import key, quoted
from reservekit.intake.options import Options
from reservekit.intake.scan import Fault, scan
from reservekit.intake.schedule import Schedule, months_of
from reservekit.intake.stream import Field, open_head
from reservekit.intake.table import Table
from reservekit.intake.transactions import check_dated_after

AMOUNTS = ("paid", "case", "reported", "paid_alae", "case_alae", "recovered")
DATES = ("accident_date", "report_date", "policy_date")
COLUMNS = (
    *("claim", "occurrence", *DATES, "closed_date", "status"),
    *("transaction_date", "valuation_date", *AMOUNTS, "type", "amount"),
)
STATUSES = {
    "open": ("open", "o", "op", "opened", "reopen", "reopened", "r", "ro"),
    "closed": ("closed", "c", "cl", "close", "reclosed", "rc", "final", "settled"),
}

Codes = Mapping[str, str | Sequence[str]]


@dataclass(frozen=True)
class ClaimFile:
    """A file of claim transactions, or of one or more snapshots of claims.

    `columns` maps our names to the file's headings where they differ; several headings for an
    amount are added. `valuation_date` dates a snapshot that has no such column. Claim numbers are
    shared by all the files of one `administrator`. `types` lists the codes of the `type` column
    that belong to each amount, or to "ignore"; `statuses` lists the file's own codes for "open"
    and "closed".
    """

    path: FilePath
    columns: Codes = field(default_factory=dict)
    valuation_date: date | str | None = None
    administrator: str = ""
    types: Codes = field(default_factory=dict)
    statuses: Codes = field(default_factory=dict)
    options: Options = field(default_factory=Options)


@dataclass
class ClaimRows:
    """What one file gave."""

    frame: pd.DataFrame
    head: Table
    snapshots: set[int] | None
    """The months at which the file values its claims; None for transactions."""


def read_claim_file(file: ClaimFile, basis: str, schedule: Schedule, options: Options) -> ClaimRows:
    """A file's rows, with `month` the valuation that each belongs to."""
    options = options | file.options
    fields = _fields(file, basis, options)
    types = _meanings("types", file.types, (*AMOUNTS, "ignore"))
    statuses = _meanings("statuses", STATUSES, STATUSES) | _meanings(
        "statuses", file.statuses, STATUSES
    )
    amounts = [name for name in fields if fields[name].kind == "number"]
    select = [f'"{name}"' for name in fields if name not in (*amounts, "transaction_date")]
    values = {}
    if dated := "transaction_date" in fields:
        month = "month_of(transaction_date)"
        select += [f'{month} + (($valuation - {month}) % $step + $step) % $step AS "month"']
        select += [
            "max(transaction_date) AS last",
            *(f'exact_sum("{a}") AS "{a}"' for a in amounts),
        ]
        values = {"valuation": schedule.valuation, "step": schedule.step}
    else:
        select += [f'"{name}"' for name in amounts]

    def months(frame: pd.DataFrame) -> pd.Series:
        if dated:
            return frame["month"]
        if file.valuation_date is not None:
            return pd.Series(valuation_month(file.valuation_date), frame.index)
        return months_of(frame["valuation_date"] - pd.Timedelta(days=1))

    def check(frame: pd.DataFrame) -> None:
        if "valuation_date" in fields:
            days = frame["valuation_date"].dt
            if (odd := ~(days.is_month_end | days.is_month_start)).any():
                problem = (
                    "this is not the end of a month. Correct it, or set the file's valuation_date."
                )
                raise Fault(frame[odd], "valuation_date", problem)
        when = "transaction_date" if dated else basis
        check_dated_after(frame, months_of(frame[basis]), months(frame), schedule, when)
        for name, setting, known in (("type", "types", types), ("status", "statuses", statuses)):
            for code in frame[name].dropna().unique() if name in fields else ():
                if key(code) not in known:
                    problem = f"{quoted(code)} is not a known {name}. List it under {setting}."
                    raise Fault(frame[frame[name] == code], name, problem)

    found = scan(file.path, fields, ", ".join(select), values, options, check)
    frame = found.frame.assign(month=months(found.frame), administrator=file.administrator)
    if "status" in frame:
        closed = {
            code: statuses[key(code)] == "closed" for code in frame["status"].dropna().unique()
        }
        frame["status"] = frame["status"].map(closed).astype(float)
    if "type" in frame:
        meant = frame["type"].map({code: types[key(code)] for code in frame["type"].unique()})
        for name in set(types.values()) - {"ignore"}:
            frame[name] = frame.get(name, 0.0) + np.where(meant == name, frame["amount"], 0.0)
        if ignored := frame["rows"][meant == "ignore"].sum():
            found.head.note(f"The amounts of {ignored:,} rows were ignored for their type, as set.")
    snapshots = None if dated else set(months(found.unfiltered).tolist())
    frame = frame.drop(columns=["amount", "valuation_date", "row"], errors="ignore")
    return ClaimRows(frame, found.head, snapshots)


def _fields(file: ClaimFile, basis: str, options: Options) -> dict[str, Field]:
    for name in file.columns:
        if name not in COLUMNS:
            raise InputError(f'"{name}" is not a column of a loss run. {suggest(name, COLUMNS)}')
    given = {name: _many(headings) for name, headings in file.columns.items()}
    wanted = {name: given.get(name, [name]) for name in COLUMNS}
    head = open_head(
        Path(file.path), [h for headings in wanted.values() for h in headings], options
    )
    used = {head.column(heading) for headings in given.values() for heading in headings}
    unused = {"type", "amount"} if not file.types else set()
    unused |= {"valuation_date", "transaction_date"} if file.valuation_date is not None else set()
    unused |= {"transaction_date"} if "valuation_date" in given else set()
    required = {"claim", basis} | ({"type", "amount"} - unused)
    if clash := unused & set(given):
        cure = "Set types" if clash & {"type", "amount"} else "Date the rows in one way only"
        raise InputError(f"{head.name}: the column {min(clash)} has no use. {cure}, or remove it.")
    fields = {}
    for name, headings in wanted.items():
        found = name not in unused and name not in given and head.find(name) not in (None, *used)
        if name == "valuation_date" and "transaction_date" in fields:
            continue
        if name in AMOUNTS or name == "amount":
            each = Field("number", headings)
        elif len(headings) != 1:
            raise InputError(f"{head.name}: {name} is one column. Give one heading for it.")
        elif name.endswith("_date"):
            dating = name in (basis, "transaction_date", "valuation_date")
            each = Field("origin" if name == basis else "date", headings, dating)
        else:
            each = Field("text", headings, name in required)
        if name in given or found:
            fields[name] = each
        elif name in required:
            raise head.refuse(head.header, None, f"no column for {name}. Name it under columns.")
    if file.valuation_date is None and not {"transaction_date", "valuation_date"} & set(fields):
        problem = "nothing dates the rows. Name transaction_date or valuation_date under columns"
        raise head.refuse(head.header, None, f"{problem}, or give the file a valuation_date.")
    return fields


def _meanings(setting: str, codes: Codes, choices: Sequence[str] | Mapping) -> dict[str, str]:
    for meaning in codes:
        if meaning not in choices:
            raise InputError(f'{setting} has no "{meaning}". {suggest(meaning, choices)}')
    return {key(code): meaning for meaning, many in codes.items() for code in _many(many)}


def _many(items: str | Sequence[str]) -> list[str]:
    return [str(item) for item in (items if isinstance(items, list | tuple) else [items])]
