"""Every reader, reached from a client file; and the YAML itself."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from reservekit.client import load_client
from reservekit.client.yaml_file import read_yaml
from reservekit.core import InputError, MissingData
from tests.support import write_client

N = np.nan
CLAIMS = """\
No,Line,Valued,DOL,report_date,Paid,Incurred,Expense
1,WC,2024-12-31,2024-03-01,2024-04-01,100000,300000,1000
1,WC,2025-12-31,2024-03-01,2024-04-01,400000,500000,2000
2,WC,2025-12-31,2024-12-01,2025-02-01,10000,20000,0
3,GL,2025-12-31,2025-05-01,2025-05-02,7000,9000,0
"""
COLUMNS = {"claim": "No", "valuation_date": "Valued", "accident_date": "DOL"}
COLUMNS |= {"reported": "Incurred", "paid_alae": "Expense"}


def data_of(folder, data, segment=None, **top):
    return load_client(write_client(folder, {"data": data} | (segment or {}), **top)).segment().data


def from_loss_run(save, part, run=None, segment=None):
    path = save(CLAIMS, "claims.csv")
    run = {"files": path.name, "columns": COLUMNS} | ({"units": "whole"} if run is None else run)
    part = {"name": "claims", "where": {"Line": "WC"}} | part
    return data_of(
        path.parent, {"loss_run": part}, segment, units="thousands", loss_runs={"claims": run}
    )


def test_a_loss_run_in_dollars_feeds_a_client_in_thousands(save):
    data = from_loss_run(save, {"limit": 350_000, "limited_to": 50_000})
    expected = {
        "paid": [[100, 360], [0, N]],
        "reported": [[300, 370], [0, N]],
        "case": [[200, 10], [0, N]],
        "paid_alae": [[1, 2], [0, N]],
        "reported_counts": [[1, 2], [0, N]],
        "limited_reported": [[50, 70], [0, N]],
        "report_year_reported": [[300, 350], [20, N]],
    }
    for measure, values in expected.items():
        assert_allclose(data.triangle(measure).values, values)
    assert data.claims()[["claim", "origin", "reported"]].to_numpy().tolist() == [
        ["1", 2024, 500],
        ["2", 2024, 20],
    ]
    assert data.claim_history()["age"].tolist() == [12, 24, 24]
    assert not data.has("reported_alae") and data.check() == []


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"part": {"name": "claim"}}, 'Did you mean "claims"'),
        ({"part": {"where": {"Line": "Auto"}}}, 'claims.csv, row 1, column "Line": no row has'),
        ({"part": {"limit": {2024: 5}}}, "no positive amount for 2025"),
        ({"part": {}, "run": {}}, "units: whole"),
        ({"part": {}, "segment": {"basis": {"alae": "included"}}}, "has it apart"),
    ],
)
def test_a_loss_run_that_cannot_be_applied(save, settings, message):
    with pytest.raises(InputError, match=rf"segments\[0\]\.data\.loss_run: .*{message}"):
        from_loss_run(save, **settings).check()


def test_reading_options_and_units(save):
    text = "line;ay;1;2\nWC;2023/24;1.000;-\nWC;2024/25;2.000;\nGL;2024/25;9;\n"
    path = save(text, "shared.csv")
    paid = {"path": path.name, "where": {"line": "WC"}, "decimal": ",", "dash": "zero"}
    paid |= {"year_end": 6, "ages": "years", "cumulative": False, "units": "whole"}
    premium = {
        "path": save("FY,x\n2024,1\n2025,2\n", "x.csv").name,
        "year_end": 6,
        "units": "millions",
    }
    top = {"units": "thousands", "valuation_date": "2025-06-30"}
    data = data_of(path.parent, {"paid": paid, "premium": premium}, **top)
    assert_allclose(data.triangle("paid").values, [[1, 1], [2, N]])
    assert data.base("premium").to_dict() == {"2023-07-01": 1000, "2024-07-01": 2000}
    with pytest.raises(MissingData, match="a loss run"):
        data.claims()


def test_schedule_p(save):
    path = save(
        "GRCODE,AccidentYear,DevelopmentLag,IncurLoss_B,CumPaidLoss_B,BulkLoss_B,EarnedPremNet_B\n"
        "7,2025,1,100,20,50,200\n7,2025,2,90,45,15,200\n8,2025,1,1,1,1,1\n",
        "p.csv",
    )
    data = data_of(path.parent, {"schedule_p": {"path": path.name, "company": 7}})
    assert data.latest.loc[2025].to_dict() == {"paid": 20, "case": 30, "reported": 50}
    assert data.base("premium").tolist() == [200]


def test_falling_case_reserves_are_not_taken_for_increments(save):
    path = save("ay,12,24,36\n2023,90,40,5\n2024,95,45\n2025,99\n", "case.csv")
    assert (
        data_of(path.parent, {"case": path.name, "paid": "paid.csv"}).triangle("case").warnings
        == ()
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_yaml_in_any_encoding(save, encoding):
    path = save(
        "client: Société\r\nday: 2025-12-31\r\na: &x {b: 0.5}\r\nc: {<<: *x}\r\n", "c.yml", encoding
    )
    assert read_yaml(path) == {
        "client": "Société",
        "day": "2025-12-31",
        "a": {"b": 0.5},
        "c": {"b": 0.5},
    }


@pytest.mark.parametrize(
    "text", ["client: 否彻虎绞 Société".encode("gbk"), "a: Société ".encode() + b"\xff"]
)
def test_yaml_whose_encoding_is_in_doubt_is_refused(save, text):
    with pytest.raises(InputError, match="Save the file as UTF-8"):
        read_yaml(save(text, "c.yml"))


@pytest.mark.parametrize("day", ["12/31/2025", "31.12.2025", "31 Dec 2025", "December 31, 2025"])
def test_a_client_file_takes_any_unambiguous_date_and_capitals_in_a_choice(tmp_path, day):
    settings = load_client(write_client(tmp_path, valuation_date=day, units="Thousands")).settings
    assert (settings.valuation_date.isoformat(), settings.units) == ("2025-12-31", "thousands")


LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(30))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nfactors: {012: 2}", "line 2: YAML would not read 012"),
        ("a: {12: 1,050}", "line 1: YAML would not read 050"),
        ("a: 1:30", "line 1: YAML would not read 1:30"),
        ("a: 1\na: 2", 'line 2: the key "a" is given twice'),
        ("a:\n\tb: 1", "line 2.*spaces in place of tabs"),
        ("a:\n\xa0\xa0b: 1", "line 2.*no-break space"),
        ('a: "C:\\data\\paid.csv"', "line 1.*Write a path with /"),
        ("a: &a [*a]", "line 1: this alias stands inside"),
        ("a: !!python/object/apply:os.getcwd []", "line 1: could not determine a constructor"),
        ("a: !!int x", "does not fit"),
        pytest.param("a: " + "[" * 5000, "nested over 40 deep", id="deep"),
        pytest.param(LAUGHS, "over 200,000 values", id="aliases"),
        pytest.param("#" * 2_000_001, "over the limit of 2,000,000 bytes", id="long"),
    ],
)
def test_yaml_refusals(save, text, message):
    with pytest.raises(InputError, match=rf"c\.yml.*{message}"):
        read_yaml(save(text, "c.yml"))


def test_no_is_not_taken_for_a_name(tmp_path):
    with pytest.raises(InputError, match="put it in quotes"):
        load_client(write_client(tmp_path, {"name": False}))
