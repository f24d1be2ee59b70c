"""The basic techniques study."""

from reservekit.client.expected import expected_losses
from reservekit.client.segment import Segment
from reservekit.client.studies.basic.indications import INDICATIONS
from reservekit.client.studies.basic.monitoring import initial_estimates
from reservekit.client.study import Study
from reservekit.core import InputError, MissingData


def _check(segment: Segment) -> None:
    if segment.selections.expected:
        try:
            expected_losses(segment)
        except MissingData as lack:
            raise InputError(
                f"{segment.place}.selections.expected: this needs {lack.needs}. Give that, or "
                "remove the selection."
            ) from None
    if segment.settings.data.initial_estimates:
        initial_estimates(segment)


STUDIES = (
    Study(
        name="basic",
        title="Basic techniques",
        needs="paid or reported losses (data.paid, data.reported)",
        applies=lambda segment: bool(segment.losses),
        check=_check,
        indications=INDICATIONS,
    ),
)
