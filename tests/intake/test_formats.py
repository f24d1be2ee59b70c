from datetime import date

import duckdb
import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlsxwriter
import xlwt
from numpy.testing import assert_array_equal

from reservekit.core import InputError
from reservekit.intake import LIMITS, read_transactions, read_triangle
from reservekit.intake.database import connect

ROWS = [["origin", 12, 24], [2020, 0, 1.234], [2021, 3, None]]
VALUES = [[0, 1.234], [3, np.nan]]


def xlsx(path, sheets, finish=lambda book: None):
    with xlsxwriter.Workbook(path, {"default_date_format": "d/m/yy"}) as book:
        for name, (corner, rows) in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                sheet.write_row(corner[0] + at, corner[1], row)
        finish(book)
    return path


def xls(path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Paid")
    for (row, column), cell in np.ndenumerate(np.array(ROWS, object)):
        sheet.write(row, column, cell)
    book.save(path)


def parquet(path):
    frame = pd.DataFrame(ROWS[1:], columns=["origin", "12", "24"])
    duckdb.from_df(frame).write_parquet(str(path))


WRITERS = {
    "paid.xlsx": lambda path: xlsx(path, {"Paid": ((2, 1), ROWS)}),
    "paid.xls": xls,
    "paid.ods": lambda path: pd.DataFrame(ROWS).to_excel(path, header=False, index=False),
    "paid.parquet": parquet,
    "misnamed.csv": lambda path: xlsx(path, {"Paid": ((0, 0), ROWS)}),
}


@pytest.mark.parametrize("name", WRITERS)
def test_formats(tmp_path, name):
    WRITERS[name](tmp_path / name)
    assert_array_equal(read_triangle(tmp_path / name).values, VALUES)


@pytest.mark.parametrize("name", WRITERS)
def test_a_file_cut_short_is_refused(tmp_path, name):
    path = tmp_path / name
    WRITERS[name](path)
    path.write_bytes(path.read_bytes()[:300])
    with pytest.raises(InputError, match=name):
        read_triangle(path)


def test_sheets_and_ranges(tmp_path):
    stacked = [["origin", 12, 24], [2020, 8, 9], [], *ROWS]
    sheets = {
        "Read me": ((0, 0), [["Notes"]]),
        "Paid": ((0, 0), ROWS),
        "It's both": ((0, 1), stacked),
    }
    name = ("Lower", "='It''s both'!$B$4:$D$6")
    path = xlsx(tmp_path / "book.xlsx", sheets, lambda book: book.define_name(*name))
    for options in [
        {"sheet": "paid"},
        {"sheet": "It's both", "range": "B4:D6"},
        {"range": "lower"},
    ]:
        assert_array_equal(read_triangle(path, **options).values, VALUES)
    for options, message in [
        ({}, "each hold a table. Set sheet"),
        ({"sheet": "Piad"}, 'Did you mean "Paid"'),
        ({"sheet": "It's both"}, "row 4: a second table begins here.*A1:D2"),
        ({"range": "Lowr"}, 'Did you mean "lower"'),
    ]:
        with pytest.raises(InputError, match=message):
            read_triangle(path, **options)


def test_an_error_or_an_uncalculated_formula_is_not_an_empty_cell(tmp_path):
    def spoil(book):
        book.worksheets()[0].write_formula("C2", "=1/0", None, "#DIV/0!")

    path = xlsx(tmp_path / "book.xlsx", {"Paid": ((0, 0), ROWS)}, spoil)
    with pytest.raises(InputError, match='sheet "Paid", row 2, column "24": "#DIV/0!"'):
        read_triangle(path)
    book = openpyxl.load_workbook(path)
    book.save(path)
    with pytest.raises(InputError, match="never calculated"):
        read_triangle(path)


def test_a_merged_segment_label_covers_its_rows(tmp_path):
    rows = [["line", *ROWS[0]], *([None, *row] for row in ROWS[1:]), ["GL", 2020, 5, 6]]

    def merge(book):
        book.worksheets()[0].merge_range("A2:A3", "WC")

    path = xlsx(tmp_path / "book.xlsx", {"Paid": ((0, 0), rows)}, merge)
    assert_array_equal(read_triangle(path, where={"line": "WC"}).values, VALUES)


def test_payments_in_a_workbook(tmp_path):
    rows = [["Payments"], ["loss", "paid", "amount"], [date(2025, 1, 2), date(2025, 3, 4), 1.234]]
    path = xlsx(tmp_path / "book.xlsx", {"Cover": ((0, 0), [["Notes"]]), "Data": ((0, 0), rows)})
    columns = {"origin": "loss", "date": "paid", "amount": "amount"}
    paid = read_transactions(path, valuation_date="2025-12-31", **columns)
    assert paid.values.tolist() == [[1.234]]


def test_a_stray_far_cell_is_refused_before_the_sheet_is_loaded(tmp_path):
    def stray(book):
        book.worksheets()[0].write("XFD1048576", 1)

    with pytest.raises(InputError, match="16,384 columns exceed the limit of 2,000"):
        read_triangle(xlsx(tmp_path / "book.xlsx", {"Paid": ((0, 0), ROWS)}, stray))


@pytest.mark.parametrize(
    "what", ["bytes", "bytes unpacked", "rows", "columns", "cells", "origins", "ages"]
)
def test_each_limit_refuses(tmp_path, monkeypatch, what):
    monkeypatch.setitem(LIMITS, what, 1)
    with pytest.raises(InputError, match=rf"book\.xlsx.* {what} exceed the limit of 1\. \w"):
        read_triangle(xlsx(tmp_path / "book.xlsx", {"Paid": ((0, 0), ROWS)}))


def test_the_database_fetches_no_extension():
    query = "SELECT value FROM duckdb_settings() WHERE name LIKE 'auto%_known_extensions'"
    with connect("test") as database:
        assert database.execute(query).fetchall() == [("false",), ("false",)]
