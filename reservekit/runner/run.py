"""One run of one client, from its file to its folder."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from reservekit.client import Client, check, load_client
from reservekit.exhibits.record import Record
from reservekit.report import render
from reservekit.report.documents import documents
from reservekit.runner.archive import INPUTS, archive_inputs, confirm_unchanged
from reservekit.runner.folder import open_run_folder
from reservekit.runner.manifest import Manifest, hash_files, sha256, versions
from reservekit.runner.outputs import write_figures, write_notebooks
from reservekit.runner.pool import Pool
from reservekit.runner.tasks import Task, tasks_for
from reservekit.shipped import shipped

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

    client: Client
    folder: Path
    records: Sequence[Record]
    pdfs: Sequence[Path]
    renderer: str | None
    kept: Sequence[Path]
    """Earlier output that the user had edited, under its new name."""


def run(client_file: Path, out: Path, options: Options, pool: Pool, progress: Progress) -> Outcome:
    """Run a client's studies into `out`. If anything fails, `out` stays as it was."""
    client = load_client(client_file)
    jobs = client.jobs(options.studies)
    check(client, jobs)
    tasks = tasks_for(client, jobs)
    finished: list[Task] = []

    def done(task: Task) -> None:
        finished.append(task)
        progress(len(finished), len(tasks) + 1, "Notebooks")

    with open_run_folder(out) as folder:
        copies = archive_inputs(client, tasks, folder.staging)
        progress(0, len(tasks) + 1, "Notebooks")
        executed = pool.execute(tasks, done)
        records = [task.record(notebook) for task, notebook in zip(tasks, executed, strict=True)]

        progress(len(tasks), len(tasks) + 1, "Exhibits and documents")
        papers = documents(client, records, options.final)
        write_notebooks(tasks, executed, folder.staging)
        write_figures(client, records, folder.staging)
        renderer = None
        if options.report:
            sources = [shipped("reports"), folder.staging / INPUTS / "reports"]
            (folder.staging / "report").mkdir()
            renderer = render(papers, [s for s in sources if s.is_dir()], folder.staging / "report")

        confirm_unchanged(copies)
        _manifest(client, options, tasks, records, renderer, folder.staging).write(folder.staging)
        kept = folder.publish()
    progress(len(tasks) + 1, len(tasks) + 1, "Done")
    pdfs = [out / "report" / f"{paper.name}.pdf" for paper in papers if options.report]
    return Outcome(client, out, records, pdfs, renderer, kept)


def _manifest(
    client: Client,
    options: Options,
    tasks: Sequence[Task],
    records: Sequence[Record],
    renderer: str | None,
    folder: Path,
) -> Manifest:
    hashes = hash_files(folder)
    inputs = {name: digest for name, digest in hashes.items() if name.startswith(f"{INPUTS}/")}
    return Manifest(
        format=1,
        client=client.name,
        valuation_date=client.valuation_date.isoformat(),
        client_file=f"{INPUTS}/{client.file_name}",
        studies=list(options.studies),
        final=options.final,
        versions=versions(),
        renderer=renderer,
        seeds={
            f"{record.heading}: {seed.subject}": seed.value
            for record in records
            for seed in record.of_kind("seed")
        },
        inputs=inputs,
        notebooks={task.source.name: sha256(task.source) for task in tasks},
        results={name: digest for name, digest in hashes.items() if name not in inputs},
    )
