"""The student's copy of a walkthrough: no solutions, no teacher's notes, no outputs."""

import ast
import copy
import re
import textwrap
from collections.abc import Iterator
from difflib import get_close_matches

from nbformat import NotebookNode

from reservekit.core import InputError
from reservekit.seminar.answers import seal

SOLUTION, TEACHER = "solution", "teacher"


def private_tag(cell: NotebookNode) -> str:
    """The tag that keeps a cell from students, if it has one."""
    tags = {tag.casefold() for tag in cell.metadata.get("tags", ())}
    return next((tag for tag in (SOLUTION, TEACHER) if tag in tags), "")


def checks_in(cell: NotebookNode) -> list[ast.Call]:
    """The calls of `check` in a cell."""
    calls = (node for node in ast.walk(syntax_of(cell)) if isinstance(node, ast.Call))
    return [call for call in calls if ast.unparse(call.func).split(".")[-1] == "check"]


def student_copy(notebook: NotebookNode, name: str) -> NotebookNode:
    """The notebook with a blank for each solution and its checks sealed.

    A notebook that would give an answer away, or fail without its solutions, is refused.
    """
    student = copy.deepcopy(notebook)
    student.metadata.pop("widgets", None)
    cells, student.cells = student.cells, []
    hidden: set[str] = set()
    for number, cell in enumerate(cells, 1):
        place = f"{name}, cell {number}"
        _refuse_misspelt_tag(cell, place)
        bound, read = _names(cell)
        if private_tag(cell):
            hidden |= bound
            continue
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
        if checks := checks_in(cell):
            student.cells += _exercise(cell, checks, hidden, place)
            continue
        if needed := sorted(read & hidden):
            raise InputError(
                f'{place} uses "{needed[0]}", which is set in a cell that students do not get. '
                "Give that cell's figure another name, or tag this cell solution too."
            )
        hidden -= bound
        student.cells.append(cell)
    return student


def _refuse_misspelt_tag(cell: NotebookNode, place: str) -> None:
    for tag in () if private_tag(cell) else cell.metadata.get("tags", ()):
        if meant := get_close_matches(tag.casefold(), (SOLUTION, TEACHER), 1, 0.8):
            raise InputError(
                f'{place} is tagged "{tag}", so students would get it. Did you mean "{meant[0]}"?'
            )


def _exercise(
    cell: NotebookNode, checks: list[ast.Call], hidden: set[str], place: str
) -> Iterator[NotebookNode]:
    """A cell for the student's working, and the sealed checks of it."""
    if list(map(ast.unparse, checks)) != list(map(ast.unparse, syntax_of(cell).body)):
        raise InputError(f"{place} has other code beside its checks. Give checks their own cell.")
    names, sealed = [], []
    for call in checks:
        try:
            attempt, *terms = call.args
            options = {str(each.arg): ast.literal_eval(each.value) for each in call.keywords}
            key = seal(*map(ast.literal_eval, terms), **options)
        except (TypeError, ValueError):
            raise InputError(
                f"{place}: write a check with plain figures and words, as in "
                'check(total, 1234, within=1, hint="Add the tail.").'
            ) from None
        names.append(ast.unparse(attempt))
        if names[-1] not in hidden:
            raise InputError(
                f'{place} checks "{names[-1]}", which no solution cell sets. Tag the cell that '
                'works it out "solution", or students would be given it.'
            )
        lines = "\n".join(f'    "{line}"' for line in textwrap.wrap(key, 88))
        sealed.append(f"{ast.unparse(call.func)}({names[-1]}, sealed=(\n{lines}\n))")
    working = copy.deepcopy(cell)
    blanks = "\n".join(f"{name} = ..." for name in dict.fromkeys(names))
    working.source = f"# Your working goes here. Then run the check below.\n{blanks}"
    if "id" in cell:
        working.id = f"{cell.id[:56]}-working"
    cell.source = "\n".join([f"# Run this cell to check {', '.join(names)}.", *sealed])
    cell.metadata["jupyter"] = NotebookNode(source_hidden=True)
    yield from (working, cell)


def syntax_of(cell: NotebookNode) -> ast.Module:
    """A code cell's syntax, less IPython's magics. Executing the cell reports any error in it."""
    for source in (cell.source, re.sub(r"(?m)^( *)[%!].*", r"\1pass", cell.source)):
        try:
            return ast.parse(source if cell.cell_type == "code" else "")
        except SyntaxError:
            continue
    return ast.parse("")


def _names(cell: NotebookNode) -> tuple[set[str], set[str]]:
    """The names that a cell sets, and those that it reads before setting them."""
    bound: set[str] = set()
    read: set[str] = set()
    for statement in syntax_of(cell).body:
        stored: set[str] = set()
        loaded: set[str] = set()
        for node in ast.walk(statement):
            if isinstance(node, ast.Name):
                (loaded if isinstance(node.ctx, ast.Load) else stored).add(node.id)
            elif isinstance(node, ast.alias):
                stored.add(node.asname or node.name.partition(".")[0])
            elif isinstance(node, ast.FunctionDef | ast.ClassDef):
                stored.add(node.name)
        if isinstance(statement, ast.AugAssign):
            loaded |= stored
        elif not isinstance(statement, ast.Assign):
            loaded -= stored
        local = _local_names(statement)
        read |= loaded - bound - local
        bound |= stored - local
    return bound, read


def _local_names(statement: ast.stmt) -> set[str]:
    """The parameters of functions and the variables of comprehensions."""
    nodes = list(ast.walk(statement))
    targets = (ast.walk(node.target) for node in nodes if isinstance(node, ast.comprehension))
    variables = {each.id for target in targets for each in target if isinstance(each, ast.Name)}
    return variables | {node.arg for node in nodes if isinstance(node, ast.arg)}
