"""The reinsurance indications, by the names that `weights` knows them by."""

from functools import partial

import pandas as pd

from reservekit.client.ceded.contracts import origin_basis
from reservekit.client.interim import earned_shares
from reservekit.client.payout import origin_ages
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


def _kept_to_earned(segment: Segment) -> pd.Series:
    """The weight in each origin's selection of the indications that keep only the earned part."""
    labels = [indication.label for indication in INDICATIONS.values()]
    return selection(segment).weights.filter(labels).sum(axis=1)


def reserved_shares(segment: Segment) -> pd.Series:
    """The share of each whole origin that the selection reserves for."""
    usual = earned_shares(segment, segment.paid).reindex(segment.origins)
    if origin_basis(segment) != "policy" or not (weight := _kept_to_earned(segment)).any():
        return usual
    return weight * assumed.earned(segment) + (1 - weight) * usual


def unearned_warnings(segment: Segment) -> tuple[str, ...]:
    """A warning if the selection for a policy year includes accidents that have not happened."""
    if origin_basis(segment) != "policy" or not segment.losses:
        return ()
    grain = segment.data.triangle(segment.losses[0]).grain
    running = origin_ages(segment) < 12 + grain
    if assumed.choices(segment).earned:
        running = assumed.earned(segment) < 1
    return origin_note(
        running & (_kept_to_earned(segment) < 0.999),
        "the selected ultimate is for the whole policy year, accidents still to happen included. "
        "To reserve the earned part, weight only earned_development or stanard_buhlmann",
    )
