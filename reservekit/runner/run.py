"""One run of one client, from its file to its folder."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from reservekit.client import Client, check, load_client
from reservekit.client.studies.opinion.gates import refuse_unless_final
from reservekit.client.yaml_file import read_yaml
from reservekit.core import InputError
from reservekit.core.errors import RunError
from reservekit.runner import fingerprints
from reservekit.runner.archive import INPUTS, Inputs, changed_meanwhile
from reservekit.runner.folder import RunFolder, open_run_folder
from reservekit.runner.manifest import Manifest, hash_files, sha256, versions
from reservekit.runner.pool import Pool
from reservekit.runner.reuse import Reuse
from reservekit.runner.tasks import Task, source_of, tasks_for
from reservekit.runner.unexpected import unexpected
from reservekit.shipped import shipped

Progress = Callable[[int, int, str], None]
"""Told how many steps are done, of how many, and what is under way."""

_ONE_READER = threading.Lock()
"""The schema is built when first used, which two threads must not do at once."""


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
    with _ONE_READER:
        client = load_client(client_file)
    inputs = Inputs(client)
    if ascii(read_yaml(client_file)) != ascii(client.contents):
        raise changed_meanwhile(client_file)
    _refuse_own_prior(client, out)
    with open_run_folder(out) as folder:
        sources = [source_of(client, study) for study in client.studies]
        reuse = Reuse(
            out,
            None if options.force else folder.last_manifest(),
            fingerprints.software(),
            fingerprints.parts_of(client, inputs.hashes),
            {source: sha256(source) for source in sources},
        )
        fingerprint = fingerprints.digest(
            (reuse.software, reuse.notebooks, options.report and fingerprints.rendering()),
            (inputs.by_name(), client.files.base_dir.resolve(), replace(options, force=False)),
        )
        if reuse.last and reuse.is_current(fingerprint):
            return Outcome(out, reuse.last, executed=0)
        return _Build(client, inputs, options, folder, reuse).run(fingerprint, pool, progress)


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


@dataclass(frozen=True)
class _Build:
    """A run that has work to do."""

    client: Client
    inputs: Inputs
    options: Options
    folder: RunFolder
    reuse: Reuse

    def run(self, fingerprint: str, pool: Pool, progress: Progress) -> Outcome:
        client, options, staging = self.client, self.options, self.folder.staging
        pool.warm_up()
        from reservekit.runner.outputs import write_outputs

        with _ONE_READER:
            jobs = client.jobs(options.studies)
            check(client, jobs)
            if options.final:
                refuse_unless_final(client, jobs, options.report)
        tasks = tasks_for(client, jobs)
        own = {task.source for task in tasks if task.is_users_own}
        self.inputs.archive(staging, own)

        done = {task.name: executed for task in tasks if (executed := self.reuse.executed(task))}
        to_do, steps = [task for task in tasks if task.name not in done], len(tasks) + 1
        progress(len(done), steps, "Notebooks")
        for task, executed in pool.execute(to_do):
            done[task.name] = executed
            progress(len(done), steps, "Notebooks")

        progress(len(done), steps, "Exhibits and documents")
        notebooks = [done[task.name].notebook for task in tasks]
        records = [task.record(notebook) for task, notebook in zip(tasks, notebooks, strict=True)]
        sources = [shipped("reports"), staging / INPUTS / "reports"] if options.report else []
        renderer = write_outputs(client, tasks, notebooks, records, options.final, sources, staging)

        self.inputs.confirm_unchanged()
        steady = self._software_is_unchanged(tasks)
        hashes = hash_files(staging)
        inputs = {name: digest for name, digest in hashes.items() if name.startswith(f"{INPUTS}/")}
        manifest = Manifest(
            format=1,
            client=client.name,
            valuation_date=client.valuation_date.isoformat(),
            client_file=f"{INPUTS}/{client.file_name}",
            studies=list(options.studies),
            final=options.final,
            versions=versions(),
            code=fingerprints.code(),
            renderer=renderer,
            seeds={
                f"{record.heading}: {seed.subject}": seed.value
                for record in records
                for seed in record.of_kind("seed")
            },
            warnings=[
                f"{record.segment}: {entry.text}" if record.segment else entry.text
                for record in records
                for entry in record.of_kind("warning")
            ],
            inputs=inputs,
            notebooks={task.source.name: self.reuse.notebooks[task.source] for task in tasks},
            results={name: digest for name, digest in hashes.items() if name not in inputs},
            fingerprint=fingerprint if steady and not own else None,
            executions={
                task.name: self.reuse.execution(task, done[task.name].read)
                for task in tasks
                if steady and not task.is_users_own
            },
        )
        manifest.write(staging)
        pool.confirm_open()
        kept = self.folder.publish()
        progress(steps, steps, "Done")
        return Outcome(self.folder.path, manifest, len(to_do), kept)

    def _software_is_unchanged(self, tasks: Sequence[Task]) -> bool:
        """If it changed during the run, nothing of this run may be taken over by the next."""
        return fingerprints.software() == self.reuse.software and all(
            sha256(task.source) == self.reuse.notebooks[task.source] for task in tasks
        )


def _refuse_own_prior(client: Client, out: Path) -> None:
    prior = client.settings.prior
    if prior and client.files.path(prior).resolve().parent == out.resolve():
        raise InputError(
            f"{client.file_name} names {out} as its prior run, which this run would replace. "
            "Choose another folder with --out."
        )
