"""Slips made in a first client file, which must not pass silently or be named obscurely."""

import pytest

import reservekit as rk
from reservekit.cli.comparing import _differences
from reservekit.client import check
from reservekit.client.yaml_file import parse_yaml
from reservekit.methods.tax.law import tax_line
from tests.support import checked, write_client


def warnings_of(path):
    client = rk.load_client(path)
    return " ".join(check(client, client.jobs(["basic"])))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("a: {reason: Young, and thin.}", '"Young, and thin." is cut in two'),
        ("a: {2024: 2,350, 2025: 900}", '"2,350" is cut in two'),
        ("a: {12: 5,2}", '"5,2" is cut in two'),
        ("reason: Claim #4471 settled.", 'from "#4471" on would be dropped'),
        ("reason: Claim #GL-44 settled.", 'from "#GL-44" on would be dropped'),
    ],
)
def test_a_value_that_yaml_would_cut_short_is_refused(line, message):
    with pytest.raises(rk.InputError, match=f"line 2: .*{message}"):
        parse_yaml(f"format: 1\n{line}\n", "client.yml")


@pytest.mark.parametrize(
    ("line", "value"),
    [
        ('a: {reason: "Young, and thin."}', {"reason": "Young, and thin."}),
        ("a: {b: 1, c: , d: 2,}", {"b": 1, "c": None, "d": 2}),
        ("a: Young, and thin.  # 2 claims", "Young, and thin."),
        ("a: whole #or thousands", "whole"),
        ("a: 'Claim #4471' #2", "Claim #4471"),
        ("a: 5 #2", 5),
    ],
)
def test_ordinary_commas_and_comments_are_read(line, value):
    assert parse_yaml(line, "client.yml") == {"a": value}


def test_a_data_file_is_not_taken_for_the_client_file(tmp_path):
    write_client(tmp_path)
    (tmp_path / "losses.xlsx").write_bytes(b"PK\x03\x04\xff\xfe")
    for name in ("paid.csv", "losses.xlsx"):
        with pytest.raises(rk.InputError, match=f"{name} holds data. Name the YAML file"):
            rk.load_client(tmp_path / name)


@pytest.mark.parametrize(
    ("selections", "message"),
    [
        ({"paid": {"factors": {"12-24": 2}}}, "named by its start: 12"),
        ({"weights": {"paid": 1}}, r"Choose from: paid_development(, paid_\w+)+\.$"),
    ],
)
def test_a_natural_name_leads_to_the_right_one(tmp_path, selections, message):
    with pytest.raises(rk.InputError, match=message):
        checked(write_client(tmp_path, {"selections": selections}))


@pytest.mark.parametrize(
    ("title", "units", "own", "warned"),
    [
        ("Paid ($000s)", "whole", {}, True),
        ("Paid in millions", "thousands", {}, True),
        ("Paid ($000s)", "thousands", {}, False),
        ("Paid ($M)", "millions", {}, False),
        ("Paid ($000s)", "whole", {"units": "thousands"}, False),
        ("Paid to a limit of $250000", "whole", {}, False),
    ],
)
def test_a_title_in_other_units_is_warned_of(tmp_path, title, units, own, warned):
    path = write_client(tmp_path, {"data": {"paid": {"path": "paid.csv"} | own}}, units=units)
    paid = tmp_path / "paid.csv"
    paid.write_text(f"{title}\n{paid.read_text()}")
    assert (f'says "{title}", but was read with units: {units}' in warnings_of(path)) == warned


def test_one_table_named_as_both_paid_and_reported_is_warned_of(tmp_path):
    assert "the same figures" not in warnings_of(write_client(tmp_path))
    path = write_client(tmp_path, {"data": {"paid": "paid.csv", "reported": "paid.csv"}})
    assert "the same figures" in warnings_of(path)


def test_a_copied_notebook_finds_the_client_file_in_the_folder_above(tmp_path, monkeypatch):
    write_client(tmp_path)
    (tmp_path / "notebooks").mkdir()
    monkeypatch.chdir(tmp_path / "notebooks")
    for path in ("client.yml", "../client.yml"):
        assert rk.open_study("basic", {"client_file": path}).segment.name == "Liability"
    with pytest.raises(rk.InputError, match=r'client_file: there is no "other\.yml"'):
        rk.open_study("basic", {"client_file": "other.yml"})


def test_part_of_a_tax_lines_name_offers_every_line_that_has_it():
    with pytest.raises(rk.InputError, match=r"Commercial auto liability.*Auto physical damage"):
        tax_line("auto")


def test_a_comparison_gives_a_block_that_one_run_lacks_one_short_line():
    block = {f"key{number}": "some words" for number in range(30)}
    gained, lost = _differences({"opinion": block}, {"carried": 5}, "")
    assert gained == "carried: only in the second (5)"
    assert lost.startswith("opinion: only in the first ({key0: some words") and len(lost) < 101
