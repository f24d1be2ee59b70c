"""Time a CSV of synthetic payments to a triangle: reservekit against pandas plus chainladder.

    python benchmarks/loss_run.py [--rows 1000000] [--repeats 3]

Each run is a fresh process, and the two take turns. Imports are outside the clock, and the best
run counts. Then reservekit reads a file ten times as long. Exits 1 if a target is missed.
"""

import argparse
import json
import os
import platform
import subprocess
import sys
import threading
import time
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import psutil

VALUATION = "2025-12-31"


def write_payments(path: Path, rows: int) -> None:
    """Five payments a claim, over ten accident years, in no order of date."""
    import duckdb

    duckdb.execute(
        """COPY (
            SELECT 'C' || (i // 5) AS claim, DATE '2016-01-01' + day::INT AS loss_date,
                loss_date + ((3652 - day) * (hash(i) % 1000 / 1000) ** 3)::INT AS paid_date,
                (hash(-i) % 500000 / 100)::DECIMAL(9, 2) AS amount
            FROM (SELECT i, hash(i // 5, 1) % 3653 AS day FROM range($rows) AS numbers(i))
        ) TO $path""",
        {"rows": rows, "path": str(path)},
    )


def reservekit_reader():
    import duckdb  # noqa: F401

    from reservekit.intake import read_transactions

    columns = {"origin": "loss_date", "date": "paid_date", "amount": "amount"}
    return lambda path: read_transactions(path, valuation_date=VALUATION, **columns).values


def chainladder_reader():
    import chainladder
    import pandas as pd

    def read(path):
        frame = pd.read_csv(path, usecols=["loss_date", "paid_date", "amount"])
        dates = {"origin_format": "%Y-%m-%d", "development_format": "%Y-%m-%d"}
        monthly = chainladder.Triangle(
            frame, "loss_date", "paid_date", "amount", cumulative=False, **dates
        )
        return monthly.grain("OYDY").incr_to_cum().set_backend("numpy").values[0, 0]

    return read


READERS = {"reservekit": reservekit_reader, "chainladder": chainladder_reader}


def measure(reader: str, path: str) -> None:
    """Print the seconds, the process's peak memory and the triangle of one reading."""
    warnings.simplefilter("ignore")
    read, process, sizes = READERS[reader](), psutil.Process(), []

    def watch() -> None:
        while True:
            sizes.append(process.memory_info().rss)
            time.sleep(0.02)

    threading.Thread(target=watch, daemon=True).start()
    start = time.perf_counter()
    values = read(path)
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "bytes": max(sizes), "values": values.tolist()}))


def run(reader: str, path: Path) -> dict:
    command = [sys.executable, __file__, "--measure", reader, str(path)]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def report(label: str, rows: int, runs: list[dict]) -> tuple[float, float]:
    times = sorted(each["seconds"] for each in runs)
    megabytes = max(each["bytes"] for each in runs) / 1e6
    print(f"{label:22}{rows:>12,} rows{times[0]:7.2f} s (worst {times[-1]:.2f}){megabytes:7.0f} MB")
    return times[0], megabytes


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--measure", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.measure:
        measure(*arguments.measure)
        return 0
    rows, repeats = arguments.rows, range(arguments.repeats)
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with TemporaryDirectory() as folder:
        short, long = Path(folder, "short.csv"), Path(folder, "long.csv")
        write_payments(short, rows)
        write_payments(long, 10 * rows)
        rounds = [
            (run("reservekit", short), run("chainladder", short), run("reservekit", long))
            for _ in repeats
        ]
    ours, theirs, longer = map(list, zip(*rounds, strict=True))
    np.testing.assert_allclose(ours[0]["values"], theirs[0]["values"], rtol=1e-9)
    seconds, _ = report("reservekit", rows, ours)
    peer_seconds, _ = report("pandas + chainladder", rows, theirs)
    long_seconds, megabytes = report("reservekit", 10 * rows, longer)
    print(f"The triangles agree. reservekit is {peer_seconds / seconds:.1f}x as fast (target: 2x).")
    print(f"Ten times the rows take {long_seconds / seconds:.1f}x as long (target: at most 12x)")
    print(f"in {megabytes:.0f} MB (target: under 1,000).")
    return int(peer_seconds < 2 * seconds or long_seconds > 12 * seconds or megabytes >= 1000)


if __name__ == "__main__":
    sys.exit(main())
