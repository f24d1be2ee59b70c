"""Tails from a curve fitted to the factors (CLRS 1986, Basic Techniques II; Sherman, 1984)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import Array, InputError, NotEstimable, Pattern
from reservekit.core.errors import listed, suggest
from reservekit.methods.basic.trend import fit_trend

TAIL_CURVES = ("exponential", "inverse-power", "weibull")
_NEGLIGIBLE = 1e-12
_MOST_INTERVALS = 100_000
_POOR_R2 = 0.5


@dataclass(frozen=True, eq=False)
class TailCurve:
    """factor = 1 + a exp(-b x), 1 + a x^-b, or for the Weibull 1 / (1 - exp(-a x^b)).

    x is the starting age in months + offset.
    """

    curve: str
    a: float
    b: float
    offset: float
    r2: float
    """On the scale of the regression: ln(factor - 1), or the Weibull's ln ln(f / (f - 1))."""
    pattern: Pattern
    """The selections that were fitted."""
    fitted_ages: tuple[int, ...]
    skipped_ages: tuple[int, ...]
    """Ages chosen for the fit whose factors are missing or not above 1."""
    interval: int
    """The months that one factor spans."""
    final_age: int | None
    """The age at which development stops; `None` runs to convergence."""

    def factor_at(self, ages: Any) -> Any:
        """The fitted factor from each starting age."""
        if self.curve == "weibull":
            return -1 / np.expm1(-self.a * (ages + self.offset) ** self.b)
        return 1 + self.a * np.exp(-self.b * _abscissa(self.curve, ages, self.offset))

    @property
    def by_age(self) -> pd.DataFrame:
        """The pattern's factors beside the curve's. Columns: selected, fitted, used."""
        selected = self.pattern.factors
        ages = selected.index.to_series()
        fitted = self.factor_at(ages.where(ages + self.offset > 0))
        return pd.DataFrame(
            {"selected": selected, "fitted": fitted, "used": ages.isin(self.fitted_ages)}
        )

    @property
    def tail_factors(self) -> pd.Series:
        """The fitted factors from the pattern's last age on, by starting age."""
        ages = self.pattern.ages[-1] + self.interval * np.arange(self._intervals())
        return pd.Series(self.factor_at(ages), pd.Index(ages, name="age"), name="factor")

    @property
    def tail(self) -> float:
        """The product of the fitted factors from the pattern's last age on."""
        with np.errstate(over="ignore"):
            return float(self.tail_factors.prod())

    @property
    def notes(self) -> tuple[str, ...]:
        """What was left out of the fit, and reasons to doubt it."""
        return tuple(self._cautions())

    def extended(self, intervals: int = 0) -> Pattern:
        """The selections, then this many fitted factors, then the rest of the curve as the tail."""
        pattern, factors = self.pattern, self.tail_factors
        shown = factors.iloc[:intervals]
        return replace(
            pattern,
            ages=(*pattern.ages, *(shown.index + self.interval).tolist()),
            steps=np.append(pattern.steps, shown),
            tail=float(factors.iloc[intervals:].prod()),
            sources=pattern.sources and pattern.sources + (f"Fitted, {self.curve}",) * len(shown),
            notes=(*pattern.notes, *self.notes),
        )

    def _intervals(self) -> int:
        """How many factors the tail takes: to the final age, or until they are negligible."""
        if self.curve == "weibull":
            spent = np.exp(min(np.log(-np.log(_NEGLIGIBLE) / self.a) / self.b, 50))
        else:
            spent = np.log(self.a / _NEGLIGIBLE) / self.b
        end = self.final_age or spent - self.offset
        return max(0, int((end - self.pattern.ages[-1]) // self.interval))

    def _cautions(self) -> Iterator[str]:
        if self.skipped_ages:
            yield (
                f"The tail curve skips the factor from age {listed(self.skipped_ages)}: only "
                "factors above 1 can be fitted, which leans the tail upward."
            )
        if len(self.fitted_ages) == 2:
            yield "The tail curve rests on two factors, so its fit cannot be judged."
        if self.r2 < _POOR_R2:
            yield f"The tail curve fits poorly (R² = {self.r2:.2f})."
        if self.curve == "inverse-power" and self.b <= 1:
            yield f"The tail curve does not converge: it rests on final age {self.final_age}."
        if self.tail > self.pattern.factors[list(self.fitted_ages)].prod():
            yield "The fitted tail holds more development than all the factors it was fitted to."


def fit_tail(
    pattern: Pattern,
    curve: str = "exponential",
    *,
    ages: Iterable[int] | None = None,
    final_age: int | None = None,
    offset: float = 0.0,
) -> TailCurve:
    """Regress ln(factor - 1) on the starting age (exponential) or its logarithm (inverse power).

    The Weibull regresses ln ln(f / (f - 1)) on the logarithm. `ages` chooses the factors to fit,
    by default all. The inverse power decays so slowly that it needs a `final_age`, in months. A
    curve that does not decay is refused.
    """
    _check_curve(pattern, curve, final_age)
    chosen = _chosen_factors(pattern, ages)
    used, skipped = chosen[chosen > 1], chosen[~(chosen > 1)]
    if len(used) < 2:
        raise NotEstimable("A tail curve needs two factors above 1. Fit more ages or type a tail.")
    if used.index[0] + offset <= 0:
        raise InputError(f"The offset is {offset}. It must be above {-used.index[0]}.")
    weibull = curve == "weibull"
    ordinate = np.log(used / (used - 1)) if weibull else used - 1
    fit = fit_trend(ordinate, "exponential", _abscissa(curve, used.index.to_numpy(), offset))
    fitted = TailCurve(
        curve=curve,
        a=fit.intercept,
        b=fit.slope if weibull else -fit.slope,
        offset=offset,
        r2=fit.r2,
        pattern=pattern,
        fitted_ages=tuple(used.index.tolist()),
        skipped_ages=tuple(skipped.index.tolist()),
        interval=_interval(pattern, used.index),
        final_age=final_age,
    )
    if fitted.b < _NEGLIGIBLE or fitted._intervals() > _MOST_INTERVALS or np.isinf(fitted.tail):
        raise NotEstimable(
            f"The {curve} curve does not decay, so it gives no tail. Fit other ages or type a tail."
        )
    return fitted


def _abscissa(curve: str, ages: Any, offset: float) -> Array:
    return ages + offset if curve == "exponential" else np.log(ages + offset)


def _check_curve(pattern: Pattern, curve: str, final_age: int | None) -> None:
    if curve not in TAIL_CURVES:
        raise InputError(f'"{curve}" is not a tail curve. {suggest(curve, TAIL_CURVES)}')
    if curve == "inverse-power" and final_age is None:
        raise InputError("An inverse power tail needs a final age in months, such as 360.")
    if final_age is not None and final_age <= pattern.ages[-1]:
        raise InputError(
            f"The final age is {final_age}. Give months beyond the last age, {pattern.ages[-1]}."
        )


def _chosen_factors(pattern: Pattern, ages: Iterable[int] | None) -> pd.Series:
    factors = pattern.factors
    chosen = list(factors.index) if ages is None else sorted(set(ages))
    if unknown := [age for age in chosen if age not in factors.index]:
        raise InputError(f"No factor starts at age {listed(unknown)}. Use {listed(factors.index)}.")
    return factors.loc[chosen]


def _interval(pattern: Pattern, ages: pd.Index) -> int:
    spans = set(np.diff(pattern.ages)[np.isin(pattern.ages[:-1], ages)].tolist())
    if len(spans) > 1:
        raise NotEstimable(
            f"The factors span {listed(sorted(spans))} months. Fit ages that are evenly spaced."
        )
    return spans.pop()
