"""`reservekit init`."""

import json
from pathlib import Path
from typing import Annotated

import typer


def init(folder: Annotated[Path, typer.Argument(help="The folder for the new client.")]) -> None:
    """Write a commented client file with data templates, ready to run."""
    from reservekit.cli import console
    from reservekit.cli.new_files import write_new_files
    from reservekit.client.validation import json_schema
    from reservekit.shipped import shipped

    templates = sorted((shipped("params") / "template").iterdir())
    files = {Path(template.name): template.read_bytes() for template in templates}
    files[Path("client.schema.json")] = json.dumps(json_schema(), indent=1).encode()
    write_new_files(folder, files)
    client_file = folder / "client.yml"
    console.say(f"Wrote {client_file} with made-up data. Put your own in, then:")
    console.say(f'  reservekit run "{client_file}" --out "{folder / "out"}"')
