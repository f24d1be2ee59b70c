"""A change in the level of case reserves, measured from counts and from development."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reservekit.core import Array, NotEstimable, Triangle, divide, periods
from reservekit.methods.basic import chain_ladder, develop
from reservekit.methods.intermediate import average_case, paid_severity_trend

_RAMP_MONTHS = 36
_REVALUATION_NOISE = 0.1
"""The variance of a link ratio is taken to grow with its development, and this much of its case."""


@dataclass(frozen=True)
class CaseShift:
    """The likeliest change in the level of case reserves."""

    change: float
    """Today's level over the earlier one, less 1."""
    score: float
    """The change over its standard error."""
    when: str
    effect: float
    """Reported development's ultimate, less what it is with history restated to today's level."""
    share: float
    """That effect over the unpaid."""


def case_shift(paid: Triangle, reported: Triangle, counts: Triangle, closed: Triangle) -> CaseShift:
    """Try a step at each of the last three years, a three-year ramp and a steady drift.

    A step or ramp is the mean of two estimates, whose errors differ: the break in the average case
    reserve, given age and origin; and the revaluation that best explains the reported link ratios.
    The drift is the trend in average case less the trend in paid per closed claim.
    """
    case = (reported - paid).values
    opened = (reported * 0.0 + counts - closed).values
    averages = average_case(paid, reported, counts - closed).values
    logs = np.log(np.where(averages > 0, averages, np.nan))
    now = periods.month_of(reported.valuation_date)
    back = now - reported.valuation_months
    candidates = []
    for profile, when in _profiles(back, now):
        by_count, count_error = _break_in_averages(logs, opened, profile, by_origin=True)
        by_link, link_error = _revaluation(reported.values, case, profile)
        step, error = (by_count + by_link) / 2, np.hypot(count_error, link_error) / 2
        candidates.append((step, error, profile, when))
    years = np.array(reported.starts)[:, None] / 12 + 0 * back
    slope, error = _break_in_averages(logs, opened, years - years.min(), by_origin=False)
    drift, span = slope - np.log1p(paid_severity_trend(paid, closed)), back.max() / 12
    steady = 1 - back / back.max()
    # The paid trend has an error too, taken to be as large.
    candidates.append(
        (drift * span, 2**0.5 * error * span, steady, "steadily, over all valuations")
    )
    usable = [each for each in candidates if np.isfinite(each[0] + each[1])]
    if not usable:
        raise NotEstimable("This needs open claims with case reserves at four valuations or more.")
    step, error, profile, when = max(usable, key=lambda each: abs(each[0]) / max(each[1], 1e-9))
    restated = reported + reported.with_values(case * np.expm1(step * (1 - profile.clip(max=1))))
    before = chain_ladder(reported).total_ultimate
    effect = before - chain_ladder(reported, develop(restated)).total_ultimate
    unpaid = max(before - effect - paid.latest.sum(), (reported - paid).latest.sum())
    share = float(divide(effect, unpaid))
    return CaseShift(float(np.expm1(step)), step / max(error, 1e-9), when, effect, share)


def _profiles(back: np.ndarray, now: int) -> Iterator[tuple[Array, str]]:
    """How much of a change each cell has seen, and its timing in words."""
    for months in (12, 24, 36):
        if back.max() >= months + 12:
            end = periods.month_end(now - months + 12)
            yield (back < months).astype(float), f"in the year to {periods.long_date(end)}"
    if back.max() > _RAMP_MONTHS:
        yield (1 - back / _RAMP_MONTHS).clip(0, 1), "gradually, over the last three years"


def _break_in_averages(
    logs: Array, opened: Array, profile: Array, *, by_origin: bool
) -> tuple[float, float]:
    rows, columns = np.nonzero(~np.isnan(logs))
    levels = [np.eye(logs.shape[1])[columns], *[np.eye(len(logs))[rows]] * by_origin]
    return _slope(logs[rows, columns], profile[rows, columns], levels, opened[rows, columns])


def _revaluation(reported: Array, case: Array, profile: Array) -> tuple[float, float]:
    seen = (reported[:, :-1] > 0) & ~np.isnan(case[:, 1:] + case[:, :-1])
    _rows, columns = np.nonzero(seen)
    start = reported[:, :-1].sum(axis=0, where=seen)
    factor, case_before, case_after = (
        divide(cells.sum(axis=0, where=seen), start)
        for cells in (reported[:, 1:], case[:, :-1], case[:, 1:])
    )
    response = case_after * profile[:, 1:] - factor * case_before * profile[:, :-1]
    noise = np.abs(factor - 1) + _REVALUATION_NOISE * np.abs(case_before)
    weights = np.nan_to_num(divide(reported[:, :-1], noise))
    ratios = divide(reported[:, 1:], reported[:, :-1])
    return _slope(ratios[seen], response[seen], [np.eye(len(start))[columns]], weights[seen])


def _slope(y: Array, x: Array, levels: list[Array], weights: Array) -> tuple[float, float]:
    """The weighted least-squares slope on x beside some levels, and its standard error."""
    if len(y) < 4:
        return np.nan, np.nan
    root = np.sqrt(weights)[:, None]
    design, both = np.hstack(levels) * root, np.column_stack([y, x]) * root
    fit, _, rank, _ = np.linalg.lstsq(design, both, rcond=None)
    y_left, x_left = (both - design @ fit).T
    spread, freedom = x_left @ x_left, len(y) - rank - 1
    if freedom < 2 or spread <= 1e-12 * (both[:, 1] @ both[:, 1]):
        return np.nan, np.nan
    slope = y_left @ x_left / spread
    return float(slope), float(np.sqrt(((y_left - slope * x_left) ** 2).sum() / freedom / spread))
