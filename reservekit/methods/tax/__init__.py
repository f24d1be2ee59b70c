"""Discounting of unpaid losses for United States income tax (26 U.S.C. 832 and 846)."""

from reservekit.methods.tax.factors import factor_table, tax_discount_factors

__all__ = ["factor_table", "tax_discount_factors"]
