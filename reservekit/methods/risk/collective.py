"""The total of a random number of claims, by Fourier inversion (Heckman & Meyers, PCAS 1983)."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError
from reservekit.methods.risk.severity import CurveSeverity, TabularSeverity
from reservekit.methods.uncertainty.distributions import Distribution

_NODES = 16
_MOST_PANELS = 4_096
_SCORES = np.linspace(-4.5, 4.5, 46)


@dataclass(frozen=True)
class Claims:
    """A book's claims. Their count has variance n + contagion x n².

    It is Poisson at a contagion of 0, negative binomial above, and binomial on m trials at -1 / m.
    """

    expected_loss: float
    severity: TabularSeverity | CurveSeverity
    contagion: float = 0.0

    def __post_init__(self) -> None:
        if not (0 < self.expected_loss < np.inf and np.isfinite(self.contagion)):
            raise InputError("Give a positive expected loss, and a finite contagion.")
        if self.contagion < 0:
            trials = -1 / self.contagion
            if abs(trials - round(trials)) > 1e-6 * trials or self.count > trials * (1 + 1e-12):
                raise InputError(
                    "A negative contagion must be -1 / m, for a whole m of at least the expected "
                    f"count, {self.count:,.6g}."
                )

    @property
    def count(self) -> float:
        """The expected number of claims."""
        return self.expected_loss / self.severity.mean

    @property
    def count_deviation(self) -> float:
        """The standard deviation of their number."""
        return float(np.sqrt(max(self.count + self.contagion * self.count**2, 0)))

    @property
    def variance(self) -> float:
        """Of the total."""
        return self.count * self.severity.second_moment + self.contagion * self.expected_loss**2

    def compounded(self, one: np.ndarray) -> np.ndarray:
        """The total's characteristic function, given that of one claim."""
        if abs(self.contagion) < 1e-12:
            return np.exp(self.count * (one - 1))
        return (1 - self.contagion * self.count * (one - 1)) ** (-1 / self.contagion)


def mixing_rate(mixing: float) -> float:
    """r, such that 1 over a gamma of shape r + 1 and rate r has mean 1 and this variance."""
    if not 0 <= mixing < np.inf:
        raise InputError(f"The mixing is {mixing}. Give a variance of 0 or more, such as 0.02.")
    return 1 + 1 / mixing if mixing > 1e-10 else np.inf


class CollectiveRisk(Distribution):
    """The sum of independent books, scaled by one factor with mean 1 and variance `mixing`.

    For several independent years, list a book several times. With a handful of claims, detail finer
    than about a ten-thousandth of the largest likely total is smoothed over.
    """

    def __init__(self, *books: Claims, mixing: float = 0.0) -> None:
        sizes = [book.severity for book in books if isinstance(book.severity, TabularSeverity)]
        if not books or len(sizes) < len(books):
            raise InputError("Give claims with a tabular severity, or simulate them instead.")
        self._books, self._rate = list(zip(books, sizes, strict=True)), mixing_rate(mixing)
        self.mean = sum(book.expected_loss for book in books)
        variance = sum(book.variance for book in books) * (1 + mixing) + mixing * self.mean**2
        self.standard_error = float(np.sqrt(max(variance, 0)))
        none = [book.compounded(np.array(size.chance_of_zero)) for book, size in self._books]
        self.chance_of_nothing = float(np.prod(none))
        self._reach = self.mean + 12 * self.standard_error + 2 * max(s.amounts[-1] for s in sizes)
        self._grids: dict[int, tuple[Array, np.ndarray]] = {}

    def cdf(self, amount: float) -> float:
        """The chance of a total no greater than this."""
        if amount <= 0 or np.isinf(amount):
            return float(amount > 0) if amount else self.chance_of_nothing
        t, weighted = self._grid(amount)
        integral = (weighted * self._kernel(t * amount, 1)).imag @ (1 / t)
        return float(np.clip((1 + self.chance_of_nothing) / 2 - integral / np.pi, 0, 1))

    def excess_premium(self, amount: float) -> float:
        """The mean of the part of the total above this amount."""
        if amount <= 0:
            return self.mean - amount
        t, weighted = self._grid(amount)
        integral = (weighted * (1 - self._kernel(t * amount, 0))).real @ t**-2.0
        return max(
            float(self.mean - amount * (1 - self.chance_of_nothing) / 2 + integral / np.pi), 0
        )

    def table(self, entry_ratios: Iterable[float]) -> pd.DataFrame:
        """By multiple of the mean: amount, probability, excess_premium and excess_ratio."""
        ratios = pd.Index(list(entry_ratios), name="entry_ratio")
        amounts = pd.Series(ratios * self.mean, ratios)
        excess = amounts.map(self.excess_premium)
        table = {"amount": amounts, "probability": amounts.map(self.cdf), "excess_premium": excess}
        return pd.DataFrame(table | {"excess_ratio": excess / self.mean})

    def _amounts(self, levels: Array) -> Array:
        """Each by a root search; or, if there are many, read from a curve through some."""
        from scipy.interpolate import PchipInterpolator
        from scipy.special import ndtr, ndtri

        if len(levels) <= len(_SCORES):
            return np.array([self._amount(level) for level in levels])
        curve = PchipInterpolator(_SCORES, self._amounts(ndtr(_SCORES)))
        amounts = curve(np.clip(ndtri(levels), _SCORES[0], _SCORES[-1]))
        return np.where(levels <= self.chance_of_nothing, 0.0, amounts)

    def _level(self, amount: float) -> float:
        return self.cdf(amount) / (1 if amount else 2)

    def _amount(self, level: float) -> float:
        from scipy.optimize import brentq

        if level <= self.chance_of_nothing or not self.standard_error:
            return 0.0 if self.standard_error else self.mean
        top = self.mean + 1.01 * self.standard_error * np.sqrt(level / (1 - level))  # Cantelli.
        return float(brentq(lambda x: self.cdf(x) - level, 0, top, xtol=1e-10 * self.mean))

    def _kernel(self, phase: Array, extra: int) -> np.ndarray:
        if np.isinf(self._rate):
            return np.exp(-1j * phase)
        return (1 + 1j * phase / self._rate) ** -(self._rate + extra)

    def _transform(self, t: ArrayLike) -> np.ndarray:
        """The characteristic function, less the part that is due to a total of zero."""
        parts = [book.compounded(size.transform(np.asarray(t))) for book, size in self._books]
        return np.prod(parts, axis=0) - self.chance_of_nothing

    def _grid(self, amount: float) -> tuple[Array, np.ndarray]:
        """Gauss-Legendre nodes close enough for the fastest wave, and the weighted transform.

        They run well past where the transform dies away. A taper keeps the cut from ringing.
        """
        doublings = max(int(np.ceil(np.log2(amount / self._reach))), 0)
        if doublings not in self._grids:
            width = _NODES / (self._reach * 2.0**doublings)
            probes = np.geomspace(1, _MOST_PANELS, 200)
            alive = probes[np.abs(self._transform(probes * width)) > 1e-9]
            panels = int(np.clip(3 * alive.max(initial=0), 16, _MOST_PANELS))
            nodes, weights = np.polynomial.legendre.leggauss(_NODES)
            t = np.add.outer(np.arange(panels), (nodes + 1) / 2).ravel() * width
            taper = np.exp(-36 * (t / (panels * width)) ** 12)
            weighted = self._transform(t) * taper * np.tile(weights, panels) * width / 2
            self._grids[doublings] = t, weighted
        return self._grids[doublings]
