"""The uncertainty study."""

from reservekit.client.segment import Segment
from reservekit.client.studies.uncertainty import regressions, simulations
from reservekit.client.studies.uncertainty.models import block, calibrated_estimate, has_history
from reservekit.client.studies.uncertainty.ranges import UnpaidRange, company_range, segment_range
from reservekit.client.study import Indication, Study
from reservekit.core import InputError

__all__ = ["STUDIES", "UnpaidRange", "company_range", "segment_range"]

_NEEDS = "three origins of paid or reported losses at evenly spaced valuations (data.paid)"


def _check(segment: Segment) -> None:
    choice = block(segment)
    needs = dict.fromkeys(sorted(choice.model_fields_set - {"reason"}), "paid")
    needs["reported"] = "reported"
    for key, measure in needs.items():
        if choice.given(key) and measure not in segment.losses:
            raise InputError(
                f"{segment.place}.uncertainty.{key}: this needs {measure} losses "
                f"(data.{measure}). Give them, or remove the key."
            )
    regressions.check(segment)
    simulations.check(segment)


def _idle(segment: Segment) -> list[str]:
    """A warning if the segment's block has no effect."""
    idle = segment.settings.uncertainty is not None and not has_history(segment)
    return [f"The uncertainty block is not used. A range needs {_NEEDS}."] * idle


STUDIES = (
    Study(
        name="uncertainty",
        title="Uncertainty",
        needs=_NEEDS,
        applies=has_history,
        check=_check,
        warnings=_idle,
        indications={
            "calibrated": Indication(
                "Calibrated blend",
                calibrated_estimate,
                "Blends case reserves plus expected emergence with the unpaid share of ultimate, "
                "by weights fitted to industry outcomes, and adds the selected paid tail.",
                "Recent development is the best guide, and the book behaves as United States "
                "Schedule P lines did in the 1990s.",
            ),
            **regressions.INDICATIONS,
        },
    ),
    Study(
        name="uncertainty-totals",
        title="Uncertainty of the company's total",
        needs=_NEEDS,
        applies=lambda client: any(map(has_history, client.segments)),
        company=True,
    ),
)
