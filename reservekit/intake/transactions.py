"""One triangle from a list of dated amounts."""

from dataclasses import replace
from datetime import date as Date
from typing import Unpack

import numpy as np
import pandas as pd

from reservekit.core import Triangle
from reservekit.core.errors import InputError, count
from reservekit.core.periods import month_end, origin_label
from reservekit.intake.files import FilePath
from reservekit.intake.options import Options
from reservekit.intake.scan import Fault, scan
from reservekit.intake.schedule import Schedule
from reservekit.intake.stream import Field
from reservekit.intake.table import Table

_BY_MONTH = """month_of(origin) AS began, month_of("date") AS happened, exact_sum(amount) AS amount,
    count_if("date" < origin)::BIGINT AS early"""


def read_transactions(
    path: FilePath,
    *,
    origin: str,
    date: str,
    amount: str | list[str],
    valuation_date: Date | str,
    development: str | None = None,
    **options: Unpack[Options],
) -> Triangle:
    """The cumulative triangle of a list of payments, or of any other changes.

    `origin`, `date` and `amount` are the headings of the accident (or report or policy) date, the
    transaction's date and its amount; several amounts are added. Origins are as long as `grain`,
    a year by default, and are valued once every `development`, by default their own length,
    counting back from `valuation_date`. For limits, counts and snapshots see `read_loss_run`.
    """
    schedule = Schedule.of(valuation_date, development, options)
    fields = {
        "origin": Field("origin", [origin]),
        "date": Field("date", [date]),
        "amount": Field("number", list(amount) if isinstance(amount, list | tuple) else [amount]),
    }

    def check(frame: pd.DataFrame) -> None:
        check_dated_after(frame, frame["began"], frame["happened"], schedule, "date")

    found = scan(path, fields, _BY_MONTH, {}, options, check)
    head, cells = found.head, found.frame.sort_values(["began", "happened", "amount"])
    cells["start"] = schedule.start(cells["began"])
    cells["month"] = schedule.next_valuation(cells["happened"])
    cells = known_by_valuation(head, cells, schedule)
    if early := cells["early"].sum():
        head.warnings.append(
            f'{head.name}: "{date}" is before "{origin}" in {count(early, "row")}. They were '
            "kept, at the first age. Check their dates."
        )
    triangle = schedule.triangle(head.name, cells, "amount", changes=True)
    head.warnings += history_warnings(head.name, cells, schedule)
    return replace(triangle, notes=tuple(head.notes), warnings=tuple(head.warnings))


def check_dated_after(
    frame: pd.DataFrame, began: pd.Series, month: pd.Series, schedule: Schedule, field: str
) -> None:
    """Refuse a row that would be valued before its origin begins."""
    starts = schedule.start(began)
    if (early := schedule.next_valuation(month) < starts).any():
        label = origin_label(int(starts[early].iloc[0]), schedule.grain)
        problem = (
            f"this is before its origin, {label}, begins. Correct one of the row's dates, or the "
            "valuation_date given to the file."
        )
        raise Fault(frame[early], field, problem)


def known_by_valuation(head: Table, cells: pd.DataFrame, schedule: Schedule) -> pd.DataFrame:
    """The rows up to the valuation date, with a note of how many came later."""
    later, day = cells["month"] > schedule.valuation, month_end(schedule.valuation)
    if later.all():
        raise InputError(f"{head.name}: every row is dated after {day}. Check the valuation date.")
    if later.any():
        head.note(f"Left out {count(cells['rows'][later].sum(), 'row')} dated after {day}.")
    return cells[~later]


def history_warnings(place: str, cells: pd.DataFrame, schedule: Schedule) -> list[str]:
    """Signs that transactions do not cover the whole life of their origins."""
    warnings = []
    first, last = int(cells["month"].min()), int(cells["month"].max())
    if last < schedule.valuation:
        warnings.append(
            f"{place}: nothing is dated after {month_end(last)}, so the triangle is flat from "
            f"there to {month_end(schedule.valuation)}. Check that the file is up to date."
        )
    starts = np.unique(cells["start"])
    if first - starts[0] >= 24:
        warnings.append(
            f"{place}: the oldest origin is {origin_label(starts[0], schedule.grain)}, but "
            f"no transaction is seen until {month_end(first)}. Earlier cells were taken as "
            "zero. Check for a wrong date, or for history that the file lacks."
        )
    return warnings
