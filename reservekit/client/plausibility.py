"""Signs that a segment's selection stops short, or rests on a slip of units or percentages."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from reservekit.client.expenses import unpaid_with_expenses
from reservekit.client.schema.data import Base, Measure
from reservekit.client.schema.fields import FileSource
from reservekit.client.segment import Segment
from reservekit.client.selection import reserves
from reservekit.core import NotEstimable
from reservekit.intake.body import other_scale

_MONEY: list[Measure | Base] = ["paid", "reported", "case", "paid_alae", "reported_alae", "premium"]


def untailed(segment: Segment) -> list[str]:
    """A warning if the selection stops at a last age at which losses are still developing."""
    oldest = reserves(segment).iloc[0]
    judged = any(getattr(segment.selections, measure).given("tail") for measure in segment.losses)
    if judged or not segment.losses:
        return []
    measure = segment.losses[-1]
    ages, history = segment.data.triangle(measure).ages, segment.data.triangle(measure).values[0]
    year_before = history[np.array(ages) <= ages[-1] - 12][-1:]
    if oldest["ultimate"] < 0.995 * oldest["reported"]:
        sign = f"the ultimate for {oldest.name} is below its reported losses"
    elif not oldest["ultimate"] <= 1.001 * oldest[measure]:
        return []
    elif not len(year_before):
        sign = f"the data end at age {ages[-1]}"
    elif oldest[measure] > 1.03 * year_before[0] > 0:
        growth = oldest[measure] / year_before[0] - 1
        sign = f"the {measure} losses of {oldest.name} grew {growth:.0%} in their last year"
    else:
        return []
    return [f"No tail is selected, and {sign}. Development after the last age is left out."]


def misread(segment: Segment) -> Iterator[str]:
    """Warnings that a file is in other units than the client's, or that the wrong one is named."""
    sources, units = segment.data.sources, segment.client.units
    for name in _MONEY:
        source = getattr(sources, name)
        if not units or not isinstance(source, FileSource) or source.given("units"):
            continue
        if words := other_scale(segment.data.notes(name), units):
            yield (
                f"{source.path} says {words}, but was read with units: {units}. Correct that, "
                f"or give data.{name} its own units."
            )
    if sources.paid and sources.paid == sources.reported:
        yield (
            "data.paid and data.reported name the same figures, so there are no case reserves. "
            "Check the file, sheet and column of each."
        )


def out_of_scale(segment: Segment) -> Iterator[str]:
    """Warnings of a typed figure that is far from the size of the data."""
    for measure in segment.losses:
        tail = getattr(segment.selections, measure).tail
        largest = 3 if segment.data.triangle(measure).ages[-1] >= 60 else 50
        if tail and tail.factor and not 0.5 < tail.factor < largest:
            yield f"The typed {measure} tail is {tail.factor:g}. For 5% more, write 1.05."
    with suppress(NotEstimable):
        for measure in segment.losses[-1:]:
            developed = segment.indication(f"{measure}_development").total_ultimate
            if (ultimate := reserves(segment)["ultimate"].sum()) > 3 * developed > 0:
                yield (
                    f"The selected ultimate is {ultimate / developed:,.1f} times that by {measure} "
                    "development. Check the units and percentages behind it."
                )
    with suppress(NotEstimable):
        carried, unpaid = segment.settings.carried, unpaid_with_expenses(segment)["total"]
        estimate = unpaid.sum(skipna=False)
        if carried and estimate >= 1 and not 0.01 < carried / estimate < 100:
            yield (
                f"The carried reserve is {carried:,.0f}, against an estimate of {estimate:,.0f}. "
                f"Check that it is in {segment.client.unit_name}."
            )
