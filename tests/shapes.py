"""Clients of awkward but ordinary shapes, on one exact pattern that gives their true unpaid."""

import re

import numpy as np
import yaml

from reservekit.client import load_client
from reservekit.client.checking import check
from reservekit.core import periods
from tests.support import run_notebook

AGES = [0, 12, 24, 36, 48, 60]
SHARES = {"paid": [0, 0.3, 0.6, 0.85, 0.95, 1], "reported": [0, 0.6, 0.85, 0.95, 0.99, 1]}
BENCHMARKS = {
    name: {
        "measure": name,
        "source": "Exact",
        "cdf": {a: 1 / s for a, s in zip(AGES[1:], own[1:], strict=True)},
    }
    for name, own in SHARES.items()
}
UNEXPLAINED = re.compile(
    r"\b(nan|inf|None|NaN|NaT|True|False)\b(?! of)|not available|Unlimited"
    r"|  | [,.](?!\d)|\(\)|np\.|−0\b(?!\.)"
)


def share(measure, age, grain=12):
    """The part of an origin's ultimate that shows at an age. Its accidents happen evenly."""
    return np.interp(age, AGES, SHARES[measure]) * min(1, age / grain)


def book(folder, name="Book", *, origins=6, grain=12, step=None, valued="2025-12-31", **options):
    """Write a segment's files. Returns its settings and its true unpaid.

    The options: `measures`, `size`, `year_end`, `idle` (recent periods with no business), `since`
    (months of valuations kept), `in_step` (false for year-ends before a mid-year valuation), `edit`
    (changes a cell; `None` drops it), and `selections`.
    """
    folder.mkdir(parents=True, exist_ok=True)
    now, step, year_end = periods.valuation_month(valued), step or grain, options.get("year_end")
    newest = now - (now - (year_end or 12)) % grain - grain * options.get("idle", 0)
    starts = [newest - grain * back for back in reversed(range(origins))]
    ultimates = [options.get("size", 10_000) * (1 + row / 20) for row in range(origins)]
    edit, data = options.get("edit", lambda measure, row, age, value: value), {}

    def write(key, lines):
        (folder / f"{name}-{key}.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
        data[key] = {"path": f"{name}-{key}.csv"} | ({"year_end": year_end} if year_end else {})

    def ages(last):
        first = (last - 1) % step + 1 if options.get("in_step", True) else step
        return [*range(first, last, step), last]

    def label(start):
        return (start + 11) // 12 if year_end else periods.origin_label(start, grain)

    for measure in options.get("measures", SHARES):
        lines = ["origin,age,amount"]
        for row, (start, ultimate) in enumerate(zip(starts, ultimates, strict=True)):
            last = now + 1 - start
            for age in ages(last):
                value = edit(measure, row, age, ultimate * share(measure, age, grain))
                if value is not None and last - age < options.get("since", np.inf):
                    lines.append(f"{label(start)},{age},{value:.15g}")
        write(measure, lines)
    earned = [min(1, (now + 1 - start) / grain) for start in starts]
    rows = list(zip(starts, ultimates, earned, strict=True))
    write("premium", ["origin,premium", *(f"{label(s)},{u * e / 0.7:.15g}" for s, u, e in rows)])
    unpaid = sum(u * (e - share("paid", now + 1 - s, grain)) for s, u, e in rows)
    return {"name": name, "data": data, "selections": options.get("selections", {})}, float(unpaid)


def client_file(folder, segments, valued="2025-12-31", **top):
    """Write a client file of these segments."""
    contents = {"format": 1, "client": "Shapes", "valuation_date": valued, "segments": segments}
    (folder / "client.yml").write_text(yaml.safe_dump(contents | top), encoding="utf-8")
    return folder / "client.yml"


def run_all(path):
    """Check a client and run its notebooks, as a run does. Returns it and the studies."""
    client = load_client(path)
    check(client, jobs := client.jobs())
    return client, [run_notebook(j.study.name, path, j.segment and j.segment.name) for j in jobs]


def words(study):
    """Every sentence of a study, with those in and under its exhibits."""
    for entry in study.entries:
        yield entry.text
        if entry.sheet:
            yield from entry.sheet.notes
            cells = (cell.value for row in entry.sheet.rows for cell in row.cells)
            yield from (cell for cell in cells if isinstance(cell, str) and " " in cell)
