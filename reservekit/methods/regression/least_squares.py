"""Weighted least squares on statsmodels, with an optional penalty on each coefficient."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from reservekit.core import Array, NotEstimable, divide
from reservekit.core.errors import listed


@dataclass(frozen=True, eq=False)
class Fit:
    """b = G X'Wy, where G is the inverse of X'WX + diag(penalty)."""

    names: tuple[str, ...]
    design: Array
    response: Array
    weights: Array
    penalty: Array
    """The error variance over each coefficient's prior variance; 0 for a free coefficient."""
    coefficients: Array
    inverse: Array
    variance: float
    """s², of an observation of weight 1."""
    degrees_of_freedom: int

    @property
    def residuals(self) -> Array:
        """Observed less fitted."""
        return self.response - self.design @ self.coefficients

    @property
    def standardized(self) -> Array:
        """Each residual over its observation's standard deviation."""
        return divide(self.residuals * np.sqrt(self.weights), np.sqrt(self.variance))

    @property
    def sum_of_squares(self) -> float:
        """Of the weighted residuals."""
        return float(self.weights @ self.residuals**2)

    @cached_property
    def projection(self) -> Array:
        """The matrix that takes observations to coefficients."""
        return self.inverse @ (self.design.T * self.weights)

    @cached_property
    def leverage(self) -> Array:
        """The weight of each observation in its own fitted value."""
        return np.einsum("ij,ji->i", self.design, self.projection)

    @property
    def testable(self) -> np.ndarray:
        """False for an observation that alone determines a coefficient, and so always fits."""
        return self.leverage < 1 - 1e-8

    @property
    def parameter_count(self) -> float:
        """The number of coefficients; under a penalty, the effective number."""
        return float(self.leverage.sum().round(8))

    @property
    def parameters(self) -> pd.DataFrame:
        """Columns: estimate, standard_error, t_ratio."""
        error = np.sqrt(self.variance * np.diag(self.inverse))
        table = {"estimate": self.coefficients, "standard_error": error}
        table["t_ratio"] = divide(self.coefficients, error)
        return pd.DataFrame(table, pd.Index(self.names, name="parameter"))

    @property
    def r2(self) -> float:
        """The share of the observations' variance that the fit explains."""
        centred = self.response - np.average(self.response, weights=self.weights)
        return float(1 - divide(self.sum_of_squares, self.weights @ centred**2))

    @property
    def aic(self) -> float:
        """n ln(2 pi s²) + (n - p) + 2p; missing for an exact fit."""
        n, p = len(self.response), self.parameter_count
        return float(n * np.log(2 * np.pi * (self.variance or np.nan)) + n + p)


def least_squares(
    design: pd.DataFrame,
    response: Array,
    weights: Array | None = None,
    penalty: Array | None = None,
) -> Fit:
    """Fit the design's columns. A penalty is one more observation, that its coefficient is 0."""
    from statsmodels.regression.linear_model import WLS

    x, (count, width) = design.to_numpy(float), design.shape
    weights = np.ones(count) if weights is None else weights
    penalty = np.zeros(width) if penalty is None else penalty
    held = penalty > 0
    _check_identified(x[:, ~held], design.columns[~held])
    result = WLS(
        np.append(response, np.zeros(held.sum())),
        np.vstack([x, np.eye(width)[held]]),
        np.append(weights, penalty[held]),
        hasconst=True,
    ).fit()
    freedom = count - int((~held).sum())
    variance = float(result.ssr / freedom)
    return Fit(
        names=tuple(design.columns),
        design=x,
        response=response,
        weights=weights,
        penalty=penalty,
        coefficients=result.params,
        inverse=result.normalized_cov_params,
        variance=variance if variance > 1e-22 else 0.0,
        degrees_of_freedom=freedom,
    )


def _check_identified(x: Array, names: pd.Index) -> None:
    if len(x) <= len(names):
        raise NotEstimable(
            f"The model has {len(names)} parameters and only {len(x)} positive increments."
        )
    if (idle := ~x.any(axis=0)).any():
        raise NotEstimable(f"No positive increment bears on the parameter {listed(names[idle])}.")
    if (repeated := np.abs(np.diag(np.linalg.qr(x / np.abs(x).max(axis=0), "r"))) < 1e-8).any():
        raise NotEstimable(
            f'The data cannot tell the parameter "{names[repeated][0]}" from the others. Remove it '
            "or use a simpler model: origin, age and calendar effects cannot all be free."
        )
