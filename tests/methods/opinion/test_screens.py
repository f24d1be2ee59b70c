"""The opinion's arithmetic at its limits, and the checks that have no worked case."""

from math import isnan, nan

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import reservekit as rk
from reservekit.methods import opinion

RESERVES, PREMIUM, SURPLUS = [800, 900, 950], [1000, 1000, 1200], [400, 450, 500]


def current(premium=PREMIUM, surplus=SURPLUS):
    return opinion.iris_ratios(60, 100, RESERVES, premium, surplus).table.loc["current"]


def test_ratio_13():
    assert current()[["amount", "ratio", "unusual"]].tolist() == pytest.approx([166, 0.332, True])
    assert current([40, 1000, 1200])["amount"] == pytest.approx(1200 * 0.96 - 950)
    assert current([1000, 0, 1200])["amount"] == 0
    assert current(surplus=[400, 450, -1])["ratio"] == 9.99
    assert (
        isnan(current([nan, 1000, 1200])["ratio"]) and current([nan, 1000, 1200])["unusual"] is None
    )


@pytest.mark.parametrize(("development", "unusual"), [(194, False), (195, True), (-500, False)])
def test_a_ratio_is_rounded_before_it_is_compared(development, unusual):
    table = opinion.iris_ratios(development, nan, RESERVES, PREMIUM, [1000] * 3).table
    assert table.at["one_year", "unusual"] is unusual
    assert development + opinion.room_to_limit(development, 1000, 0.2) == pytest.approx(195)


@pytest.mark.parametrize(
    ("development", "triggered"),
    [([5, 5, 5, 6, 6], False), ([5.001, 0, 0, 6, 6], True), ([nan, 0, 0, 6, 6], None)],
)
def test_adverse_years_are_strictly_over_the_limit(development, triggered):
    assert (
        opinion.adverse_years(pd.Series(development), pd.Series([100] * 5)).triggered is triggered
    )


def test_the_prospective_test():
    paid = rk.Triangle.from_rows(
        [[20, 50], [25, 55], [30]], origins=[2023, 2024, 2025], ages=[12, 24]
    )
    incurred, premium = (pd.Series(v, paid.origins) for v in ([80, 85, 70], [100] * 3))
    table = opinion.prospective_reserve_test(paid, incurred, premium)
    assert table[["newest", "older"]].to_numpy().ravel() == pytest.approx([0.4, 0.6, 0.3, 0.3])


def test_a_deficiency_moves_from_surplus_to_reserves_less_its_tax():
    table = opinion.deficiency_restatement(
        100, reserves=900, surplus=400, premium=960, tax_rate=0.2
    )
    rows = ["reserves", "surplus", "premium_to_surplus", "surplus_to_reserves"]
    assert table.loc[rows, "restated"].tolist() == pytest.approx([1000, 320, 3, 0.32])


@given(st.lists(st.sets(st.sampled_from("abcdef"), min_size=1), max_size=6))
def test_line_groups_are_disjoint_and_hold_each_segment_whole(segments):
    groups = opinion.line_groups(segments)
    assert sum(map(len, groups)) == len(set().union(*segments))
    assert all(sum(lines <= group for group in groups) == 1 for lines in segments)
