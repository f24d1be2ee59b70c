"""The types that every other part shares. They depend on numpy and pandas alone."""

from reservekit.core.errors import InputError, MissingData, NotEstimable
from reservekit.core.estimate import Estimate
from reservekit.core.numbers import FULL_PRECISION, Array, Rounding, divide, round_half_up
from reservekit.core.pattern import Pattern
from reservekit.core.periods import Origin
from reservekit.core.triangle import Triangle

__all__ = [
    "FULL_PRECISION",
    "Array",
    "Estimate",
    "InputError",
    "MissingData",
    "NotEstimable",
    "Origin",
    "Pattern",
    "Rounding",
    "Triangle",
    "divide",
    "round_half_up",
]
