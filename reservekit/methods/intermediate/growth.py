"""Growth curves fitted by maximum likelihood (Clark, 2003, LDF Curve-Fitting)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import Array, Estimate, InputError, NotEstimable, Pattern, Triangle, divide
from reservekit.core.errors import suggest
from reservekit.methods.basic.origins import ByOrigin, for_origins, origin_note

GROWTH_CURVES = ("loglogistic", "weibull")
_BOUNDS = np.log([(0.05, 20.0), (0.05, 5_000.0)])
_STEP = 1e-4


@dataclass(frozen=True)
class GrowthCurve:
    """G(x) = x^ω / (x^ω + θ^ω), or 1 - exp(-(x / θ)^ω), at x months from the average accident."""

    curve: str
    omega: float
    theta: float
    period: float = 12
    """The months over which an origin's accidents are spread."""

    def __post_init__(self) -> None:
        if self.curve not in GROWTH_CURVES:
            hint = suggest(self.curve, GROWTH_CURVES)
            raise InputError(f'"{self.curve}" is not a growth curve. {hint}')

    def remaining(self, ages: Any) -> Any:
        """The share of a whole origin's ultimate that is still to emerge at each age."""
        elapsed = np.minimum(ages, self.period)
        power = ((ages - elapsed / 2) / self.theta) ** self.omega
        left = np.exp(-power) if self.curve == "weibull" else 1 / (1 + power)
        occurred = elapsed / self.period if self.period else 1.0
        return (1 - occurred) + occurred * left

    def emerged(self, ages: Any) -> Any:
        """The share that has emerged by each age."""
        return 1 - self.remaining(ages)

    def pattern(self, ages: tuple[int, ...], final_age: int | None = None) -> Pattern:
        """The curve's factors at these ages, with a tail that stops at `final_age`."""
        shares = self.emerged(np.array(ages, dtype=float))
        tail = self.emerged(final_age or np.inf) / shares[-1]
        return Pattern(ages, shares[1:] / shares[:-1], float(tail))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Clark(Estimate):
    """An estimate with its curve, its residuals and the errors of the total."""

    growth: GrowthCurve
    scale: float
    """The variance of an increment over its mean."""
    expected_ratio: float
    """The Cape Cod form's loss per unit of exposure, before truncation; otherwise missing."""
    residuals: pd.DataFrame
    """(actual - expected) / sqrt(scale x expected), for the increment that ends in each cell."""
    process_error: float
    parameter_error: float

    @property
    def standard_error(self) -> float:
        """Of the total still to emerge."""
        return float(np.hypot(self.process_error, self.parameter_error))


def clark(
    triangle: Triangle,
    curve: str = "loglogistic",
    *,
    exposure: ByOrigin | None = None,
    final_age: int | None = None,
    earned: ByOrigin = 1.0,
) -> Clark:
    """Fit increment = level x the curve's rise, with over-dispersed Poisson errors.

    Each origin has its own level, or with `exposure` they share one loss ratio (Cape Cod).
    Development stops at `final_age`. `earned` is the share of each origin to be reserved, which its
    exposure measures. Columns: age, latest, emerged, cdf, development, ultimate.
    """
    triangle = triangle.to_cumulative()
    if final_age is not None and final_age < triangle.ages[-1]:
        raise InputError(f"The final age is {final_age}. Give {triangle.ages[-1]} months or more.")
    share = for_origins(earned, triangle.origins, "earned share").to_numpy()
    latest, ages = triangle.latest, triangle.latest_ages
    if exposure is None:
        design = np.eye(len(latest))[:, latest > 0]
    else:
        base = for_origins(exposure, triangle.origins, "exposure").to_numpy() / share
        design = np.where((base > 0) & latest.notna(), base, 0.0)[:, None]
    fitted = design.any(axis=1)
    model = _Model(triangle, design, curve, triangle.grain)
    parameters = model.maximize()

    def to_emerge(parameters: Array) -> Array:
        growth = model.growth(parameters)
        rise = share * growth.emerged(final_age or np.inf) - growth.emerged(ages.to_numpy(float))
        return design @ np.exp(parameters[2:]) * rise

    expected, growth = model.expected(parameters), model.growth(parameters)
    pearson = (model.amounts - expected) / np.sqrt(expected)
    scale = float(pearson @ pearson / (len(pearson) - len(parameters)))
    slopes = _gradient(lambda at: to_emerge(at).sum(), parameters)
    variance = scale * slopes @ np.linalg.solve(model.information(parameters), slopes)
    residuals = np.full(triangle.values.shape, np.nan)
    residuals[model.rows, model.columns] = divide(pearson, np.sqrt(scale))
    nothing = (latest == 0) & (exposure is None)
    development = pd.Series(to_emerge(parameters), latest.index).where(fitted | nothing)
    emerged = growth.emerged(ages) / (share * growth.emerged(final_age or np.inf))
    table = pd.DataFrame({"age": ages, "latest": latest, "emerged": emerged}).assign(
        cdf=divide(1.0, emerged), development=development, ultimate=latest + development
    )
    lacking = "losses" if exposure is None else "exposure"
    notes = origin_note(nothing, f"not fitted, for lack of {lacking}")
    notes += origin_note(development.isna(), f"no ultimate, for lack of positive {lacking}")
    return Clark(
        table,
        notes,
        growth=growth,
        scale=scale,
        expected_ratio=np.nan if exposure is None else float(np.exp(parameters[2])),
        residuals=triangle.with_values(residuals).to_frame(),
        process_error=float(np.sqrt(scale * abs(development.sum()))),
        parameter_error=float(np.sqrt(variance)),
    )


class _Model:
    """The increments between observed cells. Parameters are the logarithms of ω, θ and levels."""

    def __init__(self, triangle: Triangle, design: Array, curve: str, period: float) -> None:
        self.curve, self.period = curve, period
        self.rows, self.columns = np.nonzero(
            ~np.isnan(triangle.values) & design.any(1, keepdims=True)
        )
        first = np.diff(self.rows, prepend=-1) > 0
        values = triangle.values[self.rows, self.columns]
        self.ends = np.array(triangle.ages, dtype=float)[self.columns]
        self.starts = np.where(first, 0.0, np.roll(self.ends, 1))
        self.amounts = values - np.where(first, 0.0, np.roll(values, 1))
        self.design = design[self.rows]
        self.totals = self.amounts @ (self.design > 0)
        if len(values) <= design.shape[1] + 2 or not (self.totals > 0).all():
            raise NotEstimable("A growth curve needs positive losses, in more cells than this.")

    def growth(self, parameters: Array) -> GrowthCurve:
        omega, theta = np.exp(parameters[:2]).tolist()
        return GrowthCurve(self.curve, omega, theta, self.period)

    def rise(self, parameters: Array) -> Array:
        growth = self.growth(parameters)
        return np.maximum(growth.remaining(self.starts) - growth.remaining(self.ends), 1e-200)

    def expected(self, parameters: Array) -> Array:
        return self.design @ np.exp(parameters[2:]) * self.rise(parameters)

    def with_levels(self, shape: Array) -> Array:
        """For a given curve, the likeliest levels reproduce the losses to date."""
        return np.append(shape, np.log(self.totals / (self.rise(shape) @ self.design)))

    def maximize(self) -> Array:
        from scipy.optimize import minimize

        def misfit(shape: Array) -> float:
            return (
                -self.amounts @ np.log(self.expected(self.with_levels(shape))) / self.totals.sum()
            )

        typical = np.average((self.starts + self.ends) / 2, weights=np.abs(self.amounts))
        options = {"xatol": 1e-7, "fatol": 1e-12}
        start = np.log([1.3, typical])
        best = minimize(misfit, start, method="Nelder-Mead", bounds=_BOUNDS, options=options)
        parameters = self.with_levels(best.x)
        inside = np.abs(_BOUNDS - best.x[:, None]).min() > 1e-3
        fading = self.rise(best.x).min() < 1e-12 and (self.amounts < 0).any()
        if fading or not (best.success and inside and self._is_peak(parameters)):
            raise NotEstimable(
                "The growth curve does not fit: it needs amounts that rise with age and level off."
            )
        return parameters

    def information(self, parameters: Array) -> Array:
        """The negative second derivatives of the log-likelihood, at a scale of 1."""

        def score(at: Array) -> Array:
            shape = _gradient(lambda each: np.log(self.rise(each)), at[:2])
            return np.vstack([shape, (self.design > 0).T]) @ (self.amounts - self.expected(at))

        return -_gradient(score, parameters)

    def _is_peak(self, parameters: Array) -> bool:
        return bool(np.linalg.eigvalsh(self.information(parameters)).min() > 0)


def _gradient(function: Any, at: Array) -> Array:
    steps = _STEP * np.eye(len(at))
    return np.array([(function(at + step) - function(at - step)) / (2 * _STEP) for step in steps])
