"""Every default study together, on clients of awkward but ordinary shapes."""

import pytest

from reservekit import InputError, load_client
from reservekit.client import totals
from reservekit.client.checking import check
from reservekit.client.studies.change import since_prior
from reservekit.client.studies.change.recording import estimates_of
from reservekit.client.studies.uncertainty import segment_range
from reservekit.client.studies.uncertainty.ranges import model_range
from reservekit.notebook.worksheet import UNKNOWN
from reservekit.runner.build import Build
from tests.shapes import BENCHMARKS, UNEXPLAINED, book, client_file, run_all, words
from tests.support import entries, exhibit, run_notebook

OUTSIDE = {measure: {"benchmark": measure} for measure in BENCHMARKS}
TAILS = {"paid": {"tail": 1 / 0.6}, "reported": {"tail": 1 / 0.85}}
EVERYTHING = {
    "opinion": {},
    "discounting": {"rate": 0.04},
    "benchmarks": BENCHMARKS,
    "uncertainty": {"simulations": 1000},
}
NET = {"basis": {"reinsurance": "net"}}
JUNE = "2025-06-30"

EXACT = {
    "paid only": {"measures": ["paid"]},
    "one diagonal": {"since": 1, "selections": OUTSIDE},
    "one origin": {"origins": 1, "selections": OUTSIDE},
    "two origins": {"origins": 2, "selections": TAILS},
    "quarterly origins": {"origins": 21, "grain": 3},
    "quarterly ages in September": {"step": 3, "valued": "2025-09-30"},
    "fiscal years": {"year_end": 6, "valued": JUNE},
    "runoff": {"idle": 2},
    "trapezoid": {"origins": 8, "since": 36},
    "gaps": {"edit": lambda _, row, age, x: None if (row, age) in ((0, 12), (1, 24)) else x},
    "tiny": {"size": 0.01, "measures": ["paid"]},
}


def said(studies):
    """All that the studies say, once it is known to hold no slip and no unexplained gap."""
    sentences = [sentence for study in studies for sentence in words(study)]
    assert not [sentence for sentence in sentences if UNEXPLAINED.search(sentence)]
    for sentence in (sentence for sentence in sentences if UNKNOWN in sentence):
        assert "incomplete" in sentence or ": no " in sentence
    return " ".join(sentences)


def warnings_of(folder, segments, **top):
    client = load_client(client_file(folder, segments, **top))
    return " ".join(check(client, client.jobs()))


@pytest.mark.parametrize("shape", EXACT)
def test_every_study_agrees_on_the_true_unpaid(tmp_path, shape):
    segment, truth = book(tmp_path, **EXACT[shape])
    valued = EXACT[shape].get("valued", "2025-12-31")
    _, studies = run_all(client_file(tmp_path, [segment | NET], valued, **EVERYTHING))
    assert UNKNOWN not in said(studies)
    by_name = {study.study.name: study for study in studies}
    for name, title, column in (
        ("summary", "Selected unpaid by segment", "unpaid"),
        ("tax-discounting", "Present value by segment", "unpaid"),
        ("opinion", "Estimates and carried reserves by segment", "net"),
    ):
        assert exhibit(by_name[name], title)["Book"][column] == pytest.approx(truth), name


def test_a_degenerate_segment_says_why_and_leaves_a_sound_one_of_another_grain(tmp_path):
    sound, truth = book(tmp_path, origins=11, grain=6, size=1e13)
    empty, _ = book(tmp_path, "Empty", size=0)
    client, studies = run_all(client_file(tmp_path, [sound, empty], **EVERYTHING))
    assert "The selection for Empty is incomplete." in said(studies)
    unpaid = totals.by_segment(client)["unpaid"]
    assert unpaid["Book"] == pytest.approx(truth)
    assert unpaid.isna()["Empty"]


def test_a_negative_origin_is_developed_like_any_other(tmp_path):
    segment, truth = book(tmp_path, edit=lambda _, row, age, x: -x if row == 2 else x)
    client, studies = run_all(client_file(tmp_path, [segment]))
    assert "Origin 2022: no ultimate, for lack of positive losses" in said(studies)
    (ranges,) = [study for study in studies if study.study.name == "uncertainty"]
    forecasts = exhibit(ranges, "Earlier forecasts against actual").values()
    assert [row["percentile"] for row in forecasts] == [0.5] * 3
    assert totals.by_segment(client)["unpaid"]["Book"] == pytest.approx(truth - 2 * 11_000 * 0.05)


def test_reported_losses_alone_give_an_ultimate_and_no_unpaid(tmp_path):
    segment, _ = book(tmp_path, measures=["reported"])
    _, studies = run_all(client_file(tmp_path, [segment], **EVERYTHING))
    assert "estimated at 67,500. Unpaid losses cannot be given" in said(studies)


def test_a_june_valuation_after_decembers_lies_between_the_year_end_factors(tmp_path):
    segment, _ = book(tmp_path, valued=JUNE, in_step=False)
    client, studies = run_all(client_file(tmp_path, [segment], JUNE, **EVERYTHING))
    assert "Origin 2025: the factor to ultimate is extrapolated below age 12" in said(studies)
    cdf = client.segment().indication("paid_development").by_origin["cdf"]
    assert (
        1 < cdf[2021] < 1 / 0.95 < cdf[2022] < 1 / 0.85 < cdf[2023] < 1 / 0.6 < cdf[2024] < 1 / 0.3
    )


def test_at_mid_year_the_range_is_to_date_and_macks_sentence_is_for_the_whole_year(tmp_path):
    segment, truth = book(tmp_path, valued=JUNE)
    client, studies = run_all(client_file(tmp_path, [segment], JUNE))
    assert model_range(client.segment(), "mack").distribution.mean == pytest.approx(truth)
    (mack,) = [e.text for s in studies for e in s.entries if e.text.startswith("The unpaid is")]
    assert f"{truth + 12_500 / 2:,.0f}" in mack
    assert "projected whole" in mack
    assert "for the origins then ended" in said(studies)


@pytest.mark.parametrize(
    ("origins", "sign"), [(1, "the data end at age 12"), (3, "grew 42% in their last year")]
)
def test_a_short_triangle_without_a_tail_is_flagged(tmp_path, origins, sign):
    segment, _ = book(tmp_path, origins=origins, measures=["paid"])
    assert sign in warnings_of(tmp_path, [segment])
    assert "No tail" not in warnings_of(tmp_path, [book(tmp_path, measures=["paid"])[0]])


def test_a_range_that_stops_short_of_the_selection_says_so(tmp_path):
    segment, _ = book(tmp_path, origins=3, selections={"reported": {"tail": 1 / 0.95}})
    segment["selections"]["weights"] = {"reported_development": 1}
    found = segment_range(load_client(client_file(tmp_path, [segment])).segment())
    assert "stops at age 36, when 15% of 2023 is still unpaid" in found.warnings[-1]


def test_policy_years_are_flagged_if_whole_and_have_an_earned_range_if_not(tmp_path):
    segment, truth = book(tmp_path)
    segment["reinsurance"] = {"origin_basis": "policy"}
    assert "whole policy year" in warnings_of(tmp_path, [segment], studies=["basic"])
    segment["selections"] = {"weights": {"earned_development": 1}}
    assert "whole policy year" not in warnings_of(tmp_path, [segment])
    found = model_range(load_client(tmp_path / "client.yml").segment(), "mack")
    assert found.distribution.mean == pytest.approx(found.selected)
    assert found.selected == pytest.approx(truth - 12_500 / 2)


def test_a_provision_ties_to_the_summary_the_present_value_and_exhibit_b(tmp_path):
    segment, truth = book(tmp_path)
    asbestos = {"paid": 0, "case": 0, "unpaid": 900, "carried": 800, "reason": "Typed."}
    top = EVERYTHING | {
        "mass_torts": {"Asbestos": asbestos | {"reinsurance": "net"}},
        "opinion": {"statement": {"asbestos": 500}},
    }
    path = client_file(tmp_path, [segment | {"basis": {"reinsurance": "gross"}}], **top)
    (finding,) = entries(run_notebook("tax-discounting", path), "finding")
    assert f"the company's {truth + 900:,.0f} is worth" in finding.text
    text = said([run_notebook(name, path) for name in ("summary", "opinion")])
    assert "gross of reinsurance (Book) to figures that are net (Asbestos)" in text
    assert "shows 500 for asbestos, but the study has 800 carried" in text


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        ({"carried": 15_825_000}, "Check that it is in thousands of dollars"),
        ({"selections": {"paid": {"tail": 5}}}, "For 5% more, write 1.05"),
        ({"selections": {"paid": {"tail": "5%"}}}, "For 5% more, write 1.05"),
        (
            {"selections": {"expected": {"loss_ratio": 7}, "weights": {"expected_loss": 1}}},
            "10.0 times that by reported development",
        ),
    ],
)
def test_a_slip_of_units_or_percentages_is_flagged(tmp_path, change, warning):
    segment, truth = book(tmp_path)
    assert not warnings_of(tmp_path, [segment | {"carried": truth}], units="thousands")
    assert warning in warnings_of(tmp_path, [segment | change], units="thousands")


def test_paid_losses_in_other_units_than_reported_are_flagged(tmp_path):
    segment, _ = book(tmp_path, edit=lambda measure, *cell: cell[-1] / 1000 ** (measure == "paid"))
    review = run_notebook("data-review", client_file(tmp_path, [segment]))
    assert "Paid losses are 0.09% of reported" in said([review])


@pytest.mark.parametrize(
    ("selections", "cure"),
    [
        ({"cape_cod": {"trend": 5}}, "If you mean a percentage, write 5%"),
        ({"cape_cod": {"on_level": 98}}, "0.65 or 65%"),
        ({"development_adjustment": {"multiplier": 93.5}}, "0.65 or 65%"),
        ({"settlement_rate": {"ages": [12]}}, "needs closed claim counts"),
        ({"limited": {"expected_at_limit": 1, "expected_at_retention": 2}}, "needs limited"),
    ],
)
def test_a_selection_that_is_out_of_range_or_has_no_effect_is_refused(tmp_path, selections, cure):
    with pytest.raises(InputError, match=cure):
        warnings_of(tmp_path, [book(tmp_path, selections=selections)[0]])


def test_an_uncertainty_block_that_gives_no_range_is_flagged(tmp_path):
    segment = book(tmp_path, origins=2)[0] | {"uncertainty": {"model": "mack"}}
    assert "The uncertainty block is not used" in warnings_of(tmp_path, [segment])


def test_ulae_on_a_segment_without_losses_is_refused(tmp_path):
    bare = {"name": "Other", "carried": 50, "selections": {"ulae": {"ratio": 0.05}}}
    with pytest.raises(InputError, match=r"selections\.ulae: this needs losses by origin"):
        warnings_of(tmp_path, [book(tmp_path)[0], bare])


def test_a_payout_of_payments_that_are_later_recovered_is_flagged(tmp_path):
    segment, _ = book(tmp_path, selections={"paid": {"factors": {48: 1.2, 60: 0.85}}})
    study = run_notebook("tax-discounting", client_file(tmp_path, [segment], discounting=0.04))
    assert "present value is unreliable" in said([study])


@pytest.mark.parametrize(
    "shape", [{"valued": JUNE}, {"grain": 3, "origins": 26}, {"year_end": 6, "valued": JUNE}]
)
def test_a_year_as_expected_changes_nothing_but_the_new_period(tmp_path, shape):
    now = {"origins": 7, "valued": "2025-12-31"} | shape
    fewer = now["origins"] - 12 // now.get("grain", 12)
    then = now | {"origins": fewer, "valued": now["valued"].replace("2025", "2024")}
    old = tmp_path / "old"
    earlier = load_client(client_file(old, [book(old, **then)[0]], then["valued"]))
    estimates_of(earlier).write(old / "estimates.json")
    segment, truth = book(tmp_path, **now)
    change = since_prior(load_client(client_file(tmp_path, [segment], now["valued"], prior="old")))
    steps = change.by_segment.loc["Book"]
    assert steps["change"] == pytest.approx(steps["new_period"])
    before, paid, revised, after = change.unpaid().loc["Book"]
    assert [before - paid + revised, after] == pytest.approx([truth, truth])


def test_a_block_that_the_list_of_studies_leaves_out_is_flagged(tmp_path):
    path = client_file(tmp_path, [book(tmp_path)[0]], studies=["basic"], opinion={})
    assert "opinion block was not used" in Build(path, [], False, False)._warnings([])[0]
    assert not Build(path, ["opinion"], False, False)._warnings([])
