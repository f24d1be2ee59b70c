"""The study notebooks: their form, and each one run alone."""

import ast
import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

import reservekit as rk
from reservekit.client import STUDIES
from reservekit.exhibits.record import entries_in
from reservekit.notebook.parameters import PARAMETERS
from tests.support import PARAMS, ROOT


def module(name, *arguments, cwd=ROOT):
    """Run one of Jupyter's commands as it runs in the activated environment."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    command = [sys.executable, "-m", name, *map(str, arguments)]
    done = subprocess.run(
        command, cwd=cwd, env=os.environ | {"PATH": path}, capture_output=True, check=False
    )
    assert done.returncode == 0, done.stderr.decode(errors="replace")[-3000:]


def ultimate_in(path):
    (sheet,) = [
        e.sheet
        for e in entries_in(nbformat.read(path, 4))
        if e.sheet and e.sheet.title == "Selected ultimate and unpaid"
    ]
    return sheet.rows[-1].cells[[h.key for h in sheet.headings].index("ultimate")].value


def test_every_study_has_a_notebook_and_every_notebook_a_study():
    assert {path.stem for path in (ROOT / "notebooks").glob("*.ipynb")} == {s.name for s in STUDIES}


@pytest.mark.parametrize("study", STUDIES, ids=lambda study: study.name)
def test_a_notebook_declares_every_parameter_and_holds_no_output(study):
    notebook = nbformat.read(ROOT / "notebooks" / f"{study.name}.ipynb", 4)
    nbformat.validate(notebook)
    (cell,) = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", ())]
    declared = {line.targets[0].id: line.value.value for line in ast.parse(cell.source).body}
    assert declared == dict.fromkeys(PARAMETERS)
    assert not any(cell.get("outputs") for cell in notebook.cells)


def test_plain_papermill_takes_the_client_file_as_parameters(tmp_path):
    arguments = "-f", "params/hartman.yml", "-p", "base_dir", "params"
    module("papermill", "notebooks/basic.ipynb", tmp_path / "out.ipynb", *arguments)
    assert ultimate_in(tmp_path / "out.ipynb") == pytest.approx(9_912_370)


def test_run_all_with_no_parameters_shows_the_example_and_says_so(tmp_path):
    arguments = "--execute", "--to", "notebook", "--output-dir", tmp_path
    module("nbconvert", "basic.ipynb", *arguments, cwd=ROOT / "notebooks")
    assert ultimate_in(tmp_path / "basic.ipynb") > 0
    assert "This is the shipped example" in (tmp_path / "basic.ipynb").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("injected", "message"),
    [
        ({"client_file": str(PARAMS / "hartman.yml"), "segmnt": "A"}, 'Did you mean "segment"'),
        ({"segment": "Commercial auto"}, '"client" and "segments" are missing'),
        ({"format": 1, "client": "A", "valuation_date": "2025-12-31"}, '"base_dir" is missing'),
        ({"format": 1, "client": "A", "base_dir": "."}, '"valuation_date" is missing'),
        ({"client_file": str(PARAMS / "hartman.yml"), "segment": "Auto"}, 'no segment "Auto"'),
    ],
)
def test_a_misspelt_or_missing_parameter_stops_the_notebook(injected, message):
    cell = "# Parameters\n" + "".join(f"{key} = {value!r}\n" for key, value in injected.items())
    with pytest.raises(rk.InputError, match=message):
        rk.open_study("basic", dict.fromkeys(PARAMETERS) | injected | {"In": ["", cell]})


def test_no_two_studies_offer_an_indication_of_one_name_or_label():
    offered = [item for study in STUDIES for item in study.indications.items()]
    assert len({name for name, _ in offered}) == len(offered)
    assert len({indication.label for _, indication in offered}) == len(offered)
