"""Small triangles for the tests of the basic methods."""

import numpy as np
import pandas as pd
from hypothesis import settings

from reservekit.core import Triangle

repeatable = settings(derandomize=True, database=None, deadline=None, max_examples=25)


def annual(rows):
    """A cumulative triangle from 2020, at ages 12, 24..."""
    ages = range(12, 12 * max(map(len, rows)) + 1, 12)
    return Triangle.from_rows(rows, range(2020, 2020 + len(rows)), ages)


def yearly(*values):
    return pd.Series(values, range(2020, 2020 + len(values)), dtype=float)


def regular(first_values, factors):
    """A triangle in which every origin follows the same factors."""
    growth = np.cumprod([1, *factors])
    return annual([(v * growth)[: len(first_values) - i] for i, v in enumerate(first_values)])


def said(result, words):
    return any(words in note for note in result.notes)


FOUR_YEARS = annual([[100, 200, 220, 231], [100, 150, 165], [100, 300], [100]])
QUARTERLY_AGES = Triangle.from_rows(
    [[10, 20, 30, 40, 50, 60, 70, 80], [10, 30, 45, 60]], [2022, 2023], range(3, 25, 3)
)
