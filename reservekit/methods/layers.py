"""The amount in a layer, and its mean under a lognormal.

Deductibles, retentions, policy limits and every non-proportional treaty term are layers. `limit`
is the layer's width, not its top. Arguments broadcast; a pandas object keeps its labels, and a
missing amount stays missing.
"""

import math
from typing import Any

import numpy as np

from reservekit.core import InputError


def layer(amount: Any, attachment: Any = 0.0, limit: Any = math.inf) -> Any:
    """The part of `amount` in `limit` excess of `attachment`: min(max(x - A, 0), M)."""
    _check(attachment, limit)
    return np.minimum(np.maximum(amount - attachment, 0.0), limit)


def limited_mean(mean: Any, cv: Any, cap: Any, known: Any = 0.0) -> Any:
    """E min(known + X, cap), for lognormal X with this mean and coefficient of variation.

    Klugman, Panjer and Willmot, Loss Models, appendix A. X is certain where `cv` or `mean` is 0.
    """
    from scipy.special import ndtr

    if np.any(np.less(cv, 0)) or np.any(np.less(mean, 0) & np.greater(cv, 0)):
        raise InputError("A lognormal needs a mean and a coefficient of variation of 0 or more.")
    point = np.minimum(known + mean, cap)
    m, v, room = (np.asarray(each, dtype=float) for each in (mean, cv, cap - known))
    with np.errstate(all="ignore"):
        sigma = np.sqrt(np.log1p(v**2))
        z = np.log(room / m) / sigma + sigma / 2
        gap = m * ndtr(z - sigma) + room * ndtr(-z) - np.minimum(m, room)
    certain = (v == 0) | (m == 0) | (room <= 0) | np.isinf(room)
    return point + np.where(certain, 0.0, gap)[()]


def expected_layer(
    mean: Any, cv: Any, attachment: Any = 0.0, limit: Any = math.inf, known: Any = 0.0
) -> Any:
    """E layer(known + X, attachment, limit), for lognormal X; `layer` itself where `cv` is 0."""
    _check(attachment, limit)
    top = limited_mean(mean, cv, attachment + limit, known)
    return top - limited_mean(mean, cv, attachment, known)


def _check(attachment: Any, limit: Any) -> None:
    if np.any(np.less(attachment, 0)) or np.any(np.less(limit, 0)):
        raise InputError("A layer's attachment and limit cannot be negative.")
