"""What an insurer keeps when a vendor pays the first years of medical care for a fixed fee.

Witcraft, and Brown & Saunders, both in the CAS Forum, Summer 1996. Every pattern here is the one
that would hold without the capitation.
"""

import pandas as pd

from reservekit.core import Estimate, InputError, NotEstimable, Pattern, divide
from reservekit.methods.basic import origin_note
from reservekit.methods.basic.timing import emerged_at

HIGH_LEVERAGE = 4.0
"""A post-period factor above this draws a caution."""


def paid_within(paid: Pattern, years: float, grain: int = 12) -> float:
    """The share of an origin's medical that is paid within so many years of each injury.

    The average injury falls in the middle of the origin, so three years run to 42 months.
    """
    end = 12 * years + grain / 2
    if end > paid.ages[-1] and paid.tail != 1:
        raise NotEstimable(
            f"{years:g} years from injury run to age {end:g}, but the paid pattern stops at "
            f"{paid.ages[-1]}. Use a longer pattern, such as a benchmark."
        )
    share = float(emerged_at(paid, pd.Series([end]), None).iloc[0])
    if pd.isna(share):
        raise NotEstimable(f"The paid pattern gives no share paid at age {end:g}.")
    return share


def carve_out(
    gross: pd.Series,
    within: float,
    covered: pd.Series | float = 1.0,
    excess: pd.Series | float = 0.0,
) -> pd.DataFrame:
    """Gross medical in four parts that do not overlap, three of them the insurer's.

    `covered` is the share of claims that the contract covers, `within` the share of their cost paid
    in its period, and `excess` the amount above its limit for each claim, in that period only.
    Columns: gross, uncovered, late, excess, capitated, retained.
    """
    in_period = gross * covered * within
    if (excess > in_period.abs() * (1 + 1e-9)).any():
        raise InputError(
            "The payments above the limit exceed all those of the contract's period. Give the "
            "average over all covered claims, not over the large ones."
        )
    return gross.to_frame("gross").assign(
        uncovered=gross * (1 - covered),
        late=gross * covered * (1 - within),
        excess=excess,
        capitated=in_period - excess,
        retained=gross - in_period + excess,
    )


def expected_retained(expected: pd.Series, capitated: pd.Series | float) -> pd.Series:
    """Ultimate medical x (1 - the capitated share): the same at every age of the contract."""
    return expected * (1 - capitated)


def known_payments(
    own: pd.Series,
    vendor: pd.Series,
    vendor_discount: float,
    cdf: pd.Series,
    capitated: pd.Series | float,
    selected: pd.Series | None = None,
) -> Estimate:
    """Develop the insurer's and the vendor's amounts together, then keep the insurer's share.

    The vendor's payments are first restated to the insurer's fee level. A `selected` gross ultimate
    replaces the developed one. Columns: latest, vendor, restated, cdf, developed, gross, capitated,
    ultimate.
    """
    if not vendor_discount < 1:
        raise InputError(f"The vendor's discount is {vendor_discount:g}. Give one below 100%.")
    restated = own + vendor / (1 - vendor_discount)
    developed = restated * cdf
    gross = developed if selected is None else selected.reindex(own.index).fillna(developed)
    table = own.to_frame("latest").assign(
        vendor=vendor,
        restated=restated,
        cdf=cdf,
        developed=developed,
        gross=gross,
        capitated=capitated,
        ultimate=expected_retained(gross, capitated),
    )
    return Estimate(table, origin_note(gross.isna(), "no result, for lack of payments or a cdf"))


def still_running(ages: pd.Series, years: float, grain: int = 12) -> pd.Series:
    """Whether an origin's last injuries are still within the contract's period."""
    return ages < 12 * years + grain


def post_period(
    latest: pd.Series, emerged: pd.Series, capitated: pd.Series, running: pd.Series
) -> Estimate:
    """Retained ultimate = latest x (1 - capitated) / (emerged - capitated).

    `emerged` is the share paid or reported; `capitated` is a share of payments in either case.
    Columns: latest, emerged, capitated, cdf, ultimate.
    """
    running = running & (capitated > 0)
    seen = emerged - capitated
    cdf = ((1 - capitated) / seen.where(seen > 1e-12)).mask(running)
    table = latest.to_frame("latest").assign(
        emerged=emerged, capitated=capitated, cdf=cdf, ultimate=latest * cdf
    )
    notes = (
        *origin_note(running, "no ultimate, because the capitation is still running"),
        *origin_note(~running & cdf.isna(), "no ultimate: nothing is expected to have emerged"),
        *origin_note(
            (cdf > HIGH_LEVERAGE) & (capitated > 0),
            "the capitation has just ended, so the factor is large and unsteady. Prefer "
            "Bornhuetter-Ferguson",
        ),
    )
    return Estimate(table, notes)


def share_outstanding(paid_share: pd.Series, within: float) -> pd.Series:
    """The part of a contract period's payments that is still to come; nothing once it is over."""
    return divide((within - paid_share).clip(lower=0), within)


def net_of_vendor(estimate: Estimate, to_come: pd.Series) -> Estimate:
    """Bornhuetter-Ferguson without the share of expected losses that the vendor has yet to pay.

    Adds the column `vendor`. Once a capitation is over, that is nil and nothing changes.
    """
    table = estimate.by_origin
    development = table["development"] - table["expected"] * to_come
    net = table.assign(
        vendor=to_come, development=development, ultimate=table["latest"] + development
    )
    return Estimate(net, estimate.notes)
