"""`reservekit check`."""

from pathlib import Path
from typing import Annotated

import typer


def check(clients: Annotated[list[Path], typer.Argument(help="One or more client files.")]) -> None:
    """Validate a client file, its data and its selections, without running a notebook."""
    from reservekit import client as clients_layer
    from reservekit.cli import console

    for file in clients:
        client = clients_layer.load_client(file)
        jobs = client.jobs()
        for warning in clients_layer.check(client, jobs):
            console.warn(warning)
        console.say(f"{file} is valid: {client.name}, valued {client.valuation_date}.")
        possible = {job.study.name for job in client.jobs_with_data()}
        rows = []
        for study in client.studies.values():
            own = [job for job in jobs if job.study is study]
            if own:
                where = ", ".join(job.segment.name if job.segment else "the company" for job in own)
                rows.append([study.name, f"runs for {where}"])
            else:
                why = "not in `studies`" if study.name in possible else f"needs {study.needs}"
                rows.append([study.name, f"left out: {why}"])
        console.table(["Study", "Status"], rows, text_columns=2)
