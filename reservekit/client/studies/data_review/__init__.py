"""The data review: what was read, what was assumed, and whether the figures hang together."""

from reservekit.client.client import Client
from reservekit.client.studies.data_review.checks import reconciliation
from reservekit.client.study import Study
from reservekit.core import InputError
from reservekit.core.errors import located


def _check(client: Client) -> None:
    used = {s.settings.data.loss_run.name for s in client.segments if s.settings.data.loss_run}
    with located(f"{client.file_name}, loss_runs"):
        for name in client.settings.loss_runs.keys() - used:
            raise InputError(f'no segment uses "{name}". Name it in data.loss_run, or remove it.')
    for segment in client.segments:
        if segment.settings.data.control_totals:
            reconciliation(segment)


STUDIES = (
    Study(
        name="data-review",
        title="Data review",
        needs="a segment",
        applies=lambda client: True,
        company=True,
        check=_check,
        always=True,
    ),
)
