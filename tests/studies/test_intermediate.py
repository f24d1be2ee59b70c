"""The intermediate study, from client files to the figures in its exhibits and the selection."""

import copy
import operator
from functools import cache
from itertools import accumulate

import pytest
from pytest import approx

from reservekit.client import STUDIES, Client, check, load_client
from reservekit.client.patterns import development
from reservekit.client.selection import reserves
from reservekit.client.studies.intermediate import INDICATIONS
from reservekit.client.yaml_file import read_yaml
from reservekit.core import InputError
from reservekit.methods import basic
from tests.client.test_interim import TRUTH
from tests.client.test_interim import client as june_client
from tests.support import PARAMS, entries, exhibit, run_notebook, write_client, write_triangle

EXAMPLE = PARAMS / "changing-practice.yml"
CONTENTS = read_yaml(EXAMPLE)


@cache
def study(segment):
    return run_notebook("intermediate", EXAMPLE, segment)


def example(position=0, selections=None, intermediate=None, **top):
    """One segment of the example, with some keys replaced."""
    segment = copy.deepcopy(CONTENTS["segments"][position])
    segment["selections"] |= selections or {}
    segment["intermediate"] |= intermediate or {}
    contents = CONTENTS | {"segments": [segment], "claims_department": None, "loss_runs": {}} | top
    return Client(contents, PARAMS, "client.yml", STUDIES)


@pytest.mark.parametrize(
    ("segment", "subject"),
    [
        ("Auto liability", "Case reserves strengthened"),
        ("Professional liability", "Settlement speed changed"),
        ("Program liability", "Mix of business shifted"),
    ],
)
def test_the_planted_flaw_leads_the_findings_with_its_answer(segment, subject):
    first = max(entries(study(segment), "finding"), key=lambda entry: entry.value)
    assert first.subject == subject
    assert "The actuary's answer:" in first.text


def test_the_adjustment_brings_reported_development_to_the_true_ultimate():
    totals = exhibit(study("Auto liability"), "Indications, all origins")
    assert totals["Reported development"]["ultimate"] > 414_025 * 1.04
    assert totals["Case adequacy adjusted"]["ultimate"] == approx(414_025, rel=0.01)
    assert totals["Case and settlement adjusted"]["ultimate"] == approx(414_025, rel=0.01)


def test_a_denial_that_the_data_contradict_is_warned_of():
    (warning,) = entries(study("Professional liability"), "warning")
    assert "Settlement speed changed" in warning.text
    assert not entries(study("Auto liability"), "warning")


def test_case_and_ibnr_runoff_add_to_the_hindsight_reserve():
    parts = exhibit(study("Professional liability"), "Runoff of case reserves and IBNR")
    whole = exhibit(study("Professional liability"), "Reserves in hindsight")
    for day, row in whole.items():
        assert parts[day]["case_runoff"] + parts[day]["ibnr_runoff"] == approx(row["required"])


def test_a_forecast_uses_only_what_was_then_known():
    paid = load_client(EXAMPLE).segment().paid
    cells = paid.to_frame()
    factors = basic.develop(paid.as_of("2024-12-31")).factors
    ages = {origin: 12 * (2025 - origin) for origin in range(2019, 2025)}
    miss = sum(cells.at[o, a] * factors[a] - cells.at[o, a + 12] for o, a in ages.items())
    (sheet,) = [
        e.sheet
        for e in entries(study("Auto liability"), "exhibit")
        if e.sheet.title == "Forecasts of the next diagonal"
    ]
    row = next(row for row in sheet.rows if row.cells[0].value == "Development")
    assert row.cells[[h.key for h in sheet.headings].index("2024")].value == approx(miss)


@pytest.mark.parametrize("name", INDICATIONS)
def test_every_indication_can_be_selected(name):
    position = 2 if name in ("parts_developed", "premium_matched") else 0
    segment = example(position, {"weights": {name: 1}}).segment()
    assert reserves(segment)["ultimate"].tolist() == approx(
        segment.indication(name).ultimate.tolist()
    )
    assert 0 < reserves(segment)["unpaid"].sum() < segment.paid.latest.sum()


@pytest.mark.parametrize(
    ("label", "tail"),
    [
        (
            "Inverse power, best offset",
            {"method": "inverse-power", "offset": "search", "final_age": 360},
        ),
        ("Clark loglogistic", {"method": "clark-loglogistic", "final_age": 360}),
        ("Clark Weibull", "clark-weibull"),
        ("Weibull", "weibull"),
    ],
)
def test_a_tail_in_the_comparison_can_be_selected(label, tail):
    shown = exhibit(study("Program liability"), "Tail curves: paid losses")[label]["tail"]
    own = development(example(2, {"paid": {"tail": tail}}).segment(), "paid")
    assert own.pattern.tail == approx(shown)
    assert shown > 1


def tailed(folder, factors, **tail):
    row = list(accumulate([100, *factors], operator.mul))
    paid = write_triangle(folder / "exact.csv", [row[: len(row) - i] for i in range(len(row))])
    segment = {"data": {"paid": paid}, "selections": {"paid": {"tail": tail}}}
    return development(load_client(write_client(folder, segment)).segment(), "paid").pattern


def test_a_factor_under_one_is_skipped_and_reported(tmp_path):
    pattern = tailed(tmp_path, [1.4, 1.2, 0.98, 1.05, 1.025], method="exponential")
    assert pattern.tail == approx(1.0252, abs=5e-5)
    assert "skips the factor from age 36" in pattern.notes[0]


@pytest.mark.parametrize(
    "method", ["exponential", "inverse-power", "weibull", "clark-loglogistic", "clark-weibull"]
)
def test_no_curve_gives_a_tail_to_factors_that_rise(tmp_path, method):
    with pytest.raises(InputError, match=r"paid\.tail: .* does not decay"):
        tailed(tmp_path, [1.10, 1.11, 1.12, 1.15], method=method, final_age=240)


def test_a_curve_can_replace_the_later_factors():
    tail = {"method": "exponential", "from_age": 60}
    own = development(example(0, {"paid": {"tail": tail}}).segment(), "paid")
    fitted = basic.fit_tail(own.untailed).by_age["fitted"]
    assert own.pattern.factors.tolist() == approx(
        [*own.untailed.factors.loc[:48], *fitted.loc[60:]]
    )


@pytest.mark.parametrize("history", [6, 12])
@pytest.mark.parametrize("name", ["paid_clark", "paid_clark_cape_cod", "newest_from_counts"])
def test_a_june_valuation_reserves_accidents_to_date(tmp_path, history, name):
    ultimate = load_client(june_client(tmp_path, history)).segment().indication(name).ultimate
    assert ultimate.tolist() == approx(TRUTH, rel=0.07)


def test_the_interim_exhibit_multiplies_out():
    table = exhibit(
        run_notebook("intermediate", PARAMS / "mid-year.yml"), "Interim factors: paid losses"
    )
    assert table["2025"]["earned"] == 0.5
    for row in list(table.values())[:-1]:
        assert row["latest"] * row["cdf"] * row["earned"] == approx(row["ultimate"])


PARTS = dict.fromkeys("AB", "changing-practice/program-premises.csv")
INTERVIEW = {"date": "2026-01-05", "law": {"answer": "No", "segments": ["Auto"]}}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            {"intermediate": {"answers": {"thin_tail": "x"}}},
            r'answers: .* Did you mean "thin-tail"',
        ),
        ({"intermediate": {"thresholds": {"gap": 1}}}, r'thresholds: "gap" is not a diagnostic'),
        ({"intermediate": {"clark": {"curve": "loglogistic"}}}, r"clark: .* needs a final_age"),
        ({"intermediate": {"clark": {"final_age": 24}}}, r"intermediate\.clark: .* 96 months"),
        (
            {"intermediate": {"case_adequacy": {"unchanged_from": 2030}}},
            r"case_adequacy: unchanged",
        ),
        ({"intermediate": {"severity_trend": 5}}, r"severity_trend"),
        ({"position": 2, "intermediate": {"parts": PARTS}}, r"parts: for 2018 the parts add to"),
        ({"position": 2, "intermediate": {"large_losses": {"trend": 0.1}}}, r"needs limited"),
        ({"selections": {"paid": {"tail": "clark-loglogistic"}}}, r"paid\.tail: .* final_age"),
        ({"selections": {"paid": {"tail": {"method": "weibull", "offset": 3}}}}, r"does not apply"),
        ({"claims_department": INTERVIEW}, r'law\.segments: there is no segment "Auto"'),
    ],
)
def test_bad_settings_are_refused_with_their_place(arguments, message):
    with pytest.raises(InputError, match=message):
        client = example(**arguments)
        check(client, client.jobs())


@pytest.mark.parametrize("cell", [0, 100])
def test_degenerate_data_give_reasons(tmp_path, cell):
    tmp_path.mkdir(exist_ok=True)
    flat = write_triangle(tmp_path / "flat.csv", [[cell] * (5 - i) for i in range(5)])
    data = dict.fromkeys(["paid", "reported", "reported_counts", "closed_counts"], flat)
    result = run_notebook("intermediate", write_client(tmp_path, {"data": data}))
    assert {"Munich chain ladder", "Mix of business"} <= {
        e.section for e in entries(result, "omission")
    }
    assert not entries(result, "finding")
