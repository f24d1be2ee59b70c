"""The fonts of the PDF, and the letters that none of them has."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from reservekit.exhibits.record import Record

_SPARE = ("DejaVuSerif.ttf", "DejaVuSerif-Bold.ttf", "DejaVuSans.ttf", "DejaVuSans-Bold.ttf")
# All but Latin, Greek, Cyrillic, punctuation and mathematical signs, which need no looking up.
_UNCOMMON = re.compile("[^\x00-\u04ff\u2000-\u22ff]")


def spare_fonts() -> list[Path]:
    """Fonts for the letters that those inside Typst lack. They come with matplotlib."""
    matplotlib = find_spec("matplotlib")
    if not matplotlib or not matplotlib.origin:
        return []
    folder = Path(matplotlib.origin).parent / "mpl-data" / "fonts" / "ttf"
    return [folder / name for name in _SPARE if (folder / name).exists()]


def font_warnings(given: str, records: Iterable[Record], sources: Sequence[Path]) -> list[str]:
    """A warning if the `given` text, or that of the records, would print with boxes in it."""
    letters = dict.fromkeys(_UNCOMMON.findall("".join([given, *_texts(records)])))
    lacking = [one for one in letters if unicodedata.category(one)[0] in "LNPS"]
    if not lacking or not sources:
        return []
    from matplotlib.ft2font import FT2Font

    own = [path for source in sources for path in (source / "fonts").rglob("*") if path.is_file()]
    for path in (*spare_fonts(), *own):
        with suppress(RuntimeError, OSError):  # Not a font: its license, say.
            font = FT2Font(str(path))
            lacking = [one for one in lacking if not font.get_char_index(ord(one))]
    if not lacking:
        return []
    return [
        f'No font has "{"".join(lacking[:12])}", so the PDF prints boxes for such letters. Put a '
        "font that has them (.ttf or .otf) in reports/fonts/ beside the client file."
    ]


def _texts(records: Iterable[Record]) -> Iterator[str]:
    for record in records:
        yield record.segment
        for entry in record.entries:
            yield from (entry.subject, entry.text, entry.reason)
            if sheet := entry.sheet:
                yield from (sheet.title, sheet.lead, *sheet.notes)
                yield from (head.label for head in sheet.headings)
                for row in sheet.rows:
                    yield from (cell.value for cell in row.cells if isinstance(cell.value, str))
