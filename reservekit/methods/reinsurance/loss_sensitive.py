"""Commissions and premiums that move with a treaty year's ceded losses. All are at 100%."""

from collections.abc import Mapping, Sequence

import numpy as np

from reservekit.core import InputError
from reservekit.methods.layers import layer
from reservekit.methods.reinsurance.term import Term


def sliding_commission(scale: Mapping[float, float], premium: float, brought: float = 0.0) -> Term:
    """Commission on straight lines between points of loss ratio and rate, and flat beyond them.

    `brought` is the loss carried forward from the year before; a credit is negative.
    """
    if len(scale) < 2:
        raise InputError("A sliding scale needs two or more points. Add one.")
    ratios, rates = np.array(sorted(scale.items())).T
    points = ratios * premium - brought
    return Term(lambda losses: premium * np.interp(losses, points, rates), points)


def beyond_scale(scale: Mapping[float, float], premium: float, losses: float) -> float:
    """The losses past the top of a sliding scale, or (negative) short of its foot."""
    return losses - float(np.clip(losses, min(scale) * premium, max(scale) * premium))


def profit_commission(part: float, premium: float, charges: float, brought: float = 0.0) -> Term:
    """A part of premium less `charges` (commission and margin, as a rate), losses and deficit."""
    break_even = premium * (1 - charges) - brought
    return Term(lambda losses: part * layer(break_even - losses), [break_even])


def deficit(premium: float, charges: float, losses: float) -> float:
    """The loss that a profit commission carries into the next year."""
    return float(layer(losses - premium * (1 - charges)))


def swing_premium(load: float, minimum: float, maximum: float) -> Term:
    """Losses times a load, between a minimum and a maximum premium."""
    if not (load > 0 and 0 <= minimum <= maximum):
        raise InputError("A swing needs a positive load, and a minimum no more than its maximum.")
    return Term(lambda s: np.clip(load * s, minimum, maximum), [minimum / load, maximum / load])


def reinstatement_premium(premium: float, limit: float, rates: Sequence[float]) -> Term:
    """Premium for each limit restored, at its own rate and pro rata as to amount."""
    starts = limit * np.arange(len(rates) + 1)
    restored = np.cumsum([0.0, *rates])
    return Term(lambda losses: premium * np.interp(losses, starts, restored), starts)
