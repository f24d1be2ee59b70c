"""Computed figures against printed ones."""

from collections.abc import Mapping
from numbers import Real

import numpy as np
import pandas as pd

from reservekit.core import Triangle
from tests.case_runners._registry import CaseError, all_runners, choose

# A figure printed from an exact half lies on the edge of its tolerance.
SLACK = 1e-9


def check_case(case):
    """Run a case and raise CaseError with every figure that differs."""
    if not case.get("expected"):
        raise CaseError("The case expects nothing.")
    computed = choose(case["method"], case["inputs"], all_runners())(case["inputs"])
    problems = []
    for key, expected in case["expected"].items():
        if key not in computed:
            problems.append(f"{key}: unknown expected key")
        else:
            tolerance = case.get("tolerance", {}).get(key)
            problems.extend(differences(computed[key], expected, tolerance, key))
    if problems:
        raise CaseError("\n".join(problems))


def differences(actual, expected, tolerance, place):
    """A line for each place where a value is not as expected. A null expectation is skipped."""
    if isinstance(actual, Triangle):
        actual = actual.to_frame()
    if not tolerance:
        yield f"{place}: no tolerance"
    elif isinstance(expected, Mapping):
        yield from _by_key(actual, expected, tolerance, place)
    elif isinstance(expected, list):
        yield from _by_position(actual, expected, tolerance, place)
    elif not set(tolerance) <= {"abs", "rel"}:
        yield f"{place}: unknown tolerance {tolerance}"
    elif expected is not None and not _agrees(actual, expected, tolerance):
        yield f"{place}: computed {actual}, expected {expected} within {tolerance}"


def _by_key(actual, expected, tolerance, place):
    """Keys are those of a mapping, the index of a Series or the columns of a DataFrame."""
    shared = set(tolerance) <= {"abs", "rel"}
    for key, value in expected.items():
        if not isinstance(actual, Mapping | pd.Series | pd.DataFrame) or key not in actual:
            yield f"{place}.{key}: unknown expected key"
        else:
            own = tolerance if shared else tolerance.get(key)
            yield from differences(actual[key], value, own, f"{place}.{key}")


def _by_position(actual, expected, tolerance, place):
    """Lengths must match, but for the blanks at the end of a row or a table."""
    if isinstance(actual, pd.Series | pd.DataFrame):
        actual = actual.to_numpy()
    if not isinstance(actual, list | tuple | range | np.ndarray | pd.Index):
        yield f"{place}: computed {actual}, expected a list"
    elif len(actual) < len(expected) or not all(map(_blank, actual[len(expected) :])):
        yield f"{place}: computed {len(actual)} values, expected {len(expected)}"
    else:
        for index, value in enumerate(expected):
            yield from differences(actual[index], value, tolerance, f"{place}[{index}]")


def _blank(value):
    return bool(np.all(pd.isna(value)))


def _agrees(actual, expected, tolerance):
    if isinstance(actual, bool | np.bool_) != isinstance(expected, bool):
        return False
    if isinstance(expected, bool) or not isinstance(expected, Real):
        return np.ndim(actual) == 0 and actual == expected
    # YAML reads 1e-6, with no decimal point, as text.
    allowed = max(float(tolerance.get("abs", 0)), float(tolerance.get("rel", 0)) * abs(expected))
    return isinstance(actual, Real) and abs(actual - expected) <= allowed + SLACK
