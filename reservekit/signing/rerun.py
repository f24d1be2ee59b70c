"""Compute a run again from the inputs archived in its folder, and compare the figures."""

import csv
import math
import re
import shutil
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from reservekit.runner.manifest import Manifest
from reservekit.runner.pool import Pool, cores
from reservekit.runner.run import Options, run

TOLERANCE = 1e-9
"""Relative. Another processor or library may change a figure's last digits."""

Rows = list[list[str]]


@dataclass(frozen=True)
class Comparison:
    """The tables of a run against those of its rerun."""

    tables: int
    differences: list[str]


def rerun(folder: Path, manifest: Manifest) -> Comparison:
    """Run the archived client file in a scratch folder. The run folder is only read."""
    with tempfile.TemporaryDirectory(prefix="reservekit-", ignore_cleanup_errors=True) as name:
        scratch = Path(name)
        for file in (file for file in manifest.inputs if (folder / file).is_file()):
            (scratch / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(folder / file, scratch / file)
        client_file = scratch / "inputs" / Path(manifest.client_file).name
        options = Options(tuple(manifest.studies), report=False, force=True)
        with Pool(cores()) as pool:
            run(client_file, scratch / "out", options, pool, lambda *_: None)
        written = [p.relative_to(scratch / "out").as_posix() for p in (scratch / "out").rglob("*")]
        new = _tables(scratch / "out", written)
    old = _tables(folder, list(manifest.results))
    differences = [f"{new[key][0]} is only in the rerun." for key in new if key not in old]
    for key, (file, rows) in old.items():
        if key in new:
            differences += _differences(file, rows, new[key][1])
        else:
            differences.append(f"{file} is not in the rerun.")
    return Comparison(len(old), differences)


def _tables(folder: Path, names: list[str]) -> dict[tuple[str, int], tuple[str, Rows]]:
    """Each table by its name without its exhibit number, which a later release may change."""
    tables, seen = {}, Counter[str]()
    for name in sorted(names):
        if re.fullmatch(r"summary\.csv|exhibits/.*\.csv", name) and (folder / name).is_file():
            title = re.sub(r"^exhibits/[A-Z]+\d+", "", name)
            seen[title] += 1
            with (folder / name).open(encoding="utf-8", errors="replace", newline="") as file:
                tables[title, seen[title]] = name, list(csv.reader(file))
    return tables


def _differences(file: str, old: Rows, new: Rows) -> Iterator[str]:
    rows: Iterator[tuple[list[str], list[str]]] = zip_longest(old, new, fillvalue=[])
    for number, (before, after) in enumerate(rows, 1):
        for heading, was, now in zip_longest((old or new)[0], before, after, fillvalue=""):
            if not _same(was, now):
                yield (
                    f'{file}, row {number}, column "{heading}": {was or "blank"} in the folder, '
                    f"{now or 'blank'} in the rerun."
                )


def _same(was: str, now: str) -> bool:
    try:
        return was == now or math.isclose(float(was), float(now), rel_tol=TOLERANCE, abs_tol=1e-7)
    except ValueError:
        return False
