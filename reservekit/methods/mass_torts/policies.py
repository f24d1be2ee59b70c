"""Events, the policies that they reach, and how one is spread over years (Bouska, 1996)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from reservekit.core import InputError
from reservekit.core.errors import suggest

EXPENSE_TERMS = ("inside", "outside", "excluded")


@dataclass(frozen=True)
class Event:
    """A site, product or other source of loss to one insured, over the years that it triggers."""

    insured: str
    first_year: int
    last_year: int
    cost: float
    """The mean cost to the insured, from the ground up, paid and unpaid."""
    cv: float = 0.0
    """The coefficient of variation of that cost, which is lognormal."""
    probability: float = 1.0
    """The chance that it leads to a claim."""
    win: float = 1.0
    """The chance that coverage is upheld."""
    expense_ratio: float = 0.0
    count: float | None = None
    """For events not yet reported, how many like this are expected; their number is Poisson."""

    def __post_init__(self) -> None:
        if self.last_year < self.first_year:
            raise InputError("last_year is before first_year. Correct one of them.")
        _check(self, ("cost", "cv", "count", "expense_ratio"), ("probability", "win"))


@dataclass(frozen=True)
class Policy:
    """One year of one layer. An attachment or limit that is not known is `nan`."""

    insured: str
    year: int
    attachment: float
    limit: float
    """The layer's width for each event, at 100%."""
    aggregate: float = math.inf
    share: float = 1.0
    expenses: str = "excluded"
    """Defence costs are inside the limit, outside it in proportion to the loss, or excluded."""
    drop_down: bool = False
    """Whether it attaches lower as the aggregates of the listed policies beneath it run out."""

    def __post_init__(self) -> None:
        if self.expenses not in EXPENSE_TERMS:
            raise InputError(
                f'expenses is "{self.expenses}". {suggest(self.expenses, EXPENSE_TERMS)}'
            )
        _check(self, ("attachment", "limit", "aggregate"), ("share",))

    @property
    def incomplete(self) -> bool:
        """Whether the attachment or the limit is not known."""
        return math.isnan(self.attachment) or math.isnan(self.limit)


def allocate(
    amount: float, first_year: int, last_year: int, weights: Mapping[int, float] | None = None
) -> pd.Series:
    """Spread a claim over the years triggered, equally or by weight, insured or not."""
    years = pd.RangeIndex(first_year, last_year + 1, name="year")
    parts = pd.Series(1.0 if weights is None else weights, years, dtype=float)
    if not (parts >= 0).all() or not parts.sum() > 0:
        raise InputError(
            f"A claim cannot be spread over {first_year} to {last_year}. Give each of those years "
            "a weight of 0 or more, with a positive total."
        )
    return amount * parts / parts.sum()


def _check(item: object, amounts: tuple[str, ...], shares: tuple[str, ...]) -> None:
    for name in amounts:
        if (getattr(item, name) or 0) < 0:
            raise InputError(f"{name} is {getattr(item, name):g}. Give 0 or more.")
    for name in shares:
        if not 0 <= getattr(item, name) <= 1:
            raise InputError(f"{name} is {getattr(item, name):g}. Give a share from 0 to 1.")
