"""Open-claim expense against sums made by hand."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from reservekit.core import InputError, Triangle
from reservekit.methods import claim_handling as handling

OPEN = Triangle.from_rows([[60, 30, 10], [120, 60], [30]], [2023, 2024, 2025], [12, 24, 36])
PROJECTION = handling.project_open_counts(OPEN, {2023: 100, 2024: 200, 2025: 50})
COST = handling.UnitCost(30, 2025, 0.1)


def test_yearly_counts_are_charged_for_four_quarters_at_each_years_cost():
    found = handling.open_claim_reserve(PROJECTION, COST, handling.LifetimeTail(0.5, 1))
    assert list(found.by_origin["before_tail"]) == approx([0, 40 * 132, 22.5 * 132 + 10 * 145.2])
    assert list(found.by_origin["tail"]) == approx([5 * 132, 10 * 145.2, 2.5 * 159.72])
    assert dict(found.by_year) == approx({2026: 62.5 * 132, 2027: 1452})


def test_an_origin_past_the_tails_start_is_charged_on_its_actual_claims_for_the_years_left():
    tail = handling.LifetimeTail(1, 3)
    found = handling.open_claim_reserve(PROJECTION, COST, tail, tail_from=24)
    assert found.by_origin["reserve"][2023] == approx(10 * 120 * (1.1 + 1.21))
    spent = handling.open_claim_reserve(PROJECTION, COST, handling.LifetimeTail(1, 1), tail_from=12)
    assert "2023 and 2024: claims are still open" in spent.notes[0]


def test_survival_replaces_the_fixed_years():
    tail = handling.LifetimeTail(1, alive=np.array([1, 0.5, 0]))
    assert (tail.factor(0), tail.factor(0, 1), tail.factor(0, 5)) == approx((1, 0.5, 0))
    assert handling.LifetimeTail(1, 2.5).factor(0) == 2.5


def test_doubtful_shares_are_noted_and_impossible_counts_refused():
    notes = handling.project_open_counts(OPEN, 100, {36: 0.5}).notes
    assert "jumps" in notes[0]
    assert "rises at age 36" in notes[1]
    with pytest.raises(InputError, match="2023 and 2025 has more claims closed"):
        handling.open_rates(OPEN - 40, 100)


def test_claims_that_close_a_year_after_report_last_twelve_months():
    reported = Triangle.from_rows([[80, 100, 100]], [2023], [12, 24, 36])
    closed = Triangle.from_rows([[0, 80, 100]], [2023], [12, 24, 36])
    assert handling.triangle_durations(reported, closed)["closed_duration"][2023] == approx(12)


def test_a_tiered_reserve_runs_to_nil_on_a_claim_of_the_assumed_duration():
    costs = handling.TieredCosts(50, intake=200, early=80, early_months=2)
    assert handling.handle_to_conclusion(costs, 5) == 460
    table = handling.roll_forward(
        pd.Series([1, 0, 0, 0, 0]),
        pd.Series([1] * 5),
        5,
        costs,
        first_months=pd.Series([1, 0, 0, 0, 0]),
        early_months=pd.Series([0, 1, 1, 0, 0]),
    )
    assert list(table["reserve"]) == [260, 180, 100, 50, 0]
    with pytest.raises(InputError, match="Give 3 or more"):
        handling.handle_to_conclusion(costs, 2)
