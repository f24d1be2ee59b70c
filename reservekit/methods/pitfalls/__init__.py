"""Twenty-eight tests for the ways in which a reserve estimate goes quietly wrong.

`simulation` makes synthetic books, clean or flawed, to try them on.
"""

from reservekit.methods.pitfalls.catalogue import DIAGNOSTICS, Diagnostic
from reservekit.methods.pitfalls.claim_handling import oldest_origin_averages
from reservekit.methods.pitfalls.evidence import Evidence
from reservekit.methods.pitfalls.projection import progressions
from reservekit.methods.pitfalls.reviewing import IMPORTANT, Finding, review

__all__ = [
    "DIAGNOSTICS",
    "IMPORTANT",
    "Diagnostic",
    "Evidence",
    "Finding",
    "oldest_origin_averages",
    "progressions",
    "review",
]
