"""The tail as one more step of Mack's model (Mack, 1999)."""

from dataclasses import dataclass
from numbers import Real

import numpy as np
import pandas as pd

from reservekit.core import Array, InputError, NotEstimable
from reservekit.methods.basic import TailCurve, Trend, fit_trend

_POOR_R2 = 0.5
_CURE = "Give tail_sigma and tail_standard_error."


@dataclass(frozen=True)
class TailStep:
    """The tail factor, its sigma and its standard error."""

    factor: float
    sigma: float
    standard_error: float
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    """Those of the notes that cast doubt on the figures."""


def tail_step(
    tail: float | TailCurve,
    sigma: float | None,
    standard_error: float | None,
    factor: Array,
    sigma2: Array,
    factor_variance: Array,
) -> TailStep:
    """The tail, with the sigma and error that a factor of its size has in this triangle.

    A line through ln(factor - 1) finds the step at which a factor would be as far from 1 as the
    tail is. Lines through the logarithms of the sigmas and the errors are read at that step.
    """
    doubts = list(tail.notes) if isinstance(tail, TailCurve) else []
    size = tail.tail if isinstance(tail, TailCurve) else tail
    if not _is_amount(size) or size == 0:
        raise InputError(f"The tail is {size!r}. Give a positive factor, such as 1.05.")
    for name, given in (("tail_sigma", sigma), ("tail_standard_error", standard_error)):
        if given is not None and not _is_amount(given):
            raise InputError(f"{name} is {given!r}. Give a number that is not negative.")
    if size == 1 or (sigma is not None and standard_error is not None):
        return TailStep(size, sigma or 0.0, standard_error or 0.0, tuple(doubts), tuple(doubts))
    decay = _line(factor - 1, "factors above 1")
    if decay.slope > -1e-9:
        raise NotEstimable(f"The factors do not decay, so the tail's error is unknown. {_CURE}")
    position = np.log(abs(size - 1) / decay.intercept) / decay.slope
    lines = {}
    if sigma is None:
        lines["sigma"] = _line(np.sqrt(sigma2), "positive sigmas")
    if standard_error is None:
        lines["standard error"] = _line(np.sqrt(factor_variance), "positive standard errors")
    with np.errstate(over="ignore"):
        read = {key: fit.intercept * np.exp(fit.slope * position) for key, fit in lines.items()}
    if not all(value < 1e100 for value in read.values()):
        raise NotEstimable(f"The factors decay too slowly to give the tail's error. {_CURE}")
    worst = min(fit.r2 for fit in (decay, *lines.values()))
    if worst < _POOR_R2 or (factor > 1).sum() < 3 or position < 0:
        doubts.append(
            f"The tail's error rests on a poor fit (R² = {worst:.2f}), on two factors, or on a "
            f"tail larger than any factor. {_CURE}"
        )
    note = f"The tail takes the {' and '.join(read)} that a factor of its size has here."
    return TailStep(
        size,
        float(read["sigma"] if sigma is None else sigma),
        float(read["standard error"] if standard_error is None else standard_error),
        (note, *doubts),
        tuple(doubts),
    )


def _is_amount(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and 0 <= float(value) < np.inf


def _line(values: Array, name: str) -> Trend:
    steps = np.flatnonzero(values > 0)
    if len(steps) < 2:
        raise NotEstimable(f"The tail's error cannot be read from under two {name}. {_CURE}")
    return fit_trend(pd.Series(values[steps]), "exponential", steps.astype(float))
