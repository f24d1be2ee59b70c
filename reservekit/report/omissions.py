"""What a report says of the methods and studies that it does not hold."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import pandas as pd

from reservekit.client import Client
from reservekit.core.errors import listed
from reservekit.exhibits import Exhibit, text
from reservekit.exhibits.record import Record
from reservekit.report.content import Block, Paragraph, Table


def methods_not_applied(records: Sequence[Record]) -> Iterator[Block]:
    """One paragraph of the methods that lacked their inputs, by study."""
    lacking: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    studied: dict[str, list[str]] = defaultdict(list)
    for record in records:
        studied[record.title].append(record.segment)
        shown = {entry.section for entry in record.entries if entry.kind in ("exhibit", "text")}
        for entry in record.of_kind("omission"):
            if entry.reason:
                part = " in part" * (entry.section in shown)
                lacking[record.title][entry.section + part].add(record.segment)
    sentences = []
    for title, sections in lacking.items():
        groups: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for section, segments in sections.items():
            some = [name for name in studied[title] if name in segments]
            groups[() if some == studied[title] else tuple(some)].append(section)
        for names, titles in sorted(groups.items(), key=lambda group: bool(group[0])):
            where = f", for {listed(names)}" if names else ""
            sentences.append(f"{title}{where} ({'; '.join(titles)}).")
    if sentences:
        words = "These parts of the studies were not asked for, or need data that were not given; "
        words += "the notebooks say what each needs."
        yield Paragraph(" ".join([words, *sentences]), "Methods not applied.")


def methods_without_estimate(records: Sequence[Record]) -> Iterator[Block]:
    """A table of the methods that had their inputs and could give no figure."""
    sections: dict[tuple[str, str], list[str]] = defaultdict(list)
    for record in records:
        for entry in record.of_kind("omission"):
            if not entry.reason:
                sections[entry.text, record.segment or "Company"].append(entry.section)
    segments: dict[tuple[str, str], list[str]] = defaultdict(list)
    for (why, segment), titles in sections.items():
        segments["; ".join(dict.fromkeys(titles)), why].append(segment)
    if segments:
        rows = [(titles, listed(names), why) for (titles, why), names in segments.items()]
        table = pd.DataFrame(rows, columns=["method", "segments", "why"]).set_index("method")
        columns = [text("segments", "Segments"), text("why", "Why")]
        yield Table(Exhibit("Methods that gave no estimate", table, columns).sheet())


def studies_not_made(client: Client, records: Sequence[Record]) -> Iterator[Block]:
    """One line of the studies that did not run."""
    ran = {record.study for record in records}
    if titles := [study.title for study in client.studies.values() if study.name not in ran]:
        yield Paragraph(f"{'; '.join(titles)}.", "Studies not made.")
