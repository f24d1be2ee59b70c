"""Rolling a client forward, and the analysis of change."""

import pandas as pd
import pytest
import yaml

from reservekit import InputError, load_client
from reservekit.cli.comparing import print_difference
from reservekit.cli.rolling import write_next_file
from reservekit.client import check
from reservekit.client.editing import edited, marks_in
from reservekit.client.studies.change import prior_estimates, since_prior
from reservekit.client.studies.change.comparison import Comparison
from reservekit.client.studies.change.recording import estimates_of
from reservekit.client.totals import all_reserves
from reservekit.client.yaml_file import parse_yaml, read_yaml
from reservekit.methods.change import STEPS
from reservekit.runner.archive import Inputs
from reservekit.runner.manifest import Manifest, hash_files
from tests.support import PAID, PARAMS, entries, exhibit, run_notebook, write_client, write_triangle


def save_run(file, out):
    """The parts of a run folder that a later period reads."""
    client = load_client(file)
    Inputs(client).archive(out, [])
    inputs = hash_files(out)
    estimates_of(client).write(out / "estimates.json")
    Manifest(
        format=1,
        client=client.name,
        valuation_date=str(client.valuation_date),
        client_file=f"inputs/{file.name}",
        studies=[],
        final=False,
        renderer=None,
        inputs=inputs,
        **{key: {} for key in ("versions", "seeds", "notebooks", "results")},
    ).write(out)
    return out


def paid_client(folder, rows, year, **selections):
    folder.mkdir()
    data = {"paid": write_triangle(folder / "p.csv", rows, year), "premium": {"all": 1000}}
    segment = {"data": data, "selections": selections}
    return write_client(folder, segment, valuation_date=f"{year}-12-31")


def change_between(*files):
    return Comparison(*(estimates_of(load_client(file)) for file in files))


def test_the_example_rolls_from_1996_to_1997_and_the_change_adds_up(tmp_path):
    old = PARAMS / "example-1996.yml"
    write_next_file(old, None, save_run(old, tmp_path / "run"), tmp_path / "next.yml")
    new = load_client(tmp_path / "next.yml")
    assert str(new.valuation_date) == "1997-12-31"
    text = (tmp_path / "next.yml").read_text(encoding="utf-8")
    assert all(line in text for line in old.read_text("utf-8").splitlines() if "# " in line)
    selections = new.segments[0].selections
    assert list(selections.origins) == ["1996-1997"]
    assert selections.expected.loss_ratio.root["1997"] == 0.52
    assert selections.reported.tail.factor == round(1 / (1 / 1.01 + (1 - 1 / 1.01) / 5), 4)

    study = run_notebook("change", tmp_path / "next.yml", charts=True)
    total = exhibit(study, "Analysis of change")["Total"]
    before, after = (all_reserves(client)["ultimate"] for client in (load_client(old), new))
    assert sum(total.get(step, 0) for step in STEPS) == pytest.approx(
        after.sum() - before.sum(), 1e-12
    )
    assert total["new_period"] == pytest.approx(after.xs(1997, level="origin").sum())
    paid = exhibit(study, "Actual against expected paid losses: Commercial auto")
    assert paid["1989"]["actual"] == 5130 - 5127
    unpaid = exhibit(study, "Movement in unpaid losses")["Total"]
    assert unpaid["prior"] - unpaid["paid"] + unpaid["change"] == pytest.approx(unpaid["current"])
    assert not entries(study, "warning")


def test_the_examples_prior_run_is_that_of_the_1996_file():
    shipped = prior_estimates(load_client(PARAMS / "example.yml"))
    fresh = estimates_of(load_client(PARAMS / "example-1996.yml"))
    for table in Comparison(shipped, fresh).by_origin.values():
        assert table[[*STEPS, "change"]].abs().max(axis=None) < 1e-6


def test_each_step_matches_a_working_by_hand(tmp_path):
    old = paid_client(
        tmp_path / "old",
        [[100, 200, 250], [100, 200], [100]],
        2024,
        paid={"factors": {12: 2, 24: 1.25}},
        expected={"loss_ratio": 0.3},
        weights={"paid_development": 1, "paid_bornhuetter_ferguson": 1},
    )
    new = paid_client(
        tmp_path / "new",
        [[100, 200, 250, 250], [100, 200, 250], [100, 240], [50]],
        2025,
        paid={"factors": {12: 2, 24: 1.6, 36: 1}},
        expected={"loss_ratio": 0.4},
        weights={"paid_bornhuetter_ferguson": 1},
        origins={2022: {"ultimate": 257, "reason": "One claim reopened."}},
    )
    table = change_between(old, new).by_origin["Liability"]
    prior = (100 * 2.5 + 100 + 300 * 0.6) / 2
    experience = (240 * 1.25 + 240 + 300 * 0.2) / 2
    pattern = (240 * 1.6 + 240 + 300 * 0.375) / 2
    expected = (240 * 1.6 + 240 + 400 * 0.375) / 2
    steps = pd.Series([prior, experience, pattern, expected, 240 + 400 * 0.375]).diff()[1:]
    assert list(
        table.loc[2024, ["experience", "pattern", "expected_loss", "weights"]]
    ) == pytest.approx(list(steps))
    assert table.loc[2025, "new_period"] == table.loc[2025, "change"] == 50 + 400 * (1 - 1 / 3.2)
    assert list(table.loc[2022, list(STEPS)]) == [0, 0, 0, 0, 0, 0, 7]


@pytest.mark.parametrize(
    ("change", "step"),
    [
        ({}, None),
        ({"paid": {"tail": 1.1}}, "pattern"),
        ({"expected": {"loss_ratio": 0.5}}, "expected_loss"),
        ({"cape_cod": {"trend": 0.1}}, "expected_loss"),
        ({"development_adjustment": {"multiplier": 0.5}}, "pattern"),
        ({"weights": {"paid_development": 1}}, "weights"),
    ],
)
def test_one_changed_judgment_moves_one_step(tmp_path, change, step):
    methods = ("paid_development", "paid_benktander", "paid_cape_cod", "expected_loss")
    if "paid" in change:
        methods = methods[:2]  # Cape Cod's expected losses would move with the pattern.
    base = {"expected": {"loss_ratio": 0.3}, "weights": dict.fromkeys(methods, 1)}
    files = [
        paid_client(tmp_path / n, PAID, 2025, **s) for n, s in (("a", base), ("b", base | change))
    ]
    total = change_between(*files).by_segment.iloc[0]
    assert [name for name in STEPS if abs(total[name]) > 1e-9] == [step] * bool(step)


def test_the_part_of_a_year_earned_since_is_a_new_period(tmp_path):
    """Quarterly losses that follow one pattern exactly leave nothing else to explain."""
    emerged = dict(zip(range(3, 25, 3), (2, 8, 20, 40, 60, 80, 95, 100), strict=True))
    files = []
    for month, day in ((3, "03-31"), (6, "06-30")):
        (folder := tmp_path / day).mkdir()
        rows = [
            f"{year},{age},{10 * share}"
            for year in (2023, 2024, 2025)
            for age, share in emerged.items()
            if age <= 12 * (2025 - year) + month
        ]
        (folder / "q.csv").write_text("\n".join(["origin,age,paid", *rows]), encoding="utf-8")
        files.append(
            write_client(folder, {"data": {"paid": "q.csv"}}, valuation_date=f"2025-{day}")
        )
    change = change_between(*files)
    assert list(change.by_segment.iloc[0][list(STEPS)]) == pytest.approx(
        [0, 250, 0, 0, 0, 0, 0], abs=1e-9
    )
    ((_, emergence),) = change.actual_vs_expected("Liability")
    assert emergence.by_origin.loc[2025, "expected"] == pytest.approx(60)


def test_runs_that_are_not_like_for_like_still_add_up_and_say_so(tmp_path):
    old = paid_client(tmp_path / "old", [[100, 200, 220], [110, 215], [120]], 2024)
    new = paid_client(tmp_path / "new", PAID[1:], 2025)
    change = change_between(old, new)
    total = change.by_segment.iloc[0]
    assert (total["dropped"], total[list(STEPS)].sum()) == (-220, pytest.approx(total["change"]))
    assert "losses of 2023 differ" in " ".join(change.cautions())
    new.write_text(new.read_text("utf-8").replace("Liability", "Renamed"), encoding="utf-8")
    assert "Only the earlier run has Liability" in " ".join(change_between(old, new).cautions())


def test_a_missing_ultimate_leaves_the_change_missing(tmp_path):
    old = paid_client(tmp_path / "old", [[0, 5], [3]], 2024)
    new = paid_client(tmp_path / "new", PAID[1:], 2025)
    new.write_text(new.read_text("utf-8") + "prior: ../run\n", encoding="utf-8")
    save_run(old, tmp_path / "run")
    assert since_prior(load_client(new)).by_segment.iloc[0][list(STEPS)].isna().all()
    assert (
        exhibit(run_notebook("change", new), "Analysis of change")["Liability"]["weights"] is None
    )


@pytest.mark.parametrize(
    ("earlier", "damage", "message"),
    [
        ({"units": "thousands"}, None, "same units"),
        ({}, lambda text: text.replace("2025-12-31", "2026-12-31"), "after this one"),
        ({}, lambda text: text[:200], "damaged"),
        ({}, lambda text: text.replace('"weight"', '"w"'), "damaged"),
    ],
)
def test_an_unfit_prior_run_is_refused(tmp_path, earlier, damage, message):
    saved = save_run(write_client(tmp_path / "old", **earlier), tmp_path / "run") / "estimates.json"
    if damage:
        saved.write_text(damage(saved.read_text("utf-8")), encoding="utf-8")
    client = load_client(write_client(tmp_path, prior="run"))
    with pytest.raises(InputError, match=f"client.yml, prior: .*{message}"):
        check(client, client.jobs())


def test_diff_names_what_differs_and_what_it_did(tmp_path, capsys):
    runs = [
        save_run(
            paid_client(tmp_path / name, PAID, 2025, paid={"tail": tail}), tmp_path / name / "run"
        )
        for name, tail in (("a", 1), ("b", 2))
    ]
    print_difference(*runs, origins=True)
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["segments.Liability.selections.paid.tail:", "1", "->", "2"] in lines
    assert ["2022", "231", "0", "0", "231", "0", "0", "462"] in lines


ROLLED = """\
# Opening words.
format: 1
client: "No: Name"
valuation_date: 2025-12-31  # year end
surplus: 900
prior: older
segments:
- name: A
  carried: 250  # from the ledger
  data: &files {paid: paid.csv, premium: {2022: 400, 2023: 420, 2024: 450, 2025: 480}}
  selections: &same
    paid:
      factors: {12: 2.0, 36: simple}
      exclude: [{origin: 2022, age: 12}]
      tail: 1.25
    origins:
      # Too green.
      "2022-2023": {weights: {paid_development: 1}}
      "2024": {ultimate: 300, reason: Settled.}  # see the letter
# The second book.
- name: B
  data: *files
  selections:
    <<: *same
    tail_years: 1
"""


def test_rolling_keeps_comments_clears_dated_figures_and_realigns(tmp_path):
    file = write_client(tmp_path)
    file.write_text(ROLLED, encoding="utf-8")
    write_next_file(file, None, None, None)
    new = tmp_path / "client-2026-12-31.yml"
    text, client = new.read_text(encoding="utf-8"), load_client(new)
    assert all(line[line.index("#") :] in text for line in ROLLED.splitlines() if "#" in line)
    first, second = client.settings.segments
    assert (first.carried, client.settings.surplus, client.settings.prior) == (None, None, None)
    assert "It was 250." in text
    assert "give the figure for 2026." in text
    assert first.selections.paid.factors[12].factor == 2
    assert [s.selections.paid.tail.factor for s in (first, second)] == [round(1 / 0.84, 4), 1]
    assert {key: own.ultimate for key, own in first.selections.origins.items()} == {
        "2022-2023": None,
        "2024": 300,
    }
    assert file.read_text(encoding="utf-8") == ROLLED
    assert marks_in(new)
    with pytest.raises(InputError, match="already exists"):
        write_next_file(file, None, None, None)
    with pytest.raises(InputError, match="not after"):
        write_next_file(file, "2025-06-30", None, None)


def test_rolling_reads_the_old_data_from_the_run_once_they_are_replaced(tmp_path):
    choice = {"tail": 1.25, "exclude": [{"origin": 2022, "age": 12}]}
    file = paid_client(tmp_path / "c", PAID, 2025, paid=choice)
    run = save_run(file, tmp_path / "run")
    write_triangle(tmp_path / "c" / "p.csv", PAID, 2026)  # Still four origins and four ages.
    with pytest.raises(InputError, match="--prior"):
        write_next_file(file, None, None, None)
    write_next_file(file, None, run, tmp_path / "c" / "next.yml")
    contents = read_yaml(tmp_path / "c" / "next.yml")
    assert (contents["segments"][0]["selections"], contents["prior"]) == (
        {"paid": {"tail": 1.25}},
        "../run",
    )


def test_rolling_to_other_ages_moves_typed_factors_with_them(tmp_path):
    file = paid_client(tmp_path / "c", PAID, 2025, paid={"factors": {12: 2, 24: "simple"}})
    run = save_run(file, tmp_path / "run")
    march = ["origin,3,15,27,39,51", "2022,9,120,205,222,232", "2023,9,130,215,238,"]
    march += ["2024,9,140,255,,", "2025,9,150,,,", "2026,9,,,,"]
    (tmp_path / "c" / "p.csv").write_text("\n".join(march), encoding="utf-8")
    write_next_file(file, "2026-03-31", run, None)
    factors = (
        load_client(tmp_path / "c" / "client-2026-03-31.yml").segments[0].selections.paid.factors
    )
    assert (list(factors), factors[27].average) == ([15, 27], "simple")
    assert 1.1 < factors[15].factor < 2


@pytest.mark.parametrize("file", sorted(PARAMS.glob("*.yml")), ids=lambda file: file.stem)
def test_every_example_rolls_to_a_valid_file_with_no_affirmation(file, tmp_path):
    write_next_file(file, None, None, tmp_path / "next.yml")
    new = load_client(tmp_path / "next.yml")
    assert new.valuation_date > load_client(file).valuation_date
    assert set(new.contents.get("opinion") or {}) <= {"form", "statement", "schedule_p"}
    assert Inputs(new).hashes


@pytest.mark.parametrize(
    "words", ["no", "1.5", "a: b # c", "2025-12-31", "é\n", "012", "~", "1:30"]
)
def test_edited_text_stays_text(words):
    text = "a:\n  b: 1  # kept\n"
    result = edited(text, yaml.safe_load(text) | {"c": {"reason": words}}, "file")
    assert (parse_yaml(result, "file")["c"], text in result) == ({"reason": words}, True)
