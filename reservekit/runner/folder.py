"""Replace a run folder's output all at once, and touch nothing in it that a run did not write.

New output is built in a hidden folder inside the run folder. Publishing first writes a journal,
then moves the old files aside and the new ones in, while a stand-in shows the folder as it was.
Where there can be no stand-in and the moves are cut short, the journal undoes them.
"""

import json
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from reservekit.core import InputError
from reservekit.runner.manifest import MANIFEST, Manifest, read_manifest, sha256
from reservekit.runner.stand_in import behind_a_stand_in, remove_stand_in

SIGNED = "signed"
"""The subfolder that holds signed documents. A run folder that has one is never written again."""
LOCK = ".reservekit-lock"


class RunFolder:
    """A folder that this process alone is writing to."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._work = path / ".reservekit-work"
        self.staging = self._work / "new"
        self._aside = self._work / "old"
        self._journal = self._work / "journal.json"

    def last_manifest(self) -> Manifest | None:
        """The manifest of the last run, if there was one."""
        return read_manifest(self.path) if (self.path / MANIFEST).exists() else None

    def publish(self) -> list[Path]:
        """Put the staged files in place. Returns where any output that the user edited was kept."""
        last = self.last_manifest()
        old = last.files | {MANIFEST: sha256(self.path / MANIFEST)} if last else {}
        new = [
            p.relative_to(self.staging).as_posix() for p in self.staging.rglob("*") if p.is_file()
        ]
        for name in new:
            if name not in old and (self.path / name).exists():
                raise InputError(
                    f"{self.path / name} is not from an earlier run, and this run would replace "
                    "it. Move it, or choose another folder with --out."
                )
        present = [name for name in old if (self.path / name).is_file()]
        edited = [name for name in present if sha256(self.path / name) != old[name]]
        kept = [Path(shutil.copy2(self.path / n, _free_name(self.path / n))) for n in edited]

        own = {Path(name).parts[0] for name in (*old, *new)}
        with behind_a_stand_in(self.path, own, self._work.name) as place:
            hidden = RunFolder(place)
            try:
                hidden._replace(present, new)
            finally:
                hidden._undo()
        return kept

    def tidy(self) -> None:
        """Undo a publication that was cut short, and remove the working files."""
        self._undo()
        remove_stand_in(self.path)
        shutil.rmtree(self._work, ignore_errors=True)

    def _replace(self, present: list[str], new: list[str]) -> None:
        draft = self._journal.with_suffix(".tmp")
        draft.write_text(json.dumps(new), encoding="utf-8")
        draft.replace(self._journal)
        # The manifest leaves first and arrives last, so a half-replaced folder never has one.
        _move(sorted(present, key=lambda name: name != MANIFEST), self.path, self._aside)
        _move(sorted(new, key=lambda name: name == MANIFEST), self.staging, self.path)
        self._journal.unlink()
        self._prune(present)

    def _undo(self) -> None:
        if self._journal.exists():
            new = json.loads(self._journal.read_text(encoding="utf-8"))
            arrived = [name for name in new if not (self.staging / name).exists()]
            _move(arrived, self.path, self.staging)
            aside = [path for path in self._aside.rglob("*") if path.is_file()]
            _move([str(path.relative_to(self._aside)) for path in aside], self._aside, self.path)
            self._journal.unlink()
            self._prune(arrived)

    def _prune(self, names: Iterable[str]) -> None:
        """Remove the folders of these files if they are now empty."""
        for folder in sorted({f for name in names for f in Path(name).parents[:-1]}, reverse=True):
            with suppress(OSError):
                (self.path / folder).rmdir()


@contextmanager
def open_run_folder(path: Path) -> Iterator[RunFolder]:
    """Lock a run folder and stage new output for it. Nothing changes unless it is published."""
    folder = RunFolder(path)
    try:
        path.mkdir(parents=True, exist_ok=True)
        with FileLock(path / LOCK, timeout=0):
            if (path / SIGNED).is_dir() and any((path / SIGNED).iterdir()):
                raise InputError(
                    f"{path} holds signed documents. Choose another folder with --out."
                )
            folder.tidy()
            folder.last_manifest()
            folder.staging.mkdir(parents=True)
            try:
                yield folder
            finally:
                folder.tidy()
    except Timeout:
        raise InputError(
            f"Another run is writing to {path}. Wait for it, or choose another folder with --out."
        ) from None
    except OSError as error:
        raise InputError(
            f"{error.filename or path}: {error.strerror}. Close any program that has the output "
            "open, or choose another folder with --out."
        ) from None


def _move(names: Iterable[str], source: Path, target: Path) -> None:
    for name in names:
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        (source / name).replace(target / name)


def _free_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem} (edited{f' {n}' * (n > 1)})") for n in count(1))
    return next(name for name in names if not name.exists())
