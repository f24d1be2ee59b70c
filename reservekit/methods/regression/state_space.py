"""A Hoerl curve whose level takes a random walk over the origins (Zehnwirth, CLRS 1986, 4F)."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError, Triangle
from reservekit.methods.basic.origins import ByOrigin
from reservekit.methods.regression.cells import lay_out
from reservekit.methods.regression.least_squares import least_squares
from reservekit.methods.regression.log_models import (
    DECAY,
    LEVEL,
    SHAPE,
    LogLinear,
    fitted,
    hoerl,
    logarithms,
    with_terms,
)
from reservekit.methods.regression.terms import Term

_DRIFTS = np.logspace(-4, 4, 161)
_DIFFUSE = 1e7


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class VaryingLevel(LogLinear):
    """The free coefficients are those of the first origin; the rest are steps from it."""

    drifts: Array
    """The variance of each step of the level, shape and decay, over the error variance."""

    @property
    def levels(self) -> pd.Series:
        """Each origin's level given all the data."""
        estimate, origins = self.fit.parameters["estimate"], self.by_origin.index
        steps = [estimate.get(_step(LEVEL, origin), 0.0) for origin in origins]
        return pd.Series(estimate[LEVEL] + np.cumsum(steps), origins, name="level")

    def filtered(self) -> pd.DataFrame:
        """The Kalman filter's state after each origin, from that origin and older ones only."""
        from statsmodels.tsa.statespace.kalman_filter import KalmanFilter

        fit, free = self.fit, self.fit.penalty == 0
        order = np.argsort(self.cells.past["row"].to_numpy(), kind="stable")
        rows, size = self.cells.past["row"].to_numpy()[order], int(free.sum())
        gathered = np.vstack([np.zeros(3), self.drifts.cumsum(axis=0)])[rows]
        noise = np.zeros((size, size, len(rows)))
        noise[range(3), range(3), :-1] = np.diff(gathered, axis=0).T
        model = KalmanFilter(k_endog=1, k_states=size)
        model.bind(fit.response[order, None].copy())
        model["design"], model["obs_cov"] = fit.design[order][:, free].T[None], np.eye(1)
        model["transition"], model["selection"] = np.eye(size), np.eye(size)
        model["state_cov"] = noise
        model.initialize_approximate_diffuse(_DIFFUSE)
        names = np.array(fit.names)[free]
        states = pd.DataFrame(model.filter().filtered_state.T, self.by_origin.index[rows], names)
        return states.groupby(level=0, sort=False).last()


def varying_level(
    triangle: Triangle,
    drift: ArrayLike | None = None,
    *,
    shape_drift: ArrayLike = 0.0,
    decay_drift: ArrayLike = 0.0,
    exposure: ByOrigin | None = None,
    terms: Iterable[Term] = (),
    latest: int | None = None,
) -> VaryingLevel:
    """ln(payment / exposure) = a + b ln(1 + d) + c d, where a moves from each origin to the next.

    `drift` is the variance of that move over the error variance: one number, or one for each origin
    after the first. By default it is the likeliest. At 0 this is the single curve, and as it grows,
    the smooth chain ladder. Smoothing is a regression in which each move is penalized by 1 / drift.
    """
    cells = lay_out(triangle, exposure, latest=latest)
    both, later = pd.concat([cells.past, cells.future]), triangle.origins[1:]
    curve, row = hoerl(both), both["row"].to_numpy()
    steps = {
        _step(name, origin): curve[name] * (row >= place)
        for place, origin in enumerate(later, 1)
        for name in (LEVEL, SHAPE, DECAY)
    }
    free = with_terms(curve, both, terms)
    given = (1.0 if drift is None else drift, shape_drift, decay_drift)
    drifts = np.column_stack([_drifts(each, len(later)) for each in given])
    moving = drifts.ravel() > 0
    design = pd.concat([free, pd.DataFrame(steps, free.index).loc[:, moving]], axis=1)

    def penalty() -> Array:
        return np.append(np.zeros(free.shape[1]), 1 / drifts.ravel()[moving])

    if drift is None:
        of_level = design.columns.isin([_step(LEVEL, origin) for origin in later])
        past = design.iloc[: len(cells.past)]
        drifts[:, 0] = _likeliest(past, logarithms(cells), penalty(), of_level)
    return VaryingLevel(notes=cells.notes, drifts=drifts, **fitted(cells, design, penalty()))


def _step(name: str, origin: object) -> str:
    return f"{name}, step to {origin}"


def _drifts(given: ArrayLike, count: int) -> Array:
    values = np.asarray(given, dtype=float)
    if values.shape not in ((), (count,)) or not (np.isfinite(values) & (values >= 0)).all():
        raise InputError(f"Give a drift of 0 or more, or one for each of {count} steps.")
    return np.broadcast_to(values, count)


def _likeliest(
    design: pd.DataFrame, response: Array, penalty: Array, of_level: np.ndarray
) -> float:
    """The drift with the least sum of ln F + (n - 3) ln s², F being the filter's variances.

    Moving the level's penalty from 1 to 1 + k changes both terms by sums over the eigenvalues of
    its block of G, so one fit serves for every drift.
    """
    fit = least_squares(design, response, penalty=penalty)
    if not (fit.variance and of_level.any()):
        return float(_DRIFTS[0])
    values, vectors = np.linalg.eigh(fit.inverse[np.ix_(of_level, of_level)])
    extra = 1 / _DRIFTS[:, None] - 1
    scales, steps = 1 + extra * values, vectors.T @ fit.coefficients[of_level]
    squares = fit.variance * fit.degrees_of_freedom + (extra * steps**2 / scales).sum(axis=1)
    spread = np.log(scales * _DRIFTS[:, None]).sum(axis=1)
    misfit = spread + fit.degrees_of_freedom * np.log(np.maximum(squares, 1e-300))
    return float(_DRIFTS[misfit.argmin()])
