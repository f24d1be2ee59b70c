"""The basic indications, by the names that `weights` knows them by."""

from functools import partial

from reservekit.client.schema.data import Measure
from reservekit.client.studies.basic.estimates import (
    average_projection,
    cape_cod,
    counts_and_averages,
    developed,
    expected_loss,
    from_expected,
    latest_case_adjusted,
    limited_development,
    settlement_rate_adjusted,
)
from reservekit.client.study import Indication

_STEADY = {
    "paid": "Claims are settled and paid as fast as in the past",
    "reported": "Claims are reported as fast, and case reserves are as adequate, as in the past",
}
_SAME_BOOK = "with no change in mix, limits, reinsurance or the incidence of large claims"


def _indications_from(measure: Measure) -> dict[str, Indication]:
    name, steady = measure.capitalize(), _STEADY[measure]
    priced = f"{steady}, and the expected losses reflect each origin's rates and terms."
    return {
        f"{measure}_development": Indication(
            f"{name} development",
            partial(developed, measure=measure),
            f"Multiplies {measure} losses by the growth of earlier origins after that age.",
            f"{steady}, {_SAME_BOOK}.",
        ),
        f"{measure}_bornhuetter_ferguson": Indication(
            f"{name} Bornhuetter-Ferguson",
            partial(from_expected, measure=measure, passes=1),
            f"Adds to {measure} losses the share of expected losses not yet {measure}.",
            priced,
        ),
        f"{measure}_benktander": Indication(
            f"{name} Benktander",
            partial(from_expected, measure=measure, passes=2),
            "Repeats Bornhuetter-Ferguson with its own result as the expected losses.",
            priced,
        ),
        f"{measure}_cape_cod": Indication(
            f"{name} Cape Cod",
            partial(cape_cod, measure=measure),
            f"Bornhuetter-Ferguson at the loss ratio that all origins' {measure} losses imply.",
            f"{steady}, and origins have one loss ratio after the stated adjustments.",
        ),
    }


_COUNTED = "A claim is defined and counted as in the past"

INDICATIONS = {
    **_indications_from("paid"),
    **_indications_from("reported"),
    "expected_loss": Indication(
        "Expected loss",
        expected_loss,
        "Takes premium times an expected loss ratio, or exposure times a rate, as the ultimate.",
        "The expectation is right, whatever has emerged so far.",
    ),
    "counts_and_averages": Indication(
        "Counts and averages",
        counts_and_averages,
        "Develops the number of claims and their average size apart, and multiplies them.",
        f"{_COUNTED}, and case reserves are as adequate.",
    ),
    "average_value": Indication(
        "Average value",
        partial(average_projection, per="claim"),
        "Projects each future payment per claim from the trend in earlier origins at that age.",
        f"{_COUNTED}, and cost trend and settlement speed are steady.",
    ),
    "pure_premium": Indication(
        "Pure premium",
        partial(average_projection, per="exposure"),
        "Projects each future payment per exposure from the trend in earlier origins at that age.",
        "Cost trend and settlement speed are steady.",
    ),
    "settlement_rate_adjusted": Indication(
        "Settlement rate adjusted",
        settlement_rate_adjusted,
        "Develops paid losses after restating their history to today's speed of closing.",
        f"{_COUNTED}, and claims close in the same order of size.",
    ),
    "latest_case_adjusted": Indication(
        "Latest case adjusted",
        latest_case_adjusted,
        "Develops reported losses after putting the newest origin's case reserves on trend.",
        "The newest origin's departure from trend is in reserving, not in real severity.",
    ),
    "limited_development": Indication(
        "Limited development",
        limited_development,
        "Develops losses capped for each claim, and adds the layer above from outside data.",
        f"{_STEADY['reported']}, and the outside size-of-loss data suit this book.",
    ),
}
