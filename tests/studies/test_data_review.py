"""The data review: each planted fault is found, and sound data raise nothing."""

import pytest

import reservekit as rk
from reservekit.client import check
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


def review(folder, totals=None, **triangles):
    data = {
        name: write_triangle(folder / f"own-{name}.csv", rows)
        for name, rows in ({"paid": PAID, "reported": REPORTED} | triangles).items()
    }
    data |= {"control_totals": totals} if totals else {}
    return run_notebook("data-review", write_client(folder, {"data": data}))


def warnings(study):
    return " ".join(entry.text for entry in entries(study, "warning"))


def found(study):
    return {test: row["cells"] for test, row in exhibit(study, "Tests of the data").items()}


def test_sound_data_raise_nothing_and_the_missing_reconciliation_is_said(tmp_path):
    study = review(tmp_path)
    assert not any(found(study).values())
    assert not warnings(study)
    assert "data.control_totals" in entries(study, "omission")[0].text


def test_paid_above_reported_warns_only_on_the_latest_diagonal(tmp_path):
    study = review(tmp_path, reported=[[90, 230, 238, 240], [190, 245, 255], [215, 249], [225]])
    assert found(study)["Paid above reported"] == 2
    assert "Paid above reported at the latest valuation, for 2024 " in warnings(study)


def test_closed_above_reported_counts_and_a_gap(tmp_path):
    study = review(
        tmp_path,
        reported_counts=[[8, 9, 9, 9], [8, None, 9], [8, 9], [8]],
        closed_counts=[[4, 8, 9, 10], [4, 8, 9], [4, 8], [4]],
    )
    assert found(study)["Closed above reported"] == 1
    assert found(study)["Cell not observed"] == 1


def test_an_outlying_ratio_is_listed_with_the_median_of_its_column(tmp_path):
    rows = [[100, 100 * ratio] for ratio in (2.0, 2.02, 1.98, 5.0, 2.01, 1.99, 2.0)] + [[100]]
    rows = [row + row[-1:] * (8 - n - len(row)) for n, row in enumerate(rows)]
    (row,) = exhibit(
        review(tmp_path, paid=rows, reported=[[900] * len(r) for r in rows]), "Outlying link ratios"
    ).values()
    assert (row["origin"], row["value"], row["benchmark"]) == (2021, 5, pytest.approx(2))


def test_control_totals_are_reconciled_and_a_difference_warns(tmp_path):
    study = review(tmp_path, {"paid": 846, "paid_in_year": 11 + 25 + 130 + 130, "reported": 1100})
    assert "The data agree with 2 of the 3 control totals." in [
        e.text for e in entries(study, "text")
    ]
    assert "the data have 1,000, and the control 1,100" in warnings(study)


def test_a_control_total_with_nothing_to_compare_is_refused_before_the_run(tmp_path):
    data = {"paid": "paid.csv", "control_totals": {"closed_counts": 5}}
    client = rk.load_client(write_client(tmp_path, {"data": data}))
    with pytest.raises(rk.InputError, match=r"control_totals: .* Remove closed_counts"):
        check(client, client.jobs())


def test_what_was_left_out_of_a_file_is_on_record(tmp_path):
    path = write_client(tmp_path)
    table = (tmp_path / "paid.csv").read_text(encoding="utf-8")
    (tmp_path / "paid.csv").write_text(f"Paid losses to date\n\n{table}", encoding="utf-8")
    (row,) = exhibit(run_notebook("data-review", path), "Assumptions and repairs").values()
    assert "Paid losses to date" in row["note"]


def test_the_loss_run_example_lists_its_three_odd_claims():
    study = run_notebook("data-review", PARAMS / "loss-run.yml")
    for claim in ("vanished from a snapshot (WC19-001)", "(WC22-002)", "(WC23-002)"):
        assert claim in " ".join(str(entry.sheet) for entry in entries(study, "exhibit"))


def test_alae_that_is_zero_so_far_warns_unless_another_method_is_chosen_there(tmp_path):
    alae = write_triangle(tmp_path / "alae.csv", [[5, 12, 15, 16], [6, 13, 16], [5, 14], [0]])
    data = {"paid": "paid.csv", "reported": "reported.csv", "paid_alae": alae}
    chosen = {"alae": {"origins": {2025: {"weights": {"incremental_ratio": 1}}}}}
    for selections, expected in (({}, True), (chosen, False)):
        client = rk.load_client(write_client(tmp_path, {"data": data, "selections": selections}))
        assert ("latest value is zero" in " ".join(check(client, client.jobs()))) is expected
