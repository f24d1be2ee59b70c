"""Loss adjustment expense (CLRS 1986, Basic Techniques II and III).

ALAE on its own is developed like losses, with `chain_ladder`.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reservekit.core import (
    FULL_PRECISION,
    Estimate,
    InputError,
    Pattern,
    Rounding,
    Triangle,
    divide,
    round_half_up,
)
from reservekit.core.errors import listed
from reservekit.methods.basic.averages import ratio_averages
from reservekit.methods.basic.origins import ByOrigin, Working, for_origins, missing_note
from reservekit.methods.basic.projection import chain_ladder


def alae_ratio_development(
    alae: Triangle, paid: Triangle, ultimate_loss: ByOrigin, pattern: Pattern | None = None
) -> Estimate:
    """Ultimate ALAE = the developed ratio of paid ALAE to paid loss x ultimate loss.

    `pattern` develops the ratio triangle, `alae / paid`. Columns: age, latest, ratio, cdf,
    ultimate_ratio, ultimate_loss, ultimate, unpaid.
    """
    developed = chain_ladder(alae.to_cumulative() / paid.to_cumulative(), pattern)
    loss = for_origins(ultimate_loss, alae.origins, "ultimate loss")
    ultimate = developed.ultimate * loss
    table = developed.by_origin[["age"]].assign(
        latest=alae.latest,
        ratio=developed.by_origin["latest"],
        cdf=developed.by_origin["cdf"],
        ultimate_ratio=developed.ultimate,
        ultimate_loss=loss,
        ultimate=ultimate,
        unpaid=ultimate - alae.latest,
    )
    return Estimate(table, developed.notes + missing_note(loss, "an ultimate loss"))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class IncrementalAlae(Estimate):
    """An estimate of ALAE with the ratios and the payout that weights them."""

    ratios: Triangle
    """Incremental paid ALAE over incremental paid loss."""
    by_interval: pd.DataFrame
    """By ending age, then "ultimate". Columns: paid_share, payout, ratio, and weighted_ratio (of
    this interval and all later ones)."""


def alae_incremental_ratio(
    alae: Triangle,
    paid: Triangle,
    unpaid_loss: ByOrigin,
    paid_pattern: Pattern,
    *,
    ratios: Mapping[int, float] | None = None,
    tail_ratio: float | None = None,
    rounding: Rounding = FULL_PRECISION,
) -> IncrementalAlae:
    """Unpaid ALAE = unpaid loss x the payout-weighted paid-to-paid ratio of the intervals ahead.

    `ratios` types the ratio of the interval that ends at an age; the others are volume-weighted.
    The tail takes the last ratio unless given its own. Columns: age, latest, unpaid_loss,
    applied_ratio, unpaid, ultimate.
    """
    selected = ratio_averages(alae.incremental(), paid.incremental(), ["volume"]).iloc[0]
    if unknown := [age for age in ratios or {} if age not in alae.ages]:
        raise InputError(f"No interval ends at age {listed(unknown)}. Use {listed(alae.ages)}.")
    selected.update(pd.Series(ratios or {}, dtype=float))
    tail = selected.iloc[-1] if tail_ratio is None else tail_ratio
    intervals = _weight_by_payout(selected, tail, paid_pattern, rounding)
    ages = alae.latest_ages
    applied = ages.map(intervals["weighted_ratio"].shift(-1)).astype(float)
    loss = for_origins(unpaid_loss, alae.origins, "unpaid loss")
    unpaid = (loss * applied).mask(loss == 0, 0.0)
    table = ages.to_frame().assign(
        latest=alae.latest,
        unpaid_loss=loss,
        applied_ratio=applied,
        unpaid=unpaid,
        ultimate=alae.latest + unpaid,
    )
    notes = missing_note(table["ultimate"], "paid ALAE, an unpaid loss, or a ratio or payout ahead")
    if tail_ratio is None:
        notes += ("By default the tail takes the ratio of the last interval.",)
    observed = alae.incremental() / paid.incremental()
    return IncrementalAlae(table, notes, ratios=observed, by_interval=intervals)


def _weight_by_payout(
    selected: pd.Series, tail_ratio: float, pattern: Pattern, rounding: Rounding
) -> pd.DataFrame:
    percent_paid = divide(100.0, pattern.cdf_at(selected.index.to_series()))
    paid_share = np.append(round_half_up(percent_paid, rounding.paid_pct_decimals) / 100, 1.0)
    payout, ratio = np.diff(paid_share, prepend=0.0), np.append(selected, tail_ratio)
    alae_ahead = np.where(payout == 0, 0.0, payout * ratio)[::-1].cumsum()[::-1]
    loss_ahead = 1 - np.append(0.0, paid_share[:-1])
    # Loss still unpaid where the pattern has run out belongs to the tail.
    weighted = np.where(loss_ahead == 0, tail_ratio, divide(alae_ahead, loss_ahead))
    return pd.DataFrame(
        {"paid_share": paid_share, "payout": payout, "ratio": ratio, "weighted_ratio": weighted},
        pd.Index([*selected.index, "ultimate"], name="age"),
    )


def ulae_fifty_fifty(
    ratio: float, case: pd.Series, ibnr: ByOrigin, known_development: ByOrigin | None = None
) -> Working:
    """Unpaid ULAE = ratio x (half the reserve for known claims + all of pure IBNR).

    `ratio` is customarily paid ULAE over paid loss. `ibnr` is broad; `known_development` is the
    part of it that belongs to claims already reported. Columns: known, pure_ibnr, base, unpaid.
    """
    if not 0 <= ratio <= 1:
        raise InputError(f"The ULAE ratio is {ratio}. Give a share of loss, such as 0.08 for 8%.")
    growth = 0.0 if known_development is None else known_development
    growth = for_origins(growth, case.index, "development on known claims")
    known, pure = case + growth, for_origins(ibnr, case.index, "IBNR") - growth
    base = known / 2 + pure
    table = pd.DataFrame({"known": known, "pure_ibnr": pure, "base": base, "unpaid": ratio * base})
    notes = missing_note(base, "case reserves or IBNR")
    if known_development is None:
        notes += ("Broad IBNR stands in for pure IBNR, so growth in known claims has full weight.",)
    return Working(table, notes)
