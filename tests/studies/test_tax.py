"""The tax discounting study, from the client file to its exhibits."""

import pytest
from pytest import approx

from reservekit.client import load_client
from reservekit.client.checking import check
from reservekit.core import InputError
from reservekit.methods import tax
from tests.support import PARAMS, entries, exhibit, run_notebook, write_client

LINE = "Auto physical damage"
PATTERNS = {LINE: {"all": [0.8, 0.9]}}
RESERVES = "accident_year,unpaid\n2024,100\n2025,1000\n"
HEAD = "line,accident_year,age,factor,source\n"
FACTORS = f"{HEAD}{LINE},2024,1,95,Table A\n{LINE},2025,0,90,Table A\n"
ON_FILE = {"factors": "factors.csv"}


def client(folder, reserves=RESERVES, factors=FACTORS, own=None, **top):
    block = {"line": LINE, "reserves": "reserves.csv"} | (own or {})
    path = write_client(folder, {"tax": block}, **{"tax": {"patterns": PATTERNS}} | top)
    (folder / "reserves.csv").write_text(reserves)
    (folder / "factors.csv").write_text(factors)
    return path


def untriangled(*names, **own):
    block = {"line": LINE, "reserves": "reserves.csv"} | own
    return [{"name": name, "tax": block} for name in names]


def run(path):
    loaded = load_client(path)
    check(loaded, loaded.jobs())
    return run_notebook("tax-discounting", path)


def said(study, kind):
    return " ".join(entry.text for entry in entries(study, kind))


@pytest.fixture(scope="module")
def example():
    return run_notebook("tax-discounting", PARAMS / "tax.yml")


def test_the_example_reaches_every_section_and_each_exhibit_names_one_basis(example):
    assert not entries(example, "omission")
    for entry in entries(example, "exhibit"):
        lead = entry.sheet.lead
        assert lead.startswith("Economic basis") == entry.section.startswith("Economic basis")
        if not lead.startswith("Economic basis"):
            assert lead.startswith("Tax basis under present law, tax year 2025")
            assert "compounded semiannually" in lead


def test_the_examples_exhibits_tie_to_each_other(example):
    total = exhibit(example, "Tax reserves by line")["Total"]
    assert total["unpaid"] == sum(s.settings.carried for s in example.client.segments)
    runoff = exhibit(example, "Runoff of the deduction")
    assert runoff["2025"]["discounted"] == approx(total["tax_reserve"])
    assert runoff["2025"]["deferred_tax"] == approx(0.21 * total["difference"])
    owed = total["unpaid"] + total["discount"]
    assert (runoff["Total"]["deduction"], runoff["Total"]["paid"]) == approx((owed, owed))
    deferred = exhibit(example, "Deduction for losses incurred")["Total"]["deferred"]
    income = exhibit(example, "Statutory to taxable income")["Taxable income (tax basis)"]
    assert income["Amount"] == approx(6400 + deferred + 300 - 0.75 * 1020 + 140)
    *steps, now = exhibit(example, "Change in present value over the year").values()
    assert sum(step["Amount"] for step in steps) == approx(now["Amount"])
    assert exhibit(example, "Durations of assets and claims")["Assets"]["present_value"] == approx(
        149_000
    )


def test_a_prior_row_blends_its_years_and_each_year_keeps_its_own_terms(example):
    factors = exhibit(example, "Workers compensation: tax factors")
    patterns = example.client.settings.tax.patterns["workers compensation"]
    old, new = (tax.long_pattern(tax.differenced(patterns[y].cumulative)) for y in ("2017", "2022"))
    table = tax.factor_table(old, 0.0294)
    blend = table["discounted"][10:].sum() / table["unpaid"][10:].sum()
    assert factors["Prior"]["recomputed"] == approx(blend, abs=5e-7)
    assert factors["2021"]["recomputed"] == approx(
        tax.tax_discount_factors(old, 0.0284)[4], abs=5e-7
    )
    assert factors["2022"]["recomputed"] == approx(
        tax.tax_discount_factors(new, 0.0267)[3], abs=5e-7
    )


def test_estimated_factors_by_hand_and_marked_as_estimates(tmp_path):
    study = run(client(tmp_path))
    v, w = 1 / 1.01785, 1 / 1.0159
    by_hand = 1000 * (0.5 * v + 0.25 * v**3 + 0.25 * v**5) + 100 * (w + w**3) / 2
    assert exhibit(study, "Tax reserves by line")[LINE]["discounted"] == approx(by_hand, abs=1e-3)
    assert exhibit(study, f"{LINE}: tax factors")["2025"]["source"] == "Estimate, not for filing"
    assert "estimates, not for filing" in said(study, "warning")
    assert "(discounting)" in said(study, "omission")


def test_the_file_governs_and_a_difference_is_shown(tmp_path):
    study = run(client(tmp_path, tax=ON_FILE | {"patterns": PATTERNS}))
    assert exhibit(study, "Tax reserves by line")[LINE]["discounted"] == approx(995)
    row = exhibit(study, f"{LINE}: tax factors")["2025"]
    assert row["source"] == "Table A" and row["gap"] == approx(0.9 - row["recomputed"])
    assert "2024 and 2025: the factor on file differs" in said(study, "warning")


def test_a_return_needs_no_triangles_or_patterns_and_adds_up_a_line_before_the_cap(tmp_path):
    segments = untriangled("East") + untriangled("West", reserves="west.csv")
    path = client(tmp_path, tax=ON_FILE, segments=segments)
    (tmp_path / "west.csv").write_text("accident_year,unpaid,discount\n2025,800,200\n")
    study = run(path)
    assert exhibit(study, f"{LINE}: tax reserves")["2025"]["discounted"] == approx(1800)
    assert "the 2022 payment pattern" in said(study, "omission")
    assert "deferred tax asset is 1," in said(study, "text")


def test_the_opening_reserve_of_2018_is_restated_on_that_years_factors(tmp_path):
    segments = untriangled("A", opening="opening.csv", paid=50)
    factors = f"{HEAD}{LINE},2018,0,0.9,T\n{LINE},2018,1,0.95,T\n"
    reserves = "accident_year,unpaid\n2017,40\n2018,200\n"
    path = client(
        tmp_path, reserves, factors, tax=ON_FILE, segments=segments, valuation_date="2018-12-31"
    )
    (tmp_path / "opening.csv").write_text("accident_year,unpaid\n2017,100\n")
    row = exhibit(run(path), "Deduction for losses incurred")[LINE]
    assert row["deduction"] == approx(50 + 38 + 180 - 90)


def test_the_1986_law_gives_its_published_factor_and_is_named(tmp_path):
    settings = {"law": 1986, "patterns": PATTERNS, "tax_rate": 0.4}
    reserves = "accident_year,unpaid\n1986,100\n1987,-5\n"
    study = run(
        client(
            tmp_path, reserves, tax=settings, segments=untriangled("A"), valuation_date="1987-12-31"
        )
    )
    assert exhibit(study, f"{LINE}: tax factors")["1986"]["factor"] == approx(0.9334)
    assert all("the 1986 law" in entry.sheet.lead for entry in entries(study, "exhibit"))
    assert "1987: the reserve is negative" in said(study, "warning")


def test_health_needs_no_pattern_and_an_empty_line_does_not_crash(tmp_path):
    reserves = "accident_year,unpaid\nprior,0\n2025,0\n"
    study = run(client(tmp_path, reserves, own={"line": "accident and health"}, tax=None))
    factor = exhibit(study, "Accident and health: tax factors")["2025"]["factor"]
    assert factor == approx(0.982463) and "Nothing is carried" in said(study, "text")


def test_between_year_ends_only_the_economic_basis_could_run(tmp_path):
    study = run(
        client(tmp_path, segments=untriangled("A"), valuation_date="2025-06-30", discounting=0.04)
    )
    assert "only to reserves at December 31" in said(study, "omission")
    assert "No segment has a selected unpaid" in said(study, "omission")


def test_economic_discounting_by_hand_and_a_segment_without_payments_is_named(tmp_path):
    segments = [
        {"name": "A", "carried": 100, "data": {"paid": "two.csv"}},
        {"name": "B", "data": {"reported": "reported.csv"}},
    ]
    path = write_client(tmp_path, segments=segments, discounting="5%")
    (tmp_path / "two.csv").write_text("origin,12,24,36\n2023,50,80,100\n2024,50,80,\n2025,50,,\n")
    study = run(path)
    value = 50 / 1.05**0.5 + 20 / 1.05**1.5
    assert exhibit(study, "Present value by segment")["A"]["present_value"] == approx(value)
    assert exhibit(study, "Funded adequacy")["Selected"]["index"] == approx(value / 100)
    assert all("It leaves out B" in entry.sheet.lead for entry in entries(study, "exhibit"))


def test_at_mid_year_the_whole_unpaid_is_spread_and_the_spread_uses_a_whole_origin(tmp_path):
    data = {"paid": "mid.csv", "premium": {2024: 200, 2025: 100}}
    settings = {"rate": 0.05, "expense_ratios": {"Liability": 0.3}}
    path = write_client(tmp_path, {"data": data}, valuation_date="2025-06-30", discounting=settings)
    rows = "origin,6,18,30,42\n2022,20,70,95,100\n2023,20,70,95,\n2024,20,70,,\n2025,20,,,\n"
    (tmp_path / "mid.csv").write_text(rows)
    study = run(path)
    row = exhibit(study, "Present value by segment")["Liability"]
    assert row["unpaid"] == approx(5 + 30 + 30) and 0.9 < row["factor"] < 1.05**-0.5
    spread = exhibit(study, "Effective spread")["Liability"]
    assert (spread["origin"], spread["combined"]) == (2024, approx(0.8))


def test_a_book_with_nothing_unpaid_has_no_discount(tmp_path):
    settings = {"rate": 0.05, "assets": "assets.csv", "expense_ratios": {"Liability": 0.3}}
    data = {"paid": "done.csv", "premium": {2025: 100}}
    path = write_client(tmp_path, {"data": data, "carried": 0}, discounting=settings)
    (tmp_path / "done.csv").write_text("origin,12,24\n2024,50,50\n2025,50,\n")
    (tmp_path / "assets.csv").write_text("year,amount,tax\n2,10,\n2,5,1\n")
    study = run(path)
    assert exhibit(study, "Present value by segment")["Liability"]["discount"] == 0
    assert exhibit(study, "Cash-flow matching")["2027"]["gap"] == 14
    assert "nan" not in said(study, "text")


LONG = {"line": "workers compensation"}
LATER = {"valuation_date": "2026-12-31", "segments": untriangled("A")}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"own": {"line": "workers comp"}}, r'segments\[0\].tax.line: .*"Workers compensation"'),
        ({"tax": None}, r"has no factors.*tax.factors.*tax.patterns"),
        (LATER | {"reserves": RESERVES + "2026,1\n"}, r"tax.rates: no section 846 rate .* 2026"),
        (LATER, "no row for 2026"),
        (LATER | {"valuation_date": "1997-12-31"}, "tax.law: .*set law to 1986"),
        ({"tax": {"rates": {2018: 0.0312}}}, r"tax.rates: the rate for 2018 is 2.94%"),
        ({"reserves": RESERVES + "2026,1\n"}, 'row 4: accident_year is "2026"'),
        ({"reserves": RESERVES + "2025,1\n"}, "row 4: 2025 comes a second time"),
        ({"reserves": "accident_year,unpaid,salvage\n2025,9,1\n"}, "Head it salvage_anticipated"),
        ({"reserves": "accident_year,unpaid,discount\n2025,9,-1\n"}, "row 2: .*positive"),
        ({"reserves": RESERVES + "prior,1\n", "own": LONG}, "must hold the years before 2016"),
        ({"tax": ON_FILE, "reserves": RESERVES + "2023,1\n"}, "no factor .* 2023 at age 2"),
        ({"tax": ON_FILE, "factors": FACTORS + f"{LINE},2023,2,0.98,T\n"}, "row 4: 0.98 is not"),
        ({"tax": ON_FILE, "factors": FACTORS + "Auto,2023,2,98,T\n"}, 'row 4: "Auto" is not a tax'),
        ({"tax": ON_FILE, "factors": FACTORS + f"{LINE},2025,0,91,T\n"}, "a second time"),
        ({"tax": {"patterns": {LINE: {"2020": [0.8, 0.9]}}}}, "2020: patterns are set every fifth"),
        ({"tax": {"patterns": {LINE: {"all": [0.8]}}}}, "takes 2 cumulative shares, not 1"),
        ({"tax": {"patterns": {LINE: {"all": [0.8, 0.1]}}}}, "these shares fall"),
        ({"tax": {"patterns": {LINE: {"all": [80, 90]}}}}, "write 40% as 0.4"),
        ({"tax": {"patterns": {LINE: {"all": {"complete": [0.8, 0.1]}}}}}, "sums to 0.9"),
        ({"discounting": {"rate": 0.04, "cautious": {"margin": 15}}}, "Write 15% as 0.15"),
        ({"discounting": {"rate": 0.04, "expense_ratios": {"Liabilty": 0.3}}}, '"Liability"'),
        (
            {
                "discounting": {
                    "rate": 0.04,
                    "assets": {
                        "flows": {
                            "path": "reserves.csv",
                            "columns": {"year": "accident_year", "amount": "unpaid"},
                        }
                    },
                }
            },
            "assets.flows: reserves.csv, row 2: 2024 is not a year after",
        ),
    ],
)
def test_a_mistake_is_refused_before_any_notebook_runs(tmp_path, changes, message):
    with pytest.raises(InputError, match=message):
        loaded = load_client(client(tmp_path, **changes))
        check(loaded, loaded.jobs())
