"""The basic and summary notebooks, from client files to the figures in their exhibits."""

import math

import pytest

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


def test_hartman_gives_the_printed_ultimates():
    table = exhibit(run_notebook("basic", PARAMS / "hartman.yml"), "Selected ultimate and unpaid")
    assert table["1982"]["ultimate"] == pytest.approx(1_608_200)
    assert table["Total"]["ultimate"] == pytest.approx(9_912_370)


def test_ez_comes_to_the_seminars_figures():
    study = run_notebook("basic", PARAMS / "ez.yml")
    totals = exhibit(study, "Indications of ultimate")["Total"]
    # The seminar rounds factors to four places; the client file does not.
    assert totals["Paid development"] == pytest.approx(110_177, rel=2e-4)
    assert totals["Reported development"] == pytest.approx(102_840, rel=2e-4)
    assert totals["Average value"] == pytest.approx(111_183, rel=2e-4)
    alae = exhibit(study, "Indications of ultimate ALAE")["Total"]
    assert alae["Ratio development"] == pytest.approx(7_332, abs=2)


def test_one_diagonal_is_developed_with_blended_state_factors():
    study = run_notebook("basic", PARAMS / "outside-factors.yml")
    cdf = (30 * 2.199 + 20 * 1.741 + 15 * 2.15) / 65
    newest = exhibit(study, "Reported development method")["2005"]
    assert newest["ultimate"] == pytest.approx(790_000 * (1 + (cdf - 1) * 0.935))
    levels = exhibit(study, "Law amendment factors")
    assert (levels["2002"]["factor"], levels["2004"]["factor"]) == pytest.approx((0.935, 1))


def test_the_unpaid_is_made_of_case_known_growth_and_pure_ibnr():
    study = run_notebook("basic", PARAMS / "outside-factors.yml", "General liability")
    parts = exhibit(study, "Composition of the unpaid")["All origins"]
    unpaid = exhibit(study, "Selected ultimate and unpaid")["Total"]["unpaid"]
    assert parts["case"] + parts["known_development"] + parts["pure"] == pytest.approx(unpaid)
    ulae = 0.07 * ((parts["case"] + parts["known_development"]) / 2 + parts["pure"])
    assert exhibit(study, "Unpaid ULAE")["Total"]["unpaid"] == pytest.approx(ulae)


def test_defaults_are_printed_as_defaults_and_judgments_with_their_reasons(tmp_path):
    paid = {"factors": {12: 2.3}, "tail": 1.032, "reason": "Payments have sped up."}
    study = run_notebook("basic", write_client(tmp_path, {"selections": {"paid": paid}}))
    stated = {(entry.subject, entry.text): entry.reason for entry in entries(study, "judgment")}
    assert stated["Paid losses: factors", "Typed: 2.300 from age 12"] == "Payments have sped up."
    assert stated["Paid losses: tail", "Typed: 1.032"] == "Payments have sped up."
    assert stated["Reported losses: tail", "1.000"] == "Default"
    assert (
        stated["Selected ultimate", "Paid development 50%; Reported development 50%"] == "Default"
    )


def test_a_section_without_data_says_what_it_needs(tmp_path):
    omitted = {
        e.section: e.text
        for e in entries(run_notebook("basic", write_client(tmp_path)), "omission")
    }
    assert omitted["Claim counts"] == "Needs reported claim counts (data.reported_counts)."
    assert "Cape Cod" not in omitted


@pytest.mark.parametrize(
    "measures",
    [["paid"], ["reported"], ["paid", "reported", "reported_counts", "closed_counts", "paid_alae"]],
)
@pytest.mark.parametrize(
    "rows",
    [
        [[100]],
        [[100, 150], [120]],
        [[0, 0, 0], [0, 0], [0]],
        [[0, 50, 60], [100, 150], [0]],
        [[-10, -20, 5], [30, -5], [-1]],
        [[None, None, 60], [None, 150], [80]],
    ],
)
def test_degenerate_data_give_figures_or_reasons(tmp_path, rows, measures):
    data = dict.fromkeys(measures, write_triangle(tmp_path / "odd.csv", rows))
    path = write_client(tmp_path, {"data": data | {"premium": 100, "exposure": 0}})
    table = exhibit(run_notebook("basic", path), "Selected ultimate and unpaid")
    warnings = entries(run_notebook("summary", path), "warning")
    ultimates = [row["ultimate"] for row in table.values()]
    assert all(value is None or math.isfinite(value) for value in ultimates)
    assert (None in ultimates) == any("incomplete" in warning.text for warning in warnings)


def test_company_totals_add_segments_and_stay_blank_if_one_has_no_estimate(tmp_path):
    good = {
        "paid": write_triangle(tmp_path / "p.csv", PAID),
        "reported": write_triangle(tmp_path / "r.csv", REPORTED),
    }
    segments = [
        {"name": "A", "data": good, "carried": 300},
        {"name": "B", "data": good, "carried": 100},
    ]
    study = run_notebook("summary", write_client(tmp_path, segments=segments, surplus=10))
    table = exhibit(study, "Estimate and carried reserve")
    assert table["Total"]["total_unpaid"] == pytest.approx(2 * table["A"]["total_unpaid"])
    assert table["Total"]["difference"] == pytest.approx(400 - table["Total"]["total_unpaid"])
    assert "more than the whole surplus" in entries(study, "warning")[0].text

    segments[1]["data"] = {"paid": write_triangle(tmp_path / "z.csv", [[0, 0], [5]])}
    study = run_notebook("summary", write_client(tmp_path, segments=segments))
    table = exhibit(study, "Selected unpaid by segment")
    assert table["A"]["unpaid"] > 0
    assert table["B"]["unpaid"] is table["Total"]["unpaid"] is None
