"""docs/architecture.md: imports go one way, and no two studies claim one name."""

import ast
import re
from collections import Counter, defaultdict
from graphlib import TopologicalSorter

import pytest

from reservekit.client import STUDIES
from tests.support import ROOT

PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
ALLOWED = {
    part.replace("/", "."): {name.replace("/", ".") for name in re.findall(r"`(.+?)`", others)}
    for part, others in re.findall(r"(?m)^\| `([a-z/]+)` \|[^|]+\|([^|]*)\|$", PAGE)
}
ENTRANCES = {"", "__main__", "client"}
"""The modules that put the parts together: the public names, the command and `load_client`."""


def name_of(path):
    parts = path.relative_to(ROOT / "reservekit").with_suffix("").parts
    return ".".join(part for part in parts if part != "__init__")


MODULES = {name_of(path): path for path in (ROOT / "reservekit").rglob("*.py")}


def imported_by(path):
    """The package's modules that a file imports, at the top or inside a function."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), f"{path} has a relative import"
            start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for top, _, name in ((start + alias.name).partition(".") for alias in node.names):
                if top == "reservekit":
                    yield name if name in MODULES else name.rpartition(".")[0]


IMPORTS = {
    (module, target)
    for module, path in MODULES.items()
    for target in imported_by(path)
    if module not in ENTRANCES
}


def part_of(module):
    return max((p for p in ALLOWED if f"{module}.".startswith(f"{p}.")), key=len, default=None)


def test_every_module_belongs_to_a_part_in_the_table():
    assert [module for module in MODULES.keys() - ENTRANCES if not part_of(module)] == []


def test_the_table_lists_each_part_after_those_that_it_may_import():
    order = list(ALLOWED)
    assert all(ALLOWED[part] <= set(order[:at]) for at, part in enumerate(order))


def test_a_part_imports_only_what_the_table_allows():
    def allowed(part):
        return {part, "core", "shipped", *ALLOWED[part]}

    # The empty name is the package itself, which gives its version.
    wrong = [(m, to) for m, to in IMPORTS if to and part_of(to) not in allowed(part_of(m))]
    assert sorted(wrong) == []


@pytest.mark.parametrize("parent", ["methods.", "client.studies."])
def test_siblings_do_not_import_each_other_in_a_circle(parent):
    needs = defaultdict(set)
    for pair in IMPORTS:
        if all(module.startswith(parent) for module in pair):
            one, other = (module.removeprefix(parent).partition(".")[0] for module in pair)
            needs[one] |= {other} - {one}
    assert list(TopologicalSorter(needs).static_order())


def test_no_two_indications_have_one_name_or_one_label():
    names = Counter(name for study in STUDIES for name in study.indications)
    labels = Counter(each.label for study in STUDIES for each in study.indications.values())
    assert [name for name, times in (names + labels).items() if times > 1] == []
