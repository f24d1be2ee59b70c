"""A non-insurer's accrual (FAS 5, FIN 14 and SAB 92, as Brown, Godown & Kappeler, 1996, report)."""

from dataclasses import dataclass

from reservekit.core import InputError


@dataclass(frozen=True)
class Accrual:
    """What is booked, before any recovery, and the further loss that is only disclosed."""

    accrued: float
    disclosed: float


def contingent_accrual(
    low: float, high: float, best: float | None = None, *, probable: bool = True
) -> Accrual:
    """Accrue a probable loss at its best estimate, or failing one at the low end of its range."""
    estimate = low if best is None else best
    if not 0 <= low <= estimate <= high:
        raise InputError("Give amounts of 0 or more, with low up to best, and best up to high.")
    accrued = estimate if probable else 0.0
    return Accrual(accrued, high - accrued)
