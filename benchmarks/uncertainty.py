"""Time Mack, the bootstrap and the calibrated model beside chainladder, open-riskpy and prospicio.

    python benchmarks/uncertainty.py [--repeats 5]

Each library starts from its own triangle object and ends with the total's error or its draws.
The libraries take turns and the best wall time counts. Exits 1 if a target is missed.
"""

import argparse
import platform
import subprocess
import sys
import time
import warnings
from contextlib import suppress

import numpy as np
import pandas as pd

import reservekit as rk
from reservekit.intake.squares import schedule_p_squares
from reservekit.methods.uncertainty import mack_batch

DRAWS = 10_000
OURS = "reservekit"
LARGE = """
import numpy as np, resource, sys, reservekit as rk
cells = np.random.default_rng(0).gamma(20, 50 * 0.9 ** np.arange(40), (40, 40)).cumsum(axis=1)
rows = [row[: 40 - origin] for origin, row in enumerate(cells)]
paid = rk.Triangle.from_rows(rows, range(1986, 2026), range(12, 481, 12))
rk.odp_bootstrap(paid, simulations=100_000, seed=1).total
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024))
"""


def long_form(triangles):
    frames = {str(book): each.to_frame().stack().dropna() for book, each in enumerate(triangles)}
    rows = pd.concat(frames, names=["book"]).rename("paid").reset_index()
    return rows.assign(valuation=rows["origin"] + rows["age"] // 12 - 1)


def contests(one, reported, premium, many):
    """For each task, each library's call. The peers' triangles are built outside the clock."""
    import chainladder as cl
    from prospicio import reserving as pr
    from riskpy import reserving as rp

    def for_chainladder(triangles):
        axes = {"origin": "origin", "development": "valuation", "index": "book"}
        return cl.Triangle(long_form(triangles), columns="paid", cumulative=True, **axes)

    def for_prospicio(triangle):
        rows = long_form([triangle])
        return pr.Triangle.from_long(*(rows[key].tolist() for key in ("origin", "age", "paid")))

    def for_riskpy(triangle):
        return rp.Triangle([row[~np.isnan(row)].tolist() for row in triangle.values])

    def each(call, inputs):
        """A peer that refuses a whole batch for one triangle is given them one at a time."""
        results = []
        for item in inputs:
            with suppress(ValueError, ArithmeticError, RuntimeError):
                results.append(call(item))
        return results

    def cl_mack(triangle):
        return cl.MackChainladder().fit(triangle).total_mack_std_err_

    def pr_mack(triangle):
        return pr.Mack(sigma_interpolation="mack").fit(triangle, "values").total_standard_error

    def rp_mack(triangle):
        return rp.mack_chain_ladder(triangle).total_se

    def cl_bootstrap():
        resampled = cl.BootstrapODPSample(n_sims=DRAWS, random_state=1).fit_transform(cl_one)
        return cl.Chainladder().fit(resampled).ibnr_.sum("origin")

    cl_one, pr_one, rp_one = for_chainladder([one]), for_prospicio(one), for_riskpy(one)
    cl_all, pr_all, rp_all = (
        for_chainladder(many),
        each(for_prospicio, many),
        each(for_riskpy, many),
    )
    return {
        "bootstrap": {
            OURS: lambda: rk.odp_bootstrap(one, DRAWS, 1).total,
            "chainladder": cl_bootstrap,
            "open-riskpy": lambda: rp.bootstrap_chain_ladder(rp_one, n=DRAWS, seed=1).total,
            "prospicio": lambda: pr.OdpBootstrap(DRAWS, seed=1).fit(pr_one, "values").reserves,
        },
        f"Mack on {len(many)}": {
            OURS: lambda: mack_batch(many),
            "chainladder": lambda: cl_mack(cl_all),
            "open-riskpy": lambda: each(rp_mack, rp_all),
            "prospicio": lambda: each(pr_mack, pr_all),
        },
        "one Mack": {
            OURS: lambda: rk.mack(one).standard_error,
            "chainladder": lambda: cl_mack(cl_one),
            "open-riskpy": lambda: rp_mack(rp_one),
            "prospicio": lambda: pr_mack(pr_one),
        },
        "calibrated": {OURS: lambda: rk.calibrated_unpaid(one, reported, premium, DRAWS, 1).total},
    }


def best_times(calls, repeats):
    """Milliseconds. In each turn a call is repeated for a tenth of a second."""
    best = dict.fromkeys(calls, np.inf)
    for _ in range(repeats):
        for name, call in calls.items():
            until = time.perf_counter() + 0.1
            while (start := time.perf_counter()) < until:
                call()
                best[name] = min(best[name], 1000 * (time.perf_counter() - start))
    return best


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    repeats = parser.parse_args().repeats
    warnings.simplefilter("ignore")
    # First, because a child process inherits its parent's peak memory.
    megabytes = float(subprocess.check_output([sys.executable, "-c", LARGE], text=True))

    squares = schedule_p_squares()
    many = [square.as_of("1997-12-31") for square in squares.paid]
    rising = (at for at, each in enumerate(many) if np.nanmin(each.incremental().values) > 0)
    at = next(rising)
    tasks = contests(many[at], squares.reported[at].as_of("1997-12-31"), squares.premium[at], many)
    times = pd.DataFrame({task: best_times(calls, repeats) for task, calls in tasks.items()})
    print(f"{platform.platform()}, Python {platform.python_version()}. Milliseconds:")
    print(times.T.to_string(float_format="{:,.3f}".format, na_rep=""), end="\n\n")

    ours, peers = times.loc[OURS], times.drop(OURS)
    fastest, chainladder, batch = peers.min(), peers.loc["chainladder"], f"Mack on {len(many)}"
    ratios = [
        ("bootstrap against the fastest peer", fastest["bootstrap"] / ours["bootstrap"], 1.5),
        ("bootstrap against chainladder", chainladder["bootstrap"] / ours["bootstrap"], 30),
        (f"{batch} against the fastest peer", fastest[batch] / ours[batch], 5),
        ("one Mack against chainladder", chainladder["one Mack"] / ours["one Mack"], 100),
        ("calibrated against its bootstrap", chainladder["bootstrap"] / ours["calibrated"], 10),
    ]
    for name, ratio, target in ratios:
        print(f"{name}: {ratio:,.1f} times as fast (target {target:g})")
    print(f"100,000 draws of a synthetic 40 by 40: {megabytes:.0f} MB (target under 500)")
    return int(megabytes >= 500 or any(ratio < target for _, ratio, target in ratios))


if __name__ == "__main__":
    sys.exit(main())
