"""The opinion study: the carried reserves against the actuary's estimates, and the regulators'
tests."""

from contextlib import suppress

from reservekit.client.client import Client
from reservekit.client.studies.opinion.filing import Filing
from reservekit.client.studies.opinion.gates import open_items
from reservekit.client.studies.opinion.history import books
from reservekit.client.study import Study
from reservekit.core import InputError, NotEstimable
from reservekit.core.errors import suggest


def _check(client: Client) -> None:
    filing = Filing(client)
    asked = [name for name, entry in filing.rules.checklist.items() if not entry.see]
    with filing.at("disclosures"):
        for name in (name for name in filing.settings.disclosures if name not in asked):
            raise InputError(f'unknown key "{name}". {suggest(name, asked)}')
    with filing.at("form"):
        for block in ("statement", "schedule_p"):
            if not filing.is_insurer and filing.settings.given(block):
                raise InputError(f"a self-insurer's form does not use {block}. Remove that block.")
    open_items(filing)
    with suppress(NotEstimable):
        books(filing)


STUDIES = (
    Study(
        name="opinion",
        title="Support for the opinion",
        needs="an opinion block; `opinion: {}` gives a draft that lists the rest",
        applies=lambda client: client.settings.opinion is not None,
        company=True,
        check=_check,
    ),
)
