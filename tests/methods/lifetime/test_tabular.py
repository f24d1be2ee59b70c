"""Lifetime claims: properties, and checks by listing every possible lifetime."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reservekit.core import InputError
from reservekit.methods import lifetime
from reservekit.methods.lifetime import GROUND_UP, Layer

TEN = lifetime.LifeTable.from_survivors("Ten lives", pd.Series(range(10, 0, -1), range(90, 100)))
TOWER = lifetime.tower([Layer("First", 200_000, 500_000), Layer("Second", 700_000, 300_000)])
amounts = st.floats(0, 500_000)


def value(inflation=0.05, multiple=1.0, layers=TOWER, **options):
    alive = lifetime.survival(TEN, [90], multiple)
    payments = lifetime.inflated([100_000], inflation, alive.shape[1])
    return lifetime.tabular_reserve(payments, alive, layers, **options).by_layer


def test_the_corrected_figures_of_steenecks_inflating_pension():
    table = value()
    expected = [641_357, 190_000, 318_402, 96_911, 36_045]
    assert table["reserve"].tolist() == pytest.approx(expected, abs=1)
    assert table.loc[GROUND_UP, "maximum"] == pytest.approx(1_257_789, abs=1)


@settings(max_examples=60, deadline=None)
@given(
    steps=st.lists(st.tuples(amounts, amounts), max_size=4),
    paid=amounts,
    deductible=amounts,
    final=st.none() | amounts,
    inflation=st.floats(-0.05, 0.2),
    multiple=st.floats(0.2, 12),
    timing=st.sampled_from(["start", "mid-year", "monthly"]),
)
def test_a_claims_layers_sum_to_its_ground_up_reserve(steps, deductible, final, **options):
    treaties, top = [], 0.0
    for number, (gap, width) in enumerate(steps):
        treaties.append(Layer(f"Layer {number}", top + gap, width, 0.5))
        top = top + gap + width
    at_death = None if final is None else np.full((1, 11), final)
    layers = lifetime.tower(treaties, deductible)
    table = value(layers=layers, rate=0.04, at_death=at_death, **options)
    table = table[["paid", "reserve", "discounted", "maximum"]]
    assert table.iloc[1:].sum().tolist() == pytest.approx(table.iloc[0].tolist(), abs=1e-4)


@pytest.mark.parametrize(
    ("timing", "times"),
    [
        ("start", np.arange(10)),
        ("mid-year", np.arange(10) + 0.5),
        ("monthly", np.arange(120) / 12),
    ],
)
def test_it_is_the_mean_over_all_lifetimes_of_what_falls_in_the_layer(timing, times):
    deaths = (np.arange(240) + 0.5) / 24
    payments = 100_000 * 1.05 ** np.floor(times) * 10 / len(times)
    costs = np.array([150_000 + payments[times < death].sum() + 80_000 for death in deaths])
    table = value(timing=timing, paid=150_000, at_death=np.full((1, 11), 80_000.0))
    assert table.loc["Second", "reserve"] == pytest.approx(np.clip(costs - 7e5, 0, 3e5).mean())
    assert table.loc[GROUND_UP, "incurred"] == pytest.approx(costs.mean())


def test_commutation_gives_the_discounted_ground_up_reserve():
    first = lifetime.commutation(range(10, 0, -1), 0.05, 0.045).iloc[0]
    discounted = value(rate=0.045).loc[GROUND_UP, "discounted"]
    assert discounted == pytest.approx(100_000 * first["N"] / first["D"])


def test_upper_layers_gain_most_from_inflation_and_lose_most_to_discount():
    base = value(rate=0.04).iloc[1:]
    assert (value(0.08)["reserve"].iloc[1:] / base["reserve"]).is_monotonic_increasing
    assert (base["discount"] / base["reserve"]).is_monotonic_increasing
    assert (value(multiple=1.6)["reserve"].iloc[1:] < base["reserve"]).all()


def test_many_claims_are_valued_as_each_would_be_alone():
    ages, paid = np.resize(np.arange(90, 100), 5000), np.linspace(0, 9e5, 5000)
    alive, layers = lifetime.survival(TEN, ages), [Layer("Own", 1e6 - paid / 2, 2e5)]
    payments = lifetime.inflated(np.full((5000, 1), 1e5), 0.05, 11)
    together = lifetime.tabular_reserve(payments, alive, layers, paid=paid)
    own = [Layer("Own", 1e6 - paid[4991] / 2, 2e5)]
    alone = lifetime.tabular_reserve(payments[:1], alive[4991:4992], own, paid=paid[4991])
    assert together.reserve.iloc[4991].tolist() == pytest.approx(alone.reserve.iloc[0].tolist())
    assert together.cash_flows.sum().tolist() == pytest.approx(together.reserve.sum().tolist())


def test_overlapping_layers_are_refused():
    with pytest.raises(InputError, match='"B" attaches below'):
        lifetime.tower([Layer("A", 100, math.inf), Layer("B", 500, 100)])


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ({}, [100, 110, 121, 133.1]),
        ({"simple": True}, [100, 110, 120, 130]),
        ({"escalation_cap": 0.05, "simple": True}, [100, 105, 110, 115]),
        ({"waiting_years": 2}, [100, 100, 100, 110]),
        ({"escalation_years": 1}, [100, 110, 110, 110]),
        ({"escalation_end_age": 62}, [100, 110, 121, 121]),
        ({"escalation_end_age": 50}, [100, 100, 100, 100]),
        ({"fund_pays": True}, [100, 100, 100, 100]),
        ({"max_indemnity": 115}, [100, 110, 115, 115]),
        ({"max_multiple": 1.25}, [100, 110, 121, 125]),
        ({"offset": 105, "offset_end_age": 62}, [0, 5, 121, 133.1]),
        ({"end_age": 62}, [100, 110, 0, 0]),
        ({"weeks_left": 78}, [100, 55, 0, 0]),
        ({"indemnity_left": 250}, [100, 110, 40, 0]),
        ({"end_age": np.nan, "simple": np.nan}, [100, 110, 121, 133.1]),
    ],
)
def test_the_terms_of_an_award(terms, expected):
    claim = pd.DataFrame([{"age": 60, "indemnity": 100, "escalation": 0.1} | terms])
    assert lifetime.indemnity_payments(claim, 4)[0] == pytest.approx(expected)


def test_early_mortality_and_remarriage():
    claim = pd.DataFrame([{"early_multiple": 6, "early_years": 2, "remarriage": 0.1}])
    assert lifetime.mortality_multiples(claim, 3)[0].tolist() == [6, 6, 1]
    assert lifetime.unmarried(claim, 3)[0] == pytest.approx([1, 0.9, 0.81])


def test_an_older_injury_joins_its_care_plan_part_way_at_todays_prices():
    items = [
        lifetime.CareItem("Hospital", 1000, recurring=False),
        lifetime.CareItem("Drugs", 100, 0.5, decay=0.9, inflation=0.1),
    ]
    costs = lifetime.care_schedule(items, 2, cost_level=2, elapsed=2).sum(axis=1)
    assert costs.tolist() == pytest.approx([81, 72.9 * 1.1])


def test_classes_share_one_decay():
    years = np.arange(1, 6)
    costs = pd.DataFrame({"A": 800 * 0.9**years, "B": 300 * 0.9**years}, years)
    costs.loc[[1, 2], "B"] = np.nan
    levels, ratio = lifetime.common_decay(costs)
    assert [*levels, ratio] == pytest.approx([800, 300, 0.9])
