"""How far the lifetime reserve can be trusted, and what it means for the treaties."""

from functools import partial

import numpy as np
import pandas as pd

from reservekit.client.schema.lifetime_claims import LifetimeSettings
from reservekit.client.segment import Segment, once
from reservekit.client.studies.high_deductible import pensions
from reservekit.client.studies.high_deductible.claim_list import claims, life_tables
from reservekit.client.studies.high_deductible.inputs import needed
from reservekit.core import MissingData
from reservekit.methods import lifetime

_MOST_LISTED = 200
_SHIFTS = (-0.02, -0.01, 0.0, 0.01, 0.02)
_CASES = {
    "As selected": (1.0, 0),
    "Mortality × 0.8": (0.8, 0),
    "Mortality × 1.5": (1.5, 0),
    "5 years younger": (1.0, -5),
    "5 years older": (1.0, 5),
}


def by_benefit(segment: Segment) -> pd.DataFrame:
    """The ground-up reserve and its discount, for indemnity and for medical."""
    own = pensions.future(segment)
    parts = {
        "Indemnity": pensions.value(segment, own.indemnity, own.alive),
        "Medical": pensions.value(segment, own.medical, own.alive, own.at_death),
    }
    rows = {name: part.by_layer.loc[lifetime.GROUND_UP] for name, part in parts.items()}
    return pd.DataFrame(rows).T.rename_axis("benefit")


@once
def comparison(segment: Segment) -> pd.DataFrame:
    """By claim, ground-up: expectancy, to_expectancy, flat (no future inflation) and inflated."""
    rows, own = claims(segment), pensions.future(segment)
    expectancy = lifetime.life_expectancy(own.alive)
    flat = pensions.projected(segment, rows, change=lambda rate: 0 * rate)
    level = pensions.value(segment, flat.indemnity + flat.medical, flat.alive, flat.at_death)
    return rows.assign(
        multiple=rows["multiple"].fillna(1.0),
        borne=pensions.reserves(segment)["reserve"],
        expectancy=expectancy,
        to_expectancy=lifetime.to_life_expectancy(own.indemnity + own.medical, expectancy),
        flat=level.reserve[lifetime.GROUND_UP].to_numpy(),
        inflated=pensions.valuation(segment).reserve[lifetime.GROUND_UP].to_numpy(),
    )


def largest(table: pd.DataFrame, amounts: list[str]) -> pd.DataFrame:
    """Claims by their `inflated` cost, with the `amounts` of a long list's smallest in one row."""
    table = table.sort_values("inflated", ascending=False, kind="stable")
    if len(rest := table.iloc[_MOST_LISTED:]) < 2:
        return table
    others = rest[amounts].sum(skipna=False).to_frame(f"{len(rest):,} others").T
    return pd.concat([table.head(_MOST_LISTED), others]).rename_axis(table.index.name)


def sensitivity(segment: Segment) -> dict[str, pd.DataFrame]:
    """The `ground_up` and the segment's `own` reserve, by case (down) and shift in inflation.

    A shifted age stops at the ends of the life table.
    """
    rows, tables = claims(segment), life_tables(segment)
    ends = [
        rows["table"].map({key: getattr(table, end) for key, table in tables.items()})
        for end in ("first_age", "last_age")
    ]
    grids = {name: pd.DataFrame(np.nan, list(_CASES), _SHIFTS) for name in ("ground_up", "own")}
    for case, (mortality, years) in _CASES.items():
        for shift in _SHIFTS:
            aged = rows.assign(age=(rows["age"] + years).clip(*ends))
            own = pensions.projected(segment, aged, mortality, partial(np.add, shift))
            valued = pensions.by_layer(segment, own)
            grids["ground_up"].loc[case, shift] = valued.reserve[lifetime.GROUND_UP].sum()
            grids["own"].loc[case, shift] = pensions.borne(segment, valued.reserve).sum()
    return grids


def notices(segment: Segment) -> pd.DataFrame:
    """The reportable claims: the insurer's incurred `flat` and `inflated`, retention and why."""
    choice: LifetimeSettings = needed(segment, "lifetime")
    if not choice.layers:
        raise MissingData("reinsurance layers (high_deductible.lifetime.layers)")
    rows = comparison(segment)
    table = rows[["flat", "inflated"]].add(rows["paid"] - rows["deductible"], axis=0)
    retention = pd.Series(pensions.treaties(segment)[0].attachment, rows.index)
    large = lifetime.largest_retention_notified(table, choice.notice_share).gt(retention, axis=0)
    serious = {injury.casefold() for injury in choice.notice_injuries}
    injured = rows["injury"].astype(str).str.casefold().isin(serious)
    why = np.select(
        [injured, large["flat"], large["inflated"]], ["Injury", "Size", "Inflation only"], ""
    )
    return table.assign(retention=retention, why=why)[why != ""]


def balance(segment: Segment) -> pd.DataFrame:
    """The balance of each limited layer with a premium, at its widest terms."""
    layers = needed(segment, "lifetime").layers
    priced = {
        name: (terms.premium, max(terms.limit.root.values()))
        for name, terms in layers.items()
        if terms.premium and terms.limit
    }
    table = pd.DataFrame(priced, ["premium", "width"], dtype=float).T / segment.client.scale
    return lifetime.treaty_balance(table["premium"], table["width"]).rename_axis("layer")
