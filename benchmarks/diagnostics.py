"""How often the pitfall diagnostics fire: on simulated books, and on Schedule P of 1988-1997.

    python benchmarks/diagnostics.py [--books 200] [--claims 5000 1000] [--first-seed 20000]

Each flaw is sized, book by book, to move the estimated unpaid by 10% of the true one. It began one,
two or three years ago, in turn. The thresholds were chosen on seeds below 1000.
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pandas as pd

from reservekit.core import Triangle
from reservekit.methods.pitfalls import DIAGNOSTICS, Evidence, review
from reservekit.methods.pitfalls.simulation import simulate_book, size_for_effect

TESTED_BY = {
    "case-strengthening": "case-strengthening",
    "case-weakening": "case-weakening",
    "settlement-speedup": "settlement-shift",
    "settlement-slowdown": "settlement-shift",
    "mix-shift": "mix-shift",
}


def simulated(seeds: range, claims: int) -> pd.DataFrame:
    """For each flaw: its median size, the share found, and the share of clean books accused."""
    rows = []
    for seed in seeds:
        clean = review(simulate_book(seed, claims=claims).evidence(), only=TESTED_BY.values())
        for flaw, test in TESTED_BY.items():
            options = {"claims": claims, "since": 1 + seed % 3}
            size = size_for_effect(seed, flaw, 0.1, **options)
            flawed = review(simulate_book(seed, flaw, size, **options).evidence(), only=[test])
            found, accused = (each[test].status == "Found" for each in (flawed, clean))
            rows.append((flaw, size, found, found if options["since"] == 1 else np.nan, accused))
    table = pd.DataFrame(rows, columns=["flaw", "size", "found", "found if new", "clean"])
    groups = table.astype({"found if new": float}).groupby("flaw", sort=False)
    return groups.mean().assign(size=groups["size"].median())


def schedule_p() -> Iterator[Evidence]:
    """Each company's line with positive premium and paid losses in all ten accident years."""
    spec = find_spec("chainladder")
    assert spec
    assert spec.origin
    table = pd.read_csv(Path(spec.origin).parent / "utils" / "data" / "clrd.csv")
    assert table["AccidentYear"].max() == 1997
    table = table.assign(age=12 * table["DevelopmentLag"])
    for _, rows in table.groupby(["GRCODE", "LOB"]):
        if (rows[["EarnedPremNet", "CumPaidLoss"]] > 0).all(axis=None):
            wide = rows.pivot(index="AccidentYear", columns="age")
            paid, booked, bulk = (
                Triangle.from_frame(wide[key]) for key in ("CumPaidLoss", "IncurLoss", "BulkLoss")
            )
            premium = wide["EarnedPremNet"][12].astype(float).set_axis(paid.origins)
            yield Evidence(paid=paid, reported=booked - bulk, booked=booked, premium=premium)


def noise(books: list[Evidence]) -> str:
    """The median scatter of the first paid and reported link ratios."""
    scatter = [
        [each.link_ratios()[12].std() / each.link_ratios()[12].mean() for each in triangles]
        for triangles in (book.need("paid", "reported") for book in books)
    ]
    paid, reported = np.nanmedian(scatter, axis=0)
    return f"first link ratios vary by {paid:.1%} paid and {reported:.1%} reported"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--books", type=int, default=200)
    parser.add_argument("--claims", type=int, nargs="*", default=[5000, 1000])
    parser.add_argument("--first-seed", type=int, default=20_000)
    given = parser.parse_args()
    seeds = range(given.first_seed, given.first_seed + given.books)
    for claims in given.claims:
        sample = [simulate_book(seed, claims=claims).evidence() for seed in seeds[:30]]
        print(f"\n{given.books} books of {claims:,} claims a year; {noise(sample)}")
        print(simulated(seeds, claims).to_string(float_format="{:.1%}".format), flush=True)

    books = list(schedule_p())
    large = [book for book in books if book.need("premium").mean() > 50_000]
    print(f"\nSchedule P, {len(books)} triangles; {noise(books)}")
    print(f"The {len(large)} with premium over $50 million a year; {noise(large)}")
    print_firing_rates(books)
    for claims in given.claims[:1]:
        print(f"\nClean books of {claims:,} claims a year")
        print_firing_rates([simulate_book(seed, claims=claims).evidence() for seed in seeds])


def print_firing_rates(books: list[Evidence]) -> None:
    """The share of books on which each diagnostic fires, of those that it can test."""
    counts = Counter((name, each.status) for book in books for name, each in review(book).items())
    for name in DIAGNOSTICS:
        found, tested = counts[name, "Found"], len(books) - counts[name, "Not tested"]
        if tested:
            print(f"{name:24}{found / tested:6.1%} of {tested}")


if __name__ == "__main__":
    main()
