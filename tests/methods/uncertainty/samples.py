"""Published triangles, read from the files that chainladder ships, and small ones of our own."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

import pandas as pd

import reservekit as rk


@cache
def published(name):
    """Importing chainladder takes seconds, and its sample files are plain CSV."""
    folder = Path(find_spec("chainladder").origin).parent / "utils" / "data"
    wide = pd.read_csv(folder / f"{name}.csv").pivot_table("values", "origin", "development")
    rows = [row.dropna().tolist() for _, row in wide.iterrows()]
    return triangle(rows, first=int(wide.index[0]))


def triangle(rows, first=2020):
    ages = range(12, 12 * max(map(len, rows)) + 1, 12)
    return rk.Triangle.from_rows(rows, range(first, first + len(rows)), ages)
