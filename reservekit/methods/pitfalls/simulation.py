"""Synthetic books of claims, clean or with a planted flaw, whose true cost is known.

    book = simulate_book(seed=7, flaw="case-strengthening", size=0.2)
    review(book.evidence())

Every claim has an accident date, a delay to report, a time to close and a cost that grows with
that time. Volume, inflation, closing speed, case adequacy and mix all wander from year to year,
so that a clean book is not a smooth one.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from reservekit.core import Array, InputError, Triangle
from reservekit.core.errors import suggest
from reservekit.methods.basic import chain_ladder
from reservekit.methods.pitfalls.evidence import Evidence

FLAWS = {
    "case-strengthening": "reported",
    "case-weakening": "reported",
    "settlement-speedup": "paid",
    "settlement-slowdown": "paid",
    "mix-shift": "reported",
}
"""Each flaw, and the measure whose development it distorts."""

_WANDER = {"volume": 0.05, "inflation": 0.015, "speed": 0.02, "adequacy": 0.015, "mix": 0.015}
"""The standard deviation of each year's departure from normal."""


@dataclass(frozen=True, eq=False)
class SimulatedBook:
    """The triangles that an actuary would be given, and the ultimates that they would not."""

    paid: Triangle
    reported: Triangle
    reported_counts: Triangle
    closed_counts: Triangle
    parts: dict[str, Triangle]
    """Reported losses of the short-tailed and the long-tailed claims."""
    premium: pd.Series
    exposure: pd.Series
    true_ultimate: pd.Series
    claims: pd.DataFrame
    """One row a claim. Columns: accident, report and close (in years from the start), cost."""
    claim_values: Array
    """Each claim's reported amount at each age."""

    def evidence(self) -> Evidence:
        """What the diagnostics are given."""
        names = "paid", "reported", "reported_counts", "closed_counts", "parts", "premium"
        return Evidence(**{name: getattr(self, name) for name in names}, exposure=self.exposure)

    def error(self, measure: str) -> float:
        """The development method's unpaid over the true unpaid, less 1."""
        paid = self.paid.latest.sum()
        estimate = chain_ladder(getattr(self, measure)).total_ultimate
        return float((estimate - paid) / (self.true_ultimate.sum() - paid) - 1)


def simulate_book(
    seed: int,
    flaw: str | None = None,
    size: float = 0.2,
    *,
    since: int = 1,
    claims: int = 2_000,
    years: int = 10,
    last_year: int = 2025,
) -> SimulatedBook:
    """A book of about `claims` claims a year. One seed gives the same claims under every flaw.

    The flaw holds for the latest `since` years. Case reserves or the speed of closing are then
    multiplied or divided by 1 + `size`; a mix shift adds `size` to the long-tailed share of claims.
    """
    if flaw is not None and flaw not in FLAWS:
        raise InputError(f'"{flaw}" is not a flaw. {suggest(flaw, FLAWS)}')
    if size < 0 or not 1 <= since < years or claims < 1:
        raise InputError("Give a size of 0 or more, some claims, and since from 1 to years - 1.")
    random = np.random.default_rng(seed)
    span = 4 * years
    wander = {name: random.normal(0, spread, span) for name, spread in _WANDER.items()}
    changed = np.arange(span) >= years - since

    def planted(up: str, down: str = "") -> Array:
        return np.where(changed, size, 0.0) * (flaw == up) - (
            np.where(changed, size / (1 + size), 0.0) * (flaw == down)
        )

    exposure = 20 * claims * (1 + random.uniform(-0.02, 0.05)) ** np.arange(years)
    counts = random.poisson(exposure / 20 * np.exp(wander["volume"][:years]))
    origin = np.repeat(np.arange(years), counts)
    long = random.random(len(origin)) < (0.2 + wander["mix"] + planted("mix-shift"))[origin]
    accident = origin + random.random(len(origin))
    report = accident + random.exponential(1.0, len(origin)) * np.where(long, 1.0, 0.15)
    effort = random.gamma(1.5, 1 / 1.5, len(origin))
    duration = effort * np.where(long, 1.8, 0.9) * random.uniform(0.85, 1.15)
    # A claim closes when the department's clock, which runs fast in some years, has run its course.
    speed = np.exp(wander["speed"]) * (1 + planted("settlement-speedup", "settlement-slowdown"))
    clock, calendar = np.append(0.0, speed.cumsum()), np.arange(span + 1)
    close = np.interp(np.interp(report, calendar, clock) + duration, clock, calendar)
    inflation = np.exp((random.uniform(0.02, 0.07) + wander["inflation"]).cumsum())
    cost = random.lognormal(8.3, 1.1, len(origin)) * effort**0.5 * np.where(long, 2.0, 1.0)
    cost = np.minimum(cost, 250_000) * inflation[origin]

    valued = origin[:, None] + np.arange(1, years + 1)
    known, closed = report[:, None] <= valued, close[:, None] <= valued
    adequacy = np.exp(wander["adequacy"]) * (1 + planted("case-strengthening", "case-weakening"))
    # An estimate starts low and wide of the mark, and improves as the claim ages.
    doubt = np.exp(-0.5 * np.maximum(valued - report[:, None], 0))
    miss = np.exp(doubt * random.normal(-0.45, 0.6, len(origin))[:, None])
    # Up to 40% is paid on account while a claim is open, and the rest when it closes.
    paid = cost[:, None] * np.where(closed, 1.0, 0.4 * (1 - doubt**6))
    case = (cost[:, None] - paid) * miss * adequacy[valued - 1] * known
    firsts = tuple(12 * (last_year - years + 1 + k) for k in range(years))
    future = np.add.outer(np.arange(years), np.arange(years)) >= years
    members = (origin == np.arange(years)[:, None]).astype(float)

    def triangle(by_claim: np.ndarray) -> Triangle:
        ages = tuple(range(12, 12 * years + 1, 12))
        return Triangle(np.where(future, np.nan, members @ by_claim), firsts, ages)

    values, origins = paid + case, triangle(paid).origins
    return SimulatedBook(
        paid=triangle(paid),
        reported=triangle(values),
        reported_counts=triangle(known),
        closed_counts=triangle(closed),
        parts={
            "Short-tailed": triangle(values * ~long[:, None]),
            "Long-tailed": triangle(values * long[:, None]),
        },
        premium=pd.Series(600 * exposure * inflation[:years], origins),
        exposure=pd.Series(exposure, origins),
        true_ultimate=pd.Series(members @ cost, origins),
        claims=pd.DataFrame({"accident": accident, "report": report, "close": close, "cost": cost}),
        claim_values=values,
    )


def size_for_effect(seed: int, flaw: str, effect: float = 0.1, **options: int) -> float:
    """The size of a flaw that moves this book's estimated unpaid by `effect` of the true one."""
    from scipy.optimize import brentq

    @cache
    def error(size: float) -> float:
        return simulate_book(seed, flaw, size, **options).error(FLAWS[flaw])

    clean, largest = error(0.0), 0.8 if flaw == "mix-shift" else 2.0
    if abs(error(largest) - clean) < effect:
        raise InputError(f"No {flaw} moves this book by {effect:.0%}. Ask for a smaller effect.")
    return brentq(lambda size: abs(error(size) - clean) - effect, 0.0, largest, xtol=0.002)
