"""Factors to ultimate between year ends (Halpert, CLRS 1986)."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import pandas as pd

from reservekit.core import (
    FULL_PRECISION,
    Array,
    InputError,
    NotEstimable,
    Pattern,
    Triangle,
    divide,
)
from reservekit.core.errors import listed
from reservekit.methods.basic import Trend, fit_trend
from reservekit.methods.basic.timing import emerged_at

_ACCIDENT_DATES = (np.arange(48) + 0.5) / 48


@dataclass(frozen=True, eq=False)
class LogInterpolation:
    """1 / cdf = intercept + slope x ln(age in months)."""

    line: Trend
    standard_error: float
    slope_error: float
    fitted: pd.Series
    """The line at the pattern's own ages, which it misses."""
    emerged: pd.Series
    """The line at the ages asked for; missing outside the pattern, or under 12 months."""
    notes: tuple[str, ...]

    @property
    def cdf(self) -> pd.Series:
        """The interpolated factors to ultimate."""
        return divide(1.0, self.emerged.where(self.emerged > 0))


def log_interpolation(pattern: Pattern, ages: Iterable[int]) -> LogInterpolation:
    """One least-squares line through all of a pattern's shares emerged, read at other ages."""
    known, wanted = pattern.emerged.dropna(), pd.Index(ages, name="age").to_series()
    if len(known) < 3:
        raise NotEstimable("Logarithmic interpolation needs factors to ultimate at three ages.")
    logs = np.log(known.index.to_series())
    line = fit_trend(known, "linear", logs)
    error = float(np.sqrt(((known - line.at(logs)) ** 2).sum() / (len(known) - 2)))
    valid = wanted.between(max(12, known.index[0]), known.index[-1])
    emerged = line.at(np.log(wanted.where(valid)))
    before, after = (known.reindex(wanted, method=side) for side in ("ffill", "bfill"))
    astray = ((emerged - before) * (emerged - after) > 0) | (emerged > 1) | (emerged <= 0)
    warning = (
        f"The line's share emerged at age {listed(wanted[astray])} is outside its neighbors' or "
        "outside 0 to 100%. Prefer the default interpolation."
    )
    spread = float(np.sqrt(((logs - logs.mean()) ** 2).sum()))
    notes = (warning,) * bool(astray.any())
    return LogInterpolation(line, error, error / spread, line.at(logs), emerged, notes)


def interpolate_cdf(
    pattern: Pattern, ages: Iterable[int], grain: int = 12, tail_years: float = 5
) -> pd.Series:
    """Factors to ultimate at other ages, on a curve that passes through the pattern's own.

    Accidents fall evenly over the origin, and each emerges after a Weibull delay that is fitted to
    the two nearest ages. Where the share emerged is not rising toward 1, it is a straight line
    between them, or before the first age an exponential delay. After the last age, the tail runs
    off evenly over `tail_years`.
    """
    wanted = pd.Index(ages, name="age").to_series()
    known = replace(pattern, rounding=FULL_PRECISION).emerged
    emerged = emerged_at(pattern, wanted, tail_years)
    for age in wanted[(wanted < known.index[-1]) & ~wanted.isin(known.index)]:
        left = max(int(known.index.searchsorted(age)) - 1, 0)
        points = tuple(known.iloc[left : left + 2].items())
        delay = _fit_delay(points, grain)
        if delay is None and age < known.index[0]:
            delay = _fit_delay(points[:1], grain)
        if delay is not None:
            emerged[age] = min(age / grain, 1) * (1 - _waiting(age, grain, *delay))
    return divide(1.0, emerged).rename("cdf")


def _waiting(age: float, grain: int, log_scale: float, log_shape: float = 0.0) -> float:
    """Of the accidents that have happened by an age, the share still to emerge."""
    since = age - min(age, grain) * _ACCIDENT_DATES
    power = np.exp(min(log_shape, 5)) * (np.log(since) - log_scale)
    return float(np.exp(-np.exp(power.clip(-30, 6))).mean())


@lru_cache(maxsize=256)
def _fit_delay(points: tuple[tuple[int, float], ...], grain: int) -> tuple[float, ...] | None:
    """The parameters of `_waiting` that give these shares emerged at these ages, if any do."""
    from scipy.optimize import root

    ages, shares = np.array(points).T
    waiting = 1 - shares / np.minimum(ages / grain, 1)
    if not (((waiting > 0) & (waiting < 1)).all() and (np.diff(waiting) < 0).all()):
        return None
    target, times = np.log(-np.log(waiting)), np.log(ages - np.minimum(ages, grain) / 2)
    shape = np.ptp(target) / np.ptp(times) if len(points) > 1 else 1.0

    def miss(delay: Array) -> Array:
        return np.log(-np.log([_waiting(age, grain, *delay) for age in ages])) - target

    fit = root(miss, [times[0] - target[0] / shape, np.log(shape)][: len(points)])
    return tuple(fit.x) if np.abs(fit.fun).max() < 1e-8 else None


def revise_interim(
    year_end_cdf: pd.Series,
    interpolated_cdf: pd.Series,
    year_end_losses: pd.Series,
    interim_losses: pd.Series,
    weight_on_actual: float = 0.5,
) -> pd.DataFrame:
    """Blend the part year's actual development with that expected, and revise the cdf to suit.

    At a weight of 1 each ultimate stays where it was at the year end. Columns: expected, actual,
    selected, revised_cdf.
    """
    if not 0 <= weight_on_actual <= 1:
        raise InputError(f"The weight on actual is {weight_on_actual}. Give a share from 0 to 1.")
    expected = divide(year_end_cdf, interpolated_cdf)
    actual = divide(interim_losses, year_end_losses)
    selected = weight_on_actual * actual + (1 - weight_on_actual) * expected
    columns = {"expected": expected, "actual": actual, "selected": selected}
    return pd.DataFrame(columns).assign(revised_cdf=divide(year_end_cdf, selected))


def regular_history(triangle: Triangle) -> Triangle:
    """A triangle without valuations that are out of step, such as one June among year ends."""
    seen = ~np.isnan(triangle.values)
    if (seen[:, 1:] & seen[:, :-1]).any(axis=0).all():
        return triangle
    phases = np.array(triangle.ages) % triangle.grain
    kept = phases == np.bincount(phases, seen.sum(axis=0)).argmax()
    rows = seen[:, kept].any(axis=1)
    if kept.all() or seen[:, kept].sum(axis=1).max() < 2:
        return triangle
    return replace(
        triangle,
        values=triangle.values[rows][:, kept],
        starts=tuple(np.array(triangle.starts)[rows].tolist()),
        ages=tuple(np.array(triangle.ages)[kept].tolist()),
    )


def with_cdf(pattern: Pattern, cdf: pd.Series) -> Pattern:
    """The pattern with these factors to ultimate, at new ages or in place of its own."""
    merged = pd.concat([pattern.cdf.drop(cdf.index, errors="ignore"), cdf]).sort_index()
    if not merged.iloc[-1] > 0:
        merged = merged.iloc[:-1]
    rounding = replace(pattern.rounding, cdf_stepwise=False)
    return replace(Pattern.from_cdf(merged), notes=pattern.notes, rounding=rounding)


def to_date(pattern: Pattern, age: int, earned: float, grain: int = 12) -> Pattern:
    """A pattern that develops an origin of this age to the cost of its accidents so far.

    A factor to ultimate from before the origin's end also projects accidents still to happen, so
    it is multiplied by the share of the origin that is `earned`.
    """
    early = pattern.cdf[pattern.cdf.index < grain]
    return with_cdf(pattern, early * np.interp(early.index, [0, age, grain], [0, earned, 1]))
