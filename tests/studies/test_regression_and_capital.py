"""The regression, simulation and capital sections of the uncertainty study."""

import numpy as np
import pytest
from pytest import approx

import reservekit as rk
from reservekit.client import check
from reservekit.client.selection import reserves
from reservekit.methods import regression
from tests.support import PARAMS, entries, exhibit, run_notebook, write_client, write_triangle

EXAMPLE = PARAMS / "long-tail.yml"
SIZES = {"sizes": {0: 0, 10: 1}, "contagion": 0.01, "mixing": 0}
EVERYTHING = {
    "regression": {"checks": True},
    "panning": {},
    "growth_curve": {},
    "separation": {"inflation": 0.03, "per": "exposure"},
    "factor_ranges": {"sigma": 0.01},
    "collective_risk": SIZES,
    "simulation": {"cutoff": [10, 20]},
    "retrospective": {"share": 0.5, "sensitivity": {24: 0.5}, "measure": "paid"},
}


def test_the_regressions_reach_the_exhibits_and_the_selection():
    study = run_notebook("uncertainty", EXAMPLE, "Auto liability")
    segment, total = study.segment, exhibit(study, "Regression of payments")["Total"]
    assert total["ultimate"] == approx((total["latest"] + total["unpaid"]) * 1.012)
    developed = segment.indication("paid_development").total_ultimate
    assert reserves(segment)["ultimate"].sum() == approx((total["ultimate"] + developed) / 2)
    planted = exhibit(study, "Regression parameters")
    assert planted["Courts closed"]["estimate"] == approx(-0.22, abs=0.08)
    assert planted["Fleet book"]["estimate"] == approx(0.15, abs=0.1)
    weighted = exhibit(study, "Weighted regression")["Total"]
    assert weighted["unpaid"] == approx(regression.panning(segment.paid).unpaid)
    upper = exhibit(study, "Collective risk")["95%"]
    assert upper["drawn"] == approx(upper["amount"], rel=0.01)
    years = exhibit(study, "Claims by year of payment")["Total"]
    assert years["mean"] == approx(reserves(segment)["unpaid"].sum())
    booked = rk.read_triangle(PARAMS / "long-tail/auto-booked.csv").values
    first = exhibit(study, "The worst year")["2016"]
    assert first["held"] == booked[0, 0] - segment.paid.values[0, 0]
    assert first["development"] == booked[0, -1] - booked[0, 0]
    assert "Link ratio simulation" in [entry.section for entry in entries(study, "omission")]


def test_the_simulation_and_capital_reach_the_exhibits():
    study = run_notebook("uncertainty", EXAMPLE, "Compensation medical")
    (sheet,) = [e.sheet for e in study.entries if e.sheet and e.sheet.title == "Simulated unpaid"]
    mean = {(row.cells[0].value, row.cells[1].value): row.cells[2].value for row in sheet.rows}
    assert mean["2%", "Undiscounted"] < mean["3%", "Undiscounted"] < mean["5%", "Undiscounted"]
    assert mean["3%", "Discounted"] < mean["3%", "At 3.75%"] < mean["3%", "Net of premium"]
    funded = exhibit(study, "Capital for reserve risk")["Expected deficit of 1%"]
    assert funded["deficit"] == approx(0.01)
    *steps, need = (row["Amount"] for row in exhibit(study, "Capital after offsets").values())
    assert sum(steps) == approx(need)
    assert sum(steps[:2]) == approx(funded["assets"] - 66000)


def test_a_weighted_model_is_shown_and_others_say_how_to_ask(tmp_path):
    study = run_notebook(
        "uncertainty", write_client(tmp_path, {"selections": {"weights": {"panning": 1}}})
    )
    shown = exhibit(study, "Weighted regression")["Total"]["ultimate"]
    assert reserves(study.segment)["ultimate"].sum() == approx(shown)
    absent = {entry.section: entry.text for entry in entries(study, "omission")}
    assert "uncertainty.growth_curve" in absent["Growth curve"]


@pytest.mark.parametrize(
    ("block", "message"),
    [
        ({"regression": {"model": "two-way", "drift": 1}}, "regression: drift is for"),
        ({"regression": {"per": "exposure"}}, "needs data.exposure"),
        ({"regression": {"model": "two-way", "calendar_trend": True}}, "cannot all be free"),
        ({"regression": {"indices": {"Wages": {"values": {2025: 1}}}}}, "future years included"),
        (
            {"regression": {"events": {"Storm": {"shape": "box", "along": "origin", "start": 1}}}},
            "events.Storm: A box needs an end",
        ),
        ({"panning": {"differences": 9}}, "differences: .*from 1 to 2"),
        ({"separation": {"inflation": 0.03}}, "give data.reported_counts"),
        ({"collective_risk": SIZES | {"sizes": {1: 0.9, 2: 0.5}}}, "sizes: .*must rise"),
        ({"simulation": {"cutoff": [30, 20]}}, "simulation: The cutoff"),
        (
            {"simulation": {"cutoff": [9, 9], "inflation": {"past": {2025: 0}, "future": [0]}}},
            "past: There is no inflation for 2023 and 2024",
        ),
    ],
)
def test_bad_settings_are_refused_before_any_notebook(tmp_path, block, message):
    client = rk.load_client(write_client(tmp_path, {"uncertainty": block}))
    with pytest.raises(rk.InputError, match=message):
        check(client, client.jobs())


@pytest.mark.parametrize(
    "square",
    [
        np.zeros((6, 6)),
        np.full((6, 6), 100),
        np.tile(128 - 64 * 0.5 ** np.arange(6), (6, 1)),
        np.random.default_rng(0).normal(20, 30, (6, 6)).cumsum(axis=1),
        np.array([[10, 15, 17], [12, 19, 0], [11, 0, 0]]),
    ],
    ids=["zero", "flat", "exact", "erratic", "tiny"],
)
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_degenerate_data_give_reasons(tmp_path, square):
    rows = [list(row[: len(square) - place]) for place, row in enumerate(square)]
    data = {"paid": write_triangle(tmp_path / "odd.csv", rows), "exposure": 10}
    block = {"data": data, "carried": 50, "uncertainty": EVERYTHING}
    block["intermediate"] = {"booked": data["paid"]}
    study = run_notebook("uncertainty", write_client(tmp_path, block, discounting=0.04))
    answered = {entry.section for entry in study.entries if entry.kind in ("exhibit", "omission")}
    assert answered >= {"Regression", "Separation", "Collective risk", "Capital", "Past revisions"}
    assert not any(" nan" in entry.text for entry in study.entries)
