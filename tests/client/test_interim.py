"""Valuations at June 30, on a book whose true ultimates are known."""

import numpy as np
import pytest
from pytest import approx

from reservekit.client import check, load_client
from reservekit.client.patterns import development
from reservekit.client.payout import selected_payout
from reservekit.client.selection import reserves
from reservekit.core import InputError
from reservekit.methods.data_review import gaps
from tests.support import exhibit, run_notebook, write_client

YEARS = range(2018, 2026)
TRUTH = [1000] * 7 + [500]
LAGS = {"paid": 18, "reported": 9, "reported_counts": 3, "closed_counts": 12}


def emerged(age, lag):
    """Accidents fall evenly over a year, and each emerges after an exponential wait."""
    elapsed = min(age, 12)
    return (elapsed - lag * (np.exp((elapsed - age) / lag) - np.exp(-age / lag))) / 12


def client(folder, history, selections=None, premium=1000, **top):
    """`history` is the month of each earlier valuation: 6, 12, or None for no earlier one."""
    folder.mkdir(exist_ok=True)
    dates = [(year, history) for year in YEARS[:-1] if history] + [(2025, 6)]
    for measure, lag in LAGS.items():
        rows = [
            f"{origin},{age},{1000 * emerged(age, lag)}"
            for origin in YEARS
            for year, month in dates
            if (age := 12 * (year - origin) + month) > 0
        ]
        (folder / f"mid-{measure}.csv").write_text("\n".join(["origin,age,amount", *rows]))
    data = {measure: f"mid-{measure}.csv" for measure in LAGS}
    data["premium"] = data["exposure"] = {"all": 2000, "2025": premium}
    last = {6: 90, 12: 84}.get(history)
    chosen = {"paid": {"tail": 1 / float(emerged(last, 18))}} if last else {}
    chosen |= {"expected": {"loss_ratio": 0.5}} | (selections or {})
    segment = {"data": data, "selections": chosen}
    return write_client(folder, segment, valuation_date="2025-06-30", **top)


def segment(*arguments, **options):
    return load_client(client(*arguments, **options)).segment()


def warnings(path):
    loaded = load_client(path)
    return " ".join(check(loaded, loaded.jobs()))


@pytest.mark.parametrize(
    "name",
    [
        *("paid_development", "reported_development", "expected_loss", "counts_and_averages"),
        *("paid_bornhuetter_ferguson", "reported_benktander", "paid_cape_cod", "average_value"),
        *("pure_premium", "settlement_rate_adjusted", "latest_case_adjusted"),
    ],
)
def test_with_june_diagonals_every_method_reserves_accidents_to_date(tmp_path, name):
    assert segment(tmp_path, 6).indication(name).ultimate.tolist() == approx(TRUTH, rel=2e-4)


@pytest.mark.parametrize("name", ["paid_development", "reported_development", "paid_cape_cod"])
def test_a_june_diagonal_after_year_ends_is_interpolated(tmp_path, name):
    ultimate = segment(tmp_path, 12).indication(name).ultimate.tolist()
    assert ultimate[:-1] == approx(TRUTH[:-1], rel=0.01)
    assert ultimate[-1] == approx(500, rel=0.01)


def test_a_year_end_benchmark_is_interpolated_to_one_june_diagonal(tmp_path):
    cdf = {age: 1 / float(emerged(age, 18)) for age in range(12, 97, 12)}
    benchmarks = {"b": {"measure": "paid", "source": "Test", "cdf": cdf}}
    own = segment(tmp_path, None, {"paid": {"benchmark": "b"}}, benchmarks=benchmarks)
    assert own.indication("paid_development").ultimate.tolist()[:-1] == approx(TRUTH[:-1], rel=0.01)


def test_full_weight_on_actual_keeps_the_year_end_ultimates(tmp_path):
    own = segment(tmp_path, 12, {"interim": {"weight_on_actual": 1, "interpolation": "log"}})
    assert own.indication("paid_development").ultimate.tolist()[:-1] == approx(TRUTH[:-1])


def test_earlier_junes_are_not_reported_missing(tmp_path):
    assert gaps(segment(tmp_path, 12).paid).empty


def test_the_whole_period_can_be_projected(tmp_path):
    own = segment(tmp_path, 6, {"interim": {"earned": "100%"}}, premium=2000)
    assert development(own, "paid").pattern is development(own, "paid").selected
    assert own.indication("paid_bornhuetter_ferguson").ultimate[2025] == approx(1000)


def test_the_payout_of_a_part_year_adds_up_and_has_no_recoveries(tmp_path):
    own = segment(tmp_path, 12)
    payments = selected_payout(own).by_origin
    assert payments.sum(axis=1).tolist() == approx(reserves(own)["unpaid"].tolist())
    assert (payments >= 0).all(axis=None)


def test_the_default_share_and_a_whole_years_premium_are_warned_of(tmp_path):
    said = warnings(client(tmp_path, 6))
    assert "by default 50%" in said
    assert "same part of the period" not in said
    assert "premium of 2025 is 100% of the origin" in warnings(client(tmp_path, 6, premium=2000))


def test_a_share_earned_is_refused_at_a_year_end(tmp_path):
    with pytest.raises(InputError, match=r"interim\.earned: every origin has ended"):
        warnings(write_client(tmp_path, {"selections": {"interim": {"earned": 0.5}}}))


@pytest.mark.parametrize("history", [6, 12])
def test_the_basic_notebook_agrees(tmp_path, history):
    study = run_notebook("basic", client(tmp_path, history))
    total = exhibit(study, "Selected ultimate and unpaid")["Total"]["ultimate"]
    assert total == approx(7500, rel=0.01)
    if history == 6:
        averages = exhibit(study, "Frequency and severity, on reported counts")
        assert list(averages["2025"].values())[1:] == approx(list(averages["2024"].values())[1:])
    changes = exhibit(study, "Effect of other paid factors")["Total"]
    assert list(changes.values())[1:] == approx([0] * 4, abs=1e-6)
