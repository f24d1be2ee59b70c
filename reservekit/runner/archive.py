"""Copy everything that a run reads into its folder, so that the folder alone can repeat it."""

import json
import shutil
from collections.abc import Iterable
from pathlib import Path, PurePosixPath, PureWindowsPath

from reservekit.client import Client
from reservekit.client.schema.fields import files_in
from reservekit.core import InputError
from reservekit.core.errors import located
from reservekit.runner.manifest import sha256
from reservekit.shipped import ARCHIVE_INDEX, own_report_sources

INPUTS = "inputs"


class Inputs:
    """The client file, its data and the user's own report sources, hashed before they are read."""

    def __init__(self, client: Client) -> None:
        self._base_dir = client.files.base_dir.resolve()
        self._moved: dict[str, str] = {}
        self._originals = {client.file_name: self._base_dir / client.file_name}
        for source in files_in(client.settings):
            with located(client.file_name):
                path = client.files.path(source)
            written = PurePosixPath(source.path.replace("\\", "/"))
            name = str(written)
            if PureWindowsPath(written).anchor or ".." in written.parts:
                elsewhere = f"elsewhere/{len(self._moved) + 1}/{written.name}"
                name = self._moved.setdefault(source.path, elsewhere)
            self._originals[name] = path
        self._originals = self._named(own_report_sources(self._base_dir)) | self._originals
        self.hashes = {path: _hash(path) for path in self._originals.values()}

    def archive(self, folder: Path, own_notebooks: Iterable[Path]) -> None:
        """Copy them, and the user's own notebooks, into a run folder."""
        for name, original in (self._originals | self._named(own_notebooks)).items():
            copy = folder / INPUTS / name
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(original, copy)
            if self.hashes.setdefault(original, sha256(copy)) != sha256(copy):
                raise changed_meanwhile(original)
        if self._moved:
            index = json.dumps(self._moved, indent=2)
            (folder / INPUTS / ARCHIVE_INDEX).write_text(index, encoding="utf-8")

    def confirm_unchanged(self) -> None:
        """Refuse a run during which an input changed: its figures might rest on either version."""
        for original, before in self.hashes.items():
            if not original.is_file() or sha256(original) != before:
                raise changed_meanwhile(original)

    def _named(self, paths: Iterable[Path]) -> dict[str, Path]:
        return {path.relative_to(self._base_dir).as_posix(): path for path in sorted(paths)}


def changed_meanwhile(path: Path) -> InputError:
    """The refusal for a file that changed during a run."""
    return InputError(f"{path} changed while the study was running. Run it again.")


def _hash(path: Path) -> str:
    try:
        return sha256(path)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Close any program that has it open.") from None
