"""Workbooks: xlsx, xlsm, xlsb, xls and ods."""

import io
import re
import zipfile
import zlib
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree

from reservekit.core.errors import InputError, suggest
from reservekit.intake.grid import TRIM, Grid, check_size, column_index, is_area, make_rows, plain
from reservekit.intake.options import Options, check_limit

_FILLED = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d+)"([^>]*)(?<!/)>')
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)<")
_UNCALCULATED = re.compile(rb"<f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>")


@dataclass
class _Markup:
    """What an xlsx file holds that calamine does not pass on."""

    archive: zipfile.ZipFile | None = None
    parts: dict[str, str] = field(default_factory=dict)
    names: dict[str, list[str]] = field(default_factory=dict)


def workbook_grids(name: str, data: bytes, options: Options) -> list[Grid]:
    """The sheet that the options name, or else every visible sheet."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        markup = _markup(name, data) if data.startswith(b"PK") else _Markup()
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        titles, area = _chosen(name, book, markup, options)
        return [_grid(f'{name}, sheet "{title}"', book, title, markup, area) for title in titles]
    except (CalamineError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError, KeyError) as e:
        raise InputError(
            f"{name}: the workbook cannot be opened ({e}). Save it again, without a password."
        ) from None


def _markup(name: str, data: bytes) -> _Markup:
    archive = zipfile.ZipFile(io.BytesIO(data))
    check_limit(name, "bytes unpacked", sum(part.file_size for part in archive.infolist()), TRIM)
    if "xl/workbook.xml" not in archive.namelist():
        return _Markup()
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    markup = _Markup(archive)
    for sheet in book.iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        part = targets[link].removeprefix("/").removeprefix("xl/")
        markup.parts[sheet.get("name", "")] = f"xl/{part}"
    for defined in book.iterfind(".//{*}definedName"):
        markup.names.setdefault(plain(defined.get("name")), []).append(defined.text or "")
    return markup


def _chosen(
    name: str, book: Any, markup: _Markup, options: Options
) -> tuple[list[str], str | None]:
    """The sheets to read, and the corners of the range on them."""
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    sheet, area = options.get("sheet"), options.get("range")
    if area and not is_area(area.rpartition("!")[2]):
        found = markup.names.get(plain(area), [])
        found = [each for each in found if not sheet or plain(_split(each)[0]) == plain(sheet)]
        if len(found) != 1:
            hint = "Set sheet too." if found else suggest(area, markup.names)
            raise InputError(
                f'{name}: "{area}" does not name one range. {hint} Or write it like B3:L14.'
            )
        area = found[0]
    if area and "!" in area:
        sheet, area = _split(area)
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    if sheet is None:
        return [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible], area
    if not (titles := [each.name for each in sheets if plain(each.name) == plain(sheet)]):
        raise InputError(f'{name}: no sheet "{sheet}". {suggest(sheet, book.sheet_names)}')
    return titles, area


def _split(reference: str) -> tuple[str, str]:
    sheet, _, area = reference.rpartition("!")
    return sheet.strip("'").replace("''", "'"), area


def _grid(place: str, book: Any, title: str, markup: _Markup, area: str | None) -> Grid:
    faults = _faults(place, markup.archive.read(markup.parts[title])) if markup.archive else {}
    sheet = book.get_sheet_by_name(title)
    bottom, right = sheet.end or (0, 0)
    check_size(place, bottom + 1, right + 1)
    cells = sheet.to_python(skip_empty_area=False)
    for (row, column), fault in faults.items():
        cells += [[] for _ in range(row + 1 - len(cells))]
        cells[row] += [""] * (column + 1 - len(cells[row]))
        cells[row][column] = fault
    for (top, left), (last, _) in sheet.merged_cell_ranges or ():
        if top < len(cells) and left < len(cells[top]) and isinstance(cells[top][left], str):
            for below in cells[top + 1 : last + 1]:
                below[left] = cells[top][left]
    return Grid(place, make_rows(place, enumerate(cells, 1), area))


def _faults(place: str, xml: bytes) -> dict[tuple[int, int], str]:
    """The cells that hold an error or no result, which calamine would give as empty.

    The sheet's extent is checked here too, before calamine sets aside room for all of it.
    """
    faults, letters, bottom = {}, {b"A"}, 0
    for cell in _FILLED.finditer(xml):
        letters.add(cell[1])
        bottom = max(bottom, int(cell[2]))
        if b't="e"' in cell[3]:
            fault = value[1].decode() if (value := _VALUE.search(xml, cell.end())) else "#ERROR"
        elif b't="str"' not in cell[3] and _UNCALCULATED.match(xml, cell.end()):
            fault = "a formula that was never calculated"
        else:
            continue
        faults[int(cell[2]) - 1, column_index(cell[1].decode())] = fault
    check_size(place, bottom, max(column_index(each.decode()) for each in letters) + 1)
    return faults
