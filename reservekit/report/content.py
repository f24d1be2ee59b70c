"""What a document is made from. Every string here is plain text, never markup."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from reservekit.exhibits.sheet import Sheet

FileFormat = Literal["pdf", "html", "docx"]


@dataclass(frozen=True)
class Title:
    """A section heading, numbered and listed in the contents like one typed in the source."""

    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    """Running text, after a bold lead-in if one is given. Blank lines start new paragraphs."""

    text: str
    lead: str = ""


@dataclass(frozen=True)
class Bullets:
    """A list of short paragraphs."""

    items: Sequence[Paragraph]


@dataclass(frozen=True)
class Callout:
    """A boxed list that the reader must not miss, such as warnings or open items."""

    title: str
    items: Sequence[Paragraph]


@dataclass(frozen=True)
class Table:
    """A sheet set within the narrative, under its own title."""

    sheet: Sheet


@dataclass(frozen=True)
class NumberedExhibit:
    """A sheet in the appendix: listed in the index of exhibits, and landscape if it is wide."""

    sheet: Sheet
    number: str
    """Such as "B.3"; printed as "Exhibit B.3"."""
    caption: str
    """Client, segment, valuation date and units, as one line."""


@dataclass(frozen=True)
class Missing:
    """A field that is still to be supplied, printed as a visible placeholder."""

    what: str


Block = Title | Paragraph | Bullets | Callout | Table | NumberedExhibit


@dataclass(frozen=True)
class Document:
    """One `.qmd` source of the Quarto project, and the text and tables that fill it."""

    source: str
    """The source's name without `.qmd`."""
    name: str
    """The output's name without its suffix."""
    title: str
    client: str
    subtitle: str = ""
    """Such as the valuation date; printed under the title and in the page header."""
    fields: Mapping[str, str | Missing] = field(default_factory=dict)
    """Text for each `[name]{.field}` in the source."""
    parts: Mapping[str, Sequence[Block]] = field(default_factory=dict)
    """Blocks for each `::: {.part name="..."}` in the source."""
    conditions: frozenset[str] = frozenset()
    """The names that hold, for `::: {.when name="..."}` and `::: {.unless name="..."}`."""
    unmet: frozenset[str] = frozenset()
    """The names that do not hold. One in neither set, nor in the standard source, is refused."""
    mark: str = ""
    """Words shown on every page, such as "DRAFT"."""
    formats: tuple[FileFormat, ...] = ("pdf", "html", "docx")
