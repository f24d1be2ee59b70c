"""docs/methods.md: each function exists, and its notebook really calls it."""

import cProfile
import inspect
import pkgutil
import re
from collections import defaultdict

import pytest

import reservekit as rk
from tests.support import PARAMS, ROOT, execute_cells

ROW = re.compile(r"(?m)^\|.*\| `([\w.]+)` \| \[[^]]+\]\(\.\./notebooks/(.+)\.ipynb\) \|$")
INDEX = (ROOT / "docs" / "methods.md").read_text(encoding="utf-8")
FUNCTIONS = defaultdict(set)
for function, notebook in ROW.findall(INDEX):
    FUNCTIONS[notebook].add(function)


def code_of(name):
    """The code objects of a function, or of a class's methods."""
    found = pkgutil.resolve_name(f"reservekit.{name}")
    members = vars(found).values() if inspect.isclass(found) else [found]
    functions = (inspect.unwrap(getattr(m, "fget", m)) for m in members)
    return {function.__code__ for function in functions if hasattr(function, "__code__")}


def executions(notebook):
    """The parameters of each execution that the example clients make of a notebook."""
    if notebook.startswith("seminar/"):
        yield {}
        return
    for path in sorted(PARAMS.glob("*.yml")):
        for job in rk.load_client(path).jobs():
            if job.study.name == notebook:
                yield {"client_file": str(path), "segment": job.segment and job.segment.name}


def test_every_row_of_the_index_names_a_function_and_a_notebook():
    rows = re.findall(r"(?m)^\| (?!Id \|).*", INDEX)
    assert rows
    assert [row for row in rows if not ROW.match(row)] == []


@pytest.mark.parametrize("notebook", FUNCTIONS)
def test_the_notebook_calls_each_function_listed_for_it(notebook):
    waiting = {name: code_of(name) for name in FUNCTIONS[notebook]}
    for parameters in executions(notebook):
        with cProfile.Profile() as profile:
            execute_cells(notebook, parameters)
        called = {entry.code for entry in profile.getstats()}
        waiting = {name: codes for name, codes in waiting.items() if not codes & called}
        if not waiting:
            break
    assert list(waiting) == []
