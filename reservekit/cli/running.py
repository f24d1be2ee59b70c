"""Run clients from the command line: the progress bar, and what is printed at the end."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from reservekit.cli import console
from reservekit.exhibits import Format
from reservekit.exhibits.files import distinct_slugs
from reservekit.runner.outputs import SUMMARY_COLUMNS, summary_rows
from reservekit.runner.pool import Pool, cores
from reservekit.runner.run import Options, Outcome, run


def run_clients(
    files: Sequence[Path], out: Path | None, options: Options, jobs: int | None
) -> None:
    """Run each client into its folder."""
    names = distinct_slugs(file.stem for file in files)
    folders = [out] if out and len(files) == 1 else [(out or Path("out")) / name for name in names]
    with Pool(jobs or cores()) as pool:
        for file, folder in zip(files, folders, strict=True):
            try:
                outcome = _run_with_bar(file, folder, options, pool)
            except KeyboardInterrupt:
                places = "; ".join(pool.under_way())
                console.complain(
                    f"Interrupted{f' in {places}' * bool(places)}. "
                    f"The previous output in {folder} is unchanged."
                )
                raise
            _print_outcome(outcome)


def _run_with_bar(file: Path, folder: Path, options: Options, pool: Pool) -> Outcome:
    columns = [TextColumn("{task.description}", markup=False), BarColumn()]
    with Progress(*columns, MofNCompleteColumn(), TimeElapsedColumn(), console=console.err) as bar:
        line = bar.add_task(f"{file.name}: Reading", total=None)

        def advance(done: int, total: int, step: str) -> None:
            bar.update(line, completed=done, total=total, description=f"{file.name}: {step}")

        return run(file, folder, options, pool, advance)


def _print_outcome(outcome: Outcome) -> None:
    for record in outcome.records:
        for entry in record.of_kind("warning"):
            console.warn(f"{record.segment}: {entry.text}" if record.segment else entry.text)
    for path in outcome.kept:
        console.warn(f"You had edited earlier output. It is kept as {path}.")
    if outcome.renderer:
        console.say(f"Rendered by {outcome.renderer}.")

    settings = outcome.client.settings
    console.say(f"\n{settings.client}, valued {settings.valuation_date}, in {settings.unit_name}")
    rows = pd.DataFrame(summary_rows(outcome.records), columns=SUMMARY_COLUMNS).set_index("segment")
    figures = rows[["paid", "ultimate", "unpaid"]].astype(float)
    totals = figures.groupby(level=0, sort=False).agg(lambda column: column.sum(skipna=False))
    lines = list(totals.iterrows()) + [("Total", totals.sum(skipna=False))] * (len(totals) > 1)
    shown = Format("number", settings.decimals)
    console.table(
        ["Segment", "Paid", "Selected ultimate", "Selected unpaid"],
        [[str(name), *(shown(value) or "n/a" for value in values)] for name, values in lines],
    )
    console.say()
    for path in outcome.pdfs or [outcome.folder]:
        console.say(str(path))
