"""`reservekit copy`."""

from pathlib import Path
from typing import Annotated

import typer


def copy(
    name: Annotated[
        str, typer.Argument(help="A notebook or report source, such as basic.ipynb or opinion.qmd.")
    ],
    folder: Annotated[Path, typer.Argument(help="The client file's folder.")] = Path(),
) -> None:
    """Copy a shipped notebook or report source beside a client file, to edit and have it used."""
    from reservekit.cli import console
    from reservekit.cli.new_files import write_new_files
    from reservekit.core.errors import InputError, suggest
    from reservekit.shipped import shipped

    sources = [*shipped("notebooks").glob("*.ipynb"), *shipped("reports").rglob("*.*")]
    by_name = {source.name: source for source in sorted(sources) if source.is_file()}
    if name not in by_name:
        raise InputError(f'Nothing named "{name}" is shipped. {suggest(name, by_name)}')
    place = by_name[name].relative_to(shipped("reports").parent)
    if (folder / place).exists():
        raise InputError(f"{folder / place} is already your copy. Edit it, or delete it first.")
    write_new_files(folder, {place: by_name[name].read_bytes()})
    console.say(f"Wrote {folder / place}. Client files in {folder.resolve()} now use it.")
