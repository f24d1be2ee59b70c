"""The intermediate study: curves, changing claim practice, hindsight and the pitfall review."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from reservekit.client.segment import Segment
from reservekit.client.studies.intermediate import diagnostics, estimates, inputs
from reservekit.client.studies.intermediate.indications import INDICATIONS
from reservekit.client.study import Study
from reservekit.core import InputError, MissingData, NotEstimable

_USES: dict[str, Callable[[Segment], object]] = {
    **{
        key: partial(inputs.named_triangle, key=key)
        for key in ("booked", "gross_reported", "ceded_reported")
    },
    "parts": estimates.part_developments,
    "case_adequacy": estimates.case_adequacy,
    "clark": lambda segment: estimates.clark(segment, segment.losses[0]),
    "large_losses": estimates.large_loss_loaded,
    "premium_development": estimates.premium_matched,
    "aggregate": estimates.aggregate_layer,
    "facts": diagnostics.evidence,
}
"""For each key, what reads it."""


def _applies(segment: Segment) -> bool:
    if not segment.losses:
        return False
    cells = segment.data.triangle(segment.losses[0]).to_frame().count(axis=1)
    return segment.settings.intermediate is not None or cells.max() >= 5


def _check(segment: Segment) -> None:
    diagnostics.check_names(segment)
    for key in filter(inputs.block(segment).given, _USES):
        with suppress(NotEstimable):
            try:
                _USES[key](segment)
            except MissingData as lack:
                raise InputError(
                    f"{segment.place}.intermediate.{key}: this needs {lack.needs}. Give that, or "
                    "remove the key."
                ) from None


STUDIES = (
    Study(
        name="intermediate",
        title="Intermediate techniques",
        needs="paid or reported losses at five valuations or more, or an `intermediate` block",
        applies=_applies,
        check=_check,
        indications=INDICATIONS,
    ),
)
