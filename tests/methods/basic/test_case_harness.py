"""The harness fails when it should."""

import numpy as np
import pandas as pd
import pytest

from tests.case_runners._compare import check_case, differences
from tests.case_runners._registry import CaseError, Runner, choose

CASE = {
    "method": ["paid-development"],
    "inputs": {
        "triangle": {"origins": [2020, 2021], "ages": [12, 24], "values": [[100, 150], [120]]},
        "selected": [1.5],
        "tail": 1.0,
    },
    "expected": {"ultimate": [150, 180]},
    "tolerance": {"ultimate": {"abs": 0.5}, "surplus": {"abs": 1}},
}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"expected": {"ultimate": [150, 181]}}, r"ultimate\[1\]: computed 180"),
        ({"expected": {"ultimate": [150]}}, "computed 2 values"),
        ({"expected": {"surplus": 1}}, "unknown expected key"),
        ({"expected": {"surplus": None}}, "unknown expected key"),
        ({"expected": {}}, "expects nothing"),
        ({"tolerance": {}}, "no tolerance"),
        ({"tolerance": {"ultimate": {"about": 1}}}, "unknown tolerance"),
        ({"method": ["paid-development", "tea-leaves"]}, "Unknown method"),
        ({"inputs": {}}, "No runner"),
    ],
)
def test_a_sound_case_passes_and_a_spoilt_one_fails(change, message):
    check_case(CASE)
    with pytest.raises(CaseError, match=message):
        check_case(CASE | change)


@pytest.mark.parametrize(
    ("actual", "expected", "agrees"),
    [
        ([1, 7], [1, None], True),
        (101, 100, True),
        (102, 100, False),
        (np.nan, 100, False),
        (None, 100, False),
        ([1], 1, False),
        (1, [1], False),
        ([1], [1, None], False),
        (pd.DataFrame([[1, 2], [3, np.nan], [np.nan, np.nan]]), [[1, 2], [3]], True),
        (pd.Series({"a": 1}), {"a": 1}, True),
        ({"a": 1}, {"b": 1}, False),
        ("low", "high", False),
        (np.True_, True, True),
        (1, True, False),
        (True, 1, False),
    ],
)
def test_comparison(actual, expected, agrees):
    assert (not list(differences(actual, expected, {"rel": 0.01}, "x"))) == agrees


def test_the_most_specific_runner_is_chosen_and_a_tie_fails():
    general = Runner(min, frozenset({"m"}), frozenset({"a"}))
    specific = Runner(max, frozenset({"m"}), frozenset({"a", "b"}))
    assert choose("m", {"a": 1}, [general, specific]) is min
    assert choose("m", {"a": 1, "b": 2}, [general, specific]) is max
    with pytest.raises(CaseError, match="tie"):
        choose("m", {"a": 1}, [general, general])
