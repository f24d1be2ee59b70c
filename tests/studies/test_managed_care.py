"""The managed care study, from client files to exhibits, selections and totals."""

import numpy as np
import pytest
import yaml
from pytest import approx

from reservekit.client.patterns import development
from reservekit.client.selection import reserves
from reservekit.client.totals import by_segment
from reservekit.core import InputError
from tests.client.test_interim import client as mid_year_client
from tests.support import (
    PARAMS,
    checked,
    entries,
    exhibit,
    run_notebook,
    write_client,
    write_triangle,
)

PAID_SHARE = np.array([0.35, 0.61, 0.7, 0.74, 0.77, 0.8])
REPORTED_SHARE = np.array([0.7, 0.85, 0.9, 0.93, 0.95, 0.96])
SAVINGS = {"medical": 0.2, "penetration": {"2023-2025": 0.5}}
CAPITATION = {"years": 1, "share": {"2023-2025": 0.5}}
HANDLING = {"monthly_cost": 100, "inflation": 0, "lifetime": {"share": 0.5, "years": 2}}
PLAN = {"sharing": 0.3, "reported": {2024: 500}, "emerged": 0.8}
DIVIDEND = PLAN | {"loss_ratio": 0.5, "premium": 2000}


def client(folder, care, selections=None, vendor=0.0, saving=0.0, **top):
    """Six years of 100 claims that cost 1,000 in all, less any saving from 2023.

    From then too, a vendor pays its share of the first year after each injury (48% of cost).
    """
    rows = {"paid": [], "reported": [], "reported_counts": [], "closed_counts": []}
    for ages in range(6, 0, -1):
        gross, share = (1000 * (1 - saving), vendor) if ages <= 3 else (1000, 0)
        by_vendor = share * np.minimum(PAID_SHARE, 0.48)
        rows["paid"].append((gross * (PAID_SHARE - by_vendor))[:ages])
        rows["reported"].append((gross * (REPORTED_SHARE - by_vendor))[:ages])
        rows["reported_counts"].append([100] * ages)
        rows["closed_counts"].append([50, 70, 80, 90, 90, 90][:ages])
    data = {key: write_triangle(folder / f"care-{key}.csv", cells) for key, cells in rows.items()}
    chosen = {"paid": {"tail": 1.25}, "reported": {"tail": 1 / 0.96}}
    segment = {
        "data": data | {"premium": 2000},
        "selections": chosen | {"expected": {"loss_ratio": 0.5}} | (selections or {}),
        "managed_care": {"medical_share": 1} | care,
    }
    return write_client(folder, segment, **{"units": "thousands"} | top)


@pytest.mark.parametrize(
    "name",
    [
        "managed_care_expected",
        "managed_care_severity",
        "managed_care_paid_bornhuetter_ferguson",
        "managed_care_reported_bornhuetter_ferguson",
        "capitation_known_paid",
        "capitation_known_reported",
        "capitation_paid_development",
        "capitation_reported_development",
    ],
)
def test_every_method_finds_the_true_retained_ultimate_of_an_exact_book(tmp_path, name):
    vendor_paid = {2023: 216 * 0.9, 2024: 216 * 0.9, 2025: 157.5 * 0.9}
    known = {"vendor_paid": vendor_paid, "vendor_discount": 0.1, "full_case_reserves": True}
    care = {"savings": SAVINGS, "capitation": CAPITATION | known}
    path = client(tmp_path, care, {"weights": {name: 1}}, vendor=0.5, saving=0.1)
    newest = np.nan if name.endswith("development") else 684
    found = reserves(checked(path).segment())["ultimate"]
    assert list(found) == approx([1000] * 3 + [684, 684, newest], nan_ok=True)


def test_payments_above_the_limit_and_uncovered_claims_stay_with_the_insurer(tmp_path):
    terms = CAPITATION | {"uncovered": 0.1, "excess_per_claim": 1000}
    study = run_notebook("wc-managed-care", client(tmp_path, {"capitation": terms}, vendor=0.5))
    row = exhibit(study, "Gross, capitated and retained medical")["2025"]
    assert [row[key] for key in ("uncovered", "late", "excess")] == approx([550, 234, 45])
    assert study.segment.indication("managed_care_expected").ultimate[2025] == approx(829)
    (warning,) = entries(study, "warning")
    assert "takes no account of the capitation" in warning.text


def test_a_reform_applies_to_its_benefit_and_to_injuries_after_its_date(tmp_path):
    reform = {"name": "Fees", "effective": "2024-07-01", "benefit": "medical", "severity": -0.1}
    segment = checked(client(tmp_path, {"medical_share": 0.6, "reforms": [reform]})).segment()
    assert list(segment.indication("managed_care_expected").ultimate[-3:]) == approx(
        [1000, 970, 940]
    )


def test_fees_ulae_and_the_dividend_each_reach_the_totals_once(tmp_path):
    fees = {"network": {"share": 1, "saving": 0.1, "fee": 0.2}}
    care = {"fees": fees, "claim_handling": HANDLING, "dividend": DIVIDEND | {"paid": {2024: 20}}}
    totals = by_segment(checked(client(tmp_path, care)))
    loss, claim_years = 1000 * (1 - PAID_SHARE).sum(), (100 + 60 + 35 + 20 + 10) + 6 * 10
    own, dividend = totals.loc["Liability"], totals.loc["Liability: vendor dividend"]
    assert (own["unpaid"], own["alae"]) == approx((loss, 0.02 * loss))
    assert own["ulae"] == approx(1.2 * claim_years)
    assert dividend["total_unpaid"] == approx(0.3 * 300 - 20)
    assert totals["total_unpaid"].sum() == approx(1.02 * loss + 1.2 * claim_years + 70)


def test_a_severity_plan_adds_its_types_of_injury(tmp_path):
    injuries = {
        "Back": {"severity": 9000, "reported_counts": 50},
        "Hand": {"severity": 6000, "reported_counts": 50},
    }
    study = run_notebook(
        "wc-managed-care", client(tmp_path, {"dividend": PLAN | {"injuries": injuries}})
    )
    row = exhibit(study, "Vendor dividend")["2024"]
    assert (row["severity"], row["target"], row["accrual"]) == approx((6000, 600, 30))


def test_persistency_from_one_years_payments_by_provider(tmp_path):
    rows = [
        f"{2025 - age},2025,{name},{1000 * part * paid}"
        for age, paid in enumerate(np.diff(PAID_SHARE, prepend=0))
        for name, part in (("Hospital", 750), ("Pharmacy", 250))
    ]
    (tmp_path / "p.csv").write_text("\n".join(["origin,year,provider,paid", *rows]))
    choice = {"payments": {"path": "p.csv", "units": "whole"}, "inflation": 0, "final_age": 72}
    choice["providers"] = {"Pharmacy": {"tail": 0.8}}
    path = client(tmp_path, {"persistency": choice}, {"weights": {"persistency_calendar_year": 1}})
    assert list(reserves(checked(path).segment())["ultimate"]) == approx([830] * 6)
    study = run_notebook("wc-managed-care", path)
    assert exhibit(study, "Persistency, calendar year")["Total"]["tail"] == approx(180)
    assert not entries(study, "warning")


def test_a_life_table_sets_the_tail(tmp_path):
    (tmp_path / "life.csv").write_text("age,q\n60,0.5\n61,1\n")
    lifetime = {"share": 1, "life_table": "life.csv", "claimant_ages": [60]}
    path = client(tmp_path, {"claim_handling": HANDLING | {"lifetime": lifetime}})
    table = exhibit(run_notebook("wc-managed-care", path), "Unpaid ULAE from open claims")
    assert table["2020"]["reserve"] == approx(10 * 1.2)


@pytest.mark.parametrize(
    ("care", "selections", "message"),
    [
        ({"savings": SAVINGS | {"penetration": {2023: 0.5}}}, {}, "penetration: .* 2024 and 2025"),
        ({"savings": SAVINGS | {"penetration": 50}}, {}, "penetration: 50 will not do"),
        ({"medical_share": 0.6, "savings": SAVINGS}, {}, 'Add "indemnity" under savings'),
        ({"medical_share": 0.6, "capitation": CAPITATION}, {}, "segment of their own"),
        ({"capitation": CAPITATION | {"vendor_paid": {2025: 9}}}, {}, "vendor_paid: .* 2023"),
        ({"claim_handling": HANDLING}, {"ulae": {"ratio": 0.05}}, "counted twice"),
        ({"claim_handling": HANDLING | {"origin_basis": "report"}}, {}, "unreported_claims"),
        ({"claim_handling": HANDLING | {"open_shares": {30: 0.1}}}, {}, "no age 30"),
        ({"dividend": DIVIDEND | {"paid": {2022: 5}}}, {}, "paid: 2022 has no losses in the plan"),
        ({"persistency": {"inflation": 0.04}}, {}, 'Add "tail"'),
        ({"persistency": {"tail": 0.8, "index": {2025: 1}}}, {}, "index: .* 2020"),
        ({"persistency": {"tail": 0.8, "inflation": {2027: 0.1}}}, {}, "no rate for 2026"),
        ({"persistency": {"tail": 0.8, "providers": {"Drugs": {}}}}, {}, 'no provider "Drugs"'),
        ({"persistency": {"tail": 0.8}}, {"weights": {"persistency_indexed": 1}}, "cost index"),
        ({}, {"weights": {"managed_care_expected": 1}}, "needs savings"),
    ],
)
def test_a_mistake_is_refused_with_its_place_and_cure(tmp_path, care, selections, message):
    with pytest.raises(InputError, match=rf"(?s)client.yml, segments\[0\].*{message}"):
        checked(client(tmp_path, care, selections))


@pytest.mark.parametrize("cells", [[[0, 0, 0], [0, 0], [0]], [[5]], [[5, 4, 9], [-2, 0], [7]]])
def test_degenerate_data_give_reasons_and_no_crash(tmp_path, cells):
    name = write_triangle(tmp_path / "odd.csv", cells)
    counts = write_triangle(tmp_path / "counts.csv", [np.abs(row) for row in cells])
    data = {"paid": name, "reported_counts": counts, "closed_counts": counts, "premium": 10}
    care = {
        "medical_share": 1,
        "savings": {"medical": 0.1, "penetration": {2025: 1}},
        "capitation": {"years": 1, "share": {2025: 1}, "vendor_paid": 1},
        "fees": {"bill_review": {"share": 1, "rate": 0.01, "years": 3}},
        "persistency": {"tail": 0.5, "inflation": 0},
        "claim_handling": HANDLING | {"pricing": {"duration": 12, "limit": 12}},
    }
    segment = {"data": data, "selections": {"expected": {"loss_ratio": 0.5}}, "managed_care": care}
    study = run_notebook("wc-managed-care", write_client(tmp_path, segment))
    assert entries(study, "omission")
    assert not [each.text for each in study.entries if "nan" in each.text.split()]


def test_a_contract_without_its_reserve_draws_a_warning(tmp_path):
    vendor = {"start": "2023-01-01", "services": "Network", "payment": ["dividend"]}
    study = run_notebook("wc-managed-care", client(tmp_path, {"vendors": {"Acme": vendor}}))
    assert "no dividend accrual" in entries(study, "warning")[0].text
    assert "may not represent its future" in entries(study, "finding")[0].text


def test_the_examples_exhibits_agree_with_their_totals():
    study = run_notebook("wc-managed-care", PARAMS / "administrator.yml")
    unpaid = exhibit(study, "Unpaid ULAE from open claims")["Total"]
    assert by_segment(study.client)["total_unpaid"].sum() == approx(unpaid["reserve"])
    assert exhibit(study, "Future handling cost by year")["Total"]["cost"] == approx(
        unpaid["before_tail"]
    )
    study = run_notebook("wc-managed-care", PARAMS / "carrier.yml", "Managed care indemnity")
    factors = exhibit(study, "Paid pattern of a fully managed origin")["12"]
    assert (
        factors["cdf"]
        < exhibit(study, "Benefit mix development")["2025"]["cdf"]
        < factors["new_cdf"]
    )


@pytest.mark.parametrize("history", [6, 12])
def test_at_mid_year_the_newest_origin_is_reserved_for_its_injuries_to_date(tmp_path, history):
    path = mid_year_client(tmp_path, history)
    contents = yaml.safe_load(path.read_text())
    contents["segments"][0]["managed_care"] = {
        "medical_share": 1,
        "savings": {"medical": 0.1, "penetration": {2025: 0}, "trend": 0},
        "capitation": {"years": 1, "share": {2025: 0.001}},
        "persistency": {"tail": 0.5, "inflation": 0},
        "claim_handling": HANDLING,
    }
    path.write_text(yaml.safe_dump(contents))
    study = run_notebook("wc-managed-care", path)
    paid = study.segment.indication("managed_care_paid_bornhuetter_ferguson")
    assert paid.ultimate[2025] == approx(500, rel=0.02)
    # Each claim costs 1. Without a June history the count is extrapolated, and the notes say so.
    claims = development(study.segment, "reported_counts").estimate.ultimate[2025]
    severity = study.segment.indication("managed_care_severity")
    assert severity.ultimate[2025] == approx(claims, rel=0.02)
    assert any("extrapolated" in note for note in severity.notes) == (history == 12)
    ulae = exhibit(study, "Unpaid ULAE from open claims")
    assert ulae["2025"]["tail"] == approx(ulae["2024"]["tail"] * claims / 1000, rel=0.02)
