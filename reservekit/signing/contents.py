"""Whether a run folder holds what its manifest, and its list of signed copies, say it does."""

import json
import re
from collections.abc import Mapping
from pathlib import Path

from reservekit.core import InputError
from reservekit.runner.folder import SIGNED
from reservekit.runner.manifest import MANIFEST, Manifest, sha256

REGISTER = f"{SIGNED}/signatures.json"
"""The hash of each signed copy. A signature cannot cover its own bytes, or show a copy is gone."""


def binding(folder: Path) -> str:
    """The words in a signature that tie it to the manifest, and so to every file of the run."""
    return f"{MANIFEST} SHA-256 {sha256(folder / MANIFEST)}"


def mismatches(folder: Path, hashes: Mapping[str, str]) -> list[str]:
    """A sentence for each listed file that is gone or changed."""
    found = []
    for name, digest in hashes.items():
        if not (folder / name).is_file():
            found.append(f"{name} is missing.")
        elif sha256(folder / name) != digest:
            found.append(f"{name} has changed.")
    return found


def unlisted(folder: Path, manifest: Manifest) -> list[str]:
    """The visible files among the run's own that it did not write."""
    own = {name.partition("/")[0] for name in manifest.files if "/" in name}
    paths = (path.relative_to(folder) for name in own for path in (folder / name).rglob("*"))
    return sorted(
        path.as_posix()
        for path in paths
        if (folder / path).is_file()
        and path.as_posix() not in manifest.files
        and not any(part.startswith(".") for part in path.parts)
    )


def read_register(folder: Path) -> dict[str, str]:
    """The hash of each signed copy, by its path in the run folder."""
    if not (folder / REGISTER).exists():
        return {}
    try:
        hashes = dict(json.loads((folder / REGISTER).read_bytes()))
        if all(re.fullmatch(rf"{SIGNED}/[\w-]+\.pdf", name) for name in hashes):
            return hashes
    except (ValueError, TypeError):
        pass
    raise InputError(f"{folder / REGISTER} is damaged. Restore it from a copy of the folder.")


def write_register(folder: Path, hashes: Mapping[str, str]) -> None:
    """Save the list of signed copies."""
    (folder / REGISTER).write_bytes(f"{json.dumps(dict(hashes), indent=2)}\n".encode())
