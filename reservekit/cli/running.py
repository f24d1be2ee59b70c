"""Run clients from the command line: the progress bars, and what is printed at the end."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from reservekit.cli import console
from reservekit.core import InputError
from reservekit.core.errors import RunError, listed
from reservekit.exhibits import Format
from reservekit.exhibits.files import distinct_slugs
from reservekit.runner import portfolio
from reservekit.runner.pool import Pool, cores
from reservekit.runner.run import Options, Outcome, Result, attempt


def run_clients(
    files: Sequence[Path],
    out: Path | None,
    options: Options,
    jobs: int | None,
    scheduler: str | None = None,
) -> None:
    """Run each client into its folder. One that fails does not stop the others."""
    files = list(dict.fromkeys(files))
    root = out or Path("out")
    names = distinct_slugs(_names(files))
    folders = {file: root / name for file, name in zip(files, names, strict=True)}
    if len(files) > 1:
        portfolio.confirm_replaceable(root / portfolio.PORTFOLIO)
    elif out:
        folders = {files[0]: out}

    if scheduler:
        finished = dict(_on_cluster(scheduler, folders, options, jobs or 1))
    else:
        finished = _here(folders, options, jobs or cores())
    results = {file: finished[file] for file in files}
    for result in results.values():
        if isinstance(result, Outcome):
            _print_outcome(result)
        elif len(files) == 1:
            raise result
    if len(files) > 1:
        _print_portfolio(root / portfolio.PORTFOLIO, results)


def _names(files: Sequence[Path]) -> list[str]:
    """Each file's stem, or its folder's name too where stems are alike."""
    stems = [file.stem for file in files]
    return [
        f"{file.absolute().parent.name} {file.stem}" if stems.count(file.stem) > 1 else file.stem
        for file in files
    ]


def _here(folders: Mapping[Path, Path], options: Options, jobs: int) -> dict[Path, Result]:
    columns = [TextColumn("{task.description}", markup=False), BarColumn()]
    bars = Progress(*columns, MofNCompleteColumn(), TimeElapsedColumn(), console=console.err)
    results: dict[Path, Result] = {}

    def one(file: Path) -> None:
        name = console.printable(str(file))
        line = bars.add_task(f"{name}: Reading", total=1)

        def advance(done: int, total: int, step: str) -> None:
            bars.update(line, completed=done, total=total, description=f"{name}: {step}")

        results[file] = attempt(file, folders[file], options, pool, advance)
        bars.remove_task(line)

    places: list[str] = []
    try:
        # One client more than there are kernels keeps them busy while documents are rendered.
        with bars, ThreadPoolExecutor(jobs + 1) as threads, Pool(jobs) as pool:
            try:
                for future in as_completed([threads.submit(one, file) for file in folders]):
                    future.result()
            except KeyboardInterrupt:
                places = pool.under_way()
                threads.shutdown(wait=False, cancel_futures=True)
                raise
    except KeyboardInterrupt:
        left = [out for file, out in folders.items() if not isinstance(results.get(file), Outcome)]
        where = f" in {'; '.join(places)}" * bool(places)
        state = f"The previous output in {listed(left)} is unchanged." if left else "All was done."
        console.complain(f"Interrupted{where}. {state}")
        raise
    return results


def _on_cluster(
    address: str, folders: Mapping[Path, Path], options: Options, jobs: int
) -> Iterator[tuple[Path, Result]]:
    from reservekit.runner.cluster import run_on_cluster

    try:
        for count, (file, result) in enumerate(run_on_cluster(address, folders, options, jobs), 1):
            status = "done" if isinstance(result, Outcome) else "failed"
            console.err.print(console.printable(f"{file}: {status} ({count}/{len(folders)})"))
            yield file, result
    except KeyboardInterrupt:
        console.complain("Interrupted. Clients under way on the cluster will finish; no others.")
        raise


def _print_outcome(outcome: Outcome) -> None:
    manifest = outcome.manifest
    console.say(f"\n{manifest.client}, valued {manifest.valuation_date}, in {manifest.units}")
    labels = {"paid": "Paid", "ultimate": "Selected ultimate", "unpaid": "Selected unpaid"}
    totals = manifest.by_segment()[list(labels)].rename(columns=labels)
    if len(totals):
        console.figures(totals, Format("number", manifest.decimals))
    console.say()
    for headline in manifest.headlines:
        console.say(headline)
    for warning in manifest.warnings:
        console.warn(warning)
    for path in outcome.kept:
        console.warn(f"You had edited earlier output. It is kept as {path}.")
    notebooks = sum(name.startswith("notebooks/") for name in manifest.results)
    others = "; the rest were up to date" * (outcome.executed < notebooks)
    console.say(f"Executed {outcome.executed} of {notebooks} notebooks{others}.")
    if manifest.renderer:
        console.say(f"Rendered by {manifest.renderer}.")
    pdfs = [outcome.folder / name for name in manifest.results if name.endswith(".pdf")]
    for path in sorted(pdfs, reverse=True) or [outcome.folder]:
        console.say(str(path))


def _print_portfolio(path: Path, results: Mapping[Path, Result]) -> None:
    rows, shown = portfolio.portfolio_rows(results), Format("number", 0)
    portfolio.write_portfolio(path, rows)
    console.say("\nPortfolio")
    console.table(
        ["File", "Status", "Valued", "Units", "Ultimate", "Unpaid"],
        [
            [
                shown(row[k])
                for k in ("file", "status", "valuation_date", "units", "ultimate", "unpaid")
            ]
            for row in rows
        ],
        text_columns=4,
    )
    console.say(f"\n{path}")
    failed = {file: error for file, error in results.items() if not isinstance(error, Outcome)}
    for file, error in failed.items():
        console.complain(f"{file} failed: {error}")
    if failed:
        mistakes = all(isinstance(error, InputError) for error in failed.values())
        raise (InputError if mistakes else RunError)(
            f"{len(failed)} of {len(results)} clients failed. Their folders are unchanged."
        )
