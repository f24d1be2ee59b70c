"""Each thing that keeps an opinion a draft, and what closes it."""

import re

import pytest
import yaml

import reservekit as rk
from reservekit.client import check, load_client
from reservekit.client.studies.change.kept_opinion import kept_next_year
from reservekit.client.studies.opinion.cautions import cautions
from reservekit.client.studies.opinion.figures import figures_code
from reservekit.client.studies.opinion.gates import open_items, refuse_unless_final
from reservekit.client.studies.opinion.items import as_yaml
from tests.opinion.support import LINES, filing, manuals_example, put, still_open, write
from tests.support import PAID, write_client, write_triangle

EXCEPTED = [{"item": "Pollution", "carried": 20, "reason": "There are no data."}]


def gates(folder, changes=None, **options):
    """The keys that are open, other than the affirmations."""
    found = still_open(write(folder, changes, affirm=False, **options))
    return [key for key in found if not key.startswith("affirmations.")]


def test_the_manuals_example_is_complete(tmp_path):
    path = write(tmp_path)
    client = load_client(path)
    check(client, client.jobs())
    refuse_unless_final(client, client.jobs(), report=True)
    assert still_open(path) == {}
    assert list(cautions(filing(path))) == []


@pytest.mark.parametrize("form", ["insurer", "self-insurer"])
def test_typing_only_what_the_open_items_say_closes_them_all(tmp_path, form):
    write(tmp_path)
    path = write_client(tmp_path, opinion={} if form == "insurer" else {"form": form})
    contents = yaml.safe_load(path.read_text(encoding="utf-8"))
    typed = {"TEXT": "Other liability", "AMOUNT": "100", "YYYY-MM-DD": "2025-12-31"}
    typed["FILE"] = "part-1.csv"
    for _ in range(5):
        for item in (items := open_items(filing(path))):
            value = re.sub("|".join(typed), lambda m: typed[m[0]], item.value.split(" | ")[0])
            in_segment = item.path[0] == "segments[0]"
            block = contents["segments"][0] if in_segment else contents
            put(block, item.path[in_segment:], yaml.safe_load(value))
        path.write_text(yaml.safe_dump(contents, sort_keys=False), encoding="utf-8")
    assert items == []


def test_the_refusal_lists_the_items_as_yaml(tmp_path):
    path = write_client(tmp_path, {"name": "yes: #1"}, opinion={}, units="whole")
    client = load_client(path)
    with pytest.raises(rk.InputError, match="cannot be final") as refusal:
        refuse_unless_final(client, client.jobs(), report=True)
    assert as_yaml(open_items(filing(path))) in str(refusal.value)
    assert "\n  actuary:\n    # Your name, as you sign it.\n    name: TEXT\n" in str(refusal.value)
    assert '\n      "yes: #1": TEXT\n' in str(refusal.value)


def test_final_needs_an_opinion_the_whole_analysis_and_the_documents(tmp_path):
    client = load_client(write(tmp_path))
    with pytest.raises(rk.InputError, match="Leave out --study"):
        refuse_unless_final(client, client.jobs(["opinion"]), report=True)
    with pytest.raises(rk.InputError, match="Leave out --no-report"):
        refuse_unless_final(client, client.jobs(), report=False)
    client = load_client(write_client(tmp_path))
    with pytest.raises(rk.InputError, match="asks for no opinion"):
        refuse_unless_final(client, client.jobs(), report=True)


def leaves(block, steps=()):
    for key, value in block.items():
        if isinstance(value, dict) and value and not {"of_point", "carried"} & set(value):
            yield from leaves(value, (*steps, key))
        else:
            yield ".".join(map(str, (*steps, key)))


def test_every_required_entry_is_an_open_item_when_left_out(tmp_path):
    optional = ("affirmations", "estimates.other", "estimates.net.point", "estimates.gross.point")
    keys = [key for key in leaves(manuals_example()) if not key.startswith(optional)]
    changes = dict.fromkeys(keys) | {"schedule_p.segments": None}
    found = still_open(write(tmp_path, changes, affirm=False))
    ranges = {key for key in keys if key.endswith((".low", ".high", "range_basis"))}
    assert {key.removesuffix(".type") for key in found} >= set(keys) - ranges
    assert sum(key.startswith("affirmations.") for key in found) == 7


@pytest.mark.parametrize(
    ("changes", "key", "cure"),
    [
        ({"estimates.net.high": None}, "estimates.net.high", 263),
        ({"estimates.range_basis": "none"}, "estimates.range_basis", "Judgment."),
        ({"actuary.qualification": "none"}, "actuary.qualification", "Words."),
        ({"actuary.designation_code": "Z"}, "actuary.designation_code", "A"),
        ({"estimates.gross": {"point": "selected"}}, "estimates.gross.point", 281),
        ({"engagement.pool_share": "40%"}, "engagement.lead_company", "Lead"),
        ({"dates.review": "2025-12-30"}, "dates.review", "2025-12-31"),
        ({"dates.review": "2026-02-21"}, "dates.opinion", "2026-02-21"),
        ({"actuary.appointed_on": "2026-02-21"}, "actuary.appointed_on", "2025-01-01"),
        ({"schedule_p.one_year_development.2025": 74.2}, "explanations.iris", "Why."),
        ({"schedule_p.two_year_development.2025": 72}, "explanations.iris", "Why."),
        ({"statement.earned_premium.2025": 700}, "explanations.iris", "Why."),
        (
            {f"schedule_p.one_year_development.{year}": 20 for year in (2021, 2023, 2025)},
            "explanations.adverse_development",
            "Why.",
        ),
        ({"schedule_p.part_1.35": 202}, "explanations.tie_outs", "Why."),
        ({"estimates.other.Adjusting expense.carried": 15}, "explanations.tie_outs", "Why."),
        ({"materiality.amount": 23}, "adverse_deviation.reason", "Why."),
        ({"statement.total_adjusted_capital": 143}, "adverse_deviation.reason", "Why."),
        ({"adverse_deviation.risk": "not applicable"}, "adverse_deviation.risk", True),
        (
            {"adverse_deviation": {"risk": True, "factors": "none"}},
            "adverse_deviation.factors",
            "These.",
        ),
        ({"statement.asbestos": 5}, "comments.asbestos_environmental", "Words."),
        ({"statement.other_disclosures": {"Fund": 0}}, "comments.other", "Words."),
        ({"statement.other_loss_reserves": {"Fund": 3}}, "conclusions.other_items", "Words."),
        (
            {"conclusions.gross": {"type": "no opinion", "reason": "No data."}},
            "explanations.gross_conclusion",
            "Why.",
        ),
        (
            {"statement.nontabular_discount": 1, "comments.discount": "Words."},
            "explanations.discount_authority",
            "An order.",
        ),
    ],
)
def test_a_gate_opens_one_item_and_its_cure_closes_it(tmp_path, changes, key, cure):
    assert gates(tmp_path, changes) == [key]
    assert gates(tmp_path, changes | {key: cure}) == []


@pytest.mark.parametrize("kind", ["reasonable", "deficient", "redundant"])
@pytest.mark.parametrize(
    ("low", "high", "fits"),
    [
        (240, 250, "reasonable"),
        (230, 240, "reasonable"),
        (240.001, 250, "deficient"),
        (230, 239.999, "redundant"),
    ],
)
def test_the_type_must_agree_with_the_position(tmp_path, kind, low, high, fits):
    changes = {"estimates.net": {"low": low, "high": high}, "conclusions.net": kind}
    found = still_open(write(tmp_path, changes, affirm=False))
    assert ("conclusions.net.type" in found) == (kind != fits)


def test_each_type_asks_for_what_it_must_state(tmp_path):
    def asked(conclusion, estimates):
        changes = {"conclusions.net": conclusion, "estimates.net": estimates}
        return {key for key in still_open(write(tmp_path, changes, affirm=False)) if ".net." in key}

    assert asked("deficient", {"point": 300}) == {"estimates.net.low", "estimates.net.high"}
    assert asked("no opinion", None) == {"conclusions.net.reason"}
    assert asked("qualified", {"point": 1}) == {
        "conclusions.net.excepted",
        "conclusions.net.remainder",
    }
    qualified = {"type": "qualified", "excepted": EXCEPTED, "remainder": "reasonable"}
    assert asked(qualified, {"low": 210, "high": 225}) == set()
    assert asked(qualified, {"low": 230, "high": 250}) == {"conclusions.net.remainder"}


def test_an_affirmation_may_be_withheld_only_from_an_adverse_opinion(tmp_path):
    withheld = {"affirmations.meets_law": False}
    assert list(still_open(write(tmp_path, withheld))) == ["affirmations.meets_law"]
    adverse = withheld | {
        "conclusions": {"net": "deficient", "gross": "deficient"},
        "estimates.net": {"low": 250, "high": 270},
        "estimates.gross": {"low": 300, "high": 350},
    }
    assert list(still_open(write(tmp_path, adverse))) == ["explanations.not_affirmed"]


@pytest.mark.parametrize(
    ("file", "old", "new", "voids"),
    [
        ("paid.csv", "110", "111", True),
        ("part-1.csv", "231", "231.5", True),
        ("client.yml", "low: 211", "low: 212", True),
        ("client.yml", "authorized_control_level: 60", "authorized_control_level: 61", True),
        ("client.yml", "amount: 40", "amount: 41", True),
        (
            "client.yml",
            "  carried: 230",
            "  carried: 230\n  selections: {paid: {tail: 1.01}}",
            True,
        ),
        ("reports/statement-year.yml", "limit: 25%", "limit: 30%", True),
        ("client.yml", "Ohio", "Iowa", False),
        ("paid.csv", "110", "110.0", False),
    ],
)
def test_changed_figures_void_every_affirmation_and_words_do_not(tmp_path, file, old, new, voids):
    path = write(tmp_path)
    text = (tmp_path / file).read_text(encoding="utf-8")
    assert old in text
    (tmp_path / file).write_text(text.replace(old, new), encoding="utf-8")
    void = [why for why in still_open(path).values() if why.startswith("Void")]
    assert len(void) == (7 if voids else 0)


def test_the_table_must_be_the_actuarys_own_for_this_year(tmp_path):
    path = write(tmp_path)
    table = tmp_path / "reports" / "statement-year.yml"
    text = table.read_text(encoding="utf-8")
    table.write_text(text.replace("year: 2025", "year: 2024"), encoding="utf-8")
    assert "reports/statement-year.yml.year" in still_open(path)
    table.write_text(
        text.replace('one_year: {number: "11", limit: 20%', "one_year: {number: A, limit: 1%"),
        encoding="utf-8",
    )
    assert "explanations.iris" in still_open(path)
    table.write_text(text.replace("  pools:", "  pols:"), encoding="utf-8")
    with pytest.raises(rk.InputError, match=r'statement-year.yml: "pols".*"pools"'):
        still_open(path)


def test_a_young_company_is_not_asked_for_years_before_its_first(tmp_path):
    old = [key for key in leaves(manuals_example()) if re.search(r"\.202[0-3]$|two_year", key)]
    changes = dict.fromkeys([*old, "schedule_p.one_year_development.2024"])
    assert still_open(write(tmp_path, changes | {"statement.first_year": 2024})) == {}


def test_differences_from_schedule_p_do_not_offset_and_adjustments_explain_them(tmp_path):
    lines = LINES.replace("231", "236").replace("235", "230")
    assert list(still_open(write(tmp_path, lines=lines))) == ["explanations.reconciliation"]
    cell = {"line": "Other liability", "basis": "net", "item": "paid", "reason": "Recoded."}
    adjustments = [cell | {"origin": 2022, "amount": -5}, cell | {"origin": 2023, "amount": 5}]
    assert still_open(write(tmp_path, {"schedule_p.adjustments": adjustments}, lines=lines)) == {}


@pytest.mark.parametrize(
    ("lines", "agrees"),
    [
        (LINES + "Surety,net,2025,1,1,1\n", False),
        (LINES.replace("net", "gross"), False),
        (LINES.replace("Other liability,net,2022", "Other\xa0liability,Net,2022.0"), True),
        (LINES.replace("250,30", "250,"), False),
        (LINES + "Other liability,gross,2025,9,9,9\n", True),
        (LINES.replace("2022,231,9,400", "prior,11,9,"), True),
        (LINES.replace("2022,231,9,400", "prior,231,9,"), False),
        (
            LINES.replace("premium", "premium,paid_alae")
            .replace("0\n", "0,0\n")
            .replace("231,9,400,0", "201,9,400,30"),
            True,
        ),
    ],
)
def test_the_reconciliation_reads_bases_blanks_expense_and_the_prior_row(tmp_path, lines, agrees):
    assert gates(tmp_path, lines=lines) == ["explanations.reconciliation"] * (not agrees)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"estimates.net.low": "90%"}, r"estimates.net.low: 90% is a percentage"),
        ({"materiality.amount": "5%"}, r"materiality.amount: 5% is a percentage"),
        ({"estimates.net.low": 300}, r"opinion.estimates.net: the low end"),
        ({"estimates.net.point": 300}, r"opinion.estimates.net: the point estimate, 300, lies"),
        ({"affirmations.meets_law": True}, r"affirmations.meets_law: an affirmation is made by"),
        ({"actuary.name": "TEXT"}, r"actuary.name: replace TEXT"),
        ({"conclusions.net": "adequate"}, r'conclusions.net: "adequate" will not do'),
        ({"disclosures.documnts": "x"}, r'disclosures: unknown key "documnts". Did you mean'),
        ({"schedule_p.segments.Liability": "Other liab"}, r'Did you mean "Other liability"'),
        ({"schedule_p.segments.Liabilty": "Other liability"}, r'Did you mean "Liability"'),
        ({"form": "self-insurer"}, r"does not use statement"),
        ({"schedule_p.booked": {"Liability": "short.csv"}}, r"have different cells"),
    ],
)
def test_a_mistake_is_refused_with_its_place(tmp_path, changes, message):
    write_triangle(tmp_path / "short.csv", PAID[1:])
    with pytest.raises(rk.InputError, match=message):
        client = load_client(write(tmp_path, changes, affirm=False))
        check(client, client.jobs())


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"estimates.other": None}, "may lack ULAE"),
        ({"statement.tabular_discount": 4}, "may lack the discount"),
        ({"schedule_p.part_1.13": 10}, "exceed direct and assumed"),
        ({"schedule_p.segments.Liability": "Commercial auto"}, "no pool reserves"),
        ({"statement.units": "whole"}, "different units"),
        ({"comments.changes": "I certify this."}, '"certify"'),
    ],
)
def test_doubtful_entries_are_warned_of(tmp_path, changes, words):
    assert words in " ".join(cautions(filing(write(tmp_path, changes, affirm=False))))


def test_nothing_that_the_actuary_states_rolls_forward(tmp_path):
    kept = kept_next_year(manuals_example())
    assert set(kept) == {"statement", "schedule_p"}
    assert "part_1" not in kept["schedule_p"] and "pools" not in kept["statement"]
    assert kept_next_year({"statement": {"units": "whole"}}) == {"statement": {"units": "whole"}}
    rolled = filing(write(tmp_path, start=kept, affirm=False))
    assert figures_code(rolled) != figures_code(filing(write(tmp_path)))


@pytest.mark.parametrize("measure", ["paid", "reported"])
def test_a_segment_with_one_triangle_is_reconciled_on_that_alone(tmp_path, measure):
    segment = {"data": {measure: f"{measure}.csv"}}
    changes = {"estimates.net.point": 240}
    assert gates(tmp_path, changes, segment=segment) == []
    lines = LINES.replace("231", "236")
    assert gates(tmp_path, changes, segment=segment, lines=lines) == ["explanations.reconciliation"]
