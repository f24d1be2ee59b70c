"""Where the files that a client file names are found."""

import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from reservekit.client.schema.fields import FileSource
from reservekit.core import InputError
from reservekit.core.errors import suggest

ARCHIVE_INDEX = "archived-paths.json"
"""In a run folder's `inputs`, the place of each file that lay outside the client's folder."""


@dataclass(frozen=True)
class Files:
    """The folder that a client file's paths start from."""

    base_dir: Path

    def path(self, source: FileSource) -> Path:
        """The file that a setting names, which must exist. Either kind of slash will do."""
        written = self._archived.get(source.path, source.path)
        path = self.base_dir / written.replace("\\", "/")
        if path.is_file():
            return path
        siblings = sorted(file.name for file in path.parent.glob("*.*"))[:200]
        near = suggest(path.name, siblings)
        cure = near if near.endswith("?") else f"Paths start from {self.base_dir.resolve()}."
        raise InputError(f'there is no file "{source.path}". {cure}')

    @cached_property
    def _archived(self) -> dict[str, str]:
        index = self.base_dir / ARCHIVE_INDEX
        return json.loads(index.read_text(encoding="utf-8")) if index.is_file() else {}
