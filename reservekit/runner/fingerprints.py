"""Hashes of everything that can bear on a result, by which a rerun knows what has changed."""

import hashlib
import os
import platform
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path

from reservekit.runner.manifest import sha256
from reservekit.shipped import ARCHIVE_INDEX, own_report_sources, shipped, source_of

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


def whole_run(client_file: Path, named_files: Iterable[str], report: bool, choices: object) -> str:
    """The hash of all that a run rests on, given the files that its client file names.

    The list may come from the last run: it can only be out of date if the client file has changed.
    """
    base_dir = client_file.parent.resolve()
    notebooks = sorted(shipped("notebooks").glob("*.ipynb"))
    files = [
        *(base_dir / name for name in (client_file.name, ARCHIVE_INDEX, *named_files)),
        *(source_of(base_dir, notebook.stem) for notebook in notebooks),
        *sorted(own_report_sources(base_dir)),
    ]
    hashes = [(str(path), _if_readable(path)) for path in files]
    return digest(software(), report and rendering(), hashes, choices)


def _if_readable(path: Path) -> str | None:
    try:
        return sha256(path)
    except OSError:
        return None


def _folder(root: Path) -> str:
    return digest([(path.relative_to(root).as_posix(), sha256(path)) for path in _files(root)])


def _files(folder: Path) -> Iterable[Path]:
    for path in sorted(folder.iterdir()):
        if path.is_file():
            yield path
        elif path.is_dir() and path.name not in _NOT_CODE:
            yield from _files(path)
