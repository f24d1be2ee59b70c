"""`reservekit backtest`."""

from pathlib import Path
from typing import Annotated

import typer


def backtest(
    file: Annotated[
        Path | None,
        typer.Argument(
            help="A list with the columns company, origin, age and paid, and if known line, "
            "reported and premium; or a CAS Schedule P file. By default that whole database."
        ),
    ] = None,
    model: Annotated[
        list[str] | None,
        typer.Option(
            help="calibrated, mack, glm, bootstrap, varying-level, smooth-chain-ladder, two-way, "
            "panning or simulation; may be repeated. By default all."
        ),
    ] = None,
    year: Annotated[
        int | None,
        typer.Option(
            help="Fit at the end of this year; by default a file's newest origin, or 1997."
        ),
    ] = None,
    fallback: Annotated[
        str | None,
        typer.Option(
            help="Where a factor that a triangle does not define comes from: `line` for its "
            "line's pooled pattern, or a list of factors to ultimate (age, paid, reported)."
        ),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(help="A folder for the scores, each outcome and the p-p plot.")
    ] = None,
) -> None:
    """Score the models' ranges against what was later paid, by line and size."""
    from reservekit.cli.backtesting import run_backtest

    run_backtest(file, model or [], year, fallback, out)
