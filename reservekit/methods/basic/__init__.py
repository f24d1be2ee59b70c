"""The basic techniques: development, tails, expected losses, counts, expenses and selection."""

from reservekit.methods.basic.averages import (
    AVERAGE_RULES,
    STANDARD_AVERAGES,
    Average,
    link_ratio_averages,
    ratio_averages,
)
from reservekit.methods.basic.development import develop
from reservekit.methods.basic.exclusions import Exclusion, excluded_ratios
from reservekit.methods.basic.projection import chain_ladder, latest_and_cdf, origin_note
from reservekit.methods.basic.trend import Trend, column_trends, fit_trend

__all__ = [
    "AVERAGE_RULES",
    "STANDARD_AVERAGES",
    "Average",
    "Exclusion",
    "Trend",
    "chain_ladder",
    "column_trends",
    "develop",
    "excluded_ratios",
    "fit_trend",
    "latest_and_cdf",
    "link_ratio_averages",
    "origin_note",
    "ratio_averages",
]
