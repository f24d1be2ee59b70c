"""The figures that the documents print, and the code that ties an affirmation to them."""

import hashlib
import json
from contextlib import suppress
from typing import Any

import pandas as pd

from reservekit.client import totals
from reservekit.client.schema.data import MEASURES
from reservekit.client.studies.opinion import estimates, screens
from reservekit.client.studies.opinion.filing import Filing
from reservekit.client.studies.opinion.history import books
from reservekit.client.studies.opinion.prior import change_from_prior
from reservekit.client.studies.opinion.reconciliation import reconciliation
from reservekit.core import NotEstimable


def printed_figures(filing: Filing) -> dict[str, Any]:
    """Every computed figure of the opinion and its summary, in the client's units."""
    figures: dict[str, Any] = {}
    for side in filing.sides:
        rest = estimates.position_of_remainder(filing, side)
        figures[side] = {
            "carried": filing.carried(side),
            "opined_on": rest.carried,
            "place": rest.place,
            **estimates.position(filing, side).table[["estimate", "difference"]].to_dict(),
        }
    if filing.is_insurer:
        test, ratios = screens.adverse_development(filing), screens.iris(filing).table
        figures |= {
            "amounts": filing.exhibit_amounts(),
            "write_ins": {name: filing.write_ins(name) for name in filing.rules.lines},
            "iris": ratios[["name", "ratio", "rounded", "limit", "unusual"]].to_dict("records"),
            "adverse_years": test.table.reset_index(names="year").to_dict("records"),
            "years_over": test.years_over,
            "repeated": test.triggered,
        }
    return figures


def figures_code(filing: Filing) -> str:
    """A short hash of the data, the selections, the company's figures and the table.

    It is of values, to ten digits, so that it survives a change of file format or of computer.
    """
    client, settings = filing.client, filing.settings
    parts: list[Any] = [
        client.settings.model_dump(include={"client", "valuation_date", "units", "surplus"}),
        settings.model_dump(include={"form": True, "statement": True, "dates": {"accounting"}}),
        settings.schedule_p.model_dump(exclude={"lines", "booked", "adjustments"}),
        filing.amount("materiality"),
        [other.amount for other in settings.reliance.other_actuaries or ()],
        filing.rules.model_dump(),
        printed_figures(filing),
        estimates.selected_unpaid(filing),
        filing.carried_by_segment(),
    ]
    for segment in totals.estimated_segments(client):
        parts += [segment.data.triangle(m).to_frame() for m in filter(segment.data.has, MEASURES)]
        parts += [segment.data.base(n) for n in ("premium", "exposure") if segment.data.has(n)]
    with suppress(NotEstimable):
        parts.append(totals.all_reserves(client)["ultimate"])
    with suppress(NotEstimable):
        parts.append(reconciliation(filing).cells)
    with suppress(NotEstimable):
        parts += [table for table, _ in change_from_prior(filing).values()]
    with suppress(NotEstimable):
        parts += [book.booked.to_frame() for book in books(filing)]
    digest = hashlib.sha256(json.dumps(_plain(parts)).encode()).hexdigest().upper()
    return f"F-{digest[:5]}-{digest[5:10]}"


def _plain(value: Any) -> Any:
    if isinstance(value, pd.DataFrame | pd.Series):
        value = value.to_dict()
    if isinstance(value, dict):
        return sorted(([str(key), _plain(item)] for key, item in value.items()), key=str)
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return f"{round(value, 6) + 0.0:.10g}" if isinstance(value, float) else str(value)
