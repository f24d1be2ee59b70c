"""Work on a folder while a copy of it stands in its place, so that no one sees it half done."""

import ctypes
import os
import shutil
import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

_HERE, _EXCHANGE = -100, 2


@contextmanager
def behind_a_stand_in(path: Path, own: Collection[str], private: str) -> Iterator[Path]:
    """Give the place where the folder is for the time being; `path` keeps showing it as it was.

    The stand-in is made of hard links, without the entry named `private`, and trades places with
    the folder in one step. That cannot be done on Windows or on some network drives, and is not
    tried if the folder has subfolders other than its `own`: then the place given is `path`.
    """
    path = path.resolve()
    aside = _aside(path)
    try:
        folders = {entry.name for entry in path.iterdir() if entry.is_dir()} - {private}
        if not folders <= set(own):
            raise OSError("The folder is used for other things too.")
        shutil.copytree(path, aside, True, lambda *_: [private], os.link)
        _exchange(path, aside)
    except OSError:
        remove_stand_in(path)
        yield path
        return
    try:
        yield aside
    finally:
        _exchange(path, aside)
        remove_stand_in(path)


def remove_stand_in(path: Path) -> None:
    """Remove whichever of the two is out of place, such as after a run was killed."""
    shutil.rmtree(_aside(path.resolve()), ignore_errors=True)


def _aside(path: Path) -> Path:
    return path.parent / f".{path.name}.reservekit-stand-in"


def _exchange(one: Path, other: Path) -> None:
    library = ctypes.CDLL(None, use_errno=True) if sys.platform in ("linux", "darwin") else None
    first, second = os.fsencode(one), os.fsencode(other)
    if linux := getattr(library, "renameat2", None):
        failed = linux(_HERE, first, _HERE, second, _EXCHANGE)
    elif macos := getattr(library, "renamex_np", None):
        failed = macos(first, second, _EXCHANGE)
    else:
        raise OSError("This system cannot exchange two folders.")
    if failed:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()), str(one))
