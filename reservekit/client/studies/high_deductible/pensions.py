"""A segment's lifetime claims, valued as its client file chooses."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from reservekit.client.payout import interest
from reservekit.client.schema.fields import ByOrigin, spread
from reservekit.client.schema.lifetime_claims import CarePlan, LifetimeSettings
from reservekit.client.segment import Segment, once
from reservekit.client.studies.high_deductible.claim_list import MEDICAL, claims, life_tables
from reservekit.client.studies.high_deductible.inputs import needed
from reservekit.core import Array, InputError
from reservekit.methods import lifetime
from reservekit.methods.layers import layer


@dataclass(frozen=True, eq=False)
class Future:
    """A row a claim and a column a year."""

    alive: Array
    indemnity: Array
    medical: Array
    at_death: Array | None


@once
def future(segment: Segment) -> Future:
    """Survival and benefits on the selected assumptions."""
    return projected(segment, claims(segment))


def _unchanged(rate: Any) -> Any:
    return rate


def projected(
    segment: Segment, rows: pd.DataFrame, mortality: float = 1.0, change: Callable = _unchanged
) -> Future:
    """Survival and benefits, with rates of death times `mortality` and a `change` to inflation.

    The change applies to every rate of inflation, and to the escalation of awards that have any.
    """
    tables, plans = life_tables(segment), needed(segment, "lifetime").care_plans
    years = int(max(table.last_age for table in tables.values()) - rows["age"].min()) + 1
    multiples, alive = lifetime.mortality_multiples(rows, years), lifetime.unmarried(rows, years)
    for key, own in rows.groupby("table").indices.items():
        ages = rows["age"].iloc[own]
        alive[own] *= lifetime.survival(tables[str(key)], ages, multiples[own] * mortality, years)
    inflation = change(rows["medical_inflation"].to_numpy())
    medical = lifetime.inflated(rows[MEDICAL].bfill(axis=1), inflation, years)
    final, scale = np.zeros((len(rows), 1)), segment.client.scale
    planned = np.flatnonzero(rows["plan"].notna())
    alike: Any = rows.iloc[planned].groupby(["plan", "medical_inflation", "elapsed"]).indices
    for (name, rate, elapsed), own in alike.items():
        plan = plans[name]
        medical[planned[own]] = care_costs(plan, years, rate, elapsed, change).sum(axis=1) / scale
        final[planned[own]] = plan.end_of_life * plan.cost_level / scale
    at_death = lifetime.inflated(final, inflation, years) if final.any() else None
    awards = rows.assign(escalation=change(rows["escalation"]) * (rows["escalation"] != 0))
    return Future(alive, lifetime.indemnity_payments(awards, years), medical, at_death)


def care_costs(
    plan: CarePlan, years: int, inflation: float, elapsed: int = 0, change: Callable = _unchanged
) -> pd.DataFrame:
    """A care plan's expected costs by year and component, in whole currency units."""
    items = [
        lifetime.CareItem(
            name,
            **part.model_dump(exclude={"inflation"}),
            recurring=name in plan.recurring,
            inflation=change(inflation if part.inflation is None else part.inflation),
        )
        for name, part in (plan.one_time | plan.recurring).items()
    ]
    settings = plan.model_dump(include={"first_year", "cost_level"})
    return lifetime.care_schedule(items, years, elapsed=elapsed, **settings)


@once
def treaties(segment: Segment) -> list[lifetime.Layer]:
    """The reinsurance layers, with each claim's attachment and width in the client's units."""
    choice: LifetimeSettings = needed(segment, "lifetime")
    basis, layers = segment.settings.basis, []
    with segment.at("basis"):
        if choice.layers and basis.reinsurance is None:
            raise InputError(
                "the lifetime claims have layers, so the reserve depends on the basis. Set "
                'reinsurance to "gross" or "net".'
            )
        if basis.reinsurance == "net" and basis.retention and not choice.layers:
            raise InputError(
                "the segment is net above a retention, but its lifetime claims have no layers. "
                "Give high_deductible.lifetime.layers."
            )
    for name, terms in choice.layers.items():
        with segment.at(f"high_deductible.lifetime.layers.{name}"):
            width = _for_claims(segment, terms.limit) if terms.limit else math.inf
            attachment = _for_claims(segment, terms.attachment)
        layers.append(lifetime.Layer(name, attachment, width, terms.share))
    return layers


def layer_terms(segment: Segment) -> Iterator[str]:
    """Each layer's terms in words, in whole currency units."""

    def words(amounts: ByOrigin | None) -> str:
        terms = amounts.root if amounts else {}
        usual = [f"{terms['all']:,.0f}"] if "all" in terms else []
        others = [f"{value:,.0f} in {key}" for key, value in terms.items() if key != "all"]
        return " or ".join(usual + others) or "none"

    for name, own in needed(segment, "lifetime").layers.items():
        yield f"{name}: attachment {words(own.attachment)}; limit {words(own.limit)}."


@once
def slices(segment: Segment) -> list[lifetime.Layer]:
    """The deductible, the retention, the treaties and what is left, from the ground up."""
    own, deductible = treaties(segment), claims(segment)["deductible"].to_numpy()
    with segment.at("high_deductible.lifetime.layers"):
        return lifetime.tower(own, deductible)


def value(
    segment: Segment,
    payments: Array,
    alive: Array,
    at_death: Array | None = None,
    layers: Sequence[lifetime.Layer] = (),
) -> lifetime.Tabular:
    """The tabular reserve of these payments, at the selected timing and discount."""
    choice: LifetimeSettings = needed(segment, "lifetime")
    with segment.at("high_deductible.lifetime"):
        return lifetime.tabular_reserve(
            payments,
            alive,
            layers,
            paid=claims(segment)["paid"],
            rate=interest(choice.interest) if choice.interest else 0.0,
            compounding=choice.interest.compounding if choice.interest else "annual",
            timing=choice.timing,
            at_death=at_death,
        )


def by_layer(segment: Segment, own: Future) -> lifetime.Tabular:
    """Indemnity and medical together, through every slice."""
    return value(segment, own.indemnity + own.medical, own.alive, own.at_death, slices(segment))


@once
def valuation(segment: Segment) -> lifetime.Tabular:
    """The claims by layer, on the selected assumptions."""
    return by_layer(segment, future(segment))


def borne(segment: Segment, amounts: pd.DataFrame) -> pd.Series:
    """Of amounts by layer, the part on the segment's basis: after deductibles, gross or net."""
    insurer = amounts.drop(columns=[lifetime.GROUND_UP, lifetime.DEDUCTIBLE], errors="ignore")
    net = segment.settings.basis.reinsurance == "net"
    return insurer.sum(axis=1, skipna=False) - (valuation(segment).ceded(amounts) if net else 0.0)


@once
def reserves(segment: Segment) -> pd.DataFrame:
    """By claim, on the segment's basis: paid, case (if listed), reserve and discounted."""
    rows, valued = claims(segment), valuation(segment)
    incurred = (rows["paid"] + rows["case"]).to_numpy()
    reported = pd.DataFrame({s.name: layer(incurred, s.attachment, s.width) for s in valued.layers})
    reported.insert(0, lifetime.GROUND_UP, incurred)
    parts = {
        "paid": valued.paid,
        "case": reported - valued.paid,
        "reserve": valued.reserve,
        "discounted": valued.discounted,
    }
    table = pd.DataFrame({name: borne(segment, part) for name, part in parts.items()})
    return table.set_axis(rows.index)


def _for_claims(segment: Segment, amounts: ByOrigin) -> Any:
    if min(amounts.root.values(), default=-1) < 0:
        raise InputError("an attachment or limit cannot be negative or empty. Correct it.")
    if list(amounts.root) == ["all"]:
        return amounts.root["all"] / segment.client.scale
    origins = claims(segment)["origin"]
    if not all(isinstance(origin, int | np.integer) for origin in origins):
        raise InputError("terms by origin need each claim's year in the column origin. Give it.")
    # A treaty's years need not all have a claim.
    years = range(1900, max(origins.max(), segment.client.valuation_date.year) + 2)
    own = origins.map(spread(amounts.root, years))
    if own.hasnans:
        raise InputError(f"there is no amount for {origins[own.isna()].iloc[0]}. Add one, or all.")
    return own.to_numpy(float) / segment.client.scale
