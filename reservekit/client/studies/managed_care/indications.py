"""The managed care indications, by the names that `weights` knows them by."""

from functools import partial

from reservekit.client.schema.data import Measure
from reservekit.client.studies.managed_care import capitation, estimates, persistency
from reservekit.client.study import Indication

_SAVED = "The saving and its penetration are as selected"
_NO_DELAY = "The vendor neither delays nor hastens care"


def _indications_from(measure: Measure) -> dict[str, Indication]:
    return {
        f"managed_care_{measure}_bornhuetter_ferguson": Indication(
            f"Managed care {measure} Bornhuetter-Ferguson",
            partial(estimates.bornhuetter_ferguson, measure=measure),
            f"Adds to {measure} losses the insurer's share of what is expected after savings.",
            f"{_SAVED}, and the expected losses were right before them.",
        ),
        f"capitation_known_{measure}": Indication(
            f"Capitation, known {measure}",
            partial(capitation.known_payments, measure=measure),
            f"Develops {measure} losses with the vendor's payments, and keeps the insurer's share.",
            f"{_NO_DELAY}, and reports its payments in full.",
        ),
        f"capitation_{measure}_development": Indication(
            f"Capitation, {measure} development",
            partial(capitation.post_period, measure=measure),
            f"Develops the insurer's own {measure} losses once the capitation has ended.",
            f"{_NO_DELAY}, so that the pattern without it holds.",
        ),
    }


_PERSISTS = {
    "accident_year": (
        "the ratio of earlier origins' successive payments",
        "Past inflation and past cuts in cost recur every year.",
    ),
    "indexed": (
        "the ratio of successive deflated payments, and future inflation",
        "The index captures past changes in cost, and inflation is as selected.",
    ),
    "calendar_year": (
        "the ratio between neighboring origins' payments per claim, and future inflation",
        "Origins have one mix of injuries, their counts are right, and inflation is as selected.",
    ),
}

INDICATIONS = {
    **_indications_from("paid"),
    **_indications_from("reported"),
    "managed_care_expected": Indication(
        "Managed care expected loss",
        capitation.expected_retained,
        "Takes expected losses after savings, less a vendor's capitated share, as the ultimate.",
        f"{_SAVED}, whatever has emerged so far.",
    ),
    "managed_care_severity": Indication(
        "Managed care severity",
        estimates.severity,
        "Multiplies claims by a severity trended from before managed care, less the saving.",
        f"{_SAVED}, and the saving shifts the level of cost once.",
    ),
    "benefit_mix_development": Indication(
        "Benefit mix development",
        estimates.benefit_mix_development,
        "Develops paid indemnity on a pattern in which temporary benefits have shrunk.",
        "Temporary benefits fall as selected, and other benefits are paid as before.",
    ),
    **{
        f"persistency_{method}": Indication(
            f"Persistency, {label.lower()}",
            partial(persistency.estimate, method=method),
            f"Carries the latest year's payments forward by {_PERSISTS[method][0]}.",
            _PERSISTS[method][1],
        )
        for method, label in persistency.METHODS.items()
    },
}
