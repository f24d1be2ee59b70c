"""The formulas of the calibrated model, on bare arrays, and its fitted constants.

Origins and ages are the last two axes. The fitting script puts many triangles on an axis before
them. `python benchmarks/calibration.py` reproduces the constants.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reservekit.core import Array


@dataclass(frozen=True)
class Constants:
    """Fitted to US Schedule P, accident years 1988-1997. None of them scales the estimate."""

    memory: float = 0.63
    """The weight of development one year older."""
    loss_ratio_memory: float = 0.7
    """The weight of a loss ratio one origin year away."""
    credibility: float = 15.0
    """At age 120, n link ratios have credibility n² / (n² + this)."""
    case_odds: float = 1.72
    """The log odds of the weight on the case-based estimate, when precisions are equal."""
    precision: float = 0.81
    """How far those log odds move toward the triangle with the smaller Mack error."""
    scatter: float = 1.74
    """The error for each unit of the payments' process error."""
    ibnr: float = 0.39
    """The error for each unit of unpaid that case reserves do not account for."""
    gap: float = 0.61
    """The error for each unit between the two estimates."""
    systemic: float = 0.11
    """The error for each unit of unpaid, which no volume removes."""
    sparse: float = 1.62
    """How much the error grows with the root of the share of cells that are not positive."""
    silent: float = 0.3
    """The error for each unit of recent premium, if no cell at all is positive."""
    paid_only: float = 0.32
    """What stands in for `systemic` when there are no reported losses."""
    width: float = 1.02
    """Multiplies every error, to bring the cover of the all-positive triangles to 90%."""


FITTED = Constants()
PAID_DECAY = 0.5
"""Without evidence, a year's paid growth is half the share that the year before it added."""


@dataclass(frozen=True, eq=False)
class Evidence:
    """A segment's data on one grid. Cells not observed are NaN."""

    paid: Array
    reported: Array | None
    premium: Array
    """Zero where it is not known or not positive."""
    contrast: Array
    """Mack's variance on paid less that on reported, over their sum."""
    starts: Array
    """When each origin began, in years."""
    ages: Array
    """In years."""
    columns: NDArray[np.intp]
    """Each origin's latest column."""
    paid_benchmark: Array
    reported_benchmark: Array
    """Outside factors for steps that the data do not define; NaN where there is none."""


@dataclass(frozen=True, eq=False)
class Projection:
    """The model's working, by origin unless said otherwise."""

    by_case: Array
    by_pattern: Array
    weight: Array
    """On `by_case`, the same for all origins."""
    unpaid: Array
    error: Array
    total_error: Array
    paid_undefined: NDArray[np.bool_]
    reported_undefined: NDArray[np.bool_]
    """By step, where the data give no positive factor."""


def project(data: Evidence, constants: Constants = FITTED) -> Projection:
    """Blend two estimates of the payments to the last age, and size the error of the blend."""
    c, rows = constants, np.arange(len(data.columns))
    paid = data.paid[..., rows, data.columns]
    share, paid_undefined = _emerged(data, data.paid, data.paid_benchmark, PAID_DECAY, c)
    to_pay = 1 - share[..., data.columns]
    if data.reported is None:
        by_case = by_pattern = _expected(data, paid, share, c) * to_pay
        weight, held, reported_undefined = 0 * data.contrast, by_case, paid_undefined & False
    else:
        emerged, reported_undefined = _emerged(data, data.reported, data.reported_benchmark, 0, c)
        reported = data.reported[..., rows, data.columns]
        settled = _settled(data, data.reported - data.paid, c)
        later = np.diff(emerged, append=1.0) * settled
        to_emerge = np.flip(np.flip(later, -1).cumsum(axis=-1), -1)[..., data.columns]
        ibnr = _expected(data, reported, emerged, c) * to_emerge
        held = (reported - paid) * settled[..., data.columns]
        # Favourable development shrinks the case reserves; it cannot take away more than they are.
        released = held * np.exp(_ratio(np.minimum(ibnr, 0), np.abs(held)))
        by_case = np.where(ibnr < 0, released, held + ibnr)
        by_pattern = (paid + by_case) * to_pay
        weight = 1 / (1 + np.exp(-c.case_odds - c.precision * data.contrast))
    unpaid = by_pattern + weight[..., None] * (by_case - by_pattern)

    increments = np.diff(data.paid, prepend=0.0)
    expected = (paid + by_case)[..., None] * np.diff(share, prepend=0.0)[..., None, :]
    seen = ~np.isnan(increments)
    cells = seen.sum(axis=(-2, -1))
    scale = _ratio(
        np.nansum((increments - expected) ** 2, axis=(-2, -1)) * cells / (cells - len(data.ages)),
        (np.abs(expected) * seen).sum(axis=(-2, -1)),
    )[..., None]
    lowest = data.paid if data.reported is None else np.fmin(data.paid, data.reported)
    sparse = ((lowest <= 0).sum(axis=(-2, -1)) / (~np.isnan(lowest)).sum(axis=(-2, -1)))[..., None]
    recent = (data.starts > data.starts[-1] - 3) & (data.columns < len(data.ages) - 1)
    systemic = c.paid_only if data.reported is None else c.systemic

    def error(size: Array, unheld: Array, gap: Array, premium: Array) -> Array:
        variance = c.scatter**2 * scale * size + (systemic * size) ** 2
        variance += (c.ibnr * unheld) ** 2 + (c.gap * gap) ** 2
        widened = np.sqrt(variance) * (1 + c.sparse * np.sqrt(sparse))
        return c.width * np.hypot(widened, c.silent * sparse * premium)

    parts = np.abs(unpaid), unpaid - held, by_case - by_pattern, data.premium * recent / 3
    total_error = error(*(part.sum(axis=-1, keepdims=True) for part in parts))[..., 0]
    undefined = paid_undefined, reported_undefined
    return Projection(by_case, by_pattern, weight, unpaid, error(*parts), total_error, *undefined)


def _emerged(
    data: Evidence, values: Array, benchmark: Array, decay: float, c: Constants
) -> tuple[Array, NDArray[np.bool_]]:
    """The share of the last age's value reached by each age, and the steps without a factor.

    Factors favour recent years. One that rests on few ratios is pulled toward the factor before
    it, decayed.
    """
    earlier, later = _pairs(values[..., :-1], values[..., 1:])
    recency = _recency(data, c)
    factor = _ratio((later * recency).sum(axis=-2), (earlier * recency).sum(axis=-2))
    count = (earlier != 0).sum(axis=-2) * (factor > 0)
    credibility = count**2 / (count**2 + c.credibility * np.minimum(data.ages[:-1] / 10, 1) ** 2)
    outside = (count == 0) & (benchmark > 0)
    credibility, factor = np.where(outside, 1, credibility), np.where(outside, benchmark, factor)
    years = np.diff(data.ages)
    rate = credibility * (factor - 1) / years
    for step in range(1, len(years) if decay else 0):
        before = np.maximum(rate[..., step - 1], 0)
        prior = before / (1 + before * years[step - 1]) * decay ** years[step - 1]
        rate[..., step] += (1 - credibility[..., step]) * prior
    return 1 / _products_from(1 + rate * years), count == 0


def _settled(data: Evidence, case: Array, c: Constants) -> Array:
    """The share of the case reserves at each age that is paid by the last age."""
    still_open, payments = _pairs(np.abs(case[..., 1:]), np.diff(data.paid))
    recency = _recency(data, c)
    near = c.memory ** np.abs(data.ages[1:, None] - data.ages[1:])
    left = (still_open * recency).sum(axis=-2) @ near
    return 1 - _products_from(_ratio(left, left + np.abs((payments * recency).sum(axis=-2)) @ near))


def _expected(data: Evidence, latest: Array, emerged: Array, c: Constants) -> Array:
    """Losses by the last age: Cape Cod on nearby origins, or the chain ladder without premium."""
    share, priced = emerged[..., data.columns], data.premium > 0
    near = c.loss_ratio_memory ** np.abs(data.starts[:, None] - data.starts)
    loss_ratio = _ratio((latest * priced) @ near, (data.premium * share) @ near)
    return np.where(priced, loss_ratio * data.premium, latest / share)


def _recency(data: Evidence, c: Constants) -> Array:
    now = (data.starts + data.ages[data.columns]).max()
    return c.memory ** np.maximum(now - data.starts[:, None] - data.ages[1:], 0)


def _pairs(first: Array, second: Array) -> tuple[Array, Array]:
    both = ~np.isnan(first + second)
    return np.where(both, first, 0.0), np.where(both, second, 0.0)


def _products_from(steps: Array) -> Array:
    products = np.ones((*steps.shape[:-1], steps.shape[-1] + 1))
    products[..., -2::-1] = np.cumprod(steps[..., ::-1], axis=-1)
    return products


def _ratio(above: Array, below: Array) -> Array:
    return above / np.where(below == 0, np.inf, below)
