"""Properties of the savings, capitation and vendor methods."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reservekit.core import InputError, NotEstimable, Pattern
from reservekit.methods import managed_care as care

SHARES = pd.Series([0.35, 0.61, 0.7, 0.74, 0.77, 0.8], range(12, 73, 12))
PAID = Pattern.from_cdf(1 / SHARES)
share = st.floats(0, 1)
few = settings(max_examples=25, deadline=None)


def one(value):
    return pd.Series([value])


@few
@given(st.floats(0, 0.9), share)
def test_a_saving_that_is_already_reflected_changes_nothing(saving, penetration):
    table = care.adjusted_expected(one(100.0), saving, one(penetration), penetration)
    assert table["expected"][0] == approx(100)


@few
@given(share, share, share)
def test_the_carve_outs_and_the_capitated_part_add_to_gross(within, covered, above):
    parts = care.carve_out(one(1000.0), within, covered, 1000 * covered * within * above).iloc[0]
    kept = parts[["uncovered", "late", "excess"]]
    assert kept.sum() == approx(parts["retained"])
    assert kept.sum() + parts["capitated"] == approx(1000)
    assert parts.min() >= -1e-9


def test_an_excess_above_all_the_periods_payments_is_refused():
    with pytest.raises(InputError, match="over all covered claims"):
        care.carve_out(one(1000.0), 0.5, 1.0, 501.0)


def test_frequency_and_severity_savings_compound_to_the_total():
    managed = pd.Series({"losses": 720, "claims": 90, "exposure": 10})
    control = pd.Series({"losses": 2000, "claims": 200, "exposure": 20})
    saving = care.measured_saving(managed, control)
    assert dict(saving) == approx({"severity": 0.2, "frequency": 0.1, "total": 0.28})


def test_post_period_development_recovers_the_retained_ultimate_and_refuses_too_soon():
    ages, capitated = SHARES.index.to_series(), pd.Series(0.72, SHARES.index)
    own = 1000 * (SHARES - 0.72).clip(lower=0)
    estimate = care.post_period(own, SHARES, capitated, care.still_running(ages, 3))
    assert list(estimate.ultimate) == approx([np.nan] * 3 + [280] * 3, nan_ok=True)
    assert "still running" in estimate.notes[0]
    assert "48 and 60" in estimate.notes[1]


def test_a_pattern_that_stops_before_the_contract_ends_gives_no_share():
    assert care.paid_within(PAID, 1, grain=3) == approx(0.35 + 0.26 / 8)
    with pytest.raises(NotEstimable, match="stops at 72"):
        care.paid_within(PAID, 6)


def test_no_cut_in_temporary_benefits_leaves_the_pattern_and_a_full_cut_leaves_the_others():
    temporary = pd.Series([0.6, 0.9, 1, 1, 1, 1], SHARES.index)
    same = care.benefit_mix(SHARES, temporary, 0.3, temporary * 0).by_age
    assert list(same["new_combined"]) == approx(list(SHARES))
    gone = care.benefit_mix(SHARES, temporary, 0.3, temporary * 0 + 1).by_age
    assert list(gone["new_combined"]) == approx(list(gone["other"]))
    with pytest.raises(InputError, match="reach 100%"):
        care.benefit_mix(SHARES, temporary * 0.9, 0.3, temporary * 0)


def test_an_overrun_costs_the_vendor_only_its_guarantee():
    target, actual = pd.Series([100.0, 100]), pd.Series([80.0, 120])
    assert list(care.dividend(target, actual, 0.3)["dividend"]) == approx([6, 0])
    table = care.dividend(target, actual, 0.3, guarantee=0.1, paid=pd.Series([4, 0]))
    assert list(table["accrual"]) == approx([2, -2])


def test_a_phase_in_does_not_enter_the_trend():
    history = pd.Series([100, 110, 121.0], [2020, 2021, 2022])
    phased = care.phased_severity(history, 0.2, pd.Series({2023: 0.5, 2024: 1}), later_trend=0.05)
    assert list(phased.by_year["severity"]) == approx([133.1 * 0.9, 133.1 * 1.05 * 0.8])
