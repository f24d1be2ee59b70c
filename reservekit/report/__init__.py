"""Documents, rendered from the Quarto project."""
