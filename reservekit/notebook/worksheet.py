"""A study as it runs in a notebook. What it shows there also goes to the report."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

from reservekit.client import Client, Segment, Study
from reservekit.client.schema.fields import Judgment
from reservekit.client.selection import has_losses, selected_amounts
from reservekit.core import MissingData, NotEstimable
from reservekit.exhibits import Exhibit, Format
from reservekit.exhibits.formats import caption
from reservekit.exhibits.html import STYLE, sheet_html
from reservekit.exhibits.record import MIME_TYPE, Entry, Part

DEFAULT = "Default"
NO_REASON = "No reason given"
UNKNOWN = "an unknown amount"
_GAP = r"\bno (ultimate|result)\b"


class Worksheet:
    """One study of one segment, or of the whole client. All text given to it is plain text."""

    def __init__(self, client: Client, study: Study, segment: str | None = None) -> None:
        self.client = client
        self.study = study
        self.segment: Segment = client.segment(segment)
        self.entries: list[Entry] = []
        self._section = study.title

    def introduce(self, is_example: bool) -> None:
        """Show whose figures follow."""
        line = self._caption("")
        if is_example:
            line += ". This is the shipped example; set client_file above to study your own client."
        _display({"text/html": f"<style>{STYLE}</style>{_note('', line)}", "text/plain": line})

    @contextmanager
    def section(self, title: str) -> Iterator[None]:
        """A part of the study. If its data are lacking or give no figure, it says so and ends."""
        outer, self._section = self._section, title
        try:
            yield
        except MissingData as lack:
            entry = Entry("omission", title, text=f"Needs {lack.needs}.", reason=lack.needs)
            self._add(entry, f"{title}: not run.")
        except NotEstimable as refusal:
            self._add(Entry("omission", title, text=str(refusal)), f"{title}: no estimate.")
        finally:
            self._section = outer

    def show(self, exhibit: Exhibit, part: Part = "exhibits") -> None:
        """Show an exhibit. It is numbered in the appendix, unless put in the narrative."""
        settings = self.client.settings
        sheet = exhibit.sheet(f"Amounts in {settings.unit_name}", settings.decimals)
        page = sheet_html(sheet, sheet.title, self._caption(sheet.units))
        self._publish(Entry("exhibit", self._section, part, sheet=sheet), page, sheet.title)

    def say(self, text: str, part: Part = "methods") -> None:
        """State what the figures show. The report cites the section's exhibits after it."""
        self._add(Entry("text", self._section, part, text=self._explained(text)))

    def judgment(self, subject: str, choice: str, settings: Judgment | str | None) -> None:
        """Put a choice on record with its reason: the settings that made it, or the words.

        `None`, or settings that state nothing, mean that the choice is a default.
        """
        if isinstance(settings, Judgment):
            settings = settings.reason or (NO_REASON if settings.model_fields_set else None)
        entry = Entry("judgment", self._section, "methods", subject, choice, settings or DEFAULT)
        self._add(entry, f"{subject}:", f"{choice} ({entry.reason})")

    def judgments(self, choices: Iterable[tuple[str, str, Judgment | str | None]]) -> None:
        """Put several choices on record, each given as `judgment` takes it."""
        for choice in choices:
            self.judgment(*choice)

    def finding(self, subject: str, text: str, importance: float = 0.0) -> None:
        """State something in the report's summary of findings, the more important first.

        Importance is the amount at stake as a share of the unpaid: 0 for what is routine, and 1
        for what the reader must see first.
        """
        text = self._explained(text)
        entry = Entry("finding", self._section, "findings", subject, text, value=float(importance))
        self._add(entry, f"{subject}.")

    def warn(self, text: str) -> None:
        """Flag a doubt about the figures, in a box in the report's summary and on the console."""
        self._add(Entry("warning", self._section, "findings", text=text), "Warning.")

    def seed(self, subject: str, seed: int) -> int:
        """Put a simulation's seed in the manifest, and give it back for use."""
        self._publish(Entry("seed", self._section, subject=subject, value=seed))
        return seed

    def result(self, name: str, value: Any) -> None:
        """Store JSON-ready figures for a document or the run folder. NaN becomes `None`."""
        plain = json.loads(json.dumps(value), parse_constant=lambda _: None)
        self._publish(Entry("result", self._section, subject=name, value=plain))

    def money(self, value: float) -> str:
        """An amount for a sentence, with its units: "$1,234 thousand"."""
        settings = self.client.settings
        figure = Format("number", settings.decimals)(abs(value))
        if not figure:
            return UNKNOWN
        sign = "−" if value < 0 and figure.strip("0.") else ""
        scale = {"thousands": " thousand", "millions": " million"}.get(settings.units or "", "")
        if settings.units is None:
            return f"{sign}{figure}"
        if settings.currency == "dollars":
            return f"{sign}${figure}{scale}"
        return f"{sign}{figure}{scale} {settings.currency}"

    def _explained(self, text: str) -> str:
        """A statement, and if it holds an unknown amount, the reason for that."""
        if UNKNOWN not in text:
            return text
        sheets = [e.sheet for e in self.entries if e.sheet and e.section == self._section]
        gaps = [note for sheet in sheets for note in sheet.notes if re.search(_GAP, note)]
        segments = self.client.segments if self.study.company else [self.segment]
        for segment in filter(has_losses, segments):
            if selected_amounts(segment).hasnans:
                gaps.append(f"The selection for {segment.name} is incomplete.")
        return " ".join([text, *gaps[:1]])

    def _caption(self, units: str) -> str:
        segment = "" if self.study.company else self.segment.name
        return caption(self.client.name, segment, self.client.valuation_date, units)

    def _add(self, entry: Entry, lead: str = "", text: str = "") -> None:
        text = text or entry.text
        self._publish(entry, _note(lead, text), f"{lead} {text}".strip())

    def _publish(self, entry: Entry, page: str = "", plain: str = "") -> None:
        self.entries.append(entry)
        _display({MIME_TYPE: entry.to_json(), "text/html": page, "text/plain": plain})


def _note(lead: str, text: str) -> str:
    bold = f"<b>{escape(lead)}</b> " if lead else ""
    return f'<p class="tex2jax_ignore mathjax_ignore">{bold}{escape(text)}</p>'


def _display(bundle: dict[str, Any]) -> None:
    from IPython.display import publish_display_data

    publish_display_data(bundle)
