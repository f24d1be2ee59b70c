"""Factors for any deductible, from a size of loss at each age (Siewert, CAS Forum, Summer 1996)."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable, divide

_SHAPES = np.geomspace(0.03, 10, 60)


@dataclass(frozen=True)
class Weibull:
    """Claim sizes with F(x) = 1 - exp(-(x / scale)^shape), stated by their mean."""

    mean: float
    shape: float

    def __post_init__(self) -> None:
        if not (0 < self.mean < math.inf and 0 < self.shape < math.inf):
            raise InputError("A Weibull needs a positive mean and a positive shape.")

    @property
    def scale(self) -> float:
        """mean / Gamma(1 + 1 / shape)."""
        return self.mean / math.gamma(1 + 1 / self.shape)

    @property
    def cv(self) -> float:
        """The coefficient of variation."""
        return math.sqrt(math.gamma(1 + 2 / self.shape) / math.gamma(1 + 1 / self.shape) ** 2 - 1)

    def excess(self, limit: Any) -> Any:
        """E max(X - limit, 0): the integral of the survival function from the limit up."""
        from scipy.special import gammaincc

        return self.mean * gammaincc(1 / self.shape, (limit / self.scale) ** self.shape)

    def limited(self, limit: Any) -> Any:
        """E min(X, limit)."""
        return self.mean - self.excess(limit)

    def at_level(self, level: float) -> "Weibull":
        """The same distribution with every claim multiplied by `level`."""
        return replace(self, mean=self.mean * level)


def fit_weibull(mean: float, limited: pd.Series) -> Weibull:
    """The Weibull with this mean that best gives the limited severities, indexed by limit.

    It minimizes the sum of (observed - fitted relativity)^2 / fitted relativity.
    """
    from scipy.optimize import minimize_scalar

    limits, observed = limited.index.to_numpy(float), divide(limited.to_numpy(float), mean)
    if not (mean > 0 and (observed > 0).all() and (observed < 1).any()):
        raise NotEstimable("A Weibull needs positive severities, and some loss above a limit.")

    def misfit(shape: float) -> float:
        fitted = np.maximum(Weibull(mean, shape).limited(limits) / mean, 1e-300)
        return np.sum((observed - fitted) ** 2 / fitted)

    best = int(np.argmin([misfit(shape) for shape in _SHAPES]))
    if best in (0, len(_SHAPES) - 1):
        raise NotEstimable("No Weibull comes near these limited severities.")
    bounds = _SHAPES[best - 1], _SHAPES[best + 1]
    return Weibull(mean, float(minimize_scalar(misfit, bounds=bounds, options={"xatol": 1e-10}).x))


def layer_factors(
    mean: Any, limited: pd.Series, ultimate_mean: Any, ultimate_limited: Any, count_cdf: Any = 1.0
) -> pd.DataFrame:
    """Factors to ultimate from severities, observed or fitted, at an age and at ultimate.

    Columns: limited, excess and relativity, each also with the prefix ultimate_, then
    unlimited_cdf, limited_cdf and excess_cdf.
    """
    excess, ultimate_excess = mean - limited, ultimate_mean - ultimate_limited
    return pd.DataFrame(
        {
            "limited": limited,
            "excess": excess,
            "relativity": divide(limited, mean),
            "ultimate_limited": ultimate_limited,
            "ultimate_excess": ultimate_excess,
            "ultimate_relativity": divide(ultimate_limited, ultimate_mean),
            "unlimited_cdf": count_cdf * divide(ultimate_mean, mean),
            "limited_cdf": count_cdf * divide(ultimate_limited, limited),
            "excess_cdf": count_cdf * divide(ultimate_excess, excess),
        }
    )


def weibull_factors(
    now: Weibull, ultimate: Weibull, limits: pd.Series, count_cdf: float = 1.0
) -> pd.DataFrame:
    """The `layer_factors` at any limits, from the fitted distributions."""
    return layer_factors(
        now.mean, now.limited(limits), ultimate.mean, ultimate.limited(limits), count_cdf
    )
