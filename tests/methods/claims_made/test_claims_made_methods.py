from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reservekit.core import InputError, NotEstimable, Pattern, Triangle
from reservekit.methods import claims_made as cm

LAGS = [0.4, 0.3, 0.2, 0.1]
END = date(2020, 12, 31)


def yearly(*rows, **options):
    ages = range(12, 12 * len(rows[0]) + 1, 12)
    return Triangle.from_rows(rows, range(2026 - len(rows), 2026), ages, **options)


@pytest.mark.parametrize(
    ("terms", "claim_day", "notice_day", "cover"),
    [
        ({}, 0, None, "basic"),
        ({}, 1, None, "none"),
        ({"retroactive": date(2020, 7, 1)}, 0, None, "none"),
        ({"ended": True}, 60, None, "mini-tail"),
        ({"ended": True}, 61, None, "none"),
        ({"ended": True}, 1826, 60, "midi-tail"),
        ({"ended": True}, 1827, 60, "none"),
        ({"ended": True, "later_insurance": True}, 30, None, "none"),
        ({"ended": True, "tail_bought": True}, 1827, 60, "supplemental tail"),
        ({"ended": True, "tail_bought": True}, 99, 61, "supplemental tail, reinstated aggregate"),
    ],
)
def test_the_cover_that_responds(terms, claim_day, notice_day, cover):
    policy = cm.Policy(date(2020, 1, 1), END, **terms)
    notice = notice_day and END + timedelta(notice_day)
    dates = date(2020, 6, 1), END + timedelta(claim_day), notice
    assert cm.responding_cover(policy, *dates) == cover
    assert cm.responding_cover(policy, *dates, excluded=True) == "none"


def test_tails_worked_by_hand():
    assert list(cm.tail_costs(LAGS, 0)) == pytest.approx([0.6, 0.9, 1, 1])
    assert cm.tail_costs(LAGS, 0.1)[3] == pytest.approx(0.6 + 0.3 / 1.1 + 0.1 / 1.21)


@settings(max_examples=40, deadline=None)
@given(
    st.lists(st.floats(0.01, 1), min_size=1, max_size=9),
    st.floats(-0.2, 0.3),
    st.floats(0, 1),
    st.integers(0, 6),
)
def test_steps_and_a_tail_cost_what_occurrence_cover_does(parts, trend, k, w):
    lags, t = np.divide(parts, sum(parts)), 1 + trend
    steps = cm.step_multipliers(lags, trend, identified=k, window=w)["cost"]
    tails, padded = cm.tail_costs(lags, trend, identified=k, window=w), np.pad(lags, (0, 9))
    for n in steps.index:
        levels = t ** np.arange(n)
        assert steps.loc[:n] @ levels + tails[n] * levels[-1] == pytest.approx(levels.sum())
        later = sum(((1 - k) * padded[j] + k * padded[j + w]) / t**j for j in range(1, n))
        assert steps[n] == pytest.approx(lags[0] + k * lags[1 : w + 1].sum() + later)


def test_bad_lags_are_refused():
    with pytest.raises(NotEstimable, match="falls at lag 1"):
        cm.lag_shares([1.1, 1.2, 1.0])
    with pytest.raises(InputError, match=r"add to 0\.9"):
        cm.tail_costs([0.5, 0.4], 0)


def test_the_liability_moves_in_a_straight_line_between_year_ends():
    costs = {2015: 999, 2024: 100, 2025: 200}
    found = [cm.unreported_liability(costs, LAGS, 2025, part)["liability"] for part in (0, 0.5, 1)]
    assert [each.sum() for each in found] == pytest.approx([60, 105, 150])


def test_a_retroactive_date_drops_earlier_accidents():
    counts = yearly([1, 2, 4], [8, 16], [32], cumulative=False)
    assert cm.by_report_year(counts, 2024).to_dict() == {2024: 8, 2025: 48}


def test_developing_the_lags_removes_case_development():
    rows = [
        (accident, report, year, 100 * LAGS[report - accident] * (0.5 if year == report else 1))
        for accident in range(2022, 2026)
        for report in range(accident, 2026)
        for year in range(report, 2026)
    ]
    cells = pd.DataFrame(rows, columns=["accident_year", "report_year", "year", "reported"])
    cdf = pd.Series([1, 1, 1, 2], range(2022, 2026))
    developed = cm.developed_lags(cm.latest_by_lag(cells), cdf).to_frame()
    assert list(developed.loc[2022]) == pytest.approx([40, 70, 90, 100])
    assert cm.by_lag_group(cells)["Lags 0 and 1"].to_frame().loc[2023, 24] == pytest.approx(70)


def test_case_reserves_that_never_ran_off_need_a_selection():
    paid, case = yearly([10, 30, 30], [10, 20], [5]), yearly([20, 0, 0], [20, 8], [10])
    found = cm.backward_recursive(paid, case, cm.case_runoff(paid, case).by_age["factor"])
    assert list(found.ultimate.isna()) == [False, True, True]
    assert "Select its factor" in found.notes[0]
    factors = cm.case_runoff(paid, case, factors={24: 1.5}).by_age["factor"]
    ultimate = cm.backward_recursive(paid, case, factors).ultimate
    assert list(ultimate) == pytest.approx([30, 32, 5 + 10 * (0.75 + 0.2 * 1.5)])


def test_a_year_with_nothing_reported_gets_its_expected_losses():
    found = cm.severity_test(yearly([50, 100], [0]), {2024: 10, 2025: 5}, {2024: 100, 2025: 9}, 0.1)
    assert list(found.ultimate) == pytest.approx([100, 55])


def test_a_reserve_is_not_paid_like_an_accident_year():
    pattern = Pattern.from_cdf({12: 2, 24: 1.25, 36: 1})
    reserve = cm.reserve_payout(pattern, pd.Series({12: 50, 24: 20, 60: 5}))
    assert list(reserve.by_period) == pytest.approx([55, 20])
    assert cm.surplus_adjustment(reserve, 0.12) == pytest.approx(75 - 55 / 1.1**0.5 - 20 / 1.1**1.5)
    with pytest.raises(InputError, match="not a Pattern"):
        cm.surplus_adjustment(pattern, 0.05)
    with pytest.raises(InputError, match="accident year's Pattern"):
        cm.reserve_payout(reserve)


def test_the_runoff_table_worked_by_hand():
    table = cm.runoff_table(yearly([40, 70], [5]), yearly([100, 110], [50]))
    assert list(table.by_year.loc[2024]) == pytest.approx([60, 70, 10, 1 / 6])
    assert table.paid.loc[2024, 1] == 30
    assert list(table.movement.loc[2025]) == pytest.approx([60, 50, 10, 5, 30, 85, 1 / 6])
