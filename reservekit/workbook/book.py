"""The workbook as a whole: its index, its summary and the order of its sheets."""

import re
import textwrap
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime, time
from pathlib import Path
from typing import Any

import xlsxwriter

from reservekit.client import Client, Segment
from reservekit.client.patterns import development
from reservekit.client.totals import all_reserves, estimated_segments
from reservekit.core import MissingData, NotEstimable
from reservekit.exhibits import Format
from reservekit.exhibits.formats import caption
from reservekit.exhibits.numbering import Numbered
from reservekit.exhibits.workbook import Styles, styles_of, write_exhibit
from reservekit.workbook.development import DevelopmentPage
from reservekit.workbook.page import LOOKS, Kind, Page
from reservekit.workbook.table import Column, Table
from reservekit.workbook.ultimates import UltimatesPage

_KEY: dict[Kind, str] = {
    "data": "The client's figures.",
    "judgment": "The actuary's choices. Change one, and the Summary follows.",
    "formula": "Worked out in the workbook.",
    "held": "Worked out by reservekit. It does not follow changes made here.",
}


def write_workbook(path: Path, client: Client, exhibits: Sequence[Numbered]) -> None:
    """Write the workbook. A client's text is always written as text."""
    with xlsxwriter.Workbook(path, {"in_memory": True}) as file:
        # A fixed date lets the same run give the same bytes.
        file.set_properties({"created": datetime.combine(client.valuation_date, time())})
        _Book(file, styles_of(file), client).write(exhibits)


class _Book:
    def __init__(self, file: Any, styles: Styles, client: Client) -> None:
        self.file, self.styles, self.client = file, styles, client
        self.money = Format("number", client.settings.decimals)
        self.contents: list[tuple[str, str]] = []

    def write(self, exhibits: Sequence[Numbered]) -> None:
        index = Page(self.file.add_worksheet("Index"), self.styles, "Exhibits", self._caption())
        with suppress(MissingData):
            self._write_live()
        live = len(self.contents)
        for exhibit in (exhibit for exhibit in exhibits if exhibit.sheet.headings):
            line = self._caption(exhibit.record.segment, exhibit.sheet.units)
            write_exhibit(self.file.add_worksheet(exhibit.number), exhibit, line, self.styles)
            title = f"{exhibit.sheet.title} ({exhibit.record.heading})"
            self.contents.append((exhibit.number, title))

        index.sheet.set_column(1, 1, 100)
        for row, (kind, meaning) in zip(
            index.block("Key", [], list(_KEY)), _KEY.items(), strict=True
        ):
            index.text(row, 0, kind.capitalize(), **LOOKS[kind])
            index.text(row, 1, meaning)
        for title, entries in (
            ("Live sheets", self.contents[:live]),
            ("The report's exhibits, as values", self.contents[live:]),
        ):
            rows = index.block(title, [], [name for name, _ in entries])
            for row, (name, words) in zip(rows, entries, strict=True):
                index.sheet.write_url(row, 0, f"internal:'{name}'!A1", string=name)
                index.text(row, 1, words)

    def _write_live(self) -> None:
        table = all_reserves(self.client)
        totals = table.groupby(level="segment", sort=False).agg(lambda c: c.sum(skipna=False))
        summary = self._page("Summary", "Summary by segment")
        selected = {
            segment.name: self._write_segment(number, segment)
            for number, segment in enumerate(estimated_segments(self.client), 1)
        }

        def link(key: str, otherwise: str | None = None) -> Callable[[Any], str | None]:
            having = {name: own for name, own in selected.items() if key in own.places}
            return lambda name: having[name].total(key) if name in having else otherwise

        heads = {"paid": "Paid", "reported": "Reported", "ultimate": "Ultimate"}
        ultimate = totals["ultimate"]
        columns = [(key, head, totals[key], link(key)) for key, head in heads.items()]
        figures: list[tuple[str, str, Any, Any]] = [
            *columns,
            ("ibnr", "IBNR", totals["ibnr"], link("ibnr", "{ultimate}-{reported}")),
            ("unpaid", "Unpaid", totals["unpaid"], link("unpaid", "{ultimate}-{paid}")),
            ("run", "Ultimate in the report", ultimate, None),
            ("change", "Change from the report", ultimate * 0, "{ultimate}-{run}"),
        ]
        Table(
            summary,
            "Selected ultimate and unpaid losses",
            totals.index,
            [Column(k, head, v, self.money, rule, total=True) for k, head, v, rule in figures],
        )
        summary.note("Expenses that are estimated apart from losses are not included.")

    def _write_segment(self, number: int, segment: Segment) -> Table:
        words = " ".join(re.findall(r"[^\W_]+", segment.name))
        # A sheet's name has at most 31 characters.
        short = next(iter(textwrap.wrap(words, 21 - len(str(number)))), "Segment")

        def page(kind: str, title: str) -> Page:
            return self._page(f"{number} {short} {kind}", f"{segment.name}: {title}", segment.name)

        owns = {}
        for measure in segment.losses:
            with suppress(NotEstimable):
                owns[measure] = development(segment, measure)
        pages = {measure: page(measure, f"{measure} development") for measure in owns}
        losses: dict[str, DevelopmentPage] = {}
        for measure in reversed(owns):  # A paid tail may refer to the reported sheet.
            reported = losses.get("reported")
            losses[measure] = DevelopmentPage(pages[measure], owns[measure], self.money, reported)
        ultimates = page("ultimate", "methods, weights and selected ultimates")
        return UltimatesPage(ultimates, segment, losses, self.money).selected

    def _page(self, name: str, title: str, segment: str = "") -> Page:
        sheet = self.file.add_worksheet(name)
        sheet.set_tab_color("#1f4e79")
        self.contents.append((name, title))
        units = f"Amounts in {self.client.settings.unit_name}"
        return Page(sheet, self.styles, title, self._caption(segment, units))

    def _caption(self, segment: str = "", units: str = "") -> str:
        return caption(self.client.name, segment, self.client.valuation_date, units)
