"""One run of one client, from its file to its folder.

This module imports no study and nothing of Jupyter's, so that a run with nothing to do is quick.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from reservekit.core.errors import InputError, RunError
from reservekit.runner import fingerprints
from reservekit.runner.folder import open_run_folder
from reservekit.runner.manifest import MANIFEST, Manifest
from reservekit.runner.unexpected import unexpected

if TYPE_CHECKING:
    from reservekit.runner.pool import Pool

Progress = Callable[[int, int, str], None]
"""Told how many steps are done, of how many, and what is under way."""


@dataclass(frozen=True)
class Options:
    """What the command line may choose."""

    studies: tuple[str, ...] = ()
    report: bool = True
    final: bool = False
    force: bool = False
    """Execute every notebook, even one whose inputs are as they were."""


@dataclass(frozen=True)
class Outcome:
    """A finished run."""

    folder: Path
    manifest: Manifest
    executed: int
    """How many notebooks were executed, not taken over from the last run."""
    kept: Sequence[Path] = ()
    """Earlier output that the user had edited, under its new name."""


Result = Outcome | InputError | RunError
"""How one client's run ended."""


def run(client_file: Path, out: Path, options: Options, pool: Pool, progress: Progress) -> Outcome:
    """Run a client's studies into `out`. If anything fails, `out` stays as it was."""

    def fingerprint(named_files: Sequence[str]) -> str:
        choices = options.studies, options.final
        return fingerprints.whole_run(client_file, named_files, options.report, choices)

    if not options.force and (out / MANIFEST).exists():
        with open_run_folder(out) as folder:
            last = folder.last_manifest()
            is_same = last and last.fingerprint == fingerprint(last.named_files)
            if last and is_same and last.describes(out, last.files):
                return Outcome(out, last, executed=0)

    from reservekit.runner.build import Build

    build = Build(client_file, options.studies, options.report, options.final)
    return Outcome(out, *build.into(out, not options.force, fingerprint, pool, progress))


def attempt(
    client_file: Path, out: Path, options: Options, pool: Pool, progress: Progress
) -> Result:
    """As `run`, but a failure is returned, so that other clients can go on."""
    try:
        return run(client_file, out, options, pool, progress)
    except (InputError, RunError) as error:
        return error
    except Exception as error:
        return RunError(unexpected(error))
