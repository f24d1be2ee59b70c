"""The capital that a range of unpaid calls for, and what past statements say of the risk."""

import numpy as np
import pandas as pd

from reservekit.client.patterns import selected_pattern
from reservekit.client.payout import interest, origin_ages, selected_payout
from reservekit.client.segment import Segment
from reservekit.client.studies.intermediate.inputs import named_triangle
from reservekit.client.studies.uncertainty import simulations
from reservekit.client.studies.uncertainty.ranges import UnpaidRange, segment_range
from reservekit.core import MissingData, NotEstimable, Triangle, divide
from reservekit.methods import risk
from reservekit.methods.discounting import payout

RUIN = 0.01


def funding_levels(own: UnpaidRange, ratio: float) -> pd.DataFrame:
    """For the reserves and two standards of safety: assets, capital, ruin and deficit."""
    outcomes = own.distribution
    assets = pd.Series(
        {
            "Selected unpaid": own.selected,
            "Carried reserve": own.carried,
            f"Expected deficit of {100 * ratio:g}%": risk.epd_capital(outcomes, ratio).assets,
            f"Chance of shortfall of {RUIN:.0%}": outcomes.percentile(1 - RUIN),
        }
    ).dropna()
    table = assets.rename_axis("funded_to").to_frame("assets")
    return table.assign(
        capital=assets - outcomes.mean,
        ruin=1 - assets.map(outcomes.percentile_of),
        deficit=[risk.deficit_ratio(outcomes, amount) for amount in assets],
    )


def need(segment: Segment) -> risk.CapitalNeed:
    """What the carried reserve lacks of the assets for the deficit standard, after offsets."""
    stated, plans = segment.client.discounting, simulations.plans(segment)
    if segment.settings.carried is None or not (stated or plans):
        raise MissingData("the reserve (carried), and discounting or uncertainty.retrospective")
    own, ratio = segment_range(segment), segment.client.uncertainty.deficit_ratio
    high, flows = risk.epd_capital(own.distribution, ratio).assets, selected_payout(segment)
    value = flows.present_value(interest(stated), stated.compounding) if stated else flows.unpaid
    if np.isnan(margin := (flows.unpaid - value).sum(skipna=False)):
        raise NotEstimable("The selected unpaid has no payout, so its offsets are not known.")
    if plans is None:
        return risk.capital_need(own.selected, high, own.carried, margin)
    ages = np.add.outer(origin_ages(segment).to_numpy(), 12 * flows.by_origin.columns.to_numpy())
    charged = (flows.by_origin.to_numpy() * plans.sensitivity_at(ages)).sum()
    return risk.capital_need(
        own.selected,
        high,
        own.carried,
        margin,
        retro_share=plans.share,
        sensitivity=float(np.nan_to_num(divide(charged, flows.unpaid.sum()))),
        paid_plans=plans.reported_to_paid is None,
    )


def booked(segment: Segment) -> Triangle:
    """The ultimates carried at each past valuation."""
    if (triangle := named_triangle(segment, "booked")) is None:
        raise MissingData("the ultimates booked at past valuations (intermediate.booked)")
    return triangle


def worst_year(segment: Segment) -> risk.ReserveCharge:
    """The worst development of a past statement's reserves, as a charge on today's."""
    ultimates = booked(segment)
    if ultimates.grain != 12 or (ultimates.valuation_months % 12 != 11).any():
        raise NotEstimable("The worst year needs yearly origins, valued each December.")

    def by_statement(triangle: Triangle) -> pd.DataFrame:
        rows = zip(triangle.values, triangle.valuation_months // 12, strict=True)
        table = pd.DataFrame([pd.Series(*row) for row in rows], triangle.origins)
        return table.dropna(axis=1, how="all").sort_index(axis=1).rename_axis(columns="year_end")

    incurred, reserves = by_statement(ultimates), by_statement(ultimates - segment.paid)
    followed = incurred.iloc[:, -1].notna()
    held = reserves.reindex_like(incurred).where(incurred.notna(), 0.0)[followed].sum(skipna=False)
    pattern, years = selected_pattern(segment, "paid"), segment.selections.tail_years
    shares = payout(1.0, pd.Series([0]), pattern, tail_years=years).by_period
    return risk.worst_case_charge(incurred[followed], held, shares)
