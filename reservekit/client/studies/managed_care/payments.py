"""A segment's yearly medical payments, by type of provider."""

from dataclasses import replace

import numpy as np
import pandas as pd

from reservekit.client.lists import refuse_rows
from reservekit.client.reading import read_list, to_client_units
from reservekit.client.segment import Segment, once
from reservekit.client.studies.managed_care.inputs import needed, under_contract
from reservekit.core import InputError, NotEstimable, Triangle
from reservekit.core.errors import listed, suggest
from reservekit.methods import persistency

ALL = "All providers"
_COLUMNS = {"origin": "origin", "year": "number", "paid": "number", "provider": "text"}


@once
def payments(segment: Segment) -> dict[str, Triangle]:
    """Increments by type of provider. A capitation distorts them, so its origins are left out."""
    choice = needed(segment, "persistency")
    if choice.payments is None:
        found = {ALL: persistency.yearly_payments(segment.paid)}
    else:
        with segment.at("managed_care.persistency.payments"):
            found = _read(segment)
    with segment.at("managed_care.persistency.providers"):
        for name in sorted(choice.providers.keys() - found.keys()):
            raise InputError(f'the payments have no provider "{name}". {suggest(name, found)}')
    usable = segment.origins[under_contract(segment) == 0]
    for name, paid in found.items():
        rows = paid.origins.isin(usable)
        if np.isnan(paid.values[rows]).all():
            raise NotEstimable(f"{name}: no origin outside a capitation has a year's payments.")
        starts = tuple(np.array(paid.starts)[rows].tolist())
        found[name] = replace(paid, values=paid.values[rows], starts=starts)
        if found[name].valuation_date != segment.client.valuation_date:
            raise NotEstimable(f"{name}: the payments stop before the valuation date.")
    return found


def unreconciled(segment: Segment) -> list[str]:
    """A warning if the list's payments are not those of the paid triangle, where both are known."""
    listed_paid = pd.DataFrame(sum(paid.to_frame() for paid in payments(segment).values()))
    booked = segment.paid.incremental().to_frame().reindex_like(listed_paid)
    differs = ((listed_paid - booked).abs() > 0.01 * booked.abs() + 1e-9).any(axis=1)
    if not differs.any():
        return []
    return [
        f"The payments by provider for {listed(differs.index[differs])} differ from those of the "
        "paid triangle by more than 1% in some year. Persistency projects only what is listed."
    ]


def _read(segment: Segment) -> dict[str, Triangle]:
    source, today = needed(segment, "persistency").payments, segment.client.valuation_date
    rows = read_list(segment.files, source, _COLUMNS, ("provider",))
    if "provider" not in rows:
        rows["provider"] = ALL
    problems = {
        "there is no provider. Fill it in": rows["provider"].isna(),
        f"give a year of payment like {today.year}, and none later": (
            ~rows["year"].isin(range(today.year - 150, today.year + 1))
        ),
        "the losses have no such origin. Add it to data.paid, or remove the row": (
            ~rows["origin"].isin(segment.origins)
        ),
        "an earlier row has this origin, year and provider. Add them together": rows.duplicated(
            ["origin", "year", "provider"]
        ),
    }
    for problem, wrong in problems.items():
        refuse_rows(source, wrong, f"{problem}.")
    rows["paid"] *= to_client_units(segment.client, source.units)
    return {
        str(name): persistency.from_calendar_years(
            own.pivot(index="origin", columns="year", values="paid").reindex(segment.origins),
            today.month,
        )
        for name, own in rows.groupby("provider", sort=False)
    }
