"""A live sheet, on which data, judgments and formulas look different."""

import math
from typing import Any, Literal

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from reservekit.exhibits import Format
from reservekit.exhibits.workbook import HEAD, TITLE, Styles, number_format, set_up_page

Kind = Literal["data", "judgment", "held", "formula"]

LOOKS: dict[Kind, dict[str, Any]] = {
    "data": {"font_color": "#0000ff"},
    "judgment": {"font_color": "#0000ff", "bg_color": "#fff2cc"},
    "formula": {},
    "held": {"font_color": "#595959", "bg_color": "#ededed", "italic": True},
}
MISSING = "n/a"
"""Text, so that arithmetic on it fails and can never pass for zero."""


class Page:
    """A worksheet that is filled from the top down. Rows and columns count from zero."""

    def __init__(self, sheet: Any, styles: Styles, title: str, caption: str) -> None:
        self.sheet, self.styles, self.title = sheet, styles, title
        self.row = 2
        set_up_page(sheet)
        sheet.set_column(0, 0, 34)
        sheet.set_column(1, 400, 14)
        sheet.freeze_panes(0, 1)
        self.text(0, 0, title, **TITLE)
        self.text(1, 0, caption)

    def block(self, title: str, heads: list[str], rows: list[Any], lead: str = "") -> range:
        """Begin a table with these column heads and row names. Returns its rows."""
        self.text(self.row + 1, 0, title, bold=True, font_color="#1f4e79")
        if lead:
            self.text(self.row + 2, 0, lead, italic=True, font_color="#595959")
        top = self.row + 1 + bool(lead) + bool(heads)
        for column, head in enumerate(heads):
            self.text(top, column, head, **HEAD, align="right" if column else "left")
        if (longest := max(map(len, heads[1:]), default=0)) > 12:
            self.sheet.set_row(top, 15 * min(math.ceil(longest / 11), 4))
        for row, name in enumerate(rows, top + 1):
            self.text(row, 0, str(name))
        self.row = top + 1 + len(rows)
        return range(top + 1, self.row)

    def note(self, words: str) -> None:
        """A line under the last table."""
        self.text(self.row, 0, words, italic=True, font_color="#595959")
        self.row += 1

    def text(self, row: int, column: int, words: str, **look: Any) -> None:
        """Text, which is never read as a formula."""
        self.sheet.write_string(row, column, words, self.styles(**look))

    def value(self, row: int, column: int, value: float | None, format: Format, kind: Kind) -> None:
        """A figure that no formula gives. `None` leaves an empty cell to be filled in."""
        look = self.styles(num_format=number_format(format), align="right", **LOOKS[kind])
        if value is None:
            self.sheet.write_blank(row, column, None, look)
        elif math.isfinite(value):
            self.sheet.write_number(row, column, value, look)
        else:
            self.sheet.write_string(row, column, MISSING, look)

    def formula(
        self,
        row: int,
        column: int,
        formula: str,
        value: float,
        format: Format,
        kind: Kind = "formula",
        **look: Any,
    ) -> None:
        """A formula, with the package's figure for a viewer that does not calculate."""
        style = self.styles(num_format=number_format(format), align="right", **LOOKS[kind], **look)
        known = math.isfinite(value)
        text = f"={formula}" if known else f'=IFERROR({formula},"{MISSING}")'
        if "SUM(IF(" in formula:  # Braces make an array formula.
            text = f"{{{text}}}"
        self.sheet.write_formula(row, column, text, style, float(value) if known else MISSING)

    def total(self, rows: range, column: int, value: float, format: Format) -> None:
        """The sum under some rows; missing if any of them is."""
        cells = span(rows, column)
        formula = f"IF(COUNT({cells})={len(rows)},SUM({cells}),NA())"
        self.formula(rows.stop, column, formula, value, format, bold=True, top=1)

    def total_row(self, rows: range, columns: int) -> None:
        """Rule off a table, to take totals."""
        for column in range(columns):
            self.text(rows.stop, column, "" if column else "Total", bold=True, top=1)
        self.row += 1

    def link(self, row: int, column: int) -> str:
        """A cell as another sheet refers to it."""
        return f"'{self.sheet.name}'!{cell(row, column)}"


def cell(row: int, column: int) -> str:
    """Such as B7."""
    return str(xl_rowcol_to_cell(row, column))


def span(rows: range, column: int) -> str:
    """Such as B7:B16."""
    return str(xl_range(rows[0], column, rows[-1], column))


def rounded(formula: str, decimals: int | None) -> str:
    """The formula, rounded if the client file asks for that."""
    return formula if decimals is None else f"ROUND({formula},{decimals})"
