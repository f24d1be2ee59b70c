"""Plain text made fit to print, and an estimate of the room it takes."""

import math
import re
import unicodedata
from functools import lru_cache

_LINE_ENDS = re.compile("\r\n|[\r\v\f\x85\u2028\u2029]")
# Control characters, which XML forbids, and the overrides that would reverse the text after them.
_UNPRINTABLE = re.compile(
    "[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_EMS = {
    character: ems
    for characters, ems in [
        (" ,.:;'|ijl", 0.27),
        ("()-/!frtI", 0.36),
        ("0123456789$abcdeghknopqsuvxyz", 0.52),
        ("mw%&", 0.82),
        ("MW@\u2003", 1.0),
    ]
    for character in characters
}


def printable(text: str) -> str:
    """The text with one kind of line end, and a space for each control character."""
    return _UNPRINTABLE.sub(" ", _LINE_ENDS.sub("\n", text))


def one_line(text: str) -> str:
    """The printable text on a single line, as a title or a page header needs it."""
    return re.sub("[ \n]+", " ", printable(text)).strip()


@lru_cache(maxsize=4096)
def width(text: str) -> float:
    """About how many ems the text takes on one line, erring on the wide side."""
    return sum(
        _EMS.get(c) or (1.0 if unicodedata.east_asian_width(c) in "WF" else 0.72) for c in text
    )


def lines(text: str, ems: float) -> int:
    """About how many lines the text takes when wrapped to a width."""
    return (
        sum(max(1, math.ceil(width(line) / ems - 0.01)) for line in text.split("\n")) if text else 0
    )


def breakable(text: str, ems: float) -> str:
    """The text with chances to break inside each word that is wider than `ems`.

    A file name or a key breaks at its punctuation, if that is enough.
    """

    def broken(word: str) -> str:
        if width(word) <= ems + 0.01:
            return word
        parts = re.split(r"(?<=[/\\_-])(?=.)|(?<=.)(?=\.\D)", word)
        return "\u200b".join(map(broken, parts) if len(parts) > 1 else word)

    return text if width(text) <= ems else re.sub(r"\S+", lambda found: broken(found[0]), text)


def is_negative(text: str) -> bool:
    """Whether the text is a figure in parentheses, whose last one hangs outside the column."""
    return text[:1] == "(" and text[-1] == ")" and text[1].isdigit()
