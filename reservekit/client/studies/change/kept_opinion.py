"""What next year's client file may keep of this year's `opinion` block."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any

_HISTORY = {
    "statement": (
        "units",
        "first_year",
        "unpaid_losses",
        "unpaid_lae",
        "earned_premium",
        "surplus",
    ),
    "schedule_p": ("units", "one_year_development", "two_year_development", "segments"),
}


def kept_next_year(opinion: Mapping[str, Any]) -> dict[str, Any]:
    """The form, the company's yearly figures with their units, and the map of segments to lines.

    Nothing that the actuary states, concludes or affirms is kept.
    """
    kept = {"form": opinion["form"]} if opinion.get("form") else {}
    for block, keys in _HISTORY.items():
        old = opinion.get(block) or {}
        if history := {key: deepcopy(old[key]) for key in keys if old.get(key)}:
            kept[block] = history
    return kept
