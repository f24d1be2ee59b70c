"""Collective risk and the link ratio simulation, as a segment's client file chooses."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

import numpy as np
import pandas as pd

from reservekit.client.patterns import development, selected_pattern
from reservekit.client.payout import interest, selected_payout
from reservekit.client.schema.risk import CollectiveChoice, SimulationChoice
from reservekit.client.segment import Segment, once
from reservekit.client.selection import reserves
from reservekit.client.studies.uncertainty import models
from reservekit.core import InputError, MissingData, NotEstimable
from reservekit.methods import risk
from reservekit.methods.discounting import Interest
from reservekit.methods.risk.claim_counts import CountLag
from reservekit.methods.uncertainty import Distribution, Simulated

MOST_RUNS = 100_000
"""Each run keeps a factor for every development year."""


def collective_choice(segment: Segment) -> CollectiveChoice:
    """The `collective_risk` block."""
    if (choice := models.block(segment).collective_risk) is None:
        raise MissingData("a distribution of claim sizes (uncertainty.collective_risk)")
    return choice


def severity(segment: Segment) -> risk.TabularSeverity:
    """The stated claim sizes, in the client's units and capped at any limit."""
    choice, scale = collective_choice(segment), segment.client.scale
    sizes = pd.Series(choice.sizes).sort_index()
    with segment.at("uncertainty.collective_risk.sizes"):
        table = risk.TabularSeverity(sizes.index / scale, sizes)
        return table.limited((choice.limit or np.inf) / scale)


def claims(segment: Segment) -> risk.Claims:
    """The claims that would add up to the selected unpaid losses."""
    sizes, unpaid = severity(segment), reserves(segment)["unpaid"].sum(skipna=False)
    if not unpaid > 0:
        raise NotEstimable("Collective risk needs a selected unpaid that is above zero.")
    return risk.Claims(float(unpaid), sizes, collective_choice(segment).contagion)


def by_payment_year(segment: Segment) -> CountLag:
    """Those claims, settling as the selected paid pattern has it."""
    book = claims(segment)
    shares = selected_payout(segment, reserves(segment)["unpaid"]).by_period / book.expected_loss
    if not (shares >= 0).all():
        raise NotEstimable("Counting claims by year needs a payout with no negative year.")
    sizes = book.severity
    return risk.count_lag(book.count, shares, sizes.mean, sizes.second_moment, book.contagion)


def simulation_choice(segment: Segment) -> SimulationChoice:
    """The `simulation` block."""
    if (choice := models.block(segment).simulation) is None:
        raise MissingData("the years between which payments end (uncertainty.simulation)")
    return choice


@once
def simulation(segment: Segment) -> risk.LinkSimulation:
    """Simulated paid factors; at today's prices if past inflation is given."""
    choice, shared = simulation_choice(segment), segment.client.uncertainty
    paid = models.losses(segment, "paid")
    if choice.inflation:
        with segment.at("uncertainty.simulation.inflation.past"):
            paid = risk.strip_inflation(paid, pd.Series(choice.inflation.past, dtype=float))
    return risk.simulate_link_ratios(
        paid,
        min(shared.simulations, MOST_RUNS),
        shared.seed,
        cutoff=choice.cutoff,
        fit_from=choice.fit_from,
        exclude=development(segment, "paid").exclusions,
        given={age: (each.mu, each.sigma) for age, each in choice.factors.items()},
    )


def plans(segment: Segment) -> risk.Retrospective | None:
    """The retrospective plans, if there are any."""
    if (choice := models.block(segment).retrospective) is None:
        return None
    if choice.measure == "paid":
        return risk.Retrospective(choice.share, choice.sensitivity)
    ratios = selected_pattern(segment, "paid").cdf / selected_pattern(segment, "reported").cdf
    if ratios.hasnans:
        raise NotEstimable("Plans on reported losses need both selected patterns at every age.")
    return risk.Retrospective(choice.share, choice.sensitivity, dict(ratios))


def scenarios(segment: Segment) -> dict[tuple[str, str], Simulated]:
    """The simulated unpaid by future inflation, and by discount or retrospective offset."""
    run, prices = simulation(segment), simulation_choice(segment).inflation
    stated, offset, results = segment.client.discounting, plans(segment), {}
    compounding = stated.compounding if stated else "annual"
    for growth in prices.future if prices else [0.0]:
        bases: dict[str, tuple[Interest, risk.Retrospective | None]] = {"Undiscounted": (0.0, None)}
        if offset:
            bases["Net of premium"] = (0.0, offset)
        if stated:
            bases["Discounted"] = (interest(stated), None)
        if stated and prices and stated.rate is not None:
            bases[f"At {100 * (stated.rate + growth) / 2:.4g}%"] = (
                (stated.rate + growth) / 2,
                None,
            )
        label = f"{100 * growth:.4g}%" if prices else "As in the past"
        for basis, (rate, net) in bases.items():
            results[label, basis] = run.unpaid(rate, growth, net, compounding)
    return results


def bases_in_words(segment: Segment) -> Iterator[str]:
    """What each basis of `scenarios` means."""
    if plans(segment):
        yield "Net of premium: undiscounted, less the retrospective premium still to be charged."
    if stated := segment.client.discounting:
        yield f"Discounted: at {stated.label}."
        if stated.rate is not None and simulation_choice(segment).inflation:
            yield "The other rate is halfway from that to inflation, since the two move together."


def summary(outcomes: Mapping[tuple[str, str], Distribution], ratio: float) -> pd.DataFrame:
    """For each scenario: mean, standard_error, low and high (5% and 95%), and capital."""
    rows = [
        (d.mean, d.standard_error, *d.percentiles([0.05, 0.95]), risk.epd_capital(d, ratio).capital)
        for d in outcomes.values()
    ]
    index = pd.MultiIndex.from_tuples(list(outcomes), names=["inflation", "basis"])
    return pd.DataFrame(rows, index, ["mean", "standard_error", "low", "high", "capital"])


def check(segment: Segment) -> None:
    """Refuse stated settings that these models cannot use."""
    choices = models.block(segment)
    if choices.collective_risk:
        severity(segment)
    if choices.simulation:
        with segment.at("uncertainty.simulation"), suppress(NotEstimable):
            simulation(segment)
    if choices.retrospective and choices.retrospective.measure not in segment.losses:
        raise InputError(
            f"{segment.place}.uncertainty.retrospective.measure: this needs data."
            f"{choices.retrospective.measure}. Give it, or change the measure."
        )
