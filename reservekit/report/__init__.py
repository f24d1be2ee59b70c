"""Documents, rendered from the Quarto project."""

from reservekit.report.rendering import render

__all__ = ["render"]
