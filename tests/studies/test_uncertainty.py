"""The uncertainty study, from the client file to its exhibits."""

import numpy as np
import pytest
from pytest import approx

import reservekit as rk
from reservekit.client import check
from reservekit.client.selection import reserves
from reservekit.client.studies.uncertainty import company_range, segment_range
from tests.support import (
    PAID,
    PARAMS,
    REPORTED,
    entries,
    exhibit,
    run_notebook,
    write_client,
    write_triangle,
)

EXAMPLE = PARAMS / "example.yml"


def segment_with(folder, **keys):
    return rk.load_client(write_client(folder, keys)).segment()


def test_the_example_reaches_the_exhibits():
    study = run_notebook("uncertainty", EXAMPLE, "Commercial auto")
    segment = study.segment
    own = rk.calibrated_unpaid(segment.paid, segment.reported, segment.premium).distribution
    assert exhibit(study, "Percentiles of unpaid losses")["Total"]["95%"] == own.percentile(0.95)
    compared = exhibit(study, "Ranges compared")
    assert compared["Calibrated"]["carried_level"] == approx(own.percentile_of(33884))
    assert compared["Mack"]["standard_error"] == approx(rk.mack(segment.paid).standard_error)
    assert compared["ODP bootstrap"]["mean"] == approx(rk.odp_bootstrap(segment.paid).total.mean())
    assert compared["Mack"]["cover"] < 0.75 < compared["Calibrated"]["cover"]
    assert [entry.value for entry in entries(study, "seed")][:1] == [0]


def test_the_company_total_lies_between_independence_and_the_sum():
    study = run_notebook("uncertainty-totals", EXAMPLE)
    rows = exhibit(study, "Reserves against their ranges")
    total = rows.pop("Company total")
    assert total["mean"] == approx(sum(row["mean"] for row in rows.values()))
    assert total["carried"] == 71020 + 33884 + 34475
    discounted = exhibit(study, "The range at present value")["Discounted"]
    assert 0.5 < discounted["95%"] / total["95%"] < 1
    assert discounted["selected_level"] == approx(total["selected_level"])
    by_correlation = exhibit(study, "Effect of the correlation")
    assert by_correlation["0%"]["95%"] < total["95%"] < by_correlation["100%"]["95%"]
    assert by_correlation["100%"]["95%"] == approx(sum(r["95%"] for r in rows.values()), 1e-3)


@pytest.mark.parametrize("model", ["calibrated", "mack", "bootstrap"])
def test_the_range_includes_the_selected_tail_and_expenses(tmp_path, model):
    block = {"uncertainty": {"model": model}}
    bare = segment_range(segment_with(tmp_path, **block))
    tailed = segment_range(segment_with(tmp_path, selections={"paid": {"tail": 1.1}}, **block))
    assert tailed.distribution.mean == approx(1.1 * (846 + bare.distribution.mean) - 846)
    assert "left out" in bare.notes[1]
    loaded = segment_range(segment_with(tmp_path, selections={"ulae": {"ratio": 0.1}}, **block))
    ulae = loaded.selected - bare.selected
    assert ulae > 0
    assert loaded.distribution.mean == approx(bare.distribution.mean + ulae)


def test_the_range_can_be_centred_on_the_selection(tmp_path):
    own = segment_range(segment_with(tmp_path))
    moved = segment_range(segment_with(tmp_path, uncertainty={"center": "selected"}))
    assert moved.distribution.mean == approx(own.selected) != own.distribution.mean
    assert moved.distribution.standard_error == own.distribution.standard_error


def test_the_calibrated_blend_can_be_selected(tmp_path):
    segment = segment_with(tmp_path, selections={"weights": {"calibrated": 1}})
    median = segment_range(segment).distribution.percentile(0.5)
    assert reserves(segment)["unpaid"].sum() == approx(median)


def test_macks_settings_reach_the_exhibit_with_their_reason(tmp_path):
    choice = {"tail_sigma": 0.5, "tail_standard_error": 0.02, "reason": "As the industry's."}
    keys = {"selections": {"paid": {"tail": 1.05}}, "uncertainty": {"paid": choice}}
    study = run_notebook("uncertainty", write_client(tmp_path, keys))
    oldest = exhibit(study, "Mack's standard error: paid")["2022"]
    assert oldest["standard_error"] == approx(np.hypot(0.5 * 231**0.5, 0.02 * 231))
    assert "As the industry's." in [entry.reason for entry in entries(study, "judgment")]


def test_a_segment_without_a_range_counts_at_its_selection_with_a_warning(tmp_path):
    small = {"name": "Small", "data": {"paid": write_triangle(tmp_path / "s.csv", [[5, 10], [7]])}}
    large = {"name": "Large", "data": {"paid": "paid.csv"}}
    company = company_range(rk.load_client(write_client(tmp_path, segments=[large, small])))
    assert company.distribution.mean == approx(company.parts["Large"].distribution.mean + 7)
    assert "no range for Small" in company.warnings[0]


def test_an_unfinished_origin_counts_only_its_accidents_so_far(tmp_path):
    path = write_client(tmp_path, {"data": {"paid": "june.csv"}, "uncertainty": {"model": "mack"}})
    rows = "origin,6,18,30,42\n2022,20,200,220,231\n2023,25,210,235,\n2024,22,250,,\n2025,26,,,\n"
    (tmp_path / "june.csv").write_text(rows, encoding="utf-8")
    path.write_text(path.read_text().replace("2025-12-31", "2025-06-30"), encoding="utf-8")
    own = segment_range(rk.load_client(path).segment())
    assert own.distribution.mean == approx(own.selected)


@pytest.mark.parametrize(
    ("segment", "top", "message"),
    [
        ({"uncertainty": {"model": "mak"}}, {}, r"uncertainty\.model"),
        ({}, {"uncertainty": {"correlation": 25}}, r"uncertainty\.correlation"),
        ({}, {"uncertainty": {"levels": [75]}}, r"uncertainty\.levels"),
        ({}, {"uncertainty": {"simulations": 10}}, r"uncertainty\.simulations"),
        (
            {"data": {"reported": "reported.csv"}, "uncertainty": {"model": "mack"}},
            {},
            r"uncertainty\.model: this needs paid losses",
        ),
    ],
)
def test_bad_settings_are_refused_with_their_place(tmp_path, segment, top, message):
    with pytest.raises(rk.InputError, match=message):
        client = rk.load_client(write_client(tmp_path, segment, **top))
        check(client, client.jobs())


@pytest.mark.parametrize(
    "data",
    [
        {"reported": REPORTED},
        {"paid": PAID},
        {"paid": [[0, 0, 0, 0], [0, 0, 0], [0, 0], [0]]},
        {"paid": [[0, 0, 0, 0], [5, 9, -2], [0, 4], [0]], "reported": REPORTED},
        {"paid": [[10, 20, 30], [20, 40], [30]]},
        {"paid": PAID[1:], "reported": REPORTED},
    ],
)
@pytest.mark.parametrize("notebook", ["uncertainty", "uncertainty-totals"])
def test_thin_or_degenerate_data_give_figures_or_reasons(tmp_path, data, notebook):
    files = {key: write_triangle(tmp_path / f"own-{key}.csv", rows) for key, rows in data.items()}
    study = run_notebook(notebook, write_client(tmp_path, {"data": files}))
    assert entries(study, "exhibit")
    assert not any("nan" in entry.text.lower().split() for entry in study.entries)
    assert all(entry.text.endswith(".") for entry in entries(study, "omission"))
