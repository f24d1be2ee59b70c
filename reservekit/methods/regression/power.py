"""Whether logarithms are the right scale (Box & Cox, 1964; Roy, CLRS 1986, session 4F)."""

import numpy as np
import pandas as pd

from reservekit.core import Array, NotEstimable
from reservekit.methods.regression.least_squares import Fit, least_squares
from reservekit.methods.regression.log_models import LogLinear
from reservekit.methods.uncertainty.distributions import Simulated, random_generator

POWERS = (-0.5, -0.25, 0.0, 0.25, 0.5, 0.75, 1.0)


def power_profile(model: LogLinear) -> pd.Series:
    """The residual sum of squares of the model's design under each power. The least is best.

    Payments are scaled by their geometric mean, so that the sums can be compared.
    """
    fits = {power: _refit(model, power) for power in POWERS}
    squares = {power: fit.variance * fit.degrees_of_freedom for power, fit in fits.items()}
    return pd.Series(squares, name="sum_of_squares").rename_axis("power")


def power_unpaid(
    model: LogLinear, power: float, simulations: int = 10_000, seed: int = 0
) -> Simulated:
    """Total unpaid under a power of 0 or more, by transforming simulated normal errors back.

    A draw below the lowest value that the transform can take is a payment of zero.
    """
    if power < 0:
        raise NotEstimable("Under a negative power, a payment has no finite mean.")
    random, fit = random_generator(simulations, seed), _refit(model, power)
    root, error = np.linalg.cholesky(fit.inverse), np.sqrt(fit.variance)
    shifts = error * random.standard_normal((simulations, len(root))) @ root.T
    coefficients, total = fit.coefficients + shifts, np.zeros(simulations)
    for row, exposure in zip(model.rows, model.exposure, strict=True):
        z = coefficients @ row + error * random.standard_normal(simulations)
        total += exposure * (np.maximum(1 + power * z, 0) ** (1 / power) if power else np.exp(z))
    return Simulated(total * np.exp(model.fit.response.mean()))


def _refit(model: LogLinear, power: float) -> Fit:
    fit = model.fit
    logs: Array = fit.response - fit.response.mean()
    response = np.expm1(power * logs) / power if power else logs
    design = pd.DataFrame(fit.design, columns=list(fit.names))
    return least_squares(design, response, fit.weights, fit.penalty)
