"""Execute the walkthroughs, and make every form of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from reservekit.core import InputError
from reservekit.core.errors import suggest
from reservekit.runner.pool import Pool, cores
from reservekit.runner.tasks import Task
from reservekit.seminar import pages
from reservekit.seminar.answers import RIGHT
from reservekit.seminar.blocks import blocks_of
from reservekit.seminar.folder import Folder
from reservekit.seminar.student import checks_in, student_copy
from reservekit.shipped import shipped

PLACES = {
    "Handout": "handouts/{}.html",
    "Slides": "slides/{}.html",
    "Student": "student/{}.ipynb",
    "Teacher": "teacher/{}.ipynb",
    "Solutions": "teacher/{}.html",
}


@dataclass(frozen=True)
class Walkthrough(Task):
    """A notebook that the kernel pool runs with no client."""

    @classmethod
    def at(cls, source: Path) -> "Walkthrough":
        """The walkthrough in a file, to be run in that file's folder."""
        return cls(source.name, source.stem, "", "", source, {"base_dir": source.parent.resolve()})

    @property
    def is_users_own(self) -> bool:
        return self.source.parent != shipped("notebooks") / "seminar"

    def read(self) -> NotebookNode:
        """The notebook as it was saved."""
        try:
            return nbformat.read(self.source, as_version=4)
        except Exception as error:  # nbformat has no one exception for a damaged file
            raise InputError(
                f"{self.source} is not a notebook ({error}). Repair it or remove it."
            ) from None

    def notebook(self, executed: Path | None = None) -> NotebookNode:
        notebook = self.read()
        notebook.metadata["papermill"] = NotebookNode()
        for cell in notebook.cells:
            cell.metadata.setdefault("tags", [])
        return notebook


def write_course(
    path: Path, only: Sequence[str], progress: Callable[[Walkthrough], None]
) -> list[str]:
    """Write the seminar, or `only` the walkthroughs whose names begin so.

    A notebook that the teacher has edited or added under teacher/ is the source of its other forms.
    Returns the files that were not brought up to date, because they are the user's.
    """
    folder = Folder(path)
    sources = {s.stem: s for s in (shipped("notebooks") / "seminar").glob("*.ipynb")}
    for own in (path / "teacher").glob("[!.]*.ipynb"):
        if folder.is_users(PLACES["Teacher"].format(own.stem)):
            sources[own.stem] = own
    names = sorted(sources)
    for start in only:
        if not any(name.startswith(start) for name in names):
            raise InputError(f'No walkthrough begins with "{start}". {suggest(start, names)}')
    chosen = [Walkthrough.at(sources[n]) for n in names if n.startswith(tuple(only) or "")]
    students = {each.study: student_copy(each.read(), str(each.source)) for each in chosen}

    kept = []
    with Pool(min(cores(), len(chosen), 4)) as pool:
        for task, executed in pool.execute(chosen):
            walkthrough = Walkthrough.at(task.source)
            kept += folder.write(_forms(walkthrough, executed.notebook, students[task.study]))
            progress(walkthrough)
    handouts = {name: path / PLACES["Handout"].format(name) for name in names}
    titles = {
        name: pages.title_of(handout.read_text(encoding="utf-8", errors="replace")) or name
        for name, handout in handouts.items()
        if handout.is_file()
    }
    return sorted(kept + folder.write({"index.html": pages.index(titles, PLACES)}))


def _forms(source: Walkthrough, executed: NotebookNode, student: NotebookNode) -> dict[str, str]:
    _confirm_solutions(source, executed)
    for part in (executed, *executed.cells):
        for key in ("papermill", "execution"):
            part.metadata.pop(key, None)
    blocks = blocks_of(executed, source.source)
    forms = {
        "Handout": pages.handout(blocks),
        "Slides": pages.deck(blocks),
        "Student": nbformat.writes(student) + "\n",
        "Solutions": pages.handout(blocks, solutions=True),
    }
    if not source.is_users_own:
        forms["Teacher"] = nbformat.writes(executed) + "\n"
    return {PLACES[form].format(source.study): text for form, text in forms.items()}


def _confirm_solutions(source: Walkthrough, executed: NotebookNode) -> None:
    for number, cell in enumerate(executed.cells, 1):
        said = "".join(output.get("text", "") for output in cell.get("outputs", ()))
        if (checks := checks_in(cell)) and said.splitlines() != [RIGHT] * len(checks):
            raise InputError(
                f"{source.source}, cell {number}: the solution does not pass its own check. "
                "Correct the solution or the check's answer."
            )
