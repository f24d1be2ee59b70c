"""When a segment's selected unpaid will be paid, and the interest at which to discount it."""

import pandas as pd

from reservekit.client.expenses import unpaid_with_expenses
from reservekit.client.patterns import selected_pattern
from reservekit.client.schema.discounting import InterestChoice
from reservekit.client.segment import Segment
from reservekit.core import Pattern, periods
from reservekit.methods.discounting import Interest, Payout, YieldCurve, payout


def origin_ages(segment: Segment) -> pd.Series:
    """Each origin's age in months at the valuation date."""
    now = periods.month_of(segment.client.valuation_date)
    starts = [periods.origin_period(origin)[0] for origin in segment.origins]
    return now + 1 - pd.Series(starts, segment.origins, name="age")


def selected_payout(
    segment: Segment, unpaid: pd.Series | None = None, pattern: Pattern | None = None
) -> Payout:
    """Payments by origin and future year, with the tail paid over `selections.tail_years`.

    By default they are the selected unpaid, with any expense that the segment estimates, spread
    by the selected paid pattern.
    """
    pattern = selected_pattern(segment, "paid") if pattern is None else pattern
    unpaid = unpaid_with_expenses(segment)["total"] if unpaid is None else unpaid
    with segment.at("selections.tail_years"):
        return payout(
            unpaid, origin_ages(segment), pattern, tail_years=segment.selections.tail_years
        )


def interest(choice: InterestChoice) -> Interest:
    """The rate or curve that some settings state."""
    if choice.curve:
        return YieldCurve.spot(choice.curve)
    return YieldCurve.yearly(choice.yields) if choice.rate is None else choice.rate
