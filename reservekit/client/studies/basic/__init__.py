"""The basic techniques study."""

from reservekit.client.expected import expected_losses
from reservekit.client.schema.data import LABELS, Base, Measure
from reservekit.client.segment import Segment
from reservekit.client.studies.basic.indications import INDICATIONS
from reservekit.client.studies.basic.monitoring import initial_estimates
from reservekit.client.study import Study
from reservekit.core import InputError, MissingData

_NEEDS: dict[str, tuple[Measure | Base, ...]] = {
    "cape_cod": ("premium", "exposure"),
    "average_value": ("reported_counts", "exposure"),
    "settlement_rate": ("closed_counts",),
    "limited": ("limited_reported",),
}
"""The selections that have no effect without one of these data."""


def _check(segment: Segment) -> None:
    if segment.selections.expected:
        try:
            expected_losses(segment)
        except MissingData as lack:
            raise InputError(
                f"{segment.place}.selections.expected: this needs {lack.needs}. Give that, or "
                "remove the selection."
            ) from None
    for key, needs in _NEEDS.items():
        if segment.selections.given(key) and not any(map(segment.data.has, needs)):
            wanted = " or ".join(f"{LABELS[name]} (data.{name})" for name in needs)
            raise InputError(
                f"{segment.place}.selections.{key}: this needs {wanted}. Give that, or remove the "
                "selection."
            )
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
