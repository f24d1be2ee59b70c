"""From limited losses to the retention (CLRS 1986, Basic Techniques III)."""

from reservekit.core import Estimate, InputError
from reservekit.methods.basic.origins import ByOrigin, for_origins, missing_note


def load_layer(limited: Estimate, at_cap: ByOrigin, at_retention: ByOrigin) -> Estimate:
    """Ultimate = limited ultimate x limited expected value at the retention / that at the cap.

    `limited` is developed from claims capped at every valuation. Increased limit factors serve as
    well as limited expected values. Columns: those of `limited` (so `latest` is capped), and
    limited_ultimate, load, layer.
    """
    origins = limited.by_origin.index
    lower = for_origins(at_cap, origins, "limited expected value at the cap")
    upper = for_origins(at_retention, origins, "limited expected value at the retention")
    if ((lower <= 0) | (upper < lower)).any():
        raise InputError(
            "The limited expected value must be positive at the cap, and no smaller at the "
            "retention. Check that the two are not swapped."
        )
    load = upper / lower
    ultimate = limited.ultimate * load
    table = limited.by_origin.assign(
        limited_ultimate=limited.ultimate,
        load=load,
        layer=ultimate - limited.ultimate,
        ultimate=ultimate,
        development=ultimate - limited.by_origin["latest"],
    )
    return Estimate(table, limited.notes + missing_note(load, "a limited expected value"))
