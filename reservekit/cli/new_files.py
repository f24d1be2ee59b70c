"""Write files for the user to keep, never over their own."""

from collections.abc import Mapping
from pathlib import Path

from reservekit.core.errors import InputError, listed


def write_new_files(folder: Path, files: Mapping[Path, bytes]) -> None:
    """Write all the files under a folder, or none if any of them exists."""
    if taken := [name for name in files if (folder / name).exists()]:
        raise InputError(f"{folder} already has {listed(taken, 4)}. Choose another folder.")
    try:
        for name, contents in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(contents)
    except OSError as error:
        raise InputError(f"{error.filename}: {error.strerror}. Choose another folder.") from None
