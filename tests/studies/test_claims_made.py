import pytest

import reservekit as rk
from reservekit.client.checking import check
from reservekit.client.totals import by_segment
from reservekit.core import InputError
from tests.support import PARAMS, entries, exhibit, run_notebook, write_client, write_triangle

LAGS = {"shares": [0.5, 0.3, 0.2]}


def checked(folder, block, **segment):
    client = rk.load_client(write_client(folder, {"claims_made": block} | segment))
    check(client, client.jobs(["claims-made"]))
    return client


def test_the_example_reaches_every_section():
    study = run_notebook("claims-made", PARAMS / "latent.yml")
    assert entries(study, "omission") + entries(study, "warning") == []
    newest = exhibit(study, "Claims-made indications")["2025"]
    others = newest["Report-year severity"] + newest["Step Bornhuetter-Ferguson"]
    assert newest["Selected"] == pytest.approx(newest["Backward recursive"] / 2 + others / 4)


def test_the_backward_recursive_method_can_be_selected(tmp_path):
    weights = {"weights": {"backward_recursive": 1}}
    client = checked(tmp_path, {"case_runoff": {"tail": 2}}, selections=weights)
    at_36 = 11 / 18 + 9 / 18 * 2
    at_24 = 45 / 65 + 38 / 65 * at_36
    at_12 = 330 / 255 + 95 / 255 * at_24
    unpaid = 9 * 2 + 20 * at_36 + 30 * at_24 + 95 * at_12
    assert by_segment(client)["unpaid"].sum() == pytest.approx(unpaid)


def test_each_step_has_its_own_loss_ratio(tmp_path):
    years = {"all": 9, "2025": 1}
    steps = {"trend": 0, "loss_ratio": 0.6, "fixed_expense": 0.2, "program_year": years}
    segment = checked(tmp_path, {"lags": LAGS, "steps": steps}).segment()
    ratios = segment.indication("step_bornhuetter_ferguson").by_origin["loss_ratio"]
    assert list(ratios) == pytest.approx([0.6, 0.6, 0.6, 0.48])


def test_claims_not_yet_made_join_the_total(tmp_path):
    tails = {"Tails": {"costs": {2024: 100, 2025: 200}, "load": 1.5, "carried": 170}}
    row = by_segment(checked(tmp_path, {"lags": LAGS, "unreported": tails})).loc["Tails"]
    assert (row["total_unpaid"], row["difference"]) == pytest.approx((180, -10))


@pytest.mark.parametrize(
    ("block", "message"),
    [
        ({"lags": {"shares": [0.5, 0.4]}}, "shares.*add to 0.9"),
        ({"case_runoff": {"factors": {30: 1}}}, "case_runoff: No interval starts at age 30"),
        ({"unreported": {"T": {"costs": {2025: 1}}}}, "unreported.T: .*needs report lags"),
        ({"lags": LAGS, "unreported": {"T": {"costs": {2026: 1}}}}, "2026 is after"),
    ],
)
def test_bad_settings_are_refused(tmp_path, block, message):
    with pytest.raises(InputError, match=message):
        checked(tmp_path, block)


def test_accident_years_are_refused(tmp_path):
    with pytest.raises(InputError, match="needs report years"):
        checked(tmp_path, {}, reinsurance={"origin_basis": "accident"})


@pytest.mark.parametrize("rows", [[[0, 0], [0]], [[5]]])
def test_thin_data_give_reasons(tmp_path, rows):
    name = write_triangle(tmp_path / "thin.csv", rows)
    data = dict.fromkeys(("paid", "reported", "reported_counts"), name)
    block = {"severity": {"trend": 0.05}, "occurrence_counts": name}
    study = run_notebook(
        "claims-made", write_client(tmp_path, {"data": data, "claims_made": block})
    )
    assert "Steps and tails" in [entry.section for entry in entries(study, "omission")]


def test_a_loss_run_gives_the_lags(tmp_path):
    (tmp_path / "claims.csv").write_text(
        "claim,accident_date,report_date,transaction_date,paid,case\n"
        "a,2024-02-01,2024-03-01,2024-03-01,60,0\n"
        "b,2024-02-01,2025-03-01,2025-03-01,40,0\n"
        "c,2025-02-01,2025-03-01,2025-12-31,70,0\n"
    )
    segment = {"data": {"loss_run": {"name": "all", "origin_basis": "report"}}, "claims_made": {}}
    path = write_client(tmp_path, segment, loss_runs={"all": "claims.csv"})
    said = [entry.text for entry in entries(run_notebook("claims-made", path), "text")]
    assert any(text.startswith("60.0% of an occurrence year") for text in said)
