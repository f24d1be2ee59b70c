"""A document as the JSON that the Lua filter reads, with its tables set for one file format."""

import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from reservekit.exhibits.html import STYLE, sheet_html
from reservekit.report import content
from reservekit.report.content import Document, FileFormat, Missing, NumberedExhibit, Table
from reservekit.report.fitting import LANDSCAPE, Fitted, Panel, fit
from reservekit.report.orientation import Placed
from reservekit.report.text import breakable, is_negative, one_line, printable
from reservekit.report.widths import PADDING
from reservekit.report.word_tables import sheet_xml

Node = dict[str, Any]


@dataclass
class Filling:
    """Writes what fills one document, in one format, into its working folder."""

    folder: Path
    format: FileFormat
    tables: list[str] = field(default_factory=list)
    """HTML or Word XML. Pandoc carries only a numbered comment for each, which keeps it fast."""
    count: int = 0

    def write(self, document: Document, parts: dict[str, list[Placed]]) -> None:
        """Write `content.json`, and the charts and table data that it names."""
        data = {
            **{k: one_line(getattr(document, k)) for k in ("title", "client", "subtitle", "mark")},
            "fields": {
                name: {"missing": one_line(value.what)}
                if isinstance(value, Missing)
                else {"text": printable(value)}
                for name, value in document.fields.items()
            },
            "conditions": dict.fromkeys(document.unmet, False)
            | dict.fromkeys(document.conditions, True),
            "parts": {
                name: [self._node(item) | {"landscape": item.page is LANDSCAPE} for item in items]
                for name, items in parts.items()
            },
            "style": STYLE,
        }
        self._save("content.json", data)

    def with_tables(self, markup: str) -> str:
        """Pandoc's HTML or Word XML, with each table in the place of its comment."""
        return re.sub(r"<!--rk-table (\d+)-->", lambda found: self.tables[int(found[1])], markup)

    def _save(self, name: str, data: Node) -> None:
        (self.folder / name).write_text(json.dumps(data, ensure_ascii=False), encoding="utf-8")

    def _node(self, item: Placed) -> Node:
        match item.block:
            case content.Title(text, level):
                return {"kind": "title", "text": one_line(text), "level": level}
            case content.Paragraph():
                return {"kind": "paragraph", **_prose(item.block)}
            case content.Bullets(items):
                return {"kind": "bullets", "items": [_prose(one) for one in items]}
            case content.Callout(title, items):
                prose = [_prose(one) for one in items]
                return {"kind": "callout", "title": one_line(title), "items": prose}
            case NumberedExhibit(sheet, number, caption):
                return self._sheet(item.fitted or fit(sheet), f"Exhibit {number}", caption)
            case Table(sheet):
                return self._sheet(item.fitted or fit(sheet), "", sheet.units)

    def _sheet(self, fitted: Fitted, label: str, caption: str) -> Node:
        self.count += 1
        sheet, name = fitted.sheet, f"rk-sheet-{self.count}"
        label, title, caption = one_line(label), one_line(sheet.title), one_line(caption)
        node: Node = {"kind": "sheet", "id": name, "label": label, "title": title}
        heading = f"{label}\u2002{title}" if label else title
        if self.format == "html":
            markup = printable(sheet_html(sheet, heading, caption))
            markup = re.sub(r"<td>(?=(<s>)?\(\d[^<]*\)<)", '<td class="rk-negative">', markup)
            return node | {"raw": self._held(f'<div id="{name}">{markup}</div>')}
        if sheet.chart:
            (self.folder / f"{name}.png").write_bytes(sheet.chart)
            across, down = fitted.chart
            node["chart"] = {"path": f"{name}.png", "width": across, "height": down}
        if self.format == "docx":
            markup = sheet_xml(fitted, heading, caption, self.count if label else None)
            return node | {"raw": self._held(markup)}
        self._save(f"{name}.json", {"chart": None, "caption": caption} | node | _typst_data(fitted))
        return node

    def _held(self, markup: str) -> str:
        self.tables.append(markup)
        return f"<!--rk-table {len(self.tables) - 1}-->"


def _prose(paragraph: content.Paragraph) -> Node:
    texts = re.split(r"\n\s*\n", printable(paragraph.text).strip())
    return {"lead": one_line(paragraph.lead), "texts": texts}


def _typst_data(fitted: Fitted) -> Node:
    """The argument of `sheet` in theme/sheet.typ."""

    def wrapped(texts: list[str], panel: Panel) -> list[str]:
        return [
            breakable(text, (points - gutter) / fitted.size - PADDING + 0.5)
            if len(text) > 12
            else text
            for text, points, gutter in zip(texts, panel.widths, panel.gutters, strict=True)
        ]

    panels = [
        vars(panel)
        | {
            "labels": wrapped(panel.labels, panel),
            "rows": [
                {
                    "style": row.style,
                    "texts": row.texts[:1] if row.style == "heading" else wrapped(row.texts, panel),
                    "struck": row.struck,
                    "negative": [n for n, text in enumerate(row.texts) if is_negative(text)],
                }
                for row in panel.rows
            ],
        }
        for panel in fitted.panels
    ]
    return {
        "lead": printable(fitted.sheet.lead),
        "notes": fitted.notes,
        "flows": fitted.flows,
        "size": fitted.size,
        "height": fitted.height,
        "page": {"width": fitted.page.width, "height": fitted.page.height},
        "panels": panels,
    }
