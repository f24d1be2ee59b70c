"""Methods that start from expected losses."""

from numbers import Integral, Real

import numpy as np
import pandas as pd

from reservekit.core import (
    FULL_PRECISION,
    Estimate,
    InputError,
    NotEstimable,
    Pattern,
    Rounding,
    Triangle,
    divide,
    round_half_up,
)
from reservekit.methods.basic.origins import (
    ByOrigin,
    for_origins,
    missing_note,
    origin_note,
    years_before_newest,
)
from reservekit.methods.basic.projection import latest_and_cdf


def expected_losses(exposure: pd.Series, rate: ByOrigin) -> pd.Series:
    """Premium x expected loss ratio, or exposure x loss rate."""
    return (exposure * for_origins(rate, exposure.index, "expected rate")).rename("expected")


def expected_loss_method(triangle: Triangle, expected: ByOrigin) -> Estimate:
    """Ultimate = expected losses, whatever has emerged (CLRS 1986, Basic Techniques III).

    Columns: latest, expected, ultimate, development.
    """
    latest = triangle.latest
    ultimate = for_origins(expected, triangle.origins, "expected losses")
    table = latest.to_frame().assign(
        expected=ultimate, ultimate=ultimate, development=ultimate - latest
    )
    below = origin_note(ultimate < latest, "the expected losses are below the losses to date")
    return Estimate(table, missing_note(ultimate, "expected losses") + below)


def bornhuetter_ferguson(
    triangle: Triangle,
    expected: ByOrigin,
    pattern: Pattern | None = None,
    *,
    rounding: Rounding = FULL_PRECISION,
) -> Estimate:
    """Ultimate = latest + expected x (1 - 1 / cdf) (Bornhuetter & Ferguson, 1972).

    The pattern is by default the triangle's own, as in `chain_ladder`.

    Columns: age, latest, cdf, expected, unreported (the share still to emerge, whether of reported
    or of paid), development, ultimate, chain_ladder (the ultimate by development alone).
    """
    table, notes = latest_and_cdf(triangle, pattern)
    latest, cdf = table["latest"], table["cdf"]
    prior = for_origins(expected, triangle.origins, "expected losses")
    unreported = round_half_up(1 - divide(1.0, cdf), rounding.unreported_decimals)
    table = table.assign(
        expected=prior,
        unreported=unreported,
        development=prior * unreported,
        ultimate=latest + prior * unreported,
        chain_ladder=latest * cdf,
    )
    notes += missing_note(prior, "expected losses")
    return Estimate(table, notes + origin_note(cdf == 0, "no ultimate, because the cdf is zero"))


def benktander(
    triangle: Triangle,
    expected: ByOrigin,
    pattern: Pattern,
    passes: int = 2,
    *,
    rounding: Rounding = FULL_PRECISION,
) -> Estimate:
    """Bornhuetter-Ferguson, with each pass's ultimate as the next one's prior (Benktander, 1976).

    One pass is Bornhuetter-Ferguson, and many approach the chain ladder. Its columns, and `prior`:
    the ultimate that enters the last pass.
    """
    if isinstance(passes, bool) or not isinstance(passes, Integral) or passes < 1:
        raise InputError(f"passes is {passes!r}. Give a whole number, 1 or more.")
    first = bornhuetter_ferguson(triangle, expected, pattern, rounding=rounding)
    latest, unreported, prior = (first.by_origin[c] for c in ("latest", "unreported", "expected"))
    for _ in range(passes - 1):
        prior = latest + prior * unreported
    table = first.by_origin.assign(
        prior=prior, development=prior * unreported, ultimate=latest + prior * unreported
    )
    diverges = origin_note(unreported.abs() >= 1, "the passes do not converge at this cdf")
    return Estimate(table, first.notes + diverges)


def cape_cod(
    triangle: Triangle,
    exposure: ByOrigin,
    pattern: Pattern | None = None,
    *,
    trend: float = 0.0,
    on_level: ByOrigin = 1.0,
    benefit_level: ByOrigin = 1.0,
    decay: float = 1.0,
    rounding: Rounding = FULL_PRECISION,
) -> Estimate:
    """Bornhuetter-Ferguson at the ratio of losses to used-up exposure (Stanard, 1985; Gluck, 1997).

    `exposure` is premium or another measure, and `on_level` brings it to current rates. The yearly
    `trend` (0.03 is 3%) and `benefit_level` bring losses to the newest origin's level. An origin's
    weight in another's ratio is `decay` to the power of the years between them.

    Columns: those of Bornhuetter-Ferguson, and exposure, on_level, used_up, loss_level,
    leveled_latest, leveled_ratio (at today's levels), expected_ratio (at the origin's own).
    """
    if not (isinstance(decay, Real) and 0 <= decay <= 1):
        raise InputError(f"The decay is {decay}. Give a weight from 0 to 1, such as 0.75.")
    if not (isinstance(trend, Real) and -1 < trend < 1):
        raise InputError(f"The trend is {trend}. Give a yearly rate, such as 0.03 for 3%.")
    known, _ = latest_and_cdf(triangle, pattern)
    origins, years = triangle.origins, years_before_newest(triangle)
    base = for_origins(exposure, origins, "premium or exposure")
    rate_level = for_origins(on_level, origins, "on-level factor")
    loss_level = for_origins(benefit_level, origins, "benefit level") * (1 + trend) ** years
    used_up = divide(base * rate_level, known["cdf"])
    losses = known["latest"] * loss_level
    leveled_ratio = _decayed_ratio(losses, used_up, years, decay)
    ratio = divide(leveled_ratio * rate_level, loss_level)
    estimate = bornhuetter_ferguson(triangle, base * ratio, pattern, rounding=rounding)
    table = estimate.by_origin.assign(
        exposure=base,
        on_level=rate_level,
        used_up=used_up,
        loss_level=loss_level,
        leveled_latest=losses,
        leveled_ratio=leveled_ratio,
        expected_ratio=ratio,
    )
    left_out = origin_note(
        (losses + used_up).isna(),
        "left out of the expected ratio, for lack of losses, exposure, a level or a cdf",
    )
    return Estimate(table, estimate.notes + left_out)


def _decayed_ratio(
    losses: pd.Series, used_up: pd.Series, years: pd.Series, decay: float
) -> pd.Series:
    """For each origin, weighted losses over weighted exposure of the origins that have both."""
    both = (losses + used_up).notna()
    if not used_up[both].sum() > 0:
        raise NotEstimable("Cape Cod needs an origin with losses, a cdf and positive exposure.")
    weights = decay ** np.abs(np.subtract.outer(years.to_numpy(), years[both].to_numpy()))
    ratio = divide(weights @ losses[both].to_numpy(), weights @ used_up[both].to_numpy())
    return pd.Series(ratio, losses.index)
