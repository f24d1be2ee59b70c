"""Scoring predictive distributions against what happened (Meyers, 2015)."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from reservekit.core import Array, NotEstimable, Pattern, Triangle, divide
from reservekit.methods import regression, risk
from reservekit.methods.basic import develop
from reservekit.methods.uncertainty.calibrated import calibrated_unpaid
from reservekit.methods.uncertainty.distributions import Distribution
from reservekit.methods.uncertainty.mack_model import mack
from reservekit.methods.uncertainty.odp import odp_glm
from reservekit.methods.uncertainty.odp_simulation import odp_bootstrap

SIMULATIONS = 2_000
OUTSIDE = 0.1
"""The intervals scored leave this chance outside them."""


@dataclass(frozen=True, eq=False)
class Book:
    """What was known of a book at a valuation, and what it then paid up to the last age."""

    paid: Triangle
    reported: Triangle | None
    premium: pd.Series | None
    actual: float
    fallback: Pattern | None = None
    reported_fallback: Pattern | None = None

    @classmethod
    def at(
        cls, year: int, paid: Triangle, reported: Triangle | None, premium: pd.Series | None
    ) -> "Book":
        """Cut full squares at the end of a year."""
        known = paid.as_of(f"{year}-12-31")
        actual = float(paid.values[:, -1].sum() - known.latest.sum())
        return cls(known, reported and reported.as_of(f"{year}-12-31"), premium, actual)

    @property
    def positive(self) -> bool:
        """Whether every known cell, and every premium, is above zero."""
        given = [
            each.values for each in (self.paid, self.reported, self.premium) if each is not None
        ]
        return not any((values <= 0).any() for values in given)


def with_pooled_fallback(books: list[Book]) -> list[Book]:
    """The books, each falling back on the pattern of their sum as known at the valuation."""

    def pooled(triangles: list[Triangle]) -> Pattern | None:
        if not triangles:
            return None
        return develop(triangles[0].with_values(sum(each.values for each in triangles)))

    paid = pooled([book.paid for book in books])
    reported = pooled([book.reported for book in books if book.reported])
    return [replace(book, fallback=paid, reported_fallback=reported) for book in books]


Forecast = tuple[float, Distribution]
"""A point estimate of total unpaid, and the distribution of the outcome."""


def _calibrated(book: Book) -> Forecast:
    outside = {"fallback": book.fallback, "reported_fallback": book.reported_fallback}
    total = calibrated_unpaid(book.paid, book.reported, book.premium, 1, 0, **outside).distribution
    return total.median, total


def _mack(book: Book) -> Forecast:
    model = mack(book.paid, fallback=book.fallback)
    return model.development, model.distribution


def _glm(book: Book) -> Forecast:
    return _at_mean(odp_glm(book.paid, fallback=book.fallback).distribution)


def _bootstrap(book: Book) -> Forecast:
    run = odp_bootstrap(book.paid, SIMULATIONS, seed=0, fallback=book.fallback)
    return _at_mean(run.distribution)


def _panning(book: Book) -> Forecast:
    differences = max(min(4, len(book.paid.ages) - 2), 1)
    return _at_mean(regression.panning(book.paid, differences, tail=False).distribution)


def _simulation(book: Book) -> Forecast:
    end = len(book.paid.ages)
    return _at_mean(risk.simulate_link_ratios(book.paid, SIMULATIONS, cutoff=(end, end)).unpaid())


def _at_mean(total: Distribution) -> Forecast:
    return total.mean, total


MODELS: dict[str, Callable[[Book], Forecast]] = {
    "calibrated": _calibrated,
    "mack": _mack,
    "glm": _glm,
    "bootstrap": _bootstrap,
    "varying-level": lambda book: _at_mean(regression.varying_level(book.paid).distribution),
    "smooth-chain-ladder": lambda book: _at_mean(
        regression.loglinear(book.paid, "smooth-chain-ladder").distribution
    ),
    "two-way": lambda book: _at_mean(regression.loglinear(book.paid).distribution),
    "panning": _panning,
    "simulation": _simulation,
}


def outcomes(books: Iterable[Book], model: Callable[[Book], Forecast]) -> pd.DataFrame:
    """A row a book: actual, estimate, low, high, the actual's percentile, or else the reason."""
    rows = []
    for book in books:
        try:
            estimate, total = model(book)
        except NotEstimable as refusal:
            rows.append((book.actual, np.nan, np.nan, np.nan, np.nan, str(refusal)))
        else:
            low, high = total.percentile(OUTSIDE / 2), total.percentile(1 - OUTSIDE / 2)
            rows.append((book.actual, estimate, low, high, total.percentile_of(book.actual), ""))
    return pd.DataFrame(rows, columns=["actual", "estimate", "low", "high", "percentile", "reason"])


def score(results: pd.DataFrame) -> dict[str, float]:
    """A model's record on the books that it answered.

    `cover` is the share of outcomes inside the 90% interval. `ks` is the furthest that their
    percentiles stray from uniform, and `ks_limit` its 5% critical value. The interval score is the
    width plus 20 times any miss (Gneiting & Raftery, 2007). It and the error are medians of
    ratios to the actual unpaid, where that is positive.
    """
    done = results[results["reason"] == ""]
    actual, low, high = done["actual"], done["low"], done["high"]
    miss = (low - actual).clip(lower=0) + (actual - high).clip(lower=0)
    size = actual.where(actual > 0).dropna()
    return {
        "triangles": len(results),
        "answered": len(done),
        "cover": (miss == 0).mean(),
        "below": (actual < low).mean(),
        "above": (actual > high).mean(),
        "ks": kolmogorov_smirnov(done["percentile"].to_numpy()),
        "ks_limit": float(divide(1.358, np.sqrt(len(done)))),
        "interval_score": ((high - low + miss * 2 / OUTSIDE)[size.index] / size).median(),
        "median_error": ((done["estimate"] - actual).abs()[size.index] / size).median(),
    }


def kolmogorov_smirnov(percentiles: Array) -> float:
    """The largest gap between the distribution of some percentiles and the uniform."""
    if not (count := len(percentiles)):
        return np.nan
    gaps = np.sort(percentiles) - np.arange(count) / count
    return float(max(gaps.max(), 1 / count - gaps.min()))
