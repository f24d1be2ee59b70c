"""A book that is moving to high deductibles (Brown & Saunders, CAS Forum, Summer 1996)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from reservekit.core import Estimate, InputError, NotEstimable, Pattern, Triangle, divide
from reservekit.methods.basic import (
    bornhuetter_ferguson,
    chain_ladder,
    develop,
    origin_note,
    square_triangle,
)
from reservekit.methods.basic.origins import ByOrigin


@dataclass(frozen=True, eq=False, repr=False)
class OffBalance(Estimate):
    """An estimate, with the ratio of all losses to date to those expected by now."""

    ratio: float = 1.0


def off_balance_bornhuetter_ferguson(
    triangle: Triangle, expected: ByOrigin, pattern: Pattern, weight: float = 0.5
) -> OffBalance:
    """Bornhuetter-Ferguson with expected losses times 1 + weight x (off-balance - 1).

    Weight 0 is the standard method; weight 1 with one loss ratio is Cape Cod. Columns: latest,
    emerged, expected, expected_to_date, off_balance, standard, adjusted, adjusted_to_date
    and ultimate.
    """
    if not 0 <= weight <= 1:
        raise InputError(f"The weight is {weight}. Give a weight from 0 to 1, such as 0.5.")
    standard = bornhuetter_ferguson(triangle, expected, pattern)
    table = standard.by_origin
    latest, prior, emerged = table["latest"], table["expected"], 1 - table["unreported"]
    to_date = prior * emerged
    known = (latest + to_date).notna()
    if not to_date[known].sum() > 0:
        raise NotEstimable("No losses are expected to date, so there is no off-balance.")
    ratio = float(latest[known].sum() / to_date[known].sum())
    adjusted = prior * (1 + weight * (ratio - 1))
    table = table[["latest", "expected"]].assign(
        emerged=emerged,
        expected_to_date=to_date,
        off_balance=divide(latest, to_date),
        standard=standard.ultimate,
        adjusted=adjusted,
        adjusted_to_date=adjusted * emerged,
        ultimate=bornhuetter_ferguson(triangle, adjusted, pattern).ultimate,
    )
    left_out = origin_note(~known, "left out of the off-balance")
    return OffBalance(table, standard.notes + left_out, ratio)


@dataclass(frozen=True, eq=False)
class MixBias:
    """One projection of two kinds of business, against what they need."""

    by_origin: pd.DataFrame
    """Columns: latest, cdf, indicated, needed, paid, indicated_unpaid, needed_unpaid, shortfall."""
    pattern: Pattern

    @property
    def share(self) -> float:
        """The shortfall as a share of the needed unpaid."""
        total = self.by_origin.sum(skipna=False)
        return float(divide(total["shortfall"], total["needed_unpaid"]))


def mix_bias(combined: Triangle, needed: pd.Series, paid: pd.Series, tail: float = 1.0) -> MixBias:
    """The volume-weighted chain ladder on a combined triangle, against the `needed` ultimates."""
    pattern = develop(combined, tail=tail)
    projected = chain_ladder(combined, pattern).by_origin
    indicated = projected["ultimate"]
    table = projected[["latest", "cdf"]].assign(
        indicated=indicated,
        needed=needed,
        paid=paid,
        indicated_unpaid=indicated - paid,
        needed_unpaid=needed - paid,
        shortfall=needed - indicated,
    )
    return MixBias(table, pattern)


def excess_loss_share(premium_share: Any, primary_ratio: float, excess_ratio: float) -> Any:
    """The excess business's share of losses, from its share of premium and the two loss ratios."""
    excess = premium_share * excess_ratio
    return divide(excess, excess + (1 - premium_share) * primary_ratio)


def blended_book(
    primary: Triangle, ultimates: pd.Series, excess_share: pd.Series, excess: Pattern
) -> tuple[Triangle, pd.Series]:
    """The triangle that a book would show after more years, and every origin's true ultimate.

    The old origins run on at the `primary` factors. Each new origin's ultimate emerges partly by
    those factors and partly by the `excess` pattern.
    """
    pattern, ages = develop(primary), pd.Series(primary.ages, primary.ages)
    old = square_triangle(primary, pattern).drop(columns="ultimate")
    new = np.outer(ultimates * (1 - excess_share), pattern.emerged)
    excess_part = np.outer(ultimates * excess_share, 1 / excess.cdf_at(ages))
    new += np.where((excess_share == 0).to_numpy()[:, None], 0.0, excess_part)
    cells = pd.concat([old, pd.DataFrame(new, ultimates.index, old.columns)])
    whole = Triangle.from_frame(cells)
    observed = whole.valuation_months <= whole.valuation_months[-1, 0]
    if np.isnan(whole.values[observed]).any():
        raise InputError("Give a primary and an excess factor for every age of the new origins.")
    blended = whole.with_values(np.where(observed, whole.values, np.nan))
    return blended, pd.concat([old.iloc[:, -1], ultimates])
