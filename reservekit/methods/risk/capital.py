"""Capital against reserve risk (Butsic, 1994; Hodes, Feldblum & Blumsohn, 1996)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reservekit.core import Array, InputError, NotEstimable, divide
from reservekit.methods.uncertainty.distributions import Distribution, Simulated

DEFICIT_RATIO = 0.01
_SLICES = 20_000


@dataclass(frozen=True)
class Capital:
    """The assets that hold the expected policyholder deficit to a share of expected losses."""

    expected: float
    assets: float
    worst_deficit: float

    @property
    def capital(self) -> float:
        """Assets beyond the expected losses. None is needed if this is not positive."""
        return self.assets - self.expected


def deficit_ratio(
    losses: ArrayLike | Distribution, assets: ArrayLike, probabilities: ArrayLike | None = None
) -> float:
    """E max(loss - assets, 0) / E loss. The assets may differ by scenario."""
    outcomes, chances = _scenarios(losses, probabilities)
    return float(chances @ np.maximum(outcomes - np.asarray(assets), 0) / (chances @ outcomes))


def epd_capital(
    losses: ArrayLike | Distribution,
    ratio: float = DEFICIT_RATIO,
    probabilities: ArrayLike | None = None,
) -> Capital:
    """Solve for the fixed assets that give this deficit ratio.

    If the losses are discounted, use a rate with no margin for risk, or it is counted twice.
    """
    if not 0 < ratio < 1:
        raise InputError(f"The deficit ratio is {ratio}. Give a share such as 0.01.")
    outcomes, chances = _scenarios(losses, probabilities)
    expected, order = float(chances @ outcomes), np.argsort(-outcomes)
    chance, amount = chances[order].cumsum(), (chances * outcomes)[order].cumsum()
    # The deficit is the greatest of the lines amount - chance x assets, so its root is theirs.
    assets = float(np.nanmax(divide(amount - ratio * expected, chance)))
    mean = losses.mean if isinstance(losses, Distribution) else expected
    return Capital(mean, assets, float(outcomes[chances > 0].max()) - assets)


@dataclass(frozen=True)
class CapitalNeed:
    """What it takes to carry a reserve from the amount held up to a high estimate."""

    deficiency: float
    uncertainty: float
    interest_margin: float
    extra_premium: float

    @property
    def before_offsets(self) -> float:
        """The high estimate less the amount held."""
        return self.deficiency + self.uncertainty

    @property
    def need(self) -> float:
        """After the offsets. A negative need is a cushion to spare."""
        return self.before_offsets - self.interest_margin - self.extra_premium


def capital_need(
    point: float,
    high: float,
    held: float,
    interest_margin: float = 0.0,
    *,
    retro_share: float = 0.0,
    sensitivity: float = 0.0,
    paid_plans: bool = False,
) -> CapitalNeed:
    """(point - held) + (high - point) - interest margin - the premium that a bad outcome brings.

    Premium of `paid_plans` comes only as losses are paid, so it is discounted as they are.
    """
    if not 0 <= retro_share <= 1:
        raise InputError(f"The retrospective share is {retro_share}. Give a share from 0 to 1.")
    premium = (high - point) * retro_share * sensitivity
    if paid_plans and premium:
        premium *= 1 - divide(interest_margin, high)
    return CapitalNeed(point - held, high - point, interest_margin, float(premium))


def combined_charges(charges: pd.Series) -> tuple[float, pd.Series]:
    """The root of the sum of squares of independent charges, and what a unit more of each adds."""
    total = float(np.sqrt((charges**2).sum(skipna=False)))
    return total, divide(charges, total)


def _scenarios(
    losses: ArrayLike | Distribution, probabilities: ArrayLike | None
) -> tuple[Array, Array]:
    if isinstance(losses, Simulated):
        losses = losses.draws
    elif isinstance(losses, Distribution):
        # The slices thin toward both ends, where the deficit and the mean are decided.
        edges = (1 - np.cos(np.linspace(0, np.pi, _SLICES + 1))) / 2
        losses, probabilities = losses.percentiles((edges[1:] + edges[:-1]) / 2), np.diff(edges)
    outcomes = np.atleast_1d(np.asarray(losses, dtype=float))
    equal = np.ones(outcomes.shape) / max(outcomes.size, 1)
    chances = equal if probabilities is None else np.asarray(probabilities, dtype=float)
    if chances.shape != outcomes.shape or (chances < 0).any() or not abs(chances.sum() - 1) < 1e-6:
        raise InputError("Give a probability for each loss. They must add to 1.")
    if not 0 < chances @ outcomes < np.inf:
        raise NotEstimable("A deficit ratio needs a positive expected loss.")
    return outcomes, chances
