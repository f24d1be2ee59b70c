"""`reservekit roll-forward`."""

from pathlib import Path
from typing import Annotated

import typer


def roll_forward(
    client: Annotated[Path, typer.Argument(help="This period's client file.")],
    to: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="The new valuation date; by default the next diagonal."),
    ] = None,
    prior: Annotated[
        Path | None, typer.Option(help="This period's run folder, for the analysis of change.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(help="The new client file; by default named for its date.")
    ] = None,
) -> None:
    """Write next period's client file, with its selections realigned and marked for review."""
    from reservekit.cli.rolling import write_next_file

    write_next_file(client, to, prior, out)
