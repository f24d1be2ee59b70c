"""A sheet as HTML, for a notebook and for the report."""

import base64
from html import escape

from reservekit.exhibits.sheet import Row, Sheet

STYLE = """
.rk-exhibit { margin: 1.2em 0 2em; font-size: 0.92em; }
.rk-exhibit .rk-title { font-weight: 700; font-size: 1.1em; margin: 0; }
.rk-exhibit .rk-caption { opacity: 0.7; margin: 0 0 0.5em; }
.rk-exhibit .rk-lead { margin: 0 0 0.6em; max-width: 60em; }
.rk-exhibit .rk-scroll { overflow-x: auto; }
.rk-exhibit table { border-collapse: collapse; margin: 0; table-layout: auto; font-size: inherit;
  font-variant-numeric: tabular-nums; border-top: 1.5px solid; border-bottom: 1.5px solid; }
.rk-exhibit th, .rk-exhibit td { padding: 0.2em 0.7em; text-align: right; max-width: 34em; }
.rk-exhibit td { vertical-align: top; white-space: nowrap; }
.rk-exhibit thead th { vertical-align: bottom; }
.rk-exhibit thead { border-bottom: 1px solid; }
.rk-exhibit .rk-left { text-align: left; white-space: normal; }
.rk-exhibit tr > :not(.rk-left) + .rk-left { padding-left: 1.8em; }
.rk-exhibit .rk-repeat td:first-child { opacity: 0; }
.rk-exhibit .rk-numbers th { font-weight: 400; opacity: 0.7; }
.rk-exhibit .rk-total td { font-weight: 700; border-top: 1px solid; }
.rk-exhibit .rk-selected td { font-weight: 700; background: rgba(31, 78, 121, 0.12); }
.rk-exhibit .rk-heading td { font-style: italic; padding-top: 0.7em; text-align: left; }
.rk-exhibit .rk-note { font-size: 0.9em; opacity: 0.8; margin: 0.2em 0 0; max-width: 66em; }
.rk-exhibit img { display: block; width: 100%; max-width: 720px; margin: 0.8em 0; }
"""


def sheet_html(sheet: Sheet, title: str = "", caption: str = "") -> str:
    """The sheet under a title and a caption line, if given. It needs `STYLE` on the page."""
    parts = [
        _paragraph("title", title),
        _paragraph("caption", caption),
        _paragraph("lead", sheet.lead),
        _table(sheet) if sheet.headings else "",
        *(_paragraph("note", note) for note in sheet.notes),
    ]
    if sheet.chart:
        source = "data:image/png;base64," + base64.b64encode(sheet.chart).decode("ascii")
        parts.append(f'<img alt="Chart: {escape(sheet.title)}" src="{source}">')
    # The two "ignore" classes stop MathJax from reading dollar amounts as formulas.
    return f'<div class="rk-exhibit tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _paragraph(kind: str, text: str) -> str:
    return f'<p class="rk-{kind}">{escape(text)}</p>' if text else ""


def _table(sheet: Sheet) -> str:
    sides = [' class="rk-left"' if head.align == "left" else "" for head in sheet.headings]
    heads = list(zip(sides, sheet.headings, strict=True))
    labels = "".join(f'<th scope="col"{side}>{escape(head.label)}</th>' for side, head in heads)
    top = f"<tr>{labels}</tr>"
    if any(head.number for head in sheet.headings):
        numbers = "".join(f"<th{side}>{escape(head.number)}</th>" for side, head in heads)
        top += f'<tr class="rk-numbers">{numbers}</tr>'
    repeats = sheet.repeats()
    body = "".join(_row(row, sides, number in repeats) for number, row in enumerate(sheet.rows))
    return (
        '<div class="rk-scroll"><table data-quarto-disable-processing="true">'
        f"<thead>{top}</thead><tbody>{body}</tbody></table></div>"
    )


def _row(row: Row, sides: list[str], repeat: bool) -> str:
    if row.style == "heading":
        cells = f'<td colspan="{len(sides)}">{escape(row.cells[0].text)}</td>'
    else:
        texts = [f"<s>{escape(c.text)}</s>" if c.struck else escape(c.text) for c in row.cells]
        cells = "".join(f"<td{side}>{text}</td>" for side, text in zip(sides, texts, strict=True))
    return f'<tr class="rk-{row.style}{" rk-repeat" * repeat}">{cells}</tr>'
