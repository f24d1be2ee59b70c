"""Say which notebook failed, in which cell, and why."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

from reservekit.core import InputError, MissingData, NotEstimable
from reservekit.core.errors import RunError

if TYPE_CHECKING:
    from nbformat import NotebookNode

    from reservekit.runner.tasks import Task

_REFUSALS = {error.__name__ for error in (InputError, NotEstimable, MissingData)}


def reached(task: Task, notebook: NotebookNode) -> str:
    """The notebook, and the cell that is running, numbered as Jupyter would."""
    cells = [cell for cell in notebook.cells if cell.cell_type == "code" and cell.source.strip()]
    for number, cell in enumerate(cells, 1):
        if cell.metadata.get("papermill", {}).get("status") == "running":
            return f"{task.label}, cell [{number}]"
    return task.label


def raise_if_failed(task: Task, executed: NotebookNode) -> None:
    """Raise the error of the first failed cell, if there is one."""
    import nbformat

    for cell in executed.cells:
        for output in cell.get("outputs", ()):
            if output.output_type != "error":
                continue
            place = f"{task.label}, cell [{cell.execution_count}]"
            if output.ename in _REFUSALS:
                raise InputError(f"{output.evalue}\n(Stopped in {place}.)")
            copy = Path(tempfile.mkdtemp(prefix="reservekit-failed-")) / task.name
            nbformat.write(executed, copy)
            first_line = cell.source.strip().partition("\n")[0]
            raise (InputError if task.is_users_own else RunError)(
                f"{place} ({first_line}): {output.ename}: {output.evalue}\n"
                f"The notebook, as far as it ran, is {copy}"
            )
