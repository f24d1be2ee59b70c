"""The notebooks of a run: which file each one is, and the parameters it is given."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reservekit.client import Client, Job
from reservekit.core import InputError
from reservekit.exhibits.files import distinct_slugs
from reservekit.exhibits.record import Record, entries_in
from reservekit.shipped import shipped, source_of

if TYPE_CHECKING:
    from nbformat import NotebookNode


@dataclass(frozen=True)
class Executed:
    """A notebook with its outputs, and the parts of the client file that it read."""

    notebook: NotebookNode
    read: Sequence[str]


@dataclass(frozen=True)
class Task:
    """All that is needed to execute one notebook."""

    name: str
    """The executed copy's file name."""
    study: str
    title: str
    segment: str
    source: Path
    parameters: dict[str, Any]

    @property
    def base_dir(self) -> Path:
        """The client file's folder, in which the notebook runs."""
        return Path(self.parameters["base_dir"])

    @property
    def is_users_own(self) -> bool:
        """Whether the notebook is a copy that the user keeps beside the client file."""
        return self.source.parent != shipped("notebooks")

    @property
    def label(self) -> str:
        """The notebook and the segment, for messages."""
        return f'{self.source.name}, segment "{self.segment}"' if self.segment else self.source.name

    def notebook(self, executed: Path | None = None) -> NotebookNode:
        """The notebook to execute, or else an executed copy, with this task's parameters."""
        import nbformat
        from papermill.parameterize import parameterize_notebook

        try:
            notebook = nbformat.read(executed or self.source, as_version=4)
        except Exception as error:  # nbformat has no one exception for a damaged file
            raise InputError(
                f"{self.source} is not a notebook ({error}). Repair it, or remove it to use the "
                "shipped one."
            ) from None
        if not any("parameters" in cell.metadata.get("tags", ()) for cell in notebook.cells):
            raise InputError(
                f'{self.source} has no cell tagged "parameters", so it cannot be given a client. '
                "Restore that cell from the shipped notebook."
            )
        notebook.metadata.setdefault("papermill", nbformat.NotebookNode())
        for cell in notebook.cells:
            cell.metadata.setdefault("tags", [])
        notebook = parameterize_notebook(
            notebook, self.parameters, kernel_name="python3", language="python"
        )
        # nbformat sorts the metadata, which it cannot do where years and text are keys together.
        notebook.metadata.papermill["parameters"] = json.loads(json.dumps(self.parameters))
        return notebook

    def record(self, executed: NotebookNode) -> Record:
        """What the executed notebook produced."""
        return Record(self.study, self.title, self.segment, tuple(entries_in(executed)))


def tasks_for(client: Client, jobs: Sequence[Job]) -> list[Task]:
    """A task for each job."""
    base_dir = client.files.base_dir.resolve()
    names = [segment.name for segment in client.segments]
    slugs = dict(zip(names, distinct_slugs(names), strict=True))
    common = {**client.contents, "client_file": client.file_name, "base_dir": str(base_dir)}
    tasks = []
    for job in jobs:
        study, segment = job.study.name, job.segment.name if job.segment else ""
        source = source_of(base_dir, study)
        name = f"{study}-{slugs[segment]}.ipynb" if segment else f"{study}-company.ipynb"
        parameters = common | ({"segment": segment} if segment else {})
        tasks.append(Task(name, study, job.study.title, segment, source, parameters))
    return tasks
