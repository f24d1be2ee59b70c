"""Reserving methods, a subpackage a study. Pure functions: numbers in, a frozen result out."""
