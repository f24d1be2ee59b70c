"""What lies on either side of the latest diagonal: padding, dashes, gaps and later valuations."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reservekit.core import Triangle
from reservekit.core.errors import InputError, count, listed
from reservekit.core.numbers import Array
from reservekit.core.periods import month_end, origin_label
from reservekit.intake.grid import quoted
from reservekit.intake.table import Spot, Table

Mask = NDArray[np.bool_]

LOOKS_INCREMENTAL = "They look incremental, but were read as cumulative."


@dataclass
class Draft:
    """A triangle as the file has it, with the place that each cell came from."""

    table: Table
    values: Array
    dashes: Mask
    starts: NDArray[np.int64]
    ages: NDArray[np.int64]
    grain: int
    spots: dict[tuple[int, int], Spot]

    @property
    def months(self) -> NDArray[np.int64]:
        """The month at whose end each cell is valued."""
        return np.add.outer(self.starts, self.ages) - 1

    @property
    def known(self) -> Mask:
        """The cells that hold a number."""
        return ~np.isnan(self.values)

    @property
    def listed(self) -> Mask:
        """The cells that have a place in the file, even an empty one."""
        mask = np.zeros_like(self.dashes)
        mask[tuple(np.array(list(self.spots)).T)] = True
        return mask

    def refuse(self, cells: Mask, problem: str) -> InputError:
        """A refusal at the first of some cells."""
        row, column = np.argwhere(cells)[0]
        return self.table.refuse(*self.spots[row, column], problem)

    def named(self, cells: Mask) -> str:
        """Some cells by origin and age."""
        return listed(
            (
                f"{origin_label(self.starts[row], self.grain)} at {self.ages[column]}"
                for row, column in np.argwhere(cells)
            ),
            most=5,
        )


def finish(
    draft: Draft, cumulative: bool, valuation: int | None, blank: str | None, drop_later: bool
) -> Triangle:
    """The cumulative triangle of a draft."""
    table = draft.table
    if not draft.known.any():
        raise table.refuse(table.rows[0], None, "there are no amounts. Fill in the table.")
    inside = draft.months <= _latest_month(draft, cumulative, valuation, drop_later)
    _settle_dashes(draft, inside, cumulative)
    draft.values[~inside] = np.nan
    _settle_gaps(draft, inside, cumulative, blank)
    values = draft.values if cumulative else draft.values.cumsum(axis=1)
    known = ~np.isnan(values)
    if not known.any():
        raise table.refuse(
            table.rows[0], None, "no amount is known by the valuation date. Check it."
        )
    rows = inside.any(axis=1)
    columns = np.arange(len(draft.ages)) <= np.flatnonzero(known.any(axis=0))[-1]
    if cumulative:
        _check_cumulative(draft, inside)
    return Triangle(
        values[rows][:, columns],
        tuple(draft.starts[rows].tolist()),
        tuple(draft.ages[columns].tolist()),
        draft.grain,
        notes=tuple(table.notes),
        warnings=tuple(table.warnings),
    )


def _latest_month(draft: Draft, cumulative: bool, valuation: int | None, drop_later: bool) -> int:
    """The month of the latest diagonal, with a note of what lies beyond it."""
    table, months, known = draft.table, draft.months, draft.known
    moved = known & (draft.values != 0)
    last = int(months[known].max())
    latest = valuation
    if latest is None:
        written = np.flatnonzero((known | draft.dashes).any(axis=1))[-1]
        shown = max(months[moved].max(initial=0), months[written][draft.listed[written]].min())
        latest = int(shown) if known[written, -1] else max(last, int(shown))
        _check_carried_forward(draft, months > months[written, 0], cumulative)
    beyond = months > latest
    if (later := moved & beyond).any():
        on_diagonal = (known & (months == latest)).any()
        if not (on_diagonal and drop_later):
            row, column = draft.spots[tuple(np.argwhere(later)[0])]
            cure = (
                "or set drop_later to true" if on_diagonal else "and for fiscal years set year_end"
            )
            raise draft.refuse(
                later,
                f"{quoted(row.cells[column])} is valued at {month_end(months[later][0])}, after "
                f"the valuation date {month_end(latest)}. Correct the date or the ages, {cure}.",
            )
        table.note(f"Left out {count(later.sum(), 'amount')} valued after {month_end(latest)}.")
    elif (known & beyond).any():
        if valuation is None and beyond[0, -1]:
            table.warnings.append(
                f"{table.name}: zeros hide where the diagonal is. It was taken at the last amount, "
                f"{month_end(latest)}. Set valuation_date."
            )
        table.note(
            f"Zeros after {month_end(latest)} fill the cells below the diagonal, and were read "
            "as not observed (setting: valuation_date)."
        )
    elif last < latest and valuation is not None and cumulative:
        table.warnings.append(
            f"{table.name}: the latest amounts are valued at {month_end(last)}, before the "
            f"valuation date {month_end(latest)}. Check the date; for fiscal years set year_end."
        )
        return last
    return latest


def _settle_dashes(draft: Draft, inside: Mask, cumulative: bool) -> None:
    table, dashes = draft.table, draft.dashes & inside
    if (draft.dashes & ~inside).any():
        table.note("Dashes below the diagonal were read as not observed.")
    meaning: str | None = table.options.get("dash")
    if dashes.any() and not meaning:
        moved = draft.known & (draft.values != 0)
        after_amount = np.maximum.accumulate(moved, axis=1)
        before_history = draft.months < draft.months[draft.known].min()
        if cumulative and after_amount[dashes].all():
            meaning, reason = "missing", "each follows a cumulative amount"
        elif (
            not (draft.dashes & ~inside).any()
            and not (draft.values == 0).any()
            and not (cumulative and after_amount[dashes].any())
            and not before_history[dashes].all()
        ):
            meaning, reason = "zero", "the file has no other zero and leaves unknown cells empty"
        else:
            raise draft.refuse(
                dashes, "a dash could be zero or not observed. Set dash to zero or missing."
            )
        table.note(
            f"Dashes ({draft.named(dashes)}) were read as {meaning}: {reason} (setting: dash)."
        )
    if meaning == "zero":
        draft.values[dashes] = 0.0


def _settle_gaps(draft: Draft, inside: Mask, cumulative: bool, blank: str | None) -> None:
    table, gaps = draft.table, inside & ~draft.known
    empty = gaps & ~draft.dashes
    if blank == "zero":
        draft.values[empty] = 0.0
        if empty.any():
            table.note(f"Empty cells ({draft.named(empty)}) were read as zero, as set.")
    elif not cumulative and blank is None and empty.any():
        if (empty & draft.listed).any():
            problem = "an empty increment could be zero or unknown. Set blank to zero or missing."
            raise draft.refuse(empty & draft.listed, problem)
        draft.values[empty] = 0.0
        table.warnings.append(
            f"{table.name}: no row gives an increment for {draft.named(empty)}. Each was taken "
            "as zero. Set blank to zero to confirm it, or to missing."
        )
    gaps = inside & ~draft.known
    if cumulative:
        valued = np.unique(draft.months[draft.known])
        earlier = gaps & (draft.months < valued[0])
        if (earlier & draft.listed).sum() != 1:
            gaps &= ~earlier
            if earlier.any() and len(valued) > 1:
                table.note(f"There is no history before {month_end(valued[0])}.")
        if len(valued) > 2 and valued[-1] - valued[-2] < np.diff(valued[:-1]).min():
            gaps &= np.isin(draft.months, valued)
            table.warnings.append(
                f"{table.name}: the valuation at {month_end(valued[-1])} is out of step with the "
                "earlier ones, so its ages have no link ratios. A study interpolates their factors."
            )
    if gaps.any():
        after = "" if cumulative else " The cumulative amount is unknown from there on."
        table.warnings.append(f"{table.name}: no amount for {draft.named(gaps)}.{after}")


def _check_carried_forward(draft: Draft, future: Mask, cumulative: bool) -> None:
    change = np.diff(draft.values, axis=1)[future[:, 1:]]
    if cumulative and len(change) > 2 and (change == 0).all() and draft.values[future].any():
        draft.table.warnings.append(
            f"{draft.table.name}: the cells below the diagonal repeat the latest amount, and were "
            "read as observed. Set valuation_date and drop_later to leave them out."
        )


def _check_cumulative(draft: Draft, inside: Mask) -> None:
    """Warn of a triangle that mostly falls, and by much, as increments do."""
    values = np.where(inside, draft.values, np.nan)
    change = np.diff(values, axis=1)
    change = change[~np.isnan(change)]
    rows = [row[~np.isnan(row)] for row in values]
    ends = [(row[-1], row.max()) for row in rows if len(row) > 1 and row.max() > 0]
    falls = (change < 0).sum()
    if ends and falls >= 0.3 * len(change) and any(last < 0.7 * peak for last, peak in ends):
        last, peak = np.sum(ends, axis=0)
        if last < 0.8 * peak:
            draft.table.warnings.append(
                f"{draft.table.name}: {falls} of {len(change)} amounts are lower than the one "
                f"before. {LOOKS_INCREMENTAL} If they are "
                "incremental, set cumulative to false."
            )
