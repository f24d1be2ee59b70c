"""Time a five-treaty programme over synthetic claims, against the time to read them.

    python benchmarks/reinsurance.py [--claims 1000000] [--repeats 3]

The programme takes paid and reported loss and ALAE from gross to net, claim by claim, in each of
ten years. Its clock includes sorting claims into years, occurrences and risks. The reader is
pandas.read_csv. Both use one core; the least CPU time counts. Exits 1 if a target is missed.
"""

import argparse
import os
import platform
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from reservekit.methods import reinsurance
from reservekit.methods.reinsurance import ExcessOfLoss, QuotaShare, SurplusShare, Treaty


def write_claims(path: Path, claims: int) -> None:
    """Ten years of claims in no order, about two to an occurrence."""
    random = np.random.default_rng(1)
    event = random.integers(0, claims // 2, claims)
    reported = random.lognormal(9.5, 1.7, claims)
    paid = reported * random.random(claims)
    table = {
        "claim": "C" + pd.Series(range(claims)).astype(str),
        "origin": 2016 + event % 10,
        "occurrence": "E" + pd.Series(event).astype(str),
        "risk": random.integers(0, 3, claims),
        "insured_value": reported * random.uniform(1, 20, claims),
        "paid": paid,
        "reported": reported,
        "paid_alae": 0.1 * paid,
        "reported_alae": 0.15 * reported,
    }
    pd.DataFrame(table).round(2).to_csv(path, index=False)


def programme(claims_a_year: int) -> list[Treaty]:
    """Every treaty recovers something, whatever the number of claims."""
    terms, size = reinsurance.aggregate_terms, claims_a_year
    corridor = reinsurance.Corridor(20_000 * size, 25_000 * size)
    return [
        Treaty("Surplus", SurplusShare(1e6, 4), "included", 1.0, 1),
        Treaty("Per risk", ExcessOfLoss(25e4, 5e5, "risk"), "pro-rata", 0.9, 2, terms(500 * size)),
        Treaty("Quota share", QuotaShare(), "included", 0.3, 3, terms(corridor=corridor)),
        Treaty("Clash", ExcessOfLoss(4e5, 2e6), "included", 0.95, 4, terms(limit=900 * size)),
        Treaty("Stop loss", QuotaShare(), "included", 0.9, 5, terms(15_000 * size, 9_000 * size)),
    ]


def cede_all(table: pd.DataFrame) -> pd.DataFrame:
    """Gross, each treaty's cession and net, for each year and measure."""
    totals, treaties = {}, programme(len(table) // 10)
    numbered = table.drop(columns="claim").assign(occurrence=pd.factorize(table["occurrence"])[0])
    for origin, year in numbered.groupby("origin"):
        claims = reinsurance.Claims.from_frame(year)
        for measure in ("paid", "reported"):
            amounts = year[[measure, f"{measure}_alae"]].to_numpy().T
            result = reinsurance.cede(amounts, treaties, claims)
            parts = {"gross": result.gross, **result.ceded, "net": result.net}
            totals[origin, measure] = {name: part.sum() for name, part in parts.items()}
    return pd.DataFrame(totals).T


def best(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--claims", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    timings = []
    with TemporaryDirectory() as folder:
        for claims in (arguments.claims // 4, arguments.claims):
            write_claims(path := Path(folder, "claims.csv"), claims)
            table = pd.read_csv(path)
            total = cede_all(table).sum()
            assert (total > 0).all()
            known = table[["paid", "reported", "paid_alae", "reported_alae"]].sum().sum()
            np.testing.assert_allclose(total.drop("gross").sum(), known)
            read = best(partial(pd.read_csv, path), arguments.repeats)
            cede = best(partial(cede_all, table), arguments.repeats)
            print(f"{claims:>12,} claims: read {read:.2f} s, five treaties {cede:.2f} s")
            timings.append(cede)
    growth = timings[1] / timings[0]
    print(f"The programme takes {cede / read:.2f}x the time to read (target: at most 3x).")
    print(f"Four times the claims take {growth:.1f}x as long (target: at most 5x).")
    return int(cede > 3 * read or growth > 5)


if __name__ == "__main__":
    sys.exit(main())
