"""Claims that are paid for life."""

from reservekit.methods.lifetime.mortality import LifeTable, life_expectancy, survival

__all__ = ["LifeTable", "life_expectancy", "survival"]
