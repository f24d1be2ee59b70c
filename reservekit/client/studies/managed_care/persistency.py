"""A segment's medical payments, projected by persistency for each type of provider."""

from typing import get_args

import pandas as pd

from reservekit.client.schema.persistency import Method, ProviderChoice
from reservekit.client.segment import Segment, once
from reservekit.client.studies.managed_care.inputs import (
    earned,
    needed,
    ultimate_counts,
    under_contract,
)
from reservekit.client.studies.managed_care.payments import payments
from reservekit.core import Estimate, InputError, MissingData, NotEstimable
from reservekit.core.errors import listed
from reservekit.methods import basic, persistency

METHODS: dict[Method, str] = {m: m.replace("_", " ").capitalize() for m in get_args(Method)}


def choices(segment: Segment, provider: str) -> ProviderChoice:
    """The general choices, with those of this type of provider in their place."""
    general = needed(segment, "persistency")
    own = general.providers.get(provider, ProviderChoice())
    return general.model_copy(update={key: getattr(own, key) for key in own.model_fields_set})


@once
def factors(segment: Segment, method: Method, provider: str) -> pd.DataFrame:
    """The observed factors of one type of provider."""
    paid = payments(segment)[provider]
    if method == "calendar_year":
        return persistency.calendar_year_factors(paid, ultimate_counts(segment))
    if method == "accident_year":
        return persistency.accident_year_factors(paid)
    if not (index := choices(segment, provider).index):
        raise MissingData("a medical cost index (managed_care.persistency.index)")
    with segment.at("managed_care.persistency.index"):
        return persistency.indexed_factors(paid, index)


@once
def selected(segment: Segment, method: Method, provider: str) -> pd.Series:
    """The typed factor at each age, or else the simple average."""
    choice, observed = choices(segment, provider), factors(segment, method, provider)
    decimals = segment.rounding.factor_decimals
    average = persistency.average_factors(observed, choice.latest, decimals=decimals)
    first = payments(segment)[provider].ages[0]
    ages = pd.RangeIndex(first, choice.final_age or payments(segment)[provider].ages[-1], 12)
    typed = pd.Series(choice.factors.get(method, {}), dtype=float)
    with segment.at("managed_care.persistency"):
        for age in typed.index.difference(ages):
            raise InputError(f"no factor from age {age} is used. Remove it, or raise final_age.")
        if len(beyond := ages.difference(observed.columns).difference(typed.index)):
            raise NotEstimable(
                f"the data have no factor from age {listed(beyond)}. Type it under "
                f"factors.{method}, or lower final_age."
            )
    return typed.reindex(ages).fillna(average).rename_axis("age")


def projections(
    segment: Segment, method: Method, more_inflation: float = 0.0, more_tail: float = 0.0
) -> dict[str, persistency.Projection]:
    """Each provider's future payments, as chosen or under a scenario."""
    found = {}
    for provider, paid in payments(segment).items():
        choice, picked = choices(segment, provider), selected(segment, method, provider)
        years = pd.RangeIndex(len(picked)) + segment.client.valuation_date.year + 1
        rates, cuts = pd.Series(0.0, years), pd.Series(0.0, years)
        with segment.at("managed_care.persistency"):
            if method != "accident_year":
                rates, cuts = _future_costs(choice, years)
            found[provider] = persistency.project_payments(
                paid,
                picked,
                final_age=choice.final_age,
                tail=choice.tail and choice.tail + more_tail,
                inflation=dict(rates + more_inflation),
                containment=dict(cuts),
            )
    return found


def estimate(segment: Segment, method: Method, *scenario: float) -> Estimate:
    """Paid to date, plus the projected payments of every type of provider."""
    total = persistency.add_providers(segment.paid.latest, projections(segment, method, *scenario))
    why = "no ultimate, because a capitation breaks the run of payments"
    notes = (*total.notes, *basic.origin_note(under_contract(segment) > 0, why))
    table, share = total.by_origin, earned(segment)[total.by_origin.index]
    ultimate = table["ultimate"] * share
    notes += basic.origin_note(share < 1, "the ultimate is cut to the share of injuries to date")
    return Estimate(table.assign(ultimate=ultimate, unpaid=ultimate - table["latest"]), notes)


def scenarios(segment: Segment, method: Method) -> pd.DataFrame:
    """The unpaid of the projected origins, as inflation and the tail are moved."""
    cases = {"As selected": (0.0, 0.0)}
    cases |= {"Inflation 1 point lower": (-0.01, 0.0), "Inflation 1 point higher": (0.01, 0.0)}
    tails = [tail for name in payments(segment) if (tail := choices(segment, name).tail)]
    if tails and min(tails) >= 0.02 and max(tails) < 0.98:
        cases |= {"Tail 0.02 lower": (0.0, -0.02), "Tail 0.02 higher": (0.0, 0.02)}

    def unpaid_if(more: tuple[float, float]) -> float:
        return estimate(segment, method, *more).by_origin["unpaid"].sum(min_count=1)

    unpaid = pd.Series({name: unpaid_if(more) for name, more in cases.items()}).rename_axis(
        "scenario"
    )
    return unpaid.to_frame("unpaid").assign(change=unpaid - unpaid.iloc[0])


def in_words(segment: Segment, method: Method, provider: str) -> str:
    """The choices behind one projection."""
    choice = choices(segment, provider)
    words = [f"Simple average of {f'the latest {choice.latest}' if choice.latest else 'all years'}"]
    if typed := choice.factors.get(method):
        words.append(f"typed from age {listed(typed)}")
    if method != "accident_year":
        rates = sorted((choice.inflation or {}).items())
        steps = (f"{rate:.1%}" + f" from {year}" * bool(year) for year, rate in rates)
        words.append(f"inflation {listed(steps)}")
        words += [f"cost cut by {cut:.1%} in {year}" for year, cut in choice.containment.items()]
    end = choice.final_age or payments(segment)[provider].ages[-1]
    words.append(f"{f'tail {choice.tail:g}' if choice.tail else 'nothing'} after age {end}")
    return "; ".join(words)


def _future_costs(choice: ProviderChoice, years: pd.RangeIndex) -> tuple[pd.Series, pd.Series]:
    if not choice.inflation:
        raise MissingData("future medical inflation (managed_care.persistency.inflation)")
    if min(choice.inflation) > years.start:
        raise InputError(f"inflation has no rate for {years.start}. Add it.")
    if past := [year for year in choice.containment if year < years.start]:
        raise InputError(f"containment in {listed(past)} is in the payments already. Remove it.")
    rates = pd.Series(choice.inflation).sort_index().reindex(years, method="ffill")
    return rates, pd.Series(choice.containment, dtype=float).reindex(years, fill_value=0.0)
