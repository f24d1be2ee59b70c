"""A rerun executes what has changed and nothing else, and a folder is never half written."""

import importlib
import json
import os
import shutil
import signal
import subprocess
import sys
from itertools import count

import nbformat
import pandas as pd
import pytest
import yaml

from reservekit import InputError
from reservekit.runner import stand_in
from reservekit.runner.folder import open_run_folder
from reservekit.runner.manifest import Manifest, hash_files, read_manifest
from reservekit.runner.pool import Pool
from reservekit.runner.run import Options, run
from tests.support import PAID, ROOT, cli, files_of, write_client, write_triangle

OWN_ULTIMATE = """from reservekit.client.selection import reserves
study.result("seen", reserves(study.segment)["ultimate"].sum())"""


def write_notebooks(folder, code=OWN_ULTIMATE):
    """The shipped notebooks, with one cell in place of the analysis where a test needs no more."""
    shutil.copytree(ROOT / "notebooks", folder, dirs_exist_ok=True)
    for name, cell in (("basic", code), ("data-review", "pass")):
        notebook = nbformat.read(folder / f"{name}.ipynb", 4)
        notebook.cells[3:] = [nbformat.v4.new_code_cell(cell, id="only")]
        nbformat.write(notebook, folder / f"{name}.ipynb")


@pytest.fixture(scope="module")
def pool():
    with Pool(1) as pool:
        yield pool


class Desk:
    """A client of two segments, run again and again into one folder."""

    def __init__(self, folder, pool):
        self.folder, self.pool, self.out = folder, pool, folder / "out"
        self.file = write_client(folder)
        self.settings = yaml.safe_load(self.file.read_text(encoding="utf-8"))
        self.settings["segments"] = [
            {"name": name, "data": {"paid": write_triangle(folder / f"{name}.csv", PAID)}}
            for name in "ab"
        ]

    def run(self, **options):
        """The segments whose notebook was executed."""
        self.file.write_text(yaml.safe_dump(self.settings), encoding="utf-8")
        before = self._started()
        options = Options(("basic",), report=False, **options)
        self.outcome = run(self.file, self.out, options, self.pool, lambda *_: None)
        return "".join(name for name, time in self._started().items() if before.get(name) != time)

    def notebook(self, name):
        return nbformat.read(self.out / "notebooks" / f"basic-{name}.ipynb", 4)

    def seen(self, name):
        """The figure that a segment's notebook stored."""
        data = self.notebook(name).cells[-1].outputs[-1].data
        return data["application/vnd.reservekit.entry+json"]["value"]

    def ultimate(self, name):
        return pd.read_csv(self.out / "summary.csv").groupby("segment")["ultimate"].sum()[name]

    def _started(self):
        done = [n for n in "ab" if (self.out / "notebooks" / f"basic-{n}.ipynb").exists()]
        return {name: self.notebook(name).metadata.papermill.start_time for name in done}


@pytest.fixture
def desk(tmp_path, pool, monkeypatch):
    write_notebooks(tmp_path / "shipped" / "notebooks")
    (tmp_path / "shipped" / "reports").mkdir()
    for module in ("shipped", "runner.tasks", "runner.fingerprints"):
        place = importlib.import_module(f"reservekit.{module}")
        monkeypatch.setattr(place, "shipped", lambda name: tmp_path / "shipped" / name)
    return Desk(tmp_path / "client", pool)


def test_each_change_of_input_reruns_just_the_notebooks_that_can_see_it(desk):
    assert desk.run() == "ab"
    first, untouched = desk.seen("a"), files_of(desk.out)
    assert (desk.run(), desk.outcome.executed, files_of(desk.out)) == ("", 0, untouched)

    # The same size and the same time stamp, so that only the contents tell.
    stamp = (desk.folder / "a.csv").stat()
    write_triangle(desk.folder / "a.csv", [*PAID[:3], [131]])
    os.utime(desk.folder / "a.csv", ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
    assert desk.run() == "a"
    assert first < desk.seen("a") == pytest.approx(desk.ultimate("a"))

    desk.settings["segments"][1]["selections"] = {"paid": {"tail": 1.125}}
    assert desk.run() == "b"
    assert desk.seen("b") == pytest.approx(1.125 * first) == desk.ultimate("b")
    assert "1.125" in desk.notebook("a").cells[2].source

    desk.settings["rounding"] = {"factor_decimals": 1}
    assert desk.run() == "ab"
    assert desk.run(force=True) == "ab"


@pytest.mark.parametrize(
    "code",
    [
        "study.client.segments[1].selections.paid.tail.factor",
        "study.segment.client.segments[1].selections.paid.tail.factor",
        "study.client.contents['segments'][1]['selections']['paid']['tail']",
        "study.client.settings.model_dump()['segments'][1]['selections']['paid']['tail']['factor']",
        "study.segment.client.surplus",
    ],
)
def test_a_notebook_that_looks_beyond_its_segment_reruns(desk, tmp_path, code):
    write_notebooks(tmp_path / "shipped" / "notebooks", f"study.result('seen', {code})")
    shutil.copy(
        *(tmp_path / "shipped/notebooks" / f"{n}.ipynb" for n in ("data-review", "summary"))
    )
    for figure in (1.5, 2.5):
        if "surplus" in code:
            desk.settings["surplus"] = figure
        else:
            desk.settings["segments"][1]["selections"] = {"paid": {"tail": figure}}
        desk.run()
        assert desk.seen("a") == figure


def test_a_changed_notebook_library_or_output_reruns(desk, tmp_path, monkeypatch):
    desk.run()
    write_notebooks(tmp_path / "shipped" / "notebooks", "study.result('seen', 7)")
    assert (desk.run(), desk.seen("a")) == ("ab", 7)

    (tmp_path / "site" / "numpy-99.0.dist-info").mkdir(parents=True)
    monkeypatch.setattr("sys.path", [*sys.path, str(tmp_path / "site")])
    assert desk.run() == "ab"

    edited = desk.out / "notebooks" / "basic-b.ipynb"
    edited.write_bytes(edited.read_bytes().replace(b'"value": 7', b'"value": 8'))
    (desk.out / "summary.csv").unlink()
    assert (desk.run(), desk.seen("b")) == ("b", 7)
    assert desk.ultimate("a") > 0


def test_the_users_own_notebook_is_always_executed(desk):
    del desk.settings["segments"][1]
    notebook = nbformat.read(ROOT / "notebooks" / "basic.ipynb", 4)
    notebook.cells[3:] = [nbformat.v4.new_code_cell("study.result('seen', open('side').read())")]
    nbformat.write(notebook, desk.folder / "basic.ipynb")
    for words in ("one", "two"):
        (desk.folder / "side").write_text(words, encoding="utf-8")
        assert (desk.run(), desk.seen("a")) == ("a", words)


def test_a_changed_report_source_renders_again_without_executing(desk, tmp_path, monkeypatch):
    rendered = []
    monkeypatch.setattr("reservekit.runner.outputs.render", lambda *_: rendered.append(1) or "none")
    desk.run_with = lambda: run(desk.file, desk.out, Options(("basic",)), desk.pool, lambda *_: 0)
    desk.run()
    for renders, folder in enumerate((None, tmp_path / "shipped", desk.folder), 1):
        if folder:
            (folder / "reports").mkdir(exist_ok=True)
            (folder / "reports" / "actuarial-report.qmd").write_text("Mine.", encoding="utf-8")
        assert [desk.run_with().executed for _ in range(2)] == [0, 0]
        assert len(rendered) == renders


def test_a_change_in_the_packages_code_reruns(tmp_path):
    for folder in ("reservekit", "reports"):
        shutil.copytree(ROOT / folder, tmp_path / "copy" / folder)
    write_notebooks(tmp_path / "copy" / "notebooks")
    arguments = "run", write_client(tmp_path), "--study", "basic", "--no-report", "--jobs", "1"
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "copy")}

    def total():
        done = cli(*arguments, cwd=tmp_path, env=environment)
        assert "Executed 3 of 3" in done.stdout, done.stderr
        return pd.read_csv(tmp_path / "out" / "client" / "summary.csv")["ultimate"].sum()

    before, method = total(), tmp_path / "copy/reservekit/methods/basic/projection.py"
    method.write_bytes(method.read_bytes().replace(b"= latest * cdf", b"= 2 * latest * cdf"))
    assert total() == pytest.approx(2 * before)


def test_a_second_run_into_a_folder_is_refused_and_changes_nothing(desk):
    desk.run()
    before = files_of(desk.out)
    with open_run_folder(desk.out):
        done = cli("run", desk.file, "--out", desk.out)
    assert (done.returncode, files_of(desk.out)) == (2, before)
    assert "Another run is writing" in done.stderr


def publish(out, version):
    """Write a small run, some of whose files no other version has."""
    with open_run_folder(out) as folder:
        for name in ("summary.csv", "report/report.pdf", f"exhibits/{version}.csv", f"{version}/a"):
            (folder.staging / name).parent.mkdir(exist_ok=True)
            (folder.staging / name).write_text(version, encoding="utf-8")
        blank = dict.fromkeys(("versions", "seeds", "inputs", "notebooks"), {})  # noqa: RUF024
        names = dict.fromkeys(("client", "valuation_date", "client_file", "renderer"), version)
        results = hash_files(folder.staging)
        Manifest(format=1, studies=[], final=False, results=results, **blank, **names).write(
            folder.staging
        )
        folder.publish()


def visible(out):
    return {name: data for name, data in files_of(out).items() if not str(name).startswith(".")}


def killed_at(step, out):
    """Publish in a process that gets SIGKILL at its nth action on files. False if it finished."""
    if (child := os.fork()) == 0:
        steps = count()

        def watch(event, _):
            if (
                event.startswith(("os.", "open", "ctypes."))
                and event != "os.kill"
                and next(steps) == step
            ):
                os.kill(os.getpid(), signal.SIGKILL)

        sys.addaudithook(watch)
        try:
            publish(out, "new")
        finally:
            os._exit(0)
    return os.WIFSIGNALED(os.waitpid(child, 0)[1])


@pytest.mark.skipif(sys.platform != "linux", reason="forks, and exchanges folders")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("can_exchange", [True, False])
def test_a_run_killed_at_any_step_leaves_one_whole_output(tmp_path, monkeypatch, can_exchange):
    for version in ("old", "new"):
        publish(tmp_path / version, version)
        (tmp_path / version / "report" / "mine.txt").write_text("mine", encoding="utf-8")
    try:
        stand_in._exchange(tmp_path / "old" / "report", tmp_path / "old" / "report")
    except OSError:
        pytest.skip("this file system cannot exchange two folders")
    if not can_exchange:
        monkeypatch.setattr("os.link", lambda *_: os.stat(tmp_path / "no such file"))  # noqa: PTH116
    wholes, seen = [visible(tmp_path / version) for version in ("old", "new")], set()
    for step in count(0, 1 if can_exchange else 3):
        out = shutil.copytree(tmp_path / "old", tmp_path / str(step) / "out")
        folder = out.stat().st_ino
        was_killed = killed_at(step, out)
        if can_exchange or (out / "manifest.json").exists():
            assert visible(out) in wholes
        with open_run_folder(out):
            seen.add(wholes.index(visible(out)))
        assert list(out.parent.iterdir()) == [out]
        if not was_killed:
            break
    assert (seen, read_manifest(out).client, out.stat().st_ino) == ({0, 1}, "new", folder)


def test_a_run_will_not_replace_its_own_prior(desk):
    desk.run()
    desk.settings["prior"] = "out"
    with pytest.raises(InputError, match="as its prior run"):
        desk.run()


def many_clients(folder):
    """Two good clients with files of one name, and between them one whose data are damaged."""
    files = [write_client(folder / name, client=f"={name}") for name in ("one", "bad", "two")]
    (folder / "bad" / "paid.csv").write_text("origin,12\n2025,oops\n", encoding="utf-8")
    return [*files, "--out", folder / "out", "--study", "summary", "--no-report"]


def assert_portfolio(done, out):
    assert done.returncode == 2, done.stderr
    assert "paid.csv" in done.stderr
    assert "1 of 3 clients failed" in done.stderr
    table = pd.read_csv(out / "portfolio.csv")
    assert list(table["status"]) == ["done", "failed", "done"]
    assert table.loc[1, ["ultimate", "unpaid"]].isna().all()
    assert table.loc[2, "client"] == "'=two"
    unpaid = pd.read_csv(out / "two-client" / "summary.csv")["unpaid"].sum()
    assert table.loc[2, "unpaid"] == pytest.approx(unpaid)
    assert json.loads((out / "one-client" / "manifest.json").read_bytes())["client"] == "=one"


def test_one_bad_client_is_reported_and_the_others_finish(tmp_path):
    assert_portfolio(cli("run", *many_clients(tmp_path), "--jobs", "1"), tmp_path / "out")


def test_a_dask_cluster_does_the_same_work(tmp_path):
    distributed = pytest.importorskip("distributed", reason="needs the cluster extra")
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
    ) as cluster:
        done = cli("run", *many_clients(tmp_path), "--scheduler", cluster.scheduler_address)
    assert_portfolio(done, tmp_path / "out")


def test_a_run_with_nothing_to_do_loads_no_study_and_nothing_of_jupyter():
    code = "import sys, reservekit.cli.running; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout
    assert not {b"reservekit.client", b"nbformat"} & set(loaded.split())


def test_importing_the_package_loads_no_library():
    code = "import sys, reservekit; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
