"""`reservekit init`, `check`, `copy` and `run`, as a user meets them."""

import json
import os
import signal
import subprocess
import sys
import time

import nbformat
import pandas as pd
import pytest

from reservekit.cli import main
from tests.support import PAID, cli, files_of, write_client, write_triangle

QUICK = ("--study", "basic", "--no-report", "--jobs", "1")


def with_own_notebook(client_file, code):
    """Copy the basic notebook beside a client file, and put a cell in place of its analysis."""
    assert cli("copy", "basic.ipynb", client_file.parent).returncode == 0
    path = client_file.parent / "notebooks" / "basic.ipynb"
    notebook = nbformat.read(path, 4)
    notebook.cells[3:] = [nbformat.v4.new_code_cell(code)]
    nbformat.write(notebook, path)


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first run é")
    mixed_keys = {"selections": {"expected": {"loss_ratio": {"all": 0.6, 2025: 0.7}}}}
    done = cli("run", write_client(folder, mixed_keys), "--out", folder / "out", *QUICK)
    assert done.returncode == 0, done.stderr
    return files_of(folder / "out")


@pytest.fixture
def out(tmp_path, first_run):
    """A folder that holds a finished run."""
    for name, contents in first_run.items():
        (tmp_path / "out" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "out" / name).write_bytes(contents)
    return tmp_path / "out"


def test_a_run_writes_the_summary_and_a_manifest_of_everything(out):
    summary = pd.read_csv(out / "summary.csv")
    assert list(summary) == ["segment", "origin", "paid", "reported", "ultimate", "unpaid"]
    assert list(summary["origin"]) == [2022, 2023, 2024, 2025]
    assert summary["ultimate"][1] == pytest.approx(
        (235 * 231 / 220 + 255 * 240 / 238) / 2, rel=1e-14
    )
    manifest = json.loads((out / "manifest.json").read_text(encoding="utf-8"))
    assert {"summary.csv", "exhibits.xlsx", "notebooks/basic-liability.ipynb"} <= set(
        manifest["results"]
    )
    assert "inputs/paid.csv" in manifest["inputs"]


def test_a_mistake_exits_with_2_and_no_traceback(tmp_path, out, first_run):
    path = write_client(tmp_path, {"selections": {"paid": {"tial": 1}}})
    for arguments in (("check", path), ("run", path, "--out", out), ("run", tmp_path / "none.yml")):
        done = cli(*arguments, cwd=tmp_path)
        assert done.returncode == 2
        assert "Traceback" not in done.stderr
        assert 'Did you mean "tail"?' in done.stderr or "none.yml" in done.stderr
    assert files_of(out) == first_run


def test_a_failed_cell_is_named_and_the_last_output_stays_whole(tmp_path, out, first_run):
    path = write_client(tmp_path)
    with_own_notebook(path, "ratio = 1 / 0")
    done = cli("run", path, "--out", out, *QUICK)
    assert done.returncode == 2
    for words in ("basic.ipynb", "Liability", "cell [4]", "ZeroDivisionError"):
        assert words in done.stderr
    assert files_of(out) == first_run


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_an_interrupted_run_leaves_the_last_output_whole(tmp_path, out, first_run):
    path = write_client(tmp_path)
    with_own_notebook(path, "import time; open('started', 'w').close(); time.sleep(600)")
    command = [sys.executable, "-m", "reservekit", "run", path, "--out", out, *QUICK]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        while not (tmp_path / "started").exists() and process.poll() is None:
            time.sleep(0.1)
        process.send_signal(signal.SIGTERM)
        _, said = process.communicate(timeout=120)
    assert process.returncode == 130
    assert 'basic.ipynb, segment "Liability", cell [4]' in said
    assert "is unchanged" in said
    assert "Traceback" not in said
    assert files_of(out) == first_run


def test_a_rerun_removes_its_own_stale_files_and_keeps_the_users(tmp_path, out):
    (out / "exhibits" / "mine.csv").write_text("mine", encoding="utf-8")
    (out / "summary.csv").write_text("edited by hand", encoding="utf-8")
    segment = {"name": "Renamed", "data": {"paid": write_triangle(tmp_path / "p.csv", PAID)}}
    path = write_client(tmp_path, segment)
    with_own_notebook(path, "study.warn('From my own copy.')")
    done = cli("run", path, "--out", out, *QUICK)
    assert done.returncode == 0, done.stderr
    assert "From my own copy." in done.stderr
    assert (out / "exhibits" / "mine.csv").read_text(encoding="utf-8") == "mine"
    assert (out / "summary (edited).csv").read_text(encoding="utf-8") == "edited by hand"
    assert not list(out.rglob("*liability*"))


def test_a_run_will_not_replace_a_file_that_it_did_not_write(tmp_path):
    (tmp_path / "summary.csv").write_text("mine", encoding="utf-8")
    path = write_client(tmp_path)
    with_own_notebook(path, "pass")
    done = cli("run", path, "--out", tmp_path, *QUICK)
    assert (done.returncode, (tmp_path / "summary.csv").read_text(encoding="utf-8")) == (2, "mine")


def test_an_unforeseen_failure_ends_with_a_plain_message(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("reservekit.client.load_client", lambda path: {}["lost"])
    monkeypatch.setattr("sys.argv", ["reservekit", "check", "client.yml"])
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setitem(sys.modules, "rfc3987_syntax", None)
    with pytest.raises(SystemExit, match="1"):
        main()
    said, (saved,) = capsys.readouterr().err, tmp_path.iterdir()
    assert "KeyError: 'lost'" in said
    assert str(saved) in said
    assert "Traceback" not in said
    assert "Traceback" in saved.read_text(encoding="utf-8")


def test_init_writes_a_valid_client_once(tmp_path):
    assert cli("init", tmp_path).returncode == 0
    assert "is valid" in cli("check", tmp_path / "client.yml").stdout
    (tmp_path / "paid.csv").write_text("mine", encoding="utf-8")
    assert cli("init", tmp_path).returncode == 2
    assert (tmp_path / "paid.csv").read_text(encoding="utf-8") == "mine"
