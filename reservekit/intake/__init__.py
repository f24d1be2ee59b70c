"""People's files to triangles and tables. `docs/data.md` is the manual."""

from reservekit.intake.lists import ByOrigin, Listing, read_by_origin, read_table
from reservekit.intake.options import LIMITS, Options
from reservekit.intake.triangles import read_triangle

__all__ = [
    "LIMITS",
    "ByOrigin",
    "Listing",
    "Options",
    "read_by_origin",
    "read_table",
    "read_triangle",
]
