import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reservekit.core import InputError
from reservekit.methods import discounting, tax

amount = st.integers(0, 10**6)
rows = st.lists(st.tuples(amount, amount, amount, amount), min_size=1, max_size=4).map(
    lambda cells: pd.DataFrame(cells, columns=tax.STATEMENT)
)


def test_a_disclosed_discount_is_added_back_and_the_result_capped():
    statement = pd.DataFrame({"unpaid": [800, 800, -100], "discount": [200, 200, 0]})
    table = tax.discounted_reserves(statement, [0.75, 0.9, 0.9])
    assert list(table["discounted"]) == approx([750, 800, -90])
    assert list(table["capped"]) == [False, True, False]
    assert list(table["negative"]) == [False, False, True]
    with pytest.raises(InputError, match="missing for 1"):
        tax.discounted_reserves(statement, [0.75, np.nan, 0.9])


def test_salvage_counts_once_however_the_statement_shows_it():
    statement = pd.DataFrame(
        {"unpaid": [900, 1000], "salvage_anticipated": [100, 0], "salvage_other": [0, 100]}
    )
    table = tax.discounted_reserves(statement, 0.9)
    assert list(table["tax_reserve"]) == approx([810, 810])
    assert list(table["difference"]) == approx([90, 190])
    assert list(table["reserve_discount"] - table["salvage_discount"]) == approx([90, 190])


@settings(deadline=None, max_examples=40)
@given(rows, st.floats(0.01, 1.5))
def test_discounted_never_exceeds_undiscounted_or_the_statement(statement, factor):
    table = tax.discounted_reserves(statement, factor)
    assert (table["discounted"] <= table["undiscounted"]).all()
    assert (table["discounted"] <= table["unpaid"] + table["salvage_anticipated"]).all()


@settings(deadline=None, max_examples=25)
@given(rows, st.lists(st.tuples(st.floats(0, 1), st.floats(0.5, 1.2)), max_size=5))
def test_deductions_over_the_runoff_sum_to_the_losses_paid(statement, later):
    path = [(1, 0.9), *later, (0, 1)]
    left, factors = (pd.DataFrame([row] * len(statement)) for row in zip(*path, strict=True))
    ahead = tax.projected_reserves(statement, left, factors)
    table = tax.tax_runoff(ahead["paid"][1:], ahead["tax_reserve"][:-1], 0.21, ahead["unpaid"][:-1])
    owed = (statement["unpaid"] + statement["discount"] - statement["salvage_other"]).sum()
    assert table["deduction"].sum() == approx(owed, abs=1e-5)
    assert table["paid"].sum() == approx(owed, abs=1e-5)
    assert table["tax_recovered"].sum() == approx(table["deferred_tax"][0], abs=1e-5)


def test_the_bridge():
    steps = tax.income_bridge(
        1000,
        reserve_discount_change=120,
        salvage_discount_change=10,
        unearned_premium_change=500,
        exempt_interest=200,
        dividends_deduction=40,
        proration=tax.PRESENT_LAW.proration(0.21),
    )
    assert steps["taxable"] == approx(1030)
    guaranty = tax.income_bridge(0, reserve_discount_change=0, guaranty_premium_change=500)
    assert guaranty["taxable"] == approx(50)
    assert tax.losses_incurred(500, 80, 5, 60) == 515


def test_the_fresh_start_is_deducted_twice_unless_it_is_strengthening():
    assert tax.fresh_start([100], [0.8])["forgiven"] == approx(20)
    assert list(tax.fresh_start([100], [0.8], [25])) == approx([20, 5, 15])
    assert tax.fresh_start([100], [0.8], [-25])["income"] == 0
    assert tax.strengthening([100], [30], [90], ceded=10, assumed=25) == approx([5])


def election(line="Workers compensation", **changes):
    patterns = {"quick": [0.5, 0.5], "slow": [0.2, 0.2, 0.3, 0.3]}
    terms = {"losses": 100, "growth": 0.1, "rate": 0.072, "interest": 0.06, "tax_rate": 0.34}
    reserves = changes.pop("reserves", {0: 50})
    return tax.election_comparison(line, patterns, [0.5, 0.5], reserves, **terms | changes)


def test_a_slow_pattern_wins_on_the_fresh_start_and_loses_on_new_business():
    assert election(losses=0)["tax_saved"].idxmax() == "slow"
    assert election(reserves={})["tax_saved"].idxmax() == "quick"
    forgiven = 50 * (1 - 1.072**-0.5)
    quick = election(interest=0).loc["quick"]
    assert quick["fresh_start"] == approx(forgiven)
    assert quick["deductions"] == approx(forgiven + 100 * (1.1**5 - 1) / 0.1)


def test_the_election_is_refused_where_there_was_none():
    with pytest.raises(InputError, match="repealed"):
        election(regime=tax.PRESENT_LAW)
    with pytest.raises(InputError, match="could not elect"):
        election("International")


@pytest.mark.parametrize("underwriting", [0, -4, -9, 30])
def test_the_best_exempt_share_is_at_a_kink(underwriting):
    kinks = tax.exempt_mix(100, 0.1, 0.08, underwriting=underwriting)["after_tax"]
    grid = tax.exempt_mix(100, 0.1, 0.08, np.linspace(0, 1, 1001), underwriting=underwriting)
    assert grid["after_tax"].max() - 1e-9 <= kinks.max() <= grid["after_tax"].max() + 0.005
    assert underwriting or kinks.idxmax() == approx(0.732, abs=5e-4)


def test_at_the_break_even_yield_the_mix_does_not_matter():
    exempt = 0.05 * tax.exempt_break_even(0.21, 0.25)
    table = tax.exempt_mix(
        100, 0.05, exempt, [0, 1], underwriting=500, tax_rate=0.21, proration=0.25
    )
    assert table["after_tax"][0] == approx(table["after_tax"][1])


def test_factors_are_the_unwinding_of_the_pattern():
    pattern = tax.long_pattern([0.3, 0.25, 0.12, 0.08, 0.05, 0.03, 0.02, 0.015, 0.01, 0.005])
    reserve = discounting.unwinding(pattern[1:], 0.0357, "semiannual")["opening"]
    assert list(reserve) == approx(list(tax.factor_table(pattern, 0.0357)["discounted"][:-1]))
