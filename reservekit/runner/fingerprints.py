"""Hashes of everything that can bear on a result, by which a rerun knows what has changed."""

import hashlib
import os
import platform
import shutil
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

from reservekit.client import Client
from reservekit.client.schema.fields import files_in
from reservekit.runner.manifest import sha256
from reservekit.shipped import shipped

EVERYTHING = "*"
"""Stands for all the parts of a client file."""

_PACKAGE = Path(__file__).resolve().parent.parent
_NOT_CODE = {"__pycache__", "_shipped", ".ipynb_checkpoints", ".quarto"}


def digest(*things: object) -> str:
    """The hash of plain data. The order of keys counts, as it can in an exhibit."""
    return hashlib.sha256(ascii(things).encode()).hexdigest()


def code() -> str:
    """The hash of every file of the package, apart from what is shipped, and of the tables
    that are kept among the report sources."""
    return digest(_folder(_PACKAGE), [sha256(p) for p in sorted(shipped("reports").glob("*.yml"))])


def release() -> str:
    """The hash of the package with its notebooks and report sources."""
    return digest(code(), _folder(shipped("notebooks")), _folder(shipped("reports")))


def software() -> str:
    """The hash of the package, of Python, and of the name and version of every library."""
    libraries = {
        entry.name
        for folder in map(Path, sys.path)
        if folder.is_dir()
        for entry in folder.iterdir()
        if entry.suffix in (".dist-info", ".egg-info")
    }
    return digest(code(), sys.version, platform.machine(), sorted(libraries))


def rendering() -> str:
    """The hash of the shipped report sources, and of what decides which program renders them."""
    quarto = shutil.which("quarto")
    installed = quarto and (str(Path(quarto).resolve()), Path(quarto).stat().st_ctime_ns)
    return digest(_folder(shipped("reports")), os.environ.get("RESERVEKIT_RENDERER"), installed)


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


def _folder(root: Path) -> str:
    return digest([(path.relative_to(root).as_posix(), sha256(path)) for path in _files(root)])


def _files(folder: Path) -> Iterable[Path]:
    for path in sorted(folder.iterdir()):
        if path.is_file():
            yield path
        elif path.is_dir() and path.name not in _NOT_CODE:
            yield from _files(path)
