"""What the documents say, and what they must never say."""

import re

import pytest

from reservekit.client import load_client
from reservekit.client.studies.opinion.prior import change_from_prior
from reservekit.client.studies.uncertainty import company_range
from tests.opinion.support import filing, manuals_example, papers, still_open, words_of, write
from tests.support import PARAMS, ROOT, entries, exhibit, run_notebook, write_client

JUDGING = r"\b(reasonable provision|adequate|inadequate|deficient|redundant|excessive)\b"


@pytest.fixture(scope="module")
def empty(tmp_path_factory):
    """A client with carried reserves and `opinion: {}`."""
    folder = tmp_path_factory.mktemp("empty")
    return write_client(folder, {"carried": 230}, opinion={}, units="thousands")


@pytest.fixture(scope="module")
def blank_draft(empty):
    """The draft's words, without its list of open items."""
    body, _, items = words_of(empty).partition("Open items")
    assert "name: TEXT" in items and "point: selected | AMOUNT" in items
    return body


@pytest.fixture(scope="module")
def example():
    return run_notebook("opinion", PARAMS / "example.yml")


def test_never_chooses_the_type_or_judges_the_reserves(blank_draft, example):
    assert "[conclusions.net]" in blank_draft and "Type of opinion [to be supplied]" in blank_draft
    assert not re.search(JUDGING, blank_draft)
    assert not re.search(JUDGING, " ".join(entry.text for entry in example.entries))


def test_never_chooses_materiality_or_answers_for_adverse_deviation(blank_draft, tmp_path):
    assert "materiality is [materiality.amount]" in blank_draft
    triggered = write(tmp_path, {"materiality.amount": 1, "adverse_deviation.risk": None}, False)
    assert "[adverse_deviation.risk]" in (words := words_of(triggered))
    assert "significant risks" not in words + blank_draft


def test_never_offers_a_range_that_is_not_adopted(tmp_path):
    point_only = {"estimates.net": {"point": "selected"}, "estimates.gross": {"point": 281}}
    words = words_of(write(tmp_path, point_only), "opinion-summary")
    assert "Low end of the range of reasonable estimates Not calculated Not calculated" in words


def test_a_percentile_is_the_range_only_when_adopted_and_on_its_own_side(tmp_path):
    ends = {"low": {"percentile": "10%"}, "high": {"percentile": "90%"}}
    path = write(tmp_path, {"estimates.net": ends, "estimates.gross": ends}, affirm=False)
    table = exhibit(run_notebook("opinion", path), "Carried reserves against the adopted estimates")
    high = company_range(load_client(path)).distribution.percentile(0.9)
    assert table["Net"]["estimate"] == pytest.approx(high + 10, abs=0.001)
    assert "no distribution of the whole gross" in still_open(path)["estimates.gross.low"]


CLAIMS = [
    "I was appointed",
    "I examined",
    "I evaluated",
    "I reconciled",
    "I relied",
    "will be kept",
]
COMPLIANCE = ["meet the requirements", "accepted actuarial standards"]


def test_never_speaks_for_the_actuary_without_the_affirmation(blank_draft, tmp_path):
    assert not re.search("qualified|independent|" + "|".join(CLAIMS), blank_draft)
    path = write(tmp_path)
    words = words_of(path, final=True)
    assert all(claim in words for claim in CLAIMS + COMPLIANCE)
    assert "[" not in words and "DRAFT" not in words
    (tmp_path / "paid.csv").write_text((tmp_path / "paid.csv").read_text().replace("110", "111"))
    body = words_of(path).partition("Open items")[0]
    assert not re.search("|".join(CLAIMS[1:4] + COMPLIANCE), body)


def test_never_claims_compliance_or_a_negative_from_silence(blank_draft):
    assert not re.search("|".join([*COMPLIANCE, "Nothing to report", "None"]), blank_draft)
    assert "Non-tabular discount [to be supplied]" in blank_draft
    assert "Discount. [basis.discount]" in blank_draft


def test_never_invents_risk_factors_or_explanations(blank_draft, tmp_path):
    assert "Risk factors. [adverse_deviation.factors] Materiality." in blank_draft
    unusual = write(tmp_path, {"schedule_p.one_year_development.2025": 100}, affirm=False)
    assert "Unusual results. [explanations.iris] Other matters" in words_of(unusual)


def test_never_dates_or_lifts_the_draft_mark(blank_draft, tmp_path):
    assert "Date: [dates.opinion]" in blank_draft
    path = write(tmp_path)
    assert still_open(path) == {}
    assert {paper.mark for paper in papers(path).values()} == {"DRAFT"}
    assert {paper.mark for paper in papers(path, final=True).values()} == {""}
    sample = write(tmp_path, report={"sample": True})
    assert {paper.mark for paper in papers(sample, final=True).values()} == {"FICTITIOUS SAMPLE"}


def test_never_promises_or_opines_beyond_the_reserves():
    sources = [*(ROOT / "reports").glob("opinion*.qmd"), ROOT / "reports" / "actuarial-report.qmd"]
    for source in [
        *sources,
        ROOT / "reports" / "statement-year.yml",
        ROOT / "notebooks" / "opinion.ipynb",
    ]:
        words = source.read_text(encoding="utf-8").casefold()
        assert not re.search("certif|guarantee|good and sufficient|solven", words), source


def test_never_makes_the_estimates_public(tmp_path):
    secrets = dict.fromkeys(
        ["estimates.range_basis", "estimates.measure", "adverse_deviation.reason"]
        + [
            f"explanations.{key}"
            for key in ("adverse_development", "tie_outs", "changed_estimates")
        ],
        "Secret words.",
    )
    other = {"name": "Another firm", "work": "Pools", "amount": 77.7, "review": "I read it."}
    changes = secrets | {"estimates.net.point": 237.5, "reliance.other_actuaries": [other]}
    path = write(tmp_path, changes)
    figures = ["211,000", "237,500", "263,000", "252,900", "281,000", "323,150"]
    summary = words_of(path, "opinion-summary", final=True)
    assert all(figure in summary for figure in figures)
    assert "Carried less the high end of the range (23,000) (38,150)" in summary
    public = papers(path, final=True)["opinion"]
    given = repr(public) + words_of(path, final=True)
    assert "Another firm" in given
    for hidden in [*figures, "Secret", "77,700"]:
        assert hidden not in given and hidden.replace(",", "") not in given


def test_never_moves_the_estimate_toward_the_carried_reserve(tmp_path):
    def estimate(carried):
        path = write(tmp_path, affirm=False, segment={"carried": carried})
        table = exhibit(run_notebook("opinion", path), "Estimates and carried reserves by segment")
        return table["Liability"]["net"]

    assert estimate(100) == estimate(900) > 0


@pytest.mark.parametrize(
    ("conclusion", "ends", "code", "sentences"),
    [
        ("deficient", (250.5, 277), "I (deficient)", ["reasonable is $250,500", "by $10,500"]),
        ("redundant", (177, 230.5), "E (redundant)", ["reasonable is $230,500", "by $9,500"]),
        (
            {
                "type": "qualified",
                "remainder": "reasonable",
                "excepted": [{"item": "Pollution", "carried": 20, "reason": "There are no data."}],
            },
            (177, 277),
            "Q (qualified)",
            ["Pollution, carried at $20,000. There are no data.", "remaining $220,000"],
        ),
        (
            {"type": "no opinion", "reason": "A fire."},
            (177, 277),
            "N (no opinion)",
            ["net reserves. A fire."],
        ),
    ],
)
def test_each_type_states_what_it_must_and_no_more(tmp_path, conclusion, ends, code, sentences):
    changes = {
        "conclusions.net": conclusion,
        "estimates.net": dict(zip(("low", "high"), ends, strict=True)),
        "explanations.gross_conclusion": "The gross differs.",
        "adverse_deviation.risk": True,
    }
    words = words_of(write(tmp_path, changes), final=True)
    assert all(sentence in words for sentence in [f"Type of opinion {code}", *sentences])
    assert "177,000" not in words and "277,000" not in words


def test_each_block_is_converted_from_its_own_units(tmp_path):
    statement = manuals_example()["statement"]
    whole = {
        key: {y: 1000 * a + 49 for y, a in given.items()}
        if isinstance(given, dict)
        else 1000 * given
        for key, given in statement.items()
    }
    words = words_of(write(tmp_path, {"statement": whole | {"units": "whole"}}), final=True)
    assert "(page 3, line 1) 200,049" in words and "are $240,098" in words
    assert "direct and assumed (Schedule P, Part 1) 240,000" in words
    assert "direct and assumed (Schedule P, Part 1) 45,000" in words


def test_a_self_insurer_has_a_short_form_and_no_summary(tmp_path):
    path = write(tmp_path, {"form": "self-insurer", "statement": None, "schedule_p": None})
    assert set(papers(path, final=True)) == {"opinion", "actuarial-report"}
    words = words_of(path, final=True)
    assert "are $240,000. In my opinion these reserves make a reasonable provision" in words
    assert not re.search(r"Exhibit|IRIS|Schedule P|\[|211,000", words)
    assert not filing(path).is_insurer and entries(run_notebook("opinion", path), "finding")


def test_an_empty_block_runs_and_says_what_each_section_needs(empty):
    study = run_notebook("opinion", empty)
    assert len(entries(study, "omission")) >= 7 and not entries(study, "finding")


def test_the_example_reaches_every_section_with_figures_that_tie(example):
    assert not entries(example, "omission") and not entries(example, "warning")
    one_year = exhibit(example, "IRIS reserve ratios")[
        "11. One-year reserve development to surplus"
    ]
    runoff = exhibit(example, "Reserve indices and savings to date")
    assert one_year["ratio"] == pytest.approx(1060 / 116000)
    assert runoff["1996"]["savings"] == -1060 and runoff["1995"]["savings"] == 13520
    assert runoff["1997"]["reserve"] == 71020 + 33884 + 34475
    assert exhibit(example, "Surplus in hindsight")["1995"]["2"] == 97000 + 13520


def test_the_change_in_estimates_matches_segments_and_origins_in_the_files_units(tmp_path):
    path = write(tmp_path, {"prior_ultimates": {"path": "prior.csv", "units": "whole"}}, False)
    rows = "segment,origin,net\nLiability,2022,200000\nSold,2022,5000\n"
    (tmp_path / "prior.csv").write_text(rows, encoding="utf-8")
    table, unmatched = change_from_prior(filing(path))["net"]
    assert table.index.tolist() == [("Liability", 2022)] and table["prior"].item() == 200
    assert table["share_of_surplus"].item() == (table["current"].item() - 200) / 400
    assert ("Sold", 2022) in unmatched and ("Liability", 2025) in unmatched
