"""From the labels of development in a file to ages in months."""

import numpy as np
from numpy.typing import NDArray

from reservekit.intake.grid import quoted, words
from reservekit.intake.labels import is_period, read_age, unit_in
from reservekit.intake.origins import read_valuations
from reservekit.intake.table import Spot, Table

Months = NDArray[np.int64]

AGE_UNITS = {"months": 1, "quarters": 3, "halves": 6, "years": 12}


def read_ages(
    table: Table,
    spots: list[Spot],
    starts: Months,
    grain: int,
    moved: NDArray[np.bool_],
    unit: str | None,
    valuation: int | None,
) -> Months:
    """The age of each cell, from its label at `spots` and its origin's first month.

    `moved` marks the cells that hold an amount other than zero. Where labels have no unit, the
    right unit is the one that puts the last of these, for most origins, on one diagonal.
    """
    cells = [row.cells[column] for row, column in spots]
    distinct = dict(zip(cells, spots, strict=True))
    if sum(map(is_period, distinct)) > len(distinct) / 2:
        year_end = table.options.get("year_end") or (starts[0] + 11) % 12 + 1 if grain == 12 else 12
        found = read_valuations(table, list(distinct.values()), int(year_end))
        months = dict(zip(distinct, found, strict=True))
        return np.array([months[cell] for cell in cells]) + 1 - starts
    labels = {}
    for cell, (row, column) in distinct.items():
        if not (age := read_age(cell)):
            raise table.refuse(row, column, f"{quoted(cell)} is not an age. Write months, like 12.")
        labels[cell] = age
    numbers = np.array([labels[cell].number for cell in cells])
    row, column = spots[0]
    named = {age.unit for age in labels.values() if age.unit}
    if len(named) > 1:
        raise table.refuse(row, None, "the ages are in more than one unit. Write all in months.")
    heading = None if row is table.header else unit_in(words(table.header.cells[column]))
    size = AGE_UNITS.get(unit or "") or next(iter(named), None) or heading
    size = size or _unit(table, spots[0], numbers, starts, grain, moved, valuation)
    steps = np.unique(numbers)
    from_zero = steps[0] == 0 and (size > 1 or len(steps) == 1 or steps[1] in (1, grain))
    ages = numbers * size + (from_zero and (size if size > 1 or len(steps) == 1 else steps[1]))
    if size > 1 or from_zero:
        table.note(
            f"Development {steps[0]:g} was read as age {ages.min():g} months (setting: ages)."
        )
    for at in np.flatnonzero((abs(ages - ages.round()) > 0.05) | (ages < 1))[:1]:
        problem = f"{quoted(cells[at])} is not a positive whole number of months. Correct it."
        raise table.refuse(*spots[int(at)], problem)
    ages = ages.round().astype(np.int64)
    counted = size > 1 and (numbers % 1 == 0).all()
    if counted and valuation is not None and moved.any():
        early = (starts + ages - 1)[moved].max() - valuation
        if 0 < early < size:
            table.warnings.append(
                f"{table.name}: development is counted in periods, and the valuation date falls "
                f"inside one. Every diagonal was taken as {early} months short of the period's "
                "end. If only the last is, head the columns with their valuation dates."
            )
            return ages - early
    return ages


def _unit(
    table: Table,
    spot: Spot,
    numbers: NDArray[np.float64],
    starts: Months,
    grain: int,
    moved: NDArray[np.bool_],
    valuation: int | None,
) -> int:
    steps = np.unique(numbers)
    if (len(steps) > 1 and np.diff(steps).min() >= 3) or (len(steps) == 1 and steps[0] >= 3):
        return 1
    lasts = {start: numbers[moved & (starts == start)].max() for start in np.unique(starts[moved])}
    first, last = np.array(list(lasts)), np.array(list(lasts.values()))

    def on_diagonal(size: int) -> int:
        ends = first + last * size
        return int((ends == ends.max()).sum()) if len(ends) else 0

    sizes = [size for size in AGE_UNITS.values() if size <= grain]
    best = [size for size in sizes if on_diagonal(size) == max(map(on_diagonal, sizes))]
    if len(best) > 1 and valuation is not None and len(first):
        offset = steps[0] == 0
        best = [s for s in best if (first + (last + offset) * s).max() - 1 == valuation] or best
    if len(best) == 1:
        return best[0]
    if grain == 1 or (grain in best and len(first) > 1):
        return grain
    problem = "the ages have no unit, and the shape of the triangle does not show one."
    raise table.refuse(spot[0], None, f"{problem} Set ages to months, quarters, halves or years.")
