"""An exhibit as a sheet of values in a workbook."""

from collections.abc import Callable
from functools import cache
from typing import Any

from reservekit.exhibits.formats import Format
from reservekit.exhibits.numbering import Numbered

Styles = Callable[..., Any]
"""Gives the workbook's cell format that has the stated properties."""

TITLE: dict[str, Any] = {"bold": True, "font_size": 13}
HEAD: dict[str, Any] = {"bold": True, "bottom": 1, "text_wrap": True}


def styles_of(book: Any) -> Styles:
    """An XlsxWriter workbook's formats, each made once."""
    return cache(lambda **properties: book.add_format(properties))


def set_up_page(page: Any) -> None:
    """No grid lines, and one landscape page wide in print."""
    page.hide_gridlines(2)
    page.set_landscape()
    page.fit_to_pages(1, 0)


def write_exhibit(page: Any, exhibit: Numbered, caption: str, style: Styles) -> None:
    """Write an exhibit's table at full precision. Text is always written as text."""
    sheet = exhibit.sheet
    set_up_page(page)
    page.write_string(0, 0, f"Exhibit {exhibit.number}  {sheet.title}", style(**TITLE))
    page.write_string(1, 0, f"{caption} · Values as in the report")
    for column, heading in enumerate(sheet.headings):
        head = style(**HEAD, align=heading.align)
        page.write_string(3, column, f"{heading.label} {heading.number}".strip(), head)
        page.set_column(column, column, 30 if heading.align == "left" else 16)
    for line, row in enumerate(sheet.rows, 4):
        for column, cell in enumerate(row.cells):
            look = style(
                num_format=number_format(cell.format),
                bold=row.style != "body",
                font_strikeout=cell.struck,
                align=sheet.headings[column].align,
                top=int(row.style == "total"),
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
