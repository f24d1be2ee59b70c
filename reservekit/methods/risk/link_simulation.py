"""A simulated paid chain ladder with a random tail (Hodes, Feldblum & Blumsohn, 1996)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError, NotEstimable, Triangle
from reservekit.core.errors import listed
from reservekit.methods.basic.exclusions import Exclusion
from reservekit.methods.discounting.interest import Interest, present_value
from reservekit.methods.risk.run_off import Retrospective, future_payments, with_inflation
from reservekit.methods.risk.simple_ranges import kept_ratios
from reservekit.methods.uncertainty.distributions import Simulated, random_generator

LEAST_RATIOS = 3
CUTOFF = (30, 70)
"""The paper's range for the development year at whose end payments stop."""


def link_lognormals(
    ratios: pd.DataFrame, given: Mapping[int, tuple[float, float]] | None = None
) -> pd.DataFrame:
    """By age: count, mean and deviation of the ratios, and mu and sigma of ln(ratio - 1).

    The ages stop at the first with under three ratios, unless it is `given` a mu and a sigma.
    """
    given = given or {}
    usable = (ratios.count() >= LEAST_RATIOS) | ratios.columns.isin(list(given))
    ratios = ratios.loc[:, usable.cummin()]
    if unknown := [age for age in given if age not in ratios]:
        raise InputError(f"No simulated factor starts at age {listed(unknown)}. Remove it.")
    flat = [age for age in ratios.columns[(ratios <= 1).any()] if age not in given]
    if flat:
        raise NotEstimable(
            f"A link ratio from age {listed(flat)} is not above 1, so its development has no "
            "logarithm. Exclude it, or give that age a mu and a sigma."
        )
    logs = np.log(ratios.where(ratios > 1) - 1)
    table = pd.DataFrame(
        {"count": ratios.count(), "mean": ratios.mean(), "deviation": ratios.std()}
    )
    table = table.assign(mu=logs.mean(), sigma=logs.std())
    for age, pair in given.items():
        table.loc[age, ["mu", "sigma"]] = pair
    return table


@dataclass(frozen=True, eq=False)
class PowerTail:
    """factor = 1 + a t^-b in development year t. Each of a and b is a number, or one a run."""

    log_a: Array
    b: Array

    @classmethod
    def fit(cls, years: ArrayLike, log_development: ArrayLike) -> "PowerTail":
        """Regress ln(factor - 1) on ln t, for every run at once."""
        logs = np.log(np.asarray(years, dtype=float))
        slope, intercept = np.polyfit(logs, np.transpose(log_development), 1)
        return cls(intercept, -slope)

    def at(self, years: ArrayLike) -> Array:
        """The curve's factors."""
        return 1 + np.exp(np.expand_dims(self.log_a, -1) - np.multiply.outer(self.b, np.log(years)))

    def extend(self, factors: ArrayLike, cutoff: ArrayLike, length: int) -> Array:
        """The factors, then the curve's, and 1 from the cutoff year on."""
        years, own = np.arange(1, length + 1), np.asarray(factors, dtype=float)[..., :length]
        joined = np.concatenate([own, self.at(years[own.shape[-1] :])], axis=-1)
        return np.where(years < np.expand_dims(cutoff, -1), joined, 1.0)


@dataclass(frozen=True, eq=False)
class LinkSimulation:
    """Runs of factors, each of which serves every origin."""

    triangle: Triangle
    parameters: pd.DataFrame
    fit_ages: tuple[int, ...]
    tail: PowerTail
    factors: Array
    """Runs down, development years across."""

    def payments(self, inflation: float = 0.0, plans: Retrospective | None = None) -> Array:
        """Runs down, future years across. Give `inflation` only if the past's was stripped out."""
        latest, years = self.triangle.latest, self.triangle.latest_ages // 12
        return with_inflation(future_payments(self.factors, latest, years, plans), inflation)

    def unpaid(
        self,
        rate: Interest = 0.0,
        inflation: float = 0.0,
        plans: Retrospective | None = None,
        compounding: str = "annual",
    ) -> Simulated:
        """The distribution of the total, discounted at `rate`."""
        return Simulated(
            present_value(self.payments(inflation, plans), rate, compounding=compounding)
        )

    @property
    def notes(self) -> tuple[str, ...]:
        """How often the tail rests on its cutoff."""
        slow, rising = np.mean(self.tail.b <= 1), np.mean(self.tail.b <= 0)
        return (
            f"The tail curve does not converge (b ≤ 1) in {slow:.1%} of runs, and rises (b ≤ 0) in "
            f"{rising:.1%}. In those, the cutoff drives the answer.",
        )


def simulate_link_ratios(
    triangle: Triangle,
    simulations: int = 10_000,
    seed: int = 0,
    *,
    cutoff: tuple[int, int] = CUTOFF,
    fit_from: int | None = None,
    exclude: Iterable[Exclusion] = (),
    given: Mapping[int, tuple[float, float]] | None = None,
) -> LinkSimulation:
    """Draw each factor as 1 + a lognormal, fit each run's own tail, and stop it at a random year.

    The tail is fitted to the factors from age `fit_from`; by default the later 60%, as in the
    paper. `cutoff` is the first and last development year at whose end payments may stop.
    """
    random, triangle = random_generator(simulations, seed), triangle.to_cumulative()
    if triangle.ages != tuple(range(12, 12 * len(triangle.ages) + 1, 12)):
        raise NotEstimable("The simulation needs payments at ages 12, 24, 36 and so on.")
    if triangle.latest.hasnans:
        raise NotEstimable("The simulation needs every origin's payments to date.")
    if not len(triangle.ages) <= cutoff[0] <= cutoff[1]:
        raise InputError(
            f"The cutoff runs from year {cutoff[0]} to {cutoff[1]}. Give the earlier first, and no "
            f"earlier than the triangle's last year, {len(triangle.ages)}."
        )
    table = link_lognormals(kept_ratios(triangle, exclude), given)
    if len(table) < 3:
        raise NotEstimable("The simulation needs three ages with three link ratios each.")
    start = (
        table.index[min(int(0.41 * len(table)), len(table) - 3)] if fit_from is None else fit_from
    )
    if (fitted := table.index >= start).sum() < 2:
        raise InputError(f"The tail is fitted from age {start}. Give {table.index[-2]} or less.")
    scores = random.standard_normal((simulations, len(table)))
    logs = table["mu"].to_numpy() + table["sigma"].to_numpy() * scores
    tail = PowerTail.fit(table.index[fitted] // 12, logs[:, fitted])
    stops = random.integers(*cutoff, simulations, endpoint=True)
    factors = tail.extend(1 + np.exp(logs), stops, cutoff[1] - 1)
    if np.log(factors).sum(axis=1).max() > 200:
        raise NotEstimable("In some runs the tail grows without bound. Fit it from an earlier age.")
    return LinkSimulation(triangle, table, tuple(table.index[fitted].tolist()), tail, factors)
