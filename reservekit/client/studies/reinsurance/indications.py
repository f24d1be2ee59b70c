"""The reinsurance indications, by the names that `weights` knows them by."""

from functools import partial

from reservekit.client.segment import Segment
from reservekit.client.selection import selection
from reservekit.client.studies.reinsurance import assumed
from reservekit.client.study import Indication
from reservekit.methods.basic.origins import origin_note

_ONE_RATIO = "origins have one loss ratio at a common rate level"

INDICATIONS = {
    "earned_development": Indication(
        "Earned development",
        assumed.underwriting_years,
        "Develops the reported losses of each underwriting year, and keeps the part earned.",
        "Cedents report as fast as in the past, and policies are earned as stated.",
    ),
    "stanard_buhlmann": Indication(
        "Stanard-Bühlmann",
        assumed.stanard_buhlmann,
        "Takes IBNR at the ratio of reported losses to used-up premium, and keeps the part earned.",
        f"Cedents report as fast as in the past, and {_ONE_RATIO}.",
    ),
    "layer_stanard_buhlmann": Indication(
        "Layer Stanard-Bühlmann",
        partial(assumed.stanard_buhlmann, by_layer=True),
        "Stanard-Bühlmann on a pattern derived for the layer from outside data.",
        f"The outside patterns suit this book, and {_ONE_RATIO}.",
    ),
    "additional_case_development": Indication(
        "Development with ACRs",
        assumed.additional_case_development,
        "Develops reported losses with additional case reserves, and keeps the part earned.",
        "Additional case reserves are set as they were in the past.",
    ),
}


def unearned_warnings(segment: Segment) -> tuple[str, ...]:
    """A warning if the selection for a policy year includes accidents that have not happened."""
    labels = [indication.label for indication in INDICATIONS.values()]
    whole = selection(segment).weights.drop(columns=labels, errors="ignore").any(axis=1)
    return origin_note(
        whole & (assumed.earned(segment) < 1),
        "the selected ultimate is for the whole policy year, accidents still to happen included. "
        "To reserve the earned part, weight only earned_development or stanard_buhlmann",
    )
