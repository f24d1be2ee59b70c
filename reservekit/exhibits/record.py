"""What a notebook hands to the report.

Each entry travels inside the executed notebook, as an output of type `MIME_TYPE` beside the HTML
that a reader sees. So a notebook writes no files, and its saved copy holds all that it produced.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from reservekit.exhibits.sheet import Sheet

MIME_TYPE = "application/vnd.reservekit.entry+json"

Kind = Literal["exhibit", "text", "judgment", "finding", "warning", "omission", "seed", "result"]
Part = Literal["findings", "scope", "methods", "limitations", "closing", "exhibits"]


@dataclass(frozen=True)
class Entry:
    """One thing that a notebook shows or states."""

    kind: Kind
    section: str
    """The title of the notebook section that produced it."""
    part: Part = "methods"
    """The part of the report that it belongs in."""
    subject: str = ""
    """What a judgment, finding, seed or result is about."""
    text: str = ""
    reason: str = ""
    """Why a judgment was made, or the input that an omitted section lacked."""
    value: Any = None
    """A seed, a result as JSON-ready data, or a finding's importance."""
    sheet: Sheet | None = None

    def to_json(self) -> dict[str, Any]:
        """The entry as JSON-ready data."""
        return vars(self) | {"sheet": self.sheet and self.sheet.to_json()}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Entry:
        """The entry that `to_json` wrote."""
        sheet: dict[str, Any] = {"sheet": data["sheet"] and Sheet.from_json(dict(data["sheet"]))}
        return cls(**(dict(data) | sheet))


@dataclass(frozen=True, eq=False)
class Record:
    """All the entries of one executed notebook."""

    study: str
    title: str
    segment: str
    """Empty for a study of the whole client."""
    entries: tuple[Entry, ...]

    @property
    def heading(self) -> str:
        """The segment and the study, as a title."""
        return f"{self.segment}: {self.title}" if self.segment else self.title

    def of_kind(self, kind: Kind) -> list[Entry]:
        """The entries of one kind, in order."""
        return [entry for entry in self.entries if entry.kind == kind]

    @property
    def results(self) -> dict[str, Any]:
        """The figures that the notebook stored by name."""
        return {entry.subject: entry.value for entry in self.of_kind("result")}


def entries_in(notebook: Mapping[str, Any]) -> Iterator[Entry]:
    """The entries among an executed notebook's outputs."""
    for cell in notebook["cells"]:
        for output in cell.get("outputs", ()):
            if data := output.get("data", {}).get(MIME_TYPE):
                yield Entry.from_json(data)
