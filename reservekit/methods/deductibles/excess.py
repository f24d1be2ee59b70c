"""Limited and excess development that balance to unlimited (Siewert, CAS Forum, Summer 1996).

A relativity is limited over unlimited severity. Arguments are numbers or pandas objects.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import InputError, divide


def excess_factor(unlimited_factor: Any, limited_factor: Any, relativity: Any) -> Any:
    """(LDF - R x LDF_L) / (1 - R), with R at the earlier age. Missing if nothing is excess."""
    return divide(unlimited_factor - relativity * limited_factor, 1 - relativity)


def implied_excess(unlimited: Any, limited: Any, unlimited_cdf: Any, limited_cdf: Any) -> Any:
    """Ultimate excess as developed unlimited less developed limited losses. It can be negative."""
    return unlimited * unlimited_cdf - limited * limited_cdf


def direct_excess(excess: Any, excess_cdf: Any) -> Any:
    """Ultimate excess as the excess to date, developed. It is zero until a claim pierces."""
    return excess * excess_cdf


def credibility_excess(observed: Any, cdf: Any, expected: Any, credibility: Any = None) -> Any:
    """Z x observed x cdf + (1 - Z) x expected. By default Z is 1 / cdf: Bornhuetter-Ferguson."""
    if credibility is not None and np.any((credibility < 0) | (credibility > 1)):
        raise InputError("A credibility is a weight from 0 to 1. Correct it.")
    z = divide(1.0, cdf) if credibility is None else credibility
    return z * observed * cdf + (1 - z) * expected


@dataclass(frozen=True, eq=False)
class Partition:
    """Link ratios by origin and starting age: unlimited = R x limited + (1 - R) x excess."""

    unlimited: pd.DataFrame
    relativities: pd.DataFrame
    change: pd.DataFrame
    """The later relativity over the earlier."""
    limited: pd.DataFrame
    excess: pd.DataFrame


def partition(links: pd.DataFrame, relativities: pd.DataFrame) -> Partition:
    """Split unlimited link ratios at a deductible. `relativities` has one age more than `links`."""
    earlier, later = relativities[links.columns], relativities.shift(-1, axis=1)[links.columns]
    change = divide(later, earlier)
    limited = links * change
    return Partition(links, relativities, change, limited, excess_factor(links, limited, earlier))


def unreported_split(unlimited_cdf: Any, limited_cdf: Any, relativity: Any) -> pd.DataFrame:
    """The share of ultimate still to emerge, 1 - 1 / cdf, `below` and `above` the deductible."""
    below = divide(relativity * (limited_cdf - 1), unlimited_cdf)
    return pd.DataFrame({"below": below, "above": 1 - divide(1.0, unlimited_cdf) - below})
