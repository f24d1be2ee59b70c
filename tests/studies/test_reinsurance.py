"""The reinsurance study, from client files to ceded, net and assumed figures."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from reservekit import InputError
from reservekit.client import check, load_client
from reservekit.client.ceded.adjustments import adjustments
from reservekit.client.ceded.payments import ceded_payments
from reservekit.client.ceded.sides import recoveries, side_triangles, sides
from reservekit.client.net import gross_and_net
from reservekit.client.selection import reserves
from reservekit.client.studies.reinsurance import company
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

GROSS = {"reinsurance": "gross", "alae": "included"}
QUOTA = {"name": "Quota", "type": "quota-share", "share": "30%"}
EXCESS = {"name": "Excess", "type": "excess", "retention": 250, "limit": 500, "alae": "included"}
TYPED = {"origins": {"all": {"ultimate": 300, "reason": "Round figures."}}}

# Two years. The layer 500 excess of 250 has 50 then 150 for 2024, and 100 for 2025.
CLAIMS = """claim,accident_date,report_date,valuation_date,paid,case
A,2024-02-01,2024-03-01,2024-12-31,100,200
B,2024-05-01,2024-06-01,2024-12-31,50,50
A,2024-02-01,2024-03-01,2025-12-31,400,0
B,2024-05-01,2024-06-01,2025-12-31,200,0
C,2025-03-01,2025-04-01,2025-12-31,50,300
D,2025-07-01,2025-08-01,2025-12-31,20,30
"""


def client(folder, *treaties, block=None, segment=None, **top):
    settings = {"basis": GROSS, "reinsurance": block or {"treaties": list(treaties)}}
    return write_client(folder, settings | (segment or {}), **top)


def with_claims(folder, *treaties, claims=CLAIMS, details=None, data=None, basis=GROSS, **top):
    (folder / "claims.csv").write_text(claims)
    block = {"treaties": list(treaties)}
    if details:
        (folder / "details.csv").write_text(details)
        block["claim_details"] = "details.csv"
    segment = {
        "basis": basis,
        "data": {"loss_run": "run", "premium": 1000} | (data or {}),
        "selections": {"weights": {"reported_development": 1}},
    }
    return client(folder, block=block, segment=segment, loss_runs={"run": "claims.csv"}, **top)


def first(path):
    return load_client(path).segment()


def refused(path, message):
    with pytest.raises(InputError, match=message):
        loaded = load_client(path)
        check(loaded, loaded.jobs(["reinsurance"]))


@pytest.fixture(scope="module")
def cedent():
    return load_client(PARAMS / "cedent.yml")


def test_a_quota_share_applies_to_triangles_in_the_years_it_covers(tmp_path):
    segment = first(client(tmp_path, QUOTA | {"origins": "2024-2025"}))
    table, kept = gross_and_net(segment), np.array([1, 1, 0.7, 0.7])
    for name in ("ultimate", "unpaid"):
        assert list(table[f"gross_{name}"]) == approx(list(reserves(segment)[name]))
        assert list(table[f"net_{name}"]) == approx(list(reserves(segment)[name] * kept))
    assert list(sides(segment).ceded["premium"]) == approx([0, 0, 135, 144])


def test_ulae_is_not_ceded(tmp_path):
    segment = first(client(tmp_path, QUOTA, segment={"selections": {"ulae": {"ratio": 0.1}}}))
    table = gross_and_net(segment).sum()
    loss = reserves(segment)["unpaid"].sum()
    assert table["gross_unpaid"] > loss
    assert table["gross_unpaid"] - table["net_unpaid"] == approx(0.3 * loss)


@pytest.mark.parametrize("side", ["gross", "net"])
def test_an_empty_programme_makes_net_equal_gross(tmp_path, side):
    path = client(tmp_path, segment={"basis": {"reinsurance": side}})
    table = gross_and_net(first(path))
    assert list(table["net_unpaid"]) == approx(list(table["gross_unpaid"]))
    assert exhibit(run_notebook("reinsurance", path), "Ceded by origin")["Total"]["unpaid"] == 0
    summary = exhibit(run_notebook("recoverables", path), "Gross, ceded and net unpaid")
    assert summary["Liability"]["ceded"] == 0


@pytest.mark.parametrize(("measure", "rows"), [("paid", PAID), ("reported", REPORTED)])
def test_one_measure_is_enough_for_a_quota_share(tmp_path, measure, rows):
    path = client(tmp_path, QUOTA, segment={"data": {measure: f"{measure}.csv"}})
    ceded = exhibit(run_notebook("reinsurance", path), "Ceded by origin")["Total"]
    assert ceded["ultimate"] == approx(0.3 * reserves(first(path))["ultimate"].sum())
    assert ceded["case"] is None
    run_notebook("recoverables", path)


def test_a_stop_loss_is_valued_over_a_distribution_after_the_quota_share(tmp_path):
    stop = {"name": "Stop", "type": "stop-loss", "retention": "62.5%", "alae": "included"}
    stop |= {"cv": 0.5, "tier": 2, "origins": 2025}
    segment = first(client(tmp_path, QUOTA | {"tier": 1}, stop, segment={"selections": TYPED}))
    # 70% of 300 is just the retention, 62.5% of 70% of 480. 70% of 170 is unpaid.
    at_the_money = math.erf(math.sqrt(math.log(1.25)) / 2 / math.sqrt(2))
    row = recoveries(segment).loc["Stop", 2025, "Not named"]
    assert (row["paid"], row["ultimate"]) == approx((0, 119 * at_the_money))


def test_a_layer_is_projected_from_its_own_history(tmp_path):
    ceded = sides(first(with_claims(tmp_path, EXCESS))).ceded
    # Both gross ultimates are 600, and a third of the layer is reported at 12 months.
    expected = (150 + 100) / (1 + 1 / 3)
    assert list(ceded["paid"]) == approx([150, 0])
    assert list(ceded["ultimate"]) == approx([150, 100 + expected * 2 / 3])


def test_a_new_retention_is_projected_from_history_restated_to_it(tmp_path):
    old = EXCESS | {"origins": 2024, "retention": 100}
    ceded = sides(first(with_claims(tmp_path, old, EXCESS | {"origins": 2025}))).ceded
    assert list(ceded["ultimate"]) == approx([400, 225])


def test_a_treaty_that_changes_tier_is_not_restated_net_of_itself(tmp_path):
    treaties = [
        EXCESS | {"origins": 2024},
        QUOTA | {"origins": 2025, "tier": 1, "share": "10%"},
        EXCESS | {"origins": 2025, "tier": 2},
    ]
    table = recoveries(first(with_claims(tmp_path, *treaties)))
    # At 90% of each claim, the layer has 20 then 110 for 2024, and 65 for 2025.
    ultimate = 65 + (110 + 65) / (1 + 20 / 110) * (1 - 20 / 110)
    assert table["ultimate"]["Excess", 2025, "Not named"] == approx(ultimate)


def test_a_loss_cost_or_a_typed_ultimate_replaces_cape_cod(tmp_path):
    for projection, ultimate in (({"loss_cost": "30%"}, 300), ({"ultimate": {2025: 170}}, 170)):
        path = with_claims(tmp_path, EXCESS | {"projection": projection})
        assert list(sides(first(path)).ceded["ultimate"]) == approx([150, ultimate])


def test_a_capped_quota_share_leaves_the_layer_above_the_cap(tmp_path):
    path = with_claims(tmp_path, QUOTA | {"occurrence_cap": 250, "alae": "included"})
    assert list(sides(first(path)).ceded["ultimate"]) == approx([0.3 * 450, 0.3 * 375])
    assert exhibit(run_notebook("reinsurance", path), "Ceded by origin")["2025"]["paid"] == approx(
        21
    )


def test_an_index_runs_to_the_day_a_claim_closes(tmp_path):
    for closed, retention in (("2025-02-28", 250), ("2025-03-01", 270)):
        details = f"claim,closed_date\nA,{closed}\n"
        path = with_claims(tmp_path, EXCESS | {"index_step": 20}, details=details)
        ceded = sides(first(path)).ceded
        assert (ceded["paid"][2024], ceded["unpaid"][2024]) == approx((400 - retention, 0))
        # Next year's settlements average half a full year open: 260 against 400 and 350.
        assert ceded["ultimate"][2025] == approx(225 * (140 + 90) / 250)
    refused(with_claims(tmp_path, EXCESS | {"index_step": 20}), "needs closed_date for A")


def test_a_surplus_takes_each_claims_share_and_the_average_share_of_ibnr(tmp_path):
    surplus = {"name": "Surplus", "type": "surplus", "retention": 500, "lines": 3}
    details = "claim,insured_value\nA,1000\nB,400\nC,2000\nD,500\n"
    ceded = sides(first(with_claims(tmp_path, surplus, details=details))).ceded
    assert list(ceded["reported"]) == approx([200, 262.5])
    assert ceded["ibnr"][2025] == approx(200 * 462.5 / 1000)
    refused(with_claims(tmp_path, surplus, details=details[:-6]), "insured_value for D")


def test_a_listing_of_large_claims_serves_beside_full_triangles(tmp_path):
    rows = CLAIMS.splitlines()
    data = {
        "paid": write_triangle(tmp_path / "p.csv", [[1500, 6000], [700]]),
        "reported": write_triangle(tmp_path / "r.csv", [[4000, 6000], [4000]]),
    }
    path = with_claims(tmp_path, EXCESS, claims="\n".join([rows[0], rows[3], rows[5]]), data=data)
    study = run_notebook("reinsurance", path)
    ceded = exhibit(study, "Ceded by origin")["2025"]
    assert (ceded["case"], ceded["ibnr"]) == approx((100, 150 / 3))
    warnings = " ".join(entry.text for entry in entries(study, "warning"))
    assert "in no listed claim" in warnings and "understate" in warnings


def test_an_empty_layer_warns_that_it_has_no_ibnr(tmp_path):
    study = run_notebook("reinsurance", with_claims(tmp_path, EXCESS | {"retention": 5000}))
    assert exhibit(study, "Ceded by origin")["Total"]["ultimate"] == 0
    assert "No claim has reached" in entries(study, "warning")[0].text


def test_loss_sensitive_terms_reach_their_accruals(tmp_path):
    scale = {"points": {"60%": "35%", "70%": "25%"}, "carry_forward": True}
    treaty = QUOTA | {"commission": "30%", "sliding_scale": scale, "cv": 0}
    table = adjustments(first(client(tmp_path, treaty, segment={"selections": TYPED})))
    # 300 passes 70% of 400 by 20, and 320 passes 70% of 420 by 26; 326 of 450 by 11.
    assert list(table["brought"]) == approx([0, 6, 7.8, 3.3])
    last = 0.35 - (311 / 480 - 0.6)
    assert list(table["due"]) == approx([-6, -6.3, -6.75, 144 * (last - 0.3)])

    terms = {"reinstatements": ["100%"], "premium": 100, "cv": 0, "share": "50%"}
    terms["swing"] = {"load": 1.2, "minimum": 60, "maximum": "25%", "booked": {2024: 90}}
    due = adjustments(first(with_claims(tmp_path, EXCESS | terms)))["due"]["Excess"]
    assert list(due["Reinstatement premium"]) == approx([0, -22.5])
    assert list(due["Swing premium"]) == approx([0, 50 - 125])


def test_a_commuted_share_has_nothing_unpaid(tmp_path):
    terms = {"reinsurers": {"A": "20%", "B": "10%"}, "commuted": {"B": {2025: 25}}}
    segment = first(client(tmp_path, QUOTA | terms, segment={"selections": TYPED}))
    row = sides(segment).ceded.loc[2025]
    assert (row["paid"], row["unpaid"]) == approx((26 + 25, 34))
    assert side_triangles(segment, "paid")["ceded"].latest[2025] == approx(26)


@pytest.mark.parametrize(
    ("own", "other", "scale", "gross", "net"),
    [
        ("gross", "net", 0.8, 1, 0.8),
        ("gross", "ceded", 0.2, 1, 0.8),
        ("net", "ceded", 0.2, 1.2, 1),
        ("net", "gross", 1.2, 1.2, 1),
    ],
)
def test_two_sets_of_triangles_give_the_third(tmp_path, own, other, scale, gross, net):
    data = {
        name: write_triangle(tmp_path / f"other-{name}.csv", [[scale * x for x in r] for r in rows])
        for name, rows in (("paid", PAID), ("reported", REPORTED))
    }
    path = client(tmp_path, block={other: {"data": data}}, segment={"basis": {"reinsurance": own}})
    total, unpaid = gross_and_net(first(path)).sum(), reserves(first(path))["unpaid"].sum()
    assert (total["gross_unpaid"], total["net_unpaid"]) == approx((gross * unpaid, net * unpaid))
    assert ceded_payments(first(path)).sum(axis=None) == approx(0.2 * unpaid)


@pytest.mark.parametrize(
    ("treaties", "message"),
    [
        ([EXCESS], r"treaties\[0\]: this treaty applies to each claim"),
        ([{k: v for k, v in EXCESS.items() if k != "alae"}], "needs alae"),
        ([QUOTA | {"retention": 100}], "takes no retention"),
        ([QUOTA, QUOTA | {"name": "Other"}], "Give each a tier"),
        ([QUOTA | {"tier": 1}, QUOTA | {"tier": 2}], "covers 2022 twice"),
        ([QUOTA | {"tier": 1, "share": 0.6, "name": n} for n in "AB"], "more than the whole"),
        ([QUOTA | {"reinsurers": {"A": 0.6, "B": 0.4}}], "add up to 100%, but share is 30%"),
        ([QUOTA | {"aggregate_limit": "90%", "alae": "included"}], "Give cv"),
        ([QUOTA | {"aggregate_limit": 1.15}], "percent sign: 115%"),
        ([QUOTA | {"aggregate_limit": 900, "alae": "included", "cv": {2025: 1}}], "cv for 2022"),
        ([QUOTA | {"basis": "risks-attaching"}], "needs origins by policy date"),
        ([QUOTA | {"origins": "2019-2025"}], "not among the origins"),
        ([QUOTA | {"alae": "excluded"}], "the losses include ALAE"),
    ],
)
def test_a_bad_programme_is_refused(tmp_path, treaties, message):
    refused(client(tmp_path, *treaties), message)


def test_data_that_do_not_suit_the_treaties_are_refused(tmp_path):
    refused(client(tmp_path, QUOTA, segment={"basis": {"reinsurance": "net"}}), "to be gross")
    named = QUOTA | {"reinsurers": {"Aldr Re": "30%"}}
    refused(client(tmp_path, named, reinsurers={"Alder Re": {}}), 'Did you mean "Alder Re"')
    capped = {"loss_run": {"name": "run", "limit": 300}}
    refused(with_claims(tmp_path, EXCESS, data=capped), "Treaties need gross data")
    refused(with_claims(tmp_path, EXCESS, basis={"reinsurance": "gross"}), "count ALAE")


def test_the_example_ties_in_every_cell_and_by_reinsurer(cedent):
    for segment in cedent.segments:
        for measure in segment.losses:
            gross, ceded, net = (t.values for t in side_triangles(segment, measure).values())
            assert ceded + net == approx(gross, nan_ok=True)
            assert np.nanmin([ceded, net]) >= 0
    total = company.unpaid_by_side(cedent)["ceded"].sum()
    assert company.balances(cedent)["unpaid"].sum() == approx(total)
    assert company.payments(cedent).sum(axis=None) == approx(total)


def test_the_examples_second_excess_agrees_with_a_plain_loop_over_the_file(cedent):
    rows = pd.read_csv(PARAMS / "cedent" / "liability.csv")
    total = 0.0
    for _, claim in rows.groupby("claim"):
        loss = min(claim["paid"].sum() + claim["case"].sum(), 2e6)
        alae = claim["paid_alae"].sum() + claim["case_alae"].sum()
        total += 0.9 * max(loss - 1e6, 0) * (1 + alae / loss) / 1000
    assert recoveries(cedent.segment())["reported"]["Second excess"].sum() == approx(total)


def test_the_cedents_summary_allowance_and_commutation():
    study = run_notebook("recoverables", PARAMS / "cedent.yml")
    total = exhibit(study, "Gross, ceded and net unpaid")["Total"]
    owed = exhibit(study, "Recoverables by reinsurer")["Total"]
    assert owed["case"] + owed["ibnr"] == approx(total["gross"] - total["net"])
    allowance = exhibit(study, "Allowance for uncollectible reinsurance")
    insolvent = allowance["Dunmore Re"]
    assert insolvent["allowance"] == approx(0.65 * (insolvent["total"] - 150))
    assert allowance["Cedar Re"]["dispute"] == approx(120)
    due = company.payments(study.client).loc["Cedar Re"]
    value = 1.05 * sum(x / 1.045 ** (t - 0.5) for t, x in due.items()) + 240 + 180 + 400 + 20
    assert exhibit(study, "Commutation value: Cedar Re")["Value"]["Amount"] == approx(value)
    assert not entries(study, "omission")


def test_a_reinsurer_that_is_not_judged_has_no_allowance(tmp_path):
    judged = {"A": {"default_probability": "1%", "recovery_rate": "50%"}, "B": {}}
    path = client(tmp_path, QUOTA | {"reinsurers": {"A": 0.2, "B": 0.1}}, reinsurers=judged)
    study = run_notebook("recoverables", path)
    assert exhibit(study, "Allowance for uncollectible reinsurance")["Total"]["allowance"] is None
    assert "no allowance for B" in entries(study, "warning")[0].text


def test_the_reinsurer_reserves_only_what_is_earned_and_adds_its_events():
    study = run_notebook("reinsurance", PARAMS / "reinsurer.yml")
    newest = exhibit(study, "Stanard-Bühlmann method")["2025"]
    assert newest["ultimate"] == approx(newest["whole_year"] / 2)
    assert newest["exposure"] == approx(exhibit(study, "Ultimate premium")["2025"]["ultimate"])
    assert not entries(study, "warning")
    unpaid = company.unpaid_by_side(study.client)["net"]
    assert unpaid["Property: October hurricane"] == approx(9e6 * 14_100 / 18e6 - 900)
    assert unpaid["Property: late accounts"] == approx(640 * 0.6 + 830 * 0.58)
    assert unpaid["Property: calendar-year treaties"] == 610


def test_a_whole_policy_year_in_the_selection_is_warned_of(tmp_path):
    study = run_notebook("summary", client(tmp_path, block={"origin_basis": "policy"}))
    assert any(
        "Origin 2025: the selected ultimate is for the whole" in entry.text
        for entry in entries(study, "warning")
    )


def test_several_benchmarks_give_bands(tmp_path):
    marks = {
        f"B{n}": {"measure": "reported", "source": "Test", "cdf": {12: n, 24: 1}}
        for n in (1, 2, 4, 5)
    }
    path = client(tmp_path, block={"assumed": {"compare_patterns": list(marks)}}, benchmarks=marks)
    table = exhibit(run_notebook("reinsurance", path), "Share of ultimate reported")
    assert table["Mean"]["12"] == approx(1.95 / 4)


@pytest.mark.parametrize("basis", ["accident", "policy"])
def test_a_mid_year_valuation_earns_the_newest_origin_once(tmp_path, basis):
    (tmp_path / "june.csv").write_text("origin,6,18,30\n2023,10,80,100\n2024,10,80,\n2025,10,,\n")
    block = {"origin_basis": basis, "assumed": {}}
    segment = {"data": {"reported": "june.csv"}}
    path = client(tmp_path, block=block, segment=segment, valuation_date="2025-06-30")
    expected = {"accident": [100, 100, 50], "policy": [100, 87.5, 12.5]}[basis]
    assert list(first(path).indication("earned_development").ultimate) == approx(expected)


def test_a_layer_at_mid_year_covers_accidents_to_date(tmp_path):
    claims = CLAIMS.replace("12-31", "06-30").replace("2025-07-01,2025-08", "2025-01-01,2025-02")
    path = with_claims(tmp_path, EXCESS, claims=claims, valuation_date="2025-06-30")
    ceded = exhibit(run_notebook("reinsurance", path), "Ceded by origin")
    # Half of each year is reserved: gross 300, and a layer factor of 1.5.
    assert ceded["2025"]["ultimate"] == approx(100 + 250 / 800 * 300 / 3)
