"""Property and casualty loss reserving as literate, reproducible analysis."""
