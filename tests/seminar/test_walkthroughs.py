"""Every walkthrough: it runs, its solutions pass, and its student's copy runs without them."""

import re
from unittest import mock

import nbformat
import pytest

from reservekit.seminar.answers import NOT_ATTEMPTED, RIGHT
from reservekit.seminar.student import checks_in, private_tag, student_copy
from tests.support import ROOT, execute_cells

NAMES = sorted(path.stem for path in (ROOT / "notebooks" / "seminar").glob("*.ipynb"))
pytestmark = pytest.mark.parametrize("name", NAMES)


def read(name):
    return nbformat.read(ROOT / "notebooks" / "seminar" / f"{name}.ipynb", 4)


def verdicts(capsys):
    lines = capsys.readouterr().out.splitlines()
    return [line for line in lines if line in (RIGHT, NOT_ATTEMPTED) or line.startswith("Not yet")]


def count_checks(name):
    return sum(len(checks_in(cell)) for cell in read(name).cells)


def test_it_has_a_title_formulas_and_exercises_and_holds_no_output(name):
    notebook = read(name)
    nbformat.validate(notebook)
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert text.startswith(f"# {int(name[:2])}. ")
    assert "$$" in text
    assert 3 <= len(re.findall(r"(?m)^### Exercise", text)) <= count_checks(name)
    assert not any(cell.get("outputs") for cell in notebook.cells)


def test_each_solution_passes_its_check_and_each_difference_from_print_has_a_note(name, capsys):
    with mock.patch("reservekit.seminar.show") as show:
        execute_cells(f"seminar/{name}", {})
    assert verdicts(capsys) == [RIGHT] * count_checks(name)
    exhibits = [exhibit for call in show.call_args_list for exhibit in call.args]
    assert any(exhibit.chart for exhibit in exhibits)
    for exhibit in exhibits:
        if isinstance(exhibit.table, list) and "Difference" in exhibit.table[0].table:
            differs = any(band.table["Difference"].iloc[0] != "–" for band in exhibit.table)
            assert exhibit.notes or not differs, exhibit.title


def test_the_students_copy_runs_before_any_exercise_is_attempted(name, capsys):
    student = student_copy(read(name), name)
    nbformat.validate(student)
    namespace = {}
    with mock.patch("reservekit.seminar.show"):
        for cell in student.cells:
            if cell.cell_type == "code":
                exec(cell.source, namespace)
    assert verdicts(capsys) == [NOT_ATTEMPTED] * count_checks(name)
    given = {cell.source for cell in student.cells}
    assert not given & {c.source for c in read(name).cells if private_tag(c) or checks_in(c)}
