"""The exhibits as a workbook: an index, then a sheet for each."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from reservekit.exhibits.formats import Format
from reservekit.exhibits.numbering import Numbered


def write_workbook(path: Path, exhibits: Sequence[Numbered], captions: Sequence[str]) -> None:
    """Write each exhibit's table at full precision. Text is always written as text."""
    import xlsxwriter

    with xlsxwriter.Workbook(path) as book:
        style = cache(lambda **properties: book.add_format(properties))
        index = book.add_worksheet("Index")
        index.set_column(0, 0, 10)
        index.set_column(1, 2, 55)
        index.write_row(0, 0, ["Exhibit", "Title", "Study"], style(bold=True, bottom=1))
        tables = [pair for pair in zip(exhibits, captions, strict=True) if pair[0].sheet.headings]
        for line, (exhibit, caption) in enumerate(tables, 1):
            index.write_url(line, 0, f"internal:'{exhibit.number}'!A1", string=exhibit.number)
            index.write_string(line, 1, exhibit.sheet.title)
            index.write_string(line, 2, exhibit.record.heading)
            _write_exhibit(book.add_worksheet(exhibit.number), exhibit, caption, style)


def _write_exhibit(page: Any, exhibit: Numbered, caption: str, style: Any) -> None:
    sheet = exhibit.sheet
    page.write_string(0, 0, f"Exhibit {exhibit.number}  {sheet.title}", style(bold=True))
    page.write_string(1, 0, caption)
    for column, heading in enumerate(sheet.headings):
        head = style(bold=True, bottom=1, text_wrap=True, align=heading.align)
        page.write_string(3, column, f"{heading.label} {heading.number}".strip(), head)
        page.set_column(column, column, 26 if heading.align == "left" else 14)
    for line, row in enumerate(sheet.rows, 4):
        for column, cell in enumerate(row.cells):
            look = style(
                num_format=number_format(cell.format),
                bold=row.style != "body",
                font_strikeout=cell.struck,
            )
            if isinstance(cell.value, str):
                page.write_string(line, column, cell.value, look)
            elif cell.value is not None:
                page.write_number(line, column, cell.value, look)
    for line, note in enumerate(sheet.notes, len(sheet.rows) + 5):
        page.write_string(line, 0, note)
    page.freeze_panes(4, sheet.stubs)


def number_format(format: Format) -> str:
    """The spreadsheet format that prints a number as a page does."""
    if format.kind == "text":
        return "General"
    digits = f"#,##{0:.{format.decimals}f}" + "%" * (format.kind == "percent")
    return f"{digits}_);({digits})"
