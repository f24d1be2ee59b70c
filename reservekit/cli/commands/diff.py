"""`reservekit diff`."""

from pathlib import Path
from typing import Annotated

import typer


def diff(
    first: Annotated[Path, typer.Argument(help="A run folder.")],
    second: Annotated[Path, typer.Argument(help="The run folder to compare with it.")],
    origins: Annotated[bool, typer.Option("--origins", help="Show each origin too.")] = False,
) -> None:
    """Compare two runs: the settings and files that differ, and why the ultimates moved."""
    from reservekit.cli.comparing import print_difference

    print_difference(first, second, origins)
