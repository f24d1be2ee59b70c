"""`reservekit seminar`."""

from pathlib import Path
from typing import Annotated

import typer


def seminar(
    folder: Annotated[Path, typer.Argument(help="The folder for the seminar.")],
    only: Annotated[
        list[str] | None,
        typer.Option(help="Just the walkthrough whose name begins so, such as 03. May repeat."),
    ] = None,
) -> None:
    """Write a two-day seminar: student and teacher notebooks, handouts and slides."""
    from reservekit.cli import console
    from reservekit.seminar.course import Walkthrough, write_course

    def progress(done: Walkthrough) -> None:
        console.say(done.study + f" (from your {done.source})" * done.is_users_own)

    for name in write_course(folder, only or (), progress):
        console.warn(f"{folder / name} is yours and was left alone. Remove it to get a new one.")
    console.say(f"Wrote the seminar. Open {folder / 'index.html'}")
