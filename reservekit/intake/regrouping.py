"""Longer origins, or fewer valuations, from shorter ones."""

from dataclasses import replace

import numpy as np

from reservekit.core import Triangle
from reservekit.core.errors import InputError
from reservekit.core.periods import grain_months, month_of, origin_label
from reservekit.intake.options import Options
from reservekit.intake.schedule import Schedule


def regroup(
    triangle: Triangle,
    grain: str = "year",
    *,
    development: str | None = None,
    year_end: int | None = None,
) -> Triangle:
    """A cumulative triangle with origins of `grain`, valued once every `development`.

    The latest diagonal is kept, and the others are counted back from it. Years end in the month
    `year_end`: by default December or, where the origins straddle that, with the newest origin.
    A cell is missing if any origin in it that had begun is missing.
    """
    if not isinstance(triangle, Triangle):
        raise InputError("regroup needs a Triangle. Make one with Triangle.from_frame.")
    source, months = triangle.to_cumulative(), grain_months(grain)
    if months < source.grain:
        raise InputError(f"Origins of {source.grain} months cannot be split. Use a longer grain.")
    if year_end is None:
        after = source.starts[-1] + source.grain
        year_end = (after - 1) % 12 + 1 if after % source.grain else 12
    options: dict = {"grain": grain, "year_end": year_end}
    schedule = Schedule.of(source.valuation_date, development, Options(**options))
    if (source.starts[0] - year_end) % source.grain:
        raise InputError(
            f"A year that ends in month {year_end} would split an origin. Change year_end."
        )
    groups = schedule.start(np.array(source.starts))
    starts = np.unique(groups[groups <= schedule.valuation])
    ages = np.arange(month_of(source.valuation_date) + 1 - starts[0], 0, -schedule.step)[::-1]
    frame = source.to_frame()
    values = np.zeros((len(starts), len(ages)))
    for (_, row), start, group in zip(frame.iterrows(), source.starts, groups, strict=True):
        own_ages = ages - (start - group)
        values[starts == group] += np.where(own_ages > 0, row.reindex(own_ages), 0.0)
    values[np.add.outer(starts, ages) - 1 > schedule.valuation] = np.nan
    warnings = list(source.warnings)
    for start, latest in zip(starts, schedule.valuation + 1 - starts, strict=True):
        label = origin_label(start, months)
        if (groups == start).sum() * source.grain < min(months, latest):
            warnings.append(f"Origin {label} is made of only some of its periods.")
        if np.isnan(values[starts == start][0, ages == latest]).all():
            warnings.append(f"Origin {label} has no amount at the latest valuation.")
    note = f"Regrouped to origins of {months} months, valued every {schedule.step} months."
    return replace(
        source,
        values=values,
        starts=tuple(starts.tolist()),
        ages=tuple(ages.tolist()),
        grain=months,
        notes=(*source.notes, note),
        warnings=tuple(warnings),
    )
