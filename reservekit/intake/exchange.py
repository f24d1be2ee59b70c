"""Triangles to and from long data frames and the `chainladder` package."""

import math
from typing import Any, Literal

import numpy as np
import pandas as pd

from reservekit.core import Triangle
from reservekit.core.errors import InputError
from reservekit.core.periods import month_end, month_of
from reservekit.intake.options import check_choice

_GRAINS = {"Y": 12, "S": 6, "Q": 3, "M": 1}
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")


def to_long(triangle: Triangle) -> pd.DataFrame:
    """One row an observed cell: origin, age, valuation_date and value. `read_triangle` reads it."""
    rows, columns = np.nonzero(~np.isnan(triangle.values))
    days = [month_end(month) for month in triangle.valuation_months[rows, columns]]
    return pd.DataFrame(
        {
            "origin": triangle.origins[rows],
            "age": np.array(triangle.ages)[columns],
            "valuation_date": pd.to_datetime(days),
            "value": triangle.values[rows, columns],
        }
    )


def to_chainladder(triangle: Triangle, name: str = "value") -> Any:
    """A cumulative `chainladder.Triangle`, with its zeros in place.

    That package's own methods go on to treat a zero as missing.
    """
    try:
        import chainladder
    except ImportError:
        raise InputError('This needs chainladder: pip install "reservekit[chainladder]"') from None

    source = triangle.to_cumulative()
    starts = np.arange(source.starts[0], source.starts[-1] + 1, source.grain)
    first_days = [pd.Timestamp(month_end(int(start)).replace(day=1)) for start in starts]
    step = math.gcd(source.grain, *np.diff(source.ages).tolist())
    ages = np.arange((source.ages[0] - 1) % step + 1, source.ages[-1] + 1, step)
    # Its constructor guesses the grains and drops zeros, so it is given a plain frame, and the
    # axes and values are then set as its own methods set them.
    frame = pd.DataFrame({"origin": [2000, 2000, 2001], "valued": [2000, 2001, 2001], name: 1.0})
    frame = frame.astype({"origin": str, "valued": str})
    build: Any = chainladder.Triangle
    made = build(frame, "origin", "valued", columns=name, cumulative=True).set_backend("numpy")
    cells = pd.DataFrame(source.values, source.starts, source.ages)
    made.values = cells.reindex(index=starts, columns=ages).to_numpy(copy=True)[None, None]
    made.odims, made.ddims = pd.DatetimeIndex(first_days).as_unit(made.valuation.unit).values, ages
    letters = {months: letter for letter, months in _GRAINS.items()}
    made.origin_grain, made.development_grain = letters[source.grain], letters[step]
    fiscal = starts[0] % source.grain
    made.origin_close = _MONTHS[(starts[0] - 1) % 12] if fiscal else "DEC"
    day = pd.Timestamp(source.valuation_date)
    made.valuation_date = made.valuation_date.replace(day.year, day.month, day.day)
    return made


def from_chainladder(triangle: Any, *, blank: Literal["zero", "missing"] | None = None) -> Triangle:
    """The cumulative triangle in a `chainladder.Triangle` of one index and one column.

    That package stores zero as missing. Unless `blank` says which an empty cell is, it is zero
    where no amount comes before it or the triangle is incremental, and a warning says so. A
    triangle that does hold zeros, as one from `to_chainladder` may, is taken as it stands.
    """
    check_choice("blank", blank, ("zero", "missing"))
    if triangle.shape[:2] != (1, 1):
        raise InputError(
            "This holds several triangles. Pick one index and one column, or sum them."
        )
    if triangle.is_cumulative is None or triangle.is_ultimate:
        raise InputError("Give a triangle without ultimates that is marked cumulative or not.")
    source = triangle.val_to_dev().set_backend("numpy")
    starts, ages, grain = _axes(source)
    values = np.array(source.values[0, 0], float)
    months = np.add.outer(starts, ages) - 1
    empty = np.isnan(values) & (months <= month_of(source.valuation_date))
    warnings: tuple[str, ...] = ()
    if blank is None:
        first = months[~np.isnan(values)].min(initial=months.max())
        if len(np.unique(months[months < first])) > 1:
            empty &= months >= first
        if source.is_cumulative:
            empty &= np.nancumsum(np.abs(values), axis=1) == 0
        empty &= not (values == 0).any()
        if empty.any():
            warnings = (
                f"chainladder stores zero as missing, and {empty.sum()} empty cells were taken as "
                "zero. Set blank to zero to confirm it, or to missing.",
            )
    if blank != "missing":
        values[empty] = 0.0
    cumulative = bool(source.is_cumulative)
    return Triangle(values, starts, ages, grain, cumulative, warnings=warnings).to_cumulative()


def _axes(triangle: Any) -> tuple[tuple[int, ...], tuple[int, ...], int]:
    starts = tuple(month_of(day) for day in pd.to_datetime(triangle.odims))
    return starts, tuple(int(age) for age in triangle.ddims), _GRAINS[triangle.origin_grain]
