"""A fitted sheet as Word XML, in the styles of theme/word-styles.xml."""

from collections.abc import Sequence
from html import escape

from reservekit.report.fitting import Fitted, Line, Panel
from reservekit.report.text import is_negative, printable, width
from reservekit.report.widths import LONGEST_WORD

_RULE = '<w:tcBorders><w:{} w:val="single" w:sz="4" w:color="1F3A5F"/></w:tcBorders>'
_CELL = {
    "total": _RULE.format("top"),
    "selected": '<w:shd w:val="clear" w:color="auto" w:fill="E6ECF4"/>',
    "label": '<w:vAlign w:val="bottom"/>',
}
_BOLD = ("total", "selected", "label")


def run(text: str, properties: str = "") -> str:
    """Plain text as a run."""
    if not text:
        return ""
    start = '<w:t xml:space="preserve">'
    body = escape(text, quote=False).replace("\n", f"</w:t><w:br/>{start}")
    return f"<w:r><w:rPr>{properties}</w:rPr>{start}{body}</w:t></w:r>"


def paragraph(style: str, runs: str, properties: str = "") -> str:
    """Runs as a paragraph of a named style."""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{runs}</w:p>'


def sheet_xml(fitted: Fitted, heading: str, caption: str, bookmark: int | None) -> str:
    """Everything but the chart. A sheet that fits on one page is kept together."""
    sheet, room = fitted.sheet, fitted.page.height
    title = run(heading)
    if bookmark is not None:
        key = f'w:id="{200_000 + bookmark}"'
        start = f'<w:bookmarkStart {key} w:name="rk_sheet_{bookmark}"/>'
        title = f"{start}{title}<w:bookmarkEnd {key}/>"
    parts = [paragraph("TableTitle" if bookmark is None else "ExhibitTitle", title)]
    for style, text in (("ExhibitCaption", caption), ("ExhibitLead", printable(sheet.lead))):
        parts.append(paragraph(style, run(text)) if text else "")
    to_chart = bool(sheet.chart) and fitted.height <= room
    for number, panel in enumerate(fitted.panels, 1):
        if len(fitted.panels) > 1:
            label = f"{heading}, part {number} of {len(fitted.panels)}"
            parts.append(paragraph("ExhibitPanel", run(label)))
        onward = number == len(fitted.panels) and (bool(sheet.notes) or to_chart)
        whole = panel.height + 60 <= room and not fitted.flows
        parts.append(_table(panel, fitted.size, whole, onward))
    for number, note in enumerate(fitted.notes, 1):
        onward = to_chart or number < len(fitted.notes)
        parts.append(paragraph("ExhibitNote", run(note), _keep(onward)))
    return "".join(parts) + paragraph("ExhibitEnd", "", _keep(to_chart))


def _keep(with_next: bool) -> str:
    return "<w:keepNext/>" if with_next else ""


def _font(panel: Panel, size: float) -> str:
    """The type size, condensed just enough that no figure wraps if a wider font stands in."""
    scale = 1.0
    for row in [Line("total", panel.labels, []), *panel.rows]:
        wider = 1.36 if row.style in _BOLD else 1.24
        for text, room, side in zip(row.texts, panel.widths, panel.aligns, strict=False):
            if text.strip() and row.style != "heading":
                longest = max(map(width, text.split()))
                if longest <= LONGEST_WORD or side == "right":
                    scale = min(scale, (room - 4) / (wider * size * longest))
    condensed = f'<w:w w:val="{int(100 * max(scale, 0.8))}"/>' if scale < 1 else ""
    return f'{condensed}<w:sz w:val="{round(2 * size)}"/>'


def _table(panel: Panel, size: float, whole: bool, onward: bool) -> str:
    font = _font(panel, size)
    twips = [int(20 * points) for points in panel.widths]
    heads = [("label", panel.labels), *([("number", panel.numbers)] if panel.numbers else [])]
    rows = [
        _row(panel, font, style, texts, (), True, _RULE.format("bottom") * (n == len(heads)))
        for n, (style, texts) in enumerate(heads, 1)
    ]
    last = len(panel.rows) - 1
    for n, line in enumerate(panel.rows):
        keep = onward if n == last else whole or n < 2 or n >= last - 2 or line.style == "heading"
        rows.append(_row(panel, font, line.style, _texts(line), line.struck, keep))
    grid = "".join(f'<w:gridCol w:w="{each}"/>' for each in twips)
    return (
        '<w:tbl><w:tblPr><w:tblStyle w:val="Exhibit"/>'
        f'<w:tblW w:w="{sum(twips)}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _texts(line: Line) -> list[str]:
    return line.texts[:1] if line.style == "heading" else line.texts


def _row(
    panel: Panel,
    font: str,
    style: str,
    texts: Sequence[str],
    struck: Sequence[int],
    keep: bool,
    rule: str = "",
) -> str:
    spans = style == "heading"
    face = "<w:b/>" if style in _BOLD else "<w:i/>" if spans else ""
    cells = []
    for n, text in enumerate(texts):
        left = spans or panel.aligns[n] == "left"
        kind = "CellText" if left else "CellNegative" if is_negative(text) else "CellFigure"
        body = run(text, face + "<w:strike/>" * (n in struck) + font)
        across = int(20 * (sum(panel.widths) if spans else panel.widths[n]))
        span = f'<w:gridSpan w:val="{len(panel.widths)}"/>' if spans else ""
        indent = f'<w:ind w:left="{int(20 * panel.gutters[n])}"/>' if panel.gutters[n] else ""
        cells.append(
            f'<w:tc><w:tcPr><w:tcW w:w="{across}" w:type="dxa"/>{span}{rule}{_CELL.get(style, "")}'
            f"</w:tcPr>{paragraph(kind, body, _keep(keep) + indent)}</w:tc>"
        )
    # Word clips a row that may not split and is taller than the page.
    whole = "<w:cantSplit/>" if max(map(len, texts)) < 600 else ""
    repeat = "<w:tblHeader/>" if style in ("label", "number") else ""
    return f"<w:tr><w:trPr>{whole}{repeat}</w:trPr>{''.join(cells)}</w:tr>"
