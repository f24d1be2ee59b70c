"""Savings, measured and then carried into expected losses and severities.

Brown & Saunders, and Witcraft, both in the CAS Forum, Summer 1996.
"""

from dataclasses import dataclass

import pandas as pd

from reservekit.core import InputError, NotEstimable, divide, round_half_up
from reservekit.methods.basic import Trend, fit_trend

PUBLISHED_SAVINGS = pd.DataFrame(
    [
        ("Florida pilot, health maintenance organization", 0.60, 0.60),
        ("Florida pilot, preferred provider organization", 0.28, 0.28),
        ("New Hampshire assigned risk plan", 0.07, 0.12),
        ("Intracorp and NCCI, early case management", 0.23, 0.23),
        ("Range cited by Witcraft", 0.10, 0.30),
    ],
    columns=["source", "low", "high"],
).set_index("source")
"""Falls in average claim cost that the two papers quote. For comparison, never a default."""


def measured_saving(managed: pd.Series, control: pd.Series) -> pd.Series:
    """1 - managed / control, in severity and, given exposure, in frequency and in total.

    Each group has `losses`, `claims` and perhaps `exposure`, at one maturity and cost level.
    """

    def costs(group: pd.Series) -> pd.Series:
        losses, claims, exposure = group.reindex(["losses", "claims", "exposure"]).astype(float)
        return pd.Series(
            {
                "severity": divide(losses, claims),
                "frequency": divide(claims, exposure),
                "total": divide(losses, exposure),
            }
        )

    return (1 - divide(costs(managed), costs(control))).dropna()


def network_discount(providers: pd.DataFrame) -> pd.Series:
    """By type of provider: its `share` of medical cost x the part `steered` x the `discount`."""
    if (total := providers["share"].sum()) > 1 + 1e-9:
        raise InputError(f"The shares of medical cost add to {total:.1%}. Keep them within 100%.")
    return providers["share"] * providers["steered"] * providers["discount"]


def by_benefit(
    medical_share: float, medical: pd.Series | float, indemnity: pd.Series | float
) -> pd.Series | float:
    """A saving or a cost level for all losses, from those for medical and for indemnity."""
    return medical_share * medical + (1 - medical_share) * indemnity


def adjusted_expected(
    expected: pd.Series,
    saving: float,
    penetration: pd.Series,
    already: pd.Series | float = 0.0,
    reform: pd.Series | float = 1.0,
) -> pd.DataFrame:
    """Expected losses x (1 - saving x penetration) / (1 - saving x already) x reform.

    `already` is the penetration in the experience from which `expected` was set.
    Columns: before, penetration, already, factor, reform, expected.
    """
    factor = divide(1 - saving * penetration, 1 - saving * already)
    return expected.to_frame("before").assign(
        penetration=penetration,
        already=already,
        factor=factor,
        reform=reform,
        expected=expected * factor * reform,
    )


@dataclass(frozen=True, eq=False)
class PhasedSeverity:
    """Severities under managed care, and the trend from before it."""

    by_year: pd.DataFrame
    """Columns: trend_factor, unmanaged, penetration, severity."""
    fit: Trend | None
    """None if the history is too short to fit."""
    trend: float
    base: float
    """The last severity before managed care, trended to the first year with it."""


def phased_severity(
    history: pd.Series,
    saving: float,
    penetration: pd.Series,
    *,
    trend: float | None = None,
    later_trend: float | None = None,
    trend_decimals: int | None = None,
) -> PhasedSeverity:
    """Severity = base x trend factor x (1 - saving x penetration) (Witcraft).

    Both series are indexed by time in years: `history` before managed care, `penetration` from its
    start. The trend is by default fitted to the history, since a phase-in looks like low trend.
    `later_trend` takes over from the first managed year.
    """
    known = history.dropna()
    if known.empty or penetration.empty:
        raise NotEstimable("Phasing in a saving needs an origin before managed care and one after.")
    fit = None
    if trend is None or (len(known) > 1 and (known > 0).all()):
        fit = fit_trend(known, x=known.index - known.index[-1])
        trend = fit.factor - 1 if trend is None else trend
    first = penetration.index[0]
    base = known.iloc[-1] * (1 + trend) ** (first - known.index[-1])
    years = pd.Series(penetration.index - first, penetration.index, dtype=float)
    onward = trend if later_trend is None else later_trend
    factor = round_half_up((1 + onward) ** years, trend_decimals)
    table = factor.to_frame("trend_factor").assign(
        unmanaged=base * factor,
        penetration=penetration,
        severity=base * factor * (1 - saving * penetration),
    )
    return PhasedSeverity(table, fit, trend, float(base))
