"""`reservekit verify`."""

from pathlib import Path
from typing import Annotated

import typer


def verify(
    folder: Annotated[Path, typer.Argument(help="A run folder.")],
    trust: Annotated[
        list[Path] | None,
        typer.Option(help="A certificate to trust, the signer's or its issuer's; may be repeated."),
    ] = None,
    rerun: Annotated[
        bool, typer.Option("--rerun", help="Also compute the figures again from the folder.")
    ] = False,
) -> None:
    """Check a run folder's files and signatures. Exits with 1 if any check fails."""
    from reservekit.cli.verifying import verify_folder

    if not verify_folder(folder, trust or [], rerun):
        raise typer.Exit(1)
