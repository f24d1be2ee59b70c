"""`exhibits.xlsx`: live sheets from the data to the summary, then every exhibit as values."""

from reservekit.workbook.book import write_workbook

__all__ = ["write_workbook"]
