"""Sheets as CSV files, and names that are safe for any file system."""

import csv
import re
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path

from reservekit.exhibits.sheet import Sheet, Value


def slug(text: str, length: int = 40) -> str:
    """Lower-case ASCII words joined by hyphens; empty if the text has none."""
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall(r"[a-z0-9]+", plain))[:length].rstrip("-")


def distinct_slugs(texts: Iterable[str]) -> list[str]:
    """A slug for each text, numbered where two would be alike or one would be empty."""
    slugs: list[str] = []
    for position, text in enumerate(texts, 1):
        name = slug(text) or str(position)
        while name in slugs:
            name += f"-{position}"
        slugs.append(name)
    return slugs


def write_csv(path: Path, rows: Iterable[Sequence[Value]]) -> None:
    """Write numbers at full precision, and text so that a spreadsheet will not run it."""
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(map(_field, row) for row in rows)


def write_sheet(sheet: Sheet, stem: Path) -> None:
    """Write a sheet's table to `stem.csv` and its chart to `stem.png`."""
    if sheet.headings:
        width = len(sheet.headings)
        rows = [
            [c.value for c in row.cells] + [None] * (width - len(row.cells)) for row in sheet.rows
        ]
        write_csv(Path(f"{stem}.csv"), [[heading.key for heading in sheet.headings], *rows])
    if sheet.chart:
        Path(f"{stem}.png").write_bytes(sheet.chart)


def _field(value: Value) -> str:
    if not isinstance(value, str):
        return "" if value is None or value != value else repr(float(value)).removesuffix(".0")
    risky = value.lstrip().startswith(("=", "+", "-", "@")) or value.startswith(("\t", "\r"))
    return f"'{value}" if risky else value
