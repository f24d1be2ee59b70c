"""Paid and reported losses projected together (Quarg & Mack, 2004, Munich Chain Ladder)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import Array, Estimate, NotEstimable, Triangle, divide
from reservekit.core.errors import listed
from reservekit.methods.uncertainty.ladder import complete_sigmas, links


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MunichSide(Estimate):
    """One measure's projection. Columns: age, latest, next, chain_ladder, projected, tail,
    ultimate."""

    slope: float
    """Lambda: how far a link ratio's residual follows that of the other measure over this one."""
    residuals: pd.DataFrame
    """The points that the slope is fitted to. Columns: ratio, link."""


@dataclass(frozen=True, eq=False)
class Munich:
    """The two projections."""

    paid: MunichSide
    reported: MunichSide


def munich(
    paid: Triangle,
    reported: Triangle,
    *,
    tails: tuple[float, float] = (1.0, 1.0),
    last_sigmas: tuple[float | None, float | None] = (None, None),
) -> Munich:
    """Factor = volume-weighted factor + lambda x sigma / rho x (own ratio - average ratio).

    The ratio is reported over paid for the paid factors, and its inverse for the reported. `tails`
    and `last_sigmas` are for paid, then reported; a last sigma is by default Mack's rule.
    """
    paid, reported = paid.to_cumulative(), reported.to_cumulative()
    same = (paid.starts, paid.ages) == (reported.starts, reported.ages)
    if not same or (np.isnan(paid.values) != np.isnan(reported.values)).any():
        raise NotEstimable("The Munich method needs paid and reported losses in the same cells.")
    if (paid.values <= 0).any() or (reported.values <= 0).any():
        raise NotEstimable("The Munich method needs positive paid and reported in every cell.")
    sides = _Side(paid, reported, last_sigmas[0]), _Side(reported, paid, last_sigmas[1])
    projected = plain = np.array([paid.latest, reported.latest])
    following = np.full_like(plain, np.nan)
    for step in range(len(paid.ages) - 1):
        ahead = paid.latest_columns <= step
        moved = [side.next(step, projected[k], projected[1 - k]) for k, side in enumerate(sides)]
        projected = np.where(ahead, moved, projected)
        following = np.where(paid.latest_columns == step, projected, following)
        plain = np.where(ahead, plain * [[side.factor[step]] for side in sides], plain)
    if (projected <= 0).any():
        raise NotEstimable("The Munich corrections are unstable here: they turn a loss negative.")
    return Munich(*map(_Side.result, sides, following, plain, projected, tails))


class _Side:
    """The parameters of one measure, given the other."""

    def __init__(self, own: Triangle, other: Triangle, last_sigma: float | None) -> None:
        self.triangle = own
        values, fit = own.values, links(own.values)
        if np.isnan(fit.factor).any():
            ages = listed(np.array(own.ages[:-1])[np.isnan(fit.factor)])
            raise NotEstimable(f"The Munich method needs a link ratio from age {ages}.")
        ratios, root = other.values / values, np.sqrt(values)
        self.factor = fit.factor
        self.ratio = divide(np.nansum(other.values, axis=0), np.nansum(values, axis=0))
        spread = np.nansum(values * (ratios - self.ratio) ** 2, axis=0)
        rho = np.sqrt(divide(spread, np.maximum(np.isfinite(values).sum(axis=0) - 1, 0)))[:-1]
        # Where every origin has one ratio, there is no departure from it to correct for.
        rho = np.where(rho > 1e-9 * np.nanmax(root), rho, np.nan)
        link = divide((own.link_ratios().to_numpy() - fit.factor) * root[:, :-1], fit.sigma2**0.5)
        ratio = ((ratios - self.ratio) * root)[:, :-1] / rho
        both = ~np.isnan(link + ratio)
        if both.sum() < 3:
            raise NotEstimable("The Munich method needs more history, with ratios that vary.")
        self.residuals = pd.DataFrame({"ratio": ratio[both], "link": link[both]})
        self.slope = float(ratio[both] @ link[both] / (ratio[both] @ ratio[both]))
        sigma = np.sqrt(complete_sigmas(fit.sigma2, "mack"))
        if last_sigma is not None:
            sigma[-1] = last_sigma
        self.response = np.nan_to_num(self.slope * sigma / rho)

    def next(self, step: int, own: Array, other: Array) -> Array:
        return own * self.factor[step] + self.response[step] * (other - self.ratio[step] * own)

    def result(self, following: Array, plain: Array, projected: Array, tail: float) -> MunichSide:
        table = self.triangle.latest_ages.to_frame().assign(
            latest=self.triangle.latest,
            next=following,
            chain_ladder=plain,
            projected=projected,
            tail=tail,
            ultimate=projected * tail,
        )
        doubt = f"The slope is {self.slope:.2f}, outside 0 to 1, so the correction is unreliable."
        notes = () if 0 <= self.slope <= 1 else (doubt,)
        return MunichSide(table, notes, slope=self.slope, residuals=self.residuals)
