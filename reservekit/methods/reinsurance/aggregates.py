"""Terms on a treaty year's total: aggregate deductibles, corridors, limits and stop losses."""

import math
from dataclasses import dataclass
from functools import reduce

import numpy as np

from reservekit.core import InputError
from reservekit.methods.layers import layer
from reservekit.methods.reinsurance.term import Term

USUAL_ORDER = ("deductible", "corridor", "limit")


@dataclass(frozen=True)
class Corridor:
    """A band of losses of which the cedent takes back a part (CLRS 1986, session 1F)."""

    start: float
    end: float
    kept: float = 1.0


def aggregate_terms(
    deductible: float = 0.0,
    limit: float = math.inf,
    corridor: Corridor | None = None,
    order: tuple[str, ...] = USUAL_ORDER,
) -> Term:
    """What is recoverable of a year's losses, at 100%. Each term sees what the one before leaves.

    A stop loss is a deductible and a limit on the losses that the cedent retains.
    """
    band = corridor or Corridor(0.0, 0.0)
    if sorted(order) != sorted(USUAL_ORDER):
        raise InputError(f"The order must name each of {', '.join(USUAL_ORDER)} once.")
    if not (deductible >= 0 and limit >= 0):
        raise InputError("An aggregate deductible or limit cannot be negative. Correct it.")
    if not (0 <= band.start <= band.end and 0 <= band.kept <= 1):
        raise InputError("A corridor must end above its start, and keep from 0% to 100%.")
    steps = {
        "deductible": Term(lambda s: layer(s, deductible) if deductible else s, [deductible]),
        "corridor": Term(
            lambda s: s - band.kept * layer(s, band.start, band.end - band.start),
            [band.start, band.end],
        ),
        "limit": Term(lambda s: np.minimum(s, limit), [limit]),
    }
    return reduce(Term.then, (steps[name] for name in order))
