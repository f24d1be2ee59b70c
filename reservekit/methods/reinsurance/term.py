"""A contract term that is linear between kinks, and its mean over a distribution."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from reservekit.core import Array
from reservekit.methods.layers import expected_layer, limited_mean


@dataclass(frozen=True, eq=False)
class Term:
    """An amount that depends on a year's losses, such as a recovery or a commission."""

    of: Callable[[Any], Any]
    """The amount at given losses."""
    kinks: Iterable[float] = ()
    """The losses at which its slope may change."""

    def then(self, outer: Term) -> Term:
        """`outer`, applied to the result of this term."""
        starts, widths, slopes = self.pieces()
        kinks = list(starts)
        for start, width, slope in zip(starts, widths, slopes, strict=True):
            if slope:
                runs = ((kink - self.of(start)) / slope for kink in outer.kinks)
                kinks += [start + run for run in runs if 0 < run < width]
        return Term(lambda losses: outer.of(self.of(losses)), kinks)

    def pieces(self) -> tuple[Array, Array, Array]:
        """The start, width and slope of each straight piece from zero on."""
        starts = np.unique([0.0, *(kink for kink in self.kinks if 0 < kink < math.inf)])
        points = np.append(starts, 2 * starts[-1] + 1)
        return starts, np.diff(starts, append=math.inf), np.diff(self.of(points)) / np.diff(points)


def expected_value(term: Term, paid: float, unpaid: float, cv: float) -> float:
    """E term(paid + X), for lognormal X with mean `unpaid` and coefficient of variation `cv`.

    The term is a sum of layers, so its mean is the same sum of their means. With no variation, or
    nothing left to pay, this is the term at the point estimate.
    """
    if cv == 0 or not unpaid > 0:
        return float(term.of(paid + unpaid))
    starts, widths, slopes = term.pieces()
    below_zero = slopes[0] * limited_mean(unpaid, cv, 0.0, paid)
    layers = expected_layer(unpaid, cv, starts, widths, paid)
    return float(term.of(0.0) + below_zero + slopes @ layers)
