"""The high-deductible study, from the client file to the exhibits and the totals."""

import shutil
import sys

import numpy as np
import pandas as pd
import pytest
import yaml

from reservekit.client import load_client, totals
from reservekit.client.selection import selection
from reservekit.client.studies.high_deductible import book, pensions
from reservekit.client.studies.high_deductible.history import history
from reservekit.core import InputError
from tests.support import PARAMS, checked, entries, exhibit, run_notebook, write_client

NOTEBOOK = "wc-high-deductible"
SEGMENTS = ["Deductible accounts", "First-dollar indemnity", "Pension claims"]
CLAIM = {"claim": "A", "origin": 2022, "birth_date": "1935-12-31", "paid": 0, "case": 5}
ACCOUNT = {"account": "A", "origin": 2025, "premium": 1000, "loss_ratio": 0.6, "deductible": 50}
ACCOUNT |= {"aggregate": 400, "excess_ratio": 0.2, "aggregate_charge": 0.05}
ACCOUNT |= {"reported": 480, "limited_reported": 410, "paid": 90, "limited_paid": 80}
LAYERS = {"First": {"attachment": 2, "limit": 5}, "Second": {"attachment": 7, "share": 0.5}}


def pension_client(folder, claims=({},), segment=None, **settings):
    """Steeneck's ten lives aged 90, each paid 1 a year: a reserve of 5.5."""
    rows = [CLAIM | {"indemnity": 1, "medical": 0} | claim for claim in claims]
    pd.DataFrame(rows).to_csv(folder / "claims.csv", index=False)
    pd.DataFrame({"age": range(90, 100), "l": range(10, 0, -1)}).to_csv(
        folder / "l.csv", index=False
    )
    own = {"claims": "claims.csv", "life_tables": {"all": "l.csv"}}
    own |= {"escalation": 0, "medical_inflation": 0} | settings
    alone = {"data": {}} if segment is None else segment
    return write_client(folder, {"high_deductible": {"lifetime": own}} | alone)


def account_client(folder, accounts=({},), **segment):
    pd.DataFrame([ACCOUNT | row for row in accounts]).to_csv(folder / "accounts.csv", index=False)
    own = {"high_deductible": {"accounts": "accounts.csv"}, "data": {}}
    own["selections"] = {"weights": {"deductible_loss_ratio": 1}}
    return write_client(folder, own | segment)


def carrier(folder, change):
    """The example's deductible accounts, with a change to their settings."""
    shutil.copytree(PARAMS / "carrier", folder / "carrier")
    contents = yaml.safe_load((PARAMS / "carrier.yml").read_text(encoding="utf-8"))
    kept = {key: contents[key] for key in ("format", "client", "valuation_date", "units")}
    segment = contents["segments"][0]
    del segment["high_deductible"]["first_dollar"]
    change(segment)
    (folder / "client.yml").write_text(yaml.safe_dump(kept | {"segments": [segment]}))
    return folder / "client.yml"


def test_the_example_reaches_every_section_and_the_totals_without_pymort(monkeypatch):
    monkeypatch.setitem(sys.modules, "pymort", None)
    studies = [run_notebook(NOTEBOOK, PARAMS / "carrier.yml", name) for name in SEGMENTS]
    assert not set.intersection(*({e.section for e in entries(s, "omission")} for s in studies))
    assert not [warning.text for study in studies for warning in entries(study, "warning")]

    together = exhibit(studies[0], "Indications from the accounts")["Total"]
    excess = exhibit(studies[0], "Above the deductible: direct development")["Total"]
    aggregate = exhibit(studies[0], "Above the aggregate")["Total"]
    name, summary = "bornhuetter_ferguson", totals.by_segment(studies[0].client)
    assert together[name] == pytest.approx(excess[name] + aggregate["ultimate"])
    assert summary.loc[SEGMENTS[0], "ultimate"] == pytest.approx(together["selected"])
    layers = exhibit(studies[2], "Lifetime claims by layer")["Total"]
    assert summary.loc[SEGMENTS[2], "unpaid"] == pytest.approx(layers["reserve"] - layers["ceded"])


def test_an_accounts_factors_balance_and_follow_its_own_cost_level():
    segment = load_client(PARAMS / "carrier.yml").segment(SEGMENTS[0])
    f = book.factors(segment)
    balanced = f["relativity"] * f["limited_cdf"] + (1 - f["relativity"]) * f["excess_cdf"]
    np.testing.assert_allclose(balanced, f["unlimited_cdf"])
    np.testing.assert_allclose(f["unlimited_cdf"], f["age"].map(history(segment).cdfs[np.inf]))
    foundry = f.xs("Foundry", level="account")
    assert foundry.loc[2023, "todays_deductible"] == pytest.approx(250_000 * 1.05**2)
    assert foundry["ultimate_relativity"].is_monotonic_decreasing


def test_accounts_alone_are_added_to_the_totals_as_the_same_ultimate(tmp_path):
    def alone(segment):
        segment.update(data={}, selections={"weights": {"deductible_credibility": 1}})
        segment["high_deductible"]["accounts"]["credibility"] = 1

    study = run_notebook(NOTEBOOK, carrier(tmp_path, alone))
    direct = load_client(PARAMS / "carrier.yml").segment().indication("deductible_direct")
    assert totals.by_segment(study.client)["ultimate"].sum() == pytest.approx(direct.total_ultimate)


def test_listed_charges_need_no_history_and_states_add_up(tmp_path):
    states = [
        {"state": "IA", "effective": "2025-07-01"},
        {"state": "IL", "effective": "2025-07-01"},
    ]
    study = run_notebook(NOTEBOOK, account_client(tmp_path, states))
    row = totals.by_segment(study.client).iloc[0]
    assert row[["ultimate", "reported", "paid"]].tolist() == pytest.approx([288, 140 + 420, 20])
    earned = exhibit(study, "Expected losses by accident year")["2025"]["earned"]
    assert earned == pytest.approx(288 * 184 / 365)


def test_accounts_that_are_not_the_segments_losses_give_no_ultimate(tmp_path):
    rows = [{"origin": 2024}, {"reported": 625}]
    data = {"paid": "paid.csv", "reported": "reported.csv"}
    selected = selection(load_client(account_client(tmp_path, rows, data=data)).segment())
    assert selected.ultimate.dropna().to_dict() == pytest.approx({2025: 144})
    assert "Origin 2024: no ultimate, because the accounts' reported" in " ".join(selected.notes)


def test_a_loss_run_is_capped_at_indexed_limits(tmp_path):
    rows = [
        (f"{year}-{size}", f"{year}-06-01", f"{valued}-12-31", 0, size * (1 + valued - year))
        for year in (2024, 2025)
        for size in (1000, 90_000)
        for valued in range(year, 2026)
    ]
    names = ["claim", "accident_date", "valuation_date", "paid", "case"]
    pd.DataFrame(rows, columns=names).to_csv(tmp_path / "run.csv", index=False)
    own = {"history": {"loss_run": "All", "limits": [110_000], "trend": "10%"}}
    runs = {"All": {"files": "run.csv", "units": "whole"}}
    path = write_client(tmp_path, {"high_deductible": own}, loss_runs=runs, units="thousands")
    study = run_notebook(NOTEBOOK, path)
    limited = history(study.segment).triangles[110_000]
    np.testing.assert_allclose(limited.values, [[91, 102], [91, np.nan]])


@pytest.mark.parametrize(
    ("side", "deductible", "unpaid", "case"),
    [("gross", 0, 5.5, 5), ("net", 0, 1.9 + 0.3, 2), ("gross", 1, 4.5, 4), ("net", 1, 1.85, 2)],
)
def test_lifetime_claims_alone_are_a_provision_on_the_segments_basis(
    tmp_path, side, deductible, unpaid, case
):
    segment = {"data": {}, "basis": {"reinsurance": side}}
    path = pension_client(tmp_path, [{"deductible": deductible}], segment, layers=LAYERS)
    (provision,) = totals.provisions(checked(path))
    assert (provision.unpaid, provision.case) == pytest.approx((unpaid, case))
    assert provision.reinsurance == side


def test_lifetime_claims_in_a_triangle_count_only_by_their_weight(tmp_path):
    chosen = {"selections": {"origins": {"2022": {"weights": {"lifetime_claims": 1}}}}}
    study = run_notebook(NOTEBOOK, pension_client(tmp_path, segment=chosen))
    assert not totals.provisions(study.client)
    assert selection(study.segment).ultimate[2022] == pytest.approx(240 - 5 + 5.5)


def test_a_claim_in_two_segments_is_refused(tmp_path):
    path = pension_client(tmp_path)
    contents = yaml.safe_load(path.read_text())
    contents["segments"].append(contents["segments"][0] | {"name": "Again"})
    path.write_text(yaml.safe_dump(contents))
    with pytest.raises(InputError, match='claim A is also in "Liability"'):
        checked(path)


def test_the_flat_annuity_stops_every_inflation_of_a_care_plan(tmp_path):
    plan = {"recurring": {"Nursing": {"cost": 1, "inflation": "8%"}}, "end_of_life": 3}
    claim = {"medical": None, "injury": "coma", "injury_date": "2020-01-01", "case": None}
    path = pension_client(tmp_path, [claim], care_plans={"Coma": plan}, medical_inflation="5%")
    study = run_notebook(NOTEBOOK, path)
    assert exhibit(study, "Lifetime claims, one by one")["A"]["flat"] == pytest.approx(14)
    years = np.arange(10)
    inflated = 5.5 + (1 - years / 10) @ 1.08**years + 0.3 * (1.05**years).sum()
    assert pensions.reserves(study.segment)["reserve"].sum() == pytest.approx(inflated)


def test_a_long_list_is_cut_short_but_totals_in_full(tmp_path):
    study = run_notebook(NOTEBOOK, pension_client(tmp_path, [{"claim": n} for n in range(250)]))
    rows = exhibit(study, "Lifetime claims, one by one")
    assert [rows[n]["inflated"] for n in ("50 others", "Total")] == pytest.approx([275, 1375])


@pytest.mark.parametrize(
    ("claims", "options", "message"),
    [
        ([{}, {}], {}, "claims.csv, row 3: this claim is already listed"),
        ([{"birth_date": "1990-01-01"}], {}, "row 2: the age is outside the life table"),
        ([{"escalation": 3}], {}, "escalation must be from -0.5 to 0.5"),
        ([{"medical": None}], {}, "no yearly medical cost"),
        ([{"paid": -1}], {}, "paid is negative"),
        ([{"simple": "perhaps"}], {}, "simple takes yes or no"),
        ([{"sex": "F"}], {"life_tables": {"male": "l.csv"}}, "no life table for this sex"),
        ([{}], {"layers": LAYERS}, 'basis: .*"gross" or "net"'),
        ([{"origin": 1999}], {"segment": {}}, "no origin 1999. .* a segment of their own"),
    ],
)
def test_bad_lifetime_claims_are_refused(tmp_path, claims, options, message):
    with pytest.raises(InputError, match=message):
        checked(pension_client(tmp_path, claims, **options))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([{"loss_ratio": 60}], "accounts.csv, row 2: loss_ratio must be from 0 to 5"),
        ([{"limited_reported": 500}], "limited_reported is above reported"),
        ([{}, {}], "row 3: this account and origin are already listed"),
        ([{"state": "IA"}, {"state": "IL", "deductible": 9}], "one deductible, aggregate"),
        ([{"excess_ratio": None}], r"needs full-coverage losses .*high_deductible.history"),
        ([{"paid": None}], "needs each account's paid"),
    ],
)
def test_bad_accounts_are_refused(tmp_path, rows, message):
    with pytest.raises(InputError, match=message):
        checked(account_client(tmp_path, rows))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"trend": 5}, "history.trend: 5 is not a yearly trend"),
        ({"tail": 1.5}, "history.tail: .*no age gives 1.5. Type each limit's tail"),
        ({"fit_limits": [123]}, "no losses limited to 123"),
        ({"unlimited": {"path": "carrier/full-coverage.csv", "value": "limited_100k"}}, "larger"),
    ],
)
def test_a_bad_history_is_refused(tmp_path, change, message):
    with pytest.raises(InputError, match=message):
        checked(carrier(tmp_path, lambda own: own["high_deductible"]["history"].update(change)))


def test_doubtful_factors_warn(tmp_path):
    doubtful = {"fit_limits": [250_000, 500_000], "limited_tails": {100_000: 1.2}}
    path = carrier(tmp_path, lambda own: own["high_deductible"]["history"].update(doubtful))
    warnings = " ".join(entry.text for entry in entries(run_notebook(NOTEBOOK, path), "warning"))
    assert "larger at the limit 100,000 than at 250,000" in warnings
    assert "outside the fitted limits, 250,000 to 500,000" in warnings


def test_an_empty_block_says_what_each_section_needs(tmp_path):
    study = run_notebook(NOTEBOOK, write_client(tmp_path, {"high_deductible": {}}))
    assert {entry.kind for entry in study.entries} == {"omission"}


def test_the_report_shows_that_a_misspelt_column_was_not_read(tmp_path):
    study = run_notebook(NOTEBOOK, pension_client(tmp_path, [{"multiple": 2, "end_agee": 95}]))
    notes = " ".join(note for entry in entries(study, "exhibit") for note in entry.sheet.notes)
    assert "medical, multiple. Any other is ignored" in notes


def test_an_unfinished_origin_is_developed_to_its_accidents_to_date(tmp_path):
    rows = [(2024, 6, 5, 100, 90), (2024, 18, 10, 400, 300), (2025, 6, 5, 100, 90)]
    names = ["origin", "age", "claims", "whole", "capped"]
    pd.DataFrame(rows, columns=names).to_csv(tmp_path / "history.csv", index=False)
    claims, whole, capped = ({"path": "history.csv", "value": name} for name in names[2:])
    own = {"reported_counts": claims, "unlimited": whole, "limited": {50: capped}, "trend": 0}
    pd.DataFrame([ACCOUNT]).to_csv(tmp_path / "accounts.csv", index=False)
    segment = {"data": {}, "high_deductible": {"history": own, "accounts": "accounts.csv"}}
    client = load_client(write_client(tmp_path, segment, valuation_date="2025-06-30"))
    factors = book.factors(client.segment()).iloc[0]
    assert factors[["unlimited_cdf", "limited_cdf"]].tolist() == pytest.approx([4 / 2, 10 / 3 / 2])
