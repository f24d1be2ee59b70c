"""The study's block of a segment, and the lists and triangles that it names."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from reservekit.client import reading
from reservekit.client.lists import refuse_rows
from reservekit.client.schema.high_deductible import HighDeductibleSettings
from reservekit.client.schema.lifetime_claims import MoneyList
from reservekit.client.segment import Segment
from reservekit.core import InputError, MissingData

_NEEDS = {
    "history": "full-coverage losses at several limits",
    "accounts": "a list of deductible accounts",
    "first_dollar": "the name of the first-dollar segment",
    "lifetime": "a list of lifetime claims",
    "compare_patterns": "benchmarks to compare",
    "injury_types": "costs by type of injury",
    "benefit_changes": "changes in law and wages",
    "monthly_counts": "claims by accident month",
    "quarterly_paid": "paid losses by accident quarter",
}


def block(segment: Segment) -> HighDeductibleSettings:
    """The segment's `high_deductible` settings, which may be empty."""
    return segment.settings.high_deductible or HighDeductibleSettings()


def needed(segment: Segment, key: str) -> Any:
    """One of those settings, without which a section cannot run."""
    if not (value := getattr(block(segment), key)):
        raise MissingData(f"{_NEEDS[key]} (high_deductible.{key})")
    return value


def read_money(
    segment: Segment, source: MoneyList, kinds: Mapping[str, str], required: Iterable[str]
) -> pd.DataFrame:
    """A list with every column, empty where the file lacks it. "money" is in the client's units."""
    client = segment.client
    if client.scale != 1 and source.units is None:
        raise InputError(
            f"the client's units are {client.units}, and lists seldom are. Give {source.path} its "
            'own, such as "units: whole".'
        )
    as_read = {name: "number" if kind == "money" else kind for name, kind in kinds.items()}
    optional = tuple(name for name in kinds if name not in set(required))
    found = reading.read_list(segment.files, source, as_read, optional)
    rows = found.reindex(columns=list(kinds))
    money = [name for name, kind in kinds.items() if kind == "money"]
    for name in money:
        refuse_rows(source, rows[name] < 0, f"{name} is negative. Correct it.")
    factor = reading.to_client_units(client, source.units)
    rows[money] *= factor
    rows.attrs["read"] = tuple(found)
    return rows


def columns_read(rows: pd.DataFrame) -> str:
    """A note that lets a reader see that an optional column was misspelt, and so not used."""
    return f"Columns read from the list: {', '.join(rows.attrs['read'])}. Any other is ignored."


def refuse_outside(source: Any, rows: pd.DataFrame, ranges: Mapping[str, tuple]) -> None:
    """Refuse a rate or a factor outside its range, such as a percentage without its sign."""
    for name, (low, high) in ranges.items():
        wrong = (rows[name] < low) | (rows[name] > high)
        refuse_rows(source, wrong, f"{name} must be from {low:g} to {high:g}. Correct it.")
