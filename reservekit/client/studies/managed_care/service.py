"""A claims service: its fees, a reserve for reported claims, and the share that stay open."""

from dataclasses import replace

import numpy as np
import pandas as pd

from reservekit.client.reading import read_by_origin, read_list
from reservekit.client.schema.claim_handling import ServicePricing
from reservekit.client.segment import Segment, once
from reservekit.client.studies.managed_care import handling
from reservekit.client.studies.managed_care.inputs import needed, ultimate_counts
from reservekit.core import InputError, MissingData, Triangle, divide, periods
from reservekit.core.errors import listed, suggest
from reservekit.methods import claim_handling

_PLACE = "managed_care.claim_handling"


def pricing(segment: Segment) -> ServicePricing:
    """The settings for fees."""
    if (choice := needed(segment, "claim_handling").pricing) is None:
        raise MissingData(f"the average duration of a claim ({_PLACE}.pricing)")
    return choice


def full_fees(segment: Segment) -> pd.DataFrame:
    """The fee for handling a claim to its conclusion, at each duration."""
    choice = pricing(segment)
    months = pd.Series({"All claims": choice.duration, **choice.states}).rename_axis("claims")
    with segment.at(f"{_PLACE}.pricing"):
        fee = [claim_handling.handle_to_conclusion(_tiers(segment), each) for each in months]
    return months.to_frame("duration").assign(fee=fee)


def limited_fees(segment: Segment) -> pd.Series:
    """Fees for the newest origin's claims, on either side of the contract's time limit."""
    if (limit := pricing(segment).limit) is None:
        raise MissingData(f"the age at which a contract ends ({_PLACE}.pricing.limit)")
    found, projection = handling.costs(segment), handling.open_counts(segment)
    with segment.at(f"{_PLACE}.pricing.limit"):
        if limit not in found.cost.columns:
            raise InputError(f"the counts have no age {limit}. {suggest(limit, found.cost)}")
    monthly, share = _tiers(segment).monthly, projection.selected[limit]
    still_open, full = projection.counts[limit].iloc[-1], full_fees(segment)["fee"].iloc[0]
    months = claim_handling.remaining_months(found.with_tail[limit].iloc[-1], still_open, monthly)
    spent = found.cost.iloc[-1].loc[:limit].sum(skipna=False)
    return pd.Series(
        {
            "open_share": share,
            "limited": claim_handling.limited_time_fee(full, share),
            "at_cost": divide(spent, ultimate_counts(segment).iloc[-1]),
            "months": months,
            "take_over": claim_handling.take_over_fee(months, monthly),
        }
    )


@once
def roll_forward(segment: Segment) -> pd.DataFrame:
    """The reserve for reported claims by month, in the client's units."""
    choice, scale = pricing(segment), segment.client.scale
    if choice.activity is None:
        raise MissingData(f"claims reported and open by month ({_PLACE}.pricing.activity)")
    kinds = {"month": "origin"} | dict.fromkeys(("reported", "open", "new", "early"), "number")
    with segment.at(f"{_PLACE}.pricing.activity"):
        rows = read_list(segment.files, choice.activity, kinds, ("new", "early")).set_index("month")
        starts, grain = periods.origin_periods(list(rows.index))
        today = periods.month_of(segment.client.valuation_date)
        if grain != 1 or (np.diff(starts) != 1).any() or starts[-1] != today:
            raise InputError("give each month once and in order, up to the valuation date.")
        if not (rows >= 0).all(axis=None):
            raise InputError("a count is empty or negative. Give every month all its counts.")
        tiers = _tiers(segment)
        if ("new" in rows) != ("early" in rows):
            raise InputError('the columns "new" and "early" go together. Give both or neither.')
        if "new" not in rows:
            tiers = replace(tiers, intake=None, early=0.0, early_months=0)
        table = claim_handling.roll_forward(
            rows["reported"],
            rows["open"],
            choice.duration,
            tiers,
            choice.opening_reserve * scale,
            first_months=rows.get("new", 0.0),
            early_months=rows.get("early", 0.0),
        )
    table[["opening", "additions", "releases", "reserve"]] /= scale
    return table


@once
def open_rates(segment: Segment) -> tuple[Triangle, pd.Series]:
    """The share of each report quarter's claims that is open at each age, and the targets."""
    if (monitor := needed(segment, "claim_handling").monitor) is None:
        raise MissingData(f"claims by report quarter ({_PLACE}.monitor)")
    with segment.at(f"{_PLACE}.monitor"):
        still_open = segment.data.read(monitor.open, reserves=True)
        rates = claim_handling.open_rates(
            still_open, read_by_origin(segment.files, monitor.reported).values
        )
        if unknown := sorted(set(monitor.targets) - set(rates.ages)):
            raise InputError(f"the open claims have no age {listed(unknown)}. Remove its target.")
    return rates, pd.Series(monitor.targets, dtype=float).sort_index()


def tiers_in_words(segment: Segment) -> str:
    """The cost of a claim month by month."""
    tiers = _tiers(segment)
    steps = [] if tiers.intake is None else [f"Intake {tiers.intake:,g}"]
    steps += [f"{tiers.early:,g} for each of {tiers.early_months} months"] * bool(
        tiers.early_months
    )
    return ", then ".join([*steps, f"{tiers.monthly:,g} a month"])


def _tiers(segment: Segment) -> claim_handling.TieredCosts:
    choice, monthly = pricing(segment), needed(segment, "claim_handling").monthly_cost
    return claim_handling.TieredCosts(
        monthly, choice.intake, choice.early_cost, choice.early_months
    )
