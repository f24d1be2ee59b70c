"""A run that has work to do: check, execute what has changed, write the outputs and publish."""

import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from reservekit.client import check, load_client
from reservekit.client.editing import marks_in
from reservekit.client.schema.fields import files_in
from reservekit.client.studies.change.recording import estimates_of
from reservekit.client.studies.opinion.gates import refuse_unless_final
from reservekit.client.yaml_file import read_yaml
from reservekit.core.errors import InputError, listed
from reservekit.exhibits.record import Record
from reservekit.report.fonts import font_warnings
from reservekit.runner import fingerprints
from reservekit.runner.archive import INPUTS, Inputs, changed_meanwhile
from reservekit.runner.folder import open_run_folder
from reservekit.runner.manifest import Manifest, hash_files, sha256, versions
from reservekit.runner.outputs import write_outputs
from reservekit.runner.pool import Pool
from reservekit.runner.reuse import Reuse, parts_of
from reservekit.runner.tasks import Executed, Task, tasks_for
from reservekit.shipped import shipped

_ONE_READER = threading.Lock()
"""The schema is built when first used, which two threads must not do at once."""
_ASKED_BY = {"opinion": "opinion", "discounting": "tax-discounting", "tax": "tax-discounting"}
"""The top-level blocks that serve only to ask for a study."""


class Build:
    """A client whose files are hashed before any of its data are read."""

    def __init__(self, client_file: Path, studies: Sequence[str], report: bool, final: bool):
        self.studies, self.report, self.final = studies, report, final
        with _ONE_READER:
            self.client = load_client(client_file)
        self.inputs = Inputs(self.client)
        if ascii(read_yaml(client_file)) != ascii(self.client.contents):
            raise changed_meanwhile(client_file)
        self.marks = marks_in(client_file)

    def into(
        self,
        out: Path,
        may_reuse: bool,
        fingerprint: Callable[[Sequence[str]], str],
        pool: Pool,
        progress: Callable[[int, int, str], None],
    ) -> tuple[Manifest, int, list[Path]]:
        """The manifest, how many notebooks were executed, and where edited output was kept."""
        client, files = self.client, self.client.files
        named = list(dict.fromkeys(files.located(source) for source in files_in(client.settings)))
        at_start = fingerprint(named)
        pool.warm_up()
        tasks = self._checked_tasks(out)
        own = {task.source for task in tasks if task.is_users_own}
        with open_run_folder(out) as folder:
            staging, last = folder.staging, folder.last_manifest() if may_reuse else None
            self.inputs.archive(staging, own)
            hashes = {task.source: sha256(task.source) for task in tasks}
            parts = parts_of(client, self.inputs.hashes)
            reuse = Reuse(out, last, fingerprints.software(), parts, hashes)
            done = {task.name: executed for task in tasks if (executed := reuse.executed(task))}
            to_do, steps = [task for task in tasks if task.name not in done], len(tasks) + 1

            progress(len(done), steps, "Notebooks")
            for task, executed in pool.execute(to_do):
                done[task.name] = executed
                progress(len(done), steps, "Notebooks")
            progress(len(done), steps, "Exhibits and documents")
            facts = self._write(tasks, done, staging)

            self.inputs.confirm_unchanged()
            # If the software changed meanwhile, the next run may take over nothing from this one.
            if fingerprint(named) == at_start:
                facts["fingerprint"] = None if own else at_start
                facts["executions"] = {
                    task.name: reuse.execution(task, done[task.name].read)
                    for task in tasks
                    if not task.is_users_own
                }
            notebooks = {source.name: digest for source, digest in hashes.items()}
            manifest = Manifest(**facts, notebooks=notebooks, named_files=named)
            manifest.write(staging)
            pool.confirm_open()
            return manifest, len(to_do), folder.publish()

    def _checked_tasks(self, out: Path) -> list[Task]:
        client, prior = self.client, self.client.settings.prior
        if prior and client.files.path(prior).resolve().parent == out.resolve():
            raise InputError(
                f"{client.file_name} names {out} as its prior run, which this run would replace. "
                "Choose another folder with --out."
            )
        with _ONE_READER:
            jobs = client.jobs(self.studies)
            check(client, jobs)
            if self.final:
                refuse_unless_final(client, jobs, self.report)
        return tasks_for(client, jobs)

    def _write(self, tasks: list[Task], done: dict[str, Executed], folder: Path) -> dict[str, Any]:
        """Write the outputs, and give what the manifest says of them."""
        client, notebooks = self.client, {task.name: done[task.name].notebook for task in tasks}
        records = [task.record(notebooks[task.name]) for task in tasks]
        sources = [shipped("reports"), folder / INPUTS / "reports"] if self.report else []
        estimates = estimates_of(client)
        renderer = write_outputs(client, estimates, notebooks, records, self.final, sources, folder)
        hashes, totals = hash_files(folder), estimates.totals()
        inputs = {name: digest for name, digest in hashes.items() if name.startswith(f"{INPUTS}/")}
        return {
            "format": 1,
            "client": client.name,
            "valuation_date": client.valuation_date.isoformat(),
            "client_file": f"{INPUTS}/{client.file_name}",
            "studies": self.studies,
            "final": self.final,
            "units": estimates.units,
            "decimals": estimates.decimals,
            "totals": totals.astype(object).where(totals.notna(), None).to_dict("index"),
            "versions": versions(),
            "code": fingerprints.code(),
            "renderer": renderer,
            "seeds": {
                f"{record.heading}: {seed.subject}": seed.value
                for record in records
                for seed in record.of_kind("seed")
            },
            "headlines": [r.results["headline"] for r in records if "headline" in r.results],
            "warnings": self._warnings(records)
            + font_warnings(str(client.contents), records, sources),
            "inputs": inputs,
            "results": {name: digest for name, digest in hashes.items() if name not in inputs},
        }

    def _warnings(self, records: Sequence[Record]) -> list[str]:
        marked = f"{self.client.file_name} is still marked REVIEW at line {listed(self.marks)}."
        stated = [
            f"{record.segment}: {entry.text}" if record.segment else entry.text
            for record in records
            for entry in record.of_kind("warning")
        ]
        return stated + [marked] * bool(self.marks) + self._passed_over()

    def _passed_over(self) -> list[str]:
        """The blocks that the file's own list of studies leaves with no effect."""
        settings = self.client.settings
        if self.studies or not settings.studies:
            return []
        return [
            f"The {key} block was not used. Add {name} to `studies`, or remove the block."
            for key, name in _ASKED_BY.items()
            if getattr(settings, key) is not None and name not in settings.studies
        ]
