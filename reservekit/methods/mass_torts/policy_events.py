"""Events simulated and run through policy terms (Bouska, CAS Forum, Summer 1996)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Array, InputError
from reservekit.methods.layers import layer
from reservekit.methods.mass_torts.policies import Event, Policy, allocate
from reservekit.methods.uncertainty import Simulated, random_generator


@dataclass(frozen=True, eq=False)
class PolicyLosses:
    """The insurer's loss and expense: a row a policy, a column a trial."""

    policies: tuple[Policy, ...]
    draws: Array

    @property
    def total(self) -> Simulated:
        """All policies together."""
        return Simulated(self.draws.sum(axis=0))

    def by(self, labels: Sequence[object]) -> dict[object, Simulated]:
        """The policies added up under a label for each, such as its insured."""
        codes, names = pd.factorize(pd.Series(labels))
        return {n: Simulated(self.draws[codes == at].sum(axis=0)) for at, n in enumerate(names)}


@dataclass(frozen=True)
class _Sampler:
    random: np.random.Generator
    trials: int
    stratified: bool

    def uniform(self) -> Array:
        within = self.random.random(self.trials)
        if not self.stratified:
            return within
        return (self.random.permutation(self.trials) + within) / self.trials

    def lognormal(self, cv: float) -> Array:
        """Factors with a mean of 1."""
        from scipy.special import ndtri

        sigma = np.sqrt(np.log1p(cv**2))
        return np.exp(sigma * ndtri(self.uniform()) - sigma**2 / 2)

    def occurrences(self, event: Event) -> Iterator[Array]:
        """For the first, second... event of a kind, 1 in the trials where it leads to a claim."""
        numbers = (
            self.uniform() < event.probability
            if event.count is None
            else self.random.poisson(event.count * event.probability, self.trials)
        )
        return ((numbers > nth).astype(float) for nth in range(max(int(numbers.max()), 1)))


def policy_event_model(
    events: Sequence[Event],
    policies: Sequence[Policy],
    *,
    simulations: int = 10_000,
    seed: int = 0,
    weights: Mapping[int, float] | None = None,
    draw_wins: bool = True,
    parameter_cv: float = 0.0,
    stratified: bool = True,
) -> PolicyLosses:
    """Spread each event over its years, apply each policy, and only then the chance of coverage.

    Aggregates are used up in the order of `events`. With `draw_wins` an event is covered or not
    at random; without, its losses are multiplied by that chance, which understates the spread.
    `parameter_cv` is of one factor on all costs in a trial, which makes events move together.
    A term that is not known is drawn from those of the policies that state it.
    """
    random, for_terms = random_generator(simulations, seed).spawn(2)
    sampler = _Sampler(random, simulations, stratified)
    attachments, limits = (_terms(policies, name, for_terms, simulations) for name in _TERMS)
    left = np.repeat([[float(policy.aggregate)] for policy in policies], simulations, axis=1)
    losses, level = np.zeros_like(left), sampler.lognormal(parameter_cv)
    towers: dict[tuple[str, int], list[int]] = {}
    for at, policy in enumerate(policies):
        towers.setdefault((policy.insured, policy.year), []).append(at)

    def attachment(at: int, tower: list[int]) -> Array:
        """Layers side by side leave one gap, so the deepest at each attachment counts."""
        if not policies[at].drop_down:
            return attachments[at]
        gaps: dict[float, Array] = {}
        for below in tower:
            gap = np.fmax(limits[below] - left[below], 0) * (attachments[below] < attachments[at])
            start = policies[below].attachment
            gaps[start] = np.maximum(gaps.get(start, 0.0), gap)
        return np.maximum(attachments[at] - sum(gaps.values()), 0)

    for event in events:
        shares = allocate(1.0, event.first_year, event.last_year, weights)
        for occurs in sampler.occurrences(event):
            cost = event.cost * level * sampler.lognormal(event.cv) * occurs
            upheld = sampler.uniform() < event.win
            cost, chance = (cost * upheld, 1.0) if draw_wins else (cost, event.win)
            for year, share in shares.items():
                tower = towers.get((event.insured, year), [])
                for at, start in [(at, attachment(at, tower)) for at in tower]:
                    terms = policies[at].expenses
                    inside = 1 + event.expense_ratio * (terms == "inside")
                    outside = 1 + event.expense_ratio * (terms == "outside")
                    loss = np.minimum(layer(cost * share * inside, start, limits[at]), left[at])
                    left[at] -= loss
                    losses[at] += loss * outside * policies[at].share * chance
    return PolicyLosses(tuple(policies), losses)


_TERMS = ("attachment", "limit")


def _terms(
    policies: Sequence[Policy], name: str, random: np.random.Generator, trials: int
) -> list[Array]:
    stated = np.array([getattr(policy, name) for policy in policies], dtype=float)
    known = stated[~np.isnan(stated)]
    if not known.size:
        raise InputError(f"No policy states its {name}. Give it for those where it is known.")
    return [random.choice(known, trials) if np.isnan(term) else np.array(term) for term in stated]
