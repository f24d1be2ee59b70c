"""The funding study, from a client file to its exhibits, the totals and the opinion."""

import re
import shutil
from datetime import date

import openpyxl
import pytest
import yaml
from pytest import approx

import reservekit as rk
from reservekit.client.net import gross_and_net
from reservekit.client.studies.change.rolling import Rolled
from reservekit.client.studies.opinion.estimates import position
from reservekit.client.studies.opinion.filing import Filing
from reservekit.client.studies.self_insurance import estimates, inputs
from reservekit.client.studies.self_insurance.funding import Funding
from reservekit.client.studies.self_insurance.retained import cautions
from reservekit.client.totals import all_reserves, selection_warnings
from reservekit.methods.uncertainty import Lognormal
from reservekit.workbook import write_workbook
from tests.support import PARAMS, ROOT, checked, entries, exhibit, run_notebook

OWN, FUND = "segments.0.self_insurance", "segments.0.self_insurance.fund"


@pytest.fixture
def edited(tmp_path):
    """An example client's file with some dotted keys replaced; None removes one."""

    def write(name, changes):
        shutil.copytree(PARAMS / name, tmp_path / name, dirs_exist_ok=True)
        contents = yaml.safe_load((PARAMS / f"{name}.yml").read_text(encoding="utf-8"))
        for path, value in changes.items():
            *parents, last = path.split(".")
            block = contents
            for key in parents:
                block = block[int(key) if isinstance(block, list) else key]
            block[last] = value
            if value is None:
                del block[last]
        path = tmp_path / "client.yml"
        path.write_text(yaml.safe_dump(contents, sort_keys=False), encoding="utf-8")
        return path

    return write


def amounts(study, title, column="Amount"):
    return {row: cells[column] for row, cells in exhibit(study, title).items()}


def test_abc_goes_from_its_triangles_to_the_papers_fund():
    case = ROOT / "tests" / "cases" / "self-insurance" / "abc-end-to-end.yaml"
    printed = yaml.safe_load(case.read_text(encoding="utf-8"))["expected"]
    study = run_notebook("self-insurance", PARAMS / "abc.yml")
    fund = amounts(study, "Required fund")
    assert fund["Required fund"] == approx(printed["required_fund"], abs=0.5)
    assert fund["Contribution"] == approx(fund["Required fund"] - 5000)
    assert fund["Retained losses of the coming year"] == approx(4297, abs=1)
    *selected, _ = amounts(study, "Retained unpaid", "ultimate").values()
    *reserve, total = amounts(study, "Retained unpaid", "retained").values()
    assert selected == approx(printed["selected"], abs=1)
    assert reserve == approx(printed["reserve"], abs=1.5)
    assert total == approx(printed["reserve_total"], abs=2)
    assert entries(study, "text")[0].text.startswith("The required fund is $9,193 thousand")
    assert not entries(study, "omission")
    assert "1991: the typed ultimate lies outside" in selection_warnings(study.segment)[0]


def test_abc_without_its_override(edited):
    weights = ["paid_development", "reported_development", "count_severity", "class_loss_cost"]
    rule = {"segments.0.selections.origins.1991": {"weights": dict.fromkeys(weights, 1)}}
    assert Funding(checked(edited("abc", rule))).expected.required == approx(8837, abs=2)


def test_xyz_has_a_fund_and_an_unpaid_but_no_invented_paid_or_ultimate(tmp_path):
    study = run_notebook("self-insurance", PARAMS / "xyz.yml")
    assert amounts(study, "Required fund")["Required fund"] == approx(9340, abs=0.5)
    table = all_reserves(study.client)
    assert table["unpaid"].sum(skipna=False) == approx(5696, abs=0.5)
    assert list(table["case"] + table["ibnr"]) == approx(list(table["unpaid"]))
    assert table[["paid", "reported", "ultimate"]].isna().all(axis=None)

    write_workbook(tmp_path / "book.xlsx", study.client, [])
    rows = list(openpyxl.load_workbook(tmp_path / "book.xlsx")["Summary"].values)
    column = next(row for row in rows if "Unpaid" in row).index("Unpaid")
    assert "Medical ultimate" in next(row for row in rows if row[0] == "Medical")[column]


@pytest.mark.parametrize(
    ("name", "carried", "point"),
    [
        ("abc", {"segments.0.carried": 5700, f"{OWN}.excess.carried": 700}, 4896),
        ("xyz", {"segments.0.carried": 2000, "segments.1.carried": 3000}, 5696),
    ],
)
def test_the_opinion_is_on_the_retained_unpaid(edited, name, carried, point):
    opinion = {"form": "self-insurer", "estimates": {"net": {"point": "selected"}}}
    path = edited(name, carried | {"opinion": opinion})
    net = position(Filing(checked(path)), "net")
    assert net.carried == 5000
    assert net.table["estimate"].iloc[1] == approx(point, abs=2)
    assert entries(run_notebook("opinion", path), "result")


def test_a_discounted_fund_at_a_level_with_expenses_and_a_surplus(edited):
    fund = {
        "assets": 20000,
        "level": "90%",
        "discounted": True,
        "interest": "6%",
        "risk": {"relativities": {"75%": 1.1, "90%": 1.3}},
        "liabilities": {"audit_premium": 40},
        "costs": {"excess_premium": 230},
        "collateral": {"unpaid_multiple": 1, "fee": "1%"},
    }
    study = run_notebook("self-insurance", edited("abc", {FUND: fund}))
    flows = amounts(study, "Expected payments of retained losses", "total")
    assert flows.pop("Total") == approx(9193, abs=0.5)
    present = sum(paid / 1.06 ** (int(year) - 0.5) for year, paid in flows.items())
    lines = amounts(study, "Required fund")
    required, contribution = lines.pop("Required fund"), lines.pop("Contribution")
    assert required == approx(1.3 * present + 270 + 0.01 * lines["Retained losses still unpaid"])
    assert sum(lines.values()) - 20000 == approx(required) == approx(contribution + 20000)
    assert "No contribution is needed" in entries(study, "text")[0].text


def test_past_and_coming_years_add_their_percentiles_only_if_they_move_as_one(edited):
    def fund_at(correlation):
        return Funding(checked(edited("abc", {f"{FUND}.risk.correlation": correlation})))

    together, apart = fund_at(1), fund_at(0)
    parts = (together.expected.unpaid, 0.15), (together.expected.coming_year, 0.25)
    added = sum(Lognormal(mean, mean * cv).percentile(0.95) for mean, cv in parts)
    assert together.by_level.loc[0.95, "required"] == approx(added, rel=1e-3)
    assert apart.by_level.loc[0.95, "required"] < 0.95 * added


def test_recoveries_received_aggregate_cover_and_uncollectible(edited):
    before = Funding(checked(PARAMS / "abc.yml")).expected
    cover = {
        f"{OWN}.excess.recovered": {1991: 100},
        f"{OWN}.excess.aggregate": {1991: 3000, 1993: 4000},
        f"{OWN}.excess.aggregate_limit": {1993: 50},
        f"{OWN}.excess.uncollectible": {1993: "10%"},
    }
    study = run_notebook("self-insurance", edited("abc", cover))
    net, after = gross_and_net(study.segment), Funding(study.client).expected
    assert net.loc[1991, "net_ultimate"] == approx(3000)
    assert net.loc[1991, "net_unpaid"] == approx(3000 - (2500 - 100))
    assert after.unpaid == approx(before.unpaid + 100 - 76.5 - 50, abs=0.1)
    assert after.other == approx(0.1 * (148 + 50), abs=0.1)


def test_a_large_claim_escapes_the_factor_and_future_costs_can_rise(edited):
    changes = {
        f"{OWN}.large_claims": {"Burns": {"origin": 1988, "case": 200, "unpaid": 210}},
        f"{OWN}.calendar_payments.future_trend": "2%",
    }
    study = run_notebook("self-insurance", edited("xyz", changes))
    oldest = exhibit(study, "Case reserve development: Medical")["1988"]
    assert oldest["unpaid"] == approx(111.429 * 1.752 + 210, abs=0.05)
    # At the end of the pattern, 1988's unpaid is paid evenly over the next five years.
    change = sum(1.02 ** (year + 0.5) for year in range(5)) / 5
    plain = estimates.calendar_payments(checked(PARAMS / "xyz.yml").segments[0]).by_origin
    risen = estimates.calendar_payments(study.segment).by_origin
    assert risen.loc[1988, "unpaid"] == approx(plain.loc[1988, "unpaid"] * change)


def test_with_paid_losses_a_method_for_the_unpaid_gives_an_ultimate():
    segment = checked(PARAMS / "abc.yml").segments[0]
    ultimate = segment.indication("case_reserve_development").ultimate[1993]
    assert ultimate == approx(1522 + 1078 * (1 - 1 / 3.113) / (1 / 1.753 - 1 / 3.113))
    assert list(inputs.yearly_payments(segment).iloc[:2]) == [145, 711 - 145 + 201]


def test_a_pattern_that_stops_short_gives_a_warning_and_no_fund(edited):
    short = {"benchmarks.Medical paid.cdf": {12: 2.611, 24: 1.463}}
    study = run_notebook("self-insurance", edited("xyz", short))
    assert "No required fund can be given" in entries(study, "warning")[0].text
    assert not [e for e in study.entries if e.sheet and e.sheet.title == "Required fund"]


def test_fiscal_years_give_the_same_fund(edited):
    files = {f"segments.{n}.data.case.year_end": 6 for n in (0, 1)}
    paid = yaml.safe_load((PARAMS / "xyz.yml").read_text(encoding="utf-8"))["segments"]
    for n, segment in enumerate(paid):
        by_year = segment["self_insurance"]["calendar_payments"]["paid"]
        labelled = {f"{year - 1}-07-01": amount for year, amount in by_year.items()}
        files[f"segments.{n}.self_insurance.calendar_payments.paid"] = labelled
    client = checked(edited("xyz", files | {"valuation_date": "1993-06-30"}))
    assert Funding(client).expected.required == approx(9340, abs=0.5)


REFUSALS = [
    ("abc", {"segments.0.basis.reinsurance": "net"}, "excess: recoveries come off gross"),
    ("abc", {"segments.0.carried": 5000}, 'excess: give "carried" here'),
    ("abc", {f"{OWN}.excess.ratio": {1993: 0.03}}, '"ratio" lacks 1984'),
    ("abc", {f"{OWN}.excess.ratio": 3}, "Write 3% as"),
    ("abc", {f"{OWN}.excess.unreported": {12: 0.9}}, "lacks the age of 1990"),
    ("abc", {f"{OWN}.excess.reported": {1991: 300000}}, "Check its units"),
    ("abc", {f"{OWN}.excess.recovered": {1990: 1}}, 'more is "recovered"'),
    ("abc", {f"{OWN}.loss_costs.classes": {"A": 1.61}}, "Class B has payroll"),
    ("abc", {f"{OWN}.loss_costs.trend": None}, 'with "year" and "trend"'),
    ("abc", {f"{OWN}.exposure_trend": None}, "needs self_insurance.exposure_trend"),
    ("abc", {f"{OWN}.coming_year": {"weights": {"class_loss": 1}}}, '"class_loss_cost"'),
    ("abc", {f"{OWN}.coming_year": {"losses": 4000}}, "need their reason"),
    ("abc", {FUND: {"level": 0.9}}, 'needs "risk"'),
    ("abc", {FUND: {"discounted": True}}, 'needs "interest"'),
    ("abc", {f"{FUND}.risk": {"relativities": {0.75: 1.3, 0.9: 1.2}}}, "fall as the level"),
    ("abc", {f"{FUND}.collateral.paid_years": 11}, "fund: this needs 11 years of payments"),
    ("xyz", {FUND: {"assets": 1}, "segments.1.self_insurance.fund": {"assets": 2}}, "Merge"),
    ("xyz", {f"{OWN}.benchmarks.paid": "Medical reported"}, "develops reported losses"),
    ("xyz", {f"{OWN}.calendar_payments.paid": {1993: 900}}, "Give the payments of 1991"),
    ("xyz", {"valuation_date": "1993-09-30"}, "valued at the end of the newest"),
    ("xyz", {f"{OWN}.large_claims": {"A": {"origin": 1989, "case": 99, "unpaid": 1}}}, "of 1989"),
    (
        "xyz",
        {"segments.0.selections.origins": {1993: {"ultimate": 1500, "reason": "Judged."}}},
        "a typed ultimate gives no unpaid",
    ),
    (
        "xyz",
        {
            "segments.0.selections.weights": {"case_reserve_development": 1},
            f"{OWN}.latest_year": None,
        },
        "nothing estimates the coming year",
    ),
]


@pytest.mark.parametrize(("name", "changes", "words"), REFUSALS, ids=[r[2] for r in REFUSALS])
def test_a_mistake_is_refused_with_its_place_and_cure(edited, name, changes, words):
    with pytest.raises(rk.InputError, match=rf"(?s)segments\[\d\].*{re.escape(words)}"):
        checked(edited(name, changes))


@pytest.mark.parametrize("row", ["1993,A,5", "1994,A,-5", "1994,A,"])
def test_a_repeated_negative_or_blank_payroll_is_refused(edited, row):
    path = edited("abc", {})
    with (path.parent / "abc" / "payroll.csv").open("a", encoding="utf-8") as file:
        file.write(f"{row}\n")
    with pytest.raises(rk.InputError, match=r"payroll\.csv"):
        checked(path)


def test_a_coming_year_left_without_excess_cover_is_flagged(edited):
    client = checked(edited("abc", {f"{OWN}.excess.ratio": {"all": 0, "1990-1993": 0.03}}))
    assert any("excess ratio of zero" in words for words in cautions(client.segments[0]))


def test_rolling_forward_clears_the_assets():
    client = rk.load_client(PARAMS / "abc.yml")
    rolled = Rolled(client, date(1994, 12, 31), client)
    assert rolled.contents["segments"][0]["self_insurance"]["fund"]["assets"] is None
