"""Copy everything that a run reads into its folder, so that the folder alone can repeat it."""

import json
import shutil
from collections.abc import Iterable
from pathlib import Path, PurePosixPath, PureWindowsPath

from reservekit.client import Client
from reservekit.client.files import ARCHIVE_INDEX
from reservekit.client.schema.fields import files_in
from reservekit.core import InputError
from reservekit.core.errors import located
from reservekit.runner.manifest import sha256
from reservekit.runner.tasks import Task
from reservekit.shipped import shipped

INPUTS = "inputs"


def archive_inputs(client: Client, tasks: Iterable[Task], folder: Path) -> dict[Path, Path]:
    """Copy the client file, its data and the user's own sources. Returns each original's copy."""
    base_dir = client.files.base_dir.resolve()
    own = {task.source for task in tasks if task.is_users_own} | set(own_report_sources(client))
    names = {path.relative_to(base_dir).as_posix(): path for path in sorted(own)}
    names[client.file_name] = base_dir / client.file_name
    moved: dict[str, str] = {}
    for source in files_in(client.settings):
        with located(client.file_name):
            path = client.files.path(source)
        written = PurePosixPath(source.path.replace("\\", "/"))
        if PureWindowsPath(written).anchor or ".." in written.parts:
            name = moved.setdefault(source.path, f"elsewhere/{len(moved) + 1}/{written.name}")
        else:
            name = str(written)
        names[name] = path

    copies = {}
    for name, original in names.items():
        copy = folder / INPUTS / name
        copy.parent.mkdir(parents=True, exist_ok=True)
        copies[original] = shutil.copyfile(original, copy)
    if moved:
        (folder / INPUTS / ARCHIVE_INDEX).write_text(json.dumps(moved, indent=2), encoding="utf-8")
    return copies


def own_report_sources(client: Client) -> list[Path]:
    """The files of a `reports` folder beside the client file."""
    folder = client.files.base_dir.resolve() / "reports"
    if folder == shipped("reports"):
        return []
    kinds = {path.suffix for path in shipped("reports").rglob("*.*")} | {".png", ".jpg", ".svg"}
    return [path for path in folder.rglob("*.*") if path.is_file() and path.suffix in kinds]


def confirm_unchanged(copies: dict[Path, Path]) -> None:
    """Refuse a run during which an input changed: its figures might rest on either version."""
    for original, copy in copies.items():
        if not original.is_file() or sha256(original) != sha256(copy):
            raise InputError(f"{original} changed while the study was running. Run it again.")
