"""DuckDB, kept off the network."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from reservekit.core.errors import InputError


@contextmanager
def connect(name: str) -> Iterator[Any]:
    """A private database that fetches no extension and spills to a folder of its own."""
    import duckdb

    with TemporaryDirectory(prefix="reservekit-") as folder:
        config: dict[str, Any] = {
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "temp_directory": folder,
        }
        with duckdb.connect(config=config) as database:
            database.execute("SET enable_progress_bar = false")
            try:
                yield database
            except duckdb.Error as error:
                cause = str(error).splitlines()[0]
                raise InputError(f"{name}: cannot be read ({cause}). Export it again.") from None


def literal_path(path: Path) -> str:
    """A path that DuckDB takes for one local file, never for a pattern or an address."""
    return "".join(f"[{c}]" if c in "*?[" else c for c in str(path.resolve()))
