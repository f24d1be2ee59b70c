"""How far unpaid losses may fall from their estimate."""

from reservekit.methods.uncertainty.distributions import (
    Distribution,
    Lognormal,
    Normal,
    Simulated,
    from_moments,
    random_generator,
)
from reservekit.methods.uncertainty.mack_model import Mack, mack, mack_batch

__all__ = [
    "Distribution",
    "Lognormal",
    "Mack",
    "Normal",
    "Simulated",
    "from_moments",
    "mack",
    "mack_batch",
    "random_generator",
]
