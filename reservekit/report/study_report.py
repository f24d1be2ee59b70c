"""Arrange what the notebooks produced as a report: findings, methods, limits and exhibits."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

import pandas as pd

from reservekit.client import Client
from reservekit.client.studies.summary import bears_losses
from reservekit.exhibits import Exhibit, text
from reservekit.exhibits.formats import caption, long_date
from reservekit.exhibits.numbering import Numbered, number_exhibits
from reservekit.exhibits.record import Entry, Part, Record
from reservekit.notebook.worksheet import DEFAULT, NO_REASON
from reservekit.report import omissions
from reservekit.report.content import (
    Block,
    Bullets,
    Callout,
    Document,
    NumberedExhibit,
    Paragraph,
    Table,
    Title,
)

SAMPLE_MARK = "FICTITIOUS SAMPLE"


def study_report(
    client: Client, records: Sequence[Record], source: str, title: str, only: str = ""
) -> Document:
    """The report on all studies, or `only` on one. Exhibits have the same numbers in either."""
    chosen = [record for record in records if only in ("", record.study)]
    exhibits = [exhibit for exhibit in number_exhibits(records) if exhibit.record in chosen]
    writer = _Writer(chosen, exhibits)
    valuation_date = long_date(client.valuation_date)
    return Document(
        source=source,
        name=source,
        title=title,
        client=client.name,
        subtitle=f"Valued {valuation_date}",
        fields={
            "client": client.name,
            "valuation_date": valuation_date,
            "units": client.settings.unit_name,
        },
        parts={
            "findings": [*writer.part("findings"), *writer.findings(), *_warnings(records)],
            "scope": list(writer.part("scope")),
            "methods": list(writer.methods()),
            "limitations": [
                *writer.part("limitations"),
                *omissions.methods_without_estimate(chosen),
                *omissions.methods_not_applied(chosen),
                *([] if only else omissions.studies_not_made(client, records)),
            ],
            "closing": list(writer.closing()),
            "exhibits": list(_appendix(client, exhibits)),
        },
        conditions=frozenset([] if bears_losses(client) else ["no_losses"]),
        mark=SAMPLE_MARK if client.settings.report.sample else "",
    )


class _Writer:
    """Turns entries into running text that cites the exhibits of the same notebook section."""

    def __init__(self, records: Sequence[Record], exhibits: Sequence[Numbered]) -> None:
        self.records = records
        self.numbers: dict[tuple[str, str], list[str]] = defaultdict(list)
        for exhibit in exhibits:
            self.numbers[exhibit.record.heading, exhibit.entry.section].append(exhibit.number)

    def part(self, part: Part) -> Iterator[Block]:
        for record in self.records:
            yield from self._narrative(record, part)

    def methods(self) -> Iterator[Block]:
        for record in self.records:
            if blocks := [*self._narrative(record, "methods"), *_judgments(record)]:
                yield from [Title(record.heading), *blocks]

    def closing(self) -> Iterator[Block]:
        for record in self.records:
            if blocks := list(self._narrative(record, "closing")):
                yield from [Title(record.heading, level=1), *blocks]

    def findings(self) -> Iterator[Block]:
        found = [(record, entry) for record in self.records for entry in record.of_kind("finding")]
        found.sort(key=lambda pair: -pair[1].value)
        items = [
            Paragraph(self._cited(record, entry, entry.text), _lead(record.segment, entry.subject))
            for record, entry in found
        ]
        if items:
            yield Title("Points to note")
            yield Bullets(items)

    def _narrative(self, record: Record, part: Part) -> Iterator[Block]:
        entries = [e for e in record.entries if e.part == part and e.kind in ("text", "exhibit")]
        for (section, kind), group in groupby(entries, lambda entry: (entry.section, entry.kind)):
            run = list(group)
            if kind == "exhibit":
                yield from (Table(entry.sheet) for entry in run if entry.sheet)
                continue
            subject = "" if section == record.title else section
            lead = _lead("" if part == "methods" else record.segment, subject)
            yield Paragraph(self._cited(record, run[0], " ".join(e.text for e in run)), lead)

    def _cited(self, record: Record, entry: Entry, words: str) -> str:
        numbers = self.numbers[record.heading, entry.section]
        if not numbers or entry.section == record.title:
            return words
        if len(numbers) == 1:
            return f"{words} See Exhibit {numbers[0]}."
        joint = "and" if len(numbers) == 2 else "to"
        return f"{words} See Exhibits {numbers[0]} {joint} {numbers[-1]}."


def _lead(*names: str) -> str:
    return f"{': '.join(filter(None, names))}." if any(names) else ""


def _judgments(record: Record) -> Iterator[Block]:
    """A table of the choices, like defaults in one row; or a sentence, if there is little."""
    rows = dict.fromkeys((e.subject, e.text, e.reason) for e in record.of_kind("judgment"))
    choices = " ".join(f"{subject}: {choice.rstrip('.')}." for subject, choice, _ in rows)
    reasons = [reason for *_, reason in rows]
    if set(reasons) == {DEFAULT} and len(rows) <= 3:
        yield Paragraph(choices, "Left at the default.")
    elif len(rows) == 1:
        reason = "No reason is given" if reasons == [NO_REASON] else reasons[0].strip()
        yield Paragraph(f"{choices} {reason}{'.' * reason[-1:].isalnum()}", "Judgment.")
    elif rows:
        defaults: dict[str, list[str]] = defaultdict(list)
        for subject, choice, _ in (row for row in rows if row[2] == DEFAULT):
            defaults[choice].append(subject)
        listing = [row for row in rows if row[2] != DEFAULT]
        listing += [("; ".join(names), choice, DEFAULT) for choice, names in defaults.items()]
        table = pd.DataFrame(listing, columns=["subject", "choice", "reason"])
        repeated = table["reason"].eq(table["reason"].shift()) & (table["reason"].str.len() > 30)
        table["reason"] = table["reason"].mask(repeated, "As above.")
        columns = [text("choice", "Choice"), text("reason", "Reason")]
        yield Table(Exhibit("Judgments", table.set_index("subject"), columns).sheet())


def _warnings(records: Sequence[Record]) -> Iterator[Block]:
    items = dict.fromkeys(
        Paragraph(entry.text, _lead(record.segment))
        for record in records
        for entry in record.of_kind("warning")
    )
    if items:
        yield Callout("Warnings", list(items))


def _appendix(client: Client, exhibits: Sequence[Numbered]) -> Iterator[Block]:
    for letter, group in groupby(exhibits, lambda exhibit: exhibit.letter):
        section = list(group)
        yield Title(f"{letter}. {section[0].record.heading}")
        for exhibit in section:
            line = caption(
                client.name, exhibit.record.segment, client.valuation_date, exhibit.sheet.units
            )
            yield NumberedExhibit(exhibit.sheet, exhibit.number, line)
