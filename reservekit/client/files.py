"""Where the files that a client file names are found."""

import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from reservekit.client.schema.fields import FileSource
from reservekit.core import InputError
from reservekit.core.errors import suggest
from reservekit.shipped import ARCHIVE_INDEX


@dataclass(frozen=True)
class Files:
    """The folder that a client file's paths start from."""

    base_dir: Path

    def path(self, source: FileSource) -> Path:
        """The file that a setting names, which must exist. Either kind of slash will do."""
        path = self.base_dir / self.located(source)
        if path.is_file():
            return path
        siblings = sorted(file.name for file in path.parent.glob("*.*"))[:200]
        near = suggest(path.name, siblings)
        cure = near if near.endswith("?") else f"Paths start from {self.base_dir.resolve()}."
        raise InputError(f'there is no file "{source.path}". {cure}')

    def located(self, source: FileSource) -> str:
        """The path of a setting's file from `base_dir`."""
        return self._archived.get(source.path, source.path).replace("\\", "/")

    @cached_property
    def _archived(self) -> dict[str, str]:
        index = self.base_dir / ARCHIVE_INDEX
        return json.loads(index.read_text(encoding="utf-8")) if index.is_file() else {}
