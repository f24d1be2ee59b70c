"""A weighted two-way regression with a geometric tail (Panning, CLRS 1986, session 5F)."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from reservekit.core import InputError, NotEstimable, Triangle
from reservekit.methods.regression.cells import Cells, age_step, lay_out
from reservekit.methods.regression.forecast import Forecast, correlated, independent
from reservekit.methods.regression.least_squares import Fit, least_squares
from reservekit.methods.regression.log_models import LEVEL, effects

_TAIL_PERIODS = 60
"""The last of these takes all that remains of the tail."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Panning(Forecast):
    """`by_origin` also has `expected`, the ultimate that the fit gives past and future alike."""

    tail_ratios: pd.Series
    """The ratio of one period's payments to the last, by the number of differences averaged."""
    tail_ratio: float
    pattern: pd.Series
    """The share of ultimate paid at each fitted age, and last in the tail."""
    final_intercept: float
    """The level when the pattern sums to 1."""

    @property
    def tail_multiple(self) -> float:
        """The tail over the payments of the last fitted age: W / (1 - W)."""
        return self.tail_ratio / (1 - self.tail_ratio)

    @property
    def tail_variance_multiple(self) -> float:
        """The same for variances, if the tail's cells are independent."""
        return self.tail_ratio**2 / (1 - self.tail_ratio**2)

    @property
    def unweighted_variance(self) -> float:
        """The residual variance if every cell counts alike."""
        return _unweighted_variance(self.fit)


def panning(
    triangle: Triangle, differences: int = 4, *, tail: bool = True, published: bool = False
) -> Panning:
    """Regress ln(payment) on origin and age, with weight 1 / j in the jth development period.

    Payments after the last age but one fall by W a period, the mean of the last `differences`
    between age effects. The errors keep the cells' covariances, but leave out error in W.
    `published` follows the paper: cells are independent with one variance, and the oldest origin's
    last payment is counted as unpaid. Without `tail`, payments stop with the triangle's last age.
    """
    cells = _cells(triangle, published)
    if not tail:
        cells = replace(cells, future=cells.future[cells.future["age"] <= triangle.ages[-1]])
    last = len(triangle.ages) - 2
    if not 1 <= differences <= max(last, 1):
        raise InputError(f"The tail averages {differences} differences. Give from 1 to {last}.")
    count, beyond = len(cells.past), np.maximum(cells.future["delay"].to_numpy() - last, 0)
    both = pd.concat([cells.past, cells.future])
    delay = np.append(cells.past["delay"], np.minimum(cells.future["delay"], last))
    ages = {f"Age {age}": 1.0 * (delay == at) for at, age in enumerate(triangle.ages[:-1])}
    design = pd.DataFrame({LEVEL: np.ones(len(both))} | effects(both, "origin") | ages)
    weights = 1 / (delay + 1.0)
    fit = least_squares(design.iloc[:count], np.log(cells.past["paid"].to_numpy()), weights[:count])

    by_age, spans = fit.coefficients[-len(ages) :], np.arange(1, last + 1)
    ratios = np.exp((by_age[-1] - by_age[-1 - spans]) / spans)
    if (ratio := float(ratios[differences - 1])) >= 1:
        raise NotEstimable(
            f"Over the last {differences} differences the fitted payments do not fall, so they "
            "give no tail. Average more differences."
        )
    shares = np.exp(np.append(by_age, by_age[-1] + np.log(ratio / (1 - ratio))))
    offset = beyond * np.log(ratio) - (beyond == _TAIL_PERIODS) * np.log1p(-ratio)
    rows, flat = design.to_numpy()[count:], _unweighted_variance(fit)
    if published:
        median = np.exp(offset + rows @ fit.coefficients)
        spread = flat + fit.variance * fit.inverse[0, 0]
        variance = median**2 * np.exp(spread) * np.expm1(spread)
        figures = independent(cells, fit, median * np.exp(flat / 2), variance)
    else:
        figures = correlated(cells, fit, rows, offset, weights[count:])
    level = fit.coefficients[0] + np.log(shares.sum())
    expected = np.exp(level + np.append(0, fit.coefficients[1 : -len(ages)]) + flat / 2)
    figures["by_origin"] = figures["by_origin"].assign(expected=expected)
    heavy = tail and shares[-1] > shares[:-1].sum()
    doubt = ("The fitted tail holds more than all the ages that it was fitted to.",) * bool(heavy)
    return Panning(
        notes=(*cells.notes, *doubt),
        tail_ratios=pd.Series(ratios, pd.Index(spans, name="differences")),
        tail_ratio=ratio,
        pattern=pd.Series(shares / shares.sum(), [*triangle.ages[:-1], "Tail"]),
        final_intercept=float(level),
        **figures,
    )


def _cells(triangle: Triangle, published: bool) -> Cells:
    """The oldest origin's last cell gives way to its total before then, which fixes the level."""
    triangle, size = triangle.to_cumulative(), len(triangle.ages)
    if size < 4 or triangle.latest_columns.tolist() != list(reversed(range(size))):
        raise NotEstimable("This model needs a triangle with as many origins as ages, at least 4.")
    if not (total := triangle.values[0, -2]) > 0:
        raise NotEstimable(f"Origin {triangle.origins[0]} needs positive payments to set a level.")
    values = triangle.values.copy()
    values[0, -1] = 2 * total
    end = triangle.ages[-2] + _TAIL_PERIODS * age_step(triangle)
    cells = lay_out(triangle.with_values(values), last_age=end)
    if not published:
        return replace(cells, triangle=triangle)
    values[0, -1] = np.nan
    future = pd.concat([cells.past.iloc[-1:], cells.future])
    return replace(cells, triangle=triangle.with_values(values), future=future)


def _unweighted_variance(fit: Fit) -> float:
    return float(fit.residuals @ fit.residuals / fit.degrees_of_freedom)
