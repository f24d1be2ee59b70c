import pytest

import reservekit as rk
from reservekit.client.checking import check
from reservekit.client.studies.reinsurance.company import unpaid_by_side
from reservekit.client.totals import by_segment
from reservekit.core import InputError
from tests.support import PARAMS, entries, exhibit, run_notebook, write_client, write_triangle

FILES = {
    "history": "year,beginning,incurred,paid,one_off\n2023,90,0,10,\n2024,,5,50,30\n2025,,0,0,\n",
    "events": "insured,first_year,last_year,cost,win\nA,1980,1981,900,50%\n",
    "policies": "insured,year,attachment,limit,ceded\nA,1980,200,500,0.2\n",
}
SURVIVAL = {"history": {"net": "history.csv"}, "survival_ratio": {"ratio": 12}}
MODEL = {"policy_model": {"events": "events.csv", "policies": "policies.csv"}}
MARKET = {"market_share": {"industry_ultimate": 30_000, "premium_share": "1%"}}


def written(folder, tort, **files):
    for name, contents in (FILES | files).items():
        (folder / f"{name}.csv").write_text(contents, encoding="utf-8")
    base = {"reinsurance": "net", "paid": 60, "case": 20}
    return write_client(folder, mass_torts={"Dust": base | tort})


def checked(path):
    client = rk.load_client(path)
    check(client, client.jobs(["mass-torts"]))
    return client


def test_the_example_reaches_every_section():
    study = run_notebook("mass-torts", PARAMS / "latent.yml")
    assert entries(study, "omission") + entries(study, "warning") == []
    totals = by_segment(study.client)["total_unpaid"]
    shown = exhibit(study, "Selected mass tort reserves")
    for name in study.client.settings.mass_torts:
        assert shown[name]["unpaid"] == pytest.approx(totals[name])


@pytest.mark.parametrize(
    ("tort", "unpaid"),
    [
        (SURVIVAL, 120),
        (MARKET, 240),
        (MODEL, 250 * 0.5 * 0.8 - 60),
        (SURVIVAL | MARKET | {"weights": {"survival_ratio": 3, "market_share": 1}}, 150),
        (MARKET | {"unpaid": 77, "reason": "Settled."}, 77),
        ({"unpaid": 77, "reason": "Settled."}, 77),
        ({"reinsurance": "gross", "accrual": {"low": 10, "high": 50}}, 10),
    ],
)
def test_the_selection_reaches_the_total_and_the_exhibit(tmp_path, tort, unpaid):
    study = run_notebook("mass-torts", written(tmp_path, tort))
    assert by_segment(study.client).loc["Dust", "total_unpaid"] == pytest.approx(unpaid)
    assert exhibit(study, "Selected mass tort reserves")["Dust"]["unpaid"] == pytest.approx(unpaid)


@pytest.mark.parametrize(("side", "both"), [("net", [280, 240]), ("gross", [240, 200])])
def test_the_ceded_part_gives_the_other_side(tmp_path, side, both):
    client = checked(written(tmp_path, MARKET | {"reinsurance": side, "ceded": 40}))
    assert list(unpaid_by_side(client).loc["Dust", ["gross", "net"]]) == pytest.approx(both)


def test_a_negative_indication_is_flagged_and_not_floored(tmp_path):
    study = run_notebook("mass-torts", written(tmp_path, MARKET | {"paid": 400}))
    assert exhibit(study, "Selected mass tort reserves")["Dust"]["unpaid"] == pytest.approx(-100)
    assert "below what is already paid" in entries(study, "warning")[0].text


@pytest.mark.parametrize(
    ("tort", "files", "message"),
    [
        (SURVIVAL | MARKET, {}, "exactly one of: weights, unpaid"),
        (MARKET | {"weights": {"market": 1}}, {}, 'Did you mean "market_share"'),
        ({"survival_ratio": {"ratio": 9}}, {}, "give history.net"),
        (SURVIVAL | {"survival_ratio": {"ratio": 9, "years": 1}}, {}, "positive average"),
        (
            SURVIVAL,
            {"history": "year,beginning,incurred,paid\n2024,90,0,10\n2025,70,0,10\n"},
            "history.net: the beginning reserve of 2025 is 70",
        ),
        (SURVIVAL, {"history": "year,beginning,incurred,paid\n2024,9,0,1\n"}, "End with 2025"),
        (MODEL, {"events": FILES["events"].replace("50%", "50")}, "events, row 2: win is 50"),
        (MODEL, {"events": FILES["events"].replace("A,", "B,")}, '"B" has events but no policy'),
        (MODEL, {"policies": FILES["policies"].replace("0.2", "")}, "row 2: give the share ceded"),
        (MODEL, {"policies": FILES["policies"].replace("500", "")}, "No policy states its limit"),
    ],
)
def test_bad_settings_are_refused(tmp_path, tort, files, message):
    with pytest.raises(InputError, match=message):
        checked(written(tmp_path, tort, **files))


def test_a_misspelt_insured_is_not_dropped_unnoticed(tmp_path):
    events = FILES["events"].replace("A,", "A B,")
    policies = FILES["policies"].replace("A,", "A\u00a0B,") + "AB,1981,200,500,0.2\n"
    study = run_notebook("mass-torts", written(tmp_path, MODEL, events=events, policies=policies))
    assert exhibit(study, "Selected mass tort reserves")["Dust"]["unpaid"] == pytest.approx(40)
    assert "No event names AB," in entries(study, "warning")[0].text


def test_a_latent_segment_that_moves_by_calendar_year_is_flagged(tmp_path):
    name = write_triangle(tmp_path / "shock.csv", [[1, 1, 20, 21], [1, 20, 22], [10, 11], [10]])
    path = write_client(tmp_path, {"basis": {"latent": True}, "data": {"reported": name}})
    (warning,) = entries(run_notebook("mass-torts", path), "warning")
    assert "moves by calendar year" in warning.text
