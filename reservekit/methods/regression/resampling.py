"""A regression's error without its formula, and its reliance on single cells (Taylor, 1986, 5F)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Array, NotEstimable, Triangle
from reservekit.methods.regression.cells import named
from reservekit.methods.regression.forecast import correlated
from reservekit.methods.regression.least_squares import least_squares
from reservekit.methods.regression.log_models import LogLinear
from reservekit.methods.uncertainty.distributions import Simulated, random_generator

HUBER = 1.345
_NORMAL_MEDIAN = 0.6745
_BATCH = 1_000


@dataclass(frozen=True)
class Jackknife:
    """An estimate with its bias removed, and its estimation error alone."""

    estimate: float
    standard_error: float


def jackknife(statistic: Callable[[np.ndarray], float], count: int) -> Jackknife:
    """From pseudo-values n R - (n - 1) R_i. The statistic is given a mask of the items to use."""
    if count < 2:
        raise NotEstimable("The jackknife needs two or more observations that can be left out.")
    without = np.array([statistic(np.arange(count) != item) for item in range(count)])
    pseudo = count * statistic(np.full(count, True)) - (count - 1) * without
    return Jackknife(float(pseudo.mean()), float(pseudo.std(ddof=1) / np.sqrt(count)))


def jackknife_unpaid(model: LogLinear) -> Jackknife:
    """The jackknife of total unpaid. A cell that alone determines a parameter is never left out."""
    fit, free = model.fit, model.fit.testable
    if fit.degrees_of_freedom < 2:
        raise NotEstimable("The jackknife needs two more increments than parameters.")
    leverage, pulls = fit.leverage[free], fit.projection[:, free]
    errors, weights = fit.residuals[free], fit.weights[free]
    logs, spread = model.rows @ fit.coefficients, model.parameter_spread

    def unpaid(kept: np.ndarray) -> float:
        if kept.all():
            return model.unpaid
        at = int(kept.argmin())  # Deleting one observation updates the fit in closed form.
        pull, rest = model.rows @ pulls[:, at], 1 - leverage[at]
        squares = fit.variance * fit.degrees_of_freedom - weights[at] * errors[at] ** 2 / rest
        variance = (
            squares / (fit.degrees_of_freedom - 1) * (1 + spread + pull**2 / weights[at] / rest)
        )
        return float(model.exposure @ np.exp(logs - pull * errors[at] / rest + variance / 2))

    return jackknife(unpaid, int(free.sum()))


def residual_bootstrap(
    model: LogLinear, simulations: int = 10_000, seed: int = 0, *, process: bool = True
) -> Simulated:
    """Resample residuals, refit and forecast. Without `process`, the error is of estimation alone.

    Under a penalty, the prior of each step is redrawn too, or the error would be understated.
    """
    random, fit = random_generator(simulations, seed), model.fit
    free, root = fit.testable, np.sqrt(fit.weights)
    pool = (fit.residuals * root)[free] / np.sqrt(1 - fit.leverage[free])
    pool -= pool.mean()
    from_data = (fit.projection / root).T
    from_prior = (fit.inverse * np.sqrt(fit.penalty))[:, fit.penalty > 0].T
    pulls, totals = np.vstack([from_data, from_prior]), []
    for start in range(0, simulations, _BATCH):
        size = min(_BATCH, simulations - start)
        logs = (fit.coefficients + random.choice(pool, (size, len(pulls))) @ pulls) @ model.rows.T
        if process:
            logs += random.choice(pool, logs.shape)
        totals.append(np.exp(logs) @ model.exposure)
    return Simulated(np.concatenate(totals))


def unpaid_if(model: LogLinear, paid: Array) -> float:
    """Total unpaid had the past cells been these amounts. Vary one for its influence curve."""
    fit = model.fit
    response = fit.response + np.log(paid / model.cells.past["paid"].to_numpy())
    coefficients = fit.projection @ response
    squares = fit.weights @ (response - fit.design @ coefficients) ** 2
    variance = (squares + fit.penalty @ coefficients**2) / fit.degrees_of_freedom
    logs = model.rows @ coefficients + variance * (1 + model.parameter_spread) / 2
    return float(model.exposure @ np.exp(logs))


def influence(model: LogLinear) -> Triangle:
    """The change in total unpaid for each unit more paid in a cell, by central differences."""
    paid, slopes = model.cells.past["paid"].to_numpy(), []
    for cell, amount in enumerate(paid):
        step = 1e-4 * amount * (np.arange(len(paid)) == cell)
        slopes.append((unpaid_if(model, paid + step) - unpaid_if(model, paid - step)) / step[cell])
    return model.cells.on_triangle(pd.Series(slopes, model.cells.past.index) / 2)


def robust(model: LogLinear) -> LogLinear:
    """Refit with Huber's weights, min(1, 1.345 / |z|), until the coefficients settle.

    z is the residual over median |residual| / 0.6745, among the cells that can be tested.
    """
    fit, free = model.fit, model.fit.testable
    design = pd.DataFrame(fit.design, columns=list(fit.names))
    for _ in range(500):
        sizes, before = np.abs(fit.residuals), fit.coefficients
        limit = max(HUBER * np.median(sizes[free]) / _NORMAL_MEDIAN, 1e-6)
        fit = least_squares(design, fit.response, limit / np.maximum(sizes, limit), fit.penalty)
        if np.abs(fit.coefficients - before).max() < 1e-6:
            break
    else:
        raise NotEstimable("The resistant fit does not settle.")
    lightened = model.cells.past[fit.weights < 1]
    note = [f"The resistant fit gives less weight to {named(lightened)}."] * bool(len(lightened))
    figures = correlated(model.cells, fit, model.rows, np.log(model.exposure))
    return LogLinear(notes=(*model.notes, *note), rows=model.rows, **figures)
