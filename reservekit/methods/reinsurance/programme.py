"""One year's treaties, applied to its claims in their inuring order."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import get_args

import numpy as np

from reservekit.core import Array, InputError
from reservekit.core.errors import listed
from reservekit.methods.reinsurance.aggregates import aggregate_terms
from reservekit.methods.reinsurance.covers import (
    AlaeBasis,
    Claims,
    Cover,
    ExcessOfLoss,
    counted,
    in_proportion,
)
from reservekit.methods.reinsurance.term import Term

_TOLERANCE = 1e-9


@dataclass(frozen=True, eq=False)
class Treaty:
    """One year of a treaty. Its terms are at 100%, and `share` applies last."""

    name: str
    cover: Cover
    alae: AlaeBasis
    share: float = 1.0
    tier: int = 1
    """Treaties of one tier see the same losses; a higher tier sees what they leave."""
    aggregate: Term = field(default_factory=aggregate_terms)

    def __post_init__(self) -> None:
        if self.alae not in get_args(AlaeBasis):
            raise InputError(f"{self.name}: give an ALAE basis of {listed(get_args(AlaeBasis))}.")
        if not 0 <= self.share <= 1 + _TOLERANCE:
            raise InputError(f"{self.name}: the share is {self.share}. Give one from 0 to 1.")

    def covered(self, subject: Array, claims: Claims) -> Array:
        """Each claim's loss and ALAE in the cover, at 100% and before aggregate terms."""
        amounts = self.cover.of(subject, claims, self.alae)
        return amounts * np.array([[1.0], [0.0]]) if self.alae == "excluded" else amounts

    def ceded(self, covered: Array, recoverable: float | None = None) -> Array:
        """The share of what the aggregate terms leave, spread in proportion to `covered`.

        `recoverable` replaces the value of those terms at the total, as their mean does.
        """
        total = counted(covered, self.alae).sum()
        left = self.aggregate.of(total) if recoverable is None else recoverable
        first_slope = self.aggregate.pieces()[2][0] if total == 0 else 0.0
        return in_proportion(covered, self.share * left, total, self.share * first_slope)


@dataclass(frozen=True, eq=False)
class Cession:
    """Loss and ALAE of each claim, from gross to net. The mappings are by treaty name."""

    gross: Array
    insured: Array
    """The gross within policy limits, which is all that a treaty can see."""
    covered: dict[str, Array]
    ceded: dict[str, Array]
    tiers: dict[str, int]

    def subject(self, tier: int) -> Array:
        """What a treaty of this tier sees."""
        inuring = (self.ceded[name] for name, own in self.tiers.items() if own < tier)
        return self.insured - sum(inuring)

    @property
    def net(self) -> Array:
        """What the cedent keeps."""
        return self.gross - sum(self.ceded.values())


def cede(gross: Array, treaties: Sequence[Treaty], claims: Claims | None = None) -> Cession:
    """Pass a year's cumulative loss and ALAE (two rows, a column a claim) through its treaties."""
    claims, gross = claims or Claims(), np.asarray(gross, dtype=float)
    if gross.ndim != 2 or len(gross) != 2 or not np.isfinite(gross).all():
        raise InputError("Give a loss and an ALAE amount for every claim, as two rows.")
    tiers = {treaty.name: treaty.tier for treaty in treaties}
    if len(tiers) < len(treaties):
        raise InputError("Two treaties of one year have the same name. Rename one.")
    subject = np.stack([np.fmin(gross[0], claims.policy_limit), gross[1]])
    result = Cession(gross, subject, {}, {}, tiers)
    for tier in sorted(set(tiers.values())):
        together = [treaty for treaty in treaties if treaty.tier == tier]
        _refuse_overlap(together)
        for treaty in together:
            result.covered[treaty.name] = treaty.covered(subject, claims)
            result.ceded[treaty.name] = treaty.ceded(result.covered[treaty.name])
        taken = sum(result.ceded[treaty.name] for treaty in together)
        if len(together) > 1 and (np.abs(taken) > np.abs(subject) * (1 + _TOLERANCE)).any():
            raise InputError(
                f"{listed(treaty.name for treaty in together)} together cede more than the whole "
                "of a claim. Put the one that applies later in a higher tier."
            )
        subject = subject - taken
    return result


def _refuse_overlap(tier: Sequence[Treaty]) -> None:
    """Layers that overlap can cede part of a claim twice without ceding more than the claim."""
    layers = [(t, t.cover) for t in tier if isinstance(t.cover, ExcessOfLoss)]
    for _, own in layers:
        just_above = own.retention * (1 + _TOLERANCE)
        here = [
            treaty
            for treaty, other in layers
            if other.per == own.per and 0 <= just_above - other.retention < other.limit
        ]
        if sum(treaty.share for treaty in here) > 1 + _TOLERANCE:
            raise InputError(
                f"the layers of {listed(treaty.name for treaty in here)} overlap. A limit is the "
                "width of a layer, not its top. Correct it, or give them different tiers."
            )
