"""Time the valuation of synthetic lifetime claims in five layers, against a plain Python loop.

    python benchmarks/lifetime.py [--claims 10000] [--repeats 3]

The clock covers survival, benefits, layering and discount, and the best run counts. The loop values
the same claims one year at a time, and the two must agree. Exits 1 if the target is missed.
"""

import argparse
import math
import platform
import sys
import time

import numpy as np
import pandas as pd

from reservekit.methods import lifetime

AGES = np.arange(18, 111)
TABLE = lifetime.LifeTable.from_rates(
    "Synthetic", pd.Series(1 - np.exp(-0.001 - 3e-5 * 1.098**AGES), AGES)
)
EDGES = [0, 5e5, 1e6, 2e6, 5e6, math.inf]
LAYERS = [lifetime.Layer(f"Layer {n + 1}", EDGES[n], EDGES[n + 1] - EDGES[n]) for n in range(5)]
INFLATION, RATE = 0.05, 0.035
SECONDS_FOR_10_000 = 1.0


def synthetic_claims(count: int) -> pd.DataFrame:
    random = np.random.default_rng(0)
    return pd.DataFrame(
        {
            "age": random.integers(20, 90, count),
            "multiple": random.choice([1.0, 1.6, 6.0], count, p=[0.9, 0.09, 0.01]),
            "paid": random.lognormal(12.5, 0.8, count),
            "indemnity": random.uniform(15_000, 55_000, count),
            "escalation": random.choice([0.0, 0.03], count),
            "medical": random.lognormal(9, 1.2, count),
        }
    )


def with_reservekit(claims: pd.DataFrame) -> np.ndarray:
    """Each layer's reserve and discounted reserve."""
    alive = lifetime.survival(TABLE, claims["age"], claims["multiple"])
    years = alive.shape[1]
    payments = lifetime.indemnity_payments(claims, years)
    payments += lifetime.inflated(claims[["medical"]], INFLATION, years)
    valued = lifetime.tabular_reserve(payments, alive, LAYERS, paid=claims["paid"], rate=RATE)
    return valued.by_layer[["reserve", "discounted"]].to_numpy()[1:]


def with_a_loop(claims: pd.DataFrame) -> np.ndarray:
    """The same, as a spreadsheet's macro would do it."""
    totals, rates = [[0.0, 0.0] for _ in LAYERS], TABLE.q.tolist()
    for age, multiple, cost, indemnity, escalation, medical in claims.to_numpy().tolist():
        alive = 1.0
        for k, q in enumerate(rates[int(age) - TABLE.first_age :]):
            before = cost
            cost += indemnity * (1 + escalation) ** k + medical * (1 + INFLATION) ** k
            for total, low, high in zip(totals, EDGES, EDGES[1:], strict=False):
                if (inside := min(cost, high) - max(before, low)) > 0:
                    total[0] += alive * inside
                    total[1] += alive * inside / (1 + RATE) ** k
            alive *= 1 - min(1.0, multiple * q)
    return np.array(totals)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--claims", type=int, default=10_000)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    claims = synthetic_claims(options.claims)
    best, results = dict.fromkeys([with_reservekit, with_a_loop], math.inf), {}
    for _ in range(options.repeats):
        for route in best:
            start = time.perf_counter()
            results[route] = route(claims)
            best[route] = min(best[route], time.perf_counter() - start)
    np.testing.assert_allclose(*results.values(), rtol=1e-9)
    ours, loop = best.values()
    target = SECONDS_FOR_10_000 * max(options.claims / 10_000, 1)
    print(f"{options.claims:,} claims in {len(LAYERS)} layers, on {platform.machine()}")
    print(f"reservekit   {ours:.3f} s (target: under {target:g} s)")
    print(f"Python loop  {loop:.3f} s ({loop / ours:.1f} times as long; the figures agree)")
    return int(ours >= target)


if __name__ == "__main__":
    sys.exit(main())
