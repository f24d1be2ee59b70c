"""What a run may take over from the last one in its folder."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from reservekit.client import Client
from reservekit.client.schema.fields import files_in
from reservekit.runner.fingerprints import digest
from reservekit.runner.manifest import Execution, Manifest
from reservekit.runner.tasks import Executed, Task

EVERYTHING = "*"
"""Stands for all the parts of a client file."""


def segment_part(name: str) -> str:
    """What a segment is called among the parts."""
    return f"segments: {name}"


def parts_of(client: Client, hashes: Mapping[Path, str]) -> dict[str, str]:
    """The hash of each top-level key and each segment, together with the files that it names."""

    def part(written: object, settings: object) -> str:
        return digest(written, [hashes[client.files.path(s)] for s in files_in(settings)])

    parts = {key: part(client.contents.get(key), value) for key, value in client.settings}
    parts["segments"] = digest([segment.name for segment in client.segments])
    for written, segment in zip(client.contents["segments"], client.segments, strict=True):
        parts[segment_part(segment.name)] = part(written, segment.settings)
    return parts | {EVERYTHING: digest(parts)}


@dataclass(frozen=True)
class Reuse:
    """The last run's notebooks, and what they would rest on now."""

    folder: Path
    last: Manifest | None
    software: str
    parts: Mapping[str, str]
    notebooks: Mapping[Path, str]
    """The hash of each notebook's source."""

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
        if not (self.last and self.last.describes(self.folder, [name])):
            return None
        return Executed(task.notebook(self.folder / name), before.read)
