"""The factor selector's controls, worked as a browser works them."""

import pytest

from reservekit import load_client
from reservekit.client.selection import reserves
from reservekit.notebook.selector import factor_selector
from reservekit.notebook.selector_panel import Panel
from reservekit.notebook.trial import Trial
from tests.support import PARAMS, write_client


def panel_for(file):
    client = load_client(file)
    return Panel(Trial(client, client.segment()), lambda amount: f"{amount:.6f}")


@pytest.fixture
def file(tmp_path):
    path = write_client(
        tmp_path, {"selections": {"reported": {"exclude": [{"origin": 2022, "age": 12}]}}}
    )
    path.write_text(f"# Mine.\n{path.read_text('utf-8')}", encoding="utf-8")
    return path


def test_choices_move_the_reserve_at_once_and_reach_the_client_file(file):
    panel = panel_for(file)
    start = panel.reserve.value
    panel.cells["paid", 2023, 12].value = True
    assert panel.cells["paid", "Selected", 12].value == f"{450 / 220:.3f}"
    panel.cells["paid", "Simple", 24].value = True
    assert not panel.cells["paid", "Volume-weighted", 24].value
    panel.cells["reported", "Selected", 36].value = "1.02"
    panel.cells["reported", 2022, 12].value = False
    shown = panel.reserve.value
    assert shown != start

    panel.save.click()
    assert "reason" in panel.message.value
    panel.reason.value = "no: <b>large</b> claim"
    assert "<b>" not in panel.message.value
    panel.save.click()
    segment = load_client(file).segment()
    assert f"{reserves(segment)['unpaid'].sum():.6f}" in shown
    paid, reported = segment.selections.paid, segment.selections.reported
    assert {c.reason for c in (paid.exclude[0], paid.factors[24], reported.factors[36])} == {
        "no: <b>large</b> claim"
    }
    assert not reported.exclude
    assert file.read_text(encoding="utf-8").startswith("# Mine.\n")


def test_a_refused_or_reversed_choice_changes_nothing(file):
    panel = panel_for(file)
    start = panel.reserve.value
    for typed in ("x", "-1", "nan"):
        panel.cells["paid", "Selected", 12].value = typed
        assert (panel.reserve.value, panel.cells["paid", "Selected", 12].value) == (start, "2.000")
    for value in (True, False):
        panel.cells["paid", 2023, 12].value = value
    assert (panel.reserve.value, panel.save.disabled) == (start, True)


def test_a_file_edited_meanwhile_or_shipped_is_not_written(file):
    for path, message in (
        (file, "has changed"),
        (PARAMS / "hartman.yml", "no client file of yours"),
    ):
        panel = panel_for(path)
        file.write_text(file.read_text("utf-8") + "surplus: 5\n" * (path == file), encoding="utf-8")
        before = path.read_bytes()
        panel.cells["paid", "Selected", 12].value = "3"
        panel.reason.value = "Why not."
        panel.save.click()
        assert (message in panel.message.value, path.read_bytes()) == (True, before)


def test_away_from_a_keyboard_it_does_not_even_look_at_the_study(capsys):
    factor_selector(None)
    assert capsys.readouterr().out == ""
