"""The intermediate indications, by the names that `weights` knows them by."""

from functools import partial

from reservekit.client.schema.data import Measure
from reservekit.client.studies.intermediate import estimates
from reservekit.client.study import Indication


def _indications_from(measure: Measure) -> dict[str, Indication]:
    name, other = measure.capitalize(), "reported" if measure == "paid" else "paid"
    smooth = f"{name} losses follow one smooth curve, past the last age too"
    return {
        f"{measure}_clark": Indication(
            f"{name} Clark",
            partial(estimates.clark, measure=measure),
            f"Develops {measure} losses along a growth curve fitted to the whole triangle.",
            f"{smooth}.",
        ),
        f"{measure}_clark_cape_cod": Indication(
            f"{name} Clark Cape Cod",
            partial(estimates.clark, measure=measure, cape_cod=True),
            f"Fits a growth curve and one loss ratio together to {measure} losses.",
            f"{smooth}, and all origins have one loss ratio.",
        ),
        f"{measure}_munich": Indication(
            f"{name} Munich",
            partial(estimates.munich, measure=measure),
            f"Develops {measure} losses faster when low against {other}, and slower when high.",
            "Paid and reported losses have pulled toward each other as they did in the past.",
        ),
    }


_OPEN_CLAIMS = "Open claims at one age are alike but for the severity trend"

INDICATIONS = {
    **_indications_from("paid"),
    **_indications_from("reported"),
    "case_adequacy_adjusted": Indication(
        "Case adequacy adjusted",
        estimates.case_adequacy_adjusted,
        "Develops reported losses after restating past case reserves to today's level.",
        f"{_OPEN_CLAIMS}, and claims close as fast as in the past.",
    ),
    "case_and_settlement_adjusted": Indication(
        "Case and settlement adjusted",
        partial(estimates.case_adequacy_adjusted, settlement=True),
        "Develops reported losses restated to today's speed of closing and level of case reserves.",
        f"{_OPEN_CLAIMS}, and claims close in the same order of size.",
    ),
    "newest_from_counts": Indication(
        "Newest from counts",
        estimates.count_severity,
        "Values the newest year's claims at earlier origins' trended severity; develops the rest.",
        "The newest claims are counted as before, and are like earlier ones but for the trend.",
    ),
    "parts_developed": Indication(
        "Parts developed",
        estimates.parts_developed,
        "Develops the reported losses of each part of the book on their own, and adds them.",
        "Each part has a steady pattern and enough losses to show it.",
    ),
    "large_loss_loaded": Indication(
        "Large loss loaded",
        estimates.large_loss_loaded,
        "Develops capped losses, then adds the known excess and a load for excess to come.",
        "All origins' excess losses, together, are a fair sample.",
    ),
    "premium_matched": Indication(
        "Premium matched",
        estimates.premium_matched,
        "Applies each origin's ultimate loss ratio to the premium booked as earned.",
        "Premium and losses develop as in the past, at one loss ratio within an origin.",
    ),
}
