"""The manifest: what a run read, what it wrote, and with which software."""

import hashlib
import json
import platform
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Literal

import pandas as pd
from pydantic import BaseModel, ConfigDict, ValidationError, field_validator

from reservekit.core import InputError

MANIFEST = "manifest.json"

_LIBRARIES = ("reservekit", "numpy", "pandas", "scipy", "statsmodels", "duckdb", "papermill")


class Execution(BaseModel):
    """What one executed notebook rests on."""

    read: list[str]
    """The keys and segments of the client file that it read."""
    fingerprint: str
    """The hash of those and their files, of the notebook and of the software."""


class Manifest(BaseModel):
    """The contents of `manifest.json`. Hashes are SHA-256, and paths use forward slashes."""

    model_config = ConfigDict(frozen=True, extra="allow")

    format: Literal[1]
    client: str
    valuation_date: str
    client_file: str
    """The archived client file, within the run folder."""
    studies: list[str]
    """The studies asked for on the command line; empty if the client file decided."""
    final: bool
    units: str = ""
    decimals: int = 0
    totals: dict[str, dict[str, float | None]] = {}
    """Each segment's paid, reported, ultimate and unpaid losses."""
    versions: dict[str, str]
    code: str = ""
    """The package's own files."""
    renderer: str | None
    seeds: dict[str, int]
    warnings: list[str] = []
    headlines: list[str] = []
    """The answers of studies that the console's table of unpaid losses does not give."""
    inputs: dict[str, str]
    """The archived copy of each file read, within the run folder."""
    notebooks: dict[str, str]
    """The source of each notebook executed, by its file name."""
    results: dict[str, str]
    """Every other file of the run folder."""
    named_files: list[str] = []
    """Each file that the client file names, by its path from there."""
    fingerprint: str | None = None
    """The hash of all that the run rests on, if that is known."""
    executions: dict[str, Execution] = {}
    """By executed notebook, what a rerun compares before it takes the notebook over."""

    @field_validator("inputs", "results")
    @classmethod
    def _inside_the_folder(cls, hashes: dict[str, str]) -> dict[str, str]:
        for name in hashes:
            for path in (PurePosixPath(name), PureWindowsPath(name)):
                if path.anchor or ".." in path.parts:
                    raise ValueError(f"{name} lies outside the run folder")
        return hashes

    @property
    def files(self) -> dict[str, str]:
        """The hash of every file that the run wrote, other than the manifest."""
        return self.inputs | self.results

    def by_segment(self) -> pd.DataFrame:
        """The totals as a table."""
        columns = ["paid", "reported", "ultimate", "unpaid"]
        table = pd.DataFrame(list(self.totals.values()), list(self.totals), columns, dtype=float)
        return table.rename_axis("segment")

    def describes(self, folder: Path, names: Iterable[str]) -> bool:
        """Whether these files of a run folder are still as the run wrote them."""
        hashes = self.files
        return all((folder / n).is_file() and sha256(folder / n) == hashes.get(n) for n in names)

    def write(self, folder: Path) -> None:
        """Save the manifest in a run folder."""
        text = json.dumps(self.model_dump(), indent=2, ensure_ascii=False)
        (folder / MANIFEST).write_bytes(f"{text}\n".encode())


def read_manifest(folder: Path) -> Manifest:
    """The manifest of a run folder."""
    try:
        return Manifest.model_validate_json((folder / MANIFEST).read_bytes())
    except OSError:
        raise InputError(
            f"{folder} has no {MANIFEST}. Name a folder that `reservekit run` wrote."
        ) from None
    except ValidationError:
        raise InputError(
            f"{folder / MANIFEST} is damaged, or is not the manifest of a run that this release "
            "can read. Use another folder."
        ) from None


def sha256(path: Path) -> str:
    """The hash of a file."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def hash_files(folder: Path) -> dict[str, str]:
    """The hash of every file under a folder, by its path within it."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): sha256(path) for path in files}


def versions() -> dict[str, str]:
    """The versions of Python and of the libraries that bear on the figures."""
    return {"python": platform.python_version()} | {name: version(name) for name in _LIBRARIES}
