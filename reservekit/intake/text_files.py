"""Delimited text: its encoding, its separator and its rows."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from reservekit.core.errors import InputError
from reservekit.intake.grid import Grid, make_rows
from reservekit.intake.numbers import is_number
from reservekit.intake.options import Options
from reservekit.intake.table import Table

HEAD_BYTES = 2**16

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_END = "\uffff"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*(?=\n)', re.IGNORECASE)


def text_grid(name: str, data: bytes, options: Options, *, whole: bool = True) -> Grid:
    """The rows of delimited text. If `data` is not the whole file, its last line is dropped."""
    encoding, notes = find_encoding(name, data, options.get("encoding"))
    try:
        text = codecs.getincrementaldecoder(encoding)().decode(data, final=whole)
    except UnicodeError as error:
        raise undecodable(name, encoding, data[: getattr(error, "start", 0)].count(b"\n")) from None
    text = re.sub(r"\r\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a\0"))
    if 0 < text.count("\0") < 5 and "\n" in text:
        raise undecodable(name, encoding, text.partition("\0")[0].count("\n"))
    if "\0" in text or re.match(r"\s*(%PDF|<[!?a-zA-Z]\w*[\s>]|\{\s*\"|\[\s*[{\[])", text):
        raise InputError(
            f"{name}: this is not a table. Save it as CSV, TSV, xlsx, xls, ods or Parquet."
        )
    separator = options.get("separator")
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = separator or declared[1], text[declared.end() :]
    separator = {"tab": "\t", "\\t": "\t"}.get(separator or "", separator) or _separator(text)
    if len(separator) != 1 or separator in '"\n\r':
        raise InputError(f'{name}: separator must be one character, like ";", or "tab".')
    lines = io.StringIO(text if whole else text[: text.rfind("\n") + 1])
    records = _records(name, lines, separator, whole)
    return Grid(name, make_rows(name, records, options.get("range")), separator, notes, encoding)


def text_records(file: Path, head: Table) -> Iterator[tuple[int, list[str]]]:
    """The numbered rows of a text file of any length, whose first rows gave `head`."""
    encoding = head.encoding or "utf-8"
    with file.open("rb") as stream:
        for number, line in enumerate(stream if encoding == "utf-8" else (), 1):
            if not line.isascii() and number > head.header.number:
                encoding, notes = find_encoding(head.name, line, head.options.get("encoding"))
                head.notes += notes
                break
    with file.open(encoding=encoding, errors="surrogateescape") as text:

        def lines() -> Iterator[str]:
            for before, line in enumerate(text):
                if not line.isascii() and re.search("[\udc80-\udcff]", line):
                    raise undecodable(head.name, encoding, before)
                yield line.rstrip("\x1a")

        try:
            yield from _records(head.name, lines(), head.separator or ",", whole=True)
        except UnicodeError:
            raise undecodable(head.name, encoding, 0) from None


def find_encoding(name: str, data: bytes, stated: str | None) -> tuple[str, list[str]]:
    """The encoding of a file that begins with `data`, and a note if it had to be judged."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding, []
    if stated:
        try:
            "a".encode(stated)
        except (LookupError, ValueError):
            raise InputError(
                f'{name}: "{stated}" is not an encoding. Use a name like utf-8 or cp1252.'
            ) from None
        return codecs.lookup(stated).name, []
    head = data[:4096]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be", []
    try:
        codecs.getincrementaldecoder("utf-8")().decode(data + b"\n" * (len(data) < 4096))
    except UnicodeError:
        encoding = _code_page(data)
        return encoding, [f"The text is not UTF-8 and was read as {encoding} (setting: encoding)."]
    return "utf-8", []


def undecodable(name: str, encoding: str, lines_before: int) -> InputError:
    """The refusal of bytes that are not in the file's encoding."""
    return InputError(
        f"{name}, row {lines_before + 1}: the text is not {encoding}. Save the file as UTF-8, or "
        "set encoding."
    )


def _code_page(data: bytes) -> str:
    """Windows Western, unless bytes beyond ASCII come in runs, as they do in other scripts."""
    if not re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", data):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(data[:1_000_000].rpartition(b"\n")[0] or data).best()
    return best.encoding if best else "latin-1"


def _separator(text: str) -> str:
    """The separator that cuts most rows to one width. A comma loses a tie: it is also a mark."""

    def score(separator: str) -> tuple[int, int]:
        lines = islice(io.StringIO(text[:200_000]), 200)
        try:
            rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
        except csv.Error:
            return 0, 0
        rows = [row for row in rows if len(row) > 1]
        with_number = sum(any(is_number(cell.strip()) for cell in row) for row in rows)
        alike = max(Counter(map(len, rows)).values(), default=0)
        return len(rows) + with_number, alike

    return max("\t;|,", key=score) if re.search("[\t;|]", text[:200_000]) else ","


def _records(
    name: str, lines: Iterable[str], separator: str, whole: bool
) -> Iterator[tuple[int, list[str]]]:
    """Numbered rows. A line put after the last shows whether every quotation was closed."""
    reader = csv.reader(chain(lines, [_END]), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith(_END):
                if whole and cells != [_END]:
                    raise csv.Error
                return
            if reader.line_num > number and _swallows_rows(cells, separator):
                raise csv.Error
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"{name}, row {number}: a quotation mark is never closed, or a cell is too long to be "
            "data. Correct the row."
        ) from None


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """Whether a stray quotation mark has made one cell of what look like rows."""
    later = [line for cell in cells for line in cell.split("\n")[1:]]
    return any(
        line.count(separator) >= max(len(cells) - 1, 1)
        and any(is_number(part) for part in line.split(separator))
        for line in later
    )
