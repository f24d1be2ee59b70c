"""The bootstrap of the over-dispersed Poisson chain ladder (England, 2002)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reservekit.core import Array, Pattern, Triangle
from reservekit.core.errors import listed
from reservekit.methods.uncertainty.distributions import Simulated, random_generator
from reservekit.methods.uncertainty.odp import OdpFit, fit_odp

_BLOCK = 40_000
"""Origins times simulations worked on at once, so that the arrays stay in the processor's cache."""
_NEAR_ZERO = 0.1
"""A resampled denominator under this share of the fitted one makes a simulation unstable."""


@dataclass(frozen=True, eq=False, repr=False)
class OdpBootstrap:
    """Simulated unpaid amounts, to the triangle's last age."""

    fit: OdpFit
    draws: Array
    """A row an origin and a column a simulation."""
    total: Array
    negative: int
    """The simulations with a negative resampled increment."""
    unstable: int
    """The simulations in which a factor's denominator came near zero or changed sign."""

    @cached_property
    def distribution(self) -> Simulated:
        """The distribution of the total."""
        return Simulated(self.total)

    @cached_property
    def by_origin(self) -> pd.DataFrame:
        """Columns: latest, and the mean and standard_error of the unpaid."""
        error = self.draws.std(axis=1, ddof=min(1, len(self.total) - 1))
        table = {
            "latest": self.fit.latest,
            "mean": self.draws.mean(axis=1),
            "standard_error": error,
        }
        return pd.DataFrame(table, self.fit.triangle.origins)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of the notes that cast doubt on the figures."""
        if not self.unstable:
            return ()
        return (
            f"The bootstrap is unstable: in {self.unstable:,} of {len(self.total):,} simulations "
            f"a factor's denominator fell below {_NEAR_ZERO:.0%} of its fitted value. They are "
            "kept, and may swamp the mean, the standard error and the outer percentiles.",
        )

    @property
    def notes(self) -> tuple[str, ...]:
        """What was filled in, and where the data strain the model."""
        notes = list(self.fit.notes)
        if ages := self.fit.falling_ages:
            notes.append(
                f"The increments at age {listed(ages)} have a negative sum. Their variance is "
                "taken as proportional to their size."
            )
        if self.negative:
            notes.append(
                f"{self.negative:,} of {len(self.total):,} simulations have a negative resampled "
                "increment. It is kept, and a negative expected payment is drawn as the negative "
                "of a gamma."
            )
        return (*notes, *self.warnings)

    def __repr__(self) -> str:
        total = self.distribution
        line = f"Total: {total.mean:,.2f}, standard error {total.standard_error:,.2f}"
        return "\n".join([self.by_origin.to_string(), line, *self.notes])


def odp_bootstrap(
    paid: Triangle, simulations: int = 10_000, seed: int = 0, *, fallback: Pattern | None = None
) -> OdpBootstrap:
    """Simulate the unpaid: resample the residuals, refit the chain ladder, and add gamma noise.

    The Pearson residuals are scaled by √(n / (n − p)). A factor that the data do not define comes
    from `fallback`, or the triangle is refused.
    """
    random = random_generator(simulations, seed)
    fit = fit_odp(paid, fallback)
    pool = fit.pearson[~np.isnan(fit.pearson)]
    pool = pool * np.sqrt(len(pool) / fit.degrees_of_freedom)
    draws = np.empty((len(fit.latest), simulations))
    negative = unstable = 0
    block = max(_BLOCK // len(draws), 1)
    for start in range(0, simulations, block):
        part = draws[:, start : start + block]
        latest, factor, lowest, weakest = _refit(fit, pool, part.shape[1], random)
        part[:] = _future(fit, latest, factor, random)
        negative += int(np.count_nonzero(lowest < 0))
        unstable += int(np.count_nonzero(weakest < _NEAR_ZERO))
    return OdpBootstrap(fit, draws, draws.sum(axis=0), negative, unstable)


def _refit(
    fit: OdpFit, pool: Array, count: int, random: np.random.Generator
) -> tuple[Array, Array, Array, Array]:
    """Build resampled triangles an age at a time, and keep only what the chain ladder needs.

    That is the latest values and the factors. With them come each triangle's lowest increment,
    and its lowest denominator as a share of the fitted one.
    """
    cumulative = np.zeros((len(fit.latest), count))
    factor = np.repeat(fit.factor[:, None], count, axis=1)
    lowest, weakest = np.zeros(count), np.ones(count)
    for age, means in enumerate(fit.fitted.T):
        rows = int(np.flatnonzero(fit.columns >= age).max(initial=-1)) + 1
        cells = pool.take(random.integers(len(pool), size=(rows, count)), mode="wrap")
        cells *= np.sqrt(np.abs(means[:rows, None]))
        cells += means[:rows, None]
        np.minimum(lowest, cells.min(axis=0, initial=0.0), out=lowest)
        if age and fit.volume[age - 1]:
            linked = fit.linked[:rows, age - 1]
            volume = _sum_of(cumulative[:rows], linked)
            np.minimum(weakest, volume / fit.volume[age - 1], out=weakest)
            # A denominator of exactly zero leaves the fitted factor, and counts as unstable.
            later = volume + _sum_of(cells, linked)
            np.divide(later, volume, out=factor[age - 1], where=volume != 0)
        cumulative[:rows] += cells
    return cumulative, factor, lowest, weakest


def _sum_of(cells: Array, rows: NDArray[np.bool_]) -> Array:
    return (cells if rows.all() else cells[rows]).sum(axis=0)


def _future(fit: OdpFit, latest: Array, factor: Array, random: np.random.Generator) -> Array:
    """Each origin's future payments.

    Gammas of one scale add to a gamma, so an origin needs one draw for all its positive expected
    payments and one for all its negative ones.
    """
    net, gross = np.zeros((2, len(factor) + 1, latest.shape[1]))
    for step in reversed(range(len(factor))):
        growth = factor[step] - 1
        net[step] = growth + factor[step] * net[step + 1]
        gross[step] = np.abs(growth) + np.abs(factor[step]) * gross[step + 1]
    mean = latest * net[fit.columns]
    if fit.scale <= 1e-24 * np.abs(fit.latest).max():
        return mean
    size = np.abs(latest) * gross[fit.columns]
    payments = random.standard_gamma((size + mean) / (2 * fit.scale))
    falling = np.flatnonzero(size > mean)
    recoveries = (size.take(falling) - mean.take(falling)) / (2 * fit.scale)
    payments.ravel()[falling] -= random.standard_gamma(recoveries)
    return payments * fit.scale
