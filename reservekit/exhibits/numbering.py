"""Number the exhibits of a run: a letter for each notebook, then a running number."""

from collections.abc import Iterable
from dataclasses import dataclass
from string import ascii_uppercase

from reservekit.exhibits.files import slug
from reservekit.exhibits.record import Entry, Record
from reservekit.exhibits.sheet import Sheet


@dataclass(frozen=True, eq=False)
class Numbered:
    """An exhibit in its place in the appendix."""

    letter: str
    position: int
    record: Record
    entry: Entry
    sheet: Sheet

    @property
    def number(self) -> str:
        """Such as "B.3"."""
        return f"{self.letter}.{self.position}"

    @property
    def file_stem(self) -> str:
        """The name of its CSV and PNG files, which sort in the appendix's order."""
        parts = [f"{self.letter}{self.position:02d}", slug(self.record.segment, 24)]
        return "-".join(filter(None, [*parts, slug(self.sheet.title, 48)]))


def number_exhibits(records: Iterable[Record]) -> list[Numbered]:
    """Every exhibit that the records hold for the appendix."""
    numbered: list[Numbered] = []
    lettered = 0
    for record in records:
        shown = [(e, e.sheet) for e in record.entries if e.sheet and e.part == "exhibits"]
        lettered += bool(shown)
        numbered += [
            Numbered(_letter(lettered), position, record, entry, sheet)
            for position, (entry, sheet) in enumerate(shown, 1)
        ]
    return numbered


def _letter(count: int) -> str:
    """A, B, ..., Z, AA, AB, ..."""
    before, last = divmod(count - 1, len(ascii_uppercase))
    return (_letter(before) if before else "") + ascii_uppercase[last]
