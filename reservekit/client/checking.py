"""Everything about a client that can be refused before a notebook runs."""

from collections.abc import Sequence
from contextlib import suppress

from reservekit.client.client import Client, Job
from reservekit.client.expenses import unpaid_with_expenses
from reservekit.client.patterns import development
from reservekit.client.schema.fields import files_in
from reservekit.client.schema.patterns import PatternChoice
from reservekit.client.segment import Segment
from reservekit.client.selection import has_losses, selected_amounts
from reservekit.client.totals import estimated_segments, provisions, selection_warnings
from reservekit.core import InputError, MissingData, NotEstimable
from reservekit.core.errors import located


def check(client: Client, jobs: Sequence[Job]) -> list[str]:
    """Read the data and make the selections. Returns the warnings; a mistake is raised."""
    warnings = []
    for segment in client.segments:
        own = segment.data.check()
        check_patterns(segment)
        if has_losses(segment):
            own += selection_warnings(segment)
            with suppress(NotEstimable):
                unpaid_with_expenses(segment)
        else:
            _check_without_losses(client, segment)
        warnings += [f"{segment.name}: {warning}" for warning in own]
    with located(client.file_name):
        for source in files_in(client.settings):
            client.files.path(source)
    for job in jobs:
        with suppress(NotEstimable):
            job.study.check(job.segment or client)
    with suppress(NotEstimable):
        provisions(client)

    estimated = estimated_segments(client)
    if estimated and all(selected_amounts(segment).isna().all() for segment in estimated):
        raise InputError("\n".join([f"{client.file_name} gives no estimate at all.", *warnings]))
    return warnings


def check_patterns(segment: Segment) -> None:
    """A selection must have a triangle to apply to, and must fit it."""
    for key, choice in vars(segment.selections).items():
        if isinstance(choice, PatternChoice) and segment.selections.given(key):
            try:
                development(segment, key)
            except MissingData as lack:
                raise InputError(
                    f"{segment.place}.selections.{key}: this needs {lack.needs}. Give that, or "
                    "remove the selection."
                ) from None
            except NotEstimable:
                continue
    if segment.selections.given("alae") and not segment.data.has("paid_alae"):
        raise InputError(
            f"{segment.place}.selections.alae: this needs paid ALAE (data.paid_alae). Give that, "
            "or remove the selection."
        )


def _check_without_losses(client: Client, segment: Segment) -> None:
    """A segment without losses must be there for some other study's block, and takes no ULAE."""
    plain = {"name", "description", "basis", "data", "selections"}
    studied = any(job.segment is segment for job in client.jobs_with_data())
    if segment.settings.model_fields_set <= plain and not studied:
        raise InputError(
            f'{segment.place}.data: "{segment.name}" has no losses. Give "paid" or "reported".'
        )
    if segment.selections.ulae:
        raise InputError(
            f"{segment.place}.selections.ulae: this needs losses by origin (data.paid, "
            "data.reported). Give them, or remove the selection."
        )
