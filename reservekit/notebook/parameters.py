"""From a notebook's parameters to its client."""

import ast
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Any

from reservekit.client import STUDIES, Client, load_client
from reservekit.client.schema.client_file import ClientFile
from reservekit.core import InputError
from reservekit.core.errors import suggest
from reservekit.notebook.worksheet import Worksheet
from reservekit.shipped import shipped

PARAMETERS = ("client_file", "segment", "base_dir", *ClientFile.model_fields)
"""What every study notebook's `parameters` cell declares."""

_PLAIN = (str, int, float, date, list, dict, Path)


def open_study(name: str, namespace: Mapping[str, Any], example: str = "example.yml") -> Worksheet:
    """Start a study from a notebook's parameters: `study = open_study("basic", globals())`.

    The client is the one that papermill injects from a client file, or else the file that
    `client_file` names. Only a notebook given no parameters at all shows the shipped `example`.
    """
    injected = _injected_names(namespace)
    for unknown in (key for key in injected if key not in PARAMETERS):
        raise InputError(f'unknown notebook parameter "{unknown}". {suggest(unknown, PARAMETERS)}')
    # Later cells rebind names such as `segment` to objects, and this cell may be run again.
    given = {key: namespace[key] for key in PARAMETERS if isinstance(namespace.get(key), _PLAIN)}
    segment = given.get("segment", getattr(namespace.get("segment"), "name", None))
    contents = {key: given[key] for key in ClientFile.model_fields if key in given}

    if contents:
        if "base_dir" not in given:
            raise InputError(
                'the notebook parameter "base_dir" is missing. Pass the folder that the client '
                "file's paths start from: -p base_dir FOLDER."
            )
        label = Path(given.get("client_file", "the notebook's parameters")).name
        client = Client(contents, Path(str(given["base_dir"])), label, STUDIES)
    elif "client_file" in given:
        client = load_client(_found(Path(given["client_file"])))
    elif injected:
        raise InputError(
            'the notebook parameters "client" and "segments" are missing. Pass a client file: '
            "-f CLIENT.yml -p base_dir FOLDER, or -p client_file CLIENT.yml."
        )
    else:
        client = load_client(shipped("params") / example)
    worksheet = Worksheet(client, client.study(name), None if segment is None else str(segment))
    worksheet.introduce(is_example=not contents and "client_file" not in given)
    return worksheet


def _found(path: Path) -> Path:
    """A client file's path. A copied notebook runs in `notebooks`, one folder below the client."""
    for place in (path.expanduser(), Path.cwd().parent / path):
        if place.exists():
            return place
    raise InputError(
        f'client_file: there is no "{path}". Give its full path, or its path from {Path.cwd()} '
        "or the folder above."
    )


def _injected_names(namespace: Mapping[str, Any]) -> list[str]:
    """The names in papermill's cell, found in IPython's history of the cells run so far."""
    for source in reversed(namespace.get("In", ())):
        if source.startswith("# Parameters\n"):
            assignments = [s for s in ast.parse(source).body if isinstance(s, ast.Assign)]
            return [ast.unparse(target) for line in assignments for target in line.targets]
    return []
