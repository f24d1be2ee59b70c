"""What a run may take over from the last one in its folder."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from reservekit.runner.fingerprints import digest
from reservekit.runner.manifest import Execution, Manifest, sha256
from reservekit.runner.tasks import Executed, Task


@dataclass(frozen=True)
class Reuse:
    """The last run's notebooks, and what they would rest on now."""

    folder: Path
    last: Manifest | None
    software: str
    parts: Mapping[str, str]
    notebooks: Mapping[Path, str]
    """The hash of each notebook's source."""

    def is_current(self, fingerprint: str) -> bool:
        """Whether the last run was this very run, and all its output is as it left it."""
        last = self.last
        return bool(last and last.fingerprint == fingerprint and all(map(self._whole, last.files)))

    def execution(self, task: Task, read: Sequence[str]) -> Execution:
        """The record of a notebook that has read these parts of the client file."""
        parts = [(name, self.parts.get(name)) for name in read]
        place = task.study, task.segment, task.parameters["client_file"]
        fingerprint = digest(self.software, self.notebooks[task.source], place, parts)
        return Execution(read=list(read), fingerprint=fingerprint)

    def executed(self, task: Task) -> Executed | None:
        """The last run's copy of a notebook, if executing it again could change nothing.

        The user's own copy of a notebook may read anything at all, so is never taken over.
        """
        before = self.last.executions.get(task.name) if self.last else None
        name = f"notebooks/{task.name}"
        if before is None or task.is_users_own or before != self.execution(task, before.read):
            return None
        if not self._whole(name):
            return None
        return Executed(task.notebook(self.folder / name), before.read)

    def _whole(self, name: str) -> bool:
        path = self.folder / name
        return bool(self.last and path.is_file() and sha256(path) == self.last.files.get(name))
