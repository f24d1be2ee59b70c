"""Indemnity severity from changes in law and wages (Morell, CLRS 1986, session 2E)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Estimate, InputError, NotEstimable, divide
from reservekit.methods.basic.origins import missing_note

_FEW_POINTS = 10
_LARGE_CONSTANT = 0.03


def law_amendment_factor(shares: ArrayLike, changes: ArrayLike) -> float:
    """1 + the sum of each injury type's or state's share of losses x its benefit change."""
    weights = np.asarray(shares, dtype=float)
    if (weights < 0).any() or weights.sum() > 1.001:
        raise InputError("Shares of losses cannot be negative, or add to more than 1.")
    return float(1 + np.dot(weights, np.asarray(changes, dtype=float)))


def indemnity_law_change(total_change: Any, multiple: float = 1.3) -> Any:
    """The effect on indemnity of a law change that is stated on indemnity and medical together."""
    return total_change * multiple


def predicted_change(law: Any, wage: Any, wage_share: float = 0.4) -> Any:
    """(1 + law)(1 + share x wage) - 1. Scheduled awards and maximums do not follow wages."""
    return (1 + law) * (1 + wage_share * wage) - 1


def law_wage_severity(
    counts: pd.Series, developed: pd.Series, change: pd.Series, weight: pd.Series
) -> Estimate:
    """Ultimate = counts x severity, the severity being a blend, worked from the oldest origin on.

    `weight` goes to the origin before's severity times 1 + `change`, and the rest to the
    `developed` severity. Columns: counts, developed, change, forecast, weight, severity, ultimate.
    """
    if not weight.between(0, 1).all():
        raise InputError("Give each origin's forecast a weight from 0 to 1.")
    table = pd.DataFrame({"counts": counts, "developed": developed}, counts.index)
    table = table.assign(change=change, weight=weight)
    forecasts, severities = [], [np.nan]
    for own, rise, z in table[["developed", "change", "weight"]].to_numpy():
        forecasts.append(forecast := severities[-1] * (1 + rise))
        severities.append((z * forecast if z else 0.0) + ((1 - z) * own if z < 1 else 0.0))
    table = table.assign(forecast=forecasts, severity=severities[1:])
    ultimate = table["counts"] * table["severity"]
    lacking = missing_note(ultimate, "a count, a severity or a law and wage change")
    return Estimate(table.assign(ultimate=ultimate), lacking)


@dataclass(frozen=True, eq=False)
class Backtest:
    """Actual less predicted change by year, and in the years that count."""

    errors: pd.Series
    kept: pd.Series

    @property
    def mean(self) -> float:
        """The simple mean of the errors kept."""
        return float(self.kept.mean())


def severity_backtest(actual: pd.Series, predicted: pd.Series, years: Iterable) -> Backtest:
    """The errors of a prediction, keeping the `years` that are mature and not anomalous."""
    errors = actual - predicted
    return Backtest(errors, errors[errors.index.isin(list(years))].dropna())


@dataclass(frozen=True, eq=False)
class Regression:
    """Least squares of the change in severity on the changes in law and wages."""

    coefficients: pd.Series
    standard_errors: pd.Series
    residual_error: float
    r2: float
    """Measured about the mean even without a constant, so that the two fits compare."""
    points: int

    def cautions(self) -> Iterator[str]:
        """Reasons to distrust the fit."""
        if self.points < _FEW_POINTS:
            yield f"The fit rests on only {self.points} years."
        if abs(self.coefficients.get("constant", 0)) > _LARGE_CONSTANT:
            yield "The constant is far from zero: severity would move with no change in either."
        if (self.coefficients[["law", "wage"]] > 1).any():
            yield "A slope is above 1: severity would move by more than its cause."


def law_wage_regression(
    actual: pd.Series, law: pd.Series, wage: pd.Series, *, constant: bool = True
) -> Regression:
    """Fit the years that have all three changes."""
    data = pd.DataFrame({"actual": actual, "law": law, "wage": wage}).dropna()
    y = data.pop("actual").to_numpy()
    design = data.assign(constant=1.0) if constant else data
    x, (points, terms) = design.to_numpy(), design.shape
    if points <= terms or np.linalg.matrix_rank(x) < terms:
        raise NotEstimable(f"The fit needs over {terms} years in which law and wages vary apart.")
    inverse = np.linalg.pinv(x)
    squares = np.sum((y - x @ inverse @ y) ** 2)
    error = float(np.sqrt(squares / (points - terms)))
    return Regression(
        pd.Series(inverse @ y, design.columns),
        pd.Series(error * np.linalg.norm(inverse, axis=1), design.columns),
        error,
        float(1 - divide(squares, np.sum((y - y.mean()) ** 2))),
        points,
    )
