"""`reservekit schema`."""

import json

import typer


def schema() -> None:
    """Print the client file's JSON Schema, with which an editor completes and checks it."""
    from reservekit.client.validation import json_schema

    typer.echo(json.dumps(json_schema(), indent=2))
