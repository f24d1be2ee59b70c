"""Workbooks: xlsx, xlsm, xlsb, xls and ods."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from reservekit.core.errors import InputError, suggest
from reservekit.intake.grid import TRIM, Grid, check_size, is_area, key, make_rows
from reservekit.intake.options import Options, check_limit


def workbook_grids(name: str, data: bytes, options: Options) -> list[Grid]:
    """The sheet that the options name, or else every visible sheet."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if data.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                unpacked = sum(part.file_size for part in archive.infolist())
                check_limit(name, "bytes unpacked", unpacked, TRIM)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return list(_grids(name, book, options))
    except (CalamineError, zipfile.BadZipFile) as error:
        raise InputError(
            f"{name}: the workbook cannot be opened ({error}). Save it again, without a password."
        ) from None


def _grids(name: str, book: Any, options: Options) -> Iterator[Grid]:
    from python_calamine import SheetVisibleEnum

    sheet, area = options.get("sheet"), options.get("range")
    if area and (match := re.fullmatch(r"'?(.+?)'?!(.+)", area)) and is_area(match[2]):
        sheet, area = match[1], match[2]
    titles = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    if sheet is not None:
        titles = [title for title in book.sheet_names if key(title) == key(sheet)]
        if not titles:
            raise InputError(f'{name}: no sheet "{sheet}". {suggest(sheet, book.sheet_names)}')
    for title in titles:
        place = f'{name}, sheet "{title}"'
        cells = book.get_sheet_by_name(title)
        bottom, right = cells.end or (0, 0)
        check_size(place, bottom + 1, right + 1)
        yield Grid(place, make_rows(place, enumerate(cells.to_python(False), 1), area))
