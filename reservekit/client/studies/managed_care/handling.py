"""A segment's claim-handling expense. Costs of one claim are in whole currency units."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from reservekit.client.life_tables import read_life_table
from reservekit.client.schema.fields import Judgment
from reservekit.client.segment import Segment, once
from reservekit.client.studies.managed_care.inputs import earned, needed, origins, ultimate_counts
from reservekit.core import InputError, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods import claim_handling
from reservekit.methods.claim_handling import LifetimeTail, OpenClaimReserve, UnitCost
from reservekit.methods.lifetime import survival


def counts(segment: Segment) -> tuple[Triangle, Triangle]:
    """Claims reported, and claims closed."""
    return segment.data.triangle("reported_counts"), segment.data.triangle("closed_counts")


@once
def open_counts(segment: Segment) -> claim_handling.OpenCounts:
    """Open claims, actual and projected."""
    choice, (reported, closed) = needed(segment, "claim_handling"), counts(segment)
    ultimate = ultimate_counts(segment)
    with segment.at("managed_care.claim_handling"):
        if len(odd := reported.origins.symmetric_difference(origins(segment))):
            raise InputError(f"only one of the counts and the losses has {listed(odd)}. Add it.")
        return claim_handling.project_open_counts(reported - closed, ultimate, choice.open_shares)


def unit_cost(segment: Segment) -> UnitCost:
    """The quarterly cost of an open claim."""
    choice = needed(segment, "claim_handling")
    year = choice.cost_year or segment.client.valuation_date.year
    return UnitCost(3 * choice.monthly_cost, year, choice.inflation)


@once
def lifetime_tail(segment: Segment) -> LifetimeTail:
    """How claims that outlast the counts are charged."""
    choice = needed(segment, "claim_handling").lifetime
    if choice.life_table is None:
        return LifetimeTail(choice.share, choice.years)
    with segment.at("managed_care.claim_handling.lifetime"):
        alive = survival(read_life_table(segment.files, choice.life_table), choice.claimant_ages)
    return LifetimeTail(choice.share, alive=alive.mean(axis=0))


def costs(
    segment: Segment, cost: UnitCost | None = None, tail: LifetimeTail | None = None
) -> OpenClaimReserve:
    """The cost of open claims, as chosen or on other assumptions."""
    projection, start = open_counts(segment), needed(segment, "claim_handling").lifetime.age
    cost, tail = cost or unit_cost(segment), tail or lifetime_tail(segment)
    with segment.at("managed_care.claim_handling.lifetime.age"):
        return claim_handling.open_claim_reserve(projection, cost, tail, tail_from=start)


def unpaid(segment: Segment, found: OpenClaimReserve | None = None) -> pd.DataFrame:
    """By origin, in the client's units: age, open, before_tail, tail, unreported and reserve.

    Claims that counts by report year leave out cost what the newest origin's do, and go with it.
    An origin that has not ended is charged only for its share of claims to date.
    """
    found = found or costs(segment)
    table = found.by_origin.assign(unreported=0.0)
    if unreported := needed(segment, "claim_handling").unreported_claims:
        whole = found.cost.iloc[-1].sum(skipna=False) + found.tail["tail"].iloc[-1]
        each = divide(whole, ultimate_counts(segment).iloc[-1])
        table.loc[table.index[-1], "unreported"] = unreported * each
    if (share := earned(segment).iloc[-1]) < 1:
        whole = found.cost.iloc[-1].sum(skipna=False)
        table.loc[table.index[-1], "before_tail"] -= (1 - share) * whole
        table.loc[table.index[-1], "tail"] *= share
    table["reserve"] = table["before_tail"] + table["tail"] + table["unreported"]
    table[["before_tail", "tail", "unreported", "reserve"]] /= segment.client.scale
    return table


def sensitivity(segment: Segment) -> pd.DataFrame:
    """The reserve as the tail's length and cost, and inflation, are moved."""
    cost, tail = unit_cost(segment), lifetime_tail(segment)
    cases = {
        "As selected": (cost, tail),
        "No inflation": (replace(cost, inflation=0.0), tail),
        "Inflation 1 point higher": (replace(cost, inflation=cost.inflation + 0.01), tail),
        "Lifetime claims cost a quarter more": (cost, replace(tail, share=1.25 * tail.share)),
    }
    if tail.alive is None:
        cases["Lifetime claims last 5 years longer"] = cost, replace(tail, years=tail.years + 5)
    totals = {
        name: unpaid(segment, costs(segment, *case))[["tail", "reserve"]].sum(skipna=False)
        for name, case in cases.items()
    }
    table = pd.DataFrame(totals).T.rename_axis("scenario")
    return table.assign(change=table["reserve"] - table["reserve"].iloc[0])


def judgments(segment: Segment) -> Iterator[tuple[str, str, Judgment]]:
    """The choices behind the reserve, as `Worksheet.judgments` takes them."""
    choice, year = needed(segment, "claim_handling"), unit_cost(segment).year
    cost = f"{choice.monthly_cost:,g} a month in {year}, rising {choice.inflation:.1%} a year"
    yield "Cost of an open claim", cost, choice
    if choice.open_shares:
        typed = ", ".join(f"{share:.1%} at age {age}" for age, share in choice.open_shares.items())
        yield "Share of claims open", f"Typed: {typed}", choice
    if choice.unreported_claims is not None:
        yield "Claims not yet reported", f"{choice.unreported_claims:,g}", choice
    lifetime = choice.lifetime
    if lifetime.life_table:
        name = read_life_table(segment.files, lifetime.life_table).name
        span = f"life by {name}, from age {listed(lifetime.claimant_ages)}"
    else:
        span = f"{lifetime.years:g} years"
    yield "Lifetime claims", f"{lifetime.share:.1%} of that cost for {span}", lifetime


def durations(segment: Segment) -> pd.DataFrame:
    """The months that each complete origin's claims are open, closed ones and all."""
    reported, closed = counts(segment)
    # At a cost of 1 a month with no inflation, a reserve is a number of claim-months.
    monthly = replace(unit_cost(segment), quarterly=3, inflation=0.0)
    left = costs(segment, monthly, replace(lifetime_tail(segment), share=1.0)).by_origin
    table = claim_handling.triangle_durations(reported, closed)
    table["elapsed"] = (left["age"] - table["report_age"]) / 12
    table["further"] = (divide(left["reserve"], left["open"]) / 12).mask(left["open"] == 0, 0.0)
    table["duration"] = claim_handling.claim_duration(
        table["closed_duration"], table["closed_share"], table["elapsed"], table["further"]
    )
    return table[left["age"] > reported.grain]
