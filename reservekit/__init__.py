"""Property and casualty loss reserving as literate, reproducible analysis.

The names here are the public surface. Each is imported when first used, so that importing the
package costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from reservekit.client import load_client
    from reservekit.core import Estimate, InputError, Pattern, Triangle
    from reservekit.intake import read_transactions, read_triangle
    from reservekit.methods.basic import bornhuetter_ferguson, cape_cod, chain_ladder, develop
    from reservekit.methods.tax import tax_discount_factors
    from reservekit.methods.uncertainty import calibrated_unpaid, mack, odp_bootstrap
    from reservekit.notebook import open_study

_HOMES = {
    "client": ["load_client"],
    "core": ["Estimate", "InputError", "Pattern", "Triangle"],
    "intake": ["read_transactions", "read_triangle"],
    "methods.tax": ["tax_discount_factors"],
    "methods.uncertainty": ["calibrated_unpaid", "mack", "odp_bootstrap"],
    "methods.basic": ["bornhuetter_ferguson", "cape_cod", "chain_ladder", "develop"],
    "notebook": ["open_study"],
}

__all__ = [
    "Estimate",
    "InputError",
    "Pattern",
    "Triangle",
    "bornhuetter_ferguson",
    "calibrated_unpaid",
    "cape_cod",
    "chain_ladder",
    "develop",
    "load_client",
    "mack",
    "odp_bootstrap",
    "open_study",
    "read_transactions",
    "read_triangle",
    "tax_discount_factors",
]


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            globals()[name] = getattr(import_module(f"{__name__}.{home}"), name)
            return globals()[name]
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
