"""What the client file accepts, and how it refuses the rest."""

import re

import jsonschema
import pytest
import yaml

import reservekit as rk
from reservekit.client import check
from reservekit.client.selection import reserves, selection
from reservekit.client.validation import json_schema
from reservekit.client.yaml_file import read_yaml
from tests.support import PAID, PARAMS, REPORTED, write_client, write_triangle


def checked(path):
    client = rk.load_client(path)
    check(client, client.jobs())
    return client.segment()


@pytest.mark.parametrize(
    ("selections", "message"),
    [
        ("{paid: {tial: 1.05}}", 'selections.paid: unknown key "tial". Did you mean "tail"?'),
        ("{paid: {tail: -1}}", 'selections.paid.tail: "-1" will not do'),
        ("{paid: {tail: .nan}}", "selections.paid.tail"),
        ("{paid: {tail: true}}", "true is not a number"),
        ("{paid: {tail: '1,050'}}", "with a decimal point"),
        ("{paid: {tail: exponentail}}", 'Did you mean "exponential"?'),
        ("{paid: {tail: inverse-power}}", "needs a final age"),
        ("{paid: {tail: {method: half-rule, ages: [12]}}}", '"ages" does not apply'),
        ("{paid: {average: weighted}}", "selections.paid.average"),
        ("{paid: {factors: {18: 1.2}}}", "selections.paid: No factor starts at age 18"),
        ("{paid: {exclude: [{origin: 2019}]}}", "matches no link ratio"),
        ("{paid: {benchmark: Industry}}", 'there is no benchmark "Industry"'),
        ("{closed_counts: {tail: 1.1}}", "this needs closed claim counts"),
        ("{weights: {paid_developmnt: 1}}", 'Did you mean "paid_development"?'),
        ("{weights: {paid_development: 0.5, reported_development: 0.4}}", "add to 0.9"),
        ("{weights: {paid_development: 50, reported_development: 40}}", "add to 90"),
        ("{weights: {paid_development: 0}}", "add to 0"),
        ("{weights: {expected_loss: 1}}", "selections.weights: expected_loss needs"),
        ("{origins: {2025: {ultimate: 5}}}", "needs its reason"),
        ("{origins: {2030: {ultimate: 5, reason: x}}}", "which run from 2022 to 2025"),
        (
            "{origins: {2025: {ultimate: 5, reason: x}, 2024-2025: {ultimate: 5, reason: x}}}",
            "a second time",
        ),
        ("{expected: {loss_ratio: 65}}", "Write a ratio as 0.65 or 65%"),
        ("{expected: {loss_rate: 2}}", "this needs exposure"),
        ("{ulae: {ratio: 6}}", "selections.ulae.ratio"),
    ],
)
def test_a_bad_selection_is_refused_with_its_place_and_cure(tmp_path, selections, message):
    path = write_client(tmp_path, {"selections": yaml.safe_load(selections)})
    with pytest.raises(rk.InputError, match=re.escape(message)) as refusal:
        checked(path)
    assert str(refusal.value).startswith("client.yml, segments[0].selections")


@pytest.mark.parametrize(
    ("top", "message"),
    [
        ({"format": 2}, "Upgrade"),
        ({"client": None}, 'the key "client" is missing'),
        ({"valuation_date": "12/31/25"}, "Write it like 2025-12-31"),
        ({"valuation_date": "01/02/2025"}, "day or the month first"),
        ({"valuation_date": "2025-12-30"}, "not the last day of a month"),
        ({"valuation_date": "2026-12-31"}, "2026-12-31"),
        ({"segmets": []}, 'Did you mean "segments"?'),
        ({"studies": ["basci"]}, 'Did you mean "basic"?'),
        ({"segments": [{"name": "A"}, {"name": "a"}]}, "Rename one"),
        ({"segments": [{"name": "A"}]}, "has no losses"),
        ({"segments": [{"name": "A", "data": {"paid": "pad.csv"}}]}, 'Did you mean "paid.csv"?'),
    ],
)
def test_a_bad_file_is_refused(tmp_path, top, message):
    with pytest.raises(rk.InputError, match=re.escape(message)):
        checked(write_client(tmp_path, **top))


def test_origins_take_their_own_weights_or_a_typed_ultimate(tmp_path):
    selections = {
        "expected": {"loss_ratio": {"all": "60%", 2025: 0.7}},
        "weights": {"paid_development": 2, "reported_development": 1},
        "origins": {
            "2024-2025": {"weights": {"expected_loss": "100%"}},
            2022: {"ultimate": "1,234,567", "reason": "A late verdict."},
        },
    }
    segment = checked(write_client(tmp_path, {"selections": selections}))
    mixed = (2 * 235 * 231 / 220 + 255 * 240 / 238) / 3
    assert list(selection(segment).ultimate) == pytest.approx([1_234_567, mixed, 270, 336])


def test_a_benchmark_must_be_on_the_same_basis(tmp_path):
    benchmarks = {"B": {"measure": "reported", "source": "Bureau", "cdf": {12: 2}}}
    path = write_client(
        tmp_path, {"selections": {"paid": {"benchmark": "B"}}}, benchmarks=benchmarks
    )
    with pytest.raises(rk.InputError, match="develops reported losses, not paid losses"):
        checked(path)


def test_a_fallback_supplies_only_the_undefined_factor(tmp_path):
    benchmarks = {"B": {"measure": "paid", "source": "Bureau", "cdf": {12: 3, 24: 1.5, 36: 1}}}
    segment = {
        "data": {"paid": write_triangle(tmp_path / "thin.csv", [[0, 10, 11], [0, 20], [5]])},
        "selections": {"paid": {"fallback": "B"}},
    }
    ultimate = selection(checked(write_client(tmp_path, segment, benchmarks=benchmarks))).ultimate
    assert list(ultimate) == pytest.approx([11, 22, 11])


def test_any_two_of_paid_case_and_reported_give_the_third(tmp_path):
    case = [
        [r - p for p, r in zip(*rows, strict=True)] for rows in zip(PAID, REPORTED, strict=True)
    ]
    data = {"reported": "reported.csv", "case": write_triangle(tmp_path / "case.csv", case)}
    assert list(reserves(checked(write_client(tmp_path, {"data": data})))["paid"]) == [
        231,
        235,
        250,
        130,
    ]


def test_a_selected_tail_that_does_not_decay_gives_no_estimate(tmp_path):
    rows = [[100, 110, 123, 142], [100, 110, 123], [100, 110], [100]]
    segment = {
        "data": {"paid": write_triangle(tmp_path / "rising.csv", rows)},
        "selections": {"paid": {"tail": "exponential"}},
    }
    with pytest.raises(rk.InputError, match="does not decay"):
        checked(write_client(tmp_path, segment))


def test_the_json_schema_accepts_every_example_and_refuses_an_unknown_key():
    validator = jsonschema.Draft202012Validator(json_schema())

    def as_json(value):
        if isinstance(value, dict):
            return {str(key): as_json(item) for key, item in value.items()}
        return [as_json(item) for item in value] if isinstance(value, list) else value

    for path in PARAMS.glob("*.yml"):
        validator.validate(as_json(read_yaml(path)))
    assert not validator.is_valid(as_json(read_yaml(PARAMS / "hartman.yml")) | {"segmets": []})
