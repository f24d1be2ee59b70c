"""Write next period's client file, and say what is left to do."""

import re
from datetime import date
from pathlib import Path

from reservekit.cli import console
from reservekit.cli.new_files import write_new_files
from reservekit.client import STUDIES, Client, check, load_client
from reservekit.client.editing import edited, marks_in
from reservekit.client.studies.change.aligning import spacing
from reservekit.client.studies.change.rolling import Rolled
from reservekit.client.yaml_file import read_text
from reservekit.core import InputError, periods
from reservekit.core.errors import located
from reservekit.runner.manifest import read_manifest


def write_next_file(file: Path, to: str | None, prior: Path | None, out: Path | None) -> None:
    """Roll a client file forward into a new file. The old one is not touched."""
    client = _as_it_was(load_client(file), prior)
    then = _next_date(client, to)
    out = out or _next_name(file, client.valuation_date, then)
    if out.exists():
        raise InputError(f"{out} already exists. Name another file with --out.")

    later = Client(
        {**client.contents, "valuation_date": then.isoformat(), "opinion": None},
        file.parent,
        file.name,
        STUDIES,
    )
    with located(file.name):
        rolled = Rolled(client, then, later)
    rolled.move(file.parent, out.parent)
    rolled.name_prior(prior, out.parent)
    text = edited(read_text(file), rolled.contents, file.name, rolled.marks)
    write_new_files(out.parent, {Path(out.name): text.encode()})

    console.say(f"Wrote {out}, valued {then}.")
    console.say(
        f"{len(marks_in(out))} places are marked REVIEW. Delete each mark once it is seen to."
    )
    if out.parent.resolve() != file.parent.resolve():
        console.say(f"Any notebooks or reports of your own in {file.parent} were not copied.")
    try:
        new = load_client(out)
        check(new, new.jobs())
    except InputError as error:
        console.say(f"It is not ready to run yet: {error}")
    else:
        console.say(f'It is ready to run: reservekit run "{out}"')


def _as_it_was(client: Client, prior: Path | None) -> Client:
    """The client with the data of its own date, which the new period's may have overwritten."""
    if prior:
        manifest = read_manifest(prior)
        if manifest.valuation_date != client.valuation_date.isoformat():
            raise InputError(
                f"{prior} is valued {manifest.valuation_date}, and {client.file_name} "
                f"{client.valuation_date}. With --prior, name the run of this client file."
            )
    try:
        _read_losses(client)
    except InputError as error:
        if not prior:
            raise InputError(
                f"{error}\nIf the data were replaced by the new period's, name this period's run "
                "with --prior: it holds the old data."
            ) from None
        archive = (prior / manifest.client_file).parent
        client = Client(client.contents, archive, client.file_name, STUDIES)
        _read_losses(client)
    return client


def _read_losses(client: Client) -> None:
    for segment in client.segments:
        segment.data.check()


def _next_date(client: Client, to: str | None) -> date:
    now = periods.month_of(client.valuation_date)
    if to is None:
        steps = [spacing(s.data.triangle(m)) for s in client.segments for m in s.losses]
        return periods.month_end(now + max(steps, default=12))
    with located("--to"):
        if (month := periods.valuation_month(to)) <= now:
            raise InputError(f"{to} is not after {client.valuation_date}. Give a later date.")
    return periods.month_end(month)


def _next_name(file: Path, now: date, then: date) -> Path:
    """`acme-1996.yml` becomes `acme-1997.yml` a year on; any other name ends in the new date."""
    if now.month == then.month and file.stem.endswith(str(now.year)):
        return file.with_stem(f"{file.stem[:-4]}{then.year}")
    stem = re.sub(rf"[-_ ]?{now.year}(-{now:%m}(-{now:%d})?)?$", "", file.stem)
    return file.with_stem(f"{stem}-{then}".lstrip("-"))
