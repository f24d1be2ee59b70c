"""Views from premium and from counts (Halpert, Asch and Rosenberg, CLRS 1986)."""

import pandas as pd

from reservekit.core import Estimate, InputError, NotEstimable, divide
from reservekit.methods.basic.origins import ByOrigin, for_origins, missing_note


def premium_matched(
    losses: Estimate, premium: Estimate, earned: ByOrigin | None = None
) -> Estimate:
    """Ultimate = ultimate loss / ultimate premium x the premium booked as earned.

    That is the premium reported so far, or if the company accrues, the `earned` share of the
    ultimate. Columns: latest, ultimate_loss, reported_premium, ultimate_premium, loss_ratio,
    booked_premium, accrual, ultimate, ibnr.
    """
    table = losses.by_origin[["latest"]].assign(
        ultimate_loss=losses.ultimate,
        reported_premium=premium.by_origin["latest"],
        ultimate_premium=premium.ultimate,
    )
    booked = table["reported_premium"]
    if earned is not None:
        booked = table["ultimate_premium"] * for_origins(earned, table.index, "share earned")
    ratio = divide(table["ultimate_loss"], table["ultimate_premium"])
    table = table.assign(
        loss_ratio=ratio,
        booked_premium=booked,
        accrual=booked - table["reported_premium"],
        ultimate=ratio * booked,
        ibnr=ratio * booked - table["latest"],
    )
    return Estimate(table, missing_note(table["ultimate"], "losses, premium or a share earned"))


def loss_ratio_direction(
    premium: pd.Series, loss_ratio: pd.Series, reported: pd.Series, cdf: pd.Series
) -> pd.DataFrame:
    """IBNR from an expected loss ratio, which falls as losses worsen, beside that by development.

    Columns: premium, loss_ratio, reported, cdf, loss_ratio_ibnr, development_ibnr, developed_ratio.
    """
    given = {"premium": premium, "loss_ratio": loss_ratio, "reported": reported, "cdf": cdf}
    return pd.DataFrame(given).assign(
        loss_ratio_ibnr=premium * loss_ratio - reported,
        development_ibnr=reported * (cdf - 1),
        developed_ratio=divide(reported * cdf, premium),
    )


def count_severity(
    developed: Estimate, counts: ByOrigin, years: pd.Series, trend: float, newest: int = 1
) -> Estimate:
    """For the `newest` origins, ultimate = ultimate count x the earlier origins' trended severity.

    `years` is each origin's time before the newest. Earlier origins keep their ultimates. Columns:
    latest, developed, count, severity, trended (to the newest origin), selected_severity, ultimate.
    """
    if not -1 < trend < 1:
        raise InputError(f"The trend is {trend}. Give a yearly rate, such as 0.05 for 5%.")
    table = developed.by_origin[["latest"]].assign(developed=developed.ultimate)
    table["count"] = for_origins(counts, table.index, "ultimate count")
    growth = (1 + trend) ** years
    table["severity"] = divide(table["developed"], table["count"])
    table["trended"] = (table["severity"] * growth).iloc[:-newest]
    earlier = table.dropna(subset="trended")
    if not earlier["count"].sum() > 0:
        raise NotEstimable("This needs an earlier origin with an ultimate and a claim count.")
    mean = (earlier["trended"] * earlier["count"]).sum() / earlier["count"].sum()
    table["selected_severity"] = (mean / growth).iloc[-newest:]
    is_new = table["selected_severity"].notna()
    table["ultimate"] = table["developed"].mask(is_new, table["count"] * table["selected_severity"])
    return Estimate(table, missing_note(table["ultimate"], "an ultimate or a claim count"))
