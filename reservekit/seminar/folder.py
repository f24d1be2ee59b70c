"""The seminar's folder, which remembers what was written so that it replaces nothing else."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from reservekit.core import InputError

LEDGER = ".reservekit-seminar.json"


class Folder:
    """Files are named by their place in the folder, with forward slashes."""

    def __init__(self, path: Path) -> None:
        self.path = path
        if path.exists() and not path.is_dir():
            raise InputError(f"{path} is a file. Name a folder for the seminar.")
        try:
            self._written = dict(json.loads((path / LEDGER).read_bytes()))
        except (OSError, TypeError, ValueError):  # With no record, every file is the user's.
            self._written = {}

    def is_users(self, name: str) -> bool:
        """Whether something is there that this command did not write, or that has been edited."""
        path = self.path / name
        if path.is_file() and not path.is_symlink():
            return _digest(path.read_bytes()) != self._written.get(name)
        return path.exists() or path.is_symlink()

    def write(self, files: Mapping[str, str]) -> list[str]:
        """Write the files, and return the names of those left alone because they are the user's."""
        kept = []
        try:
            for name, text in files.items():
                if self.is_users(name):
                    kept.append(name)
                    continue
                self._put(name, text.encode())
                self._written[name] = _digest(text.encode())
                self._put(LEDGER, json.dumps(self._written, indent=1, sort_keys=True).encode())
        except OSError as error:
            place = error.filename or self.path
            raise InputError(f"{place}: {error.strerror}. Choose another folder.") from None
        return kept

    def _put(self, name: str, contents: bytes) -> None:
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_name(f".{path.name}.partial")
        partial.write_bytes(contents)
        partial.replace(path)


def _digest(contents: bytes) -> str:
    return hashlib.sha256(contents).hexdigest()
