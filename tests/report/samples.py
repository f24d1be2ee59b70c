"""Synthetic documents for the tests of rendering."""

import io
from pathlib import Path

from PIL import Image

from reservekit.exhibits.formats import AMOUNT, FACTOR, TEXT
from reservekit.exhibits.sheet import Cell, Heading, Row, Sheet
from reservekit.report import content as c

REPORTS = Path(__file__).parents[2] / "reports"
CAPTION = "Sample Mutual | Auto | December 31, 2025 | US dollars"
LETTER = """---
reservekit-layout: letter
---

# Identification

I am [actuary]{.field}, **of [firm]{.field}**. [Held.]{.when name="a"}[Not held.]{.unless name="a"}

::: {.when name="b"}
Hidden [never_supplied]{.field}.
:::

::: {.unless name="b"}
::: {.part name="body"}
:::
:::

::: {.signature}
Signed by [actuary]{.field}
:::
"""


def chart():
    png = io.BytesIO()
    Image.new("RGB", (1150, 480), "lightsteelblue").save(png, "png")
    return png.getvalue()


def amount(origin, age):
    return 1_000_000 + 1_000 * origin + age


def triangle(ages, **more):
    heads = [Heading(str(age), str(12 * age + 12)) for age in range(ages)]
    rows = [
        Row(
            (
                Cell(f"Y{1900 + n}", TEXT),
                *(Cell(amount(n, age) if n + age < ages else None, AMOUNT) for age in range(ages)),
            )
        )
        for n in range(ages)
    ]
    stub = Heading("origin", "Origin", align="left")
    return Sheet(f"Triangle of {ages} ages", (stub, *heads), tuple(rows), **more)


def summary(rows=4, **more):
    def row(name, value, style="body", struck=False, why=""):
        figures = (Cell(value, AMOUNT), Cell(1.234, FACTOR, struck), Cell(value * 2, AMOUNT))
        return Row((Cell(name, TEXT), *figures, Cell(why, TEXT)), style)

    labels = ["Paid to date", "Selected factor to ultimate", "Unpaid"]
    return Sheet(
        "Selected unpaid",
        (
            Heading("origin", "Origin", "(1)", "left"),
            *(Heading(label, label, f"({n})") for n, label in enumerate(labels, 2)),
            Heading("reason", "Reason", "", "left"),
        ),
        (
            Row((Cell("Open years", TEXT),), "heading"),
            *(row(f"R{n}", 41_250 * (-1) ** n, struck=n == 2) for n in range(rows)),
            row("Selected", 9_876, "selected", why="Payments have sped up since the change. " * 3),
            row("Total", 123_456, "total"),
        ),
        lead="Unpaid is the selected ultimate less paid.",
        notes=("(4) = (2) x (3)", "Struck factors are excluded."),
        **more,
    )


def report(sheets, **more):
    exhibits = [c.NumberedExhibit(sheet, f"A.{n}", CAPTION) for n, sheet in enumerate(sheets, 1)]
    item = c.Paragraph("The tail is a default.\n\nIt has not been reviewed.", lead="Auto.")
    settings = {
        "source": "actuarial-report",
        "name": "report",
        "title": "Actuarial report",
        "client": "Sample Mutual",
        "subtitle": "As of December 31, 2025",
        "fields": {
            "client": "Sample Mutual",
            "valuation_date": "December 31, 2025",
            "units": c.Missing("the units"),
        },
        "parts": {
            "findings": [c.Table(summary()), c.Callout("Warnings", [item, item])],
            "scope": [item],
            "methods": [c.Title("Auto liability"), c.Bullets([item, item])],
            "limitations": [],
            "closing": [c.Title("Reliances", 1), item],
            "exhibits": [c.Title("A. Auto"), *exhibits],
        },
        "mark": "DRAFT",
    }
    return c.Document(**(settings | more))
