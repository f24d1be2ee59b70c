import math

import pandas as pd
import pytest

from reservekit.core import InputError, NotEstimable, Triangle
from reservekit.methods import mass_torts as mt
from reservekit.methods.layers import expected_layer
from reservekit.methods.mass_torts import Event, Policy, policy_event_model

THREE_YEARS = [Policy("A", year, 200, 500) for year in (1, 2, 3)]


def by_policy(events, policies, **options):
    return list(policy_event_model(events, policies, **options).draws.mean(axis=1))


def test_the_chance_of_coverage_applies_after_the_layers():
    events = [Event("A", 1, 3, 900, win=0.5)]
    drawn = policy_event_model(events, THREE_YEARS).total
    multiplied = policy_event_model(events, THREE_YEARS, draw_wins=False).total
    assert (drawn.mean, multiplied.mean) == pytest.approx((150, 150))
    assert (drawn.standard_error, multiplied.standard_error) == pytest.approx((150, 0), abs=0.1)


def test_uninsured_years_stay_with_the_insured():
    assert by_policy([Event("A", 0, 2, 900)], THREE_YEARS) == pytest.approx([100, 100, 0])
    assert list(mt.allocate(90, 1, 2, {1: 1, 2: 2, 3: 9})) == [30, 60]
    with pytest.raises(InputError, match="each of those years"):
        mt.allocate(90, 1, 3, {1: 1, 2: 2})


@pytest.mark.parametrize("stratified", [True, False])
def test_the_mean_agrees_with_the_closed_form(stratified):
    events = [Event("A", 1, 1, 300, cv=1.5, probability=0.5, count=4)]
    total = policy_event_model(events, THREE_YEARS, stratified=stratified).total
    exact = 2 * expected_layer(300, 1.5, 200, 500)
    assert total.mean == pytest.approx(exact, abs=4 * total.standard_error / 100)


@pytest.mark.parametrize(("terms", "cost"), [("excluded", 200), ("inside", 250), ("outside", 300)])
def test_expenses(terms, cost):
    policy = Policy("A", 1, 200, 500, share=0.5, expenses=terms)
    assert by_policy([Event("A", 1, 1, 600, expense_ratio=0.5)], [policy]) == pytest.approx([cost])


@pytest.mark.parametrize(("drops", "excess"), [(False, 0), (True, 100 + 400)])
def test_an_aggregate_runs_out_and_the_layer_above_may_drop_down(drops, excess):
    halves = [Policy("A", 1, 0, 500, aggregate=700, share=0.5)] * 2
    tower = [Policy("A", 1, 500, 1000, drop_down=drops), *halves]
    assert by_policy([Event("A", 1, 1, 400)] * 3, tower) == pytest.approx([excess, 350, 350])


def test_an_unknown_limit_is_drawn_from_the_known_ones():
    policies = [Policy("B", 1, 0, 100), Policy("B", 2, 0, 300), Policy("A", 1, 0, math.nan)]
    assert by_policy([Event("A", 1, 1, 999)], policies)[2] == pytest.approx(200, rel=0.02)


def test_parameter_risk_does_not_diversify_and_the_seed_repeats():
    arguments = [Event("A", 1, 1, 10)] * 10, [Policy("A", 1, 0, math.inf)]
    first, again = (policy_event_model(*arguments, parameter_cv=0.3).total for _ in range(2))
    assert (first.mean, first.cv) == pytest.approx((100, 0.3), rel=0.01)
    assert (first.draws == again.draws).all()


def test_survival_ratios():
    paid = [1250, 800, 200]
    assert [mt.survival_ratio(3200, paid, n) for n in (1, 3)] == pytest.approx([16, 3200 / 750])
    assert math.isnan(mt.survival_ratio(3200, paid, 4))
    with pytest.raises(NotEstimable, match="positive average"):
        mt.benchmark_reserve([5, -1], 10)


def test_peer_shares_are_sums_over_sums():
    own, industry = (pd.DataFrame({"paid": v}, [1, 2, 3]) for v in ([1, 1, 4], [10, 40, 50]))
    assert mt.peer_shares(own, industry, 3)["paid"] == pytest.approx(0.06)
    assert mt.thinly_reserved(0.23, 0.53, 0.1)
    assert not mt.thinly_reserved(2.06, 1.16, 0.6)


def test_years_not_written_keep_their_weight():
    assert mt.weighted_share(pd.Series({1: 0.04}), pd.Series({1: 25, 2: 75})) == 0.01


def test_the_accrual():
    assert mt.contingent_accrual(10, 50) == mt.Accrual(10, 40)
    assert mt.contingent_accrual(10, 50, 30) == mt.Accrual(30, 20)
    assert mt.contingent_accrual(10, 50, probable=False) == mt.Accrual(0, 50)


def test_a_calendar_shock_is_told_from_development():
    def tested(rows):
        years = range(1, len(rows) + 1)
        origins, ages = [1989 + n for n in years], [12 * n for n in years]
        return mt.calendar_emergence_test(Triangle.from_rows(rows, origins, ages, cumulative=False))

    shock = tested(
        [[0, 1, 0, 3, 60, 30], [1, 0, 2, 60, 30], [0, 4, 80, 40], [2, 30, 15], [40, 20], [60]]
    )
    assert (shock.by_age_share, shock.by_year_share) == pytest.approx((0.08, 0.99), abs=0.005)
    assert shock.fails
    assert not tested([[8, 4, 2, 1], [8, 5, 2], [9, 4], [8]]).fails
    assert not tested([[0, 0], [0]]).fails
