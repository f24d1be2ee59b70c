"""The shapes of input that cases share."""

from dataclasses import fields

import pandas as pd

from reservekit.core import Rounding, Triangle


def triangle(table, **options):
    """A Triangle from a mapping of origins, ages and values."""
    return Triangle.from_rows(table["values"], table["origins"], table["ages"], **options)


def series(values, index=None):
    return pd.Series(values, index, dtype=float)


def yearly_ages(count):
    return range(12, 12 * count + 1, 12)


def by_origin(values, origins):
    """A Series of values, oldest origin first."""
    return pd.Series(values, pd.Index(origins, name="origin"), dtype=float)


def rounding(inputs):
    """The steps of a case's rounding that `Rounding` knows; a runner passes on any others."""
    known = {field.name for field in fields(Rounding)}
    return Rounding(**{k: v for k, v in inputs.get("rounding", {}).items() if k in known})
