"""`reservekit run`."""

from pathlib import Path
from typing import Annotated

import typer


def run(
    clients: Annotated[list[Path], typer.Argument(help="One or more client files.")],
    out: Annotated[
        Path | None,
        typer.Option(help="The run folder; with several clients, a folder for each under it."),
    ] = None,
    study: Annotated[
        list[str] | None, typer.Option(help="Run only this study; may be repeated.")
    ] = None,
    report: Annotated[bool, typer.Option(help="Render the documents.")] = True,
    final: Annotated[
        bool, typer.Option("--final", help="Make the opinion final; refused while items are open.")
    ] = False,
    jobs: Annotated[
        int | None, typer.Option(min=1, help="Notebooks to run at once; by default one a core.")
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Execute every notebook, even those that are current.")
    ] = False,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Run the clients on this Dask scheduler's workers."),
    ] = None,
) -> None:
    """Execute a client's notebooks and render the report, by default into out/NAME."""
    from reservekit.cli.running import run_clients
    from reservekit.runner.run import Options

    run_clients(clients, out, Options(tuple(study or ()), report, final, force), jobs, scheduler)
