"""Exhibits: one description of a table and its chart, shown in a notebook, a report or a sheet."""

from reservekit.exhibits import charts
from reservekit.exhibits.columns import Column, amount, factor, number, percent, text
from reservekit.exhibits.exhibit import Band, Exhibit
from reservekit.exhibits.formats import AMOUNT, COUNT, FACTOR, PERCENT, TEXT, Format
from reservekit.exhibits.grids import (
    by_interval,
    figure_bands,
    pattern_bands,
    row_band,
    triangle_band,
)

__all__ = [
    "AMOUNT",
    "COUNT",
    "FACTOR",
    "PERCENT",
    "TEXT",
    "Band",
    "Column",
    "Exhibit",
    "Format",
    "amount",
    "by_interval",
    "charts",
    "factor",
    "figure_bands",
    "number",
    "pattern_bands",
    "percent",
    "row_band",
    "text",
    "triangle_band",
]
