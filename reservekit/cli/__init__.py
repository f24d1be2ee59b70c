"""The `reservekit` command. Each module of `commands` holds the function of the same name."""

import pkgutil
import signal
import sys
from importlib import import_module
from importlib.metadata import version
from typing import Annotated

import typer

from reservekit.cli import commands

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode="markdown",
)


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"reservekit {version('reservekit')}")
        raise typer.Exit


@app.callback()
def _reservekit(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Loss reserving, from one client file to a report and a signed opinion."""


for _module in pkgutil.iter_modules(commands.__path__):
    app.command()(getattr(import_module(f"{commands.__name__}.{_module.name}"), _module.name))


def main() -> None:
    """Run a command. A user's mistake exits with 2, and any other failure with 1."""
    from reservekit.cli.console import complain
    from reservekit.core.errors import InputError, RunError
    from reservekit.runner.unexpected import unexpected

    # Were it importable, jsonschema would spend seconds on a grammar that notebooks never use.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        app()
    except (InputError, RunError) as error:
        complain(str(error))
        sys.exit(2 if isinstance(error, InputError) else 1)
    except Exception as error:
        complain(unexpected(error))
        sys.exit(1)
